import copy
import io

s = io.StringIO("héllo\nwörld\n")
print(s.read(2), s.tell(), repr(s.readline()), s.write("WÖ"), s.getvalue(), s.seek(0, 2), s.seek(14), s.write("x"), repr(s.getvalue()))
print(s.truncate(3), s.getvalue(), s.tell(), s.seek(1), copy.copy(s).read(), list(io.StringIO("a\r\nb\rc", newline=None)))
b = io.BytesIO(b"one\ntwo")
print(b.readline(), b.read(), b.write(b"!"), b.getvalue(), b.seek(-3, 1), b.read1(2), copy.deepcopy(b).read())
wrapped = io.TextIOWrapper(io.BytesIO("añ\r\nb".encode("latin-1")), encoding="latin-1")
print(wrapped.readlines(), isinstance(wrapped, io.TextIOBase), isinstance(b, io.IOBase), isinstance(s, io.BufferedIOBase))
s.close()
for action in s.getvalue, lambda: io.StringIO(5), lambda: io.StringIO().write(b""), lambda: io.BytesIO("a"), io.StringIO().fileno:
    try:
        action()
    except (ValueError, TypeError) as error:
        print(repr(error))
