"""Reads a JSON list of programs, and prints what CPython makes of each one's scopes.

With the argument "generators", each comprehension is first rewritten as a generator
expression, the only kind that keeps a block of its own from Python 3.12 on.
"""

import _symtable as st
import ast
import json
import sys
import warnings

KINDS = {st.TYPE_MODULE: "module", st.TYPE_FUNCTION: "function", st.TYPE_CLASS: "class"}


class Generators(ast.NodeTransformer):
    def visit_ListComp(self, node):
        self.generic_visit(node)
        return ast.GeneratorExp(node.elt, node.generators)

    visit_SetComp = visit_ListComp

    def visit_DictComp(self, node):
        self.generic_visit(node)
        return ast.GeneratorExp(ast.Tuple([node.value, node.key]), node.generators)


def class_of(flags):
    scope = flags >> st.SCOPE_OFF & st.SCOPE_MASK
    if scope == st.FREE:
        return "nonlocal" if flags & st.DEF_NONLOCAL else "enclosing"
    return {st.LOCAL: "local", st.CELL: "local", st.GLOBAL_EXPLICIT: "global", st.GLOBAL_IMPLICIT: "module"}[scope]


def describe(table):
    kind, name, line = KINDS.get(table.type, "annotation"), table.name, table.lineno
    if ".0" in table.symbols:
        kind = "comprehension"
    if kind == "module":
        name, line = "<module>", 1
    elif kind == "comprehension" or name == "lambda":
        name = f"<{name}>"
    names = sorted(f"{n}:{class_of(f)}" for n, f in table.symbols.items() if n[0] != "." and n != "__classdict__")
    children = sorted(describe(child) for child in table.children)
    return f"{kind} {name} {line} {' '.join(names)}\n{''.join(children)}end\n"


def judge(text):
    try:
        if sys.argv[1:] == ["generators"]:
            text = ast.unparse(Generators().visit(ast.parse(text)))
        compile(text, "program", "exec", dont_inherit=True)
        return {"Text": text, "Scopes": describe(st.symtable(text, "program", "exec"))}
    except SyntaxError as error:
        return {"Text": text, "Error": f"{error.lineno}: {error.msg}"}
    except (ValueError, RecursionError, SystemError):
        return {"Text": text}


warnings.simplefilter("ignore")
json.dump([judge(text) for text in json.load(sys.stdin)], sys.stdout)
