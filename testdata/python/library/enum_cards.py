from enum import Enum, Flag, IntEnum, StrEnum, auto, unique


class Suit(Enum):
    HEARTS = auto()
    SPADES = auto()
    PIKES = 2

    def colour(self):
        return "red" if self is Suit.HEARTS else "black"


class Rank(IntEnum):
    JACK = 11
    QUEEN = auto()


class Planet(Enum):
    EARTH = (5.97e24, 6.37e6)

    def __init__(self, mass, radius):
        self.mass, self.radius = mass, radius


class Access(Flag):
    READ = auto()
    WRITE = auto()
    RUN = auto()


print(Suit, list(Suit), Suit.PIKES, Suit(1).name, Suit["SPADES"].colour(), dict(Suit.__members__), len(Suit), 1 in Suit)
print(Rank.QUEEN, repr(Rank.QUEEN), Rank.JACK + 1, f"{Rank.JACK:03}", Planet.EARTH.radius, list(StrEnum("Way", "UP DOWN")))
both = Access.READ | Access.WRITE
print(both, repr(~both), Access.RUN in both, list(both), Access(0))
for attempt in (lambda: Suit(9), lambda: Suit["CLUBS"], lambda: Suit.CLUBS, lambda: setattr(Suit, "HEARTS", 5), lambda: Suit.HEARTS < Suit.SPADES, lambda: unique(Suit)):
    try:
        attempt()
    except Exception as error:
        print(type(error).__name__, error)
