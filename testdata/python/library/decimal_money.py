from decimal import ROUND_HALF_UP, Decimal, InvalidOperation, getcontext, localcontext

price = Decimal("19.99")
tax = (price * Decimal("0.075")).quantize(Decimal("0.01"), ROUND_HALF_UP)
print(price + tax, repr(tax), Decimal("0.1") * 3 == Decimal("0.3"), Decimal(0.1), f"{price * 1000:,.2f}")
print(Decimal(1) / 7, Decimal(2).sqrt(), Decimal(1).exp(), Decimal(10).ln(), Decimal("1.05") ** 10, Decimal(-7) // 2, round(Decimal("2.675"), 2))
with localcontext(prec=50):
    print(Decimal(1) / 3)
print(getcontext())
for attempt in (lambda: Decimal("abc"), lambda: price / 0, lambda: price + 0.5):
    try:
        attempt()
    except (InvalidOperation, ZeroDivisionError, TypeError) as error:
        print(type(error).__name__, error)
