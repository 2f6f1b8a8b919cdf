"""The limit state of a flaw: the assessment itself, evaluated on samples. Maljaars et al. (2022), Eq. 30."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlfad.assessment import as_measured, validity
from xlfad.assessment.case import Case
from xlfad.assessment.indication import require_fixed_geometry
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, Role, alternatives, keys_with
from xlfad.assessment.layout import Check
from xlfad.assessment.plan import GIVEN, RESULTS
from xlfad.assessment.steps.estimated_toughness import ON_THE_CURVE
from xlfad.assessment.synonyms import WHOLE_SIZES, in_own_terms
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, nearest, quoted
from xlfad.base.measures import Measure
from xlfad.mechanics.conditions import holds
from xlfad.mechanics.declarations import Severity
from xlfad.reliability.normal_space import Mask, Space
from xlfad.reliability.variables import FAMILIES, MASTER_CURVE, Correlations, Joint, Variable

DELTA, DELTA_L, DELTA_K, ASPECT = "delta", "delta_L", "delta_K", "aspect"
_DELTA = Measure("Model uncertainty Δ", "", 0.1, 3, hint="Δ is 1 for a line without bias")
MEASURES: dict[str, Measure] = {
    **{name: key.measure for name, key in KEYS.items() if key.measure},
    ASPECT: Measure("Aspect ratio a/c, which sets c", positive=True),
    DELTA: _DELTA,
    DELTA_L: _DELTA.called("Model uncertainty Δ on the Lr axis"),
    DELTA_K: _DELTA.called("Model uncertainty Δ on the Kr axis"),
}
NO_FLAW = 1e-3  # mm: stands for a sampled size of zero or less
SIZES = keys_with(Role.FLAW_SIZE)
FOLLOWERS = keys_with(Role.FOLLOWS_LOAD)
_LOADS = keys_with(Role.PRIMARY_LOAD | Role.SECONDARY_STRESS)
STRENGTHS = (("sy", "su"), ("sy_weld", "su_weld"))
_MENDED = ("strength", "weld_strength")  # limits that `working` makes every sample meet
STEEP = 10.0  # so that the margin to a hard limit, such as the back of the wall, governs only close to it
_TINY = 1e-9

_ONE_TOUGHNESS = (
    "T0 or a Charpy temperature gives one toughness, and the steel falls below it with the chance mc_probability, "
    "which Pf leaves out; instead, make Kmat a master-curve variable, with the K0 from FAD_MC_K0"
)


class FlawLimitState:
    """A case with some inputs random. `scale` multiplies inputs, random or not, for a search in one of them.

    The margin is ln[(r_FAL + Δ − 1)/r_F]. It has the sign of the paper's, and is nearer to a plane in normal space.
    """

    def __init__(
        self,
        case: Mapping[str, Any],
        variables: Sequence[Variable],
        correlation: Correlations = (),
        scale: Mapping[str, float] | None = None,
    ) -> None:
        case, rows = in_own_terms(case), {variable.key: variable for variable in variables}
        require_fixed_geometry(case | rows, ["c" if key == ASPECT else key for key in rows], "sampling")
        _require_known(rows, case)
        self._by_angle = _model_2(rows)
        if self._by_angle:  # one standard normal variable, whose mean and sd are known only with each sample's angle
            variables = [v for v in variables if v.key not in (DELTA_L, DELTA_K)] + [Variable(DELTA, "normal", 0, 1)]
        self.joint = Joint(variables, correlation)
        self._scale = dict(scale or {})
        self._has_delta = DELTA in rows or bool(self._by_angle)

        medians = self.sampled(np.zeros((1, len(self.joint.names))))
        replaced = {other for key in medians for other in alternatives(key)}
        inputs = {key: value for key, value in case.items() if key not in replaced}
        inputs |= {key: inputs[key] * factor for key, factor in self._scale.items() if inputs.get(key) is not None}
        inputs |= {key: value[0] for key, value in _with_length(medians, inputs.get("a")).items() if key in KEYS}
        self.median_case = Case.of(inputs)
        if self.median_case.shape:
            raise Refusal("the case holds an array; a failure probability is for one flaw, with single numbers")
        self._median = Working.of(self.median_case)
        try:
            self.warnings = self.at_medians().warnings()
        except Refusal as refusal:
            raise Refusal(f"with every random variable at its median, {refusal}") from None
        if "Kmat" in rows and rows["Kmat"].distribution == MASTER_CURVE and "B_specimen" not in self.median_case.tags:
            self.warnings.append("K0 is used as it is; if it is for 25 mm, set B_specimen = 25 to allow for the front")
        self.warnings += [_like_a_ratio(row) for row in rows.values() if _is_like_a_ratio(row)]
        self._followed = _followed_loads(self.median_case, rows)

        self._median["d"], self._median["inside"]  # calculated once, so that samples reuse what is not random
        self._vanishing = {
            key: STEEP / float(value[0]) for key, value in medians.items() if key in KEYS and _must_be_positive(key)
        }
        self._hard = [check for check in self.checks(Severity.IMPOSSIBLE) if _means_failure(check)]
        self._has_ligament = "p" in self._median.plan.layout.keys
        self.space = Space(len(self.joint.names), self.margin, self.fails)

    def at_medians(self) -> Judgement:
        """What the rules and limits say of the case. The companions are left for the samples."""
        self._median.plan.require_rules(RESULTS)
        judgement = Judgement(1, self._median.plan)
        judgement.take(validity.findings(self._median), self._median, np.arange(1))
        judgement.require_none_refused()
        as_measured.judge(self.median_case, judgement, test=None)
        if holds(ON_THE_CURVE, self.median_case.tags):
            judgement.say(Severity.QUESTION, _ONE_TOUGHNESS, [0])
        return judgement

    def checks(self, severity: Severity) -> list[Check]:
        """The limits of the case's solutions that have this severity."""
        return list(self._median.plan.checks_of(severity))

    def sampled(self, u: Array) -> dict[str, Array]:
        """The variables as drawn, at points of standard normal space."""
        values = self.joint.values(u)
        return values | {key: values[key] * factor for key, factor in self._scale.items() if key in values}

    def working(self, sampled: Mapping[str, Array]) -> Working:
        """The working of samples, with those values mended that cannot be but do not mean failure."""
        numbers: dict[str, Floats] = {key: _held(key, x) for key, x in sampled.items()}
        numbers = {key: x for key, x in _with_length(numbers, self._median["a" + GIVEN]).items() if key in KEYS}

        def value(key: str) -> Floats:
            return numbers[key] if key in numbers else self._median.values[key + GIVEN]

        for key, load in self._followed.items():
            numbers[key] = value(key) * numbers[load.key] / load.mean
        for low, high in STRENGTHS:
            if low in numbers or high in numbers:
                numbers[low] = np.minimum(value(low), value(high))
        if self._has_ligament and not numbers.keys().isdisjoint(("a", "p", "B")):
            numbers["p"] = np.minimum(value("p"), value("B") - 2 * value("a") - value("p"))  # the nearer ligament
        return self._median.replace(**numbers)

    def delta(self, sampled: Mapping[str, Array], working: Working) -> Floats:
        """Δ of each sample. Model 2 is Eqs. 25 and 26."""
        if not self._by_angle:
            return sampled.get(DELTA, 1.0)
        (on_lr, on_kr), turn = self._by_angle, working["angle"] / 90
        mean, sd = (low + (high - low) * turn for low, high in ((on_lr.mean, on_kr.mean), (on_lr.sd, on_kr.sd)))  # type: ignore[operator]
        return FAMILIES[on_lr.distribution](mean, sd)(sampled[DELTA])

    def clearance(self, sampled: Mapping[str, Array], working: Working) -> Floats:
        """The margin to what cannot stand at all: a flaw through the wall, no toughness, no strength."""
        least: Floats = math.inf
        for key, slope in self._vanishing.items():
            least = np.minimum(least, slope * sampled[key] - _TINY)
        if self._has_ligament:
            least = np.minimum(least, STEEP * working["p"] / working["B"])
        for check in self._hard:
            reading = validity.read(check, working)
            if check.limit.strict:
                least = np.minimum(least, STEEP * np.minimum(reading.high - reading.value, reading.value - reading.low))
            elif np.any(reading.broken):
                least = np.where(reading.broken, -1.0, least)
        return least

    def margin(self, u: Array) -> Array:
        """Below zero for failure."""
        return self.margin_of(self.sampled(u))

    def fails(self, u: Array) -> Mask:
        """The margin's sign. Without Δ this needs no distance to the line."""
        sampled = self.sampled(u)
        if self._has_delta:
            return ~(self.margin_of(sampled) >= 0)
        working = self.working(sampled)
        return ~np.broadcast_to(working["inside"] & (self.clearance(sampled, working) >= 0), len(u))

    def radial_margin(self, sampled: Mapping[str, Array], working: Working) -> Floats:
        """The margin of a working's point to its line."""
        resistance = working["r_limit"] + self.delta(sampled, working) - 1
        return np.log(np.maximum(resistance, _TINY) / np.maximum(working["r_F"], 2 * _TINY))

    def margin_of(self, sampled: Mapping[str, Array], working: Working | None = None) -> Array:
        """The margin at values of the variables themselves."""
        working = working or self.working(sampled)
        radial, clearance = self.radial_margin(sampled, working), self.clearance(sampled, working)
        return np.broadcast_to(np.where(clearance < 0, clearance, np.minimum(radial, clearance)), _count(sampled))


