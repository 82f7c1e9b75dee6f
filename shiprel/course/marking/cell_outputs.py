"""From a kernel's messages to the outputs of a notebook's cells. The messages come from a student's code."""

from __future__ import annotations

from typing import Any, TypeAlias

from nbformat import NotebookNode, ValidationError
from nbformat.v4 import new_output, output_from_msg

from shiprel.course.marking.in_kernel import MOST_OUTPUT, TOO_LONG
from shiprel.course.marking.probe import MIME

Outputs: TypeAlias = list[NotebookNode]  # those of one cell

# The kernel limits what Python prints. This limit is for what goes round that one, such as a subprocess's output.
MOST_KEPT = 2 * MOST_OUTPUT
MOST_REPORTED = 20 * MOST_OUTPUT  # the probe's reports are counted apart, so that no other output can crowd them out
LONGEST_ERROR = 10_000  # characters in an error's message, and in each entry of its traceback
MOST_FRAMES = 50


class CellOutputs:
    """Collects what one cell puts out, as a notebook would show it.

    No one is there to move a slider, so the messages of widgets are ignored. What is written into a widget is kept as
    the cell's own output.

    Args:
        displays: The outputs that can be updated, by their display ID. The cells of one kernel share it.
    """

    def __init__(self, displays: dict[str, Outputs]) -> None:
        self._displays = displays
        self._shown: Outputs = []
        self._reports: Outputs = []
        self._last_error: NotebookNode | None = None

        self._room = MOST_KEPT
        self._room_for_reports = MOST_REPORTED
        self._clears_before_next = False

    def add(self, message: dict[str, Any]) -> None:
        """Take one message. One that is not a valid output is dropped."""
        kind = message["msg_type"]
        content = message["content"]

        try:
            if kind == "clear_output":
                self._clear(wait=content["wait"])
            elif kind == "error":
                self._add_error(content)
            elif kind == "display_data" and MIME in content["data"]:
                self._add_report(message)
            elif kind == "update_display_data":
                self._update(content)
            elif kind in ("stream", "display_data", "execute_result"):
                self._show(message)
        except (ValidationError, KeyError, TypeError):
            return

    def finish(self, *, failed: bool) -> Outputs:
        """Return the outputs. They end with an error only if the cell failed, and not if a widget caught one."""
        outputs = self._shown + self._reports

        is_cut = self._room <= 0
        if is_cut and not any(TOO_LONG in output.get("text", "") for output in outputs):
            outputs.append(new_output("stream", name="stderr", text=TOO_LONG))

        error = self._last_error
        if error is not None and failed:
            outputs.append(error)
        elif error is not None:
            outputs.append(new_output("stream", name="stderr", text=f"{error.ename}: {error.evalue}\n"))
        return outputs

    def _clear(self, *, wait: bool) -> None:
        self._clears_before_next = wait
        if not wait:
            self._shown = []

    def _add_error(self, content: dict[str, Any]) -> None:
        traceback = [entry[:LONGEST_ERROR] for entry in content["traceback"][-MOST_FRAMES:]]
        message = content["evalue"][:LONGEST_ERROR]
        self._last_error = new_output("error", ename=content["ename"], evalue=message, traceback=traceback)

    def _add_report(self, message: dict[str, Any]) -> None:
        self._room_for_reports -= len(str(message["content"]))
        if self._room_for_reports > 0:
            self._reports.append(output_from_msg(message))

    def _update(self, content: dict[str, Any]) -> None:
        if not self._has_room_for(content):
            return

        update = new_output("display_data", content["data"], metadata=content["metadata"])
        for output in self._displays.get(content["transient"]["display_id"], []):
            output.data = update.data
            output.metadata = update.metadata

    def _show(self, message: dict[str, Any]) -> None:
        content = message["content"]
        if not self._has_room_for(content):
            return

        output = output_from_msg(message)
        if self._clears_before_next:
            self._clear(wait=False)

        if self._continues_last_stream(output):
            self._shown[-1].text += output.text
        else:
            self._shown.append(output)

        transient = content.get("transient") or {}
        if "display_id" in transient:
            self._displays.setdefault(transient["display_id"], []).append(output)

    def _continues_last_stream(self, output: NotebookNode) -> bool:
        if output.output_type != "stream" or not self._shown:
            return False
        return self._shown[-1].get("name") == output.name

    def _has_room_for(self, content: dict[str, Any]) -> bool:
        """Count a message against the limit, and tell whether it fits."""
        self._room -= len(content["text"] if "text" in content else str(content))
        return self._room > 0
