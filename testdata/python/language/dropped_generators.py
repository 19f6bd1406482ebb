import itertools


def numbers(name):
    try:
        yield 1
        yield 2
    finally:
        print("closed", name)


def listener():
    try:
        while True:
            print("heard", (yield))
    except GeneratorExit:
        print("hung up")


def relay():
    yield from numbers("inner")


for n in numbers("loop"):
    break
print("after the loop")
kept = numbers("kept")
print(next(kept), list(numbers("whole")))
sliced = itertools.islice(map(str, numbers("wrapped")), 5)
print(next(sliced))
print(next(sliced))
sliced = None
ear = listener()
next(ear)
ear.send("hello")
del ear
outer = relay()
next(outer)
outer = None
print("the end")
