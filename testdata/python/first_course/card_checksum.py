def luhn(number):
    total = 0
    for place, char in enumerate(reversed(number.replace(" ", ""))):
        digit = ord(char) - ord("0")
        if place & 1:
            digit = sum(divmod(digit * 2, 10))
        total += digit
    return total % 10 == 0

for number in "059", "8273 1232 7352 0569", "091":
    print(number[-4:].rjust(len(number), "*"), luhn(number))
