total = days = 0
while (text := input()) != "99999":
    try:
        rain = float(text)
    except ValueError as error:
        print("skipped:", error)
        continue
    if rain >= 0:
        total += rain
        days += 1
print("average", total / days if days else None)
