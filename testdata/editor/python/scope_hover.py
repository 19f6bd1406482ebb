import math  #@ lens("module · declared: math, total, outer, reset, Shape · free: none")

total = 0  #@ hover("total", "declared here", "global variable", "on lines 3, 22", "Used inside function bump (line 9), function reset (line 20)")


def outer(step):  #@ hover("d‸ef", "Inside function outer:", "declared: step, count, bump"), hover("step", "as a parameter", "Captured by function bump")
    count = 0  #@ hover("count", "local to function outer", "on lines 7, 11", "Look-up: outer"), token("count", "variable", "declaration", "captured")

    def bump():  #@ lens("declared: none · free: count (outer), step (outer), total (module), math (module) · builtins: len"), hover("bump", "def bump()", "local to function outer", "free: count (outer)")
        nonlocal count  #@ hint("count‸"), highlight("count", "write 7", "text 10", "write 11", "read 12")
        count += step  #@ hover("count", "free here", "marked nonlocal", "bump → outer"), def("count", 7), hint("step‸", "↑outer"), token("step", "parameter", "captured")
        return count + total + math.pi + len("")  #@ hover("total", "bump → outer → module"), hint("total‸", "↑module"), hint("math‸"), token("total", "variable", "global")

    len("")  #@ hover("len", "builtin", "outer → module → builtins"), token("len", "function", "defaultLibrary", "builtin"), hint("len‸")
    [step for step in range(step)]  #@ hover("step", "local to the comprehension", "Hides the step of function outer"), hover("(‸step", "as a parameter")
    nowhere  #@ hover("nowhere", "nothing in this file", "builtins → not found"), token("nowhere", "variable"), def("nowhere")
    return bump  #@ token("bump", "function", "local"), complete("‸bump", "count", "step", "total", "!sides")


def reset():
    global total
    total = 0  #@ hover("total", "marked global", "reset → module"), def("total", 3), token("total", "variable", "modification", "global")


class Shape:
    sides = 4  #@ hover("sides", "belongs to class Shape", "cannot see it")
    __secret = 1  #@ hover("__secret", "Stored under the name _Shape__secret")

    def area(self):
        return sides  #@ hover("sides", "not the sides of class Shape (line 26)", "area → module"), complete("‸sides", "self", "!sides")
