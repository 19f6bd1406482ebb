"""Container types beyond dict, list, set and tuple."""

from _collections import OrderedDict, _count_elements, defaultdict, deque
from _lazy import load_on_demand

__all__ = [
    "ChainMap", "Counter", "OrderedDict", "UserDict", "UserList", "UserString", "defaultdict", "deque", "namedtuple",
]

load_on_demand(globals(), {
    "abc": "abc",
    "_counter": "Counter",
    "_namedtuple": "namedtuple",
    "_wrappers": "ChainMap UserDict UserList UserString",
})
