"""Keeping each layout once it is built, as Python keeps compiled modules: building takes longer than filling."""

import hashlib
import io
import os
import zipfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

from xlfad.base.errors import FileProblem
from xlfad.base.files import write_atomically

PACKAGE = Path(__file__).parent.parent
FOLDER = Path(__file__).with_name("__pycache__")


def kept(name: str, build: Callable[[], bytes]) -> bytes:
    """What `build` gives, from an earlier run if no file of xlfad has changed since. A read-only folder keeps none."""
    path = FOLDER / f"{name}.{_fingerprint()}.xlsx"
    with suppress(OSError):
        if zipfile.is_zipfile(io.BytesIO(data := path.read_bytes())):
            return data
    data = build()
    with suppress(OSError, FileProblem):
        FOLDER.mkdir(exist_ok=True)
        for outdated in FOLDER.glob(f"{name}.*.xlsx"):
            outdated.unlink()
        write_atomically(path, data, overwrite=True)
    return data


@cache
def _fingerprint() -> str:
    digest = hashlib.sha256()
    for folder, folders, files in os.walk(PACKAGE):
        folders[:] = sorted(name for name in folders if name != FOLDER.name)
        for name in sorted(files):
            digest.update(name.encode() + Path(folder, name).read_bytes())
    return digest.hexdigest()[:16]
