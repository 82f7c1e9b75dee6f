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
THUMBNAIL = (160, 90)  # the pixels at which frames are compared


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


def _image(address: str) -> Image.Image:
    return Image.open(BytesIO(b64decode(address.partition(",")[2])))


def _still(address: str, alt: str, settings: str = "") -> Still:
    image = _image(address)
    png = BytesIO()
    image.convert("RGB").save(png, "PNG")  # older versions of PowerPoint cannot show WebP
    return Still(png.getvalue(), alt, 72 * image.width / DPI, 72 * image.height / DPI, settings)


def _telling_frames(page: BeautifulSoup) -> list[Still]:
    """Return the frame at which the page starts, and the least like it of those that the first slider reaches."""
    script = page.select("script")[0].get_text()
    data, _ = json.JSONDecoder().raw_decode(script.partition(BEFORE_DATA)[2])
    labels = [str(slider["aria-label"]) for slider in page.select("input")]
    counts = [len(readouts) for readouts in data["readouts"]]

    start = [int(str(slider["value"])) for slider in page.select("input")]

    def stored(position: list[int]) -> list[str]:
        return data["frames"][np.ravel_multi_index(position, counts)]

    def greys(position: list[int]) -> Any:
        return np.asarray(_image(stored(position)[0]).convert("L").resize(THUMBNAIL), dtype=float)

    others = [[i, *start[1:]] for i in range(counts[0]) if i != start[0]]
    first = greys(start)
    positions = [start, max(others, key=lambda other: np.abs(greys(other) - first).sum())]
    if page.select_one("button"):  # its subject moves, so the earlier frame comes first
        positions.sort()

    def frame(position: list[int]) -> Still:
        address, alt = stored(position)
        chosen = zip(labels, data["readouts"], position, strict=True)
        return _still(address, alt, "; ".join(f"{label}: {readouts[i]}" for label, readouts, i in chosen))

    return [frame(position) for position in positions]
