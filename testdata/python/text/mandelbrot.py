for row in range(-8, 9):
    line = ""
    for column in range(-28, 10):
        c, z = complex(column / 14, row / 7), 0
        for step in range(30):
            z = z * z + c
            if abs(z) > 2:
                break
        line += " .:-=+*#%@"[step // 3]
    print(line.rstrip())
