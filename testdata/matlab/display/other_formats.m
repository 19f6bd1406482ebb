format short g
[pi 1e6 0.001]
format bank
12.345
format short e
pi
format rat
0.75
