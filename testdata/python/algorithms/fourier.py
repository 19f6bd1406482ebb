import cmath

def fft(x):
    if len(x) == 1:
        return x
    even, odd = fft(x[::2]), fft(x[1::2])
    turned = [cmath.exp(-2j * cmath.pi * k / len(x)) * v for k, v in enumerate(odd)]
    return [e + t for e, t in zip(even, turned)] + [e - t for e, t in zip(even, turned)]

for z in fft([1, 1, 1, 1, 0, 0, 0, 0]):
    print(f"{z:16.3f} {abs(z):.4f}")
