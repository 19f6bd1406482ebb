import math
import random

random.seed(3)
weights = [random.gauss(0, 1) for _ in range(3)]
examples = [((1, a, b), a | b) for a in (0, 1) for b in (0, 1)]
predict = lambda xs: 1 / (1 + math.exp(-math.sumprod(weights, xs)))
for epoch in range(100):
    for xs, wanted in examples:
        error = wanted - predict(xs)
        weights[:] = (w + 0.5 * error * x for w, x in zip(weights, xs))
print([round(w, 8) for w in weights], [round(predict(xs)) for xs, _ in examples])
