"""The sheet of flaws: a row of inputs, and its results beside it."""

from xlsxwriter.utility import xl_col_to_name

from xlfad.assessment.judgement import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.assessment.keys import KEYS
from xlfad.cells.topics.register import NUMBERS, PIECES, TEXTS
from xlfad.sheets import long_tables
from xlfad.sheets.kit import Page, Value, quote, styles

ROWS, ON_FIRST_PAGE = 500, 60
HEADER = 1  # the row of headings, under the row that labels their groups
WATCHED = 2000  # rows in which the summary looks for flaws that were pasted past the table's end

OWN = {"id": 64, "member": 170}
INPUTS = (
    *("flaw", "a", "c", "p", "B", "W", "L", "Pm", "Pb", "Qm"),
    *("pipe_OD", "pipe_face", "pressure", "M_global"),
    *(None, None, None, None),  # spare columns
)
RESULTS = {
    "verdict": 130,
    **dict(zip(NUMBERS, (104, 56, 56, 56), strict=True)),
    "acceptable": 84,
    "message": 380,
    "open_questions": 200,
    "assumed": 80,
    "assessed_as": 100,
}
_WIDE = {"flaw": 112, None: 80}
WIDTHS = (*OWN.values(), *(_WIDE.get(key, 52 if len(key or "") < 3 else 74) for key in INPUTS), *RESULTS.values())
FIRST_INPUT, FIRST_RESULT = len(OWN), len(OWN) + len(INPUTS)

_TEXTS = 2 + len(NUMBERS)  # the first column of text in the fetched table, counted from 1
_UNANSWERED = "Refused: a cell of the inputs is an error, the row is past the table, or the add-in does not answer"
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
    """The table, named `in_flaws`. Its header of inputs is `keys`, and some columns are `flaws_<heading>`.

    One call assesses all rows, and each row looks up its own by how far it is under the header.
    """
    _header(page, key_list)
    first, last = HEADER + 1, HEADER + ROWS
    page.book.define("in_flaws", page.range(HEADER, 0, last, FIRST_RESULT - 1))
    page.book.define("table_of_inputs", page.range(HEADER, FIRST_INPUT, last, FIRST_RESULT - 1))
    page.book.define("table_of_ids", page.range(HEADER, 0, last))
    page.book.define("own_headings", page.range(HEADER, 0, HEADER, FIRST_INPUT))
    call = "FAD_REGISTER_TABLE(table_of_inputs,common,table_of_ids,own_headings)"
    table = page.book.fetch(call, ROWS + 1, _TEXTS + len(TEXTS) * PIECES - 1)
    page.book.define("table_of_results", table.range)
    for row in range(first, last + 1):
        _row(page, row, EXAMPLE[row - first] if row - first < len(EXAMPLE) else ())
    for column, name in enumerate(INPUTS, FIRST_INPUT):
        if name:
            page.validate(first, column, KEYS[name].measure or KEYS[name].choices, last_row=last, title=name)
    for column, name in enumerate([*OWN, *INPUTS, *RESULTS]):
        if name in (*OWN, "flaw", "a", *RESULTS):
            page.book.define(f"flaws_{name}", page.range(HEADER, column, HEADER + WATCHED))

    at = {name: column for column, name in enumerate(RESULTS, FIRST_RESULT)}
    verdict, message = (f"${xl_col_to_name(at[name])}{first + 1}" for name in ("verdict", "message"))
    results = page.range(first, FIRST_RESULT, last, at["acceptable"])
    page.highlight(results, f"=ISERROR({verdict})", styles.CAUTION)
    page.highlight(results, f'={verdict}="{NOT_ACCEPTABLE}"', styles.BAD)
    page.highlight(page.range(first, FIRST_RESULT, last), f'={verdict}="{UNDECIDED}"', styles.CAUTION)
    page.highlight(page.range(first, FIRST_RESULT, last), f'={verdict}="{ACCEPTABLE}"', styles.GOOD)
    page.highlight(page.range(first, at["message"], last), f'=AND({message}<>"",{message}<>"OK")', styles.CAUTION)
    # It is there for formulas that read it. Its "yes" beside UNDECIDED would mislead a person.
    page.sheet.set_column_pixels(at["acceptable"], at["acceptable"], RESULTS["acceptable"], None, {"hidden": True})
    page.sheet.freeze_panes(first, 1)
    page.sheet.autofilter(HEADER, 0, last, page.last)
    page.sheet.repeat_rows(0, HEADER)
    page.last_printed_column = at["message"]  # it has any open question too, and the summary has what is assumed
    page.book.define(long_tables.MESSAGES, page.range(first, at["message"], last))
    long_tables.print_first_page(page, range(first, last + 1), range(FIRST_RESULT), ON_FIRST_PAGE, (0, at["message"]))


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
    typed = f"COUNTA($A{row + 1}:${xl_col_to_name(FIRST_RESULT - 1)}{row + 1})"

    def found(column: int) -> str:
        return f"INDEX(table_of_results,ROW()-ROW($A${HEADER + 1})+1,{column})"

    def put(name: str, formula: str, style: styles.Style) -> str:
        column = FIRST_RESULT + list(RESULTS).index(name)
        page.formula(row, column, f'=IF({typed}=0,"",{formula})', style)
        return f"${xl_col_to_name(column)}{row + 1}"

    centred, small = styles.CELL.but(align="center"), styles.SMALL.but(indent=1, align="left")
    verdict = put("verdict", f'IF(OR(stray_columns>0,{found(1)}=""),NA(),{found(1)})', centred.but(bold=True))
    for column, name in enumerate(NUMBERS, 2):
        put(name, f"IF(ISERROR({verdict}),{verdict},{found(column)})", centred.but(num_format="0.000"))
    # In words and never empty, because LibreOffice recalculates TRUE, FALSE and "", even without the add-in.
    put("acceptable", f'IF({verdict}="{NOT_ACCEPTABLE}","no","yes")', centred)
    message, *others = ("&".join(map(found, pieces(name))) for name in TEXTS)
    stray = quote(f"Refused: {STRAY}")
    put("message", f"IF(stray_columns>0,{stray},IFERROR({message},{quote(_UNANSWERED)}))", small)
    for name, text in zip(TEXTS[1:], others, strict=True):
        put(name, f'IFERROR({text},"")&" "', small.but(text_wrap=False))


def pieces(name: str) -> range:
    """The columns of `table_of_results`, counted from 1, that hold one of its texts."""
    start = _TEXTS + TEXTS.index(name) * PIECES
    return range(start, start + PIECES)
