from itertools import combinations, combinations_with_replacement, permutations, product


def show(tuples):
    print(["".join(t) for t in tuples])


for r in range(5):
    show(permutations("abc", r))
    show(combinations("abc", r))
    show(combinations_with_replacement("ab", r))
show(permutations("abcd", 2))
show(product("ab", "xyz"))
show(product("01", repeat=3))
print(list(product()), list(product("a", "")), list(combinations_with_replacement("", 1)), list(permutations([])))
queens = [p for p in permutations(range(6)) if all(abs(p[a] - p[b]) != b - a for a, b in combinations(range(6), 2))]
print(queens)
