"""Whole tables for the templates."""

from collections.abc import Iterator
from typing import Annotated

from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import Measure
from xlfad.base.units import E_STEEL, NU_STEEL
from xlfad.cells.arguments import Block, Choice, Flag, Whole
from xlfad.cells.calling import call
from xlfad.cells.parameters import CaseBlock, Poisson, Young
from xlfad.cells.table import Example, cell_function
from xlfad.cells.topics.assessment import CASE
from xlfad.cells.topics.sheets import NOTHING, listed, page_of
from xlfad.cells.values import REFUSED, Grid, is_blank, require_value
from xlfad.printout.listing import PARTS, ListedLine
from xlfad.printout.pages import MOST_PAGES, PAGE_LINES

TEST_COLUMNS = ("result", "B", "b0", "sy", "su", "mode")
TEST_WORKING = ("K", "limit", "delta", "K25")

Page = Annotated[int, Whole(Measure("Number of the page, from 1", "", 1, MOST_PAGES))]
Pages = Annotated[int, Whole(Measure("Number of pages that share the working", "", 1, MOST_PAGES))]
Lines = Annotated[int, Whole(Measure("Lines to give", "", 2, PAGE_LINES))]


@cell_function(
    "xlfad", Example((CASE, 1, 3, 2), 0.2, "closed form: the first limit is on a/B, 5/25", 1e-12, (2, 3)), internal=True
)
def FAD_WORKING_PAGE(case: CaseBlock, page: Page, pages: Pages, lines: Lines) -> list[list[object]]:
    """A page of FAD_WORKING as a table: a row for each line, and a column for each part."""
    return _table(case, page_of(case, page, pages), lines)


@cell_function(
    "xlfad", Example((CASE, 1, 3, 2), 0.2, "closed form: the first limit is on a/B, 5/25", 1e-12, (3, 3)), internal=True
)
def FAD_HAND_WORKING(case: CaseBlock, page: Page, pages: Pages, lines: Lines) -> list[list[object]]:
    """As FAD_WORKING_PAGE, in the standard's symbols and with only the branches that apply.

    A further row at the top starts with the number of lines that the page has.
    """
    found = page_of(case, page, pages, by_hand=True)
    return [[len(found), *[NOTHING] * (len(PARTS) - 1)], *_table(case, found, lines)]


def _table(case: CaseBlock, found: tuple[ListedLine, ...], lines: int) -> list[list[object]]:
    def cell(line: ListedLine, part: str) -> object:
        try:
            return listed(case, line, part)
        except Refusal as refusal:
            warn(str(refusal))
            return REFUSED

    return [[cell(line, part) for part in PARTS] for line in (*found, *[ListedLine("more")] * lines)[:lines]]


@cell_function(
    "SINTAP, sections 3.3 and 5.2, and Eq. 1",
    Example(([[70, 400, 400, 500, 600, "brittle"]], "K"), 120, "closed form: 20 + 50 × 16^0.25", 1e-9, (1, 4)),
    internal=True,
)
def FAD_SINTAP_ROWS(
    tests: Annotated[Grid, Block(f"A row for each test, of {', '.join(TEST_COLUMNS)}")],
    measure: Annotated[str, Choice("What the results are", ("K", "J", "CTOD"))],
    E: Young = E_STEEL,
    nu: Poisson = NU_STEEL,
    duplex: Annotated[bool, Flag("The steel is duplex or super-duplex stainless")] = False,
) -> list[list[object]]:
    """For each test its K, limit, δ and K for 25 mm, by FAD_SINTAP_K, FAD_K_LIMIT, FAD_CENSOR and FAD_MC_SIZE.

    A row with no result, and a limit with no b0, are one space. What is refused is an error in its own cell.
    """
    if len(tests[0]) != len(TEST_COLUMNS):
        require_value("tests", tests[0][0])
        raise Refusal(f"tests has {len(tests[0])} columns, and needs {', '.join(TEST_COLUMNS)}")

    def working(result: object, B: object, b0: object, sy: object, su: object, mode: object) -> Iterator[object]:
        yield (K := _value("FAD_SINTAP_K", result, measure, sy, su, E, nu, duplex))
        yield (limit := NOTHING if is_blank(b0) else _value("FAD_K_LIMIT", b0, sy, E))
        if REFUSED in (K, limit):
            yield from (REFUSED, REFUSED)
        else:
            yield _value("FAD_CENSOR", K, mode, limit)
            yield _value("FAD_MC_SIZE", min(value for value in (K, limit) if isinstance(value, float)), B)

    return [[NOTHING] * len(TEST_WORKING) if is_blank(test[0]) else [*working(*test)] for test in tests]


def _value(function: str, *arguments: object) -> object:
    outcome = call(function, arguments)
    if outcome.reason:
        warn(outcome.reason)
    return outcome.value
