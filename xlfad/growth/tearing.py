"""Ductile tearing under load control: the assessment repeated as the flaw extends and its resistance rises."""

import math
from dataclasses import replace
from functools import cached_property, reduce
from typing import Any

import numpy as np

from xlfad.assessment import load_path, validity
from xlfad.assessment.case import Case
from xlfad.assessment.judgement import Judgement, findings
from xlfad.assessment.keys import KEYS, Role, keys_with
from xlfad.assessment.plan import RESULTS, plan_of
from xlfad.assessment.synonyms import in_own_terms
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, warn
from xlfad.base.flags import read_flag
from xlfad.base.measures import amount, position
from xlfad.base.ranges import refuse_where
from xlfad.base.roots import first_crossing
from xlfad.growth import sizes
from xlfad.growth.resistance import INITIATION, RESISTANCE, PowerLaw, Resistance, Table
from xlfad.mechanics.conditions import holds
from xlfad.mechanics.declarations import Rule, Severity

ROWS = 31  # of the locus
CURVE = "curve"  # a tag: the resistance is a table
_GRID = np.linspace(0, 1, 49)[:, None]
_ZOOM = np.linspace(0, 1, 17)[:, None]
_ZOOMS = 5  # each narrows the search eight times
_PASSES = 3  # to find how far the tips with a lower K have torn
FOR_CLEAVAGE = [name for name, key in KEYS.items() if key.group in ("Toughness", "Constraint")]

