import sys

users = {"ann": "tulip"}
for left in reversed(range(3)):
    name, word = input("user: "), input("word: ")
    if users.get(name) == word:
        print("Welcome,", name)
        break
    sys.stdout.write("No. %(left)d left for %(name)s\n" % vars())
else:
    sys.exit("locked")
exit()
print("not reached")
