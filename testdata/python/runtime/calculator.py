import math

allowed = {"__builtins__": {}, "sqrt": math.sqrt, "pi": math.pi}
for expression in "2 + 3 * 4", " sqrt(16) / 2", "round(pi)", "1 / 0", "2 +", "(1,\n2)", "[n * n for n in (1, 2)]", "3 4", "'a", "1)":
    try:
        print(eval(expression, allowed))
    except SyntaxError as error:
        print("bad:", error, error.lineno)
    except Exception as error:
        print(type(error).__name__, error)
x = 10
print(eval("x + y", None, {"y": 1}), eval("x", {"x": 2}), eval(compile("x * 2", "<calc>", "eval")), eval(b"x"))
