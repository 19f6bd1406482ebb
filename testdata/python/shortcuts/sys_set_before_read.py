import sys

sys.platform = "mine"
del sys.byteorder
from sys import float_info

print(sys.platform, hasattr(sys, "byteorder"), float_info.dig, sys.version_info >= (3, 13))
