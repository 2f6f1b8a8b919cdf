"""Installing into a LibreOffice profile, removing from it, and checking it."""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import resources
from pathlib import Path

from lxml import etree

from xlfad.base.errors import FileProblem
from xlfad.cells.topics.about import WORKING
from xlfad.hosts.installation import (
    ISOLATION,
    SIGNATURE,
    WORKER,
    Diagnosis,
    check_python,
    is_signed,
    read,
    remove,
    write_own,
)
from xlfad.hosts.libreoffice import basic, trial
from xlfad.hosts.libreoffice.profile import Profile, find_program

TIMEOUT = 120  # seconds for one call
_SCRIPT = "http://openoffice.org/2000/script"


def install(folder: Path | None = None, *, force: bool = False) -> list[Path]:
    """Give a profile the cell functions, calculated by this interpreter. Returns the files written."""
    profile = Profile(folder)
    if folder is None and not profile.user.is_dir() and find_program() is None:
        raise FileProblem(f"LibreOffice has no profile at {profile.user}; start it once, or give --profile DIR.")
    profile.modules()  # a damaged list stops the installation before anything is written
    timeout = TIMEOUT
    with suppress(FileProblem):
        timeout = _read_settings(profile)[1]
    settings = {
        "note": SIGNATURE,
        "interpreter": sys.executable,
        "arguments": [*ISOLATION, "-m", WORKER],
        "timeout_seconds": timeout,
    }
    files = {_module(profile): _module_xml(), **_scripts(profile)}
    files[_settings(profile)] = json.dumps(settings, indent=2, ensure_ascii=False).encode()
    written = write_own(files, is_signed, force=force)
    profile.prepare()
    profile.list_module(basic.MODULE, listed=True)
    return written


def uninstall(folder: Path | None = None) -> list[Path]:
    """Remove what `install` wrote, and nothing else. Returns the files removed."""
    profile = Profile(folder)
    module = _module(profile)
    if is_signed(module) or not module.exists():
        profile.list_module(basic.MODULE, listed=False)
    ours = [path for path in (module, *_scripts(profile), _settings(profile)) if is_signed(path)]
    for cache in _settings(profile).parent.glob("pythonpath/__pycache__/xlfad_*.pyc"):
        remove(cache)
    for path in ours:
        remove(path)
    return ours


def checks(folder: Path | None = None) -> Iterator[Diagnosis]:
    """Each link from LibreOffice to Python and, if all are sound, a real call through them."""
    profile = Profile(folder)
    is_sound = True
    for check in _links(profile, "xlfad install --libreoffice" + (f' --profile "{folder}"' if folder else "")):
        is_sound = is_sound and not check.remedy
        yield check
    if is_sound and (program := find_program()):
        yield _check_call(program, profile)


def _links(profile: Profile, command: str) -> Iterator[Diagnosis]:
    again = f"Close LibreOffice and run `{command}`."
    yield from _check_program()
    try:
        yield _check_module(profile, again)
    except FileProblem as problem:
        yield Diagnosis("Basic module", str(problem), f"Mend or restore that file. {again}")
    stale = [path for path, data in _scripts(profile).items() if not path.is_file() or read(path) != data]
    if stale:
        yield Diagnosis("Bridge", f"{stale[0]} is missing, or from another release", again)
    else:
        yield Diagnosis("Bridge", str(_settings(profile).parent))
    try:
        yield check_python(_read_settings(profile)[0], command)
    except FileProblem as problem:
        yield Diagnosis("Python", str(problem), again)


def _check_call(program: Path, profile: Profile) -> Diagnosis:
    try:
        shown = trial.calculate(program, profile, "=FAD_STATUS()")
    except FileProblem as problem:
        return Diagnosis("A real call", str(problem), "Start LibreOffice Calc yourself, and see what stops it.")
    if shown == WORKING:
        return Diagnosis("A real call", "LibreOffice, started from this terminal, gets an answer from Python")
    remedy = (
        "Start LibreOffice from the menu, or from a terminal with no virtual environment, pyenv or conda. "
        "If that does not help, see that macros are not disabled, under Tools > Options > Security."
    )
    return Diagnosis(
        "A real call", f"started from this terminal, LibreOffice shows this for =FAD_STATUS(): {shown}", remedy
    )


def _check_program() -> Iterator[Diagnosis]:
    program = find_program()
    if program is None:
        yield Diagnosis("LibreOffice", "soffice was not found", "Install LibreOffice Calc, or put soffice on the PATH.")
        return
    yield Diagnosis("LibreOffice", str(program))
    if any(program.parent.parent.glob("*/pythonscript.py")):
        yield Diagnosis("Python scripting", "it is installed")
    else:
        remedy = "Install it: on Debian and Ubuntu it is the package libreoffice-script-provider-python."
        yield Diagnosis("Python scripting", "LibreOffice's Python scripting is missing", remedy)


def _check_module(profile: Profile, again: str) -> Diagnosis:
    path = _module(profile)
    if not path.is_file() or basic.MODULE not in profile.modules():
        return Diagnosis("Basic module", f"xlfad's functions are not installed in {profile.standard}", again)
    with suppress(etree.XMLSyntaxError):  # LibreOffice may have saved the same text in its own way
        text = etree.fromstring(read(path), etree.XMLParser(resolve_entities=False)).text or ""
        if text.split() == basic.source().split():
            return Diagnosis("Basic module", str(path))
    return Diagnosis("Basic module", f"{path} does not have this release's functions", again)


def _module(profile: Profile) -> Path:
    return profile.standard / f"{basic.MODULE}.xba"


def _module_xml() -> bytes:
    attributes = {f"{{{_SCRIPT}}}name": basic.MODULE, f"{{{_SCRIPT}}}language": "StarBasic"}
    module = etree.Element(f"{{{_SCRIPT}}}module", attributes, nsmap={"script": _SCRIPT})
    module.text = basic.source()
    return etree.tostring(module, xml_declaration=True, encoding="UTF-8")


def _settings(profile: Profile) -> Path:
    return profile.user / "Scripts" / "python" / "xlfad" / "settings.json"


def _read_settings(profile: Profile) -> tuple[Path, int]:
    try:
        settings = json.loads(read(_settings(profile)))
        return Path(settings["interpreter"]), int(settings["timeout_seconds"])
    except (ValueError, LookupError, TypeError):
        raise FileProblem(f"{_settings(profile)} is damaged") from None


def _scripts(profile: Profile) -> dict[Path, bytes]:
    folder = _settings(profile).parent
    sources = {folder / name: name for name in ("bridge.py", "relay.py")}
    sources[folder / "pythonpath" / "xlfad_skipped.py"] = "skipped.py"
    package = resources.files(__package__)
    return {path: f"# {SIGNATURE}.\n".encode() + (package / name).read_bytes() for path, name in sources.items()}
