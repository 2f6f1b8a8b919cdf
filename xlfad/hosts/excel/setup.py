"""Installing the add-in, removing it, and checking it."""

import codecs
import configparser
import os
import re
import sys
import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from xlfad.base.errors import FileProblem
from xlfad.hosts.excel import defender, probe, project, registry, store_python, wrappers
from xlfad.hosts.installation import SIGNATURE, Diagnosis, check_python, is_signed, read, remove, write_own

SETTINGS_FILE = "xlfad.conf"
WINDOWS = sys.platform == "win32"
_ANSI = "mbcs" if WINDOWS else "utf-8"  # xlwings' DLL starts Python with a command in the system's code page
_GET_X64 = 'Install the Python that python.org calls "64-bit", also on an ARM computer and for a 32-bit Excel.'


@dataclass(frozen=True)
class Places:
    """Where the two files are: in one folder, or where Excel and the add-in look for them."""

    addin: Path
    settings: Path

    @classmethod
    def of(cls, folder: Path | None) -> "Places":
        if folder is not None:
            return cls(folder / wrappers.ADDIN_FILE, folder / SETTINGS_FILE)
        if not WINDOWS:
            raise FileProblem(
                "The Excel add-in works on Windows only. For LibreOffice, add --libreoffice. "
                "To keep the add-in's files in a folder, add --to DIR."
            )
        return cls(
            Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", wrappers.ADDIN_FILE),
            Path(os.environ["USERPROFILE"], ".xlfad", SETTINGS_FILE),
        )


def install(folder: Path | None = None, *, force: bool = False) -> list[Path]:
    """Write the add-in, and the settings that point it at this interpreter. Returns the files written."""
    places = Places.of(folder)
    if folder is None and (fault := _fault_in_platform()):
        raise FileProblem(f"{fault}. {_GET_X64}")
    interpreter = store_python.real_place(Path(sys.executable))
    if (windowless := interpreter.with_name("pythonw.exe")).is_file():
        interpreter = windowless
    if fault := _fault_in_path(str(interpreter)):
        raise FileProblem(f"{fault}. Install xlfad in another folder, such as C:\\xlfad.")
    text = f"; {SIGNATURE}.\r\n[xlfad]\r\ninterpreter={interpreter}\r\ndll_folder={_dll_folder()}\r\n"
    # Windows reads such a file in the system's code page, unless it is UTF-16.
    settings = text.encode() if text.isascii() else codecs.BOM_UTF16_LE + text.encode("utf-16-le")
    written = write_own({places.addin: project.addin(), places.settings: settings}, _is_ours, force=force)
    for path in written:
        store_python.bring_out(path)
    return written


def uninstall(folder: Path | None = None) -> list[Path]:
    """Remove what `install` wrote, and nothing else. Returns the files removed."""
    places = Places.of(folder)
    ours = [path for path in (places.addin, places.settings) if _is_ours(path)]
    for path in ours:
        remove(path)
    return ours


def checks(folder: Path | None = None) -> Iterator[Diagnosis]:
    """Each link from Excel to Python. Those that exist only on Windows are checked only there."""
    places = Places.of(folder)
    command = "xlfad install" + (f' --to "{folder}"' if folder else "")
    again = f"Close Excel and run `{command}`."
    try:
        yield _check_addin(places.addin, again)
    except FileProblem as problem:
        yield Diagnosis("Add-in", str(problem), "Close Excel, and run `xlfad doctor` again.")
    try:
        interpreter, dll_folder = _read_settings(places.settings)
    except FileProblem as problem:
        yield Diagnosis("Settings", str(problem), again)
        return
    if partial := [path for path in (interpreter, dll_folder) if not _is_full(path)]:
        yield Diagnosis(
            "Settings", f"{partial[0]} is not a full path with backslashes, so the add-in refuses it", again
        )
        return
    if fault := _fault_in_path(interpreter):
        yield Diagnosis("Settings", fault, f"Install xlfad in another folder, such as C:\\xlfad. {again}")
    else:
        yield Diagnosis("Settings", str(places.settings))
    yield check_python(Path(interpreter), command)
    if WINDOWS:
        if fault := _fault_in_platform():
            yield Diagnosis("Platform", fault, _GET_X64)
        yield (dlls := _check_dlls(Path(dll_folder), again))
        if not dlls.remedy:
            yield probe.check(Path(interpreter), _dll(Path(dll_folder), 64))
        yield from registry.checks()
        yield from defender.checks(Path(interpreter), places.addin)


