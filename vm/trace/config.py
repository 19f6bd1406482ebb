"""Settings."""
print("config runs")
level = 1
_secret = 2
if __name__ == "__main__": print("not shown")
