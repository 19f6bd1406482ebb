from math import *
from tools import *

print(twice(2))  #@ def("twice", "tools.py:1"), rename("twice", "double", "print(double(2))", "def double(n):"), norename("twice", "_double", "import *")
print(sqrt(4))  #@ hover("sqrt", "math.sqrt", "import *"), complete("‸sqrt", "sqrt", "twice"), norename("sqrt", "root", "outside the workspace")
