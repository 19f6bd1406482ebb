import sys

for text in [
    "print 'hello'", "if x = 1:\n    pass", "def f()\n    pass", "x = (1,\n2", "if x:\nprint(x)", "x = 1\n    y = 2", "if x:\n    a\n  b",
    "if x:\n\ta\n        b", "name = 'Ada", "s = '''open\n\n", "f(a b)", "1 = x", "x = 5 +", "return 1", "for i in range(3):\n    pass\nbreak", "x = [1, 2)",
    "print(“hi”)", "x = 08", "def f(a, a): pass", "é = 1; é é", "else:\n    pass", "f(a=1, 2)", "class = 1", "x = 1 2", "f'{x'", "try:\n    a\nb",
    "def f():\n    x = 1\n    global x", "x = {1: 2,\n     3: 4\n     5: 6}", "a\\ b", "if x:\n    # nothing\n", "x++", "class A:\n    def f(self):\n\nx = 1", "1st = 1", "nonlocal x",
]:
    with open("case.py", "w") as f:
        f.write(text + "\n")
    try:
        compile(text + "\n", "case.py", "exec")
    except SyntaxError as error:
        sys.excepthook(type(error), error.with_traceback(None), None)
eval("1 +* 2")
