text = """It was the best of times, it was the worst of times,
it was the age of wisdom;\tit was the age of foolishness."""
counts = {}
for word in text.lower().split():
    word = word.strip(".,;")
    counts[word] = counts.get(word, 0) + 1
for word, count in sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))[:6]:
    print(word.rjust(8), "*" * count)
print(len(text.splitlines()), text.count("was"), text.find("age"), text.rfind("age"), text.expandtabs(4)[-45:])
