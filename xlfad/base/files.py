"""Writing files so that nothing is lost, and saying why a file cannot be read or written."""

import os
import re
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from xlfad.base.errors import FileProblem

DEVICES = re.compile(r"con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]", re.IGNORECASE)  # on Windows, with any suffix
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*\x00-\x1f]')  # a colon would hide the data in a stream of another file


def unreadable(path: Path, error: OSError) -> FileProblem:
    """What to tell the user of a file that could not be read."""
    if isinstance(error, FileNotFoundError):
        return FileProblem(f"{path} does not exist. Check its name and its folder.")
    if path.is_dir():
        return FileProblem(f"{path} is a folder; give the name of a file.")
    if isinstance(error, PermissionError):
        return FileProblem(
            f"Cannot read {path}: it is open in another program, or you may not read it. Close it, and try again."
        )
    return FileProblem(f"Cannot read {path}: {(error.strerror or str(error)).lower()}.")


def fault_on_windows(name: str) -> str | None:
    """Why Windows allows no file of this name.

    >>> fault_on_windows("NUL.xlsx"), fault_on_windows("flaw [A].xlsx")
    ('Windows keeps the name NUL for a device', None)
    """
    if DEVICES.fullmatch(stem := name.partition(".")[0].rstrip()):
        return f"Windows keeps the name {stem} for a device"
    if sign := _NOT_ON_WINDOWS.search(name):
        return f"Windows does not allow {sign[0]!r} in the name of a file"
    return None


def require_free(path: Path, *, overwrite: bool) -> None:
    """Refuse an output path that is taken. Call it before long work, so that the user hears at once."""
    if os.name == "nt" and (fault := fault_on_windows(path.name)):
        raise FileProblem(f"Cannot write {path}: {fault}. Choose another name.")
    if path.is_dir():
        raise FileProblem(f"{path} is a folder; give the name of a file.")
    if path.exists() and not overwrite:
        raise FileProblem(f"{path} already exists; choose another name, or add --force to replace it.")
    # Only Windows refuses these two by itself.
    if path.is_file() and not path.stat().st_mode & stat.S_IWUSR:
        raise FileProblem(f"Cannot write {path}: it is read-only. Choose another name.")
    for lock in (f"~${path.name}", f".~lock.{path.name}#") if path.is_file() else ():
        if os.path.lexists(path.with_name(lock)):
            raise FileProblem(f"Cannot write {path}: it is open in another program. Close it, or delete {lock}.")


@contextmanager
def replacing(path: Path, *, overwrite: bool = False) -> Iterator[Path]:
    """Yield a scratch path beside `path`, which takes its place only if the block ends well."""
    require_free(path, overwrite=overwrite)
    target = path.resolve()  # through a symbolic link, so that the link survives
    if target.exists() and not target.is_file():
        raise FileProblem(f"{path} is not an ordinary file.")
    scratch = target.with_name(f".xlfad-{secrets.token_hex(6)}.tmp")
    try:
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        require_free(path, overwrite=overwrite)
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except PermissionError:
        raise FileProblem(
            f"Cannot write {path}: it is open in another program, or read-only. Close it, or choose another name."
        ) from None
    except FileNotFoundError:
        raise FileProblem(f"Cannot write {path}: its folder does not exist.") from None
    except OSError as error:
        raise FileProblem(f"Cannot write {path}: {(error.strerror or str(error)).lower()}.") from None
    finally:
        with suppress(OSError):
            scratch.unlink(missing_ok=True)


def write_atomically(path: Path, data: bytes, *, overwrite: bool = False) -> None:
    """Write the whole file or nothing."""
    with replacing(path, overwrite=overwrite) as scratch:
        scratch.write_bytes(data)
