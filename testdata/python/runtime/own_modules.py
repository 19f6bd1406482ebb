import importlib
import os
import sys

FILES = {
    "shapes/__init__.py": 'print("loading", __name__)\n__all__ = ["circle", "UNIT"]\nUNIT = 1\n',
    "shapes/circle.py": "from . import UNIT\nfrom .util.maths import square\ndef area(r): return 3 * square(r) * UNIT\n",
    "shapes/util/__init__.py": "",
    "shapes/util/maths.py": "from .. import UNIT\ndef square(n): return n * n\n",
    "loose/part.py": "NAME = __name__, __package__\n",
    "config.py": '"""Settings."""\nprint("config runs")\nlevel = 1\n_secret = 2\nif __name__ == "__main__": print("not shown")\n',
}
for path, text in FILES.items():
    os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
    with open(path, "w") as f:
        f.write(text)
sys.path.insert(0, os.getcwd())

import config
import config as again
import loose.part
import shapes.util.maths as maths
from config import *
from shapes import *

print(again is config, config.__doc__, level, "_secret" in globals(), circle.area(2), maths.square(3), UNIT, loose.part.NAME)
config.level = 5
print(level, importlib.reload(config).level, importlib.import_module(".circle", "shapes") is circle, __import__("shapes.circle").__name__)
print(sorted(name for name in sys.modules if name.startswith("shapes")), maths.__package__, os.path.basename(config.__file__))
