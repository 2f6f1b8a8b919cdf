"""The audit of one workbook."""

import math
import re
from collections.abc import Set
from dataclasses import dataclass, field

from xlfad.base.cell_error import CellError
from xlfad.base.errors import quoted
from xlfad.base.version import __version__
from xlfad.hosts.headless import Recalculation, recalculate
from xlfad.hosts.headless.problems import count, describe, listing
from xlfad.hosts.xlsx import Cell, Workbook
from xlfad.sheets import percentages, verdicts
from xlfad.sheets.audit.alterations import alterations
from xlfad.sheets.audit.listed_working import relisted
from xlfad.sheets.audit.record import SHEET, DamagedRecord, contents, read_record
from xlfad.sheets.stamp import read_stamp

_TABLES, _CHARTS = "xlfad tables", "Chart data"
_VERDICTS = ("ACCEPTABLE", "NOT ACCEPTABLE", "UNDECIDED", "yes", "no")  # of which one is never another's rewording
_OF_THE_ADDIN = re.compile(f"FAD_|_critical_|{_TABLES}|{verdicts.CONFIRMED}", re.IGNORECASE)
_VERSION = r"([0-9]+(?:\.[0-9a-z]+)+)"


@dataclass(frozen=True)
class AuditSection:
    """One question of the audit. `findings` fail it, and `summary` stands in their place if there are none."""

    title: str
    summary: str
    findings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Audit:
    origin: str
    sections: list[AuditSection]
    verdict: list[str] = field(default_factory=list)  # its lines, as recalculated, if there is one

    @property
    def passed(self) -> bool:
        return not any(section.findings for section in self.sections)


def audit(data: bytes, name: str = "The file") -> Audit:
    """Compare a workbook with a recalculation of it and with its template, and check its inputs."""
    fresh = recalculate(data, name=name, keep_volatile=True)
    stamp = read_stamp(data)
    origin = "Not made from an xlfad template"
    if stamp:
        origin = f"Made by xlfad {stamp.version} from the template {stamp.template}, format {stamp.format}"
        if stamp.version != __version__:
            origin += " (the changelog lists the results that have been corrected since)"
    template, its_cells = _template(fresh.workbook, stamp is not None)
    sections = [_results(fresh, stamp is not None and stamp.format == 1), template, _inputs(fresh, its_cells)]
    verdict = verdicts.verdict(fresh.workbook, label="Verdict, as recalculated: ")
    return Audit(f"{origin}; checked with xlfad {__version__}.", sections, verdict)


def _results(fresh: Recalculation, is_format_1: bool) -> AuditSection:
    workbook = fresh.workbook
    unknown = {problem.cell for problem in fresh.uncalculated}
    findings, notes = describe(fresh.uncalculated), []
    if missing := [c for c in fresh.cells if c not in fresh.stored and c not in unknown and workbook.at(c) != ""]:
        findings.append(f"no result is stored in {count(missing, 'cell')}: {listing(missing)}")
    names = (name for name in workbook.names if name.lower().startswith("out_"))
    labels = {area.first: f" ({name})" for name in names if (area := workbook.find_area(name))}
    moved, steps = relisted(fresh) if is_format_1 else (set(), [])
    if moved:
        notes.append("this release lists the working in other words and rows, so its steps were compared by symbol")
    if unasked := _without_addin(fresh):
        notes.append("last calculated without the add-in, so `xlfad calc -o` would add its critical values")
    if searched := _last_digits(fresh) if is_format_1 else set():
        notes.append(f"this release's searches differ after the sixth digit in {count(len(searched), 'cell')}")
    if reworded := _reworded(fresh):
        notes.append(f"this release words its messages or draws its curves otherwise in {count(len(reworded), 'cell')}")
    excused = moved | unasked | searched | reworded | _discarded(fresh)
    for cell in sorted((cell for cell in fresh.outdated if cell not in excused), key=lambda cell: cell not in labels):
        if version := _other_version(fresh, cell):
            notes.append(f"last calculated by xlfad {version}, as {cell} says")
        else:
            findings.append(f"{cell}{labels.get(cell, '')}: {fresh.change(cell)}")
    if fresh.kept:
        notes.append(
            "these cells read the clock or draw random numbers, so their stored results were not checked: "
            f"{listing(fresh.kept)}"
        )
    summary = f"{count(len(fresh.cells) - len(fresh.kept), 'result')} compared with a recalculation, and none differs"
    return AuditSection("Stored results", summary, [*findings, *steps], [*notes, *fresh.notes])


