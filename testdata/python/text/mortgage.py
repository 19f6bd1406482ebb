principal, rate, years = 250_000, 0.0425, 30
monthly = rate / 12
payment = principal * monthly / (1 - (1 + monthly) ** -(years * 12))
print("Payment: ${:,.2f} at {:.2%}".format(payment, rate), payment)
balance = principal
for month in range(1, years * 12 + 1):
    balance += balance * monthly - payment
    if month % 60 == 0:
        print("%4d %12.2f %s" % (month // 12, abs(balance), "#" * int(balance // 10000)))
