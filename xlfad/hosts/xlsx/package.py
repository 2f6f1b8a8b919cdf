"""The zip package of a workbook: opened within limits, and written back part for part."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple, TypeAlias
from urllib.parse import unquote
from xml.parsers import expat

from lxml import etree

from xlfad.base.errors import FileProblem
from xlfad.base.files import unreadable

MB = 1_000_000
MAX_FILE_BYTES = 200 * MB
MAX_UNPACKED_BYTES = 1000 * MB
MAX_PARTS = 20_000
MAX_TAGS = 12_000_000  # in the parts that are parsed, taken together: this bounds the memory of their trees
COMPRESSION = 3  # zlib's usual 6 is much slower, for a file that is little smaller
CONTENT_TYPES = "[Content_Types].xml"

Element: TypeAlias = etree._Element

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_SAVE_AS = "save it as .xlsx or .xlsm"
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, OverflowError,
    LookupError, ValueError, etree.LxmlError, expat.ExpatError,
)  # fmt: skip


class Relationship(NamedTuple):
    """A link from one part to another. `kind` is the last word of its type, such as `worksheet`."""

    id: str
    kind: str
    target: str


def read_workbook_file(path: Path) -> bytes:
    """The bytes of an .xlsx or .xlsm file that is within the size limits and declares no XML entities."""
    try:
        if path.is_dir():
            raise FileProblem(f"{path} is a folder, not a workbook.")
        if path.exists() and not path.is_file():
            raise FileProblem(f"{path} is not an ordinary file.")
        _require_size(str(path), "is", path.stat().st_size, MAX_FILE_BYTES)
        data = path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from None
    Package(data, str(path))
    return data


class Package:
    """The parts of a workbook. A part that is not marked as changed is written back byte for byte."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._data = data
        self._trees: dict[str, Element] = {}
        self._changed: set[str] = set()
        self._tags = 0
        _require_size(name, "is", len(data), MAX_FILE_BYTES)
        _require_zip(name, data)
        with self.reading():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
            self._entries = {entry.filename.replace("\\", "/").lower(): entry for entry in self._zip.infolist()}
            self._require_limits()
            self.main = self._main_part()

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Turn whatever malformed content raises into one plain sentence."""
        try:
            yield
        except _DAMAGE as error:
            raise FileProblem(f"{self.name} is damaged or incomplete, and cannot be read as a workbook.") from error

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter([entry.filename for entry in self._entries.values()])

    def read(self, part: str) -> bytes:
        """A part as it was in the file."""
        entry = self._entries[part.lower()]
        with self._zip.open(entry) as stream:
            return stream.read(entry.file_size + 1)  # never more than it declares; the extra byte checks the CRC

    def xml(self, part: str) -> Element:
        """The root of a part. After editing it, call `touch`."""
        key = part.lower()
        if key not in self._trees:
            with self.reading():
                data = self.read(part)
                self._tags += data.count(b"<")
                if self._tags > MAX_TAGS:
                    raise FileProblem(f"{self.name} holds more than {MAX_TAGS:,} XML tags, which is the limit.")
                parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
                root = etree.fromstring(data, parser)
            if root.getroottree().docinfo.internalDTD is not None:
                raise self._entities()
            self._trees[key] = root
        return self._trees[key]

    def touch(self, part: str) -> None:
        """Mark a part as changed."""
        self._changed.add(part.lower())

    def add(self, part: str, root: Element, content_type: str) -> None:
        """Add a part."""
        self._entries[part.lower()] = entry = zipfile.ZipInfo(part)
        entry.compress_type, entry.create_system = zipfile.ZIP_DEFLATED, 0
        self._trees[part.lower()] = root
        child(self.xml(CONTENT_TYPES), "Override", PartName=f"/{part}", ContentType=content_type)
        self._changed |= {part.lower(), CONTENT_TYPES.lower()}

    def relationships(self, part: str) -> list[Relationship]:
        """The links from a part to other parts of the package."""
        if relationships_of(part) not in self:
            return []
        return [
            Relationship(
                link.get("Id", ""),
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", posixpath.dirname(part), unquote(link.get("Target", ""))))[1:],
            )
            for link in self.xml(relationships_of(part))
            if link.get("TargetMode") != "External"
        ]

    def related(self, part: str, kind: str) -> list[str]:
        """The parts of one kind that a part links to."""
        return [link.target for link in self.relationships(part) if link.kind == kind and link.target in self]

    def remove_related(self, part: str, kind: str) -> None:
        """Remove the parts of one kind that a part links to, with the links and what only they link to."""
        for link in self.relationships(part):
            if link.kind == kind:
                self._drop(relationships_of(part), "Id", link.id)
                for target in (link.target, *(further.target for further in self.relationships(link.target))):
                    self._drop(CONTENT_TYPES, "PartName", f"/{target}")
                    self._entries.pop(target.lower(), None)
                self._entries.pop(relationships_of(link.target).lower(), None)

    def to_bytes(self) -> bytes:
        """The file, with its parts in their order and under their dates."""
        if not self._changed:
            return self._data
        buffer = io.BytesIO()
        with self.reading(), zipfile.ZipFile(buffer, "w") as out:
            for key, entry in self._entries.items():
                copy = zipfile.ZipInfo(entry.filename, entry.date_time)
                copy.compress_type, copy.create_system = entry.compress_type, entry.create_system
                copy.external_attr = entry.external_attr
                if key in self._changed:
                    content = etree.tostring(self._trees[key], encoding="UTF-8", standalone=True)
                else:
                    content = self.read(key)
                out.writestr(copy, content, compresslevel=COMPRESSION)
        return buffer.getvalue()

    def _drop(self, part: str, attribute: str, value: str) -> None:
        root = self.xml(part)
        for element in list(root):
            if element.get(attribute, "").lower() == value.lower():
                root.remove(element)
                self.touch(part)

    def _require_limits(self) -> None:
        entries = self._zip.infolist()
        if len(entries) > MAX_PARTS:
            raise FileProblem(f"{self.name} holds {len(entries):,} parts, above the limit of {MAX_PARTS:,}.")
        _require_size(self.name, "unpacks to", sum(entry.file_size for entry in entries), MAX_UNPACKED_BYTES)
        if len(entries) != len(self._entries):
            raise ValueError("two parts have one name")
        for entry in entries:
            if entry.flag_bits & 1:
                raise FileProblem(f"{self.name} is encrypted; save a copy without the password.")
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("a compression that no workbook uses")
            if not entry.filename.lower().endswith(".svg") and self._declares_doctype(entry):
                raise self._entities()

    def _declares_doctype(self, entry: zipfile.ZipInfo) -> bool:
        """Read a part as far as its first tag, in whatever encoding it has."""
        found: list[bool] = []

        def stop(is_doctype: bool) -> None:
            found.append(is_doctype)
            raise StopIteration

        parser = expat.ParserCreate()
        parser.StartDoctypeDeclHandler = lambda *_: stop(True)
        parser.StartElementHandler = lambda *_: stop(False)
        with self._zip.open(entry) as stream, suppress(StopIteration, expat.ExpatError):  # not every part is XML
            parser.Parse(stream.read(4096))
            parser.Parse(stream.read(MB))
            return bool(stream.read(1))  # a prolog this long could hide one
        return any(found)

    def _entities(self) -> FileProblem:
        return FileProblem(f"{self.name} declares a DOCTYPE or XML entities, which no workbook needs; it is not read.")

    def _main_part(self) -> str:
        if "mimetype" in self and "content.xml" in self:
            raise FileProblem(f"{self.name} is an OpenDocument file; {_SAVE_AS}.")
        parts = self.related("", "officeDocument")
        if parts and parts[0].lower().endswith(".bin"):
            raise FileProblem(f"{self.name} is a binary (.xlsb) workbook; {_SAVE_AS}.")
        if not parts or CONTENT_TYPES not in self or local_name(self.xml(parts[0])) != "workbook":
            raise FileProblem(f"{self.name} is not an .xlsx or .xlsm workbook.")
        return parts[0]


def relationships_of(part: str) -> str:
    """The name of the part that lists a part's links."""
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def local_name(element: Element) -> str:
    """An element's tag without its namespace."""
    return element.tag.rpartition("}")[2]


