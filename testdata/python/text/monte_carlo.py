import random
generator = random.Random(2024)
print(4 * sum(generator.random() ** 2 + generator.random() ** 2 <= 1 for _ in range(2000)) / 2000)
state = generator.getstate()
heights = [generator.gauss(170, 10) for _ in range(4)]
generator.setstate(state)
print([round(height, 6) for height in heights], heights[0] == generator.gauss(170, 10))
print(generator.uniform(-1, 1), generator.randrange(0, 100, 5), round(generator.expovariate(0.5), 9), generator.getrandbits(100))
