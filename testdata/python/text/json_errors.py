import json
for text in ("", "{'a': 1}", '{"a": 1,}', '[1, 2\n 3]', '{"a" 1}', '"open', "[1] x", "True"):
    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        print(error, (error.lineno, error.colno))
loop = []
loop.append(loop)
for value in ({1, 2}, {(1, 2): 3}, loop, b"x"):
    try:
        json.dumps(value)
    except (TypeError, ValueError) as error:
        print(type(error).__name__, error)
print(json.JSONDecodeError, json.dumps(float("inf")))
