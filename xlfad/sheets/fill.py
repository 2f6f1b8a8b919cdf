"""Setting the inputs of a template or of a saved sheet, and calculating it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import layout_of
from xlfad.assessment.rules import BARE_NUMBER, READERS_RULES
from xlfad.assessment.synonyms import WHOLE_SIZES
from xlfad.base.errors import Refusal, collect_warnings, nearest, quoted
from xlfad.base.numerals import reading_together
from xlfad.cells.cases import doubt_about_units, read_pairs
from xlfad.cells.typed import Typed, cell_value, half_sizes
from xlfad.cells.values import is_blank
from xlfad.hosts.headless import Recalculation
from xlfad.hosts.xlsx import Workbook
from xlfad.mechanics.flaws.names import COMPONENTS
from xlfad.sheets import entries, reported
from xlfad.sheets.audit import altered_formulas
from xlfad.sheets.calculation.designs import design_for
from xlfad.sheets.catalogue import Template, find_template, templates
from xlfad.sheets.entries import CHECKED_BY, FREE_TEXT, OPEN_QUESTION, PREFIX, TITLE_FIELDS
from xlfad.sheets.finishing import laid_out, recalculated
from xlfad.sheets.stamp import read_stamp

if TYPE_CHECKING:
    from xlfad.growth.service import Service

__all__ = ["Filled", "fill", "fill_case"]


@dataclass(frozen=True)
class Filled:
    """A calculated sheet. `kept` are the inputs that were left as they were, and `notes` say what else changed.

    `altered` lists the template's own formulas that somebody changed in a saved sheet.
    """

    result: Recalculation
    template: Template | None
    kept: Mapping[str, object] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    altered: list[str] = field(default_factory=list)

    @property
    def data(self) -> bytes:
        """The workbook file."""
        return self.result.data

    @property
    def ok(self) -> bool:
        """Whether everything was calculated, whatever the verdict."""
        return self.result.ok

    def __getitem__(self, quantity: str) -> Any:
        """The value of the cell `out_<quantity>`."""
        return self.result.workbook.value(f"out_{quantity}")


def fill(
    source: str | bytes,
    inputs: Mapping[str, Typed] | Iterable[tuple[str, Typed]],
    *,
    name: str = "The file",
    blank: bool = False,
    service: "Service | None" = None,
) -> Filled:
    """Fill a template, given by its name, or a saved workbook, given as bytes. Other inputs keep their values.

    Keys are in any letter case, and None or empty text blanks an input. A wrong key raises `Refusal`; a wrong value
    is written, and refused by the sheet. With `blank`, the other inputs are taken out. `service` fills the tables
    of a spectrum and a growth curve. For the source plate, axial or girth, the inputs are an indication's, and the
    template is the one for the flaw that it is assessed as.

    >>> sheet = fill("edge", {"a": 0.5, "W": 5000, "Pm": 100})
    >>> round(sheet["K"], 1)  # 1.12 Pm √(πa)
    4.4
    """
    settings = list(inputs.items() if isinstance(inputs, Mapping) else inputs)
    if isinstance(source, str) and (component := source.strip().lower()) in COMPONENTS and not service:
        case, fields = reported.case_and_fields(component, settings)
        with collect_warnings() as doubts:
            filled = fill_case(case, **fields)
        filled.notes.extend(f"Warning: {doubt}" for doubt in doubts)
        return filled
    template: Template | None
    if isinstance(source, str):
        template = find_template(source)
        data, name = laid_out(template), f"The {template.name} template"
    else:
        data, stamp = source, read_stamp(source)
        template = templates().get(stamp.template) if stamp else None
    workbook = Workbook(data, name)
    cells = {key.lower(): key for key, area in entries.input_areas(workbook).items() if area.size == 1}
    if cells:
        _require_live(workbook)
    altered = [] if isinstance(source, str) else altered_formulas(workbook)
    if blank:
        entries.clear(workbook, template)
    before = {key: workbook.value(PREFIX + key) for key in cells.values()}
    with collect_warnings() as doubts, reading_together():
        own_settings, idealised = reported.for_cells(settings, before, is_fixed=bool(template and template.fixed))
        changes = _changes(own_settings, cells, workbook)
    reasoning = reported.record(idealised, changes, before)
    if question := doubt_about_units(settings):
        if OPEN_QUESTION in before:
            own = changes.get(OPEN_QUESTION, before[OPEN_QUESTION]) or ""
            changes[OPEN_QUESTION] = f"{own} {question}, and clear {OPEN_QUESTION}.".strip()
        else:
            doubts.append(question)
    notes = reasoning + [f"The formula in {key} is replaced." for key in changes if workbook.formula(PREFIX + key)]
    notes += [f"Warning: {doubt}" for doubt in doubts]
    if template:
        _require_fixed(template, changes)
        notes += _clear_alternatives(template, changes, before)
    if service:
        from xlfad.sheets.service import Loading

        notes += Loading(service, workbook, changes, before).notes
    notes += _clear_checker(changes, before)
    kept = {
        key: value
        for key, value in before.items()
        if key not in changes and key not in FREE_TEXT and not is_blank(value)
    }
    entries.disown_example(workbook, changes)
    result = recalculated(workbook, {PREFIX + key: value for key, value in changes.items()})
    return Filled(result, template, kept, notes, altered)


def fill_case(case: Mapping[str, object], **fields: str) -> Filled:
    """The calculation sheet of one flaw, on the template for its type. Nothing of the example is left in it.

    `fields` are those of the title block, and `open_question`. A case whose keys contradict each other raises
    `Refusal`.
    """
    inputs = read_pairs(case.items())
    if inputs.pop(BARE_NUMBER, None):
        fields[OPEN_QUESTION] = f"{fields.get(OPEN_QUESTION, '')} {READERS_RULES[BARE_NUMBER].message}.".strip()
    idealised = reported.idealised(inputs)
    reasoning, inputs = reported.record(idealised, fields, dict.fromkeys(FREE_TEXT)), idealised.inputs
    flaw = Case.of(inputs).flaw
    keys = layout_of(flaw).keys
    # These have no cell. They have no effect either, or the case would have been refused above.
    unused = {key: value for key, value in inputs.items() if key not in keys and value is not None}
    for key, value in unused.items():
        if measure := KEYS[key].measure:
            measure.check(key, value)
    filled = fill(design_for(flaw).name, [*((key, inputs.get(key)) for key in keys), *fields.items()])
    filled.notes.extend(reasoning)
    filled.notes.extend(f"{key} is left out: the {flaw} flaw has no use for it." for key in unused)
    return filled


def _require_live(workbook: Workbook) -> None:
    """Results that are no longer formulas would stand, unchanged, beside the new inputs."""
    frozen = workbook.has("out_verdict") and not workbook.formula("out_verdict")
    if frozen or not any(sheet.formulas for sheet in workbook.sheets.values()):
        raise Refusal(
            f"{workbook.name} holds its results as values, as a copy made by `calc --values` does, "
            "so they would not follow new inputs; fill the original"
        )


def _find(typed: str, cells: Mapping[str, str], workbook: Workbook) -> str:
    key = typed.strip().lower().replace("-", "_")
    if key in cells:
        return cells[key]
    if not cells:
        raise Refusal(f"{workbook.name} has no input cells, which are those named {PREFIX}<key>")
    if key.isidentifier() and workbook.has(PREFIX + key):
        raise Refusal(f"{quoted(typed)} is a table, not one cell; enter it in the sheet")
    raise Refusal(f"{workbook.name} has no input {quoted(typed)}; the nearest is {nearest(key, cells.values())}")


def _changes(inputs: Iterable[tuple[str, Typed]], cells: Mapping[str, str], workbook: Workbook) -> dict[str, Typed]:
    changes: dict[str, Typed] = {}
    wholes: dict[str, Typed] = {}
    for typed, value in inputs:
        word = typed.strip().lower()
        key = _find(WHOLE_SIZES.get(word, typed), cells, workbook)
        if key in changes:
            raise Refusal(f"{key} is given twice")
        if word in WHOLE_SIZES:
            wholes[word], value = value, None
        is_title = key in FREE_TEXT and not is_blank(value)
        changes[key] = str(value) if is_title else cell_value(key, value, workbook.value(PREFIX + key))
    flaw = changes.get("flaw", workbook.value(PREFIX + "flaw") if "flaw" in cells else None)
    return changes | half_sizes(wholes, flaw)


def _require_fixed(template: Template, changes: Mapping[str, Typed]) -> None:
    for key, word in template.fixed:
        if key in changes and str(changes[key]).lower() != word:
            raise Refusal(f"the {template.name} template is for {key} = {word} only; `xlfad new` lists the others")


def _clear_checker(changes: dict[str, Typed], before: Mapping[str, object]) -> list[str]:
    """Nobody has checked the sheet with these inputs, unless the same command names a checker."""
    changed = [key for key, value in changes.items() if key not in TITLE_FIELDS and value != before[key]]
    if not changed or CHECKED_BY in changes or is_blank(checker := before.get(CHECKED_BY)):
        return []
    changes[CHECKED_BY] = None
    return [
        f'"Checked by" is cleared, because {checker} checked the sheet before {", ".join(changed)} changed. '
        "The date and the revision are as they were."
    ]


def _clear_alternatives(template: Template, changes: dict[str, Typed], before: Mapping[str, object]) -> list[str]:
    notes = []
    for group in template.alternatives:
        given = [key for key in group if changes.get(key) is not None]
        for key in group if given else ():
            if key not in changes and not is_blank(before.get(key)):
                changes[key] = None
                notes.append(f"{key} is cleared, because {given[0]} takes its place.")
    return notes
