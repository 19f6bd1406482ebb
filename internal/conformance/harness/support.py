"""Our stand-in for CPython's test.support and its helper modules, which need much that notional lacks."""

import contextlib
import gc
import io
import math
import os
import sys
import unittest
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import absent

INTERNAL = "about CPython's internals"

verbose = False
is_apple = is_apple_mobile = is_emscripten = is_wasi = is_android = is_jython = is_s390x = False
Py_DEBUG = Py_GIL_DISABLED = Py_TRACE_REFS = PGO = MISSING_C_DOCSTRINGS = False
HAVE_DOCSTRINGS = has_strftime_extensions = has_subprocess_support = can_start_thread = True
MAX_Py_ssize_t = sys.maxsize
_1M, _1G, _2G, _4G = 2**20, 2**30, 2**31, 2**32
NHASHBITS, real_max_memuse, PIPE_MAX_SIZE = 64, 0, 2**22 + 1
SHORT_TIMEOUT, LONG_TIMEOUT = 30.0, 300.0
TESTFN = TESTFN_ASCII = "@test_file"
REPO_ROOT = "."
FS_NONASCII = "\u00e6"
TESTFN_NONASCII = TESTFN_UNICODE = TESTFN + FS_NONASCII
TESTFN_UNDECODABLE = TESTFN_UNENCODABLE = None
TEST_HOME_DIR = sys.argv[1]


