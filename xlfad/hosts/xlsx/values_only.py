"""The archive copy of a workbook: its results, with nothing left to calculate."""

import re

from xlfad.hosts.xlsx.package import CONTENT_TYPES, remove_all
from xlfad.hosts.xlsx.workbook import Workbook

PLAIN_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"

_LINK = re.compile(r"\[[1-9][0-9]*\]")


def without_formulas(data: bytes, name: str = "The file", *, keep_macros: bool = True) -> bytes:
    """A workbook with each stored result in place of its formula. Without its macros it is a plain .xlsx."""
    workbook = Workbook(data, name)
    package = workbook.package
    for sheet in workbook.sheets.values():
        sheet.freeze()
        for part in package.related(sheet.part, "table"):
            root = package.xml(part)
            totals = [column.attrib.pop("totalsRowFunction", "") for column in root.iter("{*}tableColumn")]
            if remove_all(root, "calculatedColumnFormula", "totalsRowFormula") or any(totals):
                package.touch(part)
    if package.related(package.main, "externalLink") and not _uses_links(workbook):
        package.remove_related(package.main, "externalLink")  # or Excel would ask for the add-in on opening
        remove_all(workbook.root, "externalReferences")
        package.touch(package.main)
    if not keep_macros and workbook.content_type != PLAIN_WORKBOOK:
        package.remove_related(package.main, "vbaProject")
        kind = workbook.content_type
        for entry in package.xml(CONTENT_TYPES):
            if entry.get("ContentType") == kind:
                entry.set("ContentType", PLAIN_WORKBOOK)
        package.touch(CONTENT_TYPES)
    return workbook.to_bytes()


def _uses_links(workbook: Workbook) -> bool:
    """Whether a name, a validation, a conditional format, a chart or a shape still points at another workbook."""
    package = workbook.package
    parts = [part for part in package if re.search(r"(charts|drawings)/[^/]*\.xml$", part)]
    roots = [workbook.root, *(sheet.root for sheet in workbook.sheets.values()), *map(package.xml, parts)]
    holders = [f"{{*}}{tag}" for tag in ("definedName", "f", "formula", "formula1", "formula2", "sp", "oleObject")]
    texts = (text for root in roots for e in root.iter(*holders) for text in (e.text or "", *e.attrib.values()))
    return any(_LINK.search(str(text)) for text in texts)
