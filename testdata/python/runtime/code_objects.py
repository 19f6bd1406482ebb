import sys


def outer(a, b=2, /, *rest, key=None, **more):
    shared = a
    plain = 1

    def inner():
        return shared, sys._getframe(1).f_code.co_name, sys._getframe().f_back.f_locals["plain"]

    return inner, inner()


code = outer.__code__
print(code.co_name, code.co_argcount, code.co_posonlyargcount, code.co_kwonlyargcount, code.co_firstlineno, code.co_flags)
print(code.co_varnames, code.co_cellvars, code.co_nlocals)
inner, result = outer(1)
print(result, inner.__code__.co_freevars, inner.__code__.co_qualname, inner.__code__.co_flags)
print(sys._getframe().f_lineno, sys._getframe() is sys._getframe(), sys._getframe().f_back, sys._getframe().f_globals is globals())
generator = (n for n in range(2))
print(generator.gi_frame.f_lineno, list(generator), generator.gi_frame)
