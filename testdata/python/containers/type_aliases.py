from typing import TypeVar

Scores = dict[str, list[int | float]]
print(Scores, Scores.__origin__, Scores.__args__, Scores(a=[1]), tuple[int, ...], tuple[()], type[int], list["Node"])
print(int | None, int | str | int, (int | str) == (str | int), isinstance(3, int | str), issubclass(bool, str | int), list[int] | None)
print(list[int] == list[int], list[int] == list[str], len({set[int], set[int]}), [*tuple[int, str]])
T = TypeVar("T")
print(dict[str, T][int], (list[T] | None)[str], list[T].__parameters__)


class Names(list[str]):
    pass


print(Names.__mro__, Names.__orig_bases__)
for code in ["isinstance([], list[int])", "list[int][str]", "int | 5", "None | None", "int[str]"]:
    try:
        eval(code)
    except TypeError as error:
        print(code, error)
