"""Read and write JSON."""

from __future__ import annotations

from json.decoder import JSONDecodeError, JSONDecoder
from json.encoder import JSONEncoder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO, Any

__version__ = "2.0.9"
__all__ = ["dump", "dumps", "load", "loads", "JSONDecoder", "JSONDecodeError", "JSONEncoder"]

_ENCODER_DEFAULTS = {
    "skipkeys": False, "ensure_ascii": True, "check_circular": True, "allow_nan": True,
    "indent": None, "separators": None, "default": None, "sort_keys": False,
}
_HOOKS = ("object_hook", "object_pairs_hook", "parse_float", "parse_int", "parse_constant")
_plain_encoder = JSONEncoder()
_plain_decoder = JSONDecoder()


def _encoder(cls: type[JSONEncoder] | None, options: dict[str, Any]) -> JSONEncoder:
    if cls is None and not options:
        return _plain_encoder
    return (cls or JSONEncoder)(**_ENCODER_DEFAULTS | options)


def dump(obj: Any, fp: IO[str], *, cls: type[JSONEncoder] | None = None, **options: Any) -> None:
    """Write a value to a text file. The options are those of JSONEncoder."""
    for piece in _encoder(cls, options).iterencode(obj):
        fp.write(piece)


def dumps(obj: Any, *, cls: type[JSONEncoder] | None = None, **options: Any) -> str:
    """A value as JSON text. The options are those of JSONEncoder."""
    return _encoder(cls, options).encode(obj)


def detect_encoding(b: bytes) -> str:
    """Which form of Unicode a document is in, told by its byte order mark or by where its zero bytes are."""
    for encoding in ("utf-32", "utf-16"):
        if b.startswith(("\ufeff".encode(encoding + "-le"), "\ufeff".encode(encoding + "-be"))):
            return encoding
    if b.startswith(b"\xef\xbb\xbf"):
        return "utf-8-sig"
    if len(b) < 2 or len(b) == 3 or b[0] and b[1]:
        return "utf-8"
    if b[0]:
        return "utf-32-le" if b[2:4] == b"\0\0" else "utf-16-le"
    return "utf-16-be" if b[1] else "utf-32-be"


def load(fp: IO, *, cls: type[JSONDecoder] | None = None, **options: Any) -> Any:
    """The value in a file. The options are those of JSONDecoder."""
    return loads(fp.read(), cls=cls, **options)


def loads(s: str | bytes | bytearray, *, cls: type[JSONDecoder] | None = None, **options: Any) -> Any:
    """The value of JSON text. The options are those of JSONDecoder."""
    if isinstance(s, (bytes, bytearray)):
        s = s.decode(detect_encoding(s), "surrogatepass")
    elif not isinstance(s, str):
        raise TypeError(f"the JSON object must be str, bytes or bytearray, not {s.__class__.__name__}")
    elif s.startswith("\ufeff"):
        raise JSONDecodeError("Unexpected UTF-8 BOM (decode using utf-8-sig)", s, 0)
    if cls is None and not options:
        return _plain_decoder.decode(s)
    given = {name: value for name, value in options.items() if value is not None or name not in _HOOKS}
    return (cls or JSONDecoder)(**given).decode(s)
