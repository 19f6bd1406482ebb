"""Identifiers of 128 bits, random or made from a name."""

from __future__ import annotations

import functools
import os

RFC_4122 = "specified in RFC 4122"
_VARIANTS = (
    *["reserved for NCS compatibility"] * 4, RFC_4122, RFC_4122, "reserved for Microsoft compatibility",
    "reserved for future definition",
)
_Integer = int


@functools.total_ordering
class UUID:
    """An identifier, given as 32 hexadecimal digits, 16 bytes or a number."""

    def __init__(
        self, hex: str | None = None, bytes: bytes | None = None, *, int: int | None = None, version: int | None = None
    ) -> None:
        if (hex, bytes, int).count(None) != 2:
            raise TypeError("one of the hex, bytes, bytes_le, fields, or int arguments must be given")
        if hex is not None:
            digits = hex.removeprefix("urn:uuid:").strip("{}").replace("-", "")
            if len(digits) != 32:
                raise ValueError("badly formed hexadecimal UUID string")
            int = _Integer(digits, 16)
        elif bytes is not None:
            if len(bytes) != 16:
                raise ValueError("bytes is not a 16-char string")
            int = _Integer.from_bytes(bytes)
        if int >> 128:
            raise ValueError("int is out of range (need a 128-bit value)")
        vars(self)["int"] = int if version is None else int & ~(15 << 76 | 3 << 62) | version << 76 | 2 << 62

    hex = property(lambda self: f"{self.int:032x}")
    bytes = property(lambda self: self.int.to_bytes(16))
    urn = property(lambda self: f"urn:uuid:{self}")
    variant = property(lambda self: _VARIANTS[self.int >> 61 & 7])
    version = property(lambda self: self.int >> 76 & 15 if self.variant == RFC_4122 else None)

    def __setattr__(self, name: str, value: object) -> None:
        raise TypeError("UUID objects are immutable")

    def __eq__(self, other: object) -> bool:
        return self.int == other.int if isinstance(other, UUID) else NotImplemented

    def __lt__(self, other: object) -> bool:
        return self.int < other.int if isinstance(other, UUID) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.int)

    def __int__(self) -> int:
        return self.int

    def __str__(self) -> str:
        return f"{self.hex[:8]}-{self.bytes[4:10].hex('-', 2)}-{self.hex[20:]}"

    def __repr__(self) -> str:
        return f"{type(self).__name__}('{self}')"


NAMESPACE_DNS, NAMESPACE_URL, NAMESPACE_OID, NAMESPACE_X500 = [
    UUID(f"6ba7b81{digit}-9dad-11d1-80b4-00c04fd430c8") for digit in "0124"
]


def _of_name(namespace: UUID, name: str | bytes, algorithm: str, version: int) -> UUID:
    import hashlib

    data = namespace.bytes + (name.encode() if isinstance(name, str) else name)
    return UUID(bytes=hashlib.new(algorithm, data).digest()[:16], version=version)


def uuid3(namespace: UUID, name: str | bytes) -> UUID:
    """Make an identifier from the MD5 of a name."""
    return _of_name(namespace, name, "md5", 3)


def uuid4() -> UUID:
    """Make a random identifier."""
    return UUID(bytes=os.urandom(16), version=4)


def uuid5(namespace: UUID, name: str | bytes) -> UUID:
    """Make an identifier from the SHA-1 of a name."""
    return _of_name(namespace, name, "sha1", 5)
