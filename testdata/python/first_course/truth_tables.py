from itertools import product

laws = {"not (p and q)": lambda p, q: not (p and q), "p ^ q": lambda p, q: p ^ q, "p <= q": lambda p, q: p <= q}
print("p     q    ", *laws, sep=" | ")
for p, q in product([True, False], repeat=2):
    print(f"{p!s:5} {q!s:5}", *(f"{law(p, q):{len(name)}}" for name, law in laws.items()), sep=" | ")
