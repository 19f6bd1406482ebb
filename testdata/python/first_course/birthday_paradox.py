import random

random.seed("birthdays")
for people in range(10, 41, 10):
    hits = 0
    for trial in range(40):
        days = random.choices(range(365), k=people)
        hits += len(set(days)) < people
    print(people, hits / 40, "=" * hits)
print(sorted(random.sample(range(1, 50), 6)), random.uniform(1, 2))
