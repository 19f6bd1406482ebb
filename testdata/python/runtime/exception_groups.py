group = ExceptionGroup("checks", [ValueError("age"), ExceptionGroup("inner", [TypeError("name"), ValueError("mail")]), KeyError("id")])
group.add_note("in form 3")
values, rest = group.split(ValueError)
print(group, repr(values), repr(rest), values.__notes__, sep="\n")
print(group.subgroup(OSError), group.subgroup(Exception) is group, repr(group.subgroup(lambda e: e.args == ("id",))))
print(type(BaseExceptionGroup("a", [ValueError()])).__name__, type(BaseExceptionGroup("b", [KeyboardInterrupt()])).__name__)
for args in ("m", []), ("m", [1]), (1, [ValueError()]), ("m", [SystemExit()]), ("m", ValueError()):
    try:
        ExceptionGroup(*args)
    except (TypeError, ValueError) as error:
        print(error)
try:
    raise group
except* ValueError as caught:
    print(len(caught.exceptions))
except* (TypeError, KeyError) as caught:
    print(caught.exceptions)
