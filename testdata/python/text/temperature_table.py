print(f"{'Celsius':>8} | {'Fahrenheit':>10} | {'Kelvin':>7}")
print("-" * 31)
for celsius in range(-40, 101, 20):
    print(f"{celsius:8d} | {celsius * 9 / 5 + 32:10.1f} | {celsius + 273.15:7.2f}")
print(98.6, "F is", (98.6 - 32) * 5 / 9, "C")
