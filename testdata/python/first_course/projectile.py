from math import *

speed, g = 20, 9.81
print("angle", "range", "height", sep="\t")
for angle in range(15, 91, 15):
    a = radians(angle)
    print(angle, round(speed**2 * sin(2 * a) / g, 3), format((speed * sin(a)) ** 2 / 2 / g, ".4g"), sep="\t")
print(pow(2, 3), floor(-e), ceil(pi), hypot(3, 4))
