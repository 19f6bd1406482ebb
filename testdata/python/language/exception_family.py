def show(cls, depth=0):
    print("  " * depth + cls.__name__)
    for child in cls.__subclasses__():
        if child.__module__ in ("builtins", "__main__"):
            show(child, depth + 1)

class Missing(KeyError):
    pass

print(BaseException.__subclasses__()[:5], int.__subclasses__()[0])
for root in LookupError, ArithmeticError, ConnectionError, NameError:
    show(root)
