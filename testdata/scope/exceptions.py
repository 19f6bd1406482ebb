# --- the handler goes on
def f(text):
    try:
        n = int(text)
    except ValueError:
        print("bad")
    return n  # fails: UnboundLocalError
f("x")
# --- the handler reads it
def f(text):
    try:
        n = int(text)
    except ValueError:
        print("bad", n)  # fails: UnboundLocalError
f("x")
# --- finally closes what never opened
try:
    handle = open("/no/such/file")
except OSError:
    print("missing")
finally:
    handle.close()  # fails: NameError
# --- finally after an exception
def f(make):
    try:
        thing = make()
    finally:
        print(thing)  # fails: UnboundLocalError
f(lambda: 1 / 0)
# --- after the finally it is bound
def f(make):
    try:
        thing = make()
    finally:
        print("done")
    return thing
# --- bound before anything can raise
def f(work):
    try:
        count = 0
        print("start")
        names = []
        work()
    except ValueError:
        print(count, names)
    finally:
        print(count)
# --- only the later step raises that
def f(text):
    try:
        n = int(text)
        r = 10 / n
    except ZeroDivisionError:
        return f"cannot divide by {n}"
    except ValueError:
        return "not a number"
    return r
# --- both steps raise that
def f(text):
    try:
        n = int(text)
        r = 10 / n
    except (ZeroDivisionError, ValueError):
        return f"cannot divide by {n}"  # fails: UnboundLocalError
f("x")
# --- every way assigns
def f(text):
    try:
        n = int(text)
    except ValueError:
        n = 0
    finally:
        print(n)
# --- the wrong exception is handled
def f(a, b):
    try:
        r = a / b
    except ValueError:
        r = 0
    finally:
        print(r)  # fails: UnboundLocalError
f(1, 0)
# --- else
def f(text):
    try:
        n = int(text)
    except ValueError:
        return None
    else:
        m = n
    return m
# --- else is skipped
def f(text):
    try:
        int(text)
    except ValueError:
        pass
    else:
        ok = True
    return ok  # fails: UnboundLocalError
f("x")
# --- only the handler assigns
def f(text):
    try:
        int(text)
    except ValueError:
        problem = "bad"
    return problem  # fails: UnboundLocalError
f("1")
# --- finally assigns
def f(work):
    try:
        work()
    finally:
        done = True
    return done
# --- return through finally
def f(flag):
    try:
        if flag:
            return 0
        x = 1
    finally:
        print("bye")
    return x
# --- break through finally
while True:
    try:
        break
    finally:
        x = 1
print(x)
# --- the name is gone
try:
    1 / 0
except ZeroDivisionError as error:
    pass
print(error)  # fails: NameError
# --- the exception is kept
try:
    1 / 0
except ZeroDivisionError as error:
    saved = error
try:
    int("ten")
except ValueError as error:
    second = error
try:
    {"a": 1}["b"]
except KeyError as error:
    third = error
try:
    raise RuntimeError("x")
except RuntimeError as error:
    fourth = error
print(saved, second, third, fourth)
# --- it cannot raise
try:
    n = int("12")
except ValueError:
    print("bad")
print(n)
# --- the name is gone after a break
def f():
    for text in ["x"]:
        try:
            int(text)
        except ValueError as error:
            break
    raise error  # fails: UnboundLocalError
f()
# --- the name is gone in finally
try:
    int("x")
except ValueError as error:
    pass
finally:
    print(error)  # fails: NameError
# --- assigning it again does not help
def f():
    try:
        int("x")
    except ValueError as error:
        error = str(error)
    return error  # fails: UnboundLocalError
f()
# --- the handler leaves
def f(text):
    error = None
    try:
        int(text)
    except ValueError as error:
        return str(error)
    return error
# --- the inner handler takes the outer name
try:
    int("x")
except ValueError as e:
    try:
        int("y")
    except ValueError as e:
        pass
    print(e)  # fails: NameError
# --- a parameter is taken
def f(e):
    try:
        int("x")
    except ValueError as e:
        pass
    return e  # fails: UnboundLocalError
f(1)
# --- a global is taken
from math import e
def area():
    return e * 2  # fails: NameError
try:
    int("x")
except ValueError as e:
    pass
area()
# --- a closure outlives the handler
def f():
    try:
        int("x")
    except ValueError as error:
        return lambda: str(error)  # fails: NameError
f()()
# --- a stored closure outlives the handler
later = []
try:
    int("x")
except ValueError as error:
    later.append(lambda: error)  # fails: NameError
later[0]()
# --- a closure runs inside the handler
try:
    int("x")
except ValueError as error:
    def show():
        print(error)
    show()
    print(sorted("ab", key=lambda c: str(error).count(c)))
# --- a closure is assigned in the handler
report = None
try:
    int("x")
except ValueError as error:
    report = lambda: error  # fails: NameError
report()
# --- except star
try:
    raise ExceptionGroup("g", [ValueError()])
except* ValueError as group:
    pass
print(group)  # fails: NameError
# --- testing for a name
try:
    unicode
except NameError:
    unicode = str
try:
    cache
except NameError:
    cache = {}
try:
    get_ipython()
except NameError:
    pass
print(unicode, cache)
# --- showing the error on purpose
x = 1
del x
try:
    print(x)
