from random import seed, shuffle

def worth(hand):
    total = sum(11 if c == "A" else 10 if c in ("J", "Q", "K") else c for c in hand)
    aces = hand.count("A")
    while total > 21 and aces:
        total, aces = total - 10, aces - 1
    return total

seed(21)
deck = [*range(2, 11), *"JQKA"] * 4
shuffle(deck)
for _ in range(5):
    hand = [deck.pop(), deck.pop()]
    while worth(hand) < 17:
        hand.append(deck.pop())
    print(hand, worth(hand), "bust" * (worth(hand) > 21))
