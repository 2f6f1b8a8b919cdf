"""The text of the VBA modules: the fixed ones in the folder vba, and those generated from the table."""

import re
from collections.abc import Iterable
from importlib import metadata, resources
from string import Template

from xlfad.cells import CellFunction, functions
from xlfad.cells.categories import CATEGORIES, in_wizard
from xlfad.cells.topics.about import WORKING
from xlfad.hosts.excel.names import argument_names, optional_flags
from xlfad.hosts.installation import ISOLATION

ADDIN_FILE = "xlfad.xlam"
START = " ".join([*ISOLATION, "-m", "xlfad.hosts.excel.server", "$(CLSID)"])  # the DLL fills in the class id
UDFS = "xlfad.hosts.excel.udfs"
HELP_LENGTH = 255  # the function wizard's limit
_IN_VBA_ALONE = {"FAD_STATUS": "XlfadStatus()"}
_LINE_LENGTH = 400  # VBA allows 1023 characters a line, and 24 continuations


def xlwings_version() -> str:
    """The installed release of xlwings, which is part of its DLL's name."""
    return metadata.version("xlwings")


def modules(*, addin: bool) -> dict[str, str]:
    """Each module by name, for the add-in or for a self-contained workbook.

    The text is ASCII, because Windows reads VBA in its own code page.
    """
    table = sorted(functions().values(), key=lambda function: CATEGORIES.index(function.category))
    fixed = ["XlfadWindows", "XlfadPython", "XlfadAutoSave", "XlfadWizard"]
    fixed += ["XlfadRebind", "XlfadOpening"] if addin else []
    sources = {
        "ThisWorkbook": _fixed("AddinEvents" if addin else "WorkbookEvents"),
        **{name: _fixed(name) for name in fixed},
        "XlfadFunctions": wrappers(table),
        "XlfadHelp": descriptions(table),
    }
    return {name: "".join(f"{line}\r\n" for line in source.splitlines()) for name, source in sources.items()}


def _fixed(name: str) -> str:
    text = (resources.files(__package__) / "vba" / f"{name}.bas").read_text(encoding="ascii")
    return Template(text).substitute(
        xlwings=xlwings_version(),
        arguments=START,
        udfs=UDFS,
        addin=ADDIN_FILE,
        working=WORKING,
    )


def wrappers(table: Iterable[CellFunction]) -> str:
    """The functions that cells call. None is in a private module, which another workbook may be unable to call."""
    lines = ["Option Explicit"]
    for function in table:
        names = argument_names(function)
        flags = optional_flags(function)
        declared = [f"Optional {name}" if optional else name for name, optional in zip(names, flags, strict=True)]
        body, rest = [], "Array()"
        if function.variadic:
            repeated, rest = names.pop(), "XlfadRest"
            declared[-1] = f"ParamArray {repeated}()"
            body = [f"    Dim {rest} As Variant", f"    {rest} = {repeated}"]
        value = f'XlfadCall("{function.name}", Array({_joined(names, ",")}), {rest})'
        lines += [
            "",
            f"Public Function {function.name}({_joined(declared, ',')}) As Variant",
            *body,
            f"    {function.name} = {_IN_VBA_ALONE.get(function.name, value)}",
            "End Function",
        ]
    return "\n".join(lines)


def descriptions(table: Iterable[CellFunction]) -> str:
    """The help for the function wizard. Each function has its own procedure, as VBA limits a procedure to 64 KB."""
    calls, procedures = [], []
    for function in table:
        calls.append(f"    Describe_{function.name}")
        procedures += ["", f"Private Sub Describe_{function.name}()"]
        heading, summary = in_wizard(function.category), literal(function.help[:HELP_LENGTH])
        described = f'    XlfadDescribe "{function.name}", "{heading}", {summary}'
        if function.arguments:
            procedures.append(f"    Dim texts(1 To {len(function.arguments)}) As Variant")
            for place, argument in enumerate(function.arguments, 1):
                procedures.append(f"    texts({place}) = {literal(argument.help[:HELP_LENGTH])}")
            described += ", texts"
        procedures += [described, "End Sub"]
    head = ["Option Explicit", "Option Private Module", "", "Public Sub XlfadDescribeAll()"]
    return "\n".join([*head, *calls, "End Sub", *procedures])


def literal(text: str) -> str:
    """Any text as a VBA expression in ASCII.

    >>> print(literal("MPa√m"))
    "MPa" & ChrW(8730) & "m"
    """
    pieces = []
    for plain, other in re.findall(r"([ -~]{1,200})|(.)", text, re.DOTALL):
        if plain:
            pieces.append('"' + plain.replace('"', '""') + '"')
        units = other.encode("utf-16-le")
        pieces += [f"ChrW({int.from_bytes(units[i : i + 2], 'little')})" for i in range(0, len(units), 2)]
    return _joined(pieces or ['""'], " &")


def _joined(pieces: list[str], separator: str) -> str:
    lines: list[list[str]] = [[]]
    for piece in pieces:
        if lines[-1] and len(f"{separator} ".join([*lines[-1], piece])) > _LINE_LENGTH:
            lines.append([])
        lines[-1].append(piece)
    return f"{separator} _\n        ".join(f"{separator} ".join(line) for line in lines)
