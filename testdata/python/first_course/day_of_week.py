def zeller(day, month, year):
    if month < 3:
        month, year = month + 12, year - 1
    century, rest = year // 100, year % 100
    return (day + 13 * (month + 1) // 5 + rest + rest // 4 + century // 4 - 2 * century) % 7

names = ("Sat", "Sun", "Mon", "Tue", "Wed", "Thu", "Fri")
for text in "20/7/1969", "01/01/2000", "29/2/2024":
    print(text, names[zeller(*[int(part) for part in text.split("/")])])
