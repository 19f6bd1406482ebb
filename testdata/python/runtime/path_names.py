import os.path
from os.path import basename, commonpath, dirname, join, normpath, relpath, split, splitext

for path in "/home/ada/report.final.txt", "notes", ".profile", "a/b/", "/", "", "../x/./y/../z.", "//server//share":
    print(repr(path), split(path), splitext(path), repr(normpath(path)), os.path.isabs(path), repr(basename(path)), repr(dirname(path)))
print(join("a", "b", "c.txt"), join("a/", "/b"), join("a", ""), join(b"a", b"b"), relpath("/a/b/c", "/a/d"), commonpath(["/a/b/c", "/a/b/d"]))
print(os.sep, os.path.abspath("x") == join(os.getcwd(), "x"), basename(__file__), os.getenv("NO_SUCH_VARIABLE", "unset"))
os.environ["COURSE"] = "cs101"
print(os.path.expandvars("$COURSE/${COURSE}/$NO_SUCH_VARIABLE"))
try:
    join("a", 1)
except TypeError as error:
    print(error)
