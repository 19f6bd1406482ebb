class Card:
    log = []

    def __init__(self, rank):
        self.rank = rank

    def __lt__(self, other):
        Card.log.append((self.rank, other.rank))
        return self.rank < other.rank


for ranks in ([3, 1, 2], [5, 4, 4, 3, 6, 7, 1], [1, 1, 1, 0, 0, 2], list(range(5))):
    Card.log.clear()
    print([card.rank for card in sorted(map(Card, ranks))], Card.log)

seed = 1
for size, spread in [(70, 1000), (300, 10), (1000, 10**6), (2500, 50)]:
    ranks = []
    for i in range(size):
        seed = seed * 48271 % 2147483647
        ranks.append(seed % spread + (i % 400 if size > 2000 else 0) * 100)
    Card.log.clear()
    sorted(map(Card, ranks), reverse=size == 300)
    print(size, len(Card.log), hash(tuple(Card.log)))

cards = [2, 1, 3]
try:
    cards.sort(key=lambda n: cards.append(n) or n)
except ValueError as error:
    print(error, cards)
