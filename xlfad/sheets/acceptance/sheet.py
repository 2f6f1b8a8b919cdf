"""The acceptance table: one page for the inspector, and the inputs and reasons behind it for the checker."""

from xlfad.acceptance.reasons import COLLAPSE, FATIGUE, FRACTURE, QUESTION, RANGE, WALL
from xlfad.assessment.judgement import UNDECIDED
from xlfad.cells.reliability_problems import NO_QUESTION
from xlfad.cells.topics.acceptance import COLUMNS, ROWS
from xlfad.sheets import marks, verdicts
from xlfad.sheets.acceptance import inputs
from xlfad.sheets.calculation import banner
from xlfad.sheets.growth import spectrum
from xlfad.sheets.growth.results import number_or_none
from xlfad.sheets.kit import Book, Fetched, Page, Scatter, addin, quote, styles, verdict
from xlfad.sheets.kit.assessment_line import method

TITLE = "Flaw acceptance table"
SUBTITLE = "The greatest height of a flaw that may be left, against its length. All sizes are as measured, in mm"
FINAL = "FINAL"
_LENGTH, _HEIGHT, _LIMIT, _REASON = range(4)  # the columns of the entries
_CHART = 500
_LINES = (
    (styles.NAVY, "solid", 3.0),
    (styles.RED, "dash", 1.75),
    (styles.GREEN, "solid", 1.25),
    (styles.BLUE, "dash_dot", 1.25),
    (styles.AMBER, "round_dot", 1.75),
)
_USE = (
    "1  Choose the row. For an embedded flaw, find its ligament: the sound metal between the flaw and the nearer face. "
    "Take the row with the greatest ligament that the flaw has.\n"
    "2  Choose the first column whose length is not less than the flaw's. Do not interpolate.\n"
    "3  Accept the flaw if its height is not more than the entry. The sizing allowances are already in the table.\n"
    "Refer to the engineer any flaw that the table does not cover: one that is longer than the last column, or has a "
    "smaller ligament than any row, or lies at a plate's edge. The table is for flaws that stand alone, so also refer "
    "any two flaws whose gap is less than the shorter one's length, or than their two heights added together."
)
_MEANINGS = {
    FRACTURE: "a higher flaw is outside the assessment line",
    COLLAPSE: "the rest of the wall would collapse",
    FATIGUE: "a higher flaw does not last the required life",
    QUESTION: "a higher flaw needs the engineer's judgement",
    RANGE: "no solution covers a higher flaw",
    WALL: "any flaw that fits in the wall with this ligament may be accepted",
}
_BOX = styles.PLAIN.but(align="center", left=1, right=1, left_color=styles.RULE, right_color=styles.RULE, shrink=True)
_NOT_FINAL = f'=IFERROR(out_verdict<>"{FINAL}",TRUE)'
_IS_GRAVE = f'out_verdict<>"{FINAL}",ISNUMBER(FIND("extrapolated",{verdicts.STATUS}))'  # the inspector must see it too
_DRAFT = styles.CAUTION.but(font_strikeout=True)


def _call(part: str) -> str:
    return f'FAD_ACCEPTANCE_SHEET(case,"{part}",lengths,ligaments,in_spectrum,in_growth_curve)'


def build() -> bytes:
    """The workbook, not yet calculated."""
    book = Book("acceptance", TITLE)
    front, entered = book.page("Table", (218, *(58,) * COLUMNS)), book.page("Inputs", spectrum.COLUMNS)
    reasons = book.page("Reasons", (190, 56, 56, 70, 548))
    front.title_block(TITLE, SUBTITLE)
    _banner(entered, verdicts.STATUS)
    entered.guard(0, entered.row - 1, "This cell only shows a result. Type in the shaded cells below.")
    entered.sheet.freeze_panes(entered.row, 0)
    entered.first_printed_row = entered.row
    marked = inputs.write(entered, TITLE).marks
    spectrum.write(entered, 4)
    marked.finish(entered)
    entries, places = book.fetch(_call("entries"), ROWS * COLUMNS, 4), book.fetch(_call("places"), ROWS)

    remark = f'IF({verdicts.STATUS}="OK"," ","The sheet Reasons has a note for the checking engineer.")'
    _banner(front, f"IF(IFERROR(OR({_IS_GRAVE}),TRUE),{verdicts.STATUS},{remark})")
    labels = _table(front, entries, places)
    top = front.reserve(_CHART)
    front.place(_chart(front, entries, labels), top, width=sum(front.widths) - 4, height=_CHART - 8)
    _notes(front)
    _reasons(reasons, entries, places)
    _named_results(reasons, entries)
    for page in (front, reasons):
        page.sheet.fit_to_pages(1, 1)
    return book.close()


