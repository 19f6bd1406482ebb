"""Writes CPython's tree in the form that dump_oracle_test.go gives to ours."""

import ast
import struct

OPERATORS = """Add Sub Mult MatMult Div Mod Pow LShift RShift BitOr BitXor BitAnd FloorDiv
Invert Not UAdd USub And Or Eq NotEq Lt LtE Gt GtE Is IsNot In NotIn""".split()
NUMBERED = {name: i for names in [OPERATORS, ["Load", "Store", "Del"]] for i, name in enumerate(names)}
COMPREHENSIONS = ["ListComp", "SetComp", "DictComp", "GeneratorExp"]
TYPE_PARAMETERS = ["TypeVar", "TypeVarTuple", "ParamSpec"]
RENAMED = {
    "Expr": "ExprStmt",
    "TryStar": "Try",
    "comprehension": "ForClause",
    "keyword": "Keyword",
    "arg": "Param",
    "alias": "Alias",
    "withitem": "WithItem",
    "match_case": "MatchCase",
    **dict.fromkeys(COMPREHENSIONS, "Comprehension"),
    **dict.fromkeys(TYPE_PARAMETERS, "TypeParam"),
}


def parameters(args: ast.arguments) -> list[ast.arg]:
    kinds = [args.posonlyargs, args.args, [args.vararg], args.kwonlyargs, [args.kwarg]]
    defaults = dict(zip(reversed(args.posonlyargs + args.args), reversed(args.defaults)))
    defaults.update(zip(args.kwonlyargs, args.kw_defaults))
    for kind, group in enumerate(kinds):
        for arg in filter(None, group):
            arg.parts = [arg.arg, kind, arg.annotation, defaults.get(arg)]
    return [arg for group in kinds for arg in group if arg]


def constant(value: object) -> list[object]:
    match value:
        case int() if not isinstance(value, bool):
            return [4, f"{value:x}"]
        case float():
            return [5, struct.pack(">d", value).hex()]
        case complex():
            return [6, struct.pack(">d", value.imag).hex()]
        case str():
            return [7, value.encode(errors="surrogatepass").hex()]
        case bytes():
            return [8, value.hex()]
    return [[None, True, False, ...].index(value)]


def parts(n: ast.AST) -> list[object]:
    name = type(n).__name__
    is_async = name.startswith("Async")
    fields = [getattr(n, field) for field in n._fields if field not in ("type_comment", "type_ignores")]
    match name.removeprefix("Async"):
        case "Constant":
            return constant(n.value)
        case "MatchSingleton":
            return [ast.copy_location(ast.Constant(n.value), n)]
        case "FunctionDef":
            return [n.name, n.decorator_list, n.type_params, parameters(n.args), n.returns, n.body, is_async]
        case "ClassDef":
            return [n.name, n.decorator_list, n.type_params, n.bases, n.keywords, n.body]
        case "Lambda":
            return [parameters(n.args), n.body]
        case "arg":
            return n.parts
        case "BinOp" | "AugAssign":
            return [fields[0], fields[2], fields[1]]
        case "For" | "With":
            return [*fields, is_async]
        case "Try" | "TryStar":
            return [*fields, name == "TryStar"]
        case "FormattedValue":
            return [n.value, max(n.conversion, 0), n.format_spec]
        case _ if name in COMPREHENSIONS:
            return [COMPREHENSIONS.index(name), fields[0], getattr(n, "value", None), n.generators]
        case _ if name in TYPE_PARAMETERS:
            return [n.name, TYPE_PARAMETERS.index(name), getattr(n, "bound", None), n.default_value]
    return fields


def dump(text: str) -> str:
    starts = [0, 0]
    for line in text.encode().split(b"\n"):
        starts.append(starts[-1] + len(line) + 1)

    def write(value: object) -> str:
        if isinstance(value, list):
            return "[" + " ".join(map(write, value)) + "]"
        if not isinstance(value, ast.AST):
            return str(int(value)) if isinstance(value, int) else value or "-"
        name = type(value).__name__
        if name in NUMBERED:
            return str(NUMBERED[name])
        head = [RENAMED.get(name, name.removeprefix("Async"))]
        if hasattr(value, "lineno"):
            head.append(f"{starts[value.lineno] + value.col_offset}:{starts[value.end_lineno] + value.end_col_offset}")
        return "(" + " ".join(head + [write(part) for part in parts(value)]) + ")"

    return write(ast.parse(text))
