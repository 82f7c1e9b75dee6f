"""IPython's magics in a master. They are run by a shell of the master's own, which is made only if one is used."""

from __future__ import annotations

import ast
import atexit
import contextlib
import functools
import re
import tempfile
from collections.abc import Iterator
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from shiprel.course.running.scratch import do_nothing

# These have no bearing on an answer, and would change this process or its packages once for every student.
DISPLAY_MAGICS = {"matplotlib", "gui", "config", "pinfo", "pinfo2", "pdb", "debug"}
RELOADING_MAGICS = {"autoreload", "aimport"}
INSTALLING_MAGICS = {"pip", "conda", "mamba", "micromamba", "uv"}
SKIPPED = DISPLAY_MAGICS | RELOADING_MAGICS | INSTALLING_MAGICS
INSTALLS = re.compile(r"\b(pip3?|conda|mamba|micromamba) install\b")

TIMEIT = re.compile(r"^([ \t]*%%?timeit)\b", re.MULTILINE)
WRAPPER = re.compile(r"^(%%(time|capture|prun)\b.*|%time +)", re.MULTILINE)  # it runs the code that follows as it is


def as_python(source: str) -> str:
    """Return a cell with each magic written as a call. A cell that is plain Python is not touched."""
    try:
        ast.parse(source)
    except SyntaxError:
        timed_once = TIMEIT.sub(r"\1 -n1 -r1", source)  # or it would take some seconds for every student
        return TransformerManager().transform_cell(timed_once)
    return source


def unwrapped(source: str) -> str:
    """Return a cell as Python in which the statements that are timed or captured can be read like any others."""
    return as_python(WRAPPER.sub("", source))


@contextlib.contextmanager
def notebook_names() -> Iterator[dict[str, Any]]:
    """Give the names with which a notebook starts, for the length of a ``with`` block."""
    names: dict[str, Any] = {"display": do_nothing}

    with contextlib.ExitStack() as at_end:

        @functools.cache
        def get_ipython() -> InteractiveShell:
            return at_end.enter_context(_new_shell(names))

        names["get_ipython"] = get_ipython
        yield names


@contextlib.contextmanager
def _new_shell(names: dict[str, Any]) -> Iterator[InteractiveShell]:
    config = Config({"HistoryManager": {"enabled": False, "hist_file": ":memory:"}})

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as settings:
        shell = _GuestShell(user_ns=names, ipython_dir=settings, config=config)  # type: ignore[no-untyped-call]
        try:
            yield shell
        finally:
            # Each of these would keep the master's values in memory.
            atexit.unregister(shell.atexit_operations)
            scripts = shell.magics_manager.registry.get("ScriptMagics")
            if scripts is not None:
                atexit.unregister(scripts.kill_bg_processes)


class _GuestShell(InteractiveShell):
    """A shell that does not take the process over, and raises the errors that IPython would only print."""

    init_sys_modules = do_nothing
    init_builtins = do_nothing
    init_virtualenv = do_nothing
    init_prompts = do_nothing
    builtin_trap = contextlib.nullcontext()

    def run_line_magic(self, magic_name: str, line: str, _stack_depth: int = 1) -> Any:
        loads_reloader = magic_name in ("load_ext", "reload_ext") and "autoreload" in line
        if magic_name in SKIPPED or loads_reloader:
            return None

        return super().run_line_magic(magic_name, line, _stack_depth + 1)

    def run_cell(self, raw_cell: str, *_args: Any, **_options: Any) -> Any:
        exec(as_python(raw_cell), self.user_ns)

    def system(self, cmd: str) -> None:
        if not INSTALLS.search(cmd):
            self.system_piped(cmd)  # type: ignore[no-untyped-call]

    def showtraceback(self, *_args: Any, **_options: Any) -> None:
        raise  # IPython calls this while it handles the error
