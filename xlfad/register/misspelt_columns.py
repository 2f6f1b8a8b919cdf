"""Finding the columns that were probably meant as inputs. A misspelt Qm must not drop the residual stress."""

import re
from collections.abc import Iterable

from xlfad.assessment.keys import KEYS
from xlfad.register.headings import Heading, read_heading
from xlfad.register.units import kind_of

# Without one of these a flaw that needs it is refused. Without any other key it is assessed, with the default.
REQUIRED = frozenset({"flaw", "a", "c", "p", "B", "W", "D", "sy", "su", "Kmat", "ctod", "J"})

# The first pattern that is found in a heading's words gives its key. Heading words are in lower case.
_WORDS = {
    r"\b(case|combination|engineer|report|id|ref|date|year|class|number|no)$": None,
    r"\bscf|\bkt\b|stress conc": "scf",
    r"(resid|second|thermal|eigensp|restsp).*bend|bend.*(resid|second)": "Qb",
    r"resid|secondary|thermal|eigensp|restsp|^(q|w?rs|res|sr|σ ?r(es)?|sig(ma)? ?r(es)?|s ?res)$": "Qm",
    r"yield|proof|^(fy|re|reh|rp ?0 2|smys|ys|σ ?ys?|sig(ma)? ?ys?)$": "sy",
    r"tensile strength|ultimate|^(fu|rm|uts|smts|σ ?u|sig(ma)? ?u)$": "su",
    r"young|modulus": "E",
    r"toughness|^k ?(ic|1c|jc|c)$": "Kmat",
    r"moment|^m ?(i|o|ipb|opb|ip|op|x|y|z)$": "M_in",
    r"bend|bieg|flexion|^(σ|s|sig|sigma) ?b$": "Pb",
    r"stress|sigma|σ|membran|primary|tension|spannung|spanning|contrainte|^(sm|sig|s ?max)$": "Pm",
    r"pressure|misalign|hoop": "Pm",
    r"\b(loads?|loading|force|axial)\b": "load",
    r"safety|^(sf|fos|psf|γ.?|gamma.?.?)$": "safety_factor",
    r"attachment|\btoe\b|^mk\b|^l ?(att|w|weld)$": "L",
    r"l[uü]e?ders|plateau": "plateau",
    r"pinned|restrain": "restraint",
    r"depth|height": "a",
    r"length": "c",
    r"ligament": "p",
    r"thick|^(t|wt)$": "B",
    r"width|^2 ?w$": "W",
    r"^(type|kind)$": "flaw",
}
_ORDINARY = frozenset(
    {"km", "cm", "mm", "nm", "db", "pk", "po", "qa", "qc", "no", "nr", "road", "lead", "position", "location"}
)
_BY_UNIT = {"MPa": "Pm", "kN": "load", "kN·m": "M_in", "MPa√m": "Ksb"}
_TWO_LETTER_LOADS = ("Qm", "Qb", "Pm", "Pb")
_STARTS_AS_NUMBER = re.compile(r"\s*[~<>≈±(=']*[-+−]?\s*[.,]?\d|#[A-Z]|'?=")
_YES_OR_NO = frozenset({"yes", "no", "true", "false", "y", "n"})


def resembled_key(heading: Heading, values: Iterable[str]) -> str | None:
    """The key that a column of the user's own looks like, by its heading and by what it holds."""
    words = " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading.name).lower()))
    bracketed = read_heading(heading.unit).key if heading.unit[1:] and kind_of(heading.unit) is None else None
    name = _by_spelling(words) or (bracketed.name if bracketed else _by_meaning(words, heading.unit))
    if name is None:
        return None
    held = {value.strip().lower() for value in values} - {""}
    if any(_STARTS_AS_NUMBER.match(value.upper()) for value in held):
        return name if KEYS[name].measure or _by_spelling(words) or name == "plateau" else None
    if name in ("Qm", "Qb", "Pm", "residual") and any(re.search("as.?weld|yield|heat|pwht", value) for value in held):
        return "residual"
    if KEYS[name].choices:
        return name if not held.isdisjoint({*KEYS[name].choices, *_YES_OR_NO}) else None
    return name if (not KEYS[name].measure or "resid" in words) and not held.isdisjoint(_YES_OR_NO) else None


def _by_spelling(words: str) -> str | None:
    letters = words.replace(" ", "")
    if letters in _ORDINARY or letters == "rm":
        return None
    for name in KEYS:
        spelt = name.lower().replace("_", "")
        if len(spelt) > 2 and letters != "min" and _distance(letters, spelt) <= (1 if len(spelt) < 8 else 2):
            return name
    for name in (*_TWO_LETTER_LOADS, "sy", "su"):
        spelt = name.lower()
        if spelt in words.split() or (len(letters) > 1 and _distance(letters, spelt) <= 1 and name[0] != "s"):
            return name
        if name[0] != "s" and re.match(rf"{spelt}(\d|res|max|min|tot)|{spelt[0]}(mem|ben|res|sec)", letters):
            return name
    named = [name for name in KEYS if len(name) > 2 and KEYS[name].measure and name != "load"]
    return next((name for name in named if f" {name.lower().replace('_', ' ')} " in f" {words} "), None)


def _by_meaning(words: str, unit: str) -> str | None:
    by_unit = _BY_UNIT.get(kind_of(unit) or "")
    for pattern, name in _WORDS.items():
        if re.search(pattern, words):
            return name or by_unit
    single = re.fullmatch(r"2?([acpbwdle]) ?(\d|max|min|mean|meas\w*)", words)
    return by_unit or (next(name for name in KEYS if name.lower() == single[1]) if single else None)


def _distance(one: str, other: str) -> int:
    """The number of letters inserted, dropped, changed or swapped with a neighbour; 3 stands for any more."""
    if abs(len(one) - len(other)) > 2:
        return 3
    rows = [list(range(len(other) + 1))]
    for i, letter in enumerate(one, 1):
        row = [i]
        for j, theirs in enumerate(other, 1):
            least = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (letter != theirs))
            swapped = i > 1 and j > 1 and letter == other[j - 2] and one[i - 2] == theirs
            row.append(min(least, rows[-2][j - 2] + 1) if swapped else least)
        rows.append(row)
    return rows[-1][-1]
