"""Fracture assessment of flawed steel components. docs/python.md lists the public API."""

import importlib
from typing import TYPE_CHECKING, Any

from xlfad.base.errors import Refusal, XlfadWarning
from xlfad.base.version import __version__

if TYPE_CHECKING:
    from xlfad.assessment.critical_value import critical
    from xlfad.assessment.result import Assessment, assess, quantity, screen
    from xlfad.growth.fatigue import life
    from xlfad.growth.tearing import tearing

__all__ = [
    "Assessment",
    "Refusal",
    "XlfadWarning",
    "__version__",
    "assess",
    "critical",
    "life",
    "quantity",
    "screen",
    "tearing",
]

_MODULES = {
    "critical": "assessment.critical_value",
    **dict.fromkeys(("Assessment", "assess", "quantity", "screen"), "assessment.result"),
    "life": "growth.fatigue",
    "tearing": "growth.tearing",
}
_SUBPACKAGES = ("assessment", "growth", "mechanics", "reliability", "toughness", "validation")


def __getattr__(name: str) -> Any:
    """Load each part on first use, so that a command that needs no numpy does not wait for it."""
    if name in _SUBPACKAGES:
        return importlib.import_module(f"xlfad.{name}")
    if name not in _MODULES:
        raise AttributeError(f"module 'xlfad' has no attribute {name!r}")
    globals()[name] = member = getattr(importlib.import_module(f"xlfad.{_MODULES[name]}"), name)
    return member


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
