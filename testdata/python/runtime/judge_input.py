import sys

input = sys.stdin.readline
n = int(input())
rows = [list(map(int, input().split())) for _ in range(n)]
sys.stdout.write("\n".join(str(sum(row)) for row in rows) + "\n")
print(next(sys.stdin).strip(), sys.stdin.read(3))
for line in sys.stdin:
    print(line.split())
print(repr(sys.stdin.read()), sys.stdin.isatty(), sys.stdout.fileno(), sys.stdin.name, sys.stdout.encoding)
