"""Recalculating a workbook, and evaluating one formula."""

import io
import zipfile
from collections.abc import Container, Mapping
from dataclasses import dataclass
from functools import cached_property

from xlfad.base.memory import without_collection
from xlfad.hosts.headless.calculation import UNCALCULATED, Calculation
from xlfad.hosts.headless.operands import Operand, Uncalculable
from xlfad.hosts.headless.parsing import Syntax, parse
from xlfad.hosts.headless.problems import Uncalculated, describe, listing
from xlfad.hosts.headless.stored_results import agree, difference
from xlfad.hosts.xlsx import Cell, Input, Value, Workbook
from xlfad.hosts.xlsx.addresses import parse_area, split_sheet
from xlfad.hosts.xlsx.chart_caches import refresh_drawings

MAX_PASSES = 8  # one more for each link in a chain of dynamic arrays that change their size


@dataclass(frozen=True)
class Recalculation:
    """A workbook with fresh results.

    `cells` are all that hold a formula's result. `warnings` are those of the xlfad functions, and `caught` the refusals
    that formulas handled themselves, each with its cells. `stored` holds the values from before the calculation; the
    volatile cells in `kept` still have them.
    """

    workbook: Workbook
    cells: list[Cell]
    problems: list[Uncalculated]
    warnings: Mapping[str, list[Cell]]
    caught: Mapping[str, list[Cell]]
    stored: Mapping[Cell, Value]
    kept: frozenset[Cell]
    notes: list[str]

    @property
    def ok(self) -> bool:
        return not self.problems

    @property
    def refused(self) -> list[Uncalculated]:
        return [problem for problem in self.problems if problem.kind == "refused"]

    @property
    def uncalculated(self) -> list[Uncalculated]:
        return [problem for problem in self.problems if problem.kind == "uncalculated"]

    def report(self) -> list[str]:
        """The problems in words: each reason once, with the cells where it arose before those that rest on them."""
        return describe(self.problems)

    def hidden_refusals(self, apart_from: Container[Cell] = ()) -> list[str]:
        """A line for each refusal that formulas turned into a result, as IFERROR does."""
        found = {reason: [cell for cell in cells if cell not in apart_from] for reason, cells in self.caught.items()}
        return [
            f"{listing(cells, limit=1)}: refused, and hidden by the formula: {reason}"
            for reason, cells in found.items()
            if cells
        ]

    @cached_property
    def data(self) -> bytes:
        """The file, as the workbook is when this is first asked for."""
        return self.workbook.to_bytes()

    @cached_property
    def outdated(self) -> list[Cell]:
        """The cells that held another result than they do now. Those in words come first, as verdicts are."""
        unknown = {problem.cell for problem in self.uncalculated}
        words: list[Cell] = []
        numbers: list[Cell] = []
        sheets = self.workbook.sheets
        for cell, old in self.stored.items():
            new = sheets[cell[0]].values.get(cell)
            if old is not new and not agree(old, new) and cell not in unknown:
                (numbers if type(old) is float else words).append(cell)
        return words + numbers

    def change(self, cell: Cell) -> str:
        return difference(self.stored[cell], self.workbook.at(cell))


@without_collection()
def recalculate(
    data: bytes | Workbook,
    inputs: Mapping[str, Input] | None = None,
    *,
    name: str = "The file",
    keep_volatile: bool = False,
) -> Recalculation:
    """Set the inputs, by defined name or address, and calculate every formula and chart. `name` is for messages.

    With `keep_volatile`, formulas that read the clock or draw random numbers keep their stored results. A workbook that
    is given open is changed in place.
    """
    workbook = data if isinstance(data, Workbook) else Workbook(data, name)
    for reference, value in (inputs or {}).items():
        workbook.set(reference, value)
    stored: dict[Cell, Value] = {}
    for sheet in workbook.sheets.values():
        stored.update(sheet.values)
    calculation = _calculate(workbook, keep_volatile)
    refresh_drawings(workbook, calculation.chart_data)
    order = {title: place for place, title in enumerate(workbook.sheets)}
    return Recalculation(
        workbook=workbook,
        cells=list(calculation.owners),
        problems=sorted(calculation.problems.values(), key=lambda p: (order[p.cell.sheet], p.cell.row, p.cell.column)),
        warnings=calculation.warnings,
        caught=calculation.caught,
        stored=stored,
        kept=frozenset(calculation.kept),
        notes=_notes(workbook),
    )


@dataclass(frozen=True)
class Evaluation:
    """One formula's value, or rows of values. `problem` says why there is an error among them."""

    value: Operand
    problem: Uncalculated | None
    warnings: tuple[str, ...]
    readable: bool = True  # False if the text is no formula, or one that needs a sheet

    @property
    def reason(self) -> str | None:
        return self.problem.reason if self.problem else None


def evaluate(formula: str) -> Evaluation:
    """The value of a formula that stands alone. Its `=` may be left out."""
    text = formula.strip().removeprefix("=")
    workbook = Workbook(_empty_workbook())
    (sheet,) = workbook.sheets.values()
    cell = Cell(sheet.name, 1, 1)
    sheet.formulas[cell] = sheet.formulas[cell]._replace(text=text)
    try:
        _require_no_cells(parse(text))
    except Uncalculable as reason:
        return Evaluation(UNCALCULATED, Uncalculated(cell, "uncalculated", str(reason)), (), readable=False)
    calculation = _calculate(workbook)
    rows = workbook.values(sheet.formulas[cell].area)
    value = rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
    return Evaluation(value, next(iter(calculation.problems.values()), None), tuple(calculation.warnings))


def _require_no_cells(node: Syntax) -> None:
    if node.kind == "reference" and parse_area("", split_sheet(node.value)[1]):
        raise Uncalculable(f"it refers to {node.value}, and there are no cells outside a workbook")
    for child in node.children:
        _require_no_cells(child)


def _calculate(workbook: Workbook, keep_volatile: bool = False) -> Calculation:
    for _ in range(MAX_PASSES - 1):
        calculation = Calculation(workbook, keep_volatile=keep_volatile)
        if not calculation.resized:
            return calculation
    return Calculation(workbook, may_resize=False, keep_volatile=keep_volatile)


def _notes(workbook: Workbook) -> list[str]:
    package = workbook.package
    notes = [
        f"the pivot table on {sheet.name} is not refreshed"
        for sheet in workbook.sheets.values()
        if package.related(sheet.part, "pivotTable")
    ]
    if workbook.manual_calculation:
        notes.append("the workbook is set to manual calculation, so in Excel its results do not follow its inputs")
    if package.related("", "origin"):
        notes.append("the workbook is digitally signed, and a changed copy must be signed again")
    return notes


def _empty_workbook() -> bytes:
    link = '<Relationships><Relationship Id="1" Type="/{}" Target="{}"/></Relationships>'
    parts = {
        "[Content_Types].xml": "<Types/>",
        "_rels/.rels": link.format("officeDocument", "book.xml"),
        "book.xml": '<workbook xmlns:r="urn:r"><sheets><sheet name="Sheet1" r:id="1"/></sheets></workbook>',
        "_rels/book.xml.rels": link.format("worksheet", "sheet.xml"),
        "sheet.xml": '<worksheet><sheetData><row><c cm="1"><f t="array">0</f></c></row></sheetData></worksheet>',
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as package:
        for name, text in parts.items():
            package.writestr(name, text)
    return buffer.getvalue()
