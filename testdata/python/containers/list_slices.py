digits = list(range(10))
print(digits[2:5], digits[:3], digits[7:], digits[-3:], digits[::3], digits[::-1], digits[8:2:-2], digits[5:2])
digits[2:4] = "abc"
print(digits)
digits[5:2] = [None]
digits[:0] = digits[-2:]
print(digits)
del digits[::3]
print(digits)
digits[::-2] = range(5)
del digits[-1], digits[1:3]
print(digits)
digits[:] = digits[::-1]
digits[len(digits):] = digits
print(digits, digits[10**30:], digits[-10**30:2])
middle = slice(1, -1)
print(middle, "python"[middle], middle.indices(6), slice(None, None, -2).indices(5), middle == slice(1, -1, None))
