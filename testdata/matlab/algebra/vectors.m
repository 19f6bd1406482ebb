u = [1 2 3]; v = [4 5 6];
dot(u, v), cross(u, v), norm(u), acosd(dot(u, v) / norm(u) / norm(v))
