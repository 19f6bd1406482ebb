def echo():
    try:
        received = yield "ready"
        while received != "stop":
            try:
                received = yield received * 2
            except ValueError as error:
                received = yield f"handled {error}"
        return "result"
    finally:
        print("cleaning up")


def wrapper():
    outcome = yield from echo()
    yield outcome


g = wrapper()
print(next(g), g.send(2), g.throw(ValueError("oops")), g.send("stop"), next(g, "over"))
g = wrapper()
next(g)
g.close()


def leaks():
    yield next(iter([]))


try:
    list(leaks())
except RuntimeError as error:
    print(error, type(error.__cause__))


def walk(tree):
    if tree:
        left, value, right = tree
        yield from walk(left)
        yield value
        yield from walk(right)


print(list(walk((((), 1, ()), 2, ((), 3, ())))), sum(n * n for n in range(4)))


class Pause:
    def __await__(self):
        return (yield "paused")


async def ticks():
    for n in range(2):
        await Pause()
        yield n


class Lock:
    async def __aenter__(self):
        return "held"

    async def __aexit__(self, *details):
        print("released")


async def main():
    async with Lock() as state:
        return state, await Pause(), [n async for n in ticks()]


task = main()
try:
    print(task.send(None))
    while True:
        print(task.send("go"))
except StopIteration as stop:
    print(stop.value)
