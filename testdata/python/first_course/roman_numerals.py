PAIRS = tuple(zip((1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1), "M CM D CD C XC L XL X IX V IV I".split()))

def to_roman(n):
    text = ""
    for value, letters in PAIRS:
        text += letters * (n // value)
        n %= value
    return text

def from_roman(text):
    worth = {letters: value for value, letters in PAIRS}
    values = [worth[c] for c in text]
    return sum(-a if a < b else a for a, b in zip(values, values[1:] + [0]))

for n in 4, 49, 1994, 3999:
    print(str(n).rjust(4), to_roman(n).ljust(10), from_roman(to_roman(n)) == n)
