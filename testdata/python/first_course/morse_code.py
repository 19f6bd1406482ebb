CODE = dict(zip("AEHLOST", ".- . .... .-.. --- ... -".split()))
BACK = {v: k for k, v in CODE.items()}
sent = " / ".join(" ".join(CODE.get(c, "?") for c in w) for w in "Hello to Sam".upper().split())
print(sent)
print(" ".join("".join(BACK.get(s, "_") for s in w.split()) for w in sent.split("/")).capitalize())