def _last_digits(fresh: Recalculation) -> set[Cell]:
    """The numbers that an earlier release stored, and that differ only in digits which no search settles."""
    pairs = {cell: (fresh.stored[cell], fresh.workbook.at(cell)) for cell in fresh.outdated}
    return {
        cell
        for cell, (stored, found) in pairs.items()
        if isinstance(stored, float) and isinstance(found, float) and math.isclose(stored, found, rel_tol=1e-6)
    }


def _reworded(fresh: Recalculation) -> set[Cell]:
    """The messages and the points of charts that an earlier release stored. A verdict or a result is not among them."""
    versions = {cell for cell in fresh.outdated if _other_version(fresh, cell)}

    def is_wording(*texts: object) -> bool:
        return all(isinstance(text, str) and text not in _VERDICTS for text in texts)

    return {
        cell
        for cell in (fresh.outdated if versions else ())
        if cell.sheet in (_TABLES, _CHARTS) or is_wording(fresh.stored[cell], fresh.workbook.at(cell))
    } - versions


def _without_addin(fresh: Recalculation) -> set[Cell]:
    """The cells of a calculation sheet that, as stored, only say that the add-in was not there."""
    workbook = fresh.workbook
    area = workbook.find_area(verdicts.CONFIRMED)
    if area is None or fresh.stored.get(area.first) != verdicts.NOT_ASKED:
        return set()
    formulas = [formula for sheet in workbook.sheets.values() for formula in sheet.formulas.values()]
    its_own = {cell for formula in formulas if _OF_THE_ADDIN.search(formula.text) for cell in formula.area.cells()}
    its_own.add(area.first)
    return {cell for cell in fresh.outdated if cell in its_own and type(fresh.stored[cell]) is not float}


def _discarded(fresh: Recalculation) -> set[Cell]:
    """The hidden arrays that LibreOffice drops when it saves without the add-in. What reads them is still compared."""
    return {cell for cell in fresh.outdated if cell.sheet == _TABLES and isinstance(fresh.stored[cell], CellError)}


def _other_version(fresh: Recalculation, cell: Cell) -> str | None:
    """The release that a cell with FAD_VERSION named, if its text differs in nothing else."""
    formula, text = fresh.workbook.sheets[cell.sheet].formulas.get(cell), fresh.workbook.at(cell)
    if formula is None or "FAD_VERSION(" not in formula.text.upper() or __version__ not in str(text):
        return None
    match = re.fullmatch(_VERSION.join(map(re.escape, str(text).split(__version__))), str(fresh.stored[cell]))
    return match[1] if match else None


def _template(workbook: Workbook, stamped: bool) -> tuple[AuditSection, Set[Cell]]:
    """The section, and the cells that are the template's own."""

    def failed(finding: str) -> tuple[AuditSection, Set[Cell]]:
        return AuditSection("Template", "", [finding]), contents(workbook).keys()

    try:
        record = read_record(workbook)
    except DamagedRecord:
        return failed(f"the hidden sheet {quoted(SHEET)} was edited, so the formulas cannot be compared")
    if record is None:
        if stamped:
            return failed(f"the hidden sheet {quoted(SHEET)} is missing, so the formulas cannot be compared")
        return AuditSection("Template", "there is no template to compare the formulas with"), set()
    formulas = sum(content.formula is not None for content in record.cells.values())
    if formulas and not any(sheet.formulas for sheet in workbook.sheets.values()):
        return failed("no formula is left, as in a copy made with --values; audit the original")
    found = alterations(workbook, record)
    summary = f"{count(formulas, 'formula')}, the labels and the names are as they were made"
    return AuditSection("Template", summary, found.findings, found.notes), found.cells


def _inputs(fresh: Recalculation, template: Set[Cell]) -> AuditSection:
    """A template shows every refusal that bears on its verdict, and hides only those of figures that do not exist."""
    findings = verdicts.refusal(fresh) or describe(
        problem for problem in fresh.problems if problem.kind != "uncalculated"
    )
    findings += fresh.hidden_refusals(apart_from=template) + percentages.questions(fresh.workbook)
    notes: list[str] = []
    for message, cells in fresh.warnings.items():
        (findings if "extrapolated: " in message else notes).append(f"{listing(cells, limit=1)}: {message}")
    return AuditSection("Inputs", "none is refused or outside a validity limit", findings, notes)
