import copy
import errno
import os

for args in (), ("text",), (2, "gone"), (13, "denied", "a.txt"), (17, "there", "a", None, "b"), (999, "odd"), ("x", "y"):
    error = OSError(*args)
    print(repr(error), "|", error, "|", error.errno, error.strerror, error.filename, error.filename2, error.args)
try:
    open("nowhere.txt")
except IOError as error:
    print(error.errno == errno.ENOENT, errno.errorcode[error.errno], os.strerror(error.errno), error.filename, copy.copy(error))


class ConfigError(OSError):
    def __init__(self, key):
        super().__init__(f"no setting {key}")
        self.key = key


print(ConfigError("port"), ConfigError("port").errno, FileNotFoundError("mine"), IOError is OSError)
error = SyntaxError("bad", ("dir/f.py", 3, 5, "text"))
print(error, error.msg, error.offset, error.end_offset, SyntaxError("plain"), SyntaxError())
