def attempt(code):
    try:
        print(code, "->", eval(code))
    except Exception as error:
        print(code, "->", type(error).__name__, error)


xs = [3, 1, 2]
for line in """xs[3]; xs["0"]; xs[1.0]; xs[0, 1]; xs[::0]; xs["a":]; xs[10**30]; xs + 1; xs + (1,); xs * 1.5; xs * xs
xs.append(); xs.append(1, 2); xs.append(x=1); xs.insert(1); xs.insert("a", 1); xs.pop(5); [].pop(); xs.pop(1, 2); xs.pop("0")
xs.remove(9); xs.index("9"); xs.index(1, None); xs.index(); xs.count(); xs.extend(5); xs.sort(True); xs.sort(revers=True)
xs.sort(key=1); xs.reverse(1); xs.push(1); xs < 5; list(5); list(1, 2); list(x=1); hash(xs); xs(0); xs - xs; [1, "a"] < [1, 2]
xs.__setitem__(3, 0); xs.__delitem__(-4); xs.__setitem__(slice(0, 1), 5); xs.__setitem__(slice(0, 3, 2), [1])
xs * 10**30; xs * 2**62; (1, 2)[2]; tuple(xs)["a"]; (1,) + [2]; (1, 2).index(3); tuple(3); tuple(1, 2); hash((1, [])); (1,).append(2)
slice(); slice(1, 2, 3, 4); slice(1).indices(-1); slice("a").indices(1); setattr(slice(1), "stop", 2)""".replace("\n", "; ").split("; "):
    attempt(line)