def _banner(page: Page, message: str) -> None:
    """Whether the table may be used, and a message under that."""
    draft = f"{UNDECIDED}: a draft, NOT FOR USE until the question below is settled"
    words = f'IF(out_verdict="{FINAL}","Heights that may be accepted","{draft}")'
    look = banner.LOOK.but(font_size=15, shrink=True)
    shown = page.formula(page.row, 0, f'=IFERROR({words},"NO TABLE: the reason is below")', look, to=page.last)
    page.highlight(shown, _NOT_FINAL, styles.CAUTION)
    page.gap(32)
    marks.notice(page)
    said = page.formula(page.row, 0, f"={message}", verdict.LOOK, to=page.last)
    page.highlight(said, f"=IFERROR(OR({_IS_GRAVE}),TRUE)", styles.CAUTION)
    page.gap(46)


def _table(page: Page, entries: Fetched, places: Fetched) -> list[str]:
    """Each height, over the word for what limits it. Returns the cells that name the rows."""
    page.heading("1  Heights")
    page.gap(4)
    head = _BOX.but(bold=True, font_color="#FFFFFF", bg_color=styles.NAVY)
    page.put(page.row, 0, "Length up to", head.but(align="left", indent=1))
    for column in range(COLUMNS):
        page.formula(page.row, 1 + column, _shown(entries.at(column, _LENGTH)), head.but(font_size=12))
    page.gap(26)
    labels, rule = [], {"bottom": 1, "bottom_color": styles.GREY}
    for place in range(ROWS):
        row, shade = page.row, {"bg_color": styles.PALE} if place % 2 else {}
        box = _BOX.but(**shade)
        page.formula(row, 0, _shown(places.at(place)), box.but(align="left", indent=1, bold=True))
        labels.append(page.range(row, 0))
        small = box.but(font_size=8, font_color=styles.GREY, **rule)
        page.formula(row + 1, 0, f'=IF({page.cell(row, 0)}=" "," ","limited by")', small.but(align="right", indent=1))
        for column in range(COLUMNS):
            entry = place * COLUMNS + column
            height, limit = entries.at(entry, _HEIGHT), entries.at(entry, _LIMIT)
            words = f'=IFERROR(IF(ISNUMBER({height}),{height},IF({limit}=" "," ","refer"))," ")'
            page.formula(row, 1 + column, words, box.but(bold=True, font_size=13, num_format='0.0;0.0;"none"'))
            page.formula(row + 1, 1 + column, _shown(limit), small)
        page.highlight(page.range(row, 1, row, COLUMNS), _NOT_FINAL, _DRAFT)
        page.gap(26)
        page.gap(16)
    return labels


def _chart(page: Page, entries: Fetched, labels: list[str]) -> Scatter:
    """Steps, as the table is read: a straight line between two entries would accept flaws that fail."""
    chart = page.scatter("Length (mm)", "Height (mm)", "A flaw on or under its own line may be accepted")
    page.put(2, page.last + 4, "Behind the chart; not printed", styles.NOTE.but(text_wrap=False))
    first, last = 3, 2 + 2 * COLUMNS
    for place, (label, (colour, dash, width)) in enumerate(zip(labels, _LINES, strict=True)):
        x = page.last + 4 + 2 * place
        for column in range(COLUMNS):
            length, height = (entries.at(place * COLUMNS + column, part) for part in (_LENGTH, _HEIGHT))
            start = entries.at(column - 1, _LENGTH) if column else "0"
            for row, end in enumerate((start, length), first + 2 * column):
                is_drawn = f'IFERROR(AND(out_verdict="{FINAL}",ISNUMBER({height})),FALSE)'
                page.formula(row, x, f"=IF({is_drawn},{end},NA())", styles.NUMBER)
                page.formula(row, x + 1, f"=IF({is_drawn},{height},NA())", styles.NUMBER)
        ranges = (page.range(first, column, last) for column in (x, x + 1))
        chart.line(f"={label}", *ranges, colour=colour, dash=dash, width=width)
    chart.x_axis |= {"min": 0}
    chart.y_axis |= {"min": 0}
    return chart


