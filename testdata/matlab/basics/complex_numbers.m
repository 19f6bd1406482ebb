z = 3 + 4i
abs(z), conj(z), z * z, z / 2, sqrt(-4)
w = [1 + 2i, 3.5]'
