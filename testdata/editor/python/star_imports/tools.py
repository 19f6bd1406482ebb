def twice(n):
    return 2 * n


def unused():  #@ norename("unused", "print", "main.py", "import *")
    pass
