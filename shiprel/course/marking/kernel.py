"""Running a student's notebook, so that no cell can stop the others or the marking."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from nbformat.v4 import new_output

from shiprel.course.marking.cell_outputs import Outputs
from shiprel.course.marking.in_kernel import PROBE
from shiprel.course.marking.kernel_process import Kernel, KernelEndedError
from shiprel.course.marking.spare_kernels import FairClock, current_spares

__all__ = ["PROBE", "STOPPED", "Outputs", "report_code", "run_cells"]

MOST_RESTARTS = 3
MOST_CELL_LIMITS = 6  # a whole notebook may run for this many times the limit of one cell
STOPPED = "Stopped"  # the name of the error that a cell is given when it is struck out


def report_code(expressions: list[str], data: str) -> str:
    """Return code that has the probe report these expressions. It uses no name that a student is likely to reuse."""
    return f"__import__({PROBE!r}).report({expressions!r}, {data!r}, __import__('builtins').globals())"


def run_cells(sources: list[str], timeout: int, files: Mapping[str, Path] | None = None) -> list[Outputs]:
    """Return the outputs of each piece of code, run in order in a new folder that holds only a copy of the files.

    A cell that runs too long or kills the kernel is struck out, and the rest are run again in a new kernel. Its output
    is an error that says so.
    """
    spares = current_spares()
    remaining = list(sources)
    struck_out: dict[int, str] = {}  # the reason, by the cell's index

    for _ in range(1 + MOST_RESTARTS):
        with spares.new_kernel() as kernel:
            kernel.receive(files or {})
            finished, fault = _run_until_fault(kernel, remaining, timeout, FairClock(spares))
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


def _run_until_fault(
    kernel: Kernel, sources: list[str], timeout: int, clock: FairClock
) -> tuple[list[Outputs], str | None]:
    """Run the cells. Return the outputs of those that ended, and what went wrong with the next."""
    notebook_limit = MOST_CELL_LIMITS * timeout
    finished: list[Outputs] = []

    for source in sources:
        try:
            outputs = _run_cell(kernel, source, timeout, clock)
        except TimeoutError:
            return finished, f"It was stopped after {timeout} seconds. Look for a loop that never ends."
        except KernelEndedError:
            return finished, "It ended the kernel."

        if clock.seconds() > notebook_limit:
            return finished, f"It was stopped, since the notebook had run for {notebook_limit} seconds."
        finished.append(outputs)

    return finished, None


def _run_cell(kernel: Kernel, source: str, timeout: int, clock: FairClock) -> Outputs:
    if not source.strip():
        return []

    deadline = clock.seconds() + timeout
    return kernel.run(source, is_overdue=lambda: clock.seconds() > deadline)
