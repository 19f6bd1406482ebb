import calendar
from datetime import date, datetime, time, timedelta, timezone

born, today = date(2000, 2, 29), date.fromisoformat("2024-12-25")
print(today - born, (today - born).days, born + timedelta(weeks=52), repr(born), born.weekday(), today.isocalendar())
print(today.strftime("%A %d %B %Y, day %j"), f"{born:%d/%m/%y}", today.ctime(), sorted([today, born]))
start = datetime.strptime("03 Mar 2021 4:05 PM", "%d %b %Y %I:%M %p")
end = datetime.combine(today, time(9, 30, 15, 500))
print(start, repr(end), end - start, repr(start - end), (end - start) / timedelta(hours=1), end.isoformat(timespec="minutes"))
tokyo = start.replace(tzinfo=timezone.utc).astimezone(timezone(timedelta(hours=9), "JST"))
print(tokyo, repr(tokyo), tokyo.timestamp(), tokyo.strftime("%H:%M %Z %z"))
print(timedelta(hours=1.5) * 3, divmod(timedelta(minutes=200), timedelta(hours=1)), timedelta(seconds=-1))
for attempt in (
    lambda: date(2023, 2, 29), lambda: date(2023, 13, 1), lambda: date("2023", 1, 1), lambda: date(2023, 1), lambda: time(24),
    lambda: born + 1, lambda: born < start, lambda: tokyo < start, lambda: setattr(born, "year", 1), lambda: born.hour,
    lambda: datetime.strptime("31-12", "%Y-%m"), lambda: datetime.datetime, lambda: len(born),
    lambda: timedelta(months=1), lambda: date(2023, 1, 1, 12), lambda: __import__("datetime")(2023, 1, 1),
):
    try:
        attempt()
    except Exception as error:
        print(type(error).__name__, error)
print(calendar.month(2024, 2), calendar.monthrange(2023, 2), calendar.isleap(1900), list(calendar.day_abbr))
