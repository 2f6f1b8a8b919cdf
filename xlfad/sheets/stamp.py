"""The mark that says which template a workbook came from. It is kept in the document's custom properties."""

import io
import zipfile
from dataclasses import dataclass

from lxml import etree

FORMAT_VERSION = 3
PROPERTIES = ("xlfad_template", "xlfad_format", "xlfad_version")
LARGEST_PART = 1_000_000
_RENUMBERED = {("2", "0.1.0"): "0.2.0"}  # that release wrote the number of the one before it


@dataclass(frozen=True)
class Stamp:
    """The template's name, the version of its layout, and the release that made it."""

    template: str
    format: int
    version: str


def read_stamp(workbook: bytes) -> Stamp | None:
    """The stamp of a workbook, or None if it has none that can be read."""
    try:
        with zipfile.ZipFile(io.BytesIO(workbook)) as archive, archive.open("docProps/custom.xml") as part:
            root = etree.fromstring(part.read(LARGEST_PART), etree.XMLParser(resolve_entities=False))
        found = {item.get("name"): item.findtext("*") or "" for item in root.iterfind("*")}
        template, layout, version = (found[name] for name in PROPERTIES)
        return Stamp(template, int(layout), _RENUMBERED.get((layout, version), version))
    except (zipfile.BadZipFile, etree.XMLSyntaxError, KeyError, ValueError):
        return None
