"""Precision, rounding, and the signals that arithmetic raises."""

from __future__ import annotations

import decimal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "decimal"

_ROUNDINGS = tuple(["ROUND_" + name for name in "CEILING FLOOR UP DOWN HALF_UP HALF_DOWN HALF_EVEN 05UP".split()])
ROUND_CEILING, ROUND_FLOOR, ROUND_UP, ROUND_DOWN, ROUND_HALF_UP, ROUND_HALF_DOWN, ROUND_HALF_EVEN, ROUND_05UP = (
    _ROUNDINGS
)
MAX_PREC = MAX_EMAX = 10**18 - 1
MIN_EMIN = -MAX_EMAX
MIN_ETINY = MIN_EMIN - MAX_PREC + 1


class DecimalException(ArithmeticError):
    pass


def _signal(name: str, *bases: type) -> type:
    return type(name, bases or (DecimalException,), {"__module__": "decimal"})


Clamped, Inexact, InvalidOperation, Rounded, Subnormal = map(
    _signal, "Clamped Inexact InvalidOperation Rounded Subnormal".split()
)
ConversionSyntax = _signal("ConversionSyntax", InvalidOperation)
DivisionImpossible = _signal("DivisionImpossible", InvalidOperation)
DivisionUndefined = _signal("DivisionUndefined", InvalidOperation, ZeroDivisionError)
InvalidContext = _signal("InvalidContext", InvalidOperation)
DivisionByZero = _signal("DivisionByZero", DecimalException, ZeroDivisionError)
FloatOperation = _signal("FloatOperation", DecimalException, TypeError)
Overflow = _signal("Overflow", Inexact, Rounded)
Underflow = _signal("Underflow", Inexact, Rounded, Subnormal)

# The first that is trapped is the one that is raised.
_SIGNALS = (InvalidOperation, FloatOperation, DivisionByZero, Overflow, Underflow, Subnormal, Inexact, Rounded, Clamped)
_LISTING_ORDER = (
    Clamped,
    InvalidOperation,
    DivisionByZero,
    Inexact,
    FloatOperation,
    Overflow,
    Rounded,
    Subnormal,
    Underflow,
)
_RANGES = {
    "prec": (1, MAX_PREC, "valid range for prec is [1, MAX_PREC]"),
    "Emin": (MIN_EMIN, 0, "valid range for Emin is [MIN_EMIN, 0]"),
    "Emax": (0, MAX_EMAX, "valid range for Emax is [0, MAX_EMAX]"),
    "capitals": (0, 1, "valid values for capitals are 0 or 1"),
    "clamp": (0, 1, "valid values for clamp are 0 or 1"),
}
_SETTINGS = ("prec", "rounding", "Emin", "Emax", "capitals", "clamp", "flags", "traps")


def checked_rounding(rounding: object) -> str:
    if rounding not in _ROUNDINGS:
        raise TypeError(
            "valid values for rounding are:\n  [ROUND_CEILING, ROUND_FLOOR, ROUND_UP, ROUND_DOWN,\n"
            "   ROUND_HALF_UP, ROUND_HALF_DOWN, ROUND_HALF_EVEN,\n   ROUND_05UP]"
        )
    return rounding


