"""Putting the VBA into files with pyOpenVBA: the add-in, and a self-contained workbook."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree
from pyopenvba import ExcelFile  # type: ignore[import-untyped, unused-ignore]
from pyopenvba.exceptions import PyOpenVBAError  # type: ignore[import-untyped, unused-ignore]

from xlfad.base.errors import FileProblem
from xlfad.base.files import unreadable
from xlfad.hosts.excel import wrappers

_PLAIN = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_WITH_MACROS = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"
_DAMAGE = (PyOpenVBAError, zipfile.BadZipFile, KeyError)


def addin() -> bytes:
    """The content of xlfad.xlam. It holds no path: the interpreter is named in the user's settings file."""
    with _scratch(wrappers.ADDIN_FILE) as path:
        with ExcelFile.create_new(path) as book:
            book.vba_project().delete_module("Module1")
            _add_modules(book, addin=True)
        return _repacked(path.read_bytes(), {"docProps/core.xml": _by_xlfad})


def with_wrappers(workbook: bytes) -> bytes:
    """A workbook with the VBA added, unless it has a VBA project."""
    with _scratch("workbook.xlsm") as path:
        try:
            path.write_bytes(
                _repacked(workbook, {"[Content_Types].xml": lambda xml: xml.replace(_PLAIN, _WITH_MACROS)})
            )
            with ExcelFile(path) as book:
                if book.has_vba_project():
                    return workbook
                book.add_vba_project()
                _add_modules(book, addin=False)
        except _DAMAGE as error:
            raise FileProblem(f"Cannot make a self-contained workbook of this file: {error}") from None
        return _repacked(path.read_bytes(), {})


def read_modules(path: Path) -> dict[str, str]:
    """The VBA of a file, by module. A missing or damaged file has none; one that is locked is a `FileProblem`."""
    if not path.is_file():
        return {}
    try:
        with ExcelFile(path) as book:
            return book.vba_modules()
    except _DAMAGE:
        return {}
    except OSError as error:
        raise unreadable(path, error) from None


def _add_modules(book: ExcelFile, *, addin: bool) -> None:
    project = book.vba_project()
    for name, source in wrappers.modules(addin=addin).items():
        if name == "ThisWorkbook":  # a translated Excel has its own name for it
            book.set_module(next(m.name for m in project.modules if "00020819-" in m.source), source)
        else:
            project.add_module(name, source)
    book.save()


@contextmanager
def _scratch(name: str) -> Iterator[Path]:
    with TemporaryDirectory(prefix="xlfad-") as folder:
        yield Path(folder, name)


def _repacked(package: bytes, edits: dict[str, Callable[[bytes], bytes]]) -> bytes:
    """The same parts with some edited, and with no date, so that a build can be repeated byte for byte."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(package)) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), edits.get(name, bytes)(source.read(name)), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _by_xlfad(properties: bytes) -> bytes:
    root = etree.fromstring(properties)
    for element in root.iter("{*}creator", "{*}lastModifiedBy"):
        element.text = "xlfad"
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
