"""Reads and writes comma-separated values."""

from __future__ import annotations

import _csv
from _csv import (
    QUOTE_ALL, QUOTE_MINIMAL, QUOTE_NONE, QUOTE_NONNUMERIC, QUOTE_NOTNULL, QUOTE_STRINGS, Error,
    field_size_limit, get_dialect, list_dialects, reader, register_dialect, unregister_dialect, writer,
)
from _lazy import load_on_demand

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from typing import Any, Self

__version__ = "1.0"
__all__ = [
    "QUOTE_MINIMAL", "QUOTE_ALL", "QUOTE_NONNUMERIC", "QUOTE_NONE", "QUOTE_STRINGS", "QUOTE_NOTNULL", "Error",
    "Dialect", "excel", "excel_tab", "field_size_limit", "reader", "writer", "register_dialect", "get_dialect",
    "list_dialects", "Sniffer", "unregister_dialect", "DictReader", "DictWriter", "unix_dialect",
]

load_on_demand(globals(), {"_sniffer": "Sniffer"})


class Dialect:
    """The base of classes whose attributes describe a format."""

    delimiter = quotechar = escapechar = doublequote = skipinitialspace = lineterminator = quoting = None

    def __init__(self) -> None:
        try:
            _csv.Dialect(self)
        except TypeError as fault:
            raise Error(str(fault)) from None


class excel(Dialect):
    delimiter, quotechar, lineterminator = ",", '"', "\r\n"
    doublequote, skipinitialspace, quoting = True, False, QUOTE_MINIMAL


class excel_tab(excel):
    delimiter = "\t"


class unix_dialect(Dialect):
    delimiter, quotechar, lineterminator = ",", '"', "\n"
    doublequote, skipinitialspace, quoting = True, False, QUOTE_ALL


register_dialect("excel", excel)
register_dialect("excel-tab", excel_tab)
register_dialect("unix", unix_dialect)


def _reusable(names: Any) -> Any:
    return list(names) if names is not None and iter(names) is names else names


class DictReader:
    """Gives each row as a dict whose keys are `fieldnames`, or else the first row."""

    __class_getitem__ = classmethod(type(list[int]))

    def __init__(
        self, f: Iterable[str], fieldnames: Iterable | None = None, restkey: Any = None, restval: Any = None,
        dialect: Any = "excel", *args: Any, **kwds: Any,
    ) -> None:
        self._fieldnames = _reusable(fieldnames)
        self.restkey, self.restval, self.dialect, self.line_num = restkey, restval, dialect, 0
        self.reader = reader(f, dialect, *args, **kwds)

    @property
    def fieldnames(self) -> Any:
        if self._fieldnames is None:
            self._fieldnames = next(self.reader, None)
        self.line_num = self.reader.line_num
        return self._fieldnames

    @fieldnames.setter
    def fieldnames(self, value: Any) -> None:
        self._fieldnames = value

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> dict:
        names = self.fieldnames
        while not (fields := next(self.reader)):
            pass
        self.line_num = self.reader.line_num
        record = dict(zip(names, fields))
        if len(fields) > len(names):
            record[self.restkey] = fields[len(names) :]
        elif len(fields) < len(names):
            record.update(dict.fromkeys(names[len(fields) :], self.restval))
        return record


class DictWriter:
    """Writes dicts as rows, in the order of `fieldnames`."""

    __class_getitem__ = classmethod(type(list[int]))

    def __init__(
        self, f: Any, fieldnames: Iterable, restval: Any = "", extrasaction: str = "raise",
        dialect: Any = "excel", *args: Any, **kwds: Any,
    ) -> None:
        self.fieldnames, self.restval, self.extrasaction = _reusable(fieldnames), restval, extrasaction.lower()
        if self.extrasaction not in ("raise", "ignore"):
            raise ValueError(f"extrasaction ({self.extrasaction}) must be 'raise' or 'ignore'")
        self.writer = writer(f, dialect, *args, **kwds)

    def _fields(self, record: Mapping) -> list:
        if self.extrasaction == "raise" and (extras := record.keys() - self.fieldnames):
            raise ValueError(f"dict contains fields not in fieldnames: {', '.join(map(repr, extras))}")
        return [record.get(name, self.restval) for name in self.fieldnames]

    def writeheader(self) -> Any:
        return self.writerow({name: name for name in self.fieldnames})

    def writerow(self, rowdict: Mapping) -> Any:
        return self.writer.writerow(self._fields(rowdict))

    def writerows(self, rowdicts: Iterable[Mapping]) -> None:
        self.writer.writerows(map(self._fields, rowdicts))
