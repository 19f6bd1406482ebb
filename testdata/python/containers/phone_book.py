book = dict(ann=123, bob=456)
book.update([("cy", 789)], dee=1)
book["ann"] = 0
print(book, book.get("zed"), book.get("zed", "unknown"), book.setdefault("eve"), book.setdefault("bob", 5))
print(book.pop("bob"), book.pop("bob", None), book.popitem(), book)
book["bob"] = 2
print(list(book), list(reversed(book)), list(reversed(book.items())), book.keys(), book.values(), book.items())
print(book | {"ann": 9, "new": 1}, dict.fromkeys("aba", 0), dict(zip("xy", range(2))), dict(["ab", "cd"]))
book |= [("x", 1)]
print({v: k for k, v in book.items()}, book == dict(reversed(book.items())), {1: "int", 1.0: "float", True: "bool"})
