import pong
count = 1
