import base64
import binascii
import hashlib
import hmac
import secrets
import struct
import uuid

for name in "md5", "sha1", "sha224", "sha256", "sha384", "sha512", "sha3_256":
    running = getattr(hashlib, name)(b"ab")
    twin = running.copy()
    running.update(bytearray(b"c") * 200)
    print(running.name, running.digest_size, running.block_size, running.hexdigest(), twin.digest()[:4])
for size in range(7):
    data = bytes(range(249, 249 + size))
    coded = base64.b64encode(data), base64.urlsafe_b64encode(data), base64.b32encode(data), base64.b16encode(data)
    readers = base64.b64decode, base64.urlsafe_b64decode, base64.b32decode, base64.b16decode
    print(coded, [read(text) == data for read, text in zip(readers, coded)])
for text in """
hashlib.sha256("text")
hashlib.md5(3)
hashlib.new("SHA1", b"x").hexdigest()
hashlib.new("odd")
hashlib.pbkdf2_hmac("sha1", b"word", b"salt", 3, 25).hex()
hmac.new(b"k" * 99, b"message", hashlib.sha256).hexdigest()
base64.b64encode("text")
base64.b64decode("YQ")
base64.b64decode("Y")
base64.b64decode("Y Q=\\n=")
base64.b64decode("Y Q==", validate=True)
base64.b32decode("me======")
base64.encodebytes(b"x" * 60)
binascii.hexlify(b"abc", "-"), binascii.crc32(b"abc")
binascii.unhexlify("4g")
struct.pack(">hI?3sx", -2, 7, 5, b"abcd"), struct.pack("bqf", 1, 2, 0.1), struct.calcsize("=bl 2d")
struct.unpack("!fdc2B", struct.pack("!fdc2B", 0.1, 0.1, b"z", 1, 255))
list(struct.iter_unpack("<H", b"abcd")), struct.unpack_from("b", b"a\\xff", -1)
struct.pack("b", 200)
struct.pack(">H", -1)
struct.pack("i", 1.5)
struct.pack("ii", 1)
struct.pack("z")
struct.unpack("i", b"a")
struct.unpack_from("i", b"abcde", 2)
len(secrets.token_hex(4)), len(secrets.token_urlsafe()), secrets.randbelow(1), secrets.choice("a")
uuid.uuid5(uuid.NAMESPACE_DNS, "example.org"), uuid.uuid3(uuid.NAMESPACE_URL, "x").hex, uuid.uuid4().version
uuid.UUID("12")
""".strip().splitlines():
    try:
        print(text, "->", eval(text))
    except Exception as e:
        print(text, "->", type(e).__name__, e)
