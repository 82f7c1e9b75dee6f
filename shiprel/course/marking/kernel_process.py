"""One kernel, in a process and a folder of its own. It serves one run of one notebook, and is then ended."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from queue import Empty
from typing import Any

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager

from shiprel.course.data_files import copy_files
from shiprel.course.marking import in_kernel
from shiprel.course.marking.cell_outputs import CellOutputs, Outputs

LONGEST_START = 120  # seconds
PATIENCE = 0.05  # seconds to wait for a message before looking at the process and the clock
ENVIRONMENT = {
    "OPENBLAS_NUM_THREADS": "1",
    "TQDM_DISABLE": "1",
    "MPLBACKEND": "module://matplotlib_inline.backend_inline",  # any other could open a window, and wait for it
    "NBGRADER_EXECUTION": "autograde",
}


class KernelEndedError(RuntimeError):
    """The kernel's process has ended, or never began to answer."""


class Kernel:
    """A kernel. Making one returns at once, and it starts in the background.

    Args:
        imports: Import statements, whose modules it loads as it starts.
    """

    def __init__(self, imports: Sequence[str] = ()) -> None:
        self._home = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._folder = Path(self._home.name, "work")
        self._manager = _Manager(connection_file=str(Path(self._home.name, "kernel.json")))
        self._client: Any = None
        self._displays: dict[str, Outputs] = {}
        self._start_deadline = time.monotonic() + LONGEST_START

        try:
            self._launch(imports)
        except BaseException:
            self.end()
            raise

    def is_starting(self) -> bool:
        """Tell whether it is still at work on its start."""
        has_answered = self._client.shell_channel.msg_ready()
        return not has_answered and self._manager.is_alive() and time.monotonic() < self._start_deadline

    def wait_until_ready(self) -> None:
        """Wait until it can run a cell."""
        while self.is_starting():
            time.sleep(PATIENCE)

        if not self._client.shell_channel.msg_ready() or not self._manager.is_alive():
            raise KernelEndedError("The kernel did not start.")

        reply = self._client.shell_channel.get_msg()["content"]
        if reply["status"] != "ok":
            raise KernelEndedError(f"The kernel did not start. {reply['ename']}: {reply['evalue']}")

        # Output comes by another channel, and is lost until that has connected.
        deadline = time.monotonic() + LONGEST_START
        while not self._client.iopub_channel.msg_ready():
            if time.monotonic() > deadline:
                raise KernelEndedError("The kernel did not connect.")
            self._client.kernel_info()
            time.sleep(PATIENCE)

    def receive(self, files: Mapping[str, Path]) -> None:
        """Copy files into its folder, each under its name."""
        copy_files(files, self._folder)
        if files:  # one may be a module, and Python remembers the folder as empty
            self._client.execute("__import__('importlib').invalidate_caches()", silent=True)

    def run(self, source: str, is_overdue: Callable[[], bool]) -> Outputs:
        """Return the outputs of one cell. Raise TimeoutError once it is overdue, or KernelEndedError."""
        request = self._client.execute(source, allow_stdin=False, stop_on_error=False)
        outputs = CellOutputs(self._displays)

        while True:
            message = self._next_message(self._client.iopub_channel, request, is_overdue)
            if message["msg_type"] == "status" and message["content"]["execution_state"] == "idle":
                break
            outputs.add(message)

        reply = self._next_message(self._client.shell_channel, request, is_overdue)["content"]
        if any(payload.get("source") == "ask_exit" for payload in reply.get("payload", [])):
            raise KernelEndedError  # exit() ends it a moment later, and the next cell must not be blamed
        return outputs.finish(failed=reply["status"] != "ok")

    def end(self) -> None:
        """End the process and any that it has started, and remove its folder."""
        if self._client is not None:
            self._client.stop_channels()
        if self._manager.has_kernel:
            self._manager.shutdown_kernel(now=True)
        self._home.cleanup()

    def _launch(self, imports: Sequence[str]) -> None:
        self._folder.mkdir()

        # IPython would otherwise share its history and what %store keeps, and run the marker's own start-up files.
        own_settings = {"IPYTHONDIR": str(Path(self._home.name, "ipython"))}
        environment = os.environ | ENVIRONMENT | own_settings
        self._manager.start_kernel(
            cwd=str(self._folder), env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )

        self._client = self._manager.client()
        self._client.start_channels(stdin=False, hb=False, control=False)
        self._client.execute(f"get_ipython().prepare({list(imports)!r})", silent=True)

    def _next_message(self, channel: Any, request: str, is_overdue: Callable[[], bool]) -> dict[str, Any]:
        """Wait for the next message on a channel that answers this request."""
        while not is_overdue():
            try:
                message = channel.get_msg(timeout=PATIENCE)
            except Empty:
                if not self._manager.is_alive():
                    raise KernelEndedError from None
                continue

            if message["parent_header"].get("msg_id") == request:
                return message
        raise TimeoutError


class _Manager(KernelManager):
    """Starts ``in_kernel.py`` with the Python that is running now, which has shiprel."""

    @property
    def kernel_spec(self) -> KernelSpec:
        options = ["-f", "{connection_file}", "--HistoryManager.enabled=False"]
        return KernelSpec(argv=[sys.executable, in_kernel.__file__, *options], language="python")
