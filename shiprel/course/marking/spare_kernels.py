"""Starting kernels before they are needed. To start one and load SciPy takes longer than to run most notebooks.

Only one student's code runs at a time, and no kernel is used twice. The other cores start the kernels of those to come.
"""

from __future__ import annotations

import contextlib
import os
import re
import time
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextvars import ContextVar

from shiprel.course.marking.kernel_process import Kernel, KernelEndedError

MOST_SPARES = 4  # each takes about 200 MB, and more would only wait
LIBRARY_IMPORT = re.compile(r"^(?:import|from) (?:numpy|scipy|matplotlib|pandas|shiprel)\b.*", re.MULTILINE)


class Spares:
    """The kernels that have been started, and not yet used.

    Attributes:
        imports: The import statements whose modules each kernel loads.
        students_to_come: How many are still to be marked after the present one. No more kernels than that are kept.
    """

    def __init__(self, imports: Sequence[str] = ()) -> None:
        self.imports = imports
        self.students_to_come = 0
        self._waiting: deque[Kernel] = deque()

    @contextlib.contextmanager
    def new_kernel(self) -> Iterator[Kernel]:
        """Give a kernel that no one has used, and end it afterwards whatever happens."""
        try:
            kernel = self._take()
        except KernelEndedError:  # as when another program takes its port first
            kernel = self._take()

        try:
            yield kernel
        finally:
            kernel.end()

    def are_starting(self) -> bool:
        """Tell whether any of them is using the processor."""
        return any(kernel.is_starting() for kernel in self._waiting)

    def end(self) -> None:
        """End those that are left."""
        while self._waiting:
            self._waiting.pop().end()

    def _take(self) -> Kernel:
        n_spares = min(self.students_to_come, os.cpu_count() or 1, MOST_SPARES)
        while len(self._waiting) < 1 + n_spares:
            self._waiting.append(Kernel(self.imports))

        kernel = self._waiting.popleft()
        try:
            kernel.wait_until_ready()
        except BaseException:
            kernel.end()
            raise
        return kernel


class FairClock:
    """Counts a student's seconds. It stands still while spare kernels are starting, since they slow the student's."""

    def __init__(self, spares: Spares) -> None:
        self._spares = spares
        self._seconds = 0.0
        self._last_reading = time.monotonic()

    def seconds(self) -> float:
        """Return the time so far. It must be read often, since it looks at the spares only then."""
        now = time.monotonic()
        if not self._spares.are_starting():
            self._seconds += now - self._last_reading

        self._last_reading = now
        return self._seconds


_SPARES: ContextVar[Spares | None] = ContextVar("spares", default=None)


@contextlib.contextmanager
def keeping_spares(sources: Iterable[str]) -> Iterator[Spares]:
    """Keep spare kernels for the length of a ``with`` block, with the libraries loaded that this code imports."""
    imports = [statement for source in sources for statement in LIBRARY_IMPORT.findall(source)]
    spares = Spares(imports)

    token = _SPARES.set(spares)
    try:
        yield spares
    finally:
        _SPARES.reset(token)
        spares.end()


def current_spares() -> Spares:
    """Return the spares that are being kept. If none are, each kernel is started when it is asked for."""
    return _SPARES.get() or Spares()
