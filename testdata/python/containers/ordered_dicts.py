import copy
from collections import OrderedDict

od = OrderedDict.fromkeys(range(12), 0)
for key in (5, 11, 0, 7, 7, 3) * 5:
    od.move_to_end(key, last=False)
    od.move_to_end((key * 5) % 12)
print(list(od), od.popitem(), od.popitem(False), od.pop(4), od.setdefault(20, default=1), len(od))
a, b = OrderedDict(x=1, y=2), OrderedDict(y=2, x=1)
print(a == b, a == dict(b), a.keys(), a.values(), a.items(), list(reversed(a.items())), a | b, {"z": 0} | a, OrderedDict())
a.note = "kept"
a["self"] = a
print(a, copy.deepcopy(a).note, a.copy().keys() == a.keys(), isinstance(a, dict))
for code in ["b.move_to_end('q')", "OrderedDict().popitem()", "[b.move_to_end(k) for k in b]", "OrderedDict([(1,)])", "OrderedDict(1, 2)"]:
    try:
        eval(code)
    except Exception as error:
        print(code, type(error).__name__, error)
