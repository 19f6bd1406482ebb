for seconds in [0, 59, 3600, 86399, 100000.5, -1]:
    minutes, s = divmod(seconds, 60)
    hours, m = divmod(minutes, 60)
    print(seconds, "=", hours, m, s, "=", "{:02.0f}:{:02.0f}:{:04.1f}".format(hours, m, s))
