class Minutes(int):
    def __new__(cls, hours, minutes=0):
        return super().__new__(cls, (hours * 60 + minutes) % 1440)

    def __add__(self, other):
        return Minutes(0, int(self) + other)

    def __str__(self):
        return "%02d:%02d" % divmod(self, 60)

t = Minutes(23, 30)
print(t, t + 45, 45 + t, t - 45, [t], f"{t} {t:d} {t!r}", t == 1410, {t: 1}[1410])
