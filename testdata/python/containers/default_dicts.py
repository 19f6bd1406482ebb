import copy
from collections import defaultdict


def tree():
    return defaultdict(tree)


def plain(node):
    return {key: plain(child) for key, child in node.items()}


animals = tree()
animals["mammal"]["cat"]["lion"]
animals["bird"]["owl"]
print(plain(animals))
totals = defaultdict(int, a=1)
totals["b"] += 2
print(totals, totals.get("c"), "c" in totals, totals.copy(), totals | {"z": 0}, {"z": 0} | totals, copy.deepcopy(totals))
totals.default_factory = None
for attempt in (lambda: totals["q"], lambda: defaultdict(0), lambda: defaultdict([])):
    try:
        attempt()
    except (KeyError, TypeError) as error:
        print(repr(error))
