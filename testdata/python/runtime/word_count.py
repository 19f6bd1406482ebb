import sys
from collections import Counter

title = sys.stdin.readline().strip()
start = sys.stdin.read(12)
text = start + sys.stdin.read(10**6)
with open("report.txt", "w", encoding="utf-8") as report:
    for word, count in Counter(text.lower().split()).most_common(3):
        report.write(f"{word:<8}{count:>3}\n")
with open("report.txt", encoding="utf-8") as report, open("copy.txt", "w", encoding="utf-8") as numbered:
    for number, line in enumerate(report, 1):
        print(number, line, end="", file=numbered)
print(title, repr(start), len(text))
print(open("copy.txt", encoding="utf-8").read())
