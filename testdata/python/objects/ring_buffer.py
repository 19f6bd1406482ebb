class Full(Exception):
    pass

class Ring:
    def __init__(self, size):
        self.__slots, self.__front, self.__count = [None] * size, 0, 0

    def __len__(self):
        return self.__count

    def put(self, item):
        if len(self) == len(self.__slots):
            raise Full("no room for", item)
        self.__slots[(self.__front + len(self)) % len(self.__slots)] = item
        self.__count += 1

    def take(self):
        item = self.__slots[self.__front]
        self.__front, self.__count = (self.__front + 1) % len(self.__slots), self.__count - 1
        return item

ring = Ring(2)
for item in "abcd":
    try:
        ring.put(item)
    except Full as e:
        print(e, repr(e), ring.take())
print(ring.__dict__, hasattr(ring, "__count"))
while ring:
    print(ring.take())
