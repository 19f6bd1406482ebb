import math
for source in ["1 / 0", "1 // 0", "1 % 0", "1.0 / 0", "0 ** -1", "2.0 ** 10000", "int('3.5')", "int('')", "float('abc')", "int(None)",
               "int(float('nan'))", "float(10**400)", "'5' + 5", "5 + '5'", "'5' * 2.0", "1 << -1", "1j < 2j", "math.sqrt(-1)", "math.log(0)",
               "math.sqrt('4')", "math.factorial(3.0)", "math.exp(1000)", "round('1')", "round(1.5, 1.0)", "f'{1.5:d}'", "f'{\"a\":.2f}'", "f'{1:.2d}'"]:
    try:
        eval(source)
    except Exception as error:
        print(f"{source:22}{type(error).__name__}: {error}")
