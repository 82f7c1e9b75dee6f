"""Fail if LaTeX's log shows that something ran off the page, or that a character or a link was lost.

Usage: python tools/check_print.py LOG
"""

import re
import sys
from pathlib import Path

MOST_OVERFLOW = 5  # points; less than this stays well inside the margin


def faults(log: str) -> list[str]:
    """Return the lines of the log that report one."""
    boxes = re.finditer(r"^Overfull \\[hv]box \(([\d.]+)pt.*", log, re.MULTILINE)
    lost = re.findall(
        r"^(?:Missing character|LaTeX Warning: (?:Hyper reference|Citation|Float too)).*", log, re.MULTILINE
    )
    return [box[0] for box in boxes if float(box[1]) > MOST_OVERFLOW] + lost


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]).read_text(encoding="utf-8", errors="replace"))) or 0)
