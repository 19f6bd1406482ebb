rules = {3: "Fizz", 5: "Buzz", 7: "Bang"}
for n in range(1, 36):
    word = "".join(w for d, w in rules.items() if not n % d)
    print(word or n, end="\n" if n % 7 == 0 else "\t")
