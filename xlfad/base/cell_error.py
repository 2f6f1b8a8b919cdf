"""The error value of a cell. It is here so that a workbook can be read without loading numpy."""

from dataclasses import dataclass


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error value, such as `#DIV/0!`."""

    code: str

    def __str__(self) -> str:
        return self.code
