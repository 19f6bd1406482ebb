import operator
import random
from probe import INF, NAN, show

values = [0, 1, -1, 2, -7, True, False, 63, 2**31, 2**53 + 1, 2**63 - 1, -2**63, 2**63, -10**30, 10**400,
          0.0, -0.0, 0.1, -2.5, 3.0, 1e16, 1e308, 5e-324, INF, -INF, NAN, 0j, 1 + 2j, -0.5j, "3", None]
for name in "add sub mul truediv floordiv mod pow lshift rshift and_ or_ xor eq lt ge".split() + ["divmod"]:
    for a in values:
        for b in values:
            huge = [v for v in (a, b) if isinstance(v, int) and abs(v) > 100]
            if not (name in ("pow", "lshift") and b in huge and isinstance(a, int) or name == "mul" and huge and "3" in (a, b)):
                show(name, getattr(operator, name, divmod), a, b)
for a in values:
    for function in (int, float, complex, bool, abs, round, operator.neg, operator.pos, operator.invert, hex, bin):
        show(function.__name__, function, a)
    if a == a and not isinstance(a, str):
        show("hash", hash, a)
    for name in "bit_length bit_count as_integer_ratio is_integer hex conjugate to_bytes".split():
        if hasattr(a, name):
            show(name, getattr(a, name))
    for places in (0, 1, 20, -1, -29, 400, -400, None, 1.0):
        show("round", round, a, places)
    for b in (3, -1, 0, 2.0):
        for modulus in (7, -7, 1, 0, 10**20 + 1, 2.0):
            show("pow", pow, a, b, modulus)
texts = ["", " ", "12", " -12\n", "+0", "007", "1_000", "1__0", "_1", "1_", "0x1f", "0X_1f", "0b12", "0o17", "0_0", "z", "1.5", "1.", ".5", ".",
         "1e3", "1e", "1E-400", "1e999", "-inf", "Infinity", "nAn", "infx", "١٢", "１２", "²", "\u20031", "1 2", "1\0", "--1", "9" * 30, "9" * 5000,
         "j", "-j", "1j", "1+j", "1-2.5J", "(1+2j)", "( 1 )", "1+", "1+2", "1jj", "1_0j", "1e+j", "0x1.8p1", "1p-1080", "1p5000", b"12", b"x", bytearray(b"7")]
for text in texts:
    for function in (int, float, complex, float.fromhex):
        show(function.__name__, function, text)
    for base in (0, 2, 16, 36, 1):
        show("int", lambda *args: hex(int(*args)), text, base)
for n in (0, 1, -1, 127, 128, -128, -129, 255, 65536):
    for length in (0, 1, 2, -1):
        for signed in (False, True):
            show("to_bytes", lambda n, size, signed: int.from_bytes(n.to_bytes(size, "little", signed=signed), signed=signed), n, length, signed)
random.seed(1)
for _ in range(3000):
    x = random.choice([random.uniform(-1000, 1000), random.randrange(10**6) / 1000, random.random() * 10.0 ** random.randint(-30, 30)])
    show("float", lambda x, places: (round(x, places), hash(x), x % 0.3, x // 0.3, x.hex()), x, random.randint(-3, 18))
    a, b = (random.getrandbits(random.randint(1, 1200)) * random.choice([1, -1]) for _ in "ab")
    show("big", lambda: (a / b, hash(divmod(a, b)), hash(a * b), a < float(b % 2**900)))
for _ in range(6):
    a, b = (random.getrandbits(random.randint(200_000, 900_000)) * random.choice([1, -1]) for _ in "ab")
    show("huge", lambda: (hash(a * b), hash(divmod(a, b >> 150_000))))
