import html
import stat
from array import array

view = memoryview(b"d" + bytes(array("d", [1.5, -2, 0.1])))[1:].cast("d")
print(list(view), view[-1], view[::2].tolist(), len(view), view.nbytes, view.format, view.cast("B")[7])
print(array("d", view), bytes(view[:1]))
for mistake in lambda: view.cast("i"), lambda: memoryview(b"abc").cast("h"), lambda: view[3]:
    try:
        mistake()
    except (TypeError, IndexError) as e:
        print(e)
print(html.escape("<a b='c'>\"&"), html.escape("'<", quote=False), html.unescape("&lt;&eacute;&#65;&#x42;&odd;"))
print(stat.S_ISDIR(0o40755), stat.S_ISREG(0o40755), stat.S_IMODE(0o100644) & stat.S_IWUSR, stat.ST_SIZE)
