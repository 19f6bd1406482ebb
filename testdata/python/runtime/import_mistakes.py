import os
import sys

FILES = {
    "hen.py": "import egg\ndef lay(): pass\n", "egg.py": "from hen import lay\n",
    "ping.py": "import pong\ncount = 1\n", "pong.py": "import ping\nprint(ping.count)\n",
    "broken.py": "x = 1\ny = (2,\n", "fails.py": "ready = True\n1 / 0\n", "relative.py": "from . import other\n",
    "pack/__init__.py": "", "pack/high.py": "from ... import x\n",
}
os.mkdir("pack")
for path, text in FILES.items():
    with open(path, "w") as f:
        f.write(text)
sys.path.append(os.getcwd())
for statement in [
    "import hen", "import ping", "import broken", "import fails", "import relative", "import pack.high", "import pack.none", "import numpyy",
    "from pack import none", "import os.nothing", "import math.sqrt", "from math import squareroot", "import Math", "from . import x",
]:
    try:
        exec(statement)
    except Exception as error:
        print(type(error).__name__, str(error).replace(os.getcwd(), ".").split(" (/")[0].split(" (unknown")[0])
print("fails" in sys.modules, "pack" in sys.modules)
