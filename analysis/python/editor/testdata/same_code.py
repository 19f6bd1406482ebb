"""Reads a JSON list of renames, and prints how each changed the compiled code apart from the name.

The new name is the old one with SUFFIX after it, which keeps the order of sorted names.
"""

import builtins
import dis
import json
import sys
import types
import warnings

SUFFIX = sys.argv[1]


def plain(value):
    if isinstance(value, str):
        return value.replace(SUFFIX, "")
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    return "code" if isinstance(value, types.CodeType) else repr(value)


def walk(code):
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from walk(constant)


def listing(code):
    # A comprehension's variable shares a slot with a namesake, so slots are not compared.
    lines = [plain((code.co_qualname, code.co_cellvars, code.co_freevars))]
    for step in dis.get_instructions(code):
        if step.opname == "STORE_NAME" and step.argval == "__static_attributes__":
            lines.pop()  # what is listed there depends on a parameter being called self
        # How a method is called depends on whether the module imports its object's name.
        if step.opname not in ("EXTENDED_ARG", "PUSH_NULL"):
            lines.append((step.opname.removesuffix("_CHECK"), None if step.jump_target is not None else plain(step.argval), step.line_number))
    return lines


def stranded(codes):
    """The globals that are read or deleted but that nothing binds."""
    used, bound = set(), set(vars(builtins))
    for code in codes:
        for step in dis.get_instructions(code):
            if step.opname in ("STORE_NAME", "STORE_GLOBAL"):
                bound.add(step.argval)
            elif step.opname in ("LOAD_NAME", "LOAD_GLOBAL", "DELETE_NAME", "DELETE_GLOBAL"):
                used.add(step.argval)
    return used - bound


def difference(before, after):
    old, new = (list(walk(compile(text, "program", "exec", dont_inherit=True))) for text in (before, after))
    if len(old) != len(new):
        return "another number of blocks"
    for was, now in zip(old, new):
        if (was.co_code, was.co_names, was.co_consts, was.co_varnames) != (now.co_code, now.co_names, now.co_consts, now.co_varnames):
            for a, b in zip(listing(was), listing(now), strict=True):
                if a != b:
                    return f"in {was.co_qualname}: {a} became {b}"
    if lost := stranded(new):
        return ", ".join(f"{name} is no longer bound" for name in lost - stranded(old))
    return ""


warnings.simplefilter("ignore")
json.dump([difference(rename["Before"], rename["After"]) for rename in json.load(sys.stdin)], sys.stdout)
