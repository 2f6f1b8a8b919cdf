"""The options by which `batch` and `fill` read files of flaws, records, spectra and growth curves."""

from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlfad.base.errors import FileProblem, quoted
from xlfad.base.units import E_STEEL

if TYPE_CHECKING:
    from xlfad.growth.service import Service
    from xlfad.register.service.columns import FileChoices


class Decimal(StrEnum):
    POINT = "point"
    COMMA = "comma"


Record = Annotated[
    str | None, typer.Option(metavar="FILE", help="A log of pressure or stress, .csv or .xlsx, to count by rainflow.")
]
Spectrum = Annotated[str | None, typer.Option(metavar="FILE", help="Blocks of cycles: columns of ranges and count.")]
GrowthCurve = Annotated[
    str | None, typer.Option(metavar="FILE", help="Your own growth curve: columns dK and rate, instead of growth_law.")
]
Read = Annotated[
    list[str] | None, typer.Option(metavar="HEADING=KEY", help="Read a column as this key. May be repeated.")
]
DecimalMark = Annotated[Decimal | None, typer.Option(help="The decimal separator, which settles 1,250 and 1.250.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="A CSV file's code page, such as cp1251.")]


def pair_of(option: str, pair: str, second: str, split: Callable[[str], tuple[str, str, str]]) -> tuple[str, str]:
    """The two sides of an option's value, such as Stress=Pm."""
    heading, equals, value = split("=")
    if not equals:
        raise FileProblem(f"{option} {quoted(pair)} is not of the form HEADING={second}.")
    return heading, value


def reading_of(read: list[str] | None, decimal: Decimal | None, encoding: str | None, E: float | None) -> "FileChoices":
    """What the options say of how to read the files."""
    from xlfad.base.numerals import Mark
    from xlfad.register.service.columns import FileChoices

    keys = dict(pair_of("--read", pair, "KEY", pair.rpartition) for pair in read or ())
    return FileChoices(keys, Mark(decimal) if decimal else None, encoding, E or E_STEEL)


def service_of(
    record: str | None, spectrum: str | None, curve: str | None, reading: "FileChoices", output: Path | None
) -> "Service | None":
    """What those files say, if any is given. The output may not take the place of one."""
    files = [name for name in (record, spectrum, curve) if name is not None]
    if not files:
        return None
    from xlfad.register.service.files import read_service

    for path, _ in map(reading.place_of, files):
        if output and output.exists() and path.exists() and output.samefile(path):
            raise FileProblem(f"{output} is one of the files that are read; choose another name for the output.")
    return read_service(record, spectrum, curve, reading)
