"""What the sweeps share: each prints the outcome of many calls, to be compared with CPython's."""
import re

INF, NAN = float("inf"), float("nan")


def outcome(function, *args, **keywords):
    try:
        return ascii(function(*args, **keywords))
    except Exception as error:
        return f"{type(error).__name__}: {ascii(str(error))}"


def show(label, function, *args):
    print(label, ascii(args), "->", re.sub("0x[0-9a-f]{9,}>", "", outcome(function, *args)))
