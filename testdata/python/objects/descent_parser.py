import re

class Parser:
    def __init__(self, text):
        self.tokens = re.findall(r"\d+\.?\d*|\S", text)[::-1]

    def accept(self, *kinds):
        return self.tokens.pop() if self.tokens and self.tokens[-1] in kinds else None

    def sum(self):
        total = self.product()
        while sign := self.accept("+", "-"):
            total += self.product() * (1 if sign == "+" else -1)
        return total

    def product(self):
        return self.atom() * (self.product() if self.accept("*") else 1)

    def atom(self):
        if self.accept("("):
            return (self.sum(), self.accept(")"))[0]
        try:
            return float(self.tokens.pop())
        except (ValueError, IndexError) as e:
            raise SyntaxError("expected a number") from e

for text in "2 * (3 + 4.5) - 1", "1 +", "2 * x":
    try:
        print(Parser(text).sum())
    except SyntaxError as e:
        print(e, "because", repr(e.__cause__))
