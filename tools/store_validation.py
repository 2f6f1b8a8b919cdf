"""Store today's results of `xlfad validate`: the figures to look up, and the tables of docs/validation.md."""

from pathlib import Path

from xlfad.validation.comparison import Comparison
from xlfad.validation.report import fits_csv, tables

ROOT = Path(__file__).parent.parent
FITS = ROOT / "xlfad" / "validation" / "data" / "recomputed.csv"
PAGE = ROOT / "docs" / "validation.md"


def headings(paragraph: str) -> list[str]:
    """The cells of a table's first row, by which it is found."""
    return [cell.strip() for cell in paragraph.partition("\n")[0].split("|")]


def main() -> None:
    comparison = Comparison()
    FITS.write_text(fits_csv(comparison), encoding="utf-8", newline="\n")
    new = {tuple(headings(table)): table for table in tables(comparison).values()}
    paragraphs = PAGE.read_text(encoding="utf-8").split("\n\n")
    PAGE.write_text("\n\n".join(new.get(tuple(headings(one)), one) for one in paragraphs), "utf-8", newline="\n")


if __name__ == "__main__":
    main()
