"""The copies of cell values that charts and linked text boxes keep."""

from collections.abc import Callable
from typing import TypeAlias

from xlfad.hosts.xlsx.addresses import THIS_WORKBOOK, quote_sheet
from xlfad.hosts.xlsx.package import Element, child, local_name, remove_all
from xlfad.hosts.xlsx.values import Value, display, escape, spell_number
from xlfad.hosts.xlsx.workbook import Workbook

Lookup: TypeAlias = Callable[[str], list[list[Value]] | None]  # None for data that lie in another workbook

_CACHES = {"numRef": "numCache", "strRef": "strCache", "multiLvlStrRef": "multiLvlStrCache"}


def refresh_drawings(workbook: Workbook, lookup: Lookup) -> None:
    """Bring charts and linked text boxes up to date. One that is up to date already is left as it is."""
    package = workbook.package
    homes = {sheet.part: sheet.name for sheet in workbook.sheets.values()}
    with package.reading():
        for sheet in (*homes, *package.related(package.main, "chartsheet")):
            for drawing in package.related(sheet, "drawing"):
                charts = package.related(drawing, "chart")
                for part in (
                    drawing,
                    *(part for chart in charts for part in package.related(chart, "chartUserShapes")),
                ):
                    if _refresh_text_boxes(workbook, package.xml(part), homes.get(sheet, "")):
                        package.touch(part)
                for part in charts:
                    references = package.xml(part).iter(*(f"{{*}}{tag}" for tag in _CACHES))
                    if sum(_refresh_cache(reference, lookup) for reference in list(references)):
                        package.touch(part)


def _refresh_cache(reference: Element, lookup: Lookup) -> bool:
    formula = reference.find("{*}f")
    rows = None if formula is None else lookup(formula.text or "")
    if formula is None or rows is None:
        return False
    tag = _CACHES[local_name(reference)]
    cache = reference.find(f"{{*}}{tag}")
    if cache is None:
        cache = child(reference, tag)
        formula.addnext(cache)
    if tag == "multiLvlStrCache":
        levels = [list(level) for level in (zip(*rows, strict=True) if _runs_down(cache, rows) else rows)][::-1]
    else:
        levels = [[value for row in rows for value in row]]
    points = [_points(level, numeric=tag == "numCache") for level in levels]
    count = str(len(levels[0]) if levels else 0)
    if _holds(cache, count, points):
        return False
    remove_all(cache, "ptCount", "pt", "lvl")
    extensions = cache.findall("{*}extLst")
    child(cache, "ptCount", val=count)
    for level in points:
        parent = child(cache, "lvl") if tag == "multiLvlStrCache" else cache
        for index, text in level.items():
            child(child(parent, "pt", idx=index), "v").text = text
    cache.extend(extensions)
    return True


def _runs_down(cache: Element, rows: list[list[Value]]) -> bool:
    levels = len(cache.findall("{*}lvl"))
    return bool(rows) and (levels == len(rows[0]) if levels else len(rows) >= len(rows[0]))


def _points(values: list[Value], numeric: bool) -> dict[str, str]:
    if numeric:
        return {str(index): spell_number(value) for index, value in enumerate(values) if isinstance(value, float)}
    return {str(index): escape(display(value)) for index, value in enumerate(values) if value is not None}


def _holds(cache: Element, count: str, points: list[dict[str, str]]) -> bool:
    def spelt_alike(text: str) -> str:
        try:
            return spell_number(float(text)) if local_name(cache) == "numCache" else text
        except ValueError:
            return text

    stored = [
        {point.get("idx"): spelt_alike(point.findtext("{*}v") or "") for point in level.iterfind("{*}pt")}
        for level in cache.findall("{*}lvl") or [cache]
    ]
    if local_name(cache) == "numCache":
        stored = [{index: text for index, text in level.items() if text != "#N/A"} for level in stored]
    return stored == points and [size.get("val") for size in cache.iterfind("{*}ptCount")] == [count]


def _refresh_text_boxes(workbook: Workbook, drawing: Element, home: str) -> bool:
    """A box shows a number in its cell's format, which is not known here, so it is left until the number changes."""
    changed = False
    for shape in drawing.iter("{*}sp"):
        link = shape.get("textlink", "").removeprefix("=").removeprefix(f"{THIS_WORKBOOK}!")
        area = workbook.find_area(link if "!" in link or not home else f"{quote_sheet(home)}!{link}") if link else None
        if area is None:
            continue
        value = workbook.at(area.first)
        if isinstance(value, float) and area.first not in workbook.sheets[area.sheet].changed:
            continue
        for text in shape.iterfind(".//{*}fld/{*}t"):
            if (text.text or "").strip() != escape(display(value)).strip():
                text.text, changed = escape(display(value)), True
    return changed
