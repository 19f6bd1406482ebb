from typing import NamedTuple, Protocol, runtime_checkable

@runtime_checkable
class Ranked(Protocol):
    def rank(self) -> int: ...

class Patient(NamedTuple):
    name: str
    pain: int = 0

    def rank(self) -> int:
        return -self.pain

class Waiting[T: Ranked]:
    def __init__(self, *items: T) -> None:
        self.items: list[T] = sorted(items, key=lambda item: item.rank())

room = Waiting[Patient](Patient("Al"), Patient("Di", pain=7))
print(room.items, Waiting[Patient], Waiting.__type_params__, isinstance(room.items[0], Ranked), isinstance(3, Ranked))
