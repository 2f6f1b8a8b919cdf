"""TEXT. The engine gets fixed decimals and dates right, and ignores exponents, fractions and conditions."""

import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal

from xlfad.base.errors import quoted
from xlfad.hosts.headless.operands import VALUE, Failed, Operand, Uncalculable, to_number, to_text
from xlfad.hosts.xlsx import Value

_LITERAL = r'"[^"]*"|\\.|[-+() $€£°]'
_SECTION = rf"(?:{_LITERAL})*(?:[#0]+(?:,[#0]{{3}})?,*(?:\.0*#*,*)?%?(?:{_LITERAL})*)?"
_PLAIN = re.compile(rf"{_SECTION}(?:;{_SECTION}){{0,2}}")
_DATE = re.compile(rf"(?:{_LITERAL}|[dmyhs/:.,]|AM/PM)+", re.IGNORECASE)
_SCIENTIFIC = re.compile(rf"((?:{_LITERAL})*)0(?:\.(0*)(#*))?([Ee])([+-])(0+)((?:{_LITERAL})*)")


def format_value(value: Value, code: str, engine: Callable[[float, str], Operand]) -> Operand:
    """A value in a number format. A format that is not known to come out right is not calculated."""
    if isinstance(value, bool) or (isinstance(value, str) and not _is_number(value)):
        if "@" in code and code != "@":
            raise _unknown(code)
        return to_text(value)
    if code == "@":
        return to_text(value)
    number = to_number(value)
    if code.lower() == "general":
        return to_text(float(f"{number:.{9 if abs(number) < 1 else 10}g}"))
    if len(code) > 255:
        raise Failed(VALUE)
    if scientific := _SCIENTIFIC.fullmatch(code):
        return _scientific(number, *scientific.groups(""))
    if _PLAIN.fullmatch(code) or _DATE.fullmatch(code):
        return engine(number, code)
    raise _unknown(code)


def _is_number(text: str) -> bool:
    try:
        to_number(text)
    except Failed:
        return False
    return True


def _unknown(code: str) -> Uncalculable:
    return Uncalculable(f"it gives TEXT the format {quoted(code)}, which xlfad does not calculate")


def _scientific(
    number: float, before: str, zeros: str, spare: str, letter: str, sign: str, width: str, after: str
) -> str:
    """
    >>> _scientific(-0.000012345, "", "00", "", "E", "+", "00", '" mm"')
    '-1.23E-05 mm'
    """
    places = len(zeros + spare)
    rounded = Context(prec=places + 1, rounding=ROUND_HALF_UP).plus(Decimal(f"{abs(number):.14e}"))
    exponent = rounded.adjusted() if number else 0
    whole, _, decimals = f"{rounded.scaleb(-exponent):.{places}f}".partition(".")
    mantissa = f"{whole}.{decimals.rstrip('0').ljust(len(zeros), '0')}" if places else whole
    power = f"{'-' if exponent < 0 else sign.strip('-')}{abs(exponent):0{len(width)}}"
    return f"{'-' * (number < 0)}{_unquoted(before)}{mantissa}{letter}{power}{_unquoted(after)}"


def _unquoted(literal: str) -> str:
    return re.sub(r'"([^"]*)"|\\(.)', lambda match: match[1] or match[2] or "", literal)
