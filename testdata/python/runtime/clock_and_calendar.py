import time

start = time.perf_counter()
time.sleep(0.01)
print(time.perf_counter() - start >= 0.01, time.time() > 1e9, isinstance(time.monotonic_ns(), int))
moment = time.gmtime(1_700_000_000)
print(moment, moment.tm_year, moment[1], len(moment), moment.tm_gmtoff, time.asctime(moment))
print(time.strftime("%Y-%m-%d %H:%M:%S | %a %A %b %B | %I %p %j %y %e %-d | %U %W %V %G %u %w | %c | %x %X %% %z %Q", moment))
print(time.strftime("%d/%m/%Y", (2024, 2, 29, 0, 0, 0, 3, 60, 0)), time.strptime("30 Nov 00", "%d %b %y")[:8])
print(time.mktime(time.localtime(86400 * 365)), time.gmtime(-1.5)[:6])
for action, argument in (time.sleep, -1), (time.sleep, "1"), (time.asctime, (1, 2)), (time.asctime, (2024, 13, 1, 0, 0, 0, 0, 1, 0)), (time.mktime, 5):
    try:
        action(argument)
    except (TypeError, ValueError) as error:
        print(error)
