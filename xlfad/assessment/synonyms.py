"""Other ways to say the same input: a flaw type in ordinary words, a whole length, and a share of the wall."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from xlfad.assessment.indication import DEPTHS
from xlfad.assessment.keys import KEYS, Key
from xlfad.assessment.layout import layout_of
from xlfad.base.errors import Refusal, quoted
from xlfad.base.measures import amount, as_floats, choose
from xlfad.base.numerals import split_unit, value_of
from xlfad.base.ranges import refuse_where
from xlfad.base.trade_words import usual_word
from xlfad.mechanics.declarations import HalfSize
from xlfad.mechanics.flaws import FLAWS
from xlfad.mechanics.flaws.names import COMPONENTS, flaw_named

WHOLE_SIZES = {"2a": "a", "2c": "c"}
MAY_BE_SHARES = (*DEPTHS, "a", "2a", "p")  # of the wall, as in 20%
_AGREEMENT = 1e-9


def read_choice(key: Key, value: object) -> str:
    """The choice that a user's words mean, in any letter case, and with spaces or underscores for hyphens.

    >>> read_choice(KEYS["flaw"], "Surface-breaking crack"), read_choice(KEYS["residual"], "As welded")
    ('surface', 'as-welded')
    """
    is_flaw = key.name == "flaw" and isinstance(value, str) and value not in key.choices
    if is_flaw and (meant := flaw_named(usual_word(str(value)))) in key.choices:
        return meant
    return choose(key.name, value, key.choices)


def is_half(flaw: str, name: str) -> bool:
    """Whether a key is half of the flaw's size in its direction."""
    if flaw in COMPONENTS:
        return name == "c"
    return isinstance(layout_of(flaw).flaw.dimensions.get(name), HalfSize)


def halved(flaw: str, whole_name: str, whole: Any, own: Any = None) -> Any:
    """a from 2a, or c from 2c. `own` is the half size, if that is given too.

    A size that the flaw type does not use is halved all the same, so that the assessment reports it as unused.

    >>> halved("surface", "2c", 30.0)
    15.0
    """
    name, keys = WHOLE_SIZES[whole_name], {} if flaw in COMPONENTS else layout_of(flaw).keys
    if name in keys and not is_half(flaw, name):
        raise Refusal(f"{whole_name} is given, but the {flaw} flaw needs {name} itself ({keys[name].description})")
    half = as_floats(whole_name, whole) / 2
    if own is not None:
        try:
            found, given = np.broadcast_arrays(half, as_floats(name, own))
        except ValueError:
            raise Refusal(f"{whole_name} and {name} are both given; give only one of them") from None
        refuse_where(
            ~np.isclose(found, given, _AGREEMENT, 0),
            lambda i: (
                f"{whole_name} = {amount(2 * found.flat[i], 'mm')} is not twice {name} = {amount(given.flat[i], 'mm')}"
            ),
        )
    return half if half.ndim else float(half)


def share_in(name: str, value: object) -> float | None:
    """The share of the wall that a depth or height in per cent stands for. None for any other value.

    >>> share_in("flaw_height", "20 %"), share_in("flaw_height", "20"), share_in("flaw_length", "20%")
    (0.2, None, None)
    """
    if name not in MAY_BE_SHARES or not isinstance(value, str):
        return None
    numeral, unit = split_unit(value)
    return value_of(numeral) / 100 if unit == "%" and math.isfinite(value_of(numeral)) else None


def why_no_share(name: str, flaw: object, B: object) -> str:
    """Why a size cannot be given as a share of the wall, or nothing if it can."""
    if name in ("a", "2a") and flaw in FLAWS and FLAWS[str(flaw)].kind == "through":
        return f"is a share of the wall, but the {flaw} flaw's a is a length; give it in mm"
    return "is a share of the wall, but B is missing or blank" if B is None else ""


def in_own_terms(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """A case with each choice as its key spells it, with a and c in place of 2a and 2c, and with depths in mm.

    >>> in_own_terms({"flaw": "buried", "2a": 6, "2c": 30})
    {'flaw': 'embedded', 'a': 3.0, 'c': 15.0}
    """
    plain = {
        name: read_choice(KEYS[name], value) if value is not None and name in KEYS and KEYS[name].choices else value
        for name, value in inputs.items()
    }
    for name in MAY_BE_SHARES:
        if (share := share_in(name, plain.get(name))) is not None:
            if reason := why_no_share(name, plain.get("flaw"), plain.get("B")):
                raise Refusal(f"{name} = {quoted(plain[name])} {reason}")
            depth = share * as_floats("B", plain["B"])
            plain[name] = depth if depth.ndim else float(depth)
    for whole_name, name in WHOLE_SIZES.items():
        if (whole := plain.pop(whole_name, None)) is not None and plain.get("flaw") is not None:
            plain[name] = halved(plain["flaw"], whole_name, whole, plain.get(name))
    return plain
