"""The only marking code that runs in a student's kernel. It reports values, and holds no key and no secret.

The kernel loads this file by its path, so it must import nothing from shiprel.
"""

from __future__ import annotations

import contextlib
import functools
import inspect
import json
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

MIME = "application/x-shiprel-values"  # tells a report from any other output
MOST_VALUES = 10_000
MOST_BYTES = 4 * 2**30
REAL_KINDS = "iuf"  # NumPy's letters for integers, unsigned integers and floats


def limit_memory() -> None:
    """Make a runaway list raise MemoryError, and not stall the marker's machine."""
    if sys.platform == "linux":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))


def report(expressions: list[str], data: str, names: dict[str, Any]) -> None:
    """Display the value of each expression, or why it has none. The data are as issued, even if a name was reused."""
    from IPython.display import display

    scope = names | {"np": np}
    exec(data, scope)

    values = [_evaluate(expression, scope) for expression in expressions]
    display({MIME: json.dumps(values)}, raw=True)


def put_right(name: str, model_code: str, names: dict[str, Any]) -> None:
    """Give a name the value that it has in the model solution, to see what follows from the student's later code."""
    right = _run_model(model_code)[name]
    theirs = names.get(name)
    names[name] = _with_fallback(right, theirs) if callable(right) and callable(theirs) else right


@functools.cache
def _run_model(code: str) -> dict[str, Any]:
    """Run part of the model solution in a scope of its own, so that it uses nothing of the student's."""
    scope: dict[str, Any] = {"__name__": "__main__"}
    exec(code, scope)
    return scope


def _with_fallback(right: Callable[..., Any], theirs: Callable[..., Any]) -> Callable[..., Any]:
    """Return the model's function, but let the student's take a call that only it can, as with an added argument."""

    @functools.wraps(right)
    def either(*arguments: Any, **keywords: Any) -> Any:
        try:
            return right(*arguments, **keywords)
        except (TypeError, ValueError):
            return theirs(*arguments, **keywords)

    return either if inspect.isfunction(right) else right


def _evaluate(expression: str, scope: dict[str, Any]) -> list[float] | str:
    """Return the numbers that an expression gives, or the reason that it gives none."""
    try:
        found = eval(expression, scope)
    except NotImplementedError:
        return "It was not attempted."
    except NameError as error:
        return f"{error.name} is not defined. It was not attempted, or its cell stopped before it."
    except (Exception, SystemExit) as error:
        return f"It raised {type(error).__name__}: {error}"

    return _as_numbers(found)


def _as_numbers(found: object) -> list[float] | str:
    if found is None:
        return "It is None. Is a return missing?"

    try:
        values = np.asarray(found)
    except ValueError:
        return "It holds arrays of different lengths."
    if values.dtype.kind not in REAL_KINDS:
        return f"It is a {type(found).__name__}, and not real numbers."

    numbers = values.astype(float).ravel()
    return numbers[:MOST_VALUES].tolist()
