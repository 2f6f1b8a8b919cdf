"""Compiling the tree of a formula to nested Python functions, which serve every row that it is filled down to.

Outside an array formula, a range that stands where one value is expected means the cell in line with the formula. So
each method is told whether `arrays` are evaluated in its place.
"""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import partial
from typing import TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.base.errors import nearest
from xlfad.hosts.headless import references, signatures, steps
from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.functions import addressing
from xlfad.hosts.headless.functions.binding import ONE_CELL, SINGLE_KINDS, CompiledArgument, bind
from xlfad.hosts.headless.operands import (
    GAP,
    NA,
    REF,
    VALUE,
    Failed,
    Operand,
    Result,
    Uncalculable,
    first,
    to_flag,
    to_text,
    to_whole,
)
from xlfad.hosts.headless.operators import BINARY, CHOICES, UNARY
from xlfad.hosts.headless.parsing import Syntax
from xlfad.hosts.headless.program import Place, Program
from xlfad.hosts.headless.steps import Step
from xlfad.hosts.xlsx import Area, Value
from xlfad.hosts.xlsx.addresses import is_relative, moving_rows, split_sheet

CellFunctions: TypeAlias = Callable[[str, list[Operand]], Operand]
# By sheet and spelling, the references to one cell that any formula has used: the cell, whether it moves, its value.
KnownCells: TypeAlias = dict[tuple[str, str], tuple[Place, bool, Step]]


class Want(Enum):
    """What the place of a node calls for."""

    VALUE = auto()  # a value or an array
    ANY = auto()  # or the area that it refers to
    RANGE = auto()  # the same, for a function that tells a blank from zero
    PLACE = auto()  # the same, where the cells need not be ready: they may hold the formula itself


_FEW = 8  # cells in an area, up to which each is checked by itself
_VALUE, _ANY, _RANGE, _PLACE = Want
_OF_PLACES = {"SINGLE", "ANCHORARRAY", "LET", "ROWS", "COLUMNS", "ROW", "COLUMN", "INDEX", "OFFSET", "INDIRECT"}
_ORDINARY = signatures.FUNCTIONS.keys() - signatures.VOLATILE - _OF_PLACES  # these read just what they are given


