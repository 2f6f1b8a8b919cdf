"""What Windows' registry says about Excel: whether it is there, and whether its settings let the add-in run."""

import importlib
from collections.abc import Iterator

from xlfad.hosts.installation import Diagnosis

_EXCEL = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
# A policy overrides the user's own choice. 16.0 is every Excel since 2016.
_OFFICE = (r"Software\Policies\Microsoft\Office\16.0", r"Software\Microsoft\Office\16.0")
_OBSTACLES = (
    ("Common", "VBAOff", "macros (VBA) are switched off"),
    (r"Excel\Security", "DisableAllAddins", "all add-ins are disabled"),
    (r"Excel\Security", "RequireAddinSig", "add-ins must be signed, and xlfad.xlam is not"),
    (r"Excel\Security\Trusted Locations", "AllLocationsDisabled", "the add-in's folder is not trusted"),
)


def checks() -> Iterator[Diagnosis]:
    """Excel itself, and its Trust Center."""
    if excel := value(_EXCEL, ""):
        yield Diagnosis("Excel", str(excel))
    else:
        yield Diagnosis(
            "Excel", "no desktop Excel was found", "Install Excel for Windows. Excel on the web will not do."
        )
    obstacles = [meaning for key, name, meaning in _OBSTACLES if _setting(key, name) == 1]
    remedy = "In Excel, change this under File > Options > Trust Center, or ask your IT department to allow the add-in."
    yield Diagnosis(
        "Trust Center",
        "; ".join(obstacles) or "no setting that blocks add-ins was found",
        remedy if obstacles else None,
    )


def _setting(key: str, name: str) -> object:
    values = (value(rf"{office}\{key}", name) for office in _OFFICE)
    return next((found for found in values if found is not None), None)


def value(key: str, name: str) -> object:
    """A value of this user's or else of the computer's, or None."""
    winreg = importlib.import_module("winreg")
    for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
        try:
            with winreg.OpenKey(hive, key) as opened:
                return winreg.QueryValueEx(opened, name)[0]
        except OSError:
            continue
    return None
