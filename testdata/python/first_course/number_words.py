ONES = "zero one two three four five six seven eight nine ten eleven twelve".split()
ONES += [stem + "teen" for stem in ("thir", "four", "fif", "six", "seven", "eigh", "nine")]
TENS = [None, None] + "twenty thirty forty fifty sixty seventy eighty ninety".split()

def say(n):
    if n < 20:
        return ONES[n]
    for size, name in (10**6, "million"), (1000, "thousand"), (100, "hundred"):
        if n >= size:
            return f"{say(n // size)} {name}" + (f" {say(n % size)}" if n % size else "")
    return TENS[n // 10] + ("-" + ONES[n % 10] if n % 10 else "")

for n in 0, 15, 42, 700, 1_234_567:
    print(n, say(n))
