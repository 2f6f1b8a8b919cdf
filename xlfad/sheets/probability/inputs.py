"""The inputs: the case, which holds the means, and the tables of variables and correlations."""

from collections.abc import Sequence
from itertools import groupby

from xlfad.assessment.keys import KEYS, Role
from xlfad.base.measures import Measure
from xlfad.reliability import normal
from xlfad.reliability.analysis import DEFAULT_SEED, METHODS, SAMPLES, SEED
from xlfad.reliability.flaw_limit_state import ASPECT, DELTA, DELTA_K, DELTA_L, MEASURES
from xlfad.reliability.targets import SEARCH_KEYS
from xlfad.reliability.variables import COLUMNS, WORD_COLUMNS
from xlfad.sheets import marks
from xlfad.sheets.calculation.inputs import REFERENCE, WORDING, with_default
from xlfad.sheets.calculation.own_question import own_question
from xlfad.sheets.kit import Page, Value, quote, styles
from xlfad.sheets.kit.page import DESCRIPTION, EQUATION, SOURCE, SYMBOL, UNIT, VALUE
from xlfad.sheets.probability.study import EXAMPLE, WorkedExample, enter

VARIABLE_ROWS, CORRELATION_ROWS = 10, 5
WIDTHS = (240, 112, 92, 56, 256, 130, 84)  # the standard columns, and one for the user's note
TABLE_COLUMNS = (84, 100, 72, 72, 64, 64, 64, 80, 80, 84, 104, 96)
_NEXT_PAGE = "Material"  # the group that starts the case's second page
_ONE_LINE = styles.SMALL.but(text_wrap=False, shrink=True)
_MEAN = COLUMNS.index("mean")
_BESIDES_THE_CASE = {
    DELTA: "Model 1. FAD_DELTA gives the published values",
    DELTA_L: "Model 2, with delta_K, instead of delta",
    DELTA_K: "Model 2, with delta_L",
    ASPECT: "Makes c follow a. The diagram still needs a c",
}
_OWN_WORDING = {
    "flaw": ("", "Leave blank what this flaw type does not have"),
    "Kmat": ("", "Or ctod or J. For master-curve, K0"),
}


def settings(page: Page, study: WorkedExample, marked: marks.Marks) -> None:
    """The target and the method."""
    page.header("Type in the shaded cells", "Key", "Value", "Unit", "Note", "", marks.HEADING, right=[VALUE])
    given = {"method": "auto", "seed": DEFAULT_SEED, **study.inputs}
    rows: list[tuple[str, str, Measure | Sequence[str] | type[bool], str]] = [
        (
            "target_beta",
            "Target reliability index",
            normal.INDEX,
            "For the reference period of the load's distribution",
        ),
        ("vary", "Input to vary", SEARCH_KEYS, "For the curve of β, and the value that just meets the target"),
        ("keep_aspect", "Hold a/c as the flaw grows", bool, "Used where the flaw has both a and c"),
        ("method", "Method", METHODS, "Only auto is checked against every mode of failure"),
        ("samples", "Number of samples", SAMPLES, "If blank, as many as a coefficient of variation of 2 % needs"),
        ("seed", "Seed of the random numbers", SEED, "The same inputs and seed always give the same result"),
    ]
    for key, description, allowed, note in rows:
        page.input(key, description, given.get(key), allowed, note=note, own=REFERENCE)
        _mark(page, study, key, marked)


def case(page: Page, study: WorkedExample, marked: marks.Marks) -> None:
    """A row for every key. The name `case` is the case, and `means` is that and what else can be random."""
    labels = ("For a random input, enter its mean", "Key", "Value", "Unit", "Note", "Taken as", marks.HEADING)
    page.header(*labels, right=[VALUE])
    first = page.row
    for group, keys in groupby((key for key in KEYS.values() if not key.role & Role.GROWTH), lambda key: key.group):
        if group == _NEXT_PAGE:
            page.heading("3  The case, continued", new_page=True)
        page.subheading(group)
        for key in keys:
            label, note = (WORDING | _OWN_WORDING).get(key.name, ("", ""))
            allowed = key.measure or key.choices or bool
            _input(page, study, key.name, label or key.description, allowed, with_default(key, note), "fixed")
            _mark(page, study, key.name, marked)
    own_question(page)
    page.book.define("case", page.range(first, SYMBOL, page.row - 1, VALUE))
    page.subheading("Random variables only")
    for name, note in _BESIDES_THE_CASE.items():
        _input(page, study, name, MEASURES[name].description, MEASURES[name], note, "NOT USED: not a variable")
    page.book.define("mean_keys", page.range(first, SYMBOL, page.row - 1))
    page.book.define("taken_as", page.range(first, SOURCE, page.row - 1))
    page.book.define("means", page.range(first, VALUE, page.row - 1))
    page.highlight(page.range(first, 0, page.row - 1, UNIT), f'=AND($B{first + 1}<>"",$C{first + 1}="")', styles.FADED)
    page.highlight(page.range(first, SOURCE, page.row - 1), f'=LEFT($F{first + 1},3)="NOT"', styles.BAD)


