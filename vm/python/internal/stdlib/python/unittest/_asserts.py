"""The assert methods of TestCase."""

from __future__ import annotations

from unittest._expect import ExpectLogs, ExpectRaises, ExpectWarns
from unittest.util import safe_repr, side_by_side, unequal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any, NoReturn

__unittest = True


def _line_diff(first: list[str], second: list[str]) -> Iterator[str]:
    import difflib

    return difflib.ndiff(first, second)


def _pretty_diff(first: object, second: object) -> str:
    from pprint import pformat

    return "\n" + "\n".join(_line_diff(pformat(first).splitlines(), pformat(second).splitlines()))


def _sequence_difference(first: Sequence, second: Sequence, kind: str, typed: bool) -> str | None:
    """Say how two sequences differ, or return None if they do not."""
    for which, sequence in (("First", first), ("Second", second)):
        try:
            len(sequence)
        except (TypeError, NotImplementedError):
            return f"{which} {kind} has no length.    Non-sequence?"
    if first == second:
        return None
    text = f"{kind.capitalize()}s differ: {unequal(first, second)}\n"
    shared = min(len(first), len(second))
    for position in range(shared):
        pair = []
        for which, sequence in (("first", first), ("second", second)):
            try:
                pair.append(sequence[position])
            except (TypeError, IndexError, NotImplementedError):
                return f"{text}\nUnable to index element {position} of {which} {kind}\n"
        if pair[0] != pair[1]:
            text += f"\nFirst differing element {position}:\n" + "\n".join(side_by_side(*pair)) + "\n"
            break
    else:
        if len(first) == len(second) and not typed and type(first) is not type(second):
            return None
    if len(first) != len(second):
        which, longer = ("First", first) if len(first) > shared else ("Second", second)
        text += f"\n{which} {kind} contains {len(longer) - shared} additional elements.\n"
        try:
            text += f"First extra element {shared}:\n{safe_repr(longer[shared])}\n"
        except (TypeError, IndexError, NotImplementedError):
            text += f"Unable to index element {shared} of {which.lower()} {kind}\n"
    return text


def _tallies(first: list, second: list) -> Iterable[list]:
    """Give [element, count in first, count in second] for each distinct element."""
    hashed, listed = {}, []
    try:
        hashed = {item: [item, 0, 0] for item in dict.fromkeys(first + second)}
    except TypeError:
        pass
    for column, items in ((1, first), (2, second)):
        for item in items:
            row = hashed[item] if hashed else next((row for row in listed if row[0] is item or row[0] == item), None)
            if row is None:
                listed.append(row := [item, 0, 0])
            row[column] += 1
    return hashed.values() or listed


def _closeness(first: Any, second: Any, places: int | None, delta: Any) -> tuple[bool, str, Any]:
    if delta is not None and places is not None:
        raise TypeError("specify delta or places not both")
    difference = abs(first - second)
    if delta is not None:
        return difference <= delta, f"within {safe_repr(delta)} delta", difference
    places = 7 if places is None else places
    return round(difference, places) == 0, f"within {places!r} places", difference


def _compiled(pattern: Any) -> Any:
    import re

    return re.compile(pattern)


