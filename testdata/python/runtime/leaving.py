import atexit
import sys

atexit.register(print, "registered first, called last")


@atexit.register
def goodbye():
    print("goodbye")


try:
    exit()
except SystemExit as stop:
    print("not yet", stop.code)
try:
    sys.exit(3)
finally:
    print("cleaning up")
