"""The program that a student's notebook runs in: IPython's kernel, with limits on its output and its memory.

It is run by its path, since to import it by its name would load the whole library. So it imports nothing from shiprel.
"""

from __future__ import annotations

import builtins
import contextlib
import gc
import importlib.util
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

PROBE = "shiprel_probe"  # the name under which the kernel knows probe.py
MOST_OUTPUT = 1_000_000  # characters from one cell
DISPLAY_COST = 500  # the least that a display counts for, since even an empty one takes time to send
WRITE_COST = 10  # the same for a piece of text
TOO_LONG = "The rest of this output is too long to keep.\n"


class OutputLimit:
    """Drops a cell's output once there is too much, and does not even format it, which is what takes the time."""

    def __init__(self, shell: Any) -> None:
        self.room = MOST_OUTPUT
        self.streams = (sys.stdout, sys.stderr)

        # The originals, which the limited versions call.
        self._write_error = sys.stderr.write
        self._print = builtins.print
        self._format = shell.display_formatter.format
        self._clear = shell.display_pub.clear_output

        builtins.print = self.print
        shell.display_formatter.format = self.format
        shell.display_pub.clear_output = self.clear_output
        shell.events.register("pre_run_cell", self.start_cell)

    def start_cell(self, _: object) -> None:
        """Give a new cell its full allowance."""
        self.room = MOST_OUTPUT

        # IPython wraps each stream anew for every cell, to record all that is written. The limit must go outside that.
        for stream in self.streams:
            if not isinstance(stream.write, partial):
                stream.write = partial(self.write, stream.write)  # type: ignore[method-assign]

    def write(self, write_to_stream: Callable[[str], int], text: str) -> int:
        """Pass on as much of the text as there is room for."""
        if self.room > 0:
            write_to_stream(text[: self.room])
            self._spend(max(len(text), WRITE_COST))
        return len(text)

    def print(self, *values: object, file: Any = None, flush: bool = False, **layout: Any) -> None:
        """Print as usual to a file. To the notebook, print only while there is room, and never wait for a flush."""
        target = sys.stdout if file is None else file
        if target not in self.streams:
            self._print(*values, file=file, flush=flush, **layout)
        elif self.room > 0:
            self._print(*values, file=file, **layout)

    def format(self, shown: object, *args: Any, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Return the forms in which an object is displayed, and their metadata. With no room there are none."""
        if self.room <= 0:
            return {}, {}

        forms, metadata = self._format(shown, *args, **options)
        size = sum(len(str(form)) for form in forms.values())
        self._spend(max(size, DISPLAY_COST))
        return (forms, metadata) if self.room > 0 else ({}, {})

    def clear_output(self, wait: bool = False) -> None:
        """Clear the cell's output, unless it has been cut."""
        self._spend(DISPLAY_COST)
        if self.room > 0:
            self._clear(wait)

    def _spend(self, characters: int) -> None:
        had_room = self.room > 0
        self.room -= characters

        if had_room and self.room <= 0:
            sys.stdout.flush()  # so that the notice comes last
            self._write_error(TOO_LONG)


def prepare(shell: Any, imports: list[str]) -> None:
    """Get a new kernel ready. The import statements load their modules, but leave no names among the student's."""
    _load_probe().limit_memory()

    for statement in imports:
        with contextlib.suppress(Exception):  # the notebook's own cell will report it
            exec(statement, {})

    OutputLimit(shell)
    gc.freeze()
    gc.enable()


def _load_probe() -> Any:
    spec: Any = importlib.util.spec_from_file_location(PROBE, Path(__file__).with_name("probe.py"))
    probe = importlib.util.module_from_spec(spec)
    sys.modules[PROBE] = probe
    spec.loader.exec_module(probe)
    return probe


def main() -> None:
    """Start the kernel, and serve it until it is ended. Its first request must call ``get_ipython().prepare``."""
    gc.disable()  # imports make many objects and little garbage
    sys.modules["debugpy"] = None  # type: ignore[assignment]  # so that no time goes on loading a debugger

    here = Path(__file__).resolve().parent  # a student's own modules may have the names of those beside this one
    sys.path[:] = [folder for folder in sys.path if Path(folder).resolve() != here]

    from ipykernel.kernelapp import IPKernelApp

    app: Any = IPKernelApp.instance()
    app.initialize()

    shell: Any = app.shell
    shell.prepare = lambda imports: prepare(shell, imports)
    app.start()


if __name__ == "__main__":
    main()
