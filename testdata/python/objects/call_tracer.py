import functools

def traced(mark="| "):
    def decorate(f):
        depth = 0

        @functools.wraps(f)
        def wrapper(*args, **kwargs):
            nonlocal depth
            shown = [*map(repr, args), *(f"{k}={v!r}" for k, v in kwargs.items())]
            print(f"{mark * depth}{f.__name__}({', '.join(shown)})")
            depth += 1
            try:
                return f(*args, **kwargs)
            finally:
                depth -= 1

        return wrapper

    return decorate

@traced()
def fib(n):
    "The nth Fibonacci number."
    return n if n < 2 else fib(n - 1) + fib(n=n - 2)

print(fib(3), fib.__doc__, fib.__wrapped__(1))
