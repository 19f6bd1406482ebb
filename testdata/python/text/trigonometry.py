from math import acos, atan2, cos, degrees, dist, hypot, isclose, pi, radians, sin, tan
for angle in range(0, 181, 15):
    x = radians(angle)
    print(angle, sin(x), cos(x), tan(x))
print(degrees(atan2(1, -1)), degrees(acos(0.5)), hypot(3, 4), dist((1, 2, 3), (4, 6, 9)), isclose(sin(pi), 0, abs_tol=1e-9))
