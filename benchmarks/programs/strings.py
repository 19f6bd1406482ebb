import sys

SCALE = int(sys.argv[1]) if len(sys.argv) > 1 else 1
SENTENCE = "The quick brown fox, it is said, jumps over the lazy dog; A man, a plan, a canal: Panama! "


def caesar(text, shift):
    result = ""
    for letter in text:
        if letter.isalpha():
            base = ord("A") if letter.isupper() else ord("a")
            result += chr((ord(letter) - base + shift) % 26 + base)
        else:
            result += letter
    return result


def is_palindrome(text):
    letters = "".join(c.lower() for c in text if c.isalnum())
    return letters == letters[::-1]


def report(count):
    size = 0
    for n in range(count):
        words = SENTENCE.replace(",", "").split()
        line = f"{n:6d} {words[n % len(words)].title():<10} {n / 7:.2f} " + "%s=%d" % (str(n)[-2:], n)
        size += len(line.strip()) + line.count("1") + is_palindrome(words[n % 5])
    return size


print(caesar(SENTENCE * 8000 * SCALE, 3)[-20:], report(80000 * SCALE))
