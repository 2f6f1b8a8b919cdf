"""The first page: the verdict on the whole register, the diagram, the worst flaws and the common inputs."""

from xlfad.assessment.judgement import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.assessment.keys import KEYS
from xlfad.sheets.kit import Page, Value, example, quote, styles
from xlfad.sheets.kit.page import EQUATION, SOURCE, SYMBOL, UNIT, VALUE
from xlfad.sheets.kit.verdict import assumed, composed
from xlfad.sheets.register.flaws import HEADER, RESULTS, ROWS, STRAY, pieces
from xlfad.sheets.register.points import DiagramPoints
from xlfad.sheets.verdicts import EXAMPLE

WIDTHS = (250, 112, 130, 62, 236, 150)
WORST = 10
HIDDEN = 6  # a column beyond the printed ones
_NOTE = styles.TEXT_INPUT.but(text_wrap=False, shrink=True)
_INCOMPLETE = "OR(out_flaws=0,out_flaws_without_result>0)"
COMMON: dict[str, tuple[Value, str]] = {
    "sy": (355, "At the assessment temperature"),
    "su": (510, "At the assessment temperature"),
    "E": (KEYS["E"].default, ""),
    "nu": (KEYS["nu"].default, ""),
    "plateau": (True, "TRUE or FALSE; state it if Lr is above 1"),
    "Kmat": (100, "Give one of Kmat, ctod and J"),
    "ctod": (None, ""),
    "J": (None, ""),
    "B": (None, ""),
    "W": (None, ""),
    "Pm": (None, "On the gross section, as if there were no flaw"),
    "Pb": (None, ""),
    "pipe_OD": (None, "Only if every flaw is in a pipe"),
    "pressure": (None, "Only if every flaw is in a pipe"),
    "residual": (None, "Qm and Qb are added to a rule chosen here"),
    "Qm": (None, ""),
    "Qb": (None, ""),
    "safety_factor": (None, "If blank, 1"),
}


def write(page: Page, points: DiagramPoints) -> None:
    """Everything under the title block."""
    page.sheet.set_column(HIDDEN, HIDDEN, None, None, {"hidden": True})
    _verdict(page)
    _counts(page, points)
    _worst(page, points)
    page.heading("3  Common inputs")
    page.header("For whatever a row leaves blank", "Key", "Value", "Unit", "Note", "Your note", right=[VALUE])
    first, marked = page.row, []
    for name, (value, note) in COMMON.items():
        key = KEYS[name]
        label = key.description.partition(",")[0]
        page.input(name, label, value, key.measure or key.choices or bool, note=note, own=_NOTE)
        if value is not None and value != key.default:
            marked.append((name, value, page.put(page.row - 1, page.last, example.MARK, _NOTE)))
    page.formula(first, HIDDEN, f"={example.remaining(marked)}")
    page.book.define(EXAMPLE, page.range(first, HIDDEN))
    page.book.define("common", page.range(first, SYMBOL, page.row - 1, VALUE))
    page.gap()
    page.note(
        "Each flaw is judged alone, against the line of its own steel, which is Option 1 unless its row has the key "
        "line. For fatigue growth and for interaction between flaws, use xlfad batch. No partial factors are built in: "
        f"enter design values, or a safety_factor. The template opens with an invented example, and holds {ROWS} flaws."
    )


def _verdict(page: Page) -> None:
    """A register is acceptable only if every flaw is. While one has no result, and none has failed, it is an error."""
    row = page.row
    verdict = "=" + composed("out_flaws_not_acceptable=0", f"IF({_INCOMPLETE},NA(),out_flaws_undecided>0)")
    cell = page.formula(row, 0, verdict, styles.BANNER.but(font_size=20), to=page.last)
    page.book.define("out_verdict", page.range(row, 0))
    page.height(row, 42)
    band = page.range(row, 0, row, page.last)
    page.highlight(band, f"=ISERROR({cell})", styles.CAUTION)
    for word, style in ((ACCEPTABLE, styles.GOOD), (UNDECIDED, styles.CAUTION), (NOT_ACCEPTABLE, styles.BAD)):
        page.highlight(band, f'={cell}="{word}"', style)
    page.row += 1
    still = f'=IF({EXAMPLE}=""," ","With the example\'s values of "&{EXAMPLE}&". To confirm one, replace its note.")'
    page.formula(page.row, 0, still, styles.SMALL.but(align="center"), to=page.last)
    page.gap(18)
    assumed(page, "&".join(f"INDEX(table_of_results,1,{column})" for column in pieces("assumed")))

    page.formula(row, HIDDEN, f"=COUNTA(right_of_keys)-COUNTA(INDEX(right_of_keys,1,1))-{len(RESULTS)}")
    page.book.define("stray_columns", page.range(row, HIDDEN))
    missing = quote(f" of the flaws. The column message says why, unless a row lacks formulas or is past the {ROWS}th")
    page.status(
        f'=IF(stray_columns>0,{quote(f"Refused: {STRAY}")},IF(out_flaws=0,"Refused: the sheet Flaws is empty",'
        f'IF(out_flaws_without_result>0,"Refused: there is no result for "&out_flaws_without_result&{missing},'
        'IF(out_flaws_with_warning>0,"Warning: see the column message for "&out_flaws_with_warning&" of the flaws",'
        '"OK"))))'
    )
    first = f'MATCH("{UNDECIDED}",flaws_verdict,0)'
    about = f'"Row "&({first}+{HEADER})&", the first that is undecided: "&INDEX(flaws_open_questions,{first})'
    page.book.define("out_open_questions", page.range(page.row, 0))
    page.formula(page.row, 0, f'=IF(out_flaws_undecided=0," ",{about})', styles.NOTE, to=page.last)
    page.gap(30)


