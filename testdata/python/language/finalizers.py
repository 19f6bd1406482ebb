import gc


class Resource:
    def __init__(self, name, part=None):
        self.name, self.part = name, part

    def __del__(self):
        print("released", self.name)


first = Resource("first")
alias = first
del first
print("an alias is left")
alias = None
print("none is left")


def work():
    local = Resource("local")
    return "done"


def keeps():
    kept, dropped = Resource("kept"), Resource("dropped")
    return lambda: kept.name


print(work())
peek = keeps()
print(peek())
del peek
Resource("whole", [Resource("part")])
for turn in [Resource("listed")]:
    print("in the loop")
turn = Resource("replacement")
loop = Resource("cycle")
loop.part = loop
del loop
print("the cycle waits")
gc.collect()
print("the end")
