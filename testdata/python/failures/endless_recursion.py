def countdown(n):
    if n == 0:
        return
    countdown(n - 2)


countdown(5)
