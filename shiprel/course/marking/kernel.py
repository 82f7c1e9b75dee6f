"""Running a student's notebook, so that no cell can stop the others or the marking."""

from __future__ import annotations

import asyncio
import contextlib
import os
import subprocess
import tempfile
from collections.abc import AsyncIterator, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook, new_output

from shiprel.course.marking import probe

Outputs: TypeAlias = list[NotebookNode]  # those of one cell

MOST_RESTARTS = 3
MOST_OUTPUT = 1_000_000  # characters from one cell
MOST_CELL_LIMITS = 6  # a whole notebook may run for this many times the limit of one cell
ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "TQDM_DISABLE": "1"}
STOPPED = "Stopped"  # the name of the error that a cell is given when it is struck out

# To import the probe by its name would load the whole library, so the kernel loads that one file by its path.
PROBE = "shiprel_probe"
LOAD_PROBE = f"""\
import importlib.util, sys

spec = importlib.util.spec_from_file_location({PROBE!r}, {probe.__file__!r})
probe = sys.modules[{PROBE!r}] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(probe)
probe.limit_memory()
"""
PRELUDE = f"exec({LOAD_PROBE!r}, {{}})"  # in a scope of its own, to leave no names among the student's


def report_code(expressions: list[str], data: str) -> str:
    """Return code that has the probe report these expressions. It uses no name that a student is likely to reuse."""
    return f"__import__({PROBE!r}).report({expressions!r}, {data!r}, __import__('builtins').globals())"


def run_cells(sources: list[str], timeout: int, files: Mapping[str, Path] | None = None) -> list[Outputs]:
    """Return the outputs of each piece of code, run in order in an empty folder.

    A cell that runs too long or kills the kernel is struck out, and the rest are run again in a new kernel. Its output
    is an error that says so.
    """
    remaining = list(sources)
    struck_out: dict[int, str] = {}  # the reason, by the cell's index

    for _ in range(1 + MOST_RESTARTS):
        finished, fault = run_sync(_run_until_fault)(remaining, timeout)
        if fault is None:
            break

        culprit = len(finished)
        struck_out[culprit] = fault
        remaining[culprit] = ""

    outputs = []
    for index in range(len(sources)):
        if index in struck_out:
            outputs.append(_stopped(struck_out[index]))
        elif index < len(finished):
            outputs.append(finished[index])
        else:
            outputs.append(_stopped("It was not run, since too many cells before it had to be stopped."))
    return outputs


def _stopped(reason: str) -> Outputs:
    return [new_output("error", ename=STOPPED, evalue=reason, traceback=[reason])]


async def _run_until_fault(sources: list[str], timeout: int) -> tuple[list[Outputs], str | None]:
    """Run the cells in a new kernel. Return the outputs of those that ended, and what went wrong with the next."""
    prelude = new_code_cell(PRELUDE)
    cells = [new_code_cell(source) for source in sources]
    notebook = new_notebook(cells=[prelude, *cells])

    clock = asyncio.get_running_loop().time
    notebook_limit = MOST_CELL_LIMITS * timeout
    finished: list[Outputs] = []

    async with _new_kernel(notebook) as client:
        await client.async_execute_cell(notebook.cells[0], 0)

        # The student's time starts after the prelude.
        client.timeout = timeout
        deadline = clock() + notebook_limit

        for index, cell in enumerate(notebook.cells[1:], start=1):
            try:
                await client.async_execute_cell(cell, index)
            except CellTimeoutError:
                return finished, f"It was stopped after {timeout} seconds. Look for a loop that never ends."
            except DeadKernelError:
                return finished, "It ended the kernel."

            if clock() > deadline:
                return finished, f"It was stopped, since the notebook had run for {notebook_limit} seconds."
            finished.append(cell.outputs)

    return finished, None


@contextlib.asynccontextmanager
async def _new_kernel(notebook: NotebookNode) -> AsyncIterator[NotebookClient]:
    """Start a kernel in an empty folder, and end it whatever happens."""
    # With no folders to search, "python3" is the Python that is running now, and so has shiprel.
    this_python = KernelSpecManager(kernel_dirs=[])
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=this_python)
    client = _LimitedClient(
        notebook, manager, allow_errors=True, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    environment = os.environ | ENVIRONMENT

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            await client.async_start_new_kernel(
                cwd=folder, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            )
            await client.async_start_new_kernel_client()
            client.reset_execution_trackers()
            yield client
        finally:
            if client.kc:
                client.kc.stop_channels()
            if manager.has_kernel:
                await manager.shutdown_kernel(now=True)


class _LimitedClient(NotebookClient):
    """Stops keeping a cell's output once there is too much of it."""

    counted_cell = 0
    characters = 0  # that this cell has put out so far

    def output(self, outs: list[Any], msg: dict[str, Any], display_id: str | None, cell_index: int) -> Any:
        if cell_index != self.counted_cell:
            self.counted_cell = cell_index
            self.characters = 0

        had_room = self.characters < MOST_OUTPUT
        size = len(str(msg["content"]))
        self.characters += size

        # An error is kept even after the limit, since it says why the cell stopped.
        is_short_error = msg["msg_type"] == "error" and size < MOST_OUTPUT
        if self.characters < MOST_OUTPUT or is_short_error:
            return super().output(outs, msg, display_id, cell_index)

        if had_room:
            outs.append(new_output("stream", name="stderr", text="The rest of this output is too long to keep.\n"))
        return None
