def radix(numbers, base=10):
    place = 1
    while place <= max(numbers):
        buckets = [[] for _ in range(base)]
        for n in numbers:
            buckets[n // place % base].append(n)
        numbers = sum(buckets, [])
        print(place, numbers)
        place *= base

radix([170, 45, 75, 90, 802, 24, 2, 66])
radix([2**70, 3, 2**64 + 1], base=256)