class Assertions:
    failureException = AssertionError
    longMessage = True
    maxDiff = 640
    _diffThreshold = 2**16
    _type_equality_funcs: dict[type, Any] = {
        dict: "assertDictEqual", list: "assertListEqual", tuple: "assertTupleEqual", set: "assertSetEqual",
        frozenset: "assertSetEqual", str: "assertMultiLineEqual",
    }

    def addTypeEqualityFunc(self, typeobj: type, function: Callable) -> None:
        """Have `assertEqual` call `function` for two values of exactly this type."""
        self._type_equality_funcs = self._type_equality_funcs | {typeobj: function}

    def fail(self, msg: object = None) -> NoReturn:
        raise self.failureException(msg)

    def _formatMessage(self, msg: object, standardMsg: str) -> Any:
        if not self.longMessage:
            return msg or standardMsg
        return standardMsg if msg is None else f"{standardMsg} : {msg}"

    def _truncateMessage(self, message: str, diff: str) -> str:
        if self.maxDiff is not None and len(diff) > self.maxDiff:
            diff = f"\nDiff is {len(diff)} characters long. Set self.maxDiff to None to see it."
        return message + diff

    def _reject(self, msg: object, template: str, *values: object) -> NoReturn:
        """Fail with `template`, in which the reprs of any values replace each `{}`."""
        standard = template.format(*map(safe_repr, values)) if values else template
        raise self.failureException(self._formatMessage(msg, standard))

    def assertTrue(self, expr: object, msg: object = None) -> None:
        if not expr:
            self._reject(msg, "{} is not true", expr)

    def assertFalse(self, expr: object, msg: object = None) -> None:
        if expr:
            self._reject(msg, "{} is not false", expr)

    def assertEqual(self, first: Any, second: Any, msg: object = None) -> None:
        special = self._type_equality_funcs.get(type(first)) if type(first) is type(second) else None
        if special is not None:
            (getattr(self, special) if isinstance(special, str) else special)(first, second, msg=msg)
        elif not first == second:
            self._reject(msg, unequal(first, second))

    def assertNotEqual(self, first: Any, second: Any, msg: object = None) -> None:
        if not first != second:
            self._reject(msg, "{} == {}", first, second)

    def assertAlmostEqual(
        self, first: Any, second: Any, places: int | None = None, msg: object = None, delta: Any = None
    ) -> None:
        if first == second:
            return
        close, tolerance, difference = _closeness(first, second, places, delta)
        if not close:
            self._reject(
                msg, f"{safe_repr(first)} != {safe_repr(second)} {tolerance} ({safe_repr(difference)} difference)"
            )

    def assertNotAlmostEqual(
        self, first: Any, second: Any, places: int | None = None, msg: object = None, delta: Any = None
    ) -> None:
        close, tolerance, difference = _closeness(first, second, places, delta)
        if close or first == second:
            detail = "" if delta is None else f" ({safe_repr(difference)} difference)"
            self._reject(msg, f"{safe_repr(first)} == {safe_repr(second)} {tolerance}{detail}")

    def assertIs(self, expr1: object, expr2: object, msg: object = None) -> None:
        if expr1 is not expr2:
            self._reject(msg, "{} is not {}", expr1, expr2)

    def assertIsNot(self, expr1: object, expr2: object, msg: object = None) -> None:
        if expr1 is expr2:
            self._reject(msg, "unexpectedly identical: {}", expr1)

    def assertIsNone(self, obj: object, msg: object = None) -> None:
        if obj is not None:
            self._reject(msg, "{} is not None", obj)

    def assertIsNotNone(self, obj: object, msg: object = None) -> None:
        if obj is None:
            self._reject(msg, "unexpectedly None")

    def assertIn(self, member: object, container: Any, msg: object = None) -> None:
        if member not in container:
            self._reject(msg, "{} not found in {}", member, container)

    def assertNotIn(self, member: object, container: Any, msg: object = None) -> None:
        if member in container:
            self._reject(msg, "{} unexpectedly found in {}", member, container)

    def assertIsInstance(self, obj: object, cls: Any, msg: object = None) -> None:
        if not isinstance(obj, cls):
            self._reject(msg, "{} is not an instance of {}", obj, cls)

    def assertNotIsInstance(self, obj: object, cls: Any, msg: object = None) -> None:
        if isinstance(obj, cls):
            self._reject(msg, "{} is an instance of {}", obj, cls)

    def assertLess(self, a: Any, b: Any, msg: object = None) -> None:
        if not a < b:
            self._reject(msg, "{} not less than {}", a, b)

    def assertLessEqual(self, a: Any, b: Any, msg: object = None) -> None:
        if not a <= b:
            self._reject(msg, "{} not less than or equal to {}", a, b)

    def assertGreater(self, a: Any, b: Any, msg: object = None) -> None:
        if not a > b:
            self._reject(msg, "{} not greater than {}", a, b)

    def assertGreaterEqual(self, a: Any, b: Any, msg: object = None) -> None:
        if not a >= b:
            self._reject(msg, "{} not greater than or equal to {}", a, b)

    def assertSequenceEqual(self, seq1: Any, seq2: Any, msg: object = None, seq_type: type | None = None) -> None:
        kind = "sequence" if seq_type is None else seq_type.__name__
        for which, sequence in (("First", seq1), ("Second", seq2)):
            if seq_type is not None and not isinstance(sequence, seq_type):
                raise self.failureException(f"{which} sequence is not a {kind}: {safe_repr(sequence)}")
        if (difference := _sequence_difference(seq1, seq2, kind, seq_type is not None)) is not None:
            self._reject(msg, self._truncateMessage(difference, _pretty_diff(seq1, seq2)))

    def assertListEqual(self, list1: list, list2: list, msg: object = None) -> None:
        self.assertSequenceEqual(list1, list2, msg, list)

    def assertTupleEqual(self, tuple1: tuple, tuple2: tuple, msg: object = None) -> None:
        self.assertSequenceEqual(tuple1, tuple2, msg, tuple)

    def assertSetEqual(self, set1: Any, set2: Any, msg: object = None) -> None:
        lines = []
        for which, other, these, those in (("first", "second", set1, set2), ("second", "first", set2, set1)):
            try:
                extra = these.difference(those)
            except TypeError as error:
                self.fail(f"invalid type when attempting set difference: {error}")
            except AttributeError as error:
                self.fail(f"{which} argument does not support set difference: {error}")
            if extra:
                lines += f"Items in the {which} set but not the {other}:", *map(repr, extra)
        if lines:
            self._reject(msg, "\n".join(lines))

    def assertDictEqual(self, d1: dict, d2: dict, msg: object = None) -> None:
        self.assertIsInstance(d1, dict, "First argument is not a dictionary")
        self.assertIsInstance(d2, dict, "Second argument is not a dictionary")
        if d1 != d2:
            self._reject(msg, self._truncateMessage(unequal(d1, d2), _pretty_diff(d1, d2)))

    def assertMultiLineEqual(self, first: str, second: str, msg: object = None) -> None:
        self.assertIsInstance(first, str, "First argument is not a string")
        self.assertIsInstance(second, str, "Second argument is not a string")
        if first == second:
            return
        summary = unequal(first, second)
        if max(len(first), len(second)) > self._diffThreshold:
            self._reject(msg, summary)
        ending = "\n" if any([text and not text.endswith("\n") for text in (first, second)]) else ""
        lines = [(text and text + ending).splitlines(True) for text in (first, second)]
        self._reject(msg, self._truncateMessage(summary, "\n" + "".join(_line_diff(*lines))))

    def assertCountEqual(self, first: Iterable, second: Iterable, msg: object = None) -> None:
        rows = _tallies(list(first), list(second))
        if lines := [
            f"First has {mine}, Second has {theirs}:  {item!r}" for item, mine, theirs in rows if mine != theirs
        ]:
            self._reject(msg, self._truncateMessage("Element counts were not equal:\n", "\n".join(lines)))

    def assertRegex(self, text: Any, expected_regex: Any, msg: object = None) -> None:
        assert expected_regex, "expected_regex must not be empty."
        regex = _compiled(expected_regex)
        if not regex.search(text):
            self._reject(msg, "Regex didn't match: {} not found in {}", regex.pattern, text)

    def assertNotRegex(self, text: Any, unexpected_regex: Any, msg: object = None) -> None:
        regex = _compiled(unexpected_regex)
        if found := regex.search(text):
            self._reject(msg, "Regex matched: {} matches {} in {}", found[0], regex.pattern, text)

    def assertRaises(self, expected_exception: Any, *args: Any, **kwargs: Any) -> Any:
        return ExpectRaises(self, expected_exception, None).apply("assertRaises", args, kwargs)

    def assertRaisesRegex(self, expected_exception: Any, expected_regex: Any, *args: Any, **kwargs: Any) -> Any:
        return ExpectRaises(self, expected_exception, _compiled(expected_regex)).apply(
            "assertRaisesRegex", args, kwargs
        )

    def assertWarns(self, expected_warning: Any, *args: Any, **kwargs: Any) -> Any:
        return ExpectWarns(self, expected_warning, None).apply("assertWarns", args, kwargs)

    def assertWarnsRegex(self, expected_warning: Any, expected_regex: Any, *args: Any, **kwargs: Any) -> Any:
        return ExpectWarns(self, expected_warning, _compiled(expected_regex)).apply("assertWarnsRegex", args, kwargs)

    def assertLogs(self, logger: Any = None, level: int | str | None = None) -> ExpectLogs:
        return ExpectLogs(self, logger, level, True)

    def assertNoLogs(self, logger: Any = None, level: int | str | None = None) -> ExpectLogs:
        return ExpectLogs(self, logger, level, False)
