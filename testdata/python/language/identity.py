a = b = 256
print(a is b, a + 0 is b, int("256") is a)
a, b = 1000, 1000
alias = a
print(a is b, alias is a, a + 0 is a, int("1000") is int("1000"), 10 * 100 is a)
a += 1
b += 1
print(a is b, a == b)
nan = float("nan")
print(nan is nan, nan == nan, [nan] == [nan], [nan] == [float("nan")])
word, letters = "hello", "hel"
print(word is "hel" + "lo", word is letters + "lo", (1, 2) is (1, 2), [] is [])
print({8, 16, 24, 1, 0}, {100, 8}, {(1, 2), (3, 4), (0, 0)}, [n for n in {33, 1, 17, 9, 25, 41}])