def __getattr__(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return absent.Absent(f"test.support.{name}")


class TestFailed(Exception):
    pass


# Decorators.


def _unchanged(test: Any) -> Any:
    return test


def _always(decorator: Callable[[Any], Any]) -> Callable[..., Any]:
    return lambda *args, **keywords: decorator


def _internal(*args: Any, **keywords: Any) -> Any:
    raise unittest.SkipTest(INTERNAL)


cpython_only = refcount_test = requires_specialization = requires_limited_api = unittest.skip(INTERNAL)
requires_debug_ranges = _always(cpython_only)
check_sizeof = calcobjsize = calcvobjsize = check_free_after_iterating = run_in_subinterp = _internal
requires_IEEE_754 = no_tracing = force_not_colorized = skip_if_pgo_task = skip_on_s390x = reap_threads = _unchanged
skip_if_buggy_ucrt_strfptime = _unchanged
requires_mac_ver = skip_if_sanitizer = _always(_unchanged)
# CPython's own default run leaves these out too.
bigaddrspacetest = unittest.skip("needs gigabytes of memory")
bigmemtest = _always(bigaddrspacetest)
requires_resource = _always(unittest.skip("needs a resource that is off by default"))
requires_docstrings = _unchanged
requires_subprocess = requires_fork = absent.Absent("subprocess")
requires_working_threading = absent.Absent("threading")


def impl_detail(msg: str | None = None, **guards: bool) -> Any:
    return _unchanged if check_impl_detail(**guards) else cpython_only


def check_impl_detail(**guards: bool) -> bool:
    return bool(guards) and not any(guards.values())


def requires(resource: str, msg: str | None = None) -> None:
    raise unittest.SkipTest("needs a resource that is off by default")


def is_resource_enabled(resource: str) -> bool:
    return False


def can_symlink() -> bool:
    return hasattr(os, "symlink")


def gc_collect() -> None:
    """Mark the test as one that, if it fails, was waiting for an object to be freed."""
    absent.used.append("gc.collect")
    gc.collect()


def reap_children() -> None:
    pass


# Values.


class _Compares:
    def __init__(self, equal: bool | None, order: int = 0) -> None:
        self.equal, self.order = equal, order

    def __eq__(self, other: object) -> bool:
        return other is self if self.equal is None else self.equal

    def __lt__(self, other: object) -> bool:
        return self.order < 0 and other is not self if self.order else NotImplemented

    def __gt__(self, other: object) -> bool:
        return self.order > 0 and other is not self if self.order else NotImplemented

    def __le__(self, other: object) -> bool:
        return self.order < 0 or other is self if self.order else NotImplemented

    def __ge__(self, other: object) -> bool:
        return self.order > 0 or other is self if self.order else NotImplemented


class _AlwaysEqual(_Compares):
    """Not the base of _NeverEqual, whose __eq__ would then be asked first."""


class _NeverEqual(_Compares):
    def __hash__(self) -> int:
        return 1


ALWAYS_EQ, NEVER_EQ, LARGEST, SMALLEST = _AlwaysEqual(True), _NeverEqual(False), _Compares(None, 1), _Compares(None, -1)


class BrokenIter:
    def __init__(self, init_raises: bool = False, next_raises: bool = False, iter_raises: bool = False) -> None:
        self.next_raises, self.iter_raises = next_raises, iter_raises
        1 / (not init_raises)

    def __iter__(self) -> "BrokenIter":
        1 / (not self.iter_raises)
        return self

    def __next__(self) -> None:
        1 / (not self.next_raises)


class FakePath:
    def __init__(self, path: Any) -> None:
        self.path = path

    def __fspath__(self) -> Any:
        if isinstance(self.path, BaseException) or isinstance(self.path, type) and issubclass(self.path, BaseException):
            raise self.path
        return self.path


def get_c_recursion_limit() -> int:
    return 10_000


def exceeds_recursion_limit() -> int:
    return 3 * get_c_recursion_limit()


def get_recursion_depth() -> int:
    depth, frame = 0, sys._getframe(1)
    while frame:
        depth, frame = depth + 1, frame.f_back
    return depth


def sortdict(mapping: dict[Any, Any]) -> str:
    return repr(dict(sorted(mapping.items())))


def findfile(name: str, subdir: str = "") -> str:
    return os.path.join(TEST_HOME_DIR, subdir, name)


def get_attribute(owner: object, name: str) -> Any:
    try:
        return getattr(owner, name)
    except AttributeError:
        raise unittest.SkipTest(f"CPython has no {name} here either") from None


# Temporary changes.


@contextlib.contextmanager
def _setting(read: Callable[[], Any], write: Callable[[Any], object], value: Any) -> Iterator[Any]:
    old = read()
    write(value)
    try:
        yield value
    finally:
        write(old)


@contextlib.contextmanager
def swap_item(mapping: Any, key: Any, value: Any) -> Iterator[Any]:
    had, old = key in mapping, mapping.get(key)
    mapping[key] = value
    try:
        yield old
    finally:
        mapping.update({key: old}) if had else mapping.pop(key, None)


@contextlib.contextmanager
def swap_attr(owner: object, name: str, value: Any) -> Iterator[Any]:
    had, old = hasattr(owner, name), getattr(owner, name, None)
    setattr(owner, name, value)
    try:
        yield old
    finally:
        if had:
            setattr(owner, name, old)
        elif hasattr(owner, name):
            delattr(owner, name)


def captured_output(stream: str) -> Any:
    return _setting(lambda: getattr(sys, stream), lambda file: setattr(sys, stream, file), io.StringIO())


def captured_stdout() -> Any:
    return captured_output("stdout")


def captured_stderr() -> Any:
    return captured_output("stderr")


def captured_stdin() -> Any:
    return captured_output("stdin")


def adjust_int_max_str_digits(digits: int) -> Any:
    return _setting(sys.get_int_max_str_digits, sys.set_int_max_str_digits, digits)


def set_recursion_limit(limit: int) -> Any:
    return _setting(sys.getrecursionlimit, sys.setrecursionlimit, limit)


def infinite_recursion(max_depth: int | None = None) -> Any:
    return set_recursion_limit(get_recursion_depth() + (max_depth or 20_000))


def change_cwd(path: str, quiet: bool = False) -> Any:
    return _setting(os.getcwd, os.chdir, os.path.abspath(path))


@contextlib.contextmanager
def _nothing(*args: Any, **keywords: Any) -> Iterator[None]:
    yield


disable_gc = suppress_immortalization = SuppressCrashReport = run_with_locale = _nothing


class EnvironmentVarGuard:
    def __enter__(self) -> "EnvironmentVarGuard":
        self.saved = dict(os.environ)
        return self

    def __exit__(self, *exception: object) -> None:
        os.environ.clear()
        os.environ.update(self.saved)

    def __getattr__(self, name: str) -> Any:
        return getattr(os.environ, name)

    def __setitem__(self, name: str, value: str) -> None:
        os.environ[name] = value

    def __delitem__(self, name: str) -> None:
        os.environ.pop(name, None)

    set, unset = __setitem__, __delitem__


# Files.


def unlink(path: Any) -> None:
    with contextlib.suppress(FileNotFoundError, NotADirectoryError):
        os.unlink(path)


def rmdir(path: Any) -> None:
    with contextlib.suppress(FileNotFoundError):
        os.rmdir(path)


def rmtree(path: Any) -> None:
    for folder, _, files in os.walk(path, topdown=False):
        for name in files:
            os.unlink(os.path.join(folder, name))
        os.rmdir(folder)


# Files have no permissions here, yet every test of pathlib.Path sets some in its fixture. Those that check them fail.
os.chmod = lambda path, mode: None


def create_empty_file(path: Any) -> None:
    open(path, "wb").close()


def make_bad_fd() -> int:
    return 999


def _longpath(path: str) -> str:
    return path


@contextlib.contextmanager
def temp_dir(path: str | None = None, quiet: bool = False) -> Iterator[str]:
    path = os.path.abspath(path or "@test_folder")
    os.makedirs(path, exist_ok=True)
    try:
        yield path
    finally:
        rmtree(path)


@contextlib.contextmanager
def temp_cwd(name: str | None = None, quiet: bool = False) -> Iterator[str]:
    with temp_dir(name) as path, change_cwd(path):
        yield path


# Imports. We have one implementation of each module, where CPython may have one in C and one in Python.


def import_module(name: str, *args: Any, **keywords: Any) -> Any:
    return __import__(name, {"__name__": "test.support"}, None, ["__name__"])


import_fresh_module = import_module


def unload(name: str) -> None:
    sys.modules.pop(name, None)


forget = unload


def load_package_tests(folder: str, loader: Any, tests: Any, pattern: Any) -> Any:
    for file in os.listdir(folder):
        if file.startswith("test") and file.endswith(".py"):
            tests.addTests(loader.loadTestsFromModule(import_module(f"test.{os.path.basename(folder)}.{file[:-3]}")))
    return tests


# Checks.


def check_syntax_error(case: Any, text: str, errtext: str = "", *, lineno: int | None = None, offset: int | None = None) -> None:
    with case.assertRaisesRegex(SyntaxError, errtext) as caught:
        compile(text, "<test string>", "exec")
    for found, wanted in (caught.exception.lineno, lineno), (caught.exception.offset, offset):
        case.assertIsNotNone(found)
        case.assertEqual(found, found if wanted is None else wanted)


def check_syntax_warning(case: Any, text: str, errtext: str = "", *, lineno: int = 1, offset: int | None = None) -> None:
    with case.assertWarnsRegex(SyntaxWarning, errtext):
        compile(text, "<test string>", "exec")
    with warnings.catch_warnings():
        warnings.simplefilter("error", SyntaxWarning)
        check_syntax_error(case, text, errtext, lineno=lineno, offset=offset)


def check_disallow_instantiation(case: Any, kind: type, *args: Any, **keywords: Any) -> None:
    case.assertRaisesRegex(TypeError, "cannot create", kind, *args, **keywords)


def check__all__(case: Any, module: Any, name_of_module: Any = None, extra: Any = (), not_exported: Any = ()) -> None:
    homes = [name_of_module or module.__name__] if not isinstance(name_of_module, (tuple, list)) else name_of_module
    public = {name for name in dir(module) if name[0] != "_" and getattr(getattr(module, name), "__module__", None) in homes}
    case.assertLessEqual(public - set(not_exported) | set(extra), set(module.__all__))


class _Warned:
    def __init__(self, warnings: list[Any]) -> None:
        self.warnings = warnings

    def __getattr__(self, name: str) -> Any:
        return getattr(self.warnings[-1], name) if self.warnings else None

    def reset(self) -> None:
        self.warnings.clear()


@contextlib.contextmanager
def check_warnings(*expected: tuple[str, type], quiet: bool = False) -> Iterator[_Warned]:
    import re

    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always")
        yield _Warned(given)
    for pattern, category in expected:
        if not quiet and not any(isinstance(w.message, category) and re.match(pattern, str(w.message), re.I) for w in given):
            raise AssertionError(f"no {category.__name__} matched {pattern!r}")


@contextlib.contextmanager
def check_no_warnings(case: Any, message: str = "", category: type = Warning, force_gc: bool = False) -> Iterator[None]:
    with check_warnings() as given:
        yield
    case.assertEqual([w for w in given.warnings if isinstance(w.message, category)], [])


def check_no_resource_warning(case: Any) -> Any:
    return check_no_warnings(case, category=ResourceWarning)


@contextlib.contextmanager
def ignore_warnings(*, category: type) -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", category)
        yield


class ExceptionIsLikeMixin:
    def assertExceptionIsLike(self, found: Any, wanted: Any) -> None:
        self.assertIs(type(found), type(wanted))
        if isinstance(wanted, BaseExceptionGroup):
            self.assertEqual((found.message, len(found.exceptions)), (wanted.message, len(wanted.exceptions)))
            for pair in zip(found.exceptions, wanted.exceptions):
                self.assertExceptionIsLike(*pair)
        elif wanted is not None:
            self.assertEqual(repr(found), repr(wanted))


class FloatsAreIdenticalMixin:
    def assertFloatsAreIdentical(self, x: float, y: float) -> None:
        self.assertTrue(math.isnan(x) and math.isnan(y) or (x, math.copysign(1, x)) == (y, math.copysign(1, y)), (x, y))


class ComplexesAreIdenticalMixin(FloatsAreIdenticalMixin):
    def assertComplexesAreIdentical(self, x: complex, y: complex) -> None:
        self.assertFloatsAreIdentical(x.real, y.real)
        self.assertFloatsAreIdentical(x.imag, y.imag)
