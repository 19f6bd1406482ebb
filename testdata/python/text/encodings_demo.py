import codecs
text = "naïve €5"
for encoding in ("utf-8", "utf-16", "cp1252", "latin-1", "ascii", "klingon"):
    try:
        print(encoding, text.encode(encoding))
    except UnicodeEncodeError as error:
        print(error, error.start, text.encode(encoding, "replace"), text.encode(encoding, "xmlcharrefreplace"))
    except LookupError as error:
        print(error)
try:
    text.encode("cp1252").decode()
except UnicodeDecodeError as error:
    print(error, error.reason)
print(text.encode().decode("cp1252"), b"\xef\xbb\xbfhi".decode("utf-8-sig"), "日本".encode("shift_jis"), codecs.encode("Hello", "rot_13"))
