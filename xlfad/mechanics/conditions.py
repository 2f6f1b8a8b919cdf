"""Conditions on the options of a case.

A condition is a list of terms, all of which must hold. A term is a tag, or `tag|tag` for either, and `!tag` is the
opposite of a tag. A tag is `ctod` (that key is given, or that flag is TRUE), `restraint=pinned`, `at=surface`, or a
trait of the flaw type.
"""

from collections.abc import Callable
from functools import cache

Term = tuple[tuple[str, bool], ...]  # its alternatives: a tag, and whether it is wanted


@cache
def terms(condition: str) -> tuple[Term, ...]:
    """A condition, taken apart."""
    return tuple(
        tuple((tag.removeprefix("!"), not tag.startswith("!")) for tag in term.split("|")) for term in condition.split()
    )


def holds(condition: str, tags: frozenset[str]) -> bool:
    """Whether a condition is met.

    >>> holds("L !at=surface mk_method=hse|mk_method=2d", frozenset({"L", "mk_method=2d"}))
    True
    """
    for term in terms(condition):
        for tag, wanted in term:
            if (tag in tags) == wanted:
                break
        else:
            return False
    return True


def remaining(condition: str, settled: Callable[[str], bool | None]) -> str | None:
    """What is left to test once some tags are known: "" if it holds whatever the others, and None if it cannot.

    >>> [remaining(c, {"a": True, "b": False}.get) for c in ("a b|c !d", "a|c", "b c")]
    ['c !d', '', None]
    """
    left = []
    for term in terms(condition):
        if not any(settled(tag) == wanted for tag, wanted in term):
            unknown = [tag if wanted else f"!{tag}" for tag, wanted in term if settled(tag) is None]
            if not unknown:
                return None
            left.append("|".join(unknown))
    return " ".join(left)


def with_tags(tags: frozenset[str], more: tuple[str, ...]) -> frozenset[str]:
    """Further tags, of which one that is a choice takes the place of its key's other choice.

    >>> sorted(with_tags(frozenset({"a", "location=surface"}), ("location=worst",)))
    ['a', 'location=worst']
    """
    keys = {tag.partition("=")[0] for tag in more}
    return frozenset({*(tag for tag in tags if tag.partition("=")[0] not in keys), *more})


def any_of(tags: tuple[str, ...] | list[str]) -> str:
    """The term that holds with any of these tags."""
    return "|".join(tags)


def none_of(tags: tuple[str, ...] | list[str]) -> str:
    """The condition that holds with none of these tags."""
    return " ".join(f"!{tag}" for tag in tags)
