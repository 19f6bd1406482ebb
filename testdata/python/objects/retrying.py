from contextlib import contextmanager, suppress

class Busy(OSError):
    pass

@contextmanager
def attempt(n):
    print("try", n, end=": ")
    try:
        yield
    except Busy as e:
        e.add_note(f"attempt {n}")
        failures.append(e)
        print("failed")

failures, answers = [], iter([Busy("a"), Busy(16, "b"), 42])
for n in range(1, 5):
    with attempt(n), suppress(StopIteration):
        if isinstance(answer := next(answers), Exception):
            raise answer
        print(answer)
try:
    raise ExceptionGroup("gave up", failures + [KeyError(1)])
except* OSError as group:
    print([(str(e), e.__notes__) for e in group.exceptions])
except* LookupError as group:
    print(group)