def _counts(page: Page, points: DiagramPoints) -> None:
    page.heading("1  Result")
    top = page.row
    # A row counts if it was typed in or has an answer, so that one without formulas is not overlooked.
    typed = "+".join(f"(1-ISBLANK(flaws_{name}))" for name in ("id", "flaw", "a"))
    answered = "ISERROR(flaws_Lr)+ISNUMBER(flaws_Lr)"
    rows = {
        "flaws": ("Flaws", f"SUMPRODUCT(--({typed}+{answered}>0))-1"),
        "flaws_acceptable": ("Acceptable", f'COUNTIF({points.verdicts},"{ACCEPTABLE}")'),
        "flaws_undecided": ("Undecided", f'COUNTIF({points.verdicts},"{UNDECIDED}")'),
        "flaws_not_acceptable": ("Not acceptable", f'COUNTIF({points.verdicts},"{NOT_ACCEPTABLE}")'),
        "flaws_without_result": (
            "Without a result",
            "out_flaws-out_flaws_acceptable-out_flaws_undecided-out_flaws_not_acceptable",
        ),
        "flaws_with_warning": ("With a warning", 'COUNTIF(flaws_message,"Warning*")'),
        "reserve_factor": (
            "Lowest reserve factor on load",
            f"IF({_INCOMPLETE},NA(),INDEX(flaws_reserve_factor,{_place(points, 1)}))",
        ),
    }
    for name, (label, formula) in rows.items():
        page.put(page.row, 0, label)
        style = styles.RESULT.but(num_format="0.000" if name == "reserve_factor" else "0")
        page.formula(page.row, SYMBOL, f"={formula}", style)
        page.book.define(f"out_{name}", page.range(page.row, SYMBOL))
        page.gap(30)
    page.reserve(300)
    left = sum(page.widths[:VALUE]) + 16
    page.place(points.diagram, top, x=left, width=sum(page.widths) - left - 2, height=page.pixels_from(top) - 8)


def _worst(page: Page, points: DiagramPoints) -> None:
    page.heading("2  The flaws with the lowest reserve factors")
    page.header("Flaw", "Reserve factor", "Verdict", "Row", "Member", "Type", right=[SYMBOL, VALUE, UNIT])
    first = page.row
    for rank in range(1, WORST + 1):
        place = page.formula(page.row, HIDDEN, f'=IF(COUNT({points.ranks})<{rank},"",{_place(points, rank)})')
        shown = {
            0: (f'INDEX(flaws_id,{place})&""', styles.CELL.but(shrink=True)),
            SYMBOL: (f"ROUNDDOWN(INDEX(flaws_reserve_factor,{place}),2)", styles.RESULT.but(num_format="0.00")),
            VALUE: (f"INDEX(flaws_verdict,{place})", styles.NUMBER),
            UNIT: (f"{place}+{HEADER}", styles.NUMBER),
            EQUATION: (f'INDEX(flaws_member,{place})&""', styles.CELL.but(align="left", indent=1)),
            SOURCE: (f'INDEX(flaws_flaw,{place})&""', styles.CELL),
        }
        for column, (formula, style) in shown.items():
            page.formula(page.row, column, f'=IF({place}="","",{formula})', style)
        page.gap(18)
    for word, style in ((NOT_ACCEPTABLE, styles.BAD), (UNDECIDED, styles.CAUTION)):
        page.highlight(page.range(first, 0, page.row - 1, page.last), f'=$C{first + 1}="{word}"', style)


def _place(points: DiagramPoints, rank: int) -> str:
    """A flaw's index in the `flaws_` ranges, which start at the header."""
    return f"MATCH(SMALL({points.ranks},{rank}),{points.ranks},0)+1"
