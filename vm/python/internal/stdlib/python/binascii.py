"""Bytes as hexadecimal or base-64 text."""

from __future__ import annotations

_BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"


class Error(ValueError):
    """The text is not in the encoding."""


def _binary(data: bytes) -> bytes:
    return bytes(b"".replace(b"", data))  # raises the usual TypeError for anything but bytes


def _ascii(text: str | bytes) -> bytes:
    if not isinstance(text, str):
        return _binary(text)
    if not text.isascii():
        raise ValueError("string argument should contain only ASCII characters")
    return text.encode()


def _spell(data: bytes, alphabet: bytes, group: int) -> bytes:
    """Write bits with an alphabet whose size is a power of two, padded to whole groups of letters."""
    width = len(alphabet).bit_length() - 1
    letters, held, count = bytearray(), 0, 0
    for byte in _binary(data):
        held, count = (held << 8 | byte) & 0xFFFF, count + 8
        while count >= width:
            count -= width
            letters.append(alphabet[(held >> count) % len(alphabet)])
    if count:
        letters.append(alphabet[(held << width - count) % len(alphabet)])
    return bytes(letters) + b"=" * (-len(letters) % group)


def _unspell(letters: bytes, alphabet: bytes) -> bytes:
    width = len(alphabet).bit_length() - 1
    data, held, count = bytearray(), 0, 0
    for letter in letters:
        held, count = (held << width | alphabet.index(letter)) & 0xFFFF, count + width
        if count >= 8:
            count -= 8
            data.append(held >> count & 0xFF)
    return bytes(data)


def b2a_base64(data: bytes, /, *, newline: bool = True) -> bytes:
    """Write bytes as one line of base 64."""
    return _spell(data, _BASE64, 4) + b"\n" * bool(newline)


def a2b_base64(data: str | bytes, /, *, strict_mode: bool = False) -> bytes:
    """Read base 64, passing over other characters unless `strict_mode` is set."""
    letters, padding = bytearray(), 0
    for letter in _ascii(data):
        if letter in _BASE64:
            if strict_mode and padding:
                raise Error("Excess data after padding")
            letters.append(letter)
            padding = 0
        elif letter == ord("="):
            padding += 1
            if not strict_mode and len(letters) % 4 > 1 and padding == -len(letters) % 4:
                break
        elif strict_mode:
            raise Error("Only base64 data is allowed")
    if len(letters) % 4 == 1:
        raise Error(
            f"Invalid base64-encoded string: number of data characters ({len(letters)}) cannot be 1 more than a multiple of 4"
        )
    if padding < -len(letters) % 4:
        raise Error("Incorrect padding")
    return _unspell(letters, _BASE64)


def hexlify(data: bytes, *grouping: str | bytes | int, **named: str | bytes | int) -> bytes:
    """Write two hexadecimal digits for each byte."""
    return _binary(data).hex(*grouping, **named).encode()


def unhexlify(hexstr: str | bytes, /) -> bytes:
    """Read pairs of hexadecimal digits."""
    digits = _ascii(hexstr).lower()
    if len(digits) % 2:
        raise Error("Odd-length string")
    if digits.strip(b"0123456789abcdef"):
        raise Error("Non-hexadecimal digit found")
    return bytes.fromhex(digits.decode())


b2a_hex, a2b_hex = hexlify, unhexlify


def crc32(data: bytes, crc: int = 0, /) -> int:
    """Continue a 32-bit cyclic redundancy check."""
    crc = ~crc & 0xFFFFFFFF
    for byte in _binary(data):
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xEDB88320 * (crc & 1)
    return crc ^ 0xFFFFFFFF
