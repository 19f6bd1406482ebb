"""MD5, SHA-1, SHA-2 and SHA-3."""

from __future__ import annotations

from _digest import feed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import BinaryIO

algorithms_guaranteed = set("md5 sha1 sha224 sha256 sha384 sha512 sha3_224 sha3_256 sha3_384 sha3_512".split())
algorithms_available = set(algorithms_guaranteed)


class HASH:
    """A digest of all the bytes that it has been given."""

    __module__ = "_hashlib"

    def __init__(self, name: str, state: bytes, data: bytes) -> None:
        self.name, self._state = name, state
        self.update(data)
        self.digest_size = len(self._digest)

    def update(self, data: bytes, /) -> None:
        self._state, self._digest, self.block_size = feed(self.name, self._state, data)

    def digest(self) -> bytes:
        return self._digest

    def hexdigest(self) -> str:
        return self._digest.hex()

    def copy(self) -> HASH:
        return HASH(self.name, self._state, b"")

    def __repr__(self) -> str:
        return f"<{self.name} _hashlib.HASH object @ {id(self):#x}>"


def new(name: str, data: bytes = b"", *, usedforsecurity: bool = True) -> HASH:
    """Start the hash that has this name."""
    if name.lower().startswith(("blake2", "shake_")):
        raise NotImplementedError(f"notional does not support the hash {name} (CPython does)")
    return HASH(name.lower().replace("3-", "3_").replace("-", ""), b"", data)


def _constructor(name: str) -> Callable[..., HASH]:
    def construct(string: bytes = b"", *, usedforsecurity: bool = True) -> HASH:
        return HASH(name, b"", string)

    construct.__name__ = construct.__qualname__ = f"openssl_{name}"
    return construct


globals().update({name: _constructor(name) for name in sorted(algorithms_guaranteed)})


def file_digest(fileobj: BinaryIO, digest: str | Callable[[], HASH], /) -> HASH:
    """Hash what is left of a binary file."""
    result = new(digest) if isinstance(digest, str) else digest()
    result.update(fileobj.read())
    return result


def pbkdf2_hmac(hash_name: str, password: bytes, salt: bytes, iterations: int, dklen: int | None = None) -> bytes:
    """Stretch a password into a key."""
    import hmac

    keyed, key = hmac.new(password, digestmod=hash_name), b""
    size = keyed.digest_size
    if iterations < 1:
        raise ValueError("iteration value must be greater than 0.")
    if (dklen := size if dklen is None else dklen) < 1:
        raise ValueError("key length must be greater than 0.")
    name, inner, outer = keyed._inner.name, keyed._inner._state, keyed._outer._state
    while len(key) < dklen:
        link, block = salt + (len(key) // size + 1).to_bytes(4), 0
        for _ in range(iterations):
            link = feed(name, outer, feed(name, inner, link)[1])[1]
            block ^= int.from_bytes(link)
        key += block.to_bytes(size)
    return key[:dklen]
