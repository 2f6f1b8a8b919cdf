"""Ductile tearing under load control: the assessment repeated as the flaw extends and its resistance rises."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from xlfad.assessment import as_measured, companions, load_path, validity
from xlfad.assessment.case import Case
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.keys import AGAINST_CLEAVAGE, KEYS, Role, keys_with
from xlfad.assessment.plan import RESULTS, plan_of
from xlfad.assessment.synonyms import in_own_terms
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, warn
from xlfad.base.flags import read_flag
from xlfad.base.measures import position
from xlfad.base.ranges import refuse_where
from xlfad.growth import sizes
from xlfad.growth.resistance import INITIATION
from xlfad.growth.tear import Tear
from xlfad.mechanics.conditions import holds
from xlfad.mechanics.declarations import Rule, Severity

ROWS = 31  # of the locus
CURVE = "curve"  # a tag: the resistance is a table
FOR_CLEAVAGE = [name for name, key in KEYS.items() if key.group in AGAINST_CLEAVAGE]

RULES = (
    Rule("!tearing_limit", "tearing_limit is missing or blank; enter the most tearing for which the tests are valid"),
    *(
        rule
        for name in ("JR_C", "JR_m")
        for rule in (
            Rule(f"!{CURVE} !{name}", f"{name} is missing or blank; give JR_C and JR_m, or a curve"),
            Rule(f"{CURVE} {name}", f"{name} and a curve are both given; give only one of them"),
        )
    ),
    *(
        Rule(
            name,
            f"{name} is held as entered, though it changes as the flaw tears; enter it for the torn flaw",
            Severity.ADVICE,
        )
        for name in keys_with(Role.FOR_ONE_SIZE)
    ),
    Rule(
        "!no_cleavage",
        "tearing may be allowed for only where cleavage is ruled out, at the lowest temperature and at full thickness; "
        "if it is, set no_cleavage to TRUE",
        Severity.QUESTION,
    ),
)
_UNSTABLE = "instability: the locus touches the line, and the flaw runs at any greater load"
_AT_ONCE = "instability: the load that starts the tearing is the greatest, so tearing gains nothing"
_UNLOADED = "instability: the secondary stress alone is more than the flaw can bear"
_BY_DATA = "limited by the data: the load is still rising at tearing_limit, so instability is not reached"
_BY_RANGE = "end of range: {}; the load is still rising, so instability is not reached"


class Tearing:
    """The loads that a tearing flaw can bear, as factors on all its primary loads.

    `reserve_factor` is the greatest, which is reached after `tearing` mm, and `reserve_initiation` is that after
    0.2 mm. `limited` is true where the greatest is at `tearing_limit`. For a case of arrays each is an array.
    """

    def __init__(self, inputs: dict[str, Any], curve: Any = None) -> None:
        case, unused = _ductile_case(inputs)
        rules = [rule for rule in RULES if holds(rule.when, case.tags | (set() if curve is None else {CURVE}))]
        for rule in rules:
            if rule.severity is Severity.IMPOSSIBLE:
                raise Refusal(rule.message)
        plan_of(case.flaw, case.tags).require_rules(RESULTS)
        self._shape, self._count = case.shape, math.prod(case.shape)
        self.given = Working.of(case, sizes.flat(case))
        self.judgement = Judgement(self._count, self.given.plan, [*rules, *unused])
        self.judgement.take(sizes.refusals(self.given), self.given, np.arange(self._count))
        self.judgement.require_none_refused()
        self._curve = curve
        self._tear = tear = Tear(self.given, self._count, curve)
        refuse_where(
            tear.too_soon,
            lambda i: f"before the {INITIATION} mm of initiation, {tear.ends[i]}; assess the flaw without tearing",
        )
        refuse_where(tear.lost, lambda _: "the search for the greatest load has no result; check the loads and sizes")
        self._follow()
        self._try_companions()
        as_measured.judge(case, self.judgement, self._bears)

    @property
    def reserve_factor(self) -> Any:
        return self._present(self._tear.greatest)

    @property
    def reserve_initiation(self) -> Any:
        return self._present(self._tear.initiation)

    @property
    def tearing(self) -> Any:
        return self._present(self._tear.extension)

    @cached_property
    def tearing_at_load(self) -> Any:
        """The extension at which tearing stops under the given load: 0.2 mm if it does not start, NaN if it runs."""
        return self._present(self._tear.at_own_load())

    @property
    def limited(self) -> Any:
        return self._present(self._tear.extension == self._tear.limit)

    @property
    def stop(self) -> Any:
        """Words that start with `instability`, `limited by the data` or `end of range`."""
        tear = self._tear
        words = np.where(tear.extension == INITIATION, _AT_ONCE, _UNSTABLE).astype(object)
        words[tear.greatest == 0] = _UNLOADED
        for index in np.flatnonzero(tear.extension == tear.end).tolist():
            words[index] = _BY_DATA if tear.end[index] == tear.limit[index] else _BY_RANGE.format(tear.ends[index])
        return self._present(words)

    @property
    def verdict(self) -> Any:
        """Whether the flaw bears its load. It is UNDECIDED if a question is open, or a range ends too soon."""
        bears = self._tear.bears
        cut_short = (self._tear.extension == self._tear.end) & (self._tear.end < self._tear.limit)
        return self._present(self.judgement.verdicts(bears, unknown=cut_short & ~bears))

    @property
    def open_questions(self) -> Any:
        return self._present(self.judgement.open_questions())

    @property
    def assumed(self) -> Any:
        return self._present(self.judgement.assumed())

    @property
    def warnings(self) -> list[str]:
        tear = self._tear
        ended = np.flatnonzero(tear.end < tear.limit)[:1].tolist()
        return self.judgement.warnings() + [
            f"tearing is followed only to {tear.end[i]:.3g} mm, where {tear.ends[i]}{position(i, self._count)}"
            for i in ended
        ]

    @cached_property
    def locus(self) -> dict[str, Array]:
        """Columns by name, with a row for each extension, of which one is `tearing`.

        `Lr` and `Kr` are at the given load, and `Lr_greatest` and `Kr_greatest` at the greatest.
        """
        if self._count != 1:
            raise Refusal("locus needs a single flaw; give single numbers, and not arrays")
        tear = self._tear
        extensions = tear.spread(np.linspace(0, 1, ROWS)[:, None])
        if tear.extension[0] not in extensions:
            extensions[np.clip(np.abs(extensions - tear.extension).argmin(), 1, ROWS - 2)] = tear.extension
        torn = tear.torn(extensions)
        at_greatest = load_path.scaled(torn, np.maximum(tear.greatest, 1e-12))
        columns = {
            "tearing": extensions,
            **{name: torn[name] for name in (*(tip.size for tip in sizes.tips_of(torn)), "J", "Kmat", "K", "Lr", "Kr")},
            "reserve_factor": torn["reserve_factor"],
            **{f"{name}_greatest": at_greatest[name] for name in ("Lr", "Kr", "FAL")},
        }
        return {name: np.broadcast_to(column, extensions.shape)[:, 0].astype(float) for name, column in columns.items()}

    def __repr__(self) -> str:
        return f"Tearing(reserve_factor={self.reserve_factor}, tearing={self.tearing}, stop={self.stop!r})"

    def _follow(self) -> None:
        """Note the assessments of the flaw as it is, and as it tears: at its own load and at the greatest."""
        extensions = self._tear.spread(np.linspace(0, 1, 5)[:, None], self._tear.extension)
        torn = self._tear.torn(extensions)
        everywhere = np.ones(extensions.shape, dtype=bool)
        flaws = np.tile(np.arange(self._count), len(extensions))
        targets = sizes.targets(torn)
        self.judgement.note(validity.findings(torn.where(everywhere), targets), flaws, self._count, "as the flaw tears")
        loaded = load_path.scaled(torn, np.maximum(self._tear.greatest, 1e-12))
        supposed = [  # the flaw does not bear this load in service, so its questions are no more than warnings
            replace(found, severity=Severity.ADVICE) if found.severity is Severity.QUESTION else found
            for found in validity.findings(loaded.where(everywhere), targets)
        ]
        self.judgement.note(supposed, flaws, 0, "at the greatest load")

    def _try_companions(self) -> None:
        """Each companion tears in its own way. A ligament may also grow thin as the flaw tears under its own load."""
        tear, count = self._tear, self._count
        extensions = np.zeros((1, count))
        if self.given.plan.layout.flaw.recharacterised:
            extensions = np.stack([np.zeros(count), np.nan_to_num(tear.at_own_load())])
        states = sizes.extended(self.given, [extensions] * len(sizes.tips_of(self.given)))
        passing = np.zeros(extensions.shape, dtype=bool)
        passing[0] = tear.bears
        found = companions.findings(states.where(np.ones_like(passing)), self._bears, passing.reshape(-1))
        self.judgement.note(found, np.tile(np.arange(count), len(extensions)), count, "as the flaw tears")

    def _bears(self, working: Working, asked: np.ndarray) -> np.ndarray:
        return Tear(working.where(asked), int(asked.sum()), self._curve).bears

    def _present(self, flat: np.ndarray) -> Any:
        return flat.reshape(self._shape).copy() if self._shape else flat.item()


def _ductile_case(inputs: dict[str, Any]) -> tuple[Case, list[Rule]]:
    """The case with a J to stand for the resistance, and without the toughness against cleavage or its corrections."""
    inputs = in_own_terms(inputs)
    kept = {name: value for name, value in inputs.items() if name not in FOR_CLEAVAGE}
    unused = [name for name in FOR_CLEAVAGE if _is_given(name, inputs.get(name))]
    message = f"the resistance curve is used instead of {', '.join(unused)}, which tearing does not use"
    return Case.of(kept | {"J": 100.0}), [Rule("", message, Severity.ADVICE)] if unused else []


def _is_given(name: str, value: Any) -> bool:
    key = KEYS[name]
    return value is not None and bool(key.measure or (value != key.default if key.choices else read_flag(name, value)))


def tearing(curve: Any = None, **case: Any) -> Tearing:
    """The load at which a flaw starts to tear, and the greatest that it bears. The keywords are the keys of a case.

    `curve` stands instead of `JR_C` and `JR_m`: rows of crack extension [mm] and J [kJ/m²].

    >>> plate = dict(flaw="through", a=50, W=400, Pm=100, sy=450, su=600, plateau=False, no_cleavage=True)
    >>> found = tearing(**plate, JR_C=200, JR_m=0.5, tearing_limit=1)
    >>> round(found.reserve_factor, 2), found.limited
    (3.26, True)
    """
    result = Tearing(case, curve)
    for message in result.warnings:
        warn(message)
    return result
