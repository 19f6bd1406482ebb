import unicodedata
text = "Straße café 日本語 😀"
print(len(text), text[4], text[-1], text[12:15], text[::-1], text.upper(), text.index("語"), ascii(text), repr("a\u200b\t'"))
print("ΟΔΟΣ".lower(), "ß".casefold(), "½".isnumeric(), "²".isdigit(), "²".isdecimal(), int("٤٢"), sorted("éaZz"))
print("".join(char for char in unicodedata.normalize("NFD", "crème brûlée") if not unicodedata.combining(char)))
for char in "é€한日":
    print(unicodedata.name(char), unicodedata.category(char), unicodedata.east_asian_width(char), unicodedata.lookup(unicodedata.name(char)))
