def power_set(items):
    subsets = {frozenset()}
    for item in items:
        subsets |= {subset | {item} for subset in subsets}
    return subsets


subsets = power_set([1, 2, 3])
print(subsets)
print({1, 2} in subsets, sorted(map(sorted, subsets), key=lambda s: (len(s), s)))
subsets.remove({1, 2, 3})
print(len(subsets), {frozenset([1, 2]): "edge"}[frozenset([2, 1])])
