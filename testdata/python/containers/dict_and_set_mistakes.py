from types import MappingProxyType

d, s = {"a": 1}, {1, 2}
view = MappingProxyType(d)
for code in """d["b"]; d[0, 1]; d[[]]; d[{}]; d[1:2]; d.pop("b"); {}.popitem(); d.get(); d.get("a", default=1); d.keys()[0]; d.update(1)
d.update([1]); d.update(["abc"]); dict(1, 2); d.update(1, 2); d + d; d < d; d | [1]; d.append(1); d.items(1); d.setdefault([])
dict.fromkeys(5); hash(d); hash(d.keys()); s[0]; s.add([]); s.add({1}); s.add(1, 2); s.remove(5); s.remove({3}); set().pop(); s.pop(0)
s | [3]; s + s; s < [1]; s.union(3); s.update(x=1); set(1); set(1, 2); set([[1]]); frozenset(s).add(1); {1} in s; [1] in s; reversed(s)
view.__setitem__; view["z"]; MappingProxyType([]); view | {"b": 2}; view.get("z", 0); len(view); view.copy()""".replace("\n", "; ").split("; "):
    try:
        print(code, "->", eval(code))
    except Exception as error:
        print(code, "->", type(error).__name__, error)
