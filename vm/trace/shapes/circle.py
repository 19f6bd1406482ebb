from . import UNIT
from .util.maths import square
def area(r): return 3 * square(r) * UNIT
