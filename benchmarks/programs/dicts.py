import sys
from collections import Counter, defaultdict

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1


def make_words(count):
    state = 7
    for _ in range(count):
        state = state * 48271 % 2147483647
        yield "w" + str(state % 5000)


def frequencies(words):
    counts = {}
    for word in words:
        counts[word] = counts.get(word, 0) + 1
    return counts


def anagrams(words):
    groups = defaultdict(list)
    for word in words:
        groups["".join(sorted(word))].append(word)
    return max(len(group) for group in groups.values())


def chain_length(n, known):
    if n not in known:
        known[n] = 1 + chain_length(n // 2 if n % 2 == 0 else 3 * n + 1, known)
    return known[n]


words = list(make_words(200000 * SCALE))
for _ in range(4):
    counts = frequencies(words)
print(sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:2], Counter(words).most_common(1), anagrams(words))
known = {1: 1}
print(max(chain_length(n, known) for n in range(1, 150000 * SCALE)))
