import io
import os
import sys

data = io.BytesIO(sys.stdin.buffer.read())
count = int(data.readline())
numbers = sorted(map(int, data.read().split()))
sys.stdout.buffer.write(b"%d %d\n" % (count, numbers[count // 2]))
sys.stdout.flush()
os.write(1, b"done\n")
print(repr(open(0).read()))
