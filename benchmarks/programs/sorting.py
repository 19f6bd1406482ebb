import sys
import random

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def merge_sort(items):
    if len(items) < 2:
        return items
    middle = len(items) // 2
    left, right = merge_sort(items[:middle]), merge_sort(items[middle:])
    merged = []
    i = j = 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]


def bubble_sort(items):
    for end in range(len(items) - 1, 0, -1):
        for i in range(end):
            if items[i] > items[i + 1]:
                items[i], items[i + 1] = items[i + 1], items[i]
    return items


random.seed(1)
numbers = [random.randint(0, 10**6) for _ in range(80000 * SCALE)]
print(merge_sort(numbers) == sorted(numbers), sorted(numbers, key=lambda n: (n % 100, -n))[:3])
for _ in range(SCALE):
    print(bubble_sort(numbers[:1500])[0])
