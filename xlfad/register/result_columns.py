"""The names of the result columns, and finding those that an earlier run or the template left in a register."""

from collections.abc import Collection, Sequence
from itertools import groupby, takewhile

from xlfad.assessment.flaw_table import QUANTITIES
from xlfad.base.errors import FileProblem, quoted

MESSAGE = "message"
SOURCE_ROW = "source_row"
SUFFIX = "_result"
MERGED = "merged_flaws"
LIFE = ("life", "stop")
LIFE_YEARS, PEAK = "life_years", "peak_load"  # they follow those two, where there are such
VERDICT, OPEN_QUESTIONS = "verdict", "open_questions"
ASSUMED, ASSESSED_AS = "assumed", "assessed_as"

# These results are also keys, in some letter case. They stand between other results, which is how they are known.
_ALSO_KEYS = {"d": "D", "k": "k", "kmat": "Kmat"}
_ONLY_RESULTS = {name.lower() for name in (*QUANTITIES, MESSAGE, SOURCE_ROW)} - set(_ALSO_KEYS)
_ONLY_RESULTS |= {name + SUFFIX for name in _ALSO_KEYS}


def result_heading(quantity: str, taken: Collection[str]) -> str:
    """A result's column has the quantity's name, unless an input has exactly that name."""
    return quantity + SUFFIX if quantity in taken else quantity


def has_result_name(heading: str) -> bool:
    """Whether a heading is that of a result and of no key."""
    return _plain(heading) in (*_ONLY_RESULTS, VERDICT, OPEN_QUESTIONS, MERGED)


def earlier_results(headings: Sequence[str], file: str) -> set[int]:
    """The columns that hold results. One or two with such names are taken for the user's own."""
    names = [_plain(heading) for heading in headings]
    found = {index for index, name in enumerate(names) if name in _ONLY_RESULTS}
    if len(found) < 3:
        return set()
    recased = not {"Lr", "Kr"} & set(headings)
    for _, group in groupby(range(len(names)), lambda i: names[i] in _ONLY_RESULTS or names[i] in _ALSO_KEYS):
        run = list(group)
        certain = [index for index in run if index in found]
        for index in range(certain[0], certain[-1]) if certain else ():
            is_input = names[index] == "kmat" and names[index + 1] != "rho"  # in results that xlfad did not lay out
            if not is_input and names[index] + SUFFIX not in names and (recased or headings[index] in QUANTITIES):
                found.add(index)
    for index, heading in enumerate(headings):
        claimed = heading.lower() + SUFFIX in names or any(names[other] == names[index] for other in found)
        if heading in ("d", "K") and not claimed:
            key = _ALSO_KEYS[heading.lower()]
            raise FileProblem(
                f"{file} holds earlier results, and its column {quoted(heading)} may be one of them or the key {key}; "
                f"delete it, or head it {key}."
            )
    return found | _later_results(headings)


def _later_results(headings: Sequence[str]) -> set[int]:
    """Users' own columns had such names before xlfad's did. Ours come with `open_questions`, and with each other."""
    names = [_plain(heading) for heading in headings]
    if OPEN_QUESTIONS not in names:
        return set()
    found = {index for index, name in enumerate(names) if name in (VERDICT, OPEN_QUESTIONS, MERGED)}
    last = max(index for index, name in enumerate(names) if name == OPEN_QUESTIONS)
    for index, name in enumerate((ASSUMED, ASSESSED_AS), last + 1):
        found |= {index} if headings[index : index + 1] in ([name], [name + SUFFIX]) else set()
    start = names.index(MESSAGE) if MESSAGE in names else 0
    for index in range(start, len(names)):
        if tuple(name.removesuffix(SUFFIX) for name in names[index : index + 2]) == LIFE:
            after = takewhile(
                lambda i: names[i].removesuffix(SUFFIX) in (LIFE_YEARS, PEAK), range(index + 2, len(names))
            )
            return found | {index, index + 1, *after}
    return found


def _plain(heading: str) -> str:
    return "_".join(heading.lower().split())
