board = [[" "] * 3 for _ in range(3)]

def won(p):
    lines = board + [list(c) for c in zip(*board)]
    lines.append([board[i][i] for i in range(3)])
    lines.append([board[i][~i] for i in range(3)])
    return [p] * 3 in lines

player = "X"
while True:
    r, c = map(int, input().split())
    try:
        assert board[r][c] == " ", "taken"
    except (AssertionError, IndexError) as e:
        print(type(e).__name__, e)
        continue
    board[r][c] = player
    if won(player):
        break
    player = "XO"[player == "X"]
print("\n-+-+-\n".join("|".join(row) for row in board), player + " wins", sep="\n")