def _notes(page: Page) -> None:
    text = styles.NOTE.but(font_size=10, font_color="#000000")
    page.subheading("How to use the table")
    page.put(page.row, 0, _USE, text, to=page.last)
    page.fit(page.row, page.lines(_USE, 0, page.last, size=9))
    page.row += 1
    meanings = " ".join(f"{limit.capitalize()}: {words}." for limit, words in _MEANINGS.items())
    page.note(f'"None" means that no flaw of that length may be accepted. {meanings}')
    page.subheading("The table holds only for these inputs")
    page.formula(
        page.row, 0, f'=IFERROR({verdicts.METHOD}&", with "&{_call("basis")}&"."," ")', styles.NOTE, to=page.last
    )
    page.gap(58)
    verdict.assumed(page, _call("assumed"))
    page.last_printed_row = page.row - 1


def _reasons(page: Page, entries: Fetched, places: Fetched) -> None:
    page.running_title(TITLE)
    why = 'FAD_WHY("FAD_ACCEPTANCE_SHEET",case,"assumed",lengths,ligaments,in_spectrum,in_growth_curve)'
    asked = f'IFERROR(IF(out_open_questions={quote(NO_QUESTION)},"",out_open_questions),"")'
    page.status(f'=IF({asked}="",IFERROR({why},{quote(addin.ABSENT)}),"Open question: "&{asked})', lines=5)
    page.heading("6  What stops each entry from being higher")
    page.header("Flaw", "Length", "Height", "Limit", "The first flaw that is not accepted", right=[1, 2])
    small = styles.CELL.but(font_size=9)
    looks = (
        small,
        small.but(num_format="0.0"),
        small.but(indent=1, align="left"),
        small.but(font_size=8, text_wrap=True),
    )
    for entry in range(ROWS * COLUMNS):
        if entry % COLUMNS == 0:
            page.formula(page.row, 0, _shown(places.at(entry // COLUMNS)), small.but(bold=True, shrink=True))
        for part, look in enumerate(looks):
            page.formula(page.row, 1 + part, _shown(entries.at(entry, part)), look)
        page.gap(24)
    page.last_printed_row = page.row - 1


def _named_results(page: Page, entries: Fetched) -> None:
    """Below what is printed. The heights are errors unless the table is final."""
    page.heading("Named results, for links")
    printed = page.book.fetch(_call("printed"), ROWS + 1)
    named = {
        "out_open_questions": _call("open_questions"),
        "out_verdict": verdict.composed("TRUE", f"out_open_questions<>{quote(NO_QUESTION)}", passed=FINAL),
        verdicts.METHOD: method('ISNUMBER(FIND("2",in_line))', "FALSE"),
        **{f"out_line_{line}": printed.at(line) for line in range(ROWS + 1)},
    }
    for name, formula in named.items():
        page.put(page.row, 0, name, styles.SMALL)
        page.formula(page.row, 1, f"={formula}", styles.SMALL, to=page.last)
        page.book.define(name, page.range(page.row, 1))
        page.row += 1
    page.put(page.row, 0, "out_heights", styles.SMALL)
    for entry in range(ROWS * COLUMNS):
        height = number_or_none(entries.at(entry, _HEIGHT)).removeprefix("=")
        row, column = divmod(entry, COLUMNS)
        page.formula(page.row + row, 1 + column, f'=IF(out_verdict="{FINAL}",{height},NA())', styles.NUMBER)
    page.book.define("out_heights", page.range(page.row, 1, page.row + ROWS - 1, COLUMNS))


def _shown(cell: str) -> str:
    return f'=IFERROR({cell}," ")'
