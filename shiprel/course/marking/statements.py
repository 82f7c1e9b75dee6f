"""Reading a cell's code without running it: its statements, and the names that each defines and uses."""

from __future__ import annotations

import ast
import dis
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from types import CodeType

from IPython.core.inputtransformer2 import TransformerManager

# These magics run the code that follows them as it stands, but IPython would hide it in a string.
WRAPPING_MAGIC = re.compile(r"\A\s*%%(?:time|capture)\b.*|^%time +", re.MULTILINE)

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)


@dataclass(frozen=True)
class Statement:
    """One statement at the top level of a cell.

    Attributes:
        node: Its syntax tree.
        code: Its text in a standard layout, so that two can be compared.
        binds: The global names to which it gives a value.
        alters: Those whose values it may change in place, as ``x[0] = 1`` and ``x.append(1)`` do.
        uses: The global names that it reads, at once or in a function that it defines.
    """

    node: ast.stmt
    code: str
    binds: frozenset[str]
    alters: frozenset[str]
    uses: frozenset[str]

    @property
    def sets(self) -> frozenset[str]:
        """The names that it binds or alters."""
        return self.binds | self.alters

    @property
    def is_import(self) -> bool:
        """Whether it is an import."""
        return isinstance(self.node, IMPORTS)

    @property
    def is_definition(self) -> bool:
        """Whether it defines a function or a class."""
        return isinstance(self.node, DEFINITIONS)


def statements_in(source: str) -> list[Statement]:
    """Return the statements of a cell, which may hold magics. One that is not Python has none."""
    try:
        with warnings.catch_warnings(action="ignore"):  # such as that for a stray backslash in a student's string
            python = TransformerManager().transform_cell(WRAPPING_MAGIC.sub("", source))
            return [_statement(node) for node in ast.parse(python).body]
    except (SyntaxError, ValueError, RuntimeError, MemoryError):
        return []


def joined(statements: Iterable[Statement]) -> str:
    """Return statements as the text of a cell."""
    return "\n".join(statement.code for statement in statements)


def names_bound(statements: Iterable[Statement]) -> set[str]:
    """Return every name to which these statements give a value."""
    return {name for statement in statements for name in statement.binds}


def names_used(statements: Iterable[Statement]) -> set[str]:
    """Return every name that these statements read."""
    return {name for statement in statements for name in statement.uses}


def names_behind(names: Iterable[str], statements: Sequence[Statement]) -> set[str]:
    """Return these names, with all those on which their values may depend, however indirectly."""
    found = set(names)
    while True:
        more = names_used(statement for statement in statements if statement.sets & found)
        if more <= found:
            return found
        found |= more


def _statement(node: ast.stmt) -> Statement:
    module = ast.Module([node], type_ignores=[])
    compiled = compile(module, "<cell>", "exec", flags=ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)

    # The compiler knows which names are global and which are a function's own.
    binds = _operands(compiled, "STORE_NAME")
    uses = set()
    for block in _blocks(compiled):
        binds |= _operands(block, "STORE_GLOBAL")
        uses |= _operands(block, "LOAD_NAME") | _operands(block, "LOAD_GLOBAL")

    return Statement(node, ast.unparse(node), frozenset(binds), frozenset(_altered(node)), frozenset(uses))


def _blocks(compiled: CodeType) -> Iterator[CodeType]:
    """Yield compiled code, and that of every function within it."""
    yield compiled
    for constant in compiled.co_consts:
        if isinstance(constant, CodeType):
            yield from _blocks(constant)


def _operands(compiled: CodeType, operation: str) -> set[str]:
    return {step.argval for step in dis.get_instructions(compiled) if step.opname == operation}


def _altered(node: ast.AST) -> Iterator[str]:
    """Yield each name that has an element or an attribute set, or a method called for its effect."""
    if isinstance(node, DEFINITIONS):
        return

    if isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.ctx, ast.Store):
        yield from _owner(node)
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call) and isinstance(node.value.func, ast.Attribute):
        yield from _owner(node.value.func)

    for child in ast.iter_child_nodes(node):
        yield from _altered(child)


def _owner(node: ast.expr) -> Iterator[str]:
    """Yield the ``x`` of ``x.y[0]``, if it starts with a name."""
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    if isinstance(node, ast.Name):
        yield node.id
