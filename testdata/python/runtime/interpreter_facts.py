import gc
import sys

print(sys.version_info[:2], sys.version_info >= (3, 8), sys.version_info.major, sys.maxsize, sys.float_info.epsilon, sys.float_info.max)
print(len(sys.argv), sys.byteorder, "sys" in sys.modules, sys.modules["__main__"].__name__, sys.getrecursionlimit(), gc.isenabled())
print([sys.getsizeof(x) for x in (0, 1, 2**30, 1.5, "", "abc", "éa", b"ab", (), (1, 2), [], [1, 2], None, True, {}, set(), range(9))])
print(sys.intern("".join(["a", " b"])) is sys.intern("".join(["a ", "b"])))


def depth(n):
    return 0 if n == 0 else 1 + depth(n - 1)


try:
    depth(3000)
except RecursionError as error:
    print(error)
sys.setrecursionlimit(5000)
print(depth(3000))
sys.set_int_max_str_digits(0)
print(len(str(10**5000)))