def _count(sampled: Mapping[str, Array]) -> int:
    return len(next(iter(sampled.values())))


def _means_failure(check: Check) -> bool:
    """A limit on the loads alone catches one that was left out. A sample whose load happens to be 0 has not failed."""
    reads = {name.removesuffix(GIVEN) for name in check.limit.value_form.inputs}
    return check.name not in _MENDED and not reads <= set(_LOADS)


def _must_be_positive(key: str) -> bool:
    return key not in SIZES and (MEASURES[key].positive or MEASURES[key].low > 0)


def _held(key: str, values: Array) -> Array:
    """Values within the limits that a key has by its nature. A size of zero or less is no flaw."""
    if key in (*SIZES, ASPECT):
        return np.maximum(values, NO_FLAW)
    measure = MEASURES[key]
    if key == DELTA or (key in _LOADS and measure.low < 0):
        return values
    return np.minimum(np.maximum(values, 0) if measure.low == 0 else values, measure.high)


def _with_length(values: Mapping[str, Any], a: Any) -> dict[str, Any]:
    return {**values, "c": values.get("a", a) / values[ASPECT]} if ASPECT in values else dict(values)


def _is_like_a_ratio(row: Variable) -> bool:
    return MEASURES[row.key].unit.startswith("MPa") and 0 < (row.sd or 0) < min(1, abs(row.mean) / 100)


