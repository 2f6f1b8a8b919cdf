"""A workbook: its sheets, defined names and tables, and setting its input cells."""

import math
import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from lxml import etree

from xlfad.base.cell_error import CellError
from xlfad.base.errors import FileProblem, Refusal, nearest, quoted
from xlfad.hosts.xlsx.addresses import Area, Cell, parse_area, split_sheet
from xlfad.hosts.xlsx.package import CONTENT_TYPES, Package, child, is_true, namespace, relationships_of
from xlfad.hosts.xlsx.sheet import Sheet
from xlfad.hosts.xlsx.tables import ExcelTable
from xlfad.hosts.xlsx.values import MAX_TEXT, Value, escape, read_text, unescape

MAX_CELLS = 2_000_000

Input: TypeAlias = Value | Sequence[Sequence[Value]]

_PERCENTAGES = ("9", "10")  # of the built-in number formats
_LITERAL = re.compile(r'"[^"]*"|\\.')  # in a number format, where a % does not multiply by 100
_WORKSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"


class DefinedName(NamedTuple):
    """A name and its formula. `scope` is its sheet, or None for the whole workbook."""

    name: str
    scope: str | None
    text: str


class Workbook:
    """The cells of an .xlsx or .xlsm file. A reference is a defined name or an address such as `'Sheet 1'!B3`."""

    def __init__(self, data: bytes, name: str = "The file") -> None:
        self.name = name
        self.package = package = Package(data, name)
        self.root = package.xml(package.main)
        self.sheets: dict[str, Sheet] = {}
        self.definitions: dict[tuple[str | None, str], DefinedName] = {}
        self.tables: dict[str, ExcelTable] = {}
        self.date1904 = is_true(self._setting("workbookPr", "date1904"))
        self.precision_as_displayed = self._setting("calcPr", "fullPrecision") in ("0", "false")
        self.manual_calculation = self._setting("calcPr", "calcMode") == "manual"
        with package.reading():
            self._read()

    @property
    def names(self) -> list[str]:
        """The defined names, as they are spelt."""
        return list(dict.fromkeys(defined.name for defined in self.definitions.values()))

    @property
    def content_type(self) -> str:
        """What kind of workbook this is: with or without macros, a template, an add-in."""
        types = self.package.xml(CONTENT_TYPES)
        own = [kind for kind in types if kind.get("PartName", "").lower() == f"/{self.package.main.lower()}"]
        own += [kind for kind in types if kind.get("Extension") == "xml"]
        return own[0].get("ContentType", "") if own else ""

    def find_sheet(self, name: str) -> Sheet | None:
        """A worksheet by its name in any letter case."""
        if name in self.sheets:
            return self.sheets[name]
        return next((sheet for known, sheet in self.sheets.items() if known.lower() == name.lower()), None)

    def find_name(self, name: str, sheet: str | None) -> DefinedName | None:
        """A defined name as a formula on `sheet` sees it."""
        return self.definitions.get((sheet, name.lower())) or self.definitions.get((None, name.lower()))

    def find_area(self, reference: str) -> Area | None:
        """The area of an address, or of a name that is defined as one."""
        sheet_name, rest = split_sheet(reference)
        sheet = self.find_sheet(sheet_name) if sheet_name else next(iter(self.sheets.values()), None)
        if sheet is None:
            return None
        defined = self.find_name(rest, sheet.name if sheet_name else None)
        if defined is None and not sheet_name:
            defined = next((found for found in self.definitions.values() if found.name.lower() == rest.lower()), None)
        if defined is None:
            return parse_area(sheet.name, rest)
        sheet_name, rest = split_sheet(defined.text)
        sheet = self.find_sheet(sheet_name or "")
        return None if sheet is None else parse_area(sheet.name, rest)

    def has(self, reference: str) -> bool:
        return self.find_area(reference) is not None

    def area(self, reference: str) -> Area:
        if area := self.find_area(reference):
            return area
        if reference.lower() in map(str.lower, self.names):
            raise FileProblem(f"In {self.name}, the name {quoted(reference)} does not refer to a cell.")
        hint = f"; the nearest name is {nearest(reference, self.names)}" if self.names else ""
        raise FileProblem(f"{self.name} has no cell or name {quoted(reference)}{hint}.")

    def at(self, cell: Cell) -> Value:
        """The value that a cell holds."""
        return self.sheets[cell.sheet].values.get(cell)

    def value(self, reference: str) -> Value:
        """The stored value of a cell, or of the first cell of a range."""
        return self.at(self.area(reference).first)

    def values(self, reference: str | Area) -> list[list[Value]]:
        """The stored values of a range, in rows."""
        area = self.area(reference) if isinstance(reference, str) else reference
        self.require_cells(area.size)
        columns = range(area.left, area.right + 1)
        return [[self.at(Cell(area.sheet, row, c)) for c in columns] for row in range(area.top, area.bottom + 1)]

    def formula(self, reference: str) -> str | None:
        """A cell's formula, with its `=`."""
        cell = self.area(reference).first
        found = self.sheets[cell.sheet].formulas.get(cell)
        return None if found is None else f"={found.text}"

    def set(self, reference: str, value: Input) -> None:
        """Type a value, or rows of values, over whatever is there. Text stays text, and None leaves a blank."""
        area = self.area(reference)
        rows = value if isinstance(value, Sequence) and not isinstance(value, str) else [[value]]
        height, width = len(rows), max(map(len, rows), default=0)
        if height > area.height or width > area.width:
            raise Refusal(f"{reference} has room for {area.height} × {area.width} values, not {height} × {width}")
        self.require_cells(area.size)
        given = {
            Cell(area.sheet, row, column): _as_value(reference, cell)
            for row, line in enumerate(rows, area.top)
            for column, cell in enumerate(line, area.left)
        }
        sheet = self.sheets[area.sheet]
        for array in (formula.area for formula in sheet.formulas.values() if formula.area.size > 1):
            if any(map(array.holds, area.cells())):
                raise Refusal(f"{reference} is part of the array formula in {array}, and cannot be set")
        for cell in area.cells():
            if cell in sheet.formulas:
                sheet.remove_formula(cell)
            sheet.store(cell, given.get(cell))

    def is_locked(self, cell: Cell) -> bool:
        """Whether a cell's format would guard it on a protected sheet, as formats do by default."""
        return self.sheets[cell.sheet].style(cell) not in self._unlocked_styles

    def is_percentage(self, cell: Cell) -> bool:
        """Whether a cell's format shows a hundred times its value, with a per cent sign."""
        return self.sheets[cell.sheet].style(cell) in self._percentage_styles

    def redefine(self, defined: DefinedName, text: str) -> None:
        """Make a name stand for something else."""
        for element in self.root.iterfind("{*}definedNames/{*}definedName"):
            if (element.get("name"), unescape(element.text or "").removeprefix("=")) == (defined.name, defined.text):
                element.text = escape(text)
        self.definitions[defined.scope, defined.name.lower()] = defined._replace(text=text)
        self.package.touch(self.package.main)

    def add_hidden_sheet(self, name: str) -> Sheet:
        """Append an empty sheet that the Unhide dialog does not list."""
        package, sheets = self.package, self.root.findall("{*}sheets")[0]
        number = max(int(sheet.get("sheetId", 0)) for sheet in sheets) + 1
        folder, target = package.main.rpartition("/")[0], f"worksheets/sheet{number}.xml"
        root = etree.Element(f"{namespace(self.root)}worksheet", nsmap={None: namespace(self.root)[1:-1]})  # type: ignore[dict-item]
        child(root, "dimension", ref="A1")
        child(root, "sheetData")
        package.add(f"{folder}/{target}", root, _WORKSHEET)
        links = package.xml(relationships_of(package.main))
        link_id = f"rId{len(links) + 1}"
        (id_attribute,) = (str(key) for key in sheets[0].attrib if str(key).endswith("}id"))
        child(links, "Relationship", Id=link_id, Type=f"{id_attribute[1:-3]}/worksheet", Target=target)
        child(sheets, "sheet", name=name, sheetId=str(number), state="veryHidden").set(id_attribute, link_id)
        package.touch(package.main)
        package.touch(relationships_of(package.main))
        self.sheets[name] = Sheet(package, f"{folder}/{target}", name, [], self.date1904)
        return self.sheets[name]

    def require_cells(self, count: int) -> None:
        if count > MAX_CELLS:
            raise FileProblem(f"{self.name} has more than {MAX_CELLS:,} cells, which is the limit.")

    def to_bytes(self) -> bytes:
        for sheet in self.sheets.values():
            sheet.flush()
        if any(sheet.lost_formulas for sheet in self.sheets.values()):
            self.package.remove_related(self.package.main, "calcChain")  # Excel takes a stale one for damage
        return self.package.to_bytes()

    @cached_property
    def _unlocked_styles(self) -> frozenset[str]:
        return frozenset(
            str(index)
            for part in self.package.related(self.package.main, "styles")
            for index, style in enumerate(self.package.xml(part).iterfind("{*}cellXfs/{*}xf"))
            if any(guard.get("locked") in ("0", "false") for guard in style.iterfind("{*}protection"))
        )

    @cached_property
    def _percentage_styles(self) -> frozenset[str]:
        found: set[str] = set()
        for root in map(self.package.xml, self.package.related(self.package.main, "styles")):
            codes = dict.fromkeys(_PERCENTAGES, "%")
            codes |= {f.get("numFmtId", ""): f.get("formatCode", "") for f in root.iterfind("{*}numFmts/{*}numFmt")}
            for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
                if "%" in _LITERAL.sub("", codes.get(style.get("numFmtId", ""), "")):
                    found.add(str(index))
        return frozenset(found)

    def _setting(self, tag: str, attribute: str) -> str | None:
        return next((element.get(attribute) for element in self.root.iterfind(f"{{*}}{tag}")), None)

    def _read(self) -> None:
        package = self.package
        links = {link.id: link for link in package.relationships(package.main)}
        parts = package.related(package.main, "sharedStrings")
        strings = [read_text(item) for part in parts for item in package.xml(part).iterfind("{*}si")]
        order: list[str] = []
        cells = 0
        for element in self.root.iterfind("{*}sheets/{*}sheet"):
            order.append(name := unescape(element.get("name", "")))
            (link,) = (links[str(value)] for key, value in element.attrib.items() if str(key).endswith("}id"))
            if link.kind != "worksheet":
                continue
            if (
                not name
                or self.find_sheet(name) is not None
                or any(s.part == link.target for s in self.sheets.values())
            ):
                raise ValueError("a sheet is listed twice")
            self.require_cells(cells + package.read(link.target).count(b"<c "))  # before the cost of parsing it
            self.sheets[name] = sheet = Sheet(package, link.target, name, strings, self.date1904)
            cells += len(sheet) + sum(formula.area.size - 1 for formula in sheet.formulas.values())
            self.require_cells(cells)
            for part in package.related(link.target, "table"):
                table = ExcelTable.read(name, package.xml(part))
                self.tables[table.name.lower()] = table
        if not order:
            raise ValueError("no sheets")
        for element in self.root.iterfind("{*}definedNames/{*}definedName"):
            scope = order[int(index)] if (index := element.get("localSheetId")) else None
            defined = DefinedName(element.get("name", ""), scope, unescape(element.text or "").removeprefix("="))
            self.definitions[scope, defined.name.lower()] = defined


def _as_value(reference: str, value: Value) -> Value:
    if isinstance(value, str) and len(value) > MAX_TEXT:
        raise Refusal(f"{reference} has {len(value)} characters, above a cell's limit of {MAX_TEXT}")
    if value is None or isinstance(value, bool | str | CellError):
        return value
    if not math.isfinite(value):
        raise Refusal(f"{reference} = {value} is not a number that a cell can hold")
    return float(value)
