class Machine:
    def __init__(self):
        self.stack, self.pc = [], 0

    def run(self, *program):
        while self.pc < len(program):
            name, *args = program[self.pc].split()
            self.pc += 1
            getattr(self, "do_" + name)(*map(int, args))

    def do_push(self, n): self.stack.append(n)
    def do_add(self): self.stack.append(self.stack.pop() + self.stack.pop())
    def do_show(self): print(self.stack)

    def do_loop(self, to):
        if self.stack[-1]:
            self.pc = to

print([name for name in dir(Machine) if not name.startswith("_")])
try:
    Machine().run("push 3", "show", "push -1", "add", "loop 1", "jump")
except AttributeError as e:
    print(e, e.name)
