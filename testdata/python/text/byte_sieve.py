limit = 100
sieve = bytearray([1]) * limit
sieve[:2] = b"\0\0"
for n in range(2, 10):
    if sieve[n]:
        sieve[n * n::n] = bytes(len(range(n * n, limit, n)))
print([n for n, prime in enumerate(sieve) if prime], sieve.count(1))
buffer = bytearray(b"hello")
buffer.extend(b" world")
view = memoryview(buffer)
view[0] = ord("J")
view[6:][:1] = b"W"
print(buffer, view[::2].tobytes(), view[:2].tolist(), buffer.upper().decode())
