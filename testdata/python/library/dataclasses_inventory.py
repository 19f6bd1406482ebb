from dataclasses import KW_ONLY, InitVar, asdict, astuple, dataclass, field, fields, replace
from typing import ClassVar


@dataclass(order=True)
class Item:
    price: float
    name: str = field(compare=False)
    tags: list[str] = field(default_factory=list, repr=False)
    made: ClassVar[int] = 0
    discount: InitVar[float] = 0

    def __post_init__(self, discount):
        self.price -= discount
        Item.made += 1


@dataclass(frozen=True, slots=True)
class Order:
    item: Item
    _: KW_ONLY
    count: int = 1


pen, ink = Item(2.5, "pen"), Item(9, "ink", ["blue"], 1)
order = Order(ink, count=2)
print(sorted([ink, pen]), pen == Item(2.5, "other"), Item.made, [each.name for each in fields(Item)])
print(order, asdict(order), astuple(order), replace(order, count=3), Item.__doc__, Order.__slots__)
match order:
    case Order(Item(price, name)):
        print(price, name)


def mutable_default():
    @dataclass
    class Bag:
        things: list = []


def wrong_order():
    @dataclass
    class Pair:
        left: int = 0
        right: int


for attempt in (lambda: setattr(order, "count", 5), lambda: Item(), lambda: {pen}, lambda: pen < 3, mutable_default, wrong_order):
    try:
        attempt()
    except Exception as error:
        print(type(error).__name__, error)
