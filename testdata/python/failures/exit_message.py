import sys

print("usage follows")
sys.exit("usage: prog FILE")
