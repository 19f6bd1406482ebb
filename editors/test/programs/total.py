total = 0
for number in [3, 4]:
    total = total + number
other = "unrelated"
print(total)
