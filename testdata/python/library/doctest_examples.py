"""
>>> half(4)
2.0
"""
import doctest


def half(number):
    """
    >>> [half(n) for n in range(20)]  # doctest: +ELLIPSIS
    [0.0, 0.5, ..., 9.5]
    >>> half("a")
    Traceback (most recent call last):
        ...
    TypeError: unsupported operand type(s) for /: 'str' and 'int'
    >>> for n in (1, 3):
    ...     print(half(n), end="\\n\\n")
    0.5
    <BLANKLINE>
    1.5
    <BLANKLINE>
    """
    return number / 2


class Stack:
    def size(self):
        """
        >>> Stack().size()
        0
        """
        return 0


print(doctest.testmod(verbose=True))
wrong = doctest.DocTestParser().get_doctest(">>> 1 + 1\n3\n>>> print('a')\n", {}, "wrong", "notes.txt", 10)
runner = doctest.DocTestRunner(verbose=False)
runner.run(wrong)
print(runner.summarize())