def is_full_path(path: str) -> bool:
    """The VBA's own test, IsFullPath."""
    return path[1:3] == ":\\" or path.startswith("\\\\")


def _is_full(path: str) -> bool:
    """Files can be written with --to on another system, and then hold its paths."""
    return is_full_path(path) or (os.name != "nt" and path.startswith("/"))


def _fault_in_platform() -> str | None:
    platform = sysconfig.get_platform()
    if platform.startswith("win") and platform != "win-amd64":
        return f"This Python is built for {platform}, and only x64 Python can run the add-in"
    return None


def _is_ours(path: Path) -> bool:
    return is_signed(path) if path.name == SETTINGS_FILE else "XlfadPython" in project.read_modules(path)


def _fault_in_path(interpreter: str) -> str | None:
    if not _is_full(interpreter):
        return f"Python's path, {interpreter}, is not a full path"
    if re.search(r"\$\(|%[^%\\]+%", interpreter):
        return f"Excel cannot start {interpreter}, because a % or $( in that path would be read as a variable"
    if interpreter.encode(_ANSI, "replace").decode(_ANSI) != interpreter:
        return f"Excel cannot start {interpreter}, because the language set in Windows lacks some letters of that path"
    return None


def _dll_folder() -> Path:
    dlls = [file for file in metadata.files("xlwings") or () if file.match("xlwings64-*.dll")]
    folder = Path(os.path.normpath(str(dlls[0].locate()))).parent if dlls else Path(sys.prefix)
    return store_python.real_place(folder)


def _read_settings(path: Path) -> tuple[str, str]:
    """The two paths as the VBA reads them. A Path would mend their slashes."""
    data = read(path)
    parser = configparser.ConfigParser(interpolation=None)
    try:
        parser.read_string(data.decode("utf-16" if data.startswith(codecs.BOM_UTF16_LE) else _ANSI))
        interpreter, folder = (parser["xlfad"][key].strip('"') for key in ("interpreter", "dll_folder"))
    except (configparser.Error, KeyError, UnicodeError):
        raise FileProblem(f"{path} is damaged: it needs the lines interpreter and dll_folder under [xlfad]") from None
    return _expanded(interpreter), _expanded(folder)


def _expanded(text: str) -> str:
    return re.sub(r"%([^%]+)%", lambda variable: os.environ.get(variable[1], variable[0]), text)


def _check_addin(path: Path, again: str) -> Diagnosis:
    if store_python.real_place(path) != path:
        return Diagnosis("Add-in", f"only Microsoft Store Python can see {path}, and Excel cannot", again)
    found = project.read_modules(path)
    built_for = re.search(r'xlwings64-(.+?)\.dll"', found.get("XlfadWindows", ""))
    if built_for is None:
        return Diagnosis("Add-in", f"{path} is {'not the add-in of xlfad' if path.exists() else 'missing'}", again)
    if built_for[1] != (installed := wrappers.xlwings_version()):
        return Diagnosis("Add-in", f"{path} was built for xlwings {built_for[1]}, but {installed} is installed", again)
    if any(source.strip() not in found.get(name, "") for name, source in wrappers.modules(addin=True).items()):
        return Diagnosis("Add-in", f"{path} was built by another release of xlfad, or has been edited", again)
    return Diagnosis("Add-in", f"{path}, for xlwings {installed}")


def _dll(folder: Path, bits: int) -> Path:
    return folder / f"xlwings{bits}-{wrappers.xlwings_version()}.dll"


def _check_dlls(folder: Path, again: str) -> Diagnosis:
    version = wrappers.xlwings_version()
    for bits in (32, 64):
        if not (dll := _dll(folder, bits)).is_file():
            remedy = f"Run `pip install --force-reinstall --no-deps xlwings=={version}`. {again}"
            return Diagnosis("xlwings' DLL", f"{dll} is missing", remedy)
    return Diagnosis("xlwings' DLL", str(folder))
