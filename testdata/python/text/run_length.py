def encode(text):
    out, i = [], 0
    while i < len(text):
        run = len(text[i:]) - len(text[i:].lstrip(text[i]))
        out.append(f"{run}{text[i]}")
        i += run
    return "".join(out)

def decode(code):
    out = digits = ""
    for char in code:
        if char.isdigit():
            digits += char
        else:
            out, digits = out + char * int(digits), ""
    return out

print(code := encode("W" * 12 + "BBBéé W"), decode(code))