class Context:
    """The settings that arithmetic follows, and flags for what has happened in it."""

    __slots__ = _SETTINGS
    __hash__ = None

    def __init__(
        self, prec: int | None = None, rounding: str | None = None, Emin: int | None = None, Emax: int | None = None,
        capitals: int | None = None, clamp: int | None = None, flags: Any = None, traps: Any = None,
    ) -> None:
        for name, value in zip(_SETTINGS, (prec, rounding, Emin, Emax, capitals, clamp, flags or (), traps)):
            setattr(self, name, getattr(DefaultContext, name) if value is None else value)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in _RANGES:
            low, high, complaint = _RANGES[name]
            if not isinstance(value, int):
                raise TypeError("an integer is required")
            if not low <= value <= high:
                raise ValueError(complaint)
        elif name in ("flags", "traps"):
            value = {signal: bool(value[signal]) if isinstance(value, dict) else signal in value for signal in _SIGNALS}
        object.__setattr__(self, name, checked_rounding(value) if name == "rounding" else value)

    def __repr__(self) -> str:
        shown = [f"{name}={getattr(self, name)}" for name in _SETTINGS[:-2]]
        for name in _SETTINGS[-2:]:
            shown.append(
                f"{name}=[{', '.join([each.__name__ for each in _LISTING_ORDER if getattr(self, name)[each]])}]"
            )
        return f"Context({', '.join(shown)})"

    def copy(self) -> Context:
        return Context(*[getattr(self, name) for name in _SETTINGS])

    __copy__ = copy

    def clear_flags(self) -> None:
        self.flags = ()

    def clear_traps(self) -> None:
        self.traps = ()

    def Etiny(self) -> int:
        return self.Emin - self.prec + 1

    def Etop(self) -> int:
        return self.Emax - self.prec + 1

    def _report(self, *conditions: type) -> None:
        """Set the flags of these conditions, and raise if one is trapped."""
        trapped = []
        for condition in conditions:
            signal = condition if condition in self.flags else InvalidOperation
            self.flags[signal] = True
            if self.traps[signal]:
                trapped.append((_SIGNALS.index(signal), condition))
        if trapped:
            trapped.sort()
            raise _SIGNALS[trapped[0][0]]([condition for _, condition in trapped])

    def create_decimal(self, num: Any = "0", /) -> decimal.Decimal:
        """Make a Decimal that is rounded to this context."""
        return decimal.Decimal(num, self)._fitted(self)

    def create_decimal_from_float(self, f: float, /) -> decimal.Decimal:
        return decimal.Decimal.from_float(f)._fitted(self)


def _operand(value: Any) -> decimal.Decimal:
    if not isinstance(value, (decimal.Decimal, int)):
        raise TypeError(f"conversion from {type(value).__name__} to Decimal is not supported")
    return decimal.Decimal(value)


def _add_operation(name: str, method: str) -> None:
    def operation(self: Context, *operands: Any) -> Any:
        first, *rest = map(_operand, operands)
        with _Switch(self):
            return getattr(first, method)(*rest)

    operation.__name__ = name
    setattr(Context, name, operation)


for _name in (
    "add:__add__ subtract:__sub__ multiply:__mul__ divide:__truediv__ divide_int:__floordiv__ remainder:__mod__ "
    "divmod:__divmod__ power:__pow__ abs:__abs__ minus:__neg__ plus:__pos__ "
    "to_sci_string:__str__ copy_decimal:canonical "
    "canonical compare copy_abs copy_negate copy_sign exp fma is_finite is_infinite is_nan is_normal is_qnan is_signed "
    "is_snan is_subnormal is_zero ln log10 max min next_minus next_plus normalize number_class quantize remainder_near "
    "same_quantum scaleb sqrt to_eng_string to_integral to_integral_exact to_integral_value"
).split():
    _add_operation(_name.partition(":")[0], _name.rpartition(":")[2])

DefaultContext = Context(28, ROUND_HALF_EVEN, -999_999, 999_999, 1, 0, (), (InvalidOperation, DivisionByZero, Overflow))
BasicContext = Context(9, ROUND_HALF_UP, traps=(InvalidOperation, DivisionByZero, Overflow, Underflow, Clamped))
ExtendedContext = Context(9, traps=())
_current: Context | None = None


def getcontext() -> Context:
    global _current
    if _current is None:
        _current = Context()
    return _current


def setcontext(context: Context, /) -> None:
    global _current
    if not isinstance(context, Context):
        raise TypeError("argument must be a context")
    _current = context.copy() if context in (DefaultContext, BasicContext, ExtendedContext) else context


class _Switch:
    def __init__(self, context: Context) -> None:
        self._context = context

    def __enter__(self) -> Context:
        self._outer = getcontext()
        setcontext(self._context)
        return getcontext()

    def __exit__(self, *exc_info: Any) -> None:
        setcontext(self._outer)


def localcontext(ctx: Context | None = None, **kwargs: Any) -> _Switch:
    """Use a copy of a context, with some settings changed, for a `with` block."""
    local = (ctx or getcontext()).copy()
    for name, value in kwargs.items():
        if name not in _SETTINGS:
            raise TypeError(f"this function got an unexpected keyword argument {name!r}")
        if value is not None:
            setattr(local, name, value)
    return _Switch(local)
