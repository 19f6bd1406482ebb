import re
EMAIL = re.compile(r"^[\w.+-]+@[\w-]+(\.[a-z]{2,})+$", re.IGNORECASE)
STRONG = re.compile(r"(?=.*\d)(?=.*[a-z])(?=.*[A-Z])(?!.*(.)\1\1).{8,}")
for address in ("ada@example.org", "A.B@Mail.Co.UK", "no@dot", "two@@x.com"):
    print(address, EMAIL.match(address))
print([bool(STRONG.fullmatch(word)) for word in ("Passw0rd", "password", "Paaassw0rd", "P4ss")], EMAIL, EMAIL.flags, EMAIL.groups)
