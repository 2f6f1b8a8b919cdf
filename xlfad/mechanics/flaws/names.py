"""What inspection reports and test programmes call the flaw types."""

PLATE = "plate"
# What an indication may be given as, with how the names of its flaw types start.
COMPONENTS = {PLATE: "", "axial": "axial-", "girth": "girth-"}
KINDS = ("embedded", "surface", "through")  # by the number of faces that they reach

_FILLERS = {"flaw", "flaws", "crack", "cracks", "defect", "defects", "indication"}

# A name is here only if it can mean no other type. "Internal" may be a pipe's inner face, and a "dent" is no crack.
_NAMES = {
    "surface": "surface-breaking semi-elliptical semi-elliptical-surface sct",
    "through": "through-thickness through-wall cct",
    "embedded": "buried subsurface sub-surface",
    "edge": "single-edge",
    "extended": "extended-surface long-surface esct",
    "corner": "quarter-elliptical quarter-elliptical-corner",
    "hole": "hcct",
    "tubular": "tubular-joint",
}
_DIRECTIONS = {"axial": "axial", "longitudinal": "axial", "girth": "girth", "circumferential": "girth"}
_TYPES = {name: flaw for flaw, names in _NAMES.items() for name in names.split()}


def within(component: object, flaw: object) -> str | None:
    """The flaw type that a row's own word means, where all the rows are in one component. None if it is not of it.

    >>> within("girth", "surface"), within("girth", "girth-through"), within("girth", "axial-surface")
    ('girth-surface', 'girth-through', None)
    """
    if component not in COMPONENTS:
        return None
    prefix = COMPONENTS[str(component)]
    return next((prefix + kind for kind in KINDS if flaw in (kind, prefix + kind)), None)


def flaw_named(words: str) -> str:
    """The flaw type for lower-case words joined by hyphens. Words that name none come back without "flaw" or "crack".

    >>> flaw_named("through-thickness-crack"), flaw_named("circumferential-surface-flaw")
    ('through', 'girth-surface')
    """
    first, _, rest = words.partition("-")
    if first in _DIRECTIONS:
        return f"{_DIRECTIONS[first]}-{flaw_named(rest)}".rstrip("-")
    name = "-".join(word for word in words.split("-") if word not in _FILLERS)
    return _TYPES.get(name, name)
