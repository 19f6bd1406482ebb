import os
import tempfile

with tempfile.TemporaryDirectory() as folder:
    path = os.path.join(folder, "scores.txt")
    with open(path, "w") as f:
        f.write("10\n20\n")
    print(sum(map(int, open(path))), os.listdir(folder))
print(os.path.exists(folder))
with tempfile.NamedTemporaryFile("w+", suffix=".csv") as f:
    f.write("a,b\n")
    f.seek(0)
    print(list(f), f.name.endswith(".csv"), os.path.exists(f.name))
print(os.path.exists(f.name))
descriptor, path = tempfile.mkstemp()
with os.fdopen(descriptor, "w") as f:
    f.write("kept")
print(open(path).read())
os.remove(path)
