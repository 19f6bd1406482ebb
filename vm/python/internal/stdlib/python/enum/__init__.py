"""Classes whose instances are a fixed set of named constants."""

from _lazy import load_on_demand
from enum._body import EnumDict, auto, member, nonmember, property
from enum._core import Enum, EnumType, IntEnum, ReprEnum, StrEnum, unique

EnumMeta = EnumType
DynamicClassAttribute = property.__base__

__all__ = [
    "EnumType", "EnumMeta", "EnumDict", "Enum", "IntEnum", "StrEnum", "Flag", "IntFlag", "ReprEnum", "auto", "unique",
    "property", "verify", "member", "nonmember", "FlagBoundary", "STRICT", "CONFORM", "EJECT", "KEEP",
    "global_flag_repr", "global_enum_repr", "global_str", "global_enum", "EnumCheck", "CONTINUOUS", "NAMED_FLAGS",
    "UNIQUE", "pickle_by_global_name", "pickle_by_enum_name",
]

load_on_demand(globals(), {
    "_flag": "Flag IntFlag FlagBoundary STRICT CONFORM EJECT KEEP bin show_flag_values _iter_bits_lsb",
    "_extras": "EnumCheck CONTINUOUS NAMED_FLAGS UNIQUE verify global_enum global_enum_repr global_flag_repr "
               "global_str pickle_by_enum_name pickle_by_global_name",
})
