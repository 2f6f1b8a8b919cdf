"""The sheets of the database, and the sheet that assesses each of its pairs."""

from collections.abc import Iterator, Sequence
from itertools import groupby, product

from xlfad.assessment.keys import KEYS
from xlfad.sheets.kit import Book, Page, Style, Value, quote, styles
from xlfad.sheets.kit.fetched import Fetched
from xlfad.validation.large_scale import database, result_keys, specimen_type
from xlfad.validation.tables import CREDIT, table
from xlfad.validation.variants import DESCRIPTIONS, RECOMPUTED

Ranges = dict[tuple[str, str, str], str]  # by variant, specimen type and quantity
Runs = dict[tuple[str, str], list[str]]  # the ranges of d, by variant and batch

POINT_QUANTITIES = ("Lr", "Kr", "angle", "d")
FETCHED = ("code", "Kmat_test", *POINT_QUANTITIES)  # the columns of FAD_STUDY_POINTS
POINT_WIDTHS = (56, 56, 50, 76, *[58] * len(POINT_QUANTITIES) * len(RECOMPUTED))
BATCH_COLUMNS = {
    "batch": "Batch",
    "temperature_C": "Temperature [°C]",
    "zone": "Zone",
    "luders_plateau": "Yield plateau",
    "sy_base_MPa": "sy, parent [MPa]",
    "su_base_MPa": "su, parent [MPa]",
    "sy_weld_MPa": "sy, weld [MPa]",
    "su_weld_MPa": "su, weld [MPa]",
}
FROM_BATCH = {"plateau": 4, "sy": 5, "su": 6, "sy_weld": 7, "su_weld": 8, "E": 9}  # columns of `batches`
WORD_WIDTHS = {
    "flaw": 80,
    "residual": 118,
    "s_ref_method": 86,
    "stress_ratio": 76,
    "E": 54,
    "location": 60,
    "extrapolate": 74,
}
DATA = styles.CELL.but(align="right", font_color="#0B3FA8")
FLAG = dict(styles.FLAG_INPUT.properties)["num_format"]


def named(quantity: str, variant: str) -> str:
    """The defined name of one of a variant's columns of points."""
    return f"{quantity}_{variant.replace('-', '_')}"


def write_database(book: Book) -> tuple[list[str], list[str]]:
    """The three tables. Returns the address of each test's row and of each result's."""
    tests, results = _write_tests(book), _write_results(book)
    _write_batches(book)
    return tests, results


def write_points(page: Page, tests: Sequence[str], results: Sequence[str]) -> tuple[Ranges, Runs]:
    """A row for each pair of a test and a result, with its point in each variant."""
    page.banner("Points", "Each test at its failure load, with each CTOD result of its batch. Red: inside the line")
    for place, variant in enumerate(RECOMPUTED):
        style = styles.SUBHEADING.but(align="center", shrink=True, left=2, left_color="#FFFFFF")
        page.put(page.row, 4 + 4 * place, DESCRIPTIONS[variant], style, to=7 + 4 * place)
    page.row += 1
    headers = ("Type", "Code", "Batch", "CTOD [mm]", *("Lr", "Kr", "Angle [°]", "d") * len(RECOMPUTED))
    _start_table(page, headers, frozen=2, right=range(2, len(headers)))
    first, types, batches = page.row, [], []
    rows = 1 + sum(len(specimen.results) for specimen in database())
    calls = (f'FAD_STUDY_POINTS(tests,results,"single",{quote(variant)},in_seed)' for variant in RECOMPUTED)
    studies = [page.book.fetch(call, rows, len(FETCHED)) for call in calls]
    for test, test_row in zip(table("wide_plate_tests"), tests, strict=True):
        for result, result_row in zip(table("ctod_tests"), results, strict=True):
            if result["batch"] == test["batch"]:
                types.append(specimen_type(test))
                batches.append(test["batch"])
                _write_pair(page, types[-1], test_row, result_row, studies, len(types))
    ranges: Ranges = {}
    of_batches: Runs = {}
    for place, variant in enumerate(RECOMPUTED):
        for column, quantity in enumerate(POINT_QUANTITIES, start=4 + 4 * place):
            page.book.define(named(quantity, variant), page.range(first, column, page.row - 1))
            ranges |= {(variant, kind, quantity): run for kind, run in _runs(page, first, column, types)}
        for batch, run in _runs(page, first, 7 + 4 * place, batches):
            of_batches.setdefault((variant, batch), []).append(run)
        top = page.cell(first, 7 + 4 * place).replace("$", "")
        page.highlight(page.range(first, 7 + 4 * place, page.row - 1), f"={top}<0", styles.BAD)
    return ranges, of_batches


