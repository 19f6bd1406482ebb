secret, tries = 42, 0
while True:
    try:
        guess = int(input("Your guess: "))
    except ValueError as error:
        print("Not a number:", error)
        continue
    tries += 1
    if guess == secret:
        break
    print("Too low" if guess < secret else "Too high")
print(f"Got it in {tries} tries")
print(repr(input()), repr(input(3.5)))
try:
    input("More? ")
except EOFError as error:
    print(repr(error))
