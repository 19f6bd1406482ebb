import io
from contextlib import ExitStack, closing, contextmanager, nullcontext, redirect_stdout, suppress


@contextmanager
def tag(name):
    print(f"<{name}>")
    try:
        yield name.upper()
    except KeyError as error:
        print("swallowed", error)
    finally:
        print(f"</{name}>")


with tag("a") as outer, tag("b"):
    print(outer)
    raise KeyError("k")
try:
    with tag("c"):
        raise ValueError("through")
except ValueError as error:
    print(error)


@tag("p")
def greet():
    print("hello")


greet()
with suppress(ZeroDivisionError), nullcontext(5) as five:
    print(five / 0)
with redirect_stdout(io.StringIO()) as captured:
    print("hidden")
print(repr(captured.getvalue()))
with ExitStack() as stack:
    for name in "xy":
        stack.enter_context(tag(name))
    stack.callback(print, "first out")
with closing(io.StringIO()) as stream:
    pass
print(stream.closed)
