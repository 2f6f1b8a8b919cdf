"""The sheet of flaws: a row of inputs, and its results beside it."""

from xlsxwriter.utility import xl_col_to_name

from xlfad.assessment.keys import KEYS
from xlfad.sheets.kit import Page, Value, quote, styles

ROWS = 500
HEADER = 1  # the row of headings, under the row that labels their groups
WATCHED = 2000  # rows in which the summary looks for flaws that were pasted past the table's end

OWN = {"id": 64, "member": 170}
INPUTS = ("flaw", "a", "c", "p", "B", "W", "L", "Pm", "Pb", "Qm", None, None, None)  # None is a spare column
RESULTS = {"acceptable": 84, "reserve_factor": 104, "Lr": 56, "Kr": 56, "FAL": 56, "message": 400}
WIDTHS = (*OWN.values(), *(60 if key and key != "flaw" else 88 for key in INPUTS), *RESULTS.values())
FIRST_INPUT, FIRST_RESULT = len(OWN), len(OWN) + len(INPUTS)

STRAY = "a column stands outside the inputs; add one by inserting it between two of them"
EXAMPLE: tuple[tuple[Value, ...], ...] = (
    ("F-01", "Girder 1, bottom flange", "surface", 3, 10, None, 30, 600, None, 170, 20, 0),
    ("F-02", "Girder 1, stiffener toe", "surface", 5, 20, None, 30, 600, 35, 170, 30, 355),
    ("F-03", "Girder 1, butt weld", "embedded", 3, 15, 8, 30, 600, None, 170, 20, 355),
    ("F-04", "Girder 2, web", "through", 20, None, None, 16, 1800, None, 120, 0, 0),
    ("F-05", "Girder 2, flange edge", "edge", 12, None, None, 30, 600, None, 190, 0, 0),
    ("F-06", "Girder 2, butt weld", "surface", 2, 12.5, None, 30, 600, None, 190, 20, 355),
    ("F-07", "Cross beam, cope", "corner", 6, 9, None, 20, 300, None, 210, 40, 0),
    ("F-08", "Cross beam, splice", "through", 60, None, None, 20, 300, None, 200, 0, 0),
)


def write(page: Page, key_list: str) -> None:
    """The table. Its header is named `keys`, and some columns, from the header down, `flaws_<heading>`."""
    _header(page, key_list)
    first, last = HEADER + 1, HEADER + ROWS
    for row in range(first, last + 1):
        _row(page, row, EXAMPLE[row - first] if row - first < len(EXAMPLE) else ())
    for column, name in enumerate(INPUTS, FIRST_INPUT):
        if name:
            page.validate(first, column, KEYS[name].measure or KEYS[name].choices, last_row=last, title=name)
    for column, name in enumerate([*OWN, *INPUTS, *RESULTS]):
        if name in (*OWN, "flaw", "a", *RESULTS):
            page.book.define(f"flaws_{name}", page.range(HEADER, column, HEADER + WATCHED))

    verdict, message = (f"${xl_col_to_name(column)}{first + 1}" for column in (FIRST_RESULT, page.last))
    results = page.range(first, FIRST_RESULT, last, page.last - 1)
    page.highlight(results, f"=ISERROR({verdict})", styles.CAUTION)
    page.highlight(results, f'={verdict}="no"', styles.BAD)
    page.highlight(page.range(first, FIRST_RESULT, last), f'={verdict}="yes"', styles.GOOD)
    page.highlight(page.range(first, page.last, last), f'=AND({message}<>"",{message}<>"OK")', styles.CAUTION)
    page.sheet.freeze_panes(first, 1)
    page.sheet.autofilter(HEADER, 0, last, page.last)
    page.sheet.repeat_rows(0, HEADER)


def _header(page: Page, key_list: str) -> None:
    labels = {
        0: "Your own columns, which are not read",
        FIRST_INPUT: "Inputs. A blank takes the common input on the sheet Summary. Head a spare column with any key",
        FIRST_RESULT: "Results",
    }
    for column in range(page.last + 1):
        edge = {"left": 1, "left_color": styles.GREY} if column in labels else {}
        page.put(0, column, labels.get(column), styles.SUBHEADING.but(**edge))
    page.height(0, 24)

    heading = styles.HEADER.but(font_size=10, font_color="#FFFFFF", bg_color=styles.GREY, align="center", valign="top")
    for column, name in enumerate([*OWN, *INPUTS]):
        text = f"{name} [{KEYS[name].unit}]" if name in KEYS and KEYS[name].unit else name
        page.put(
            HEADER, column, text, heading.but(locked=False) if name else styles.INPUT.but(align="center", bold=True)
        )
        if name is None:
            page.sheet.data_validation(HEADER, column, HEADER, column, {"validate": "list", "source": f"={key_list}"})
    for column, name in enumerate(RESULTS, FIRST_RESULT):
        page.put(HEADER, column, name, heading.but(bg_color=styles.NAVY))
    page.height(HEADER, 40)
    page.book.define("keys", page.range(HEADER, FIRST_INPUT, HEADER, FIRST_RESULT - 1))
    # An input that is added beside the range of keys, and not within it, would be left out of every assessment.
    page.book.define("right_of_keys", page.range(HEADER, FIRST_RESULT - 1, HEADER, page.last + 50))


def _row(page: Page, row: int, example: tuple[Value, ...]) -> None:
    for column in range(FIRST_RESULT):
        style = styles.TEXT_INPUT.but(text_wrap=False) if column < FIRST_INPUT else styles.INPUT.but(align="center")
        page.put(row, column, example[column] if column < len(example) else None, style)
    first, last = (f"${xl_col_to_name(column)}{row + 1}" for column in (FIRST_INPUT, FIRST_RESULT - 1))

    def arguments(quantity: str) -> str:
        return f"keys,{first}:{last},{quote(quantity)},common"

    def put(name: str, formula: str, stray: str, style: styles.Style) -> None:
        guarded = f'=IF(COUNTA($A{row + 1}:{last})=0,"",IF(stray_columns>0,{stray},{formula}))'
        page.formula(row, FIRST_RESULT + list(RESULTS).index(name), guarded, style)

    number = styles.CELL.but(align="center", num_format="0.000")
    # In words, because LibreOffice recalculates a stored TRUE or FALSE, even for a reader without the add-in.
    verdict = f'IF(FAD_REGISTER({arguments("acceptable")}),"yes","no")'
    put("acceptable", verdict, "NA()", styles.CELL.but(align="center", bold=True))
    for name in ("reserve_factor", "Lr", "Kr", "FAL"):
        put(name, f"FAD_REGISTER({arguments(name)})", "NA()", number)
    why = f'FAD_WHY("FAD_REGISTER",{arguments("acceptable")})'
    put("message", why, quote(f"Refused: {STRAY}"), styles.SMALL.but(indent=1, align="left"))
