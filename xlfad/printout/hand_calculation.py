"""A working whose numbers are known, worded as a calculation sheet words its own."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import WORKING
from xlfad.assessment.plan import GIVEN, LONGEST_EQUATION, Plan, PlannedRow
from xlfad.base.arrays import Array
from xlfad.base.expression import tree
from xlfad.base.expression.simplifying import substitute
from xlfad.base.expression.variants import Fork, Variant, split
from xlfad.printout.symbols import AS_INPUT, PRIME, symbol, with_symbols
from xlfad.printout.terms import distinct

Values = Callable[[str], Array]  # of a row or a key, in each state that is printed
# A working prints these, with all that their equations read.
PRINTED = ("Lr", "Lr_max", "Kr", "FAL", "inside", "d", "reserve_factor", "acceptable")
INPUTS = "Inputs"


class HandRow(NamedTuple):
    """A key or a step, under its resolved name."""

    name: str
    symbol: str
    description: str
    equation: str
    unit: str
    section: str = INPUTS
    source: str = ""


def hand_rows(plan: Plan, targets: tuple[str, ...], values: Values) -> Iterator[HandRow]:
    """The rows that some quantities rest on. Where the states take different branches, an equation shows each."""
    needs = plan.needs(targets)
    stands_for: dict[str, tree.Node] = {}
    for name in (name for name in KEYS if name + GIVEN in needs):
        if name not in plan.tags and KEYS[name].default in (0, 1):
            stands_for[name + GIVEN] = tree.number(float(KEYS[name].default or 0))
    parts: dict[str, dict[str, list[Variant]]] = {}
    for name in (name for name in plan.layout.rows if name in needs):
        if plan.nodes[name].form.is_search and name not in targets and not np.any(values(name)):
            stands_for[name] = tree.number(0)  # it found nothing
            continue
        if plan.nodes[name].form.words:  # an iteration or a search is checked by its answer
            parts[name] = {"": [Variant(each) for each in _read_by_words(plan, plan.nodes[name], stands_for)]}
            continue
        parts[name] = _parts(plan.nodes[name], stands_for, values)
        first, *others = parts[name][""]
        is_idle = first.root.op == tree.SYMBOL or first.root.is_number(0) or first.root.is_number(1)
        if is_idle and not (others or first.spoken.conditions or first.root.value in parts[name] or name in targets):
            stands_for[name] = first.root

    read = set(targets)
    for name in reversed(parts):
        for variants in parts[name].values() if name in read else ():
            read.update(*(variant.symbols for variant in variants))

    def spelt(name: str, point: str = "") -> str:
        if name.endswith(GIVEN):
            key = name.removesuffix(GIVEN)
            return symbol(key) + AS_INPUT * (key in read)
        if name not in parts:
            return symbol(distinct(name.removeprefix("."), plan.layout, point))
        row, is_capped = plan.nodes[name].row, any(variant.is_capped_ratio for variant in parts[name][""])
        return symbol(row.step.name) + PRIME * is_capped + f",{row.point}" * (row.point not in ("", point))

    def worded(node: PlannedRow, word: str) -> str:
        if "_" not in word or not plan.layout.row(word, node.row.point):
            return symbol(word) if "_" in word else word
        resolved = plan.resolve(word, node.row.point)
        stands = stands_for.get(resolved, tree.symbol(resolved))
        return spelt(stands.value, node.row.point) if stands.op == tree.SYMBOL else symbol(word)

    for name, key in plan.layout.keys.items():
        if name + GIVEN in read:
            state = f"{'The input' if name in plan.tags else 'The default of'} {name}"
            yield HandRow(name + GIVEN, spelt(name + GIVEN), key.description.partition(". ")[0], state, key.unit)
    for name in (name for name in parts if name in read):
        node = plan.nodes[name]
        row, form = node.row, node.form
        equation = with_symbols(form.words, partial(worded, node)) or _equation(node, parts[name], spelt)
        yield HandRow(name, spelt(name), row.description, equation, row.unit, row.section, form.source)


def _read_by_words(plan: Plan, node: PlannedRow, stands_for: Mapping[str, tree.Node]) -> list[tree.Node]:
    """The arguments of a form that is printed in words, and the rows that those words name."""
    named = (plan.resolve(word) for word in re.findall(r"\w+_\w+", node.form.words) if word in plan.layout.rows)
    read = (name for name in (*node.arguments, *named) if name != WORKING)
    return [stands_for[name] if name in stands_for and name in plan.nodes else tree.symbol(name) for name in read]


def _parts(node: PlannedRow, stands_for: Mapping[str, tree.Node], values: Values) -> dict[str, list[Variant]]:
    """The whole under "", and each term that it reads under its name after a dot, which no row's name has."""
    names = {
        name: stands_for.get(resolved, tree.symbol(resolved))
        for name, resolved in zip(node.form.inputs, node.arguments, strict=True)
    }
    known: dict[str, Any] = {each.value: values(each.value) for each in names.values() if each.op == tree.SYMBOL}
    found = {}
    for name, part in node.form.tree.parts:
        root, own = substitute(part.root, names), name and f".{name}"
        names[name], known[own] = tree.symbol(own), _value(root, known)
        found[own] = list(dict.fromkeys(_taken(split(root), known)))
    read = {""}
    for name in reversed(found):
        read.update(*(variant.symbols for variant in found[name] if name in read))
    return {name: variants for name, variants in found.items() if name in read}


def _taken(fork: Fork | Variant, known: Mapping[str, Any], states: Any = True) -> Iterator[Variant]:
    if isinstance(fork, Variant):
        yield fork
        return
    assert isinstance(fork.test, tree.Node)
    holds = np.asarray(_value(fork.test, known), dtype=bool)
    for branch, there in ((fork.yes, holds & states), (fork.no, ~holds & states)):
        yield from _taken(branch, known, there) if there.any() else ()


def _value(root: tree.Node, known: Mapping[str, Any]) -> Any:
    done: dict[tree.Node, Any] = {}
    with np.errstate(all="ignore"):  # a branch that is not taken need have no value
        for node in tree.walk(root):
            leaf = known[node.value] if node.op == tree.SYMBOL else node.value
            done[node] = getattr(np, node.op)(*map(done.get, node.operands)) if node.operands else leaf
    return done[root]


def _equation(node: PlannedRow, parts: Mapping[str, list[Variant]], spelt: Callable[[str, str], str]) -> str:
    def spelling(name: str) -> str:
        return spelt(name, node.row.point)

    def said(name: str) -> str:
        return ";  ".join(variant.spoken.text(spelling) for variant in parts[name])

    whole = ",  ".join([said(""), *(f"{spelling(name)} = {said(name)}" for name in parts if name)])
    whole += f": {node.form.note}" * bool(node.form.note)
    fitted = f"A fit; a calculation sheet prints its terms. {node.form.source}"
    return whole if len(whole) <= LONGEST_EQUATION else fitted
