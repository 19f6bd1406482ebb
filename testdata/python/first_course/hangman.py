secret, guessed, lives = "letter", set(), 3
while lives and not set(secret) <= guessed:
    print(" ".join(c if c in guessed else "_" for c in secret), "♥" * lives)
    letter = input("> ").strip().lower()
    if letter in guessed:
        print("again?")
    elif letter not in secret:
        lives -= 1
    guessed |= {letter}
else:
    print("won" if lives else "lost", sorted(guessed))
