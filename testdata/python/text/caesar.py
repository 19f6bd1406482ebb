import string

def shift(text, key):
    result = ""
    for char in text:
        if char.isalpha() and char.isascii():
            base = ord("A") if char.isupper() else ord("a")
            char = chr((ord(char) - base + key) % 26 + base)
        result += char
    return result

secret = shift("Attack at Dawn, señor!", 3)
print(secret, shift(secret, -3))
print("wizard's lore".translate(str.maketrans(string.ascii_lowercase, string.ascii_lowercase[::-1], "'")))
