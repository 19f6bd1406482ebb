from .. import UNIT
def square(n): return n * n
