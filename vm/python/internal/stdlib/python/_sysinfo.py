"""What sys says of the interpreter."""

from _namespace import SimpleNamespace
from _structseq import StructSequence


def _record(name: str, **fields: object) -> StructSequence:
    def refuse(*args: object, **keywords: object) -> None:
        raise TypeError(f"cannot create 'sys.{name}' instances")

    kind = type(name, (StructSequence,), {"__new__": refuse}, module="sys", fields=" ".join(fields))
    return StructSequence.__new__(kind, fields.values())


def facts(platform: str, standard_modules: str) -> "dict[str, object]":
    version = _record("version_info", major=3, minor=13, micro=0, releaselevel="final", serial=0)
    hexversion = 0x030D00F0
    return dict(
        version="3.13.0 (notional)", version_info=version, hexversion=hexversion, platform=platform,
        implementation=SimpleNamespace(name="notional", cache_tag=None, version=version, hexversion=hexversion),
        byteorder="little", executable="", prefix="", exec_prefix="", base_prefix="", base_exec_prefix="",
        dont_write_bytecode=True, float_repr_style="short", stdlib_module_names=frozenset(standard_modules.split()),
        builtin_module_names=("_io", "builtins", "errno", "gc", "itertools", "posix", "sys", "time"),
        float_info=_record(
            "float_info", max=1.7976931348623157e308, max_exp=1024, max_10_exp=308, min=2.2250738585072014e-308,
            min_exp=-1021, min_10_exp=-307, dig=15, mant_dig=53, epsilon=2.0**-52, radix=2, rounds=1,
        ),
        int_info=_record(
            "int_info", bits_per_digit=30, sizeof_digit=4, default_max_str_digits=4300, str_digits_check_threshold=640
        ),
        hash_info=_record(
            "hash_info", width=64, modulus=2**61 - 1, inf=314159, nan=0, imag=1000003, algorithm="fnv",
            hash_bits=32, seed_bits=0, cutoff=0,
        ),
        flags=_record(
            "flags", debug=0, inspect=0, interactive=0, optimize=0, dont_write_bytecode=1, no_user_site=0, no_site=0,
            ignore_environment=0, verbose=0, bytes_warning=0, quiet=0, hash_randomization=0, isolated=0, dev_mode=False,
            utf8_mode=0, warn_default_encoding=0, safe_path=False, int_max_str_digits=4300,
        ),
    )
