"""Bytes as text in base 16, 32 or 64."""

from __future__ import annotations

import binascii

_BASE32 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"


def b64encode(s: bytes, altchars: bytes | None = None) -> bytes:
    """Write base 64, with `altchars` in place of + and /."""
    return binascii.b2a_base64(s, newline=False).translate(bytes.maketrans(b"+/", altchars or b"+/"))


def b64decode(s: str | bytes, altchars: str | bytes | None = None, validate: bool = False) -> bytes:
    """Read base 64."""
    usual = bytes.maketrans(binascii._ascii(altchars or b"+/"), b"+/")
    return binascii.a2b_base64(binascii._ascii(s).translate(usual), strict_mode=validate)


standard_b64encode, standard_b64decode = b64encode, b64decode


def urlsafe_b64encode(s: bytes) -> bytes:
    """Write base 64 with - and _."""
    return b64encode(s, b"-_")


def urlsafe_b64decode(s: str | bytes) -> bytes:
    """Read base 64 with - and _."""
    return b64decode(s, b"-_")


def encodebytes(s: bytes) -> bytes:
    """Write base 64 in lines of 76 letters."""
    return b"".join([binascii.b2a_base64(s[start : start + 57]) for start in range(0, len(s), 57)])


def decodebytes(s: bytes) -> bytes:
    """Read lines of base 64."""
    return binascii.a2b_base64(s)


def b32encode(s: bytes) -> bytes:
    """Write base 32."""
    return binascii._spell(s, _BASE32, 8)


def b32decode(s: str | bytes, casefold: bool = False) -> bytes:
    """Read base 32."""
    text = binascii._ascii(s)
    letters = (text.upper() if casefold else text).rstrip(b"=")
    if len(text) % 8 == 0 and letters.strip(_BASE32):
        raise binascii.Error("Non-base32 digit found")
    if len(text) % 8 or len(text) - len(letters) not in (0, 1, 3, 4, 6):
        raise binascii.Error("Incorrect padding")
    return binascii._unspell(letters, _BASE32)


def b16encode(s: bytes) -> bytes:
    """Write hexadecimal digits in capitals."""
    return binascii.hexlify(s).upper()


def b16decode(s: str | bytes, casefold: bool = False) -> bytes:
    """Read hexadecimal digits."""
    text = binascii._ascii(s)
    if (text.upper() if casefold else text).strip(b"0123456789ABCDEF"):
        raise binascii.Error("Non-base16 digit found")
    return binascii.unhexlify(text)
