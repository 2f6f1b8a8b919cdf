"""A row's forms as one formula, and a form's named terms as formulas of their own."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count

from xlfad.base.expression.formula import as_formula
from xlfad.base.expression.text import as_text
from xlfad.base.expression.tree import NUMBER, SYMBOL, Node, Tree, symbol, walk
from xlfad.base.expression.variants import split, variants
from xlfad.mechanics.declarations import Form
from xlfad.sheets.calculation.conditions import NEVER, Condition, within
from xlfad.sheets.calculation.wording import NOTHING

Reference = Callable[[str], str]
Test = Callable[[Condition], str]
Turn = tuple[Node, bool]  # the condition of a `where`, and which way it goes

MOST_NODES = 150  # of one formula, which Excel limits to 8192 letters and a checker to fewer
MOST_LETTERS = 170  # of an equation that is printed among the steps
FIT = "fit"
_LOGICAL = ("less", "greater", "equal", "not_equal", "logical")


def chain(choices: Sequence[tuple[Condition, str]], known: Condition, test: Test) -> str:
    """The first formula whose condition holds, given that `known` does, and so one of them."""
    merged: dict[str, Condition] = {}
    for when, formula in choices:
        merged[formula] = merged.get(formula, NEVER) | when
    (first, when), *others = merged.items()
    if not others:
        return first
    return f"IF({test(within(when, known))},{first},{chain([each[::-1] for each in others], known & ~when, test)})"


def is_logical(tree: Tree) -> bool:
    """Whether its value is yes or no."""
    root = tree.root
    return root.op.startswith(_LOGICAL) or (root.op == NUMBER and isinstance(root.value, bool))


def value_of(tree: Tree, reference: Reference) -> str:
    """A tree's formula. Yes and no are 1 and 0, because LibreOffice does not keep a stored TRUE."""
    if tree.root.op == NUMBER and is_logical(tree):
        return str(int(tree.root.value))
    formula = as_formula(tree, reference)
    return f"IF({formula},1,0)" if is_logical(tree) else formula


@dataclass(frozen=True)
class Term:
    """A named part of an equation. It is read only past `turns`, and may have no value elsewhere."""

    name: str
    tree: Tree
    turns: tuple[Turn, ...]

    def only_if_read(self, formula: str, reference: Reference, otherwise: str = f'"{NOTHING}"') -> str:
        """A formula that is calculated only where the equation reads this term."""
        for condition, way in reversed(self.turns):
            ways = (formula, otherwise) if way else (otherwise, formula)
            formula = f"IF({as_formula(Tree(condition), reference)},{ways[0]},{ways[1]})"
        return formula


@cache
def terms_of(tree: Tree) -> tuple[list[Term], Tree]:
    """An equation's named terms in order, and the whole in terms of them."""
    *named, (_, whole) = _shortened(tree).parts
    found: dict[str, list[tuple[Turn, ...]]] = {name: [] for name, _ in named}

    def visit(node: Node, turns: tuple[Turn, ...]) -> None:
        if node.op == SYMBOL and node.value in found:
            found[node.value].append(turns)
        for place, operand in enumerate(node.operands):
            is_branch = node.op == "where" and place > 0
            visit(operand, (*turns, (node.operands[0], place == 1)) if is_branch else turns)

    visit(whole.root, ())
    terms: list[Term] = []
    for name, part in reversed(named):
        later = {name, *(term.name for term in terms)}
        turns: list[Turn] = []
        for each in zip(*found[name], strict=False):  # the turns that every way to the term starts with
            if len(set(each)) > 1 or not later.isdisjoint(Tree(each[0][0]).symbols):
                break
            turns.append(each[0])
        terms.append(Term(name, part, tuple(turns)))
        visit(part.root, tuple(turns))
    return terms[::-1], whole


@cache
def printed_terms(form: Form) -> tuple[list[Term], Tree]:
    """As `terms_of`. If the whole is too long to stand among the steps, it is one more term."""
    terms, whole = terms_of(form.tree)
    if form.words or is_logical(whole):
        return terms, whole
    if max(len(as_text(Tree(variant.root))) for variant in variants(split(whole.root))) <= MOST_LETTERS:
        return terms, whole
    return [*terms, Term(FIT, whole, ())], Tree(symbol(FIT))


def _shortened(tree: Tree) -> Tree:
    """The same tree, with a name for each further term that keeps a formula from growing too long."""
    names = dict(tree.names)
    spare = (name for number in count(1) if (name := f"t{number}") not in (*tree.symbols, *tree.names.values()))
    for part in [node for node in walk(tree.root) if node in tree.names or node is tree.root]:
        while node := _most_repeated(part, names):
            names[node] = next(spare)
    return Tree(tree.root, names)


def _most_repeated(part: Node, names: dict[Node, str]) -> Node | None:
    """If a part is too long when written out, the piece whose repeats take the most room."""

    def is_cut(node: Node) -> bool:
        return node in names and node is not part

    nodes = list(walk(part, is_cut))
    sizes: dict[Node, int] = {}
    for node in nodes:
        sizes[node] = 1 + (0 if is_cut(node) else sum(sizes[operand] for operand in node.operands))
    repeats = Counter({part: 1})
    for node in reversed(nodes):
        for operand in () if is_cut(node) else node.operands:
            repeats[operand] += repeats[node]
    best = max(nodes, key=lambda node: (repeats[node] - 1) * (sizes[node] - 1))
    return best if sizes[part] > MOST_NODES and repeats[best] > 1 and sizes[best] > 3 else None
