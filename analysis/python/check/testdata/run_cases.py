"""Runs a JSON list of programs, and prints the line and class of the exception that ends each."""

import contextlib
import io
import json
import sys
import traceback
import types


def outcome(text: str) -> dict[str, object] | None:
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    sys.stdin = io.StringIO("7\n" * 20)
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            exec(compile(text, "case.py", "exec"), vars(module))
    except SyntaxError as error:
        return {"line": error.lineno, "exception": "SyntaxError"}
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "case.py"]
        return {"line": frames[-1].lineno, "exception": type(error).__name__}
    return None


this_module = sys.modules["__main__"]
print(json.dumps([outcome(text) for text in json.load(sys.stdin)]))
