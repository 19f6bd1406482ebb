"""Digests that depend on a key."""

from __future__ import annotations

import hashlib

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class HMAC:
    """The keyed digest of all the bytes that it has been given."""

    def __init__(self, key: bytes, msg: bytes | None = None, digestmod: Any = "") -> None:
        if not isinstance(key, (bytes, bytearray)):
            raise TypeError(f"key: expected bytes or bytearray, but got {type(key).__name__!r}")
        if not digestmod:
            raise TypeError("Missing required argument 'digestmod'.")
        start = digestmod if callable(digestmod) else lambda data: hashlib.new(digestmod, data)
        hashed = start(key)
        self.name, self.digest_size, self.block_size = f"hmac-{hashed.name}", hashed.digest_size, hashed.block_size
        block = (key if len(key) <= self.block_size else hashed.digest()).ljust(self.block_size, b"\0")
        self._inner, self._outer = [start(bytes([byte ^ mask for byte in block])) for mask in b"6\\"]
        if msg is not None:
            self.update(msg)

    def update(self, msg: bytes) -> None:
        self._inner.update(msg)

    def copy(self) -> HMAC:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _inner=self._inner.copy())
        return twin

    def digest(self) -> bytes:
        whole = self._outer.copy()
        whole.update(self._inner.digest())
        return whole.digest()

    def hexdigest(self) -> str:
        return self.digest().hex()


new = HMAC


def digest(key: bytes, msg: bytes, digest: Any) -> bytes:
    """Give the keyed digest of one message."""
    return HMAC(key, msg, digest).digest()


def compare_digest(a: str | bytes, b: str | bytes, /) -> bool:
    """Say whether two digests are equal. Unlike CPython's, it does not take constant time."""
    if isinstance(a, str) != isinstance(b, str):
        raise TypeError("a bytes-like object is required, not 'str'")
    return a == b
