def borders(pattern):
    table, k = [0], 0
    for c in pattern[1:]:
        while k and c != pattern[k]:
            k = table[k - 1]
        k += c == pattern[k]
        table.append(k)
    return table

def rolling(text, width, base=256, prime=1_000_003):
    h = 0
    for i, byte in enumerate(text):
        h = (h * base + byte - (text[i - width] * pow(base, width, prime) if i >= width else 0)) % prime
        yield h

print(borders("abacabab"))
*_, wanted = rolling(b"aba", 3)
print([i - 2 for i, h in enumerate(rolling(b"cababadaba", 3)) if h == wanted])
