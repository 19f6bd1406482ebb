import sys


def parse(text):
    return int(text)


try:
    parse("x")
except ValueError:
    kind, error, entry = sys.exc_info()
    print(kind, error is sys.exception())
    while entry:
        print(entry.tb_frame.f_code.co_name, entry.tb_lineno, sorted(entry.tb_frame.f_locals)[-1])
        entry = entry.tb_next
print(sys.exc_info())
for argument in (), (3,), ("failed",), (None,), ((1, 2),):
    try:
        sys.exit(*argument)
    except SystemExit as stop:
        print(repr(stop), stop.code)
