import random
random.seed(7)
secret = random.randint(1, 100)
for attempt in range(1, 8):
    guess = int(input(f"Guess #{attempt}: "))
    if guess == secret:
        print(f"Got it in {attempt} tr{'y' if attempt == 1 else 'ies'}!")
        break
    print("Too", "low" if guess < secret else "high")
