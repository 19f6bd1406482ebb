"""Comparing what an example printed with what it should have."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "doctest"

OPTIONFLAGS_BY_NAME: dict[str, int] = {}


def register_optionflag(name: str) -> int:
    return OPTIONFLAGS_BY_NAME.setdefault(name, 1 << len(OPTIONFLAGS_BY_NAME))


DONT_ACCEPT_TRUE_FOR_1, DONT_ACCEPT_BLANKLINE, NORMALIZE_WHITESPACE, ELLIPSIS, SKIP, IGNORE_EXCEPTION_DETAIL = map(
    register_optionflag,
    "DONT_ACCEPT_TRUE_FOR_1 DONT_ACCEPT_BLANKLINE NORMALIZE_WHITESPACE ELLIPSIS SKIP IGNORE_EXCEPTION_DETAIL".split(),
)
REPORT_UDIFF, REPORT_CDIFF, REPORT_NDIFF, REPORT_ONLY_FIRST_FAILURE, FAIL_FAST = map(
    register_optionflag, "REPORT_UDIFF REPORT_CDIFF REPORT_NDIFF REPORT_ONLY_FIRST_FAILURE FAIL_FAST".split()
)
COMPARISON_FLAGS = REPORT_UDIFF - 1
REPORTING_FLAGS = 2 * FAIL_FAST - REPORT_UDIFF

_BLANK_LINE = "<BLANKLINE>"


def indented(text: str) -> str:
    return "\n".join([line and "    " + line for line in text.split("\n")])


def _fits_ellipses(want: str, got: str) -> bool:
    if "..." not in want:
        return False
    first, *middle, last = want.split("...")
    position, end = len(first), len(got) - len(last)
    if position > end or not (got.startswith(first) and got.endswith(last)):
        return False
    for piece in middle:
        if (found := got.find(piece, position, end)) < 0:
            return False
        position = found + len(piece)
    return True


def _difference(want: str, got: str, optionflags: int) -> str | None:
    is_long = min(want.count("\n"), got.count("\n")) > 2
    if not optionflags & (REPORT_NDIFF | (REPORT_UDIFF | REPORT_CDIFF) * is_long):
        return None
    import difflib

    lines = want.splitlines(True), got.splitlines(True)
    if optionflags & REPORT_UDIFF:
        kind, diff = "unified diff with -expected +actual", list(difflib.unified_diff(*lines, n=2))[2:]
    elif optionflags & REPORT_CDIFF:
        kind, diff = "context diff with expected followed by actual", list(difflib.context_diff(*lines, n=2))[2:]
    else:
        kind, diff = "ndiff with -expected +actual", difflib.ndiff(*lines)
    return f"Differences ({kind}):\n{indented(''.join(diff))}"


class OutputChecker:
    def check_output(self, want: str, got: str, optionflags: int) -> bool:
        """Say whether the output is close enough to what was wanted."""
        if got == want:
            return True
        if not optionflags & DONT_ACCEPT_TRUE_FOR_1 and (got, want) in (("True\n", "1\n"), ("False\n", "0\n")):
            return True
        want, got = [text.encode("ascii", "backslashreplace").decode() for text in (want, got)]
        if not optionflags & DONT_ACCEPT_BLANKLINE:
            want = "\n".join(["" if line.rstrip() == _BLANK_LINE else line for line in want.split("\n")])
            got = "\n".join([line if line.strip() else "" for line in got.split("\n")])
        if optionflags & NORMALIZE_WHITESPACE:
            want, got = " ".join(want.split()), " ".join(got.split())
        return got == want or (bool(optionflags & ELLIPSIS) and _fits_ellipses(want, got))

    def output_difference(self, example: Any, got: str, optionflags: int) -> str:
        if not optionflags & DONT_ACCEPT_BLANKLINE:
            *lines, rest = got.split("\n")
            got = "\n".join([*[line if line.strip(" ") else _BLANK_LINE for line in lines], rest])
        sections = [
            f"{title}:\n{indented(text)}" if text else f"{title} nothing\n"
            for title, text in (("Expected", example.want), ("Got", got))
        ]
        return _difference(example.want, got, optionflags) or "".join(sections)
