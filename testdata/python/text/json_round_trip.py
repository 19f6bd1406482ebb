import json
school = {"name": "École 7", "open": True, "head": None, "rooms": (1, 2.5), 3: "three", "pupils": [{"id": 1, "marks": []}, {}]}
text = json.dumps(school)
print(text, json.loads(text), sep="\n")
print(json.dumps(school["pupils"], indent=2), json.dumps({"b": "é\n", "a": 1e100}, sort_keys=True, separators=(",", ":"), ensure_ascii=False))
