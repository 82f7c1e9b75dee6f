"""The figures, the tables and the replies to questions that a cell shows on the web page."""

import json
from base64 import b64decode
from io import BytesIO
from typing import Any

import numpy as np
from bs4 import BeautifulSoup, Tag
from PIL import Image

from shiprel.teaching.pictures import DPI
from slides.model import Piece, Reply, Still, plain

BEFORE_DATA = ")(document.currentScript.parentElement, "  # see shiprel.teaching.page.scripted


def pieces(cell: dict[str, Any]) -> list[Piece]:
    """Return what a code cell shows, apart from printed text and folded tables."""
    found = []
    for output in cell["outputs"]:
        page = BeautifulSoup("".join(output.get("data", {}).get("text/html", "")), "html.parser")

        if page.select_one(".shiprel-sliders"):
            found.append(Piece("figure", stills=_telling_frames(page)))
        elif image := page.select_one("img"):
            found.append(Piece("figure", stills=[_still(str(image["src"]), str(image["alt"]))]))
        elif page.select_one(".shiprel-concept"):
            found.append(Piece("replies", replies=[_reply(item) for item in page.select("li")]))
        elif page.select_one("td") and not page.select_one("details"):
            rows = [[plain(cell.get_text()) for cell in row.select("th, td")] for row in page.select("tr")]
            found.append(Piece("table", rows=rows))
    return found


def _reply(item: Tag) -> Reply:
    _, _, reason = item.get_text().partition(". ")  # after "(a) Not so" or "(b) Correct"
    return Reply(item["data-correct"] == "true", reason)


def _still(address: str, alt: str, settings: str = "") -> Still:
    image = Image.open(BytesIO(b64decode(address.partition(",")[2])))
    png = BytesIO()
    image.convert("RGB").save(png, "PNG")  # older versions of PowerPoint cannot show WebP
    return Still(png.getvalue(), alt, 72 * image.width / DPI, 72 * image.height / DPI, settings)


def _telling_frames(page: BeautifulSoup) -> list[Still]:
    """Return the frame at which the page starts, and the one with the first slider at its farther end."""
    script = page.select("script")[0].get_text()
    data, _ = json.JSONDecoder().raw_decode(script.partition(BEFORE_DATA)[2])
    labels = [str(slider["aria-label"]) for slider in page.select("input")]
    counts = [len(readouts) for readouts in data["readouts"]]

    start = [int(str(slider["value"])) for slider in page.select("input")]
    farther_end = 0 if start[0] > (counts[0] - 1) / 2 else counts[0] - 1
    positions = [start, [farther_end, *start[1:]]]
    if page.select_one("button"):  # its subject moves, so the earlier frame comes first
        positions.sort()

    def frame(position: list[int]) -> Still:
        address, alt = data["frames"][np.ravel_multi_index(position, counts)]
        chosen = zip(labels, data["readouts"], position, strict=True)
        return _still(address, alt, "; ".join(f"{label}: {readouts[i]}" for label, readouts, i in chosen))

    return [frame(position) for position in positions]
