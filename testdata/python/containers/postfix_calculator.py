import operator

OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow, "<": operator.lt}


def evaluate(expression):
    stack = []
    for token in expression.split():
        if token in OPERATORS:
            right, left = stack.pop(), stack.pop()
            stack.append(OPERATORS[token](left, right))
        else:
            stack.append(int(token))
    [result] = stack
    return result


for expression in ["3 4 + 2 *", "2 100 ^", "1 3 /", "1 2 <", "1 +", "1 2", "1 0 /"]:
    try:
        print(expression, "=", evaluate(expression))
    except (IndexError, ValueError, ZeroDivisionError) as error:
        print(expression, "failed:", error)
