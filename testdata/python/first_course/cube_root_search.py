cube, epsilon = 27.5, 1e-6
low, high, guesses = 0, cube, 0
guess = (low + high) / 2.0
while abs(guess**3 - cube) >= epsilon:
    if guess**3 < cube:
        low = guess
    else:
        high = guess
    guess = (low + high) / 2.0
    guesses += 1
print("guesses =", guesses)
print(guess, "is close to", cube ** (1 / 3), "but not to", (-8) ** (1 / 3))
