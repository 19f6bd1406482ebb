import random
deck = [rank + suit for suit in "♠♥♦♣" for rank in "A23456789TJQK"]
random.seed("table 1")
random.shuffle(deck)
for player in range(3):
    print(*deck[player:15:3])
print(random.choice(deck), random.sample(deck, 4), sorted(random.sample(range(1, 50), 6)), random.choices("HT", weights=[3, 1], k=8))
