"""Which of the variables a user's function takes."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection
from inspect import Parameter
from types import FunctionType
from typing import Any

from shiprel.errors import InputError

BY_KEYWORD = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)


def argument_names(role: str, function: Callable[..., Any], available: Collection[str]) -> list[str]:
    """Return those of the ``available`` variables that the function takes by keyword. It must need nothing else."""
    plain = _plain_arguments(function)
    if plain is not None and set(plain) <= set(available):
        return plain

    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        raise InputError(f"{role} is {function!r}, but it must be a function, such as lambda R, Q: R - Q.") from None

    named = []
    takes_any = False
    for parameter in parameters:
        if parameter.kind == Parameter.VAR_KEYWORD:
            takes_any = True
        elif parameter.kind in BY_KEYWORD and parameter.name in available:
            named.append(parameter.name)
        elif parameter.default is Parameter.empty:
            choices = ", ".join(available) or "none"
            raise InputError(f"{role} takes {str(parameter)!r}, but it is called with keywords from among: {choices}.")

    return list(available) if takes_any else named


def _plain_arguments(function: Callable[..., Any]) -> list[str] | None:
    """Return the arguments of a function as simple as ``lambda R, Q: R - Q``, and None for any other.

    This is the usual case, and ``inspect.signature`` is slow to find it out.
    """
    if not isinstance(function, FunctionType) or function.__dict__:  # a decorator leaves its mark in __dict__
        return None

    code = function.__code__
    starred = code.co_flags & (inspect.CO_VARARGS | inspect.CO_VARKEYWORDS)
    if starred or code.co_posonlyargcount or code.co_kwonlyargcount:
        return None
    return list(code.co_varnames[: code.co_argcount])
