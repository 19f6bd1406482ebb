s = "Monty Python's Flying Circus"
print(s[0], s[-1], s[6:12], s[:5], s[-6:], s[::3], s[100:], s[12:5:-1], sep="|")
print(".".join(w[0] for w in s.split()), s.title(), s.swapcase(), s.find("z"), s.count("y"))
for attempt in "s[100]", "s.index('z')", "s[1.0]", "s.push('!')", "s - 's'":
    try:
        eval(attempt)
    except Exception as e:
        print(attempt, "->", repr(e))
