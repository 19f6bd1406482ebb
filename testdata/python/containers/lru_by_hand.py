from collections import OrderedDict


class Cache(OrderedDict):
    def __init__(self, capacity):
        super().__init__()
        self.capacity = capacity

    def visit(self, page):
        if page in self:
            self.move_to_end(page)
            return "hit"
        self[page] = page.upper()
        return self.popitem(last=False) if len(self) > self.capacity else "miss"


cache = Cache(3)
for page in "abcadbea":
    print(page, cache.visit(page), list(cache))
print(cache)
