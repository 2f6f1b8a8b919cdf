"""Cell values, and how a file spells them."""

import math
import re
from datetime import datetime, time, timedelta
from typing import TypeAlias

from xlfad.base.cell_error import CellError
from xlfad.hosts.xlsx.package import Element, child

Value: TypeAlias = float | bool | str | CellError | None

MAX_TEXT = 32_767
STORABLE_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")

_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TO_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def display(value: Value) -> str:
    """A value as text, with a spreadsheet's 15 digits.

    >>> [display(value) for value in (0.1 + 0.2, 1e21, True, None)]
    ['0.3', '1E+21', 'TRUE', '']
    """
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value + 0.0:.15G}"
    return "" if value is None else str(value)


def spell_number(number: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(number + 0.0).removesuffix(".0")


def read_number(text: str) -> float | CellError:
    number = float(text)
    return number if math.isfinite(number) else CellError("#NUM!")


def read_date(text: str, date1904: bool) -> float:
    """The serial number of a date or time that is stored in ISO 8601."""
    epoch = datetime(1904, 1, 1) if date1904 else datetime(1899, 12, 30)
    is_time = text[2:3] == ":"
    moment = datetime.combine(epoch, time.fromisoformat(text)) if is_time else datetime.fromisoformat(text)
    return (moment.replace(tzinfo=None) - epoch) / timedelta(days=1)


def unescape(text: str) -> str:
    """Text from a file, where `_x000D_` stands for a character that XML cannot hold."""
    if "_x" not in text:
        return text
    text = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def escape(text: str) -> str:
    """The reverse of `unescape`."""
    return _TO_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def read_text(item: Element) -> str:
    """The text of a shared or inline string: its runs, without the phonetic guide."""
    runs = item.iter("{*}t") if len(item) == 1 else [*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")]
    return "".join(unescape(run.text or "") for run in runs)


def write_text(parent: Element, tag: str, text: str) -> Element:
    """Append an element that holds text, outer spaces included."""
    element = child(parent, tag)
    element.text = escape(text)
    if text != text.strip():
        element.set(_XML_SPACE, "preserve")
    return element
