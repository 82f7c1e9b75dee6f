"""The only marking code that runs in a student's kernel. It reports values, and knows no right answer and no secret.

The kernel loads this file by its path, so it must import nothing from shiprel.
"""

from __future__ import annotations

import contextlib
import json
import sys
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
