field = ["*...", "..*.", "....", "*..*"]
for r, row in enumerate(field):
    line = ""
    for c, cell in enumerate(row):
        near = sum(other[max(c - 1, 0):c + 2].count("*") for other in field[max(r - 1, 0):r + 2])
        line += cell if cell == "*" else str(near or " ")
    print("|" + line + "|")
