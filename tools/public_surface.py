"""What other people's programs rely on, written down as plain data so that one release can be compared with another."""

import argparse
import importlib
import inspect
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import nbformat

PACKAGES = ("", ".sea", ".loads", ".strength", ".fatigue", ".assessment", ".cases", ".teaching", ".course")
OPERATORS = ("call", "getitem", "iter", "len", "bool", "add", "radd", "sub", "neg", "mul", "rmul", "truediv")
BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
CATCH_ALL = ("VAR_POSITIONAL", "VAR_KEYWORD")

# One inner module uses these to reach another. They have no underscore, but they are not promised to anyone else.
INNER = {"corners", "facts", "model", "printout", "terms", "trail", "unchecked", "without_checks"}

Call = list[str]  # each parameter as "KIND name", or "KIND name=default"


def call_shape(function: Callable[..., Any]) -> Call | None:
    """Return the parameters of a function, or None if only the library is meant to call it."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # a class that inherits the constructor of a built-in one
        return None

    if any(p.name.startswith("_") and p.default is p.empty for p in parameters):
        return None

    return [f"{p.kind.name} {p.name}{_default(p)}" for p in parameters if not p.name.startswith("_")]


def _default(parameter: inspect.Parameter) -> str:
    if parameter.default is parameter.empty:
        return ""
    if isinstance(parameter.default, type):  # by its name alone, since an inner module is free to move
        return f"={parameter.default.__name__}"
    return f"={parameter.default!r}"


def members(kind: type) -> dict[str, Call | None]:
    """Return the public attributes, methods and operators of a class, with the parameters of those that are called."""
    found: dict[str, Call | None] = {}
    ours = [base for base in kind.__mro__ if base.__module__.startswith("shiprel")]

    for base in reversed(ours):
        assigned = re.findall(r"self\.([a-z]\w*)(?=[^=\n(]* = )", inspect.getsource(base))
        for name in [*vars(base), *inspect.get_annotations(base), *assigned]:
            if name in INNER:
                continue
            if not name.startswith("_") or name.strip("_") in OPERATORS:
                member = getattr(kind, name, None)
                found[name] = call_shape(member) if callable(member) else None

    return dict(sorted(found.items()))


def describe(thing: object) -> dict[str, Any]:
    """Return how a function, a class or a stored case can be used."""
    if isinstance(thing, type):
        return {"call": call_shape(thing), "members": members(thing)}
    if inspect.isroutine(thing):
        return {"call": call_shape(thing), "members": {}}
    return {"call": None, "members": members(type(thing))}


def library() -> dict[str, dict[str, Any]]:
    """Describe every name in each package's ``__all__``."""
    found = {}
    for package in PACKAGES:
        module = importlib.import_module(f"shiprel{package}")
        for name in module.__all__:
            found[f"shiprel{package}.{name}"] = describe(getattr(module, name))
    return found


def chapter_figures(notebooks: Iterable[Path]) -> dict[str, dict[str, Any]]:
    """Describe the figure functions that these notebooks call."""
    found = {}
    for path in notebooks:
        code = "\n".join(cells(path, "code"))
        for short_name in re.findall(r"from shiprel.teaching.figures import (\w+) as figures", code):
            module = importlib.import_module(f"shiprel.teaching.figures.{short_name}")
            for name in sorted(set(re.findall(r"\bfigures\.(\w+)", code))):
                found[f"{module.__name__}.{name}"] = describe(getattr(module, name))
    return found


def commands(parser: argparse.ArgumentParser) -> dict[str, dict[str, Any]]:
    """Return each command with its flags, and its positional arguments in their order."""
    flags: dict[str, str] = {}
    positionals: list[dict[str, Any]] = []
    found: dict[str, dict[str, Any]] = {}

    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for subcommand in action.choices.values():
                found |= commands(subcommand)
        elif action.option_strings:
            flags |= dict.fromkeys(action.option_strings, "switch" if action.nargs == 0 else "value")
        else:
            positionals.append({"required": action.required, "choices": list(action.choices or [])})

    return {parser.prog: {"flags": flags, "positionals": positionals}} | found


def make_targets(makefile: Path) -> list[str]:
    """Return the targets that a user can name."""
    return re.findall(r"^([a-z][a-z-]*):", makefile.read_text(encoding="utf-8"), re.MULTILINE)


def cells(path: Path, kind: str) -> list[str]:
    """Return the source of a notebook's ``"code"`` or ``"markdown"`` cells."""
    return [cell.source for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == kind]


def questions(notebooks: Iterable[Path]) -> dict[str, str]:
    """Return the words of each exercise by its number, without links or line breaks."""
    found = {}
    for path in notebooks:
        for text in cells(path, "markdown"):
            for number, question in re.findall(r"\*\*Exercise (\w+\.\d+)(?: \(harder\))?\.\*\*(.*)", text, re.DOTALL):
                unlinked = re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", re.sub(r"<a id=[^>]*></a>", "", question))
                found[number] = " ".join(unlinked.split())
    return found


def broken_calls(old: Call, new: Call | None) -> list[str]:
    """List the ways in which a call that suited the old parameters could fail, or mean something else, with the new."""
    if new is None:
        return ["it can no longer be called"]

    before, after = _parameters(old), _parameters(new)
    order_before = [name for name, (kind, _) in before.items() if kind in BY_POSITION]
    order_after = [name for name, (kind, _) in after.items() if kind in BY_POSITION]
    faults = []

    if order_after[: len(order_before)] != order_before:
        faults.append(f"its positional parameters were {order_before} and are {order_after}")

    for name, (kind, default) in before.items():
        if name not in after:
            faults.append(f"{name} has gone")
        elif after[name][0] not in (kind, "POSITIONAL_OR_KEYWORD"):
            faults.append(f"{name} was {kind} and is {after[name][0]}")
        elif default and after[name][1] != default:
            faults.append(f"the default of {name} was {default} and is {after[name][1] or 'gone'}")

    for name, (kind, default) in after.items():
        if name not in before and not default and kind not in CATCH_ALL:
            faults.append(f"{name} is new and has no default")

    return faults


def _parameters(call: Call) -> dict[str, tuple[str, str]]:
    """Return the kind and the default of each parameter, by name."""
    found = {}
    for parameter in call:
        kind, rest = parameter.split(" ", 1)
        name, _, default = rest.partition("=")
        found[name] = kind, default
    return found
