"""The old way to write breakpoint(). It stops notional's own debugger; there is no (Pdb) prompt."""

import sys


def set_trace(*, header: "str | None" = None) -> None:
    """Stop the debugger here."""
    if header is not None:
        print(header)
    sys.__breakpointhook__()
