picture = [bytearray(row) for row in (b"..#..#", b".##..#", b"#..##.", b"..#...")]

def fill(r, c, colour):
    if r not in range(4) or c not in range(6) or picture[r][c] != ord("."):
        return 0
    picture[r][c] = colour
    return 1 + sum(fill(r + dr, c + dc, colour) for dr, dc in ((0, 1), (1, 0), (0, -1), (-1, 0)))

sizes = []
for r in range(4):
    while (c := picture[r].find(b".")) >= 0:
        sizes.append(fill(r, c, 97 + len(sizes)))
print(sizes, picture[0], b"\n".join(picture).decode(), sep="\n")
