def build():
    y = 1
    exec("y = 2; z = y + 1")
    names = {}
    exec("def double(n):\n    return 2 * n\nresult = double(y + 20)", {"y": y}, names)
    return y, sorted(names), names["result"], sorted(locals())


print(build())
space = {}
exec("count = 0\ndef bump():\n    global count\n    count += 1\nbump(); bump()", space)
print(space["count"], list(space))
code = compile("total = sum(values)", "sums.py", "exec")
for values in [1, 2], [3, 4]:
    exec(code)
    print(total, code.co_filename, code.co_name)
exec(compile("1 + 1", "<input>", "single"))
globals()["made"] = "by name"
print(made, [name for name in dir() if not name.startswith("_")])