except NameError as error:
    print(error)
# --- showing the error through a call
count = 0
def bump():
    count += 1
try:
    bump()
except UnboundLocalError:
    print("as expected")
# --- asking the namespace
def f(flag):
    if flag:
        x = 1
    if "x" in locals():
        return x
if "seen" not in globals():
    seen = 0
print(seen)
# --- optional import with a flag
try:
    import no_such_module
    HAVE = True
except ImportError:
    HAVE = False
def f():
    if HAVE:
        return no_such_module.x
f()
# --- optional import without one
try:
    import no_such_module
except ImportError:
    pass
no_such_module.run()  # fails: NameError
# --- an import that is always there
try:
    import json
except ImportError:
    print("no json")
print(json.dumps(1))
# --- ways out
import argparse
import os
import sys as system
from sys import exit as leave
from typing import NoReturn, assert_never
def stop(message) -> NoReturn:
    raise SystemExit(message)
def f(n):
    parser = argparse.ArgumentParser()
    if n == 0:
        x = 1
    elif n == 1:
        system.exit(1)
    elif n == 2:
        leave()
    elif n == 3:
        quit()
    elif n == 4:
        os._exit(1)
    elif n == 5:
        stop("no")
    elif n == 6:
        parser.error("no")
    elif n == 7:
        assert False
    elif n == 8:
        die()
    else:
        assert_never(n)
    return x
def die():
    print("bye")
    stop("bye")
# --- a method that always raises
class Reader:
    def fail_with(self, message):
        raise ValueError(message)
    def read(self, text):
        if text.isdigit():
            n = int(text)
        else:
            self.fail_with(text)
        return n
# --- a helper that only sometimes raises
def complain(strict):
    if strict:
        raise ValueError
def f(text, strict):
    if text.isdigit():
        n = int(text)
    else:
        complain(strict)
    return n  # fails: UnboundLocalError
f("x", False)
# --- a helper that checks
def require(condition):
    if not condition:
        raise ValueError
def f(text):
    if text:
        n = 1
    require(text)
    return n
# --- a function of our own named exit
def exit(code):
    print(code)
def f(ok):
    if ok:
        x = 1
    else:
        exit(1)
    return x  # fails: UnboundLocalError
f(False)
# --- a method of our own named fail
class Log:
    def fail(self, message):
        print(message)
def f(ok, log):
    if ok:
        x = 1
    else:
        log.fail("no")
    return x  # fails: UnboundLocalError
f(False, Log())
# --- exit is not called
import sys
def f(ok):
    if ok:
        x = 1
    else:
        sys.exit
    return x  # fails: UnboundLocalError
f(False)
# --- exit is caught
import sys
try:
    if input() == "7":
        sys.exit()
    x = 1
except SystemExit:
    pass
print(x)  # fails: NameError
# --- an ordinary with
import io
import threading
with io.StringIO("a") as handle, threading.Lock():
    text = handle.read()
print(text, handle)
# --- suppress
from contextlib import suppress
with suppress(KeyError):
    value = {}["a"]
print(value)  # fails: NameError
# --- suppress after the assignment
from contextlib import suppress
def f(table):
    with suppress(KeyError):
        value = None
        value = table["a"]
    return value
# --- a class that swallows
class Quiet:
    def __enter__(self):
        return self
    def __exit__(self, *details):
        return True
with Quiet():
    n = int("x")
print(n)  # fails: NameError
# --- a class that does not
class Timer:
    def __enter__(self):
        return self
    def __exit__(self, *details) -> bool:
        return False
with Timer():
    n = int(input())
print(n)
# --- a generator that swallows
from contextlib import contextmanager
@contextmanager
def quiet():
    try:
        yield
    except ValueError:
        pass
with quiet():
    n = int("x")
print(n)  # fails: NameError
# --- a generator that cleans up
from contextlib import contextmanager
@contextmanager
def tidy():
    try:
        yield
    except ValueError:
        print("undo")
        raise
    finally:
        print("done")
with tidy():
    n = int(input())
print(n)
# --- a test that demands an exception
import unittest
case = unittest.TestCase()
with case.assertRaises(ValueError) as caught:
    text = str(1) + "x"
    int(text)
with case.assertRaises(NameError):
    missing
print(caught, text)
# --- our own exception
class Empty(Exception):
    pass
def f(table, key):
    try:
        value = table[key]
        if not value:
            raise Empty()
    except Empty:
        return value
    except KeyError:
        return None
    return value
# --- nested try
def f(path):
    try:
        handle = open(path)
        try:
            data = handle.read()
        finally:
            handle.close()
    except OSError:
        return None
    return data
# --- a property raises
class Box:
    @property
    def size(self):
        raise ValueError
try:
    size = Box().size
except ValueError:
    pass
print(size)  # fails: NameError
# --- a look-up raises
def f(table, items):
    try:
        value = table["a"]
    except IndexError:
        value = 0
    finally:
        print(value)  # fails: UnboundLocalError
f({}, [])

# --- taking an item raises no ValueError
def first_number(words, table):
    try:
        word = words.pop()
        text = table.get(word, word).rstrip()
        return int(text)
    except ValueError:
        print(word, text)
first_number(["x"], {})