RULES = (
    Rule("!tearing_limit", "tearing_limit is missing or blank: it is the most tearing for which the tests are valid"),
    *(
        rule
        for name in ("JR_C", "JR_m")
        for rule in (
            Rule(f"!{CURVE} !{name}", f"{name} is missing or blank; the resistance is JR_C and JR_m, or a curve"),
            Rule(f"{CURVE} {name}", f"{name} and a curve are both given; give only one of them"),
        )
    ),
    *(
        Rule(name, f"{name} is held as entered, though it falls as the flaw tears", Severity.ADVICE)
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
_THROUGH = "the flaw breaks through"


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
        self._limit = np.broadcast_to(self.given["tearing_limit"], self._count)
        self._resistance = _resistance(self.given, curve)
        self._search()
        self._follow()

    @property
    def reserve_factor(self) -> Any:
        return self._present(self._greatest)

    @property
    def reserve_initiation(self) -> Any:
        return self._present(self._initiation)

    @property
    def tearing(self) -> Any:
        return self._present(self._extension)

    @cached_property
    def tearing_at_load(self) -> Any:
        """The extension at which tearing stops under the given load: 0.2 mm if it does not start, NaN if it runs."""
        nodes = self._spread(_GRID, self._extension)
        stopped = first_crossing(lambda extension: self._torn(extension)["reserve_factor"] > 1, nodes)[1]
        return self._present(np.where(self._greatest > 1, stopped, np.nan))

    @property
    def limited(self) -> Any:
        return self._present(self._extension == self._limit)

    @property
    def stop(self) -> Any:
        """Words that start with `instability`, `limited by the data` or `end of range`."""
        words = np.where(self._extension == INITIATION, _AT_ONCE, _UNSTABLE).astype(object)
        words[self._greatest == 0] = _UNLOADED
        for index in np.flatnonzero(self._extension == self._end).tolist():
            words[index] = _BY_DATA if self._end[index] == self._limit[index] else _BY_RANGE.format(self._ends[index])
        return self._present(words)

    @property
    def verdict(self) -> Any:
        """Whether the flaw bears its load. It is UNDECIDED if a question is open, or a range ends too soon."""
        bears = self._greatest > 1
        cut_short = (self._extension == self._end) & (self._end < self._limit)
        return self._present(self.judgement.verdicts(bears, unknown=cut_short & ~bears))

    @property
    def open_questions(self) -> Any:
        return self._present(self.judgement.open_questions())

    @property
    def assumed(self) -> Any:
        return self._present(self.judgement.assumed())

    @property
    def warnings(self) -> list[str]:
        ended = np.flatnonzero(self._end < self._limit)[:1].tolist()
        return self.judgement.warnings() + [
            f"tearing is followed only to {self._end[i]:.3g} mm, where {self._ends[i]}{position(i, self._count)}"
            for i in ended
        ]

    @cached_property
    def locus(self) -> dict[str, Array]:
        """Columns by name, with a row for each extension, of which one is `tearing`.

        `Lr` and `Kr` are at the given load, and `Lr_greatest` and `Kr_greatest` at the greatest.
        """
        if self._count != 1:
            raise Refusal("locus is for one flaw, and this case holds arrays")
        extensions = self._spread(np.linspace(0, 1, ROWS)[:, None])
        if self._extension[0] not in extensions:
            extensions[np.clip(np.abs(extensions - self._extension).argmin(), 1, ROWS - 2)] = self._extension
        torn = self._torn(extensions)
        at_greatest = load_path.scaled(torn, np.maximum(self._greatest, 1e-12))
        columns = {
            "tearing": extensions,
            **{name: torn[name] for name in (*(tip.size for tip in sizes.tips_of(torn)), "J", "Kmat", "K", "Lr", "Kr")},
            "reserve_factor": torn["reserve_factor"],
            **{f"{name}_greatest": at_greatest[name] for name in ("Lr", "Kr", "FAL")},
        }
        return {name: np.broadcast_to(column, extensions.shape)[:, 0].astype(float) for name, column in columns.items()}

    def __repr__(self) -> str:
        return f"Tearing(reserve_factor={self.reserve_factor}, tearing={self.tearing}, stop={self.stop!r})"

    @np.errstate(all="ignore")  # without load, no tip has a K
    def _torn(self, extension: Array) -> Working:
        """The flaw after its most loaded tip has torn so far. Another tip tears until the curve resists its own K."""
        J, tips = self._resistance.J(extension), sizes.tips_of(self.given)
        tough = self.given.replace(J=J)
        extensions: list[Floats] = [extension] * len(tips)
        for _ in range(_PASSES if len(tips) > 1 else 0):
            torn = sizes.extended(tough, extensions)
            loaded = load_path.scaled(torn, np.maximum(torn["reserve_factor"], 1e-12))
            at_tips = [loaded[tip.row("K")] for tip in tips]
            resisted = np.minimum(loaded["K"], reduce(np.maximum, at_tips))
            own = (self._resistance.extension(J * (K / resisted) ** 2) for K in at_tips)
            extensions = [
                np.where(resisted > K, np.fmin(one, extension), extension) for K, one in zip(at_tips, own, strict=True)
            ]
        return sizes.extended(tough, extensions)

    def _is_beyond(self, extension: Array) -> Any:
        torn = self._torn(extension)
        return sizes.out_of_range(torn) | sizes.broken_through(torn)

    def _spread(self, shares: Array, end: Array | None = None) -> Array:
        """Extensions from initiation to the end, closer together where the curve is steep."""
        end = self._end if end is None else end
        between = (math.sqrt(INITIATION) * (1 - shares) + np.sqrt(end) * shares) ** 2
        return np.where(shares == 0, INITIATION, np.where(shares == 1, end, np.clip(between, INITIATION, end)))

    def _search(self) -> None:
        self._end, self._ends = self._limit, np.full(self._count, "", dtype=object)
        nodes = self._spread(_GRID)
        if np.any(self._is_beyond(nodes)):
            self._end, after = first_crossing(self._is_beyond, nodes)
            beyond = self._torn(after)
            self._ends = np.where(sizes.broken_through(beyond), _THROUGH, sizes.limits_reached(beyond, self._count))
            refuse_where(
                np.broadcast_to(self._is_beyond(nodes[0]), self._count),
                lambda i: f"before the {INITIATION} mm of initiation, {self._ends[i]}",
            )
            nodes = self._spread(_GRID)
        columns = np.arange(self._count)
        for zoom in range(_ZOOMS + 1):
            factors = np.broadcast_to(self._torn(nodes)["reserve_factor"], nodes.shape)
            refuse_where(~np.isfinite(factors).all(axis=0), lambda _: "the search for the greatest load has no result")
            best = factors.argmax(axis=0)
            if not zoom:
                self._initiation, self._greatest, self._extension = factors[0], factors[0], nodes[0]
            # Rounding in the factor must not move a greatest load away from the end where it lies.
            better = factors[best, columns] > self._greatest * (1 + 1e-7)
            self._greatest = np.where(better, factors[best, columns], self._greatest)
            self._extension = np.where(better, nodes[best, columns], self._extension)
            low, high = nodes[np.maximum(best - 1, 0), columns], nodes[np.minimum(best + 1, len(nodes) - 1), columns]
            nodes = low * (1 - _ZOOM) + high * _ZOOM

    def _follow(self) -> None:
        """Note the assessments of the flaw as it is, and as it tears: at its own load and at the greatest."""
        extensions = self._spread(np.linspace(0, 1, 5)[:, None], self._extension)
        torn = self._torn(extensions)
        everywhere = np.ones(extensions.shape, dtype=bool)
        flaws = np.tile(np.arange(self._count), len(extensions))
        targets = sizes.targets(torn)
        self.judgement.note(findings(torn.where(everywhere), targets), flaws, self._count, "as the flaw tears")
        loaded = load_path.scaled(torn, np.maximum(self._greatest, 1e-12))
        supposed = [  # the flaw does not bear this load in service, so its questions are no more than warnings
            replace(found, severity=Severity.ADVICE) if found.severity is Severity.QUESTION else found
            for found in validity.findings(loaded.where(everywhere), targets)
        ]
        self.judgement.note(supposed, flaws, 0, "at the greatest load")

    def _present(self, flat: np.ndarray) -> Any:
        return flat.reshape(self._shape).copy() if self._shape else flat.item()


def _ductile_case(inputs: dict[str, Any]) -> tuple[Case, list[Rule]]:
    """The case with a J to stand for the resistance, and without the toughness against cleavage or its corrections."""
    inputs = in_own_terms(inputs)
    kept = {name: value for name, value in inputs.items() if name not in FOR_CLEAVAGE}
    unused = [name for name in FOR_CLEAVAGE if _is_given(name, inputs.get(name))]
    message = f"the resistance curve stands instead of {', '.join(unused)}, which tearing does not use"
    return Case.of(kept | {"J": 100.0}), [Rule("", message, Severity.ADVICE)] if unused else []


def _is_given(name: str, value: Any) -> bool:
    key = KEYS[name]
    return value is not None and bool(key.measure or (value != key.default if key.choices else read_flag(name, value)))


def _resistance(given: Working, curve: Any) -> Resistance:
    limit = given["tearing_limit"]
    found: Resistance = PowerLaw(given["JR_C"], given["JR_m"]) if curve is None else Table.of(curve, limit)
    RESISTANCE.check("J at tearing_limit", found.J(limit))
    refuse_where(
        ~np.greater(found.J(INITIATION), 0), lambda _: f"J is 0 at initiation, after {amount(INITIATION, 'mm')}"
    )
    return found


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