class Compiler:
    """Makes the program of the formula that fills `area`."""

    def __init__(self, values: CellValues, area: Area, cell_function: CellFunctions, cells: KnownCells) -> None:
        self._values, self._area, self._cell_function = values, area, cell_function
        self._references = references.References(values.workbook, area.first)
        self._program = Program(values, area.top)
        self._variables: dict[str, list[Result]] = {}  # of LET, each with a place for its value
        self._cells, self._sheet = cells, area.sheet

    def program(self, node: Syntax, arrays: bool, want: Want = _VALUE) -> Program:
        self._program.step = self._step(node, arrays, want)
        self._program.tied |= self._references.tied
        return self._program

    def _step(self, node: Syntax, arrays: bool, want: Want = _VALUE) -> Step:
        kind, value, children = node
        if kind == "reference":
            return self._reference(value, arrays, want)
        if kind == "value":
            return steps.constant(GAP if type(value) is CellError and value == NA else value)
        if kind == "operator":
            return self._operator(value, children, arrays, want)
        if kind == "omitted":
            return steps.constant(0.0)
        if kind == "array":
            return self._wanted(self._array(children), arrays, want)
        if value.startswith("FAD_"):
            return self._wanted(self._own_function(value, children, arrays), arrays, want)
        signatures.kinds(value, len(children))
        self._program.volatile |= value in signatures.VOLATILE
        if value in CHOICES:
            nodes = [*children, Syntax("value", False)] if value == "IF" and len(children) == 2 else children
            want = _ANY if want is _PLACE else want
            options = [self._step(nodes[0], arrays, want), *[self._branch(child, arrays, want) for child in nodes[1:]]]
            blank = self._program.chosen_blank if want is _RANGE else type(None)
            return steps.choice(value, options, partial(self._operand, arrays), blank)
        return self._wanted(self._call(value, children, arrays), arrays, want)

    def _branch(self, node: Syntax, arrays: bool, want: Want) -> Step:
        """Most branches are never taken, so one that reads only single cells is compiled when it is first run."""
        if node.children and not self._variables and self._notes_cells(node):
            return steps.deferred(partial(self._step, node, arrays, want))
        return self._step(node, arrays, want)

    def _notes_cells(self, node: Syntax) -> bool:
        """Note the cells that a tree reads. False if it holds more than those, operators and ordinary functions."""
        kind, name, children = node
        if kind == "call" and name in _ORDINARY:
            signatures.kinds(name, len(children))
        elif kind != "operator" or not (name in BINARY or name in UNARY):
            return False
        for child in children:
            kind = child[0]
            if kind != "value" and not (self._read(child[1]) if kind == "reference" else self._notes_cells(child)):
                return False
        return True

    def _wanted(self, step: Step, arrays: bool, want: Want) -> Step:
        """A step that may give an area, as one that gives what is wanted."""
        if want is not _VALUE:
            return step

        def run(down: int) -> Operand:
            result = step(down)
            return result if type(result) is float else self._operand(arrays, result, down)

        return run

    def _operand(self, arrays: bool, result: Result, down: int) -> Operand:
        """What a result means where one value is expected."""
        if isinstance(result, Area):
            if arrays and result.size > 1:
                return self._values.rows(self._ready(result))
            cell = self._references.in_line(result, down)
            return VALUE if cell is None else self._values.at(self._ready(Area.of(cell)).first)
        return result[0][0] if isinstance(result, list) and len(result) == len(result[0]) == 1 else result

    def _ready(self, area: Area) -> Area:
        self._values.require([area])
        return area

    def _reference(self, text: str, arrays: bool, want: Want) -> Step:
        if self._variables and (slot := self._variables.get(_variable(text))):
            return self._wanted(lambda _: slot[0], arrays, want)
        if want is _VALUE and (step := self._read(text)):
            return step
        if definition := self._references.definition(text):
            if definition.kind == "reference":
                return self._within({}, definition, arrays, want)
            return self._wanted(self._within({}, definition, True, _ANY if want is _VALUE else want), arrays, want)
        area, moving = self._references.area(text), self._references.moving(text)
        if want is _PLACE:
            pass
        elif moving is None:
            self._program.fixed_areas[area] = None
        elif area.size <= _FEW and "[" not in text and all(moving_rows(split_sheet(text)[1])):
            self._program.moving_cells.update((cell[:], None) for cell in area.cells())
        else:
            self._program.moving_areas.append(moving)
        return self._wanted(moving or steps.constant(area), arrays, want)

    def _read(self, text: str) -> Step | None:
        """The value of a reference to one cell, which the program then waits for."""
        known = self._cells.get((self._sheet, text)) or self._cell(text)
        if known is None:
            return None
        cell, moves, step = known
        (self._program.moving_cells if moves else self._program.fixed_cells)[cell] = None
        return step

    def _cell(self, text: str) -> tuple[Place, bool, Step] | None:
        """The cell that an address stands for, or a name that is fixed on one."""
        key = self._sheet, text
        if key not in self._cells:
            definition = self._references.definition(text)
            address = text if definition is None else definition.value if definition.kind == "reference" else ":"
            if ":" in address or "[" in address or (definition and self._references.definition(address)):
                return None
            area, moves = self._references.area(address), self._references.moving(address) is not None
            if area.size > 1 or (definition and is_relative(address)):
                return None
            self._cells[key] = area[:3], moves, steps.cell(self._values, area.first, moves)
        return self._cells[key]

    def _within(self, variables: dict[str, list[Result]], node: Syntax, arrays: bool, want: Want) -> Step:
        outer, self._variables = self._variables, variables
        step = self._step(node, arrays, want)
        self._variables = outer
        return step

    def _array(self, rows: Sequence[Syntax]) -> Step:
        if len({len(row.children) for row in rows}) != 1:
            raise Uncalculable("the rows of its array constant differ in length")
        items = [[self._step(item, True) for item in row.children] for row in rows]
        return lambda down: [[first(item(down)) for item in row] for row in items]

    def _operator(self, symbol: str, operands: Sequence[Syntax], arrays: bool, want: Want) -> Step:
        if symbol == ",":
            raise Uncalculable("it uses a union of ranges where xlfad cannot")
        if symbol == "@":
            step = self._step(operands[0], True, _ANY)
            return lambda down: first(self._operand(False, step(down), down))
        if symbol in (":", " ", "#"):
            areas = [self._step(operand, arrays, _ANY) for operand in operands]
            combine = self._spill if symbol == "#" else partial(references.combine, symbol)
            return self._wanted(steps.caught(lambda down: combine(*(_place(a(down)) for a in areas))), arrays, want)
        if len(operands) == 1:
            return steps.unary(symbol, self._step(operands[0], arrays))
        return steps.binary(symbol, self._step(operands[0], arrays), self._step(operands[1], arrays))

    def _spill(self, area: Area) -> Result:
        formula = self._values.workbook.sheets[area.sheet].formulas.get(self._ready(area).first)
        return formula.area if formula else REF

    def _own_function(self, name: str, nodes: Sequence[Syntax], arrays: bool) -> Step:
        from xlfad.cells.table import find_function, functions  # with numpy, which plain formulas do without

        if find_function(name) is None:
            raise Uncalculable(f"this version of xlfad has no {name}; the nearest is {nearest(name, functions())}")
        arguments = [steps.constant(None) if n.kind == "omitted" else self._step(n, arrays, _ANY) for n in nodes]

        def block(result: Result, down: int) -> Operand:
            return self._operand(True, self._values.used_part(result) if isinstance(result, Area) else result, down)

        return lambda down: self._cell_function(name, [block(argument(down), down) for argument in arguments])

    def _call(self, name: str, nodes: Sequence[Syntax], arrays: bool) -> Step:
        if name in _OF_PLACES:
            return self._call_on_places(name, nodes, arrays)
        if name in signatures.TAKE_SEVERAL_AREAS:
            nodes = [part for node in nodes for part in self._references.several(node)]
        kinds = signatures.kinds(name, len(nodes))
        arguments = [self._argument(kind, node, arrays) for kind, node in zip(kinds, nodes, strict=True)]
        return bind(self._values, name, arguments)

    def _call_on_places(self, name: str, nodes: Sequence[Syntax], arrays: bool) -> Step:
        match name:
            case "SINGLE" | "ANCHORARRAY":
                return self._operator("@" if name == "SINGLE" else "#", nodes, arrays, _ANY)
            case "LET":
                return self._let(nodes)
            case "ROWS" | "COLUMNS":
                block = self._step(nodes[0], True, _PLACE)
                return lambda down: addressing.size(name, block(down))
            case "ROW" | "COLUMN":
                area = self._step(nodes[0], arrays, _PLACE) if nodes else partial(self._own_area, self._area)
                return steps.caught(lambda down: addressing.numbers(name, _place(area(down)), arrays))
            case "INDEX":
                block, at = self._step(nodes[0], True, _PLACE), [self._step(node, arrays) for node in nodes[1:]]
                operand = partial(self._operand, True)
                return steps.caught(
                    lambda down: addressing.index(block(down), [step(down) for step in at], partial(operand, down=down))
                )
            case "OFFSET":
                return self._offset(nodes, arrays)
            case _:  # INDIRECT
                given = [self._step(node, arrays) for node in nodes]
                return steps.caught(lambda down: self._indirect(down, *(_one(step(down)) for step in given)))

    def _argument(self, kind: str, node: Syntax, arrays: bool) -> CompiledArgument:
        if node.kind == "omitted":
            return CompiledArgument(kind, None)
        if kind in SINGLE_KINDS:
            return CompiledArgument(kind, self._step(node, arrays))
        direct = node.kind == "reference" and not (self._variables and _variable(node.value) in self._variables)
        if kind in ONE_CELL and direct and self._cell(node.value):
            return CompiledArgument(kind, self._step(node, arrays), one_cell=True)
        step = self._step(node, arrays or kind in "ak", _RANGE)
        if node.kind in ("value", "array") or (direct and self._references.definition(node.value) is None):
            return CompiledArgument(kind, step)
        return CompiledArgument(
            kind, lambda down: self._ready(result) if isinstance(result := step(down), Area) else result
        )

    @staticmethod
    def _own_area(area: Area, down: int) -> Area:
        return Area(area.sheet, area.top + down, area.left, area.bottom + down, area.right)

    def _let(self, nodes: Sequence[Syntax]) -> Step:
        variables, assignments = self._variables, []
        for variable, node in zip(nodes[:-1:2], nodes[1::2], strict=True):
            if variable.kind != "reference":
                raise Uncalculable("it gives LET something other than a name")
            slot: list[Result] = [None]
            assignments.append((slot, self._within(variables, node, True, _ANY)))
            variables = {**variables, _variable(variable.value): slot}
        body = self._within(variables, nodes[-1], True, _ANY)

        def run(down: int) -> Result:
            for slot, step in assignments:
                slot[0] = step(down)
            return body(down)

        return run

    def _offset(self, nodes: Sequence[Syntax], arrays: bool) -> Step:
        start = self._step(nodes[0], arrays, _PLACE)
        given = {place: self._step(node, arrays) for place, node in enumerate(nodes[1:]) if node.kind != "omitted"}

        def run(down: int) -> Area:
            base = _place(start(down))
            numbers = [0, 0, base.height, base.width]
            for place, step in given.items():
                numbers[place] = int(to_whole(_one(step(down))))
            return references.offset(base, *numbers)

        return steps.caught(run)

    def _indirect(self, down: int, address: Value, a1: Value = True) -> Result:
        text = to_text(address).strip()
        if not to_flag(a1):
            raise Uncalculable("it gives INDIRECT an R1C1 address")
        here = Compiler(self._values, self._own_area(self._area, down), self._cell_function, self._cells)
        if definition := here._references.definition(text):
            return _place(here.program(definition, True, _PLACE).run(here._area.top))
        try:
            return here._references.area(text)
        except Uncalculable:
            if references.is_external(text):
                raise
            return REF


def _variable(text: str) -> str:
    return text.lower().removeprefix("_xlpm.")


def _place(result: Result) -> Area:
    if not isinstance(result, Area):
        raise Failed(result if isinstance(result, CellError) else VALUE)
    return result


def _one(operand: Operand) -> Value:
    if isinstance(operand, list):
        raise Uncalculable("it builds several references at once")
    return operand
