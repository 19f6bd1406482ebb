import statistics
from fractions import Fraction

third = Fraction(1, 3)
print(third + Fraction("1/6"), repr(third * 6), 1 - third, third**-2, third / 0.5, Fraction(0.75), Fraction("1.25"), f"{third:.3f}")
print(Fraction(3.141592653589793).limit_denominator(1000), round(Fraction(5, 2)), third < 0.34, {Fraction(2, 1): "two"}[2])
marks = [72, 85, 85, 90, 61, 78]
for name in "mean fmean median median_low mode multimode variance stdev pstdev quantiles geometric_mean harmonic_mean".split():
    print(name, getattr(statistics, name)(marks))
print(statistics.mean([third, 1]), statistics.mean([2, 4]), statistics.linear_regression([1, 2, 3], [2, 4.5, 6]))
print(statistics.correlation(marks, sorted(marks)), round(statistics.NormalDist(100, 15).cdf(130), 10))
for attempt in (lambda: Fraction(1, 0), lambda: Fraction("x"), lambda: Fraction(1.5, 2), lambda: statistics.mean([]), lambda: statistics.stdev([1])):
    try:
        attempt()
    except Exception as error:
        print(type(error).__name__, error)
