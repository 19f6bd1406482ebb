import math
p, q, e = 1000000007, 998244353, 65537
n, phi = p * q, math.lcm(p - 1, q - 1)
d = pow(e, -1, phi)
message = int.from_bytes("Hi, RSA".encode(), "big")
secret = pow(message, e, n)
print(math.gcd(e, phi), d, secret, pow(secret, d, n).to_bytes(7, "big").decode())
print([k for k in (61, 67, 89, 101, 127) if pow(3, 2**k - 2, 2**k - 1) == 1])
