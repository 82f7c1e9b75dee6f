"""What a student's ID may be. It becomes the name of files and folders."""

from __future__ import annotations

import re

ROUNDED_NUMBER = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)  # such as 1.23457E+11
PLAIN_NAME = re.compile(r"[^\W_]([\w.@-]{0,62}\w)?")
WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def id_fault(text: str) -> str | None:
    """Say why an ID cannot be the name of a folder on every system, or return None if it can."""
    if ROUNDED_NUMBER.fullmatch(text):
        return "the spreadsheet has rounded it. Format the column as text, and enter the IDs again"
    if not PLAIN_NAME.fullmatch(text) or ".." in text:
        return "it must be up to 64 letters and digits, with only . _ - or @ between them"
    if WINDOWS_DEVICE.fullmatch(text):
        return "Windows allows no file of that name"
    return None
