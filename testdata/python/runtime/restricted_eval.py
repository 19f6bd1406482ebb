for program in "len('abc')", "open('secrets.txt')", "import os", "__import__('os')", "print(double(4))":
    try:
        exec(program, {"__builtins__": {"print": print}, "double": lambda n: 2 * n})
    except (NameError, ImportError) as error:
        print(type(error).__name__, error)
