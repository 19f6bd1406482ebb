from fractions import Fraction

def solve(rows, kind):
    m = [[kind(x) for x in row] for row in rows]
    for i in range(len(m)):
        m[i:] = sorted(m[i:], key=lambda row: -abs(row[i]))
        m[i] = [x / m[i][i] for x in m[i]]
        m = [row if r == i else [x - row[i] * y for x, y in zip(row, m[i])] for r, row in enumerate(m)]
    return [row[-1] for row in m]

for kind in float, Fraction:
    print(solve([[3, 1, -1, 8], [-3, -1, 7, -11], [-2, 1, 2, -3]], kind))
    try:
        solve([[1, 2, 3], [2, 4, 6]], kind)
    except ZeroDivisionError as e:
        print(e)
