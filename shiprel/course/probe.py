"""The only marking code that runs in a student's kernel. It reports values, and knows no right answer and no secret."""

from __future__ import annotations

import contextlib
import json
import sys
from typing import Any

import numpy as np

MIME = "application/x-shiprel-values"
MOST_VALUES, MOST_BYTES = 10_000, 4 * 2**30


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
    display({MIME: json.dumps([_value(expression, scope) for expression in expressions])}, raw=True)


def _value(expression: str, scope: dict[str, Any]) -> list[float] | str:
    try:
        found = eval(expression, scope)
    except NotImplementedError:
        return "It was not attempted."
    except NameError as error:
        return f"{error.name} is not defined. It was not attempted, or its cell stopped before it."
    except (Exception, SystemExit) as error:
        return f"It raised {type(error).__name__}: {error}"
    try:
        values = np.asarray(found)
    except ValueError:
        return "It holds arrays of different lengths."
    if values.dtype.kind not in "iuf":
        return (
            "It is None. Is a return missing?"
            if found is None
            else f"It is a {type(found).__name__}, and not real numbers."
        )
    return values.astype(float).ravel()[:MOST_VALUES].tolist()
