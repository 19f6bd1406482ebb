"""Random choices and tokens that no seed repeats."""

from __future__ import annotations

from random import SystemRandom

from hmac import compare_digest as compare_digest

DEFAULT_ENTROPY = 32
_source = SystemRandom()
choice, randbits = _source.choice, _source.getrandbits


def randbelow(exclusive_upper_bound: int) -> int:
    """Pick from `range(exclusive_upper_bound)`."""
    if exclusive_upper_bound <= 0:
        raise ValueError("Upper bound must be positive.")
    return _source.randrange(exclusive_upper_bound)


def token_bytes(nbytes: int | None = None) -> bytes:
    """Give some random bytes."""
    return _source.randbytes(DEFAULT_ENTROPY if nbytes is None else nbytes)


def token_hex(nbytes: int | None = None) -> str:
    """Give some random bytes as hexadecimal digits."""
    return token_bytes(nbytes).hex()


def token_urlsafe(nbytes: int | None = None) -> str:
    """Give some random bytes as text that can stand in an address."""
    import base64

    return base64.urlsafe_b64encode(token_bytes(nbytes)).decode().rstrip("=")
