def is_palindrome(text):
    letters = [char.casefold() for char in text if char.isalnum()]
    return letters == letters[::-1]

for text in ("A man, a plan, a canal: Panama", "Été", "hello", "", "12321"):
    print(repr(text), is_palindrome(text))
text = "forgeeksskeegfor"
print(max((text[i:j] for i in range(len(text)) for j in range(i, len(text) + 1) if text[i:j] == text[i:j][::-1]), key=len))
print(text[::2], text[-3:], text[3:-3], text[100:], text[-1:2:-3], sorted("listen") == sorted("silent"))
