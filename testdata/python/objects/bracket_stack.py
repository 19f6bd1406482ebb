class Stack(list):
    push = list.append

    @property
    def top(self):
        return self[-1] if self else None

def balanced(text):
    stack = Stack()
    for c in text:
        if c in "([{":
            stack.push(")]}"["([{".index(c)])
        elif c in ")]}":
            if stack.top != c:
                return False
            stack.pop()
    return not stack

print({text: balanced(text) for text in ["{[(x)]}", "(]", "((", ""]}, type(Stack("ab") + Stack()))