def namespace(element: Element) -> str:
    """An element's namespace in braces, ready to go before a tag."""
    return element.tag[: element.tag.rfind("}") + 1]


def child(parent: Element, tag: str, **attributes: str) -> Element:
    """Append an element in its parent's namespace."""
    return etree.SubElement(parent, namespace(parent) + tag, attributes)


def remove_all(parent: Element, *tags: str) -> bool:
    """Remove the descendants with these tags, and say whether there were any."""
    found = list(parent.iterdescendants(*(f"{{*}}{tag}" for tag in tags)))
    for element in found:
        next(element.iterancestors()).remove(element)
    return bool(found)


def is_true(attribute: str | None) -> bool:
    """An XML boolean."""
    return attribute in ("1", "true")


def _require_size(name: str, verb: str, size: int, limit: int) -> None:
    if size > limit:
        raise FileProblem(f"{name} {verb} {-(-size // MB):,} MB, above the limit of {limit // MB:,} MB.")


def _require_zip(name: str, data: bytes) -> None:
    if not data:
        raise FileProblem(f"{name} is empty, not a workbook.")
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise FileProblem(f"{name} is encrypted; save a copy without the password.")
        raise FileProblem(f"{name} is in the old .xls format, or is another old Office file; {_SAVE_AS}.")
    if not data.startswith(b"PK"):
        raise FileProblem(f"{name} is not an .xlsx or .xlsm workbook.")