def tables(page: Page, study: WorkedExample, marked: marks.Marks) -> list[str]:
    """The variables and their correlations. Returns the addresses of the variables' keys."""
    page.heading("Random variables")
    page.header(*COLUMNS, marks.HEADING, right=range(len(COLUMNS)))
    first = page.row
    for index in range(VARIABLE_ROWS):
        given = list(study.variables[index]) if index < len(study.variables) else []
        _entries(page, [*given[:_MEAN], None, *given[_MEAN:]], len(COLUMNS))
        mean = f"INDEX(means,MATCH(TRIM({page.cell(page.row - 1, 0)}),mean_keys,0))"
        shown = f'=IF({page.cell(page.row - 1, 0)}="","",IFERROR(IF({mean}="","",{mean}),""))'
        page.formula(page.row - 1, _MEAN, shown, styles.NUMBER.but(num_format="0.0###"))
    last = page.row - 1
    page.book.define("variables", page.range(first, 0, last, len(COLUMNS) - 1))
    page.book.define("in_variable_keys", page.range(first, 0, last))
    page.book.define("in_distributions", page.range(first, 1, last))
    page.book.define("in_scatter", page.range(first, _MEAN + 1, last, len(COLUMNS) - 1))
    marks.notes(page, "variables", first, len(COLUMNS), len(study.variables) if study is EXAMPLE else 0)
    for key, family, *sd in study.variables if study is EXAMPLE else ():
        scatter = {"INDEX(in_scatter,0,1)": sd[0]} if sd else {"in_distributions": family}
        marked.rows(f"scatter of {key}", "variables", {"in_variable_keys": key, **scatter})
    _key_list(page, first, last, 0)
    for column, name in enumerate(COLUMNS):
        if column and column != _MEAN:
            page.validate(first, column, WORD_COLUMNS.get(name, Measure("")), last_row=last, title=name)
    page.gap()
    for note in (
        "The mean is the key's value in the case. Mean and sd are those of the variable itself, in the key's "
        "unit, before truncation at lower and upper. shift is where a lognormal, weibull or exponential starts.",
        "master-curve is for Kmat: the case's Kmat is then K0, and sd stays blank. gumbel is for largest values.",
        "For a flaw that an inspection did not find, give the sizes before inspection, inspection = missed, and the "
        "probability of detection 1 − exp(−[(size − pod_threshold)/pod_scale]^pod_shape).",
    ):
        page.note(note)

    page.heading("Correlation")
    page.header("key", "with key", "coefficient", marks.HEADING, right=range(3))
    top = page.row
    for index in range(CORRELATION_ROWS):
        _entries(page, study.correlation[index] if index < len(study.correlation) else [], 3)
    page.book.define("in_correlation", page.range(top, 0, page.row - 1, 2))
    marks.notes(page, "correlation", top, 3, len(study.correlation) if study is EXAMPLE else 0)
    for pair in study.correlation if study is EXAMPLE else ():
        marked.rows("correlation", "correlation", {f"INDEX(in_correlation,0,{n})": x for n, x in enumerate(pair, 1)})
    for column in (0, 1):
        _key_list(page, top, page.row - 1, column)
    page.validate(top, 2, Measure("", "", -1, 1), last_row=page.row - 1, title="coefficient")
    return [page.range(row, 0) for row in range(first, last + 1)]


def _mark(page: Page, study: WorkedExample, key: str, marked: marks.Marks) -> None:
    """Only the template's inputs are there to be replaced. A worked example's are meant."""
    if study is EXAMPLE and key in study.inputs:
        marked.input(page, key, study.inputs[key])


def _input(
    page: Page,
    study: WorkedExample,
    key: str,
    label: str,
    allowed: Measure | Sequence[str] | type[bool],
    note: str,
    unlisted: str,
) -> None:
    row, name, value = page.row, f"in_{key}", study.inputs.get(key)
    page.put(row, DESCRIPTION, label)
    page.put(row, SYMBOL, key, styles.SYMBOL)
    enter(page, row, VALUE, value, (styles.FLAG_INPUT if allowed is bool else styles.INPUT).but(shrink=True))
    page.validate(row, VALUE, allowed, title=key)
    page.book.define(name, page.range(row, VALUE))
    page.put(row, UNIT, allowed.unit if isinstance(allowed, Measure) else "", styles.UNIT)
    page.put(row, EQUATION, note, _ONE_LINE)
    if isinstance(allowed, Measure):
        distribution = f"INDEX(in_distributions,MATCH({quote(key)},in_variable_keys,0))"
        taken = f'=IF({name}="","",IFERROR("random, "&{distribution},{quote(unlisted)}))'
        page.formula(row, SOURCE, taken, _ONE_LINE)
    else:
        page.put(row, SOURCE, None, _ONE_LINE)
    page.put(row, page.last, None, REFERENCE)
    page.fit(row, page.lines(label, DESCRIPTION))
    page.row += 1


def _entries(page: Page, values: Sequence[Value], width: int) -> None:
    for column in range(width):
        enter(page, page.row, column, values[column] if column < len(values) else None)
    page.row += 1


def _key_list(page: Page, first: int, last: int, column: int) -> None:
    """A drop-down of the case's keys, which are too many for a list typed into the rule."""
    page.sheet.data_validation(first, column, last, column, {"validate": "list", "source": "=mean_keys"})
