from collections import Counter, defaultdict

text = "the quick brown fox jumps over the lazy dog and the quick cat naps over there"
counts = Counter(text.split())
print(counts.most_common(3), counts["missing"], counts.total())
by_length = defaultdict(list)
for word in counts:
    by_length[len(word)].append(word)
print(by_length)
print(Counter("mississippi") - Counter("miss"), Counter("ab") + Counter("bc"), sorted(Counter(a=2, b=1).elements()))
