class Entry:
    def __init__(self, name, *children, size=0):
        self.name, self.children = name, children
        self.size = size + sum(c.size for c in children)

    def lines(self, indent=""):
        for child in self.children:
            last = child is self.children[-1]
            yield f"{indent}{'└─' if last else '├─'} {child.name}".ljust(20, "·") + f"{child.size:>6_}"
            yield from child.lines(indent + ("   " if last else "│  "))

root = Entry("/", Entry("src", Entry("a.py", size=1200), Entry("b.py", size=80)), Entry("doc", Entry("x", size=5)))
print(*root.lines(), root.size, sep="\n")
