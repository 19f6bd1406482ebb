"""Python's operators as functions."""

from __future__ import annotations

import _operator

_WITH_SPECIAL_NAME = (
    "abs add and_ call concat contains delitem eq floordiv ge getitem gt iadd iand iconcat "
    "ifloordiv ilshift imatmul imod imul index inv invert ior ipow irshift isub itruediv ixor "
    "le lshift lt matmul mod mul ne neg not_ or_ pos pow rshift setitem sub truediv xor"
).split()
__all__ = sorted(
    _WITH_SPECIAL_NAME
    + "attrgetter countOf indexOf is_ is_not itemgetter length_hint methodcaller truth".split()
)

globals().update({name: getattr(_operator, name) for name in __all__})
globals().update({f"__{name.rstrip('_')}__": getattr(_operator, name) for name in _WITH_SPECIAL_NAME})