def _like_a_ratio(row: Variable) -> str:
    return (
        f"the sd of {row.key} is only {row.sd:g} {MEASURES[row.key].unit}; enter the standard deviation in that unit, "
        "not a coefficient of variation"
    )


def _followed_loads(case: Case, rows: Mapping[str, Variable]) -> dict[str, Variable]:
    """The random load behind each entered value that follows it, such as a T-stress, which is for its mean."""
    random = [rows[key] for key in PRIMARY_LOADS if key in rows and rows[key].sd != 0]
    entered = [key for key in FOLLOWERS if key in case.numbers]
    if not entered or not random:
        return {}
    loads = [key for key in PRIMARY_LOADS if key in rows or np.any(case.numbers.get(key, 0.0))]
    if len(loads) > 1 or not random[0].mean:
        raise Refusal(
            f"an entered {entered[0]} can be scaled with a random {random[0].key} only if that is the one primary "
            f"load, and its mean is not 0; leave {entered[0]} blank, or make the load a constant"
        )
    return dict.fromkeys(entered, random[0])


def _require_known(rows: Mapping[str, Variable], case: Mapping[str, Any]) -> None:
    for key, variable in rows.items():
        if key in WHOLE_SIZES:
            raise Refusal(f"{key} cannot be random; give {WHOLE_SIZES[key]}, with half the mean, sd and limits")
        if key not in MEASURES:
            raise Refusal(
                f"{quoted(key)} is not a numeric key, so it cannot be random; the nearest is {nearest(key, MEASURES)}"
            )
        MEASURES[key].check(f"the mean of {key}", variable.mean)
        if variable.distribution == MASTER_CURVE and key != "Kmat":
            raise Refusal(f"the master-curve distribution is for Kmat, not {key}")
        if variable.inspection and key not in SIZES:
            raise Refusal(f"an inspection is of the flaw size a or c, not of {key}")
    if ASPECT in rows and ("c" in rows or ("a" not in rows and case.get("a") is None)):
        raise Refusal("aspect (a/c) sets c from a, so a must be given, and c cannot be random too")


def _model_2(rows: Mapping[str, Variable]) -> tuple[Variable, Variable] | None:
    if DELTA_L not in rows and DELTA_K not in rows:
        return None
    if DELTA in rows or DELTA_L not in rows or DELTA_K not in rows:
        raise Refusal("give the model uncertainty as delta alone (Model 1), or as both delta_L and delta_K (Model 2)")
    pair = rows[DELTA_L], rows[DELTA_K]
    for row in pair:
        plain = Variable(row.key, pair[0].distribution, row.mean, row.sd, 0.0 if row.shift == 0 else None)
        if row != plain or row.distribution not in ("normal", "lognormal") or not row.sd:
            raise Refusal(
                "delta_L and delta_K must be both normal or both lognormal, with an sd and no shift or limits"
            )
    return pair
