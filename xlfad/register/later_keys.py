"""Keys that came after the first release, and the columns that users' registers already had under those names.

A pipeline's register has a `Line` and a `km`, and one of plates may note a `Pressure`. Such a column stays the user's
own unless the register shows that it means the key. Like any column that is not read, it may then open a question.
"""

import re
from collections.abc import Callable, Collection, Iterable, Mapping

from xlfad.assessment.classification import keys_for
from xlfad.assessment.indication import DEPTHS
from xlfad.assessment.keys import KEYS, Key, alternatives
from xlfad.assessment.synonyms import read_choice
from xlfad.base.errors import Refusal
from xlfad.mechanics.flaws.names import COMPONENTS

# Those of release 0.1.0, so neither list ever changes.
_KEYS = """
    flaw a c p B W D chord_D brace_d brace_t brace_angle scf scf_in scf_out stress_ratio Qf P_c M_c_in M_c_out load Pm
    Pb M_in M_out bending restraint residual Qm Qb Ksb sy su E nu plateau luders_strain sy_weld su_weld crack_in Kmat
    ctod J max_load B_specimen front_cap L mk_method weld_angle toe_radius constraint T_stress T_residual
    a_over_W_specimen T_specimen alpha k beta_ratio location s_ref_method safety_factor extrapolate
"""
FIRST_KEYS = tuple(_KEYS.split())
# Those that 0.2.0 added, with the pipes. A register of pipes shows that it means these, but not the keys after them.
_WITH_PIPES = """
    sizing_a sizing_c pipe_OD pipe_face pipe_ends pressure M_global kt line ro_n km weld_offset weld_B_other
    weld_peaking weld_span weld_ends pipe_ovality weibull_m d_pressure dM_global d_load dPm dPb dM_in dM_out
    spectrum_shape spectrum_n0 growth_law growth_level stress_R paris_A paris_m dK0 cycles a_stop JR_C JR_m
    tearing_limit no_cleavage
"""
_SECOND_KEYS = frozenset(_WITH_PIPES.split())
_STANDS_FOR = {"flaw_length": ("c",), **dict.fromkeys((*DEPTHS, "scan_face"), ("a",))}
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
    together: Callable[[int, int], bool],
    flaws: Collection[str],
    common: Collection[str],
) -> set[int]:
    """Of the columns that are `headed` by a name and its key, those that stay the user's own.

    A later key is read where some flaw can use it, and the register cannot be one of the first release: the heading
    is unmistakable, or another of the key's group is, or there is a later flaw type, or it holds the key's words.
    A key after 0.2.0 is not read where a row is given `together` with a key that it would stand instead of.
    """
    later = {index: pair for index, pair in headed.items() if pair[1].name not in FIRST_KEYS}
    if not later:
        return set()
    given = [*later.values(), *((name, KEYS[name]) for name in common if name not in FIRST_KEYS)]
    groups = {key.group for name, key in given if is_unmistakable(name, key)}
    has_later_flaw = not set(flaws) <= set(FIRST_FLAWS)
    useless = keys_of(KEYS["flaw"].choices) - keys_of(flaws)

    is_a_report = not COMPONENTS.keys().isdisjoint(flaws)

    def is_superfluous(index: int, key: Key) -> bool:
        others = {*alternatives(key.name), *(() if is_a_report else _STANDS_FOR.get(key.name, ()))}
        columns = [other for other, (_, its_key) in headed.items() if its_key.name in others]
        if key.choices:
            return bool(columns) or not others.isdisjoint(common)
        return not others.isdisjoint(common) or any(together(index, other) for other in columns)

    def is_meant(index: int, name: str, key: Key) -> bool:
        is_newest = key.name not in _SECOND_KEYS
        if key.name in useless or (is_newest and is_superfluous(index, key)):
            return False
        if key.choices and not is_unmistakable(name, key):
            return bool(choices_in(key, held(index)))
        return key.group in groups or (is_a_report if is_newest else has_later_flaw)

    return {index for index, pair in later.items() if not is_meant(index, *pair)}
