from collections import Counter
from heapq import heapify, heappop, heappush


class Node:
    def __init__(self, weight, symbol=None, children=()):
        self.weight, self.symbol, self.children = weight, symbol, children

    def __lt__(self, other):
        return self.weight < other.weight

    def codes(self, prefix=""):
        if not self.children:
            yield self.symbol, prefix
        for bit, child in zip("01", self.children):
            yield from child.codes(prefix + bit)


heap = [Node(weight, symbol) for symbol, weight in Counter("this is an example of a huffman tree").items()]
heapify(heap)
while len(heap) > 1:
    pair = heappop(heap), heappop(heap)
    heappush(heap, Node(pair[0].weight + pair[1].weight, children=pair))
print(dict(heap[0].codes()))
