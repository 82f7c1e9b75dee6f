"""Make and check the deck of one executed notebook."""

import json
from pathlib import Path

from slides import chapter, check, deck, fitting
from slides.model import SlideError
from slides.outline import outline


def build(source: Path, folder: Path) -> str:
    """Write a chapter's deck into a folder, and return a line about it. A deck that fails its check is not kept."""
    target = folder / f"{source.stem}.pptx"
    target.unlink(missing_ok=True)
    notebook = json.loads(source.read_bytes())

    slides = [page for slide in outline(chapter.read(notebook)) for page in fitting.fit(slide)]
    deck.write(slides, target)

    if faults := check.faults(notebook, target):
        target.unlink()
        raise SlideError(" ".join(faults))

    sizes = [fitting.label_size(slide, slide.still) for slide in slides if slide.still]
    labels = f", with figure labels of {min(sizes):.1f} to {max(sizes):.1f} pt" if sizes else ""
    return f"{target.name}: {len(slides)} slides{labels}"
