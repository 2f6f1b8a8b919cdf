"""Parameters that many cell functions share. Those that are keys of a case take the key's unit and limits."""

from typing import Annotated, TypeAlias

from xlfad.assessment.keys import KEYS
from xlfad.base.arrays import Floats
from xlfad.base.measures import TENSILE, YIELD, Measure
from xlfad.cells.arguments import Choice, Flag, Numbers
from xlfad.cells.cases import CASE
from xlfad.cells.values import Grid


def numbers(key: str) -> Numbers:
    """The argument kind of a numeric key."""
    measure = KEYS[key].measure
    assert measure is not None
    return Numbers(measure)


def choice(key: str) -> Choice:
    """The argument kind of a key that is a word."""
    return Choice(KEYS[key].description, KEYS[key].choices)


CaseBlock: TypeAlias = Annotated[Grid, CASE]
Yield: TypeAlias = Annotated[Floats, Numbers(YIELD)]
Tensile: TypeAlias = Annotated[Floats, Numbers(TENSILE)]
Young: TypeAlias = Annotated[Floats, numbers("E")]
Poisson: TypeAlias = Annotated[Floats, numbers("nu")]
Toughness: TypeAlias = Annotated[Floats, numbers("Kmat")]
LoadRatio: TypeAlias = Annotated[Floats, Numbers(Measure("Load ratio Lr", "", 0, 1e6))]
Extrapolate: TypeAlias = Annotated[bool, Flag(KEYS["extrapolate"].description)]
