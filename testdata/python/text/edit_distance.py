def distance(a, b):
    previous = list(range(len(b) + 1))
    for i in range(1, len(a) + 1):
        current = [i]
        for j in range(1, len(b) + 1):
            current.append(min(previous[j] + 1, current[-1] + 1, previous[j - 1] + (a[i - 1] != b[j - 1])))
        previous = current
    return previous[-1]

for a, b in [("kitten", "sitting"), ("naïveté of the résumé", "naivete of the resume"), ("", "abc")]:
    print(f"{a!r:>24} -> {b!r:<24}", distance(a, b), a < b)
