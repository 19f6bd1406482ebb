from enum import Enum, Flag, auto

class Lamp(Flag):
    RED = auto()
    AMBER = auto()
    GREEN = auto()

class Phase(Enum):
    STOP = Lamp.RED, 30
    READY = Lamp.RED | Lamp.AMBER, 2
    GO = Lamp.GREEN, 25

    def __init__(self, lamps, seconds):
        self.lamps, self.seconds = lamps, seconds

    def following(self):
        order = list(Phase)
        return order[(order.index(self) + 1) % len(order)]

phase = Phase["GO"]
for _ in range(4):
    print(phase, repr(phase.lamps), ~phase.lamps, Lamp.RED in phase.lamps, phase.seconds)
    phase = phase.following()
