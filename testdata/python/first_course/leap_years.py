year = input("Year: ")
while year:
    y = int(year)
    leap = y % 4 == 0 and (y % 100 != 0 or y % 400 == 0)
    print(y, "is" if leap else "is not", "a leap year")
    year = input("Year: ")
