"""Conditions on the options of a case, in a form in which equal conditions are the same object.

Each is an ordered decision diagram. So "this row is in use", which is an OR over every row that reads it, reduces to
its shortest form, and mostly to ALWAYS.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, reduce


@dataclass(frozen=True, order=True)
class Option:
    """Something that a case chooses: one of `words` or, with none, no or yes. `place` orders the options."""

    place: int
    name: str
    words: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Condition:
    """A choice among `branches` by an option, or a constant. Combine them with `&`, `|` and `~`."""

    option: Option | None = None
    branches: tuple["Condition", ...] = ()

    def __and__(self, other: "Condition") -> "Condition":
        return _choose(self, other, NEVER)

    def __or__(self, other: "Condition") -> "Condition":
        return _choose(self, ALWAYS, other)

    def __invert__(self) -> "Condition":
        return _choose(self, NEVER, ALWAYS)

    def __bool__(self) -> bool:
        """Whether any case meets it."""
        return self is not NEVER


ALWAYS, NEVER = Condition(), Condition()


def chosen(option: Option, word: str | None = None) -> Condition:
    """That an option has this word, or is yes."""
    picked = [each == word for each in option.words] or [False, True]
    return _decision(option, tuple(ALWAYS if is_picked else NEVER for is_picked in picked))


def any_of(conditions: Iterable[Condition]) -> Condition:
    """That one of them holds."""
    return reduce(Condition.__or__, conditions, NEVER)


def all_of(conditions: Iterable[Condition]) -> Condition:
    """That each of them holds."""
    return reduce(Condition.__and__, conditions, ALWAYS)


@cache
def within(condition: Condition, known: Condition) -> Condition:
    """A simpler condition that is the same wherever `known` holds. Coudert and Madre's restrict."""
    if condition.option is None or known.option is None:
        return condition
    if known.option < condition.option:
        return within(condition, any_of(known.branches))
    pairs = list(zip(condition.branches, _branches(known, condition.option), strict=True))
    simpler = [within(branch, there) if there else None for branch, there in pairs]
    stand_in = next(branch for branch in simpler if branch is not None)
    return _decision(condition.option, tuple(stand_in if branch is None else branch for branch in simpler))


@cache
def turns_on(condition: Condition, option: Option) -> Condition:
    """Where another choice of this option would change whether the condition holds."""
    if condition.option is None or option < condition.option:
        return NEVER
    if condition.option == option:
        return any_of(condition.branches) & ~all_of(condition.branches)
    return _decision(condition.option, tuple(turns_on(branch, option) for branch in condition.branches))


def formula(condition: Condition, cell: Callable[[Option], str]) -> str:
    """The condition in a spreadsheet. An option's cell holds its word, or 1 or 0.

    >>> weld, method = Option(1, "L"), Option(2, "mk_method", ("bowness-lee", "hse", "2d"))
    >>> print(formula(chosen(weld) & (chosen(method, "hse") | chosen(method, "2d")), lambda option: option.name))
    AND(L=1,mk_method<>"bowness-lee")
    """
    option = condition.option
    if option is None:
        return "TRUE" if condition else "FALSE"
    # The shortest branch is split off first, which gives AND and OR where they will do.
    first = min(condition.branches, key=lambda branch: (branch.option is not None, condition.branches.count(branch)))
    there = [branch is first for branch in condition.branches]
    other = next(branch for branch in condition.branches if branch is not first)
    rest = _decision(option, tuple(other if branch is first else branch for branch in condition.branches))
    if first is NEVER:
        return _joined("AND", _test(option, [not each for each in there], cell), formula(rest, cell), "TRUE")
    if first is ALWAYS:
        return _joined("OR", _test(option, there, cell), formula(rest, cell), "FALSE")
    return f"IF({_test(option, there, cell)},{formula(first, cell)},{formula(rest, cell)})"


def _test(option: Option, picked: list[bool], cell: Callable[[Option], str]) -> str:
    if not option.words:
        return f"{cell(option)}={int(picked[1])}"
    is_few = 2 * sum(picked) <= len(picked)
    words = [word for word, is_picked in zip(option.words, picked, strict=True) if is_picked == is_few]
    tests = [f'{cell(option)}{"=" if is_few else "<>"}"{word}"' for word in words]
    return tests[0] if len(tests) == 1 else f"{'OR' if is_few else 'AND'}({','.join(tests)})"


def _joined(function: str, one: str, other: str, neutral: str) -> str:
    if other == neutral:
        return one
    parts = (part[len(function) + 1 : -1] if part.startswith(f"{function}(") else part for part in (one, other))
    return f"{function}({','.join(parts)})"


@cache
def _decision(option: Option, branches: tuple[Condition, ...]) -> Condition:
    return branches[0] if len(set(branches)) == 1 else Condition(option, branches)


def _branches(condition: Condition, option: Option) -> tuple[Condition, ...]:
    return condition.branches if condition.option == option else (condition,) * (len(option.words) or 2)


@cache
def _choose(test: Condition, then: Condition, otherwise: Condition) -> Condition:
    if test.option is None or then is otherwise:
        return then if test else otherwise
    option = min(part.option for part in (test, then, otherwise) if part.option)
    parts = (_branches(part, option) for part in (test, then, otherwise))
    return _decision(option, tuple(map(_choose, *parts)))
