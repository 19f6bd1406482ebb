def check(n):
    try:
        return 1 / n
    except ZeroDivisionError as error:
        return error


inner = ExceptionGroup("inner", [KeyError(n) for n in range(17)])
inner.__cause__ = OSError(2, "gone")
raise ExceptionGroup("all the problems", [check(0), inner, TypeError(), ExceptionGroup("last", [ValueError("x")])])
