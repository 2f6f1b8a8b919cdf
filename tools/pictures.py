"""`python -m tools.pictures` makes the manual's pictures of sheets, by following the tutorial and printing."""

import contextlib
import io
import subprocess
import sys
import tempfile
from pathlib import Path

from lxml import html
from PIL import Image, ImageOps

from tests.docs.pages import ROOT, TUTORIAL, follow

DPI = 120
# Each picture's workbook, and the words at which it starts and before which it ends. Without them it is all of page 1.
PICTURES = {
    "sheet": ("weld-toe-flaw", "", ""),
    "tutorial-inputs": ("draft", "Type in the shaded cells", "Measured L"),
    "tutorial-verdict": ("flaw", "Surface flaw in a plate", "Flaw and loading"),
    "tutorial-working": ("flaw", "Flaw geometry", "Plastic collapse"),
    "tutorial-register": ("assessed", "Register of flaws", "Common inputs"),
}


def run(*command: object) -> bytes:
    return subprocess.run(list(map(str, command)), check=True, capture_output=True).stdout


def xlfad(*arguments: str) -> bytes:
    return run(sys.executable, "-m", "xlfad", *arguments)


def band(pdf: Path, start: str, end: str) -> tuple[int, float, float | None]:
    """The page on which a line starts with `start`, and the heights of that line and of `end`, in points."""
    for number, page in enumerate(html.fromstring(run("pdftotext", "-bbox-layout", pdf, "-")).iter("page"), 1):
        lines = sorted((float(line.get("ymin")), " ".join(line.text_content().split())) for line in page.iter("line"))
        for top, text in lines:
            if text.startswith(start):
                return number, top, next(y for y, text in lines if y > top and end in text) if end else None
    raise LookupError(f"{pdf} has no line that starts with {start!r}")


def picture(workbook: str, start: str, end: str) -> Image.Image:
    pdf = Path(f"{workbook}.pdf")
    if not pdf.exists():
        xlfad("calc", f"{workbook}.xlsx", "--pdf")
    number, top, bottom = band(pdf, start, end)
    page = Image.open(io.BytesIO(run("pdftoppm", "-png", "-r", DPI, "-f", number, "-l", number, pdf))).convert("RGB")
    page = page.crop((0, (top - 2) * DPI / 72, page.width, (bottom - 1.5) * DPI / 72 if bottom else page.height))
    page = ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), 8, "white")
    return page.quantize(128, Image.Quantize.FASTOCTREE)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        xlfad("new", "weld-toe-flaw")
        list(follow(TUTORIAL, xlfad))
        for name, where in PICTURES.items():
            picture(*where).save(ROOT / "docs" / "images" / f"{name}.png", optimize=True)
