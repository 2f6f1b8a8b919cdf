"""The master-curve template's table of test results, with each one's conversion, censoring and size adjustment."""

from collections.abc import Mapping

from xlsxwriter.utility import xl_col_to_name

from xlfad.base.measures import Measure
from xlfad.cells.topics.tables import TEST_COLUMNS, TEST_WORKING
from xlfad.sheets import long_tables
from xlfad.sheets.kit import Page, Value, styles
from xlfad.sheets.toughness.parts import NOTHING, first_refusal, or_none, why
from xlfad.toughness.inputs import MEASURES

ROWS = 200
REFUSED = "REFUSED"
UNCHECKED = "cleavage; capacity unknown"
# Each column's header and width.
ON_FIRST_PAGE = 50
_TYPED = {
    "name": ("Specimen", 84),
    "T": ("T\n°C", 48),
    "result": ("Result", 58),
    "B": ("B\nmm", 48),
    "b0": ("b0\nmm", 48),
    "sy": ("sy\nMPa", 48),
    "su": ("su\nMPa", 48),
    "mode": ("Mode", 62),
}
_SHOWN = {
    "K": ("K\nMPa√m", 58),
    "limit": ("Limit\nMPa√m", 58),
    "delta": ("δ", 30),
    "K25": ("K25\nMPa√m", 58),
    "median": ("Median\nMPa√m", 58),
    "delta2": ("δ2", 32),
    "remark": ("Treated as", 176),
}
_COLUMNS = ("number", *_TYPED, *_SHOWN, "x", "cleavage", "censored")  # the last three are hidden
WIDTHS = (34, *(width for _, width in (_TYPED | _SHOWN).values()))
_ALLOWED: dict[str, Measure | tuple[str, ...]] = {
    "T": MEASURES["T"],
    "result": Measure("", positive=True),
    "B": MEASURES["thickness"],
    "b0": MEASURES["ligament"],
    "sy": MEASURES["sy"],
    "su": MEASURES["su"],
    "mode": ("brittle", "ductile"),
}
# An invented steel: at each temperature its yield strength, and K of two 25 mm and two 12.5 mm specimens.
_EXAMPLE = {
    -90: (480, (54, 67, 96, 105)),
    -70: (460, (82, 78, 98, 75)),
    -50: (445, (133, 78, 131, 202)),
    -30: (430, (135, 191, 182, 248)),
}
# What FAD_SINTAP_ROWS calls for each result, to ask why it was refused.
_CALLS = {
    "K": "FAD_SINTAP_K({result},in_measure,{sy},{su},in_E,in_nu,in_duplex)",
    "limit": "FAD_K_LIMIT({b0},{sy},in_E)",
    "delta": "FAD_CENSOR({K},{mode},{limit})",
    "K25": "FAD_MC_SIZE(MIN({K},{limit}),{B})",
}
_HOW = (
    "Paste values into the shaded columns, and clear the example, an invented steel. Result is K, J or CTOD, as "
    "chosen on the first sheet. B is the specimen's thickness and b0 its ligament, W − a0. The strengths are those at "
    "the test temperature: the limit needs sy, and a CTOD needs both. Mode is brittle or ductile, by how the test "
    "ended."
)
_WORKING = (
    "K: section 3.3.   Limit = √(E b0 sy/30), section 5.2.   δ = 1 for cleavage at or below the limit, else 0.   "
    "K25 = 20 + [min(K, Limit) − 20] (B/25)^¼, Eq. 1.   Median: where step 2 censors, from step2_basis by Eq. 3 "
    "or 4b.   δ2 = 0 above the median, else δ."
)


