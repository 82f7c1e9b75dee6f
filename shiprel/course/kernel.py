"""Running a student's notebook, so that no cell can stop the others or the marking."""

from __future__ import annotations

import asyncio
import copy
import os
import subprocess
import tempfile
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook, new_output

MOST_RESTARTS, MOST_OUTPUT, MOST_CELL_LIMITS = 3, 1_000_000, 6
PRELUDE = "__import__('shiprel.course.probe', fromlist=['']).limit_memory()"
ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "TQDM_DISABLE": "1"}


class _Client(NotebookClient):
    """Stops keeping a cell's output once there is too much of it."""

    kept, cell = 0, 0

    def output(self, outs: list[Any], msg: dict[str, Any], display_id: str | None, cell_index: int) -> Any:
        before = self.kept if cell_index == self.cell else 0
        self.kept, self.cell = before + len(str(msg["content"])), cell_index
        if self.kept < MOST_OUTPUT or (msg["msg_type"] == "error" and self.kept - before < MOST_OUTPUT):
            return super().output(outs, msg, display_id, cell_index)
        if before < MOST_OUTPUT:
            outs.append(new_output("stream", name="stderr", text="The rest of this output is too long to keep.\n"))
        return None


def run_cells(sources: list[str], timeout: int) -> list[list[NotebookNode]]:
    """Return the outputs of each piece of code, run in order in an empty folder.

    A cell that runs too long or kills the kernel is struck out, and the rest are run again in a new kernel. Its output
    is an error that says so.
    """
    struck: dict[int, str] = {}
    while True:
        outputs, fault = run_sync(_attempt)([code * (i not in struck) for i, code in enumerate(sources)], timeout)
        if fault:
            struck[len(outputs)] = fault
        if not fault or len(struck) > MOST_RESTARTS:
            break
    outputs += [[_error("It was not run, since too many cells before it had to be stopped.")]] * (
        len(sources) - len(outputs)
    )
    return [[_error(struck[i])] if i in struck else copy.deepcopy(output) for i, output in enumerate(outputs)]


async def _attempt(sources: list[str], timeout: int) -> tuple[list[list[NotebookNode]], str | None]:
    """Return the outputs of the cells that ended, and what went wrong with the next."""
    notebook = new_notebook(cells=[new_code_cell(code) for code in (PRELUDE, *sources)])
    # With no folders to search, "python3" is the Python that is running now, and so has shiprel.
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = _Client(
        notebook, manager, allow_errors=True, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    done, clock = list[list[NotebookNode]](), asyncio.get_running_loop().time
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            quiet = dict.fromkeys(("stdout", "stderr"), subprocess.DEVNULL)
            await client.async_start_new_kernel(cwd=folder, env=os.environ | ENVIRONMENT, **quiet)
            await client.async_start_new_kernel_client()
            client.reset_execution_trackers()
            await client.async_execute_cell(notebook.cells[0], 0)
            client.timeout, deadline = timeout, clock() + MOST_CELL_LIMITS * timeout
            for i, cell in enumerate(notebook.cells[1:], 1):
                try:
                    await client.async_execute_cell(cell, i)
                except CellTimeoutError:
                    return done, f"It was stopped after {timeout} seconds. Look for a loop that never ends."
                except DeadKernelError:
                    return done, "It ended the kernel."
                if clock() > deadline:
                    return done, f"It was stopped, since the notebook had run for {MOST_CELL_LIMITS * timeout} seconds."
                done.append(cell.outputs)
            return done, None
        finally:
            if client.kc:
                client.kc.stop_channels()
            if manager.has_kernel:
                await manager.shutdown_kernel(now=True)


def _error(text: str) -> NotebookNode:
    return new_output("error", ename="Stopped", evalue=text, traceback=[text])
