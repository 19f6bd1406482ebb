class Watched:
    def __init__(self, target):
        object.__setattr__(self, "target", target)

    def __getattr__(self, name):
        print("get", name)
        return getattr(self.target, name)

    def __setattr__(self, name, value):
        print("set", name, value)
        setattr(self.target, name, value)

items = Watched([3, 1])
items.sort()
print(items.target, items.__len__(), hasattr(items, "push"))
for line in "len(items)", "items.size = 2":
    try:
        exec(line)
    except (TypeError, AttributeError) as e:
        print(e)