def write(page: Page) -> dict[str, str]:
    """The sheet, whose typed columns are named `in_results`. Returns the range of each column."""
    page.banner("Test results", f"Up to {ROWS} results, in any order. Blank rows are skipped.")
    page.note(_HOW)
    page.note(_WORKING)
    page.status("=xlfad_status", lines=3)
    page.gap(18)
    headers = ["No.", *(header for header, _ in (_TYPED | _SHOWN).values())]
    page.header(*headers, right=[index for index, name in enumerate(_COLUMNS) if name not in ("name", "remark")])
    top, index = page.row, _COLUMNS.index
    page.sheet.repeat_rows(top - 1)
    page.sheet.freeze_panes(top, 0)
    page.sheet.set_column(index("x"), len(_COLUMNS) - 1, None, None, {"hidden": True})

    tests = page.range(top, index(TEST_COLUMNS[0]), top + ROWS - 1, index(TEST_COLUMNS[-1]))
    page.book.define("tests", tests)
    working = page.book.fetch("FAD_SINTAP_ROWS(tests,in_measure,in_E,in_nu,in_duplex)", ROWS, len(TEST_WORKING))
    # By position: once a row is deleted or inserted, a fixed address would read a neighbour's working.
    place = "ROW()-ROW(INDEX(tests,1,1))+1"
    fetched = {name: f"INDEX({working.column(column)},{place})" for column, name in enumerate(TEST_WORKING)}
    example = _example()
    for number in range(ROWS):
        page.put(page.row, 0, number + 1, styles.CELL.but(font_color=styles.GREY, align="center"))
        for column, name in enumerate(_TYPED, 1):
            value = example[number].get(name) if number < len(example) else None
            page.put(
                page.row,
                column,
                value,
                styles.INPUT.but(align="left", indent=1, shrink=True) if column == 1 else styles.INPUT,
            )
        for name, formula in _formulas(page.row, fetched).items():
            style = styles.UNIT.but(shrink=True) if name == "remark" else styles.NUMBER
            page.formula(page.row, index(name), formula, style.but(num_format="0" if "delta" in name else "0.0"))
        page.gap(18)
    last = page.row - 1
    for name, allowed in _ALLOWED.items():
        page.validate(top, index(name), allowed, last_row=last, title=name)
    page.book.define("in_results", page.range(top, 1, last, len(_TYPED)))
    long_tables.print_first_page(page, range(top, last + 1), range(1, len(_TYPED) + 1), ON_FIRST_PAGE, (top - 2, 0))
    remark = f"${xl_col_to_name(index('remark'))}{top + 1}"
    shown = page.range(top, index("K"), last, index("remark"))
    page.highlight(shown, f'={remark}="{REFUSED}"', styles.BAD)
    page.highlight(shown, f'=OR({remark}="{UNCHECKED}",LEFT({remark},7)="skipped")', styles.CAUTION)
    return {name: page.range(top, column, last) for column, name in enumerate(_COLUMNS)}


def refusal(table: Mapping[str, str], otherwise: str) -> str:
    """Why the first refused result is refused, with its number."""
    number = f'MATCH("{REFUSED}",{table["remark"]},0)'
    at = {name: f"INDEX({cells},{number})" for name, cells in table.items()}
    reason = first_refusal({at[name]: why(call.format(**at)) for name, call in _CALLS.items()}, NOTHING)
    numbered = f'SUBSTITUTE({reason},"Refused:","Refused: result no. "&{number}&":")'
    # In LibreOffice one error among the results makes errors of all their working, the sound rows' too.
    spoilt = '"Refused: a cell on the sheet Results holds an error"'
    return f"IF(SUMPRODUCT(--ISERROR(in_results))>0,{spoilt},IF(ISNUMBER({number}),{numbered},{otherwise}))"


def _formulas(row: int, fetched: Mapping[str, str]) -> dict[str, str]:
    at = {name: f"{xl_col_to_name(column)}{row + 1}" for column, name in enumerate(_COLUMNS)}
    median = 'IF(out_parameter="T0",30+70*EXP(0.019*({T}-out_step2_basis)),20+0.91*(out_step2_basis-20))'
    formulas = {name: f'=IF(TRIM({{result}})="",{NOTHING},{cell})' for name, cell in fetched.items()} | {
        "median": f"=IF(ISNUMBER({{K25}}),IFERROR({median},{NOTHING}),{NOTHING})",
        "delta2": f"=IF(ISNUMBER({{median}}),IF({{K25}}>{{median}},0,{{delta}}),{NOTHING})",
        "remark": (
            f'=IF(ISERROR({{delta}}&{{K25}}),"{REFUSED}",'
            f'IF(TRIM({{result}})="",IF(COUNTA({{T}}:{{mode}})>0,"skipped: no result",{NOTHING}),'
            'IF({K}>MIN({K},{limit}),"censored: above the limit",IF({delta}=0,"censored: ductile",'
            f'IF(ISNUMBER({{limit}}),"cleavage","{UNCHECKED}")))))'
        ),
        "x": or_none('IF(AND(ISNUMBER({K25}),TRIM({T})<>""),{T}+0,NA())'),
        "cleavage": or_none("IF({delta}=1,{K25}+0*{x},NA())"),
        "censored": or_none("IF({delta}=0,{K25}+0*{x},NA())"),
    }
    return {name: formula.format(**at) for name, formula in formulas.items()}


def _example() -> list[dict[str, Value]]:
    rows: list[dict[str, Value]] = [
        {"T": T, "result": K, "B": B, "b0": B, "sy": sy, "mode": "brittle"}
        for T, (sy, results) in _EXAMPLE.items()
        for K, B in zip(results, (25, 25, 12.5, 12.5), strict=True)
    ]
    rows[-3]["mode"] = "ductile"
    return [{"name": f"Example {number}", **row} for number, row in enumerate(rows, 1)]
