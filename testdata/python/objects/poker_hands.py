from collections import Counter
from enum import IntEnum

Kind = IntEnum("Kind", "HIGH PAIR TWO_PAIR THREE FULL_HOUSE FOUR")
SHAPES = {(2, 1): Kind.PAIR, (2, 2): Kind.TWO_PAIR, (3, 1): Kind.THREE, (3, 2): Kind.FULL_HOUSE, (4, 1): Kind.FOUR}

class Hand(str):
    def strength(self):
        ranks, counts = zip(*Counter(sorted(map("23456789TJQKA".index, self), reverse=True)).most_common())
        return SHAPES.get(counts[:2], Kind.HIGH), ranks

for hand in sorted(map(Hand, ["KK677", "T55J5", "32T3K", "QQQAA", "2468A"]), key=Hand.strength):
    print(hand, hand.strength(), hand.strength()[0])
