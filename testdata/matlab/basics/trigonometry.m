sin(pi), cos(pi / 2), sind(30), cosd(90), atan2(1, -1), acos(0.5)
