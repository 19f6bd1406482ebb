for source in ["'abc'[3]", "'abc'['0']", "'abc'[1.0:]", "'abc'.index('z')", "','.join([1, 2])", "'a b'.split('')", "1 in 'abc'", "'a' < 1",
               "'%d' % 'x'", "'%s %s' % (1,)", "'%s' % (1, 2)", "'{} {}'.format(1)", "'{name}'.format()", "'{'.format()", "'a'.replace(1, 2)",
               "'a'.upper(1)", "'a'.startswith(1)", "'a' - 'b'", "b'a' + 'b'", "'a'.strip(1)", "f'{None:>5}'", "f'{[1]:5}'"]:
    try:
        eval(source)
    except Exception as error:
        print(f"{source:22}{type(error).__name__}: {error}")
word = "cat"
try:
    word[0] = "b"
except TypeError as error:
    print(error)
