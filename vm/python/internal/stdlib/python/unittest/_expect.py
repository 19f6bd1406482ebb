"""The context managers behind assertRaises, assertWarns and assertLogs."""

from __future__ import annotations

import warnings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn, Self

__unittest = True


def _all_descend(expected: Any, base: type) -> bool:
    if isinstance(expected, tuple):
        return all([_all_descend(each, base) for each in expected])
    return isinstance(expected, type) and issubclass(expected, base)


class _Expectation:
    __class_getitem__ = classmethod(type(list[int]))
    _base: type
    _description: str

    def __init__(self, test_case: Any, expected: Any, expected_regex: Any) -> None:
        self.test_case, self.expected, self.expected_regex = test_case, expected, expected_regex
        self.msg = self.obj_name = None

    def apply(self, method: str, args: tuple, kwargs: dict) -> Self | None:
        """Check a call at once or, if none is given, become a context manager."""
        if not _all_descend(self.expected, self._base):
            raise TypeError(f"{method}() arg 1 must be {self._description}")
        if not args:
            self.msg = kwargs.pop("msg", None)
            for name in kwargs:
                raise TypeError(f"{name!r} is an invalid keyword argument for this function")
            return self
        self.obj_name = getattr(args[0], "__name__", None) or str(args[0])
        with self:
            args[0](*args[1:], **kwargs)
        return None

    def _missed(self, verb: str) -> NoReturn:
        culprit = f" by {self.obj_name}" if self.obj_name else ""
        self.test_case._reject(self.msg, f"{getattr(self.expected, '__name__', self.expected)} not {verb}{culprit}")

    def _fits(self, happened: BaseException) -> bool:
        return self.expected_regex is None or self.expected_regex.search(str(happened)) is not None

    def _mismatched(self, happened: BaseException) -> NoReturn:
        self.test_case._reject(self.msg, f'"{self.expected_regex.pattern}" does not match "{happened}"')


class ExpectRaises(_Expectation):
    _base = BaseException
    _description = "an exception type or tuple of exception types"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: Any, tb: Any) -> bool:
        if kind is None:
            self._missed("raised")
        if not issubclass(kind, self.expected):
            return False
        self.exception = error.with_traceback(None)
        if not self._fits(error):
            self._mismatched(error)
        return True


class ExpectWarns(_Expectation):
    _base = Warning
    _description = "a warning type or tuple of warning types"

    def __enter__(self) -> Self:
        self._catcher = warnings.catch_warnings(record=True, action="always", category=self.expected)
        self.warnings = self._catcher.__enter__()
        return self

    def __exit__(self, kind: type | None, error: Any, tb: Any) -> None:
        self._catcher.__exit__(kind, error, tb)
        if kind is not None:
            return
        candidates = [caught for caught in self.warnings if isinstance(caught.message, self.expected)]
        for caught in candidates:
            if self._fits(caught.message):
                self.warning, self.filename, self.lineno = caught.message, caught.filename, caught.lineno
                return
        self._mismatched(candidates[0].message) if candidates else self._missed("triggered")


class ExpectLogs:
    def __init__(self, test_case: Any, logger: Any, level: int | str | None, wanted: bool) -> None:
        import logging

        self._test_case, self._wanted = test_case, wanted
        self._logger = logger if isinstance(logger, logging.Logger) else logging.getLogger(logger)
        self._handler = logging.Handler(level or logging.INFO)
        self._handler.setFormatter(logging.Formatter(logging.BASIC_FORMAT))
        self._handler.emit = self._keep
        self._level_name = logging.getLevelName(self._handler.level)
        self.records, self.output = [], []

    def _keep(self, record: Any) -> None:
        self.records.append(record)
        self.output.append(self._handler.format(record))

    def __enter__(self) -> Self | None:
        logger = self._logger
        self._saved = logger.handlers, logger.level, logger.propagate
        logger.handlers, logger.level, logger.propagate = [self._handler], self._handler.level, False
        return self if self._wanted else None

    def __exit__(self, kind: type | None, error: Any, tb: Any) -> None:
        logger = self._logger
        logger.handlers, logger.level, logger.propagate = self._saved
        if kind is None and self._wanted and not self.records:
            self._test_case.fail(f"no logs of level {self._level_name} or higher triggered on {logger.name}")
        if kind is None and not self._wanted and self.records:
            self._test_case.fail(f"Unexpected logs found: {self.output!r}")
