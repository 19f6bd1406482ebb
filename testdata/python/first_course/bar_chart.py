marks = [67, 82, 91, 55, 73, 78, 88, 100, 49, 71, 64]
bins = [0] * 11
for mark in marks:
    bins[mark // 10] += 1
for level in range(max(bins), 0, -1):
    print(*("██" if count >= level else "  " for count in bins[4:]))
print(*(str(i * 10)[:2] for i in range(4, 11)))
mean = sum(marks) / len(marks)
print("mean %5.2f, spread %r" % (mean, (sum((m - mean) ** 2 for m in marks) / len(marks)) ** 0.5))
