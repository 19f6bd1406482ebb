class Noisy:
    def __str__(self):
        print("<making>", end="")
        return "noisy"


class Broken:
    def __str__(self):
        raise ValueError("no text")


print(1, Noisy(), 2.5, None, True, sep=" | ")
try:
    print("before", Broken(), "after")
except ValueError as error:
    print("/", error)
print(*range(3), sep=None, end=None)
print(*"abc", sep="", end="\n\n")
for options in {"sep": 1}, {"end": b""}, {"colour": "red"}, {"sepp": ""}:
    try:
        print(1, **options)
    except TypeError as error:
        print(error)
