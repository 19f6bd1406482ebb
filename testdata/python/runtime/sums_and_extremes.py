from fractions import Fraction

print(sum([0.1] * 10), sum([1e100, 1.0, -1e100]), sum([1, 0.1, 0.2, 3, 0.3]), sum([], 0.0), sum([True, True]), sum([-0.0], -0.0))
print(sum([2**63 - 1, 1, 0.1, 0.1, 0.1]), sum([[1], [2]], []), sum([Fraction(1, 3)] * 3), sum(range(101), start=-50), sum([float("inf"), 1.0]))
words = ["pear", "fig", "plum", "banana"]
print(min(words), max(words, key=len), min(words, key=len), max(1, 1.0), min(1.0, 1), max([], default="none"), min(3, 1, 2), max("abc", key=None))
print(max({"a": 2, "b": 1}.items(), key=lambda pair: pair[1]), max(float("nan"), 1), max(1, float("nan")), min((1, "b"), (1, "a")))
print(sorted(words, key=len, reverse=True), sorted({3: 1, 1: 2}), any(w[0] == "f" for w in words), all([]), any([]), all([1, "", 2]))
print(abs(-3), abs(-0.0), abs(3 + 4j), abs(-2**63), abs(True), divmod(-7, 2), divmod(7.5, 2), pow(2, -1), pow(3, 200, 13), pow(3, -1, 7))
print(round(2.5), round(3.5), round(2.675, 2), round(1234, -2), round(-0.5), round(1.5, None), bin(-5), oct(64), hex(255), hex(2**70), chr(955), ord("€"))
