x = "global"

def reads():
    return x

def shadows():
    x = "local"
    return x, reads()

def too_early():
    print(x)
    x = 1

print(shadows())
try:
    too_early()
except UnboundLocalError as e:
    print(e)
for i in range(3):
    pass
print(i, [i for i in "ab"], i, [f() for f in [lambda: i for i in range(3)]])
