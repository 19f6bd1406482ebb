"""Dates, times, and the spans between them."""

from datetime._clock import UTC, time, timezone, tzinfo
from datetime._date import MAXYEAR, MINYEAR, date
from datetime._moment import datetime
from datetime._span import timedelta

__all__ = ["date", "datetime", "time", "timedelta", "timezone", "tzinfo", "MINYEAR", "MAXYEAR", "UTC"]
