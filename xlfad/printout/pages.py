"""Sharing the lines of a working among printed pages."""

from collections.abc import Iterable
from itertools import combinations, pairwise

from xlfad.printout.listing import ListedLine

MOST_PAGES = 6
PAGE_LINES = 68  # saved sheets are laid out for this many, so it can never grow

Lines = tuple[ListedLine, ...]


def paginate(lines: Lines, pages: int) -> list[Lines]:
    """The lines of each page: whole sections, shared evenly so that no page is blank, or else whole steps.

    Only the last page can have more than `PAGE_LINES`, when there are too few pages.
    """
    sections = [index for index, line in enumerate(lines) if index and line.kind == "heading"]
    choices = (_cut(lines, cuts) for cuts in combinations(sections, min(pages - 1, len(sections))))
    best = min(choices, key=lambda parts: sorted(map(len, parts), reverse=True))
    if max(map(len, best)) > PAGE_LINES:
        best = _cut(lines, _full_pages(lines, pages))
    return best + [()] * (pages - len(best))


def _full_pages(lines: Lines, pages: int) -> list[int]:
    pairs = enumerate(pairwise(lines), 1)
    steps = [index for index, (above, line) in pairs if line.kind != "more" and above.kind != "heading"]
    cuts = [0]
    while len(cuts) < pages and len(lines) - cuts[-1] > PAGE_LINES:
        cuts.append(max(index for index in steps if index <= cuts[-1] + PAGE_LINES))
    return cuts[1:]


def _cut(lines: Lines, cuts: Iterable[int]) -> list[Lines]:
    return [lines[start:end] for start, end in pairwise((0, *cuts, len(lines)))]
