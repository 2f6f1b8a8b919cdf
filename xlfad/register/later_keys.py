"""Keys that came after the first release, and the columns that users' registers already had under those names.

A pipeline's register has a `Line` and a `km`, and one of plates may note a `Pressure`. Such a column stays the user's
own unless the register shows that it means the key. Like any column that is not read, it may then open a question.
"""

import re
from collections.abc import Callable, Collection, Iterable, Mapping

from xlfad.assessment.classification import keys_for
from xlfad.assessment.keys import KEYS, Key
from xlfad.assessment.synonyms import read_choice
from xlfad.base.errors import Refusal

# Those of release 0.1.0, so neither list ever changes.
_KEYS = """
    flaw a c p B W D chord_D brace_d brace_t brace_angle scf scf_in scf_out stress_ratio Qf P_c M_c_in M_c_out load Pm
    Pb M_in M_out bending restraint residual Qm Qb Ksb sy su E nu plateau luders_strain sy_weld su_weld crack_in Kmat
    ctod J max_load B_specimen front_cap L mk_method weld_angle toe_radius constraint T_stress T_residual
    a_over_W_specimen T_specimen alpha k beta_ratio location s_ref_method safety_factor extrapolate
"""
FIRST_KEYS = tuple(_KEYS.split())
FIRST_FLAWS = ("through", "edge", "double-edge", "hole", "surface", "extended", "embedded", "corner", "tubular")


def is_unmistakable(name: str, key: Key) -> bool:
    """Whether a heading's name can only mean its key: it always did, or it is spelt as only xlfad would spell it."""
    if key.name in FIRST_KEYS:
        return True
    return name.lower() == key.name.lower() if "_" in key.name else name == key.name and _has_inner_capital(name)


def _has_inner_capital(name: str) -> bool:
    return bool(re.search("[a-z][A-Z]", name))


def choices_in(key: Key, texts: Iterable[str]) -> set[str]:
    """The key's choices that some of these texts mean."""
    found = set()
    for text in texts:
        try:
            found.add(read_choice(key, text))
        except Refusal:
            continue
    return found


def keys_of(flaws: Iterable[str]) -> set[str]:
    """The keys that the assessment of some of these flaw types uses."""
    return {name for flaw in flaws for name in keys_for(flaw)}


def not_meant(
    headed: Mapping[int, tuple[str, Key]],
    held: Callable[[int], set[str]],
    flaws: Collection[str],
    common: Iterable[str],
) -> set[int]:
    """Of the columns that are `headed` by a name and its key, those that stay the user's own.

    A later key is read where some flaw can use it, and the register cannot be one of the first release: the heading
    is unmistakable, or another of the key's group is, or there is a later flaw type, or it holds the key's words.
    """
    later = {index: pair for index, pair in headed.items() if pair[1].name not in FIRST_KEYS}
    if not later:
        return set()
    given = [*later.values(), *((name, KEYS[name]) for name in common if name not in FIRST_KEYS)]
    groups = {key.group for name, key in given if is_unmistakable(name, key)}
    has_later_flaw = not set(flaws) <= set(FIRST_FLAWS)
    useless = keys_of(KEYS["flaw"].choices) - keys_of(flaws)

    def is_meant(index: int, name: str, key: Key) -> bool:
        if key.name in useless:
            return False
        if key.choices and not is_unmistakable(name, key):
            return bool(choices_in(key, held(index)))
        return key.group in groups or has_later_flaw

    return {index for index, pair in later.items() if not is_meant(index, *pair)}
