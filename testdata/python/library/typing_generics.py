from typing import *

T = TypeVar("T", bound=int)


class Box(Generic[T]):
    def __init__(self, item: T) -> None:
        self.item = item


class Pair[K, V]:
    def first(self, keys: "list[K]") -> Optional[K]: ...


@runtime_checkable
class Quacks(Protocol):
    def quack(self) -> str: ...


class Duck:
    def quack(self):
        return "quack"


class Pupil(NamedTuple):
    name: str
    age: int = 7

    def older(self) -> "Pupil":
        return self._replace(age=self.age + 1)


class Film(TypedDict, total=False):
    title: Required[str]
    year: int


type Grid[X] = list[list[X]]
print(List[int], Dict[str, List[T]][bool], Optional[str], Union[int, str, int], Tuple[int, ...], Callable[[int], None], Any, Literal["a"])
print(Box[int], Box[int](3).item, Pair[int, str], Pair.__type_params__, Grid[int], Grid.__value__, T, int | T)
print(isinstance(Duck(), Quacks), isinstance(3, Quacks), isinstance([], List), isinstance(None, Optional[int]))
print(Pupil("Al").older(), Film(title="Up"), Film.__required_keys__, get_type_hints(Pupil.older), get_args(Dict[str, int]), get_origin(Iterable[int]))
for attempt in (lambda: isinstance([], List[int]), lambda: List(), lambda: Dict[int], lambda: Quacks()):
    try:
        attempt()
    except TypeError as error:
        print(error)
