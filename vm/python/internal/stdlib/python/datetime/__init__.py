"""Dates, times, and the spans between them."""

from _classes import make_builtin
from datetime._clock import UTC, time, timezone, tzinfo
from datetime._date import MAXYEAR, MINYEAR, date
from datetime._moment import datetime
from datetime._span import timedelta

__all__ = ["date", "datetime", "time", "timedelta", "timezone", "tzinfo", "MINYEAR", "MAXYEAR", "UTC"]

for _class in date, datetime, time, timedelta, timezone, tzinfo:
    make_builtin(_class)
