"""A LibreOffice user profile: where it is, and its list of Basic modules."""

import os
import shutil
import sys
from pathlib import Path

from lxml import etree

from xlfad.base.errors import FileProblem
from xlfad.hosts.installation import read, write

_LIBRARY = "http://openoffice.org/2000/library"
_REGISTRY = "http://openoffice.org/2001/registry"
_NAME = f"{{{_LIBRARY}}}name"
_LIBRARIES = (
    f'<library:libraries xmlns:library="{_LIBRARY}" xmlns:xlink="http://www.w3.org/1999/xlink">'
    '<library:library library:name="Standard" library:link="false"/></library:libraries>'
)
_STANDARD = (
    f'<library:library xmlns:library="{_LIBRARY}" library:name="Standard" library:readonly="false"'
    ' library:passwordprotected="false"/>'
)
_SET_UP = (
    f'<item xmlns:oor="{_REGISTRY}" oor:path="/org.openoffice.Setup/Office">'
    '<prop oor:name="ooSetupInstCompleted" oor:op="fuse"><value>true</value></prop></item>'
)


def find_program() -> Path | None:
    """LibreOffice's `soffice`, on the PATH or where Windows and macOS keep it."""
    usual = [
        Path(os.environ.get("PROGRAMFILES", "C:/Program Files"), "LibreOffice", "program"),
        Path("/Applications/LibreOffice.app/Contents/MacOS"),
    ]
    found = shutil.which("soffice") or shutil.which("soffice", path=os.pathsep.join(map(str, usual)))
    return Path(found).resolve() if found else None


def default_folder() -> Path:
    """This user's profile."""
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice", "4")
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "LibreOffice" / "4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice", "4")


class Profile:
    """A profile, given as LibreOffice's UserInstallation or as the folder `user` in it."""

    def __init__(self, folder: Path | None = None) -> None:
        folder = (folder or default_folder()).absolute()
        is_user = folder.name == "user" and (folder / "registrymodifications.xcu").is_file()
        self.user = folder if is_user else folder / "user"
        self.standard = self.user / "basic" / "Standard"
        self.index = self.standard / "script.xlb"

    def modules(self) -> list[str]:
        """The modules of the library Standard."""
        return [str(element.get(_NAME)) for element in _parse(self.index).getroot()] if self.index.exists() else []

    def list_module(self, name: str, *, listed: bool) -> None:
        """Add a module to the library Standard, or take it out. The others stay as they are."""
        if listed == (name in self.modules()):
            return
        tree = _parse(self.index)
        library = tree.getroot()
        if listed:
            etree.SubElement(library, f"{{{_LIBRARY}}}element", {_NAME: name})
        else:
            library[:] = [element for element in library if element.get(_NAME) != name]
        _save(self.index, tree)

    def prepare(self) -> None:
        """Make a profile that LibreOffice has never started with ready for a module.

        On its first start LibreOffice would otherwise copy an empty library over Standard.
        """
        for kind in ("script", "dialog"):
            empty = {self.standard.parent / f"{kind}.xlc": _LIBRARIES, self.standard / f"{kind}.xlb": _STANDARD}
            for path, text in empty.items():
                if not path.exists():
                    _save(path, etree.fromstring(text).getroottree())
        path = self.user / "registrymodifications.xcu"
        tree = (
            _parse(path)
            if path.exists()
            else etree.Element(f"{{{_REGISTRY}}}items", nsmap={"oor": _REGISTRY}).getroottree()
        )
        if not tree.xpath("//prop[@oor:name='ooSetupInstCompleted'][value='true']", namespaces={"oor": _REGISTRY}):
            tree.getroot().append(etree.fromstring(_SET_UP))
            _save(path, tree)


def _parse(path: Path) -> etree._ElementTree:
    try:
        return etree.fromstring(read(path), etree.XMLParser(resolve_entities=False, huge_tree=True)).getroottree()
    except etree.XMLSyntaxError as error:
        raise FileProblem(
            f"{path} is damaged ({error.msg}), and was left as it is. Restore it from a backup."
        ) from None


def _save(path: Path, tree: etree._ElementTree) -> None:
    write(path, etree.tostring(tree, xml_declaration=True, encoding="UTF-8"))
