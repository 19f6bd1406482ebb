"""The flags, apart so that only programs that name one pay for loading enum."""

import enum

__name__ = "re"


class RegexFlag(enum.IntFlag, boundary=enum.KEEP):
    NOFLAG = 0
    ASCII = A = 256
    IGNORECASE = I = 2
    LOCALE = L = 4
    UNICODE = U = 32
    MULTILINE = M = 8
    DOTALL = S = 16
    VERBOSE = X = 64
    DEBUG = 128

    __repr__ = __str__ = enum.global_flag_repr
    _numeric_repr_ = hex


globals().update(RegexFlag.__members__)