def _runs(page: Page, row: int, column: int, labels: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The range of each run of rows that share a label."""
    for label, run in groupby(labels):
        start, row = row, row + len(list(run))
        yield label, page.range(start, column, row - 1)


def _write_pair(page: Page, kind: str, test: str, result: str, studies: Sequence[Fetched], number: int) -> None:
    page.put(page.row, 0, kind)
    code = page.formula(page.row, 1, f"=INDEX({test},1,1)", styles.CELL)
    page.formula(page.row, 2, f"=INDEX({result},1,1)")
    page.formula(page.row, 3, f"=INDEX({result},1,2)", styles.NUMBER.but(num_format="0.000"))
    for column, (study, quantity) in enumerate(product(studies, POINT_QUANTITIES), start=4):
        value = study.at(number, FETCHED.index(quantity))
        style = styles.NUMBER.but(num_format="0.0" if quantity == "angle" else "0.000")
        # A change of batch can move the pairs, and a row must not then show another test's point.
        page.formula(page.row, column, f'=IF({study.at(number)}&""={code}&"",{value},NA())', style)
    page.row += 1


def _write_tests(book: Book) -> list[str]:
    specimens = database()
    keys = [name for name in KEYS if any(name in specimen.case for specimen in specimens)]
    widths = [WORD_WIDTHS.get(name, max(46, 8 + 6 * len(name))) for name in keys]
    page = book.page("Tests", (50, 44, 50, 42, *widths), landscape=True)
    page.banner("Tests", f"Table 1 of {CREDIT}, as cases. Strengths and E come from the Batches sheet")
    for column, name in enumerate(keys, start=4):
        page.put(page.row, column, KEYS[name].unit, styles.NOTE.but(align="right"))
    page.row += 1
    _start_table(page, ("Type", "Notch", "code", "batch", *keys), frozen=3, right=range(3, page.last + 1))
    header, rows = page.row - 1, []
    for test, specimen in zip(table("wide_plate_tests"), specimens, strict=True):
        for column, name in enumerate(("type", "notch", "code")):
            page.put(page.row, column, test[name], styles.CELL)
        batch = page.put(page.row, 3, float(test["batch"]), DATA)
        for column, name in enumerate(keys, start=4):
            if name in FROM_BATCH and name in specimen.case:
                formula = f"=VLOOKUP({batch},batches,{FROM_BATCH[name]},FALSE)"
                page.formula(page.row, column, formula, _shown(specimen.case[name], styles.NUMBER))
            else:
                _enter(page, column, specimen.case.get(name))
        rows.append(page.range(page.row, 2, page.row, page.last))
        page.row += 1
    _define_table(page, "test", header, 2)
    page.note("The tube dimensions are figures from Monica Nicoreac's public FAD repository (MIT).")
    return rows


def _write_results(book: Book) -> list[str]:
    results = [{"batch": float(row["batch"]), **result_keys(row)} for row in table("ctod_tests")]
    page = book.page("CTOD", [184] * len(results[0]))
    page.banner("CTOD results", f"Table 2 of {CREDIT}. Lengths in mm; max_load marks a δm result")
    _start_table(page, list(results[0]), frozen=0, right=range(page.last + 1))
    header, rows = page.row - 1, []
    for result in results:
        for column, value in enumerate(result.values()):
            _enter(page, column, value)
        rows.append(page.range(page.row, 0, page.row, page.last))
        page.row += 1
    _define_table(page, "result", header, 0)
    return rows


def _write_batches(book: Book) -> None:
    page = book.page("Batches", [100] * (len(BATCH_COLUMNS) + 1))
    page.banner("Batches", f"Table 2 of {CREDIT}. Strengths are at the test temperature")
    _start_table(page, (*BATCH_COLUMNS.values(), "E [MPa]"), frozen=0, right=range(page.last + 1))
    first = page.row
    for batch in table("batches"):
        for column, name in enumerate(BATCH_COLUMNS):
            _enter(page, column, _value(batch[name]))
        page.formula(page.row, page.last, f"=FAD_E_AT({page.cell(page.row, 1)})")
        page.row += 1
    book.define("batches", page.range(first, 0, page.row - 1, page.last))


def _enter(page: Page, column: int, value: Value) -> None:
    page.put(page.row, column, value, _shown(value, DATA))


def _shown(value: Value, style: Style) -> Style:
    return style.but(num_format=FLAG) if isinstance(value, bool) else style


def _value(text: str) -> Value:
    if text in ("yes", "no"):
        return text == "yes"
    return float(text) if text.lstrip("-").isdigit() else text


def _start_table(page: Page, headers: Sequence[str], *, frozen: int, right: Sequence[int]) -> None:
    page.header(*headers, right=right)
    page.sheet.freeze_panes(page.row, frozen)
    page.sheet.repeat_rows(2, page.row - 1)


def _define_table(page: Page, noun: str, header: int, first_column: int) -> None:
    page.book.define(f"{noun}_keys", page.range(header, first_column, header, page.last))
    page.book.define(f"{noun}s", page.range(header, first_column, page.row - 1, page.last))
