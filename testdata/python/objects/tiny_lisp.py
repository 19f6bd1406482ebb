import operator as op
from collections import ChainMap

def read(tokens):
    token = tokens.pop(0)
    if token != "(":
        return int(token) if token.isdigit() else token
    items = []
    while tokens[0] != ")":
        items.append(read(tokens))
    del tokens[0]
    return items

def value(x, env):
    match x:
        case int(n):
            return n
        case str(name):
            return env[name]
        case ["if", test, yes, no]:
            return value(yes if value(test, env) else no, env)
        case ["define", [name, *params], body]:
            env[name] = lambda *args: value(body, env.new_child(dict(zip(params, args))))
        case [f, *args]:
            return value(f, env)(*(value(a, env) for a in args))

env = ChainMap({"*": op.mul, "-": op.sub})
for text in "(define (f n) (if n (* n (f (- n 1))) 1))", "(f 25)":
    print(value(read(text.replace("(", " ( ").replace(")", " ) ").split()), env))
