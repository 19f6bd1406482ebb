"""Tuples with named fields, such as sys.version_info and time.struct_time."""


class StructSequence(tuple):
    """A subclass names its `fields`, which are the items, and any `extra` attributes."""

    def __init_subclass__(cls, module: str = "", fields: str = "", extra: str = "") -> None:
        if not fields:
            return
        cls.__module__ = module
        cls.__match_args__ = tuple(fields.split())
        cls._extra = tuple(extra.split())
        cls.n_sequence_fields = len(cls.__match_args__)
        cls.n_fields = cls.n_sequence_fields + len(cls._extra)
        cls.n_unnamed_fields = 0
        for index, name in enumerate(cls.__match_args__):
            if name not in cls._extra:
                setattr(cls, name, property(lambda self, index=index: self[index]))

    def __new__(cls, sequence: object, dict: "dict[str, object] | None" = None) -> "StructSequence":
        items = tuple(sequence)
        size = cls.n_sequence_fields
        if not size <= len(items) <= cls.n_fields:
            bound = f"at least {size}" if len(items) < size else f"at most {cls.n_fields}"
            wanted = f"an {bound}" if cls._extra else f"a {size}"
            raise TypeError(f"{cls.__module__}.{cls.__name__}() takes {wanted}-sequence ({len(items)}-sequence given)")
        self = super().__new__(cls, items[:size])
        for index, name in enumerate(cls._extra, size):
            object.__setattr__(self, name, items[index] if index < len(items) else (dict or {}).get(name))
        return self

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("readonly attribute")

    def __reduce__(self) -> "tuple[type, tuple[object, ...]]":
        return type(self), (tuple(self), {name: getattr(self, name) for name in self._extra})

    def __replace__(self, /, **changes: object) -> "StructSequence":
        items = [changes.pop(name, item) for name, item in zip(self.__match_args__, self)]
        extra = {name: changes.pop(name, getattr(self, name)) for name in self._extra}
        if changes:
            raise TypeError(f"got unexpected field name(s): {list(changes)}")
        return type(self)(items, extra)

    def __repr__(self) -> str:
        shown = ", ".join([f"{name}={item!r}" for name, item in zip(self.__match_args__, self)])
        return f"{type(self).__module__}.{type(self).__name__}({shown})"
