from dataclasses import dataclass

@dataclass(frozen=True)
class Add:
    left: object
    right: object

@dataclass(frozen=True)
class Mul:
    left: object
    right: object

def derive(e):
    match e:
        case int() | float():
            return 0
        case "x":
            return 1
        case Add(a, b):
            return tidy(Add(derive(a), derive(b)))
        case Mul(left=a, right=b):
            return tidy(Add(tidy(Mul(derive(a), b)), tidy(Mul(a, derive(b)))))

def tidy(e):
    match e:
        case Mul(0, _) | Mul(_, 0):
            return 0
        case Add(0, x) | Add(x, 0) | Mul(1, x) | Mul(x, 1):
            return x
    return e

print(derive(Add(Mul("x", "x"), Mul(3, "x"))), len({Add(1, 2), Add(1, 2), Mul(1, 2)}))
