"""The sheet of a results workbook that shows all flaws on one diagram, with the counts and how the file was read."""

import textwrap
from itertools import zip_longest
from typing import Any

import numpy as np
from xlsxwriter.utility import quote_sheetname, xl_range_abs

from xlfad.assessment.judgement import ACCEPTABLE, NOT_ACCEPTABLE, UNDECIDED
from xlfad.assessment.keys import KEYS
from xlfad.base.errors import collect_warnings
from xlfad.base.version import __version__
from xlfad.cells.topics.charts import FAD_LINE
from xlfad.register.report import assumed, merged_flaws, open_questions
from xlfad.register.results import Results
from xlfad.register.table import text_of
from xlfad.register.values_sheet import Looks, ValuesSheet
from xlfad.sheets.kit import Scatter, styles

VERDICT_STYLES = {ACCEPTABLE: styles.GOOD, NOT_ACCEPTABLE: styles.BAD, UNDECIDED: styles.CAUTION, "": styles.CAUTION}
_LINE_KEYS = (
    "line",
    "ro_n",
    "sy",
    "su",
    "E",
    "plateau",
    "luders_strain",
    "sy_weld",
    "su_weld",
    "crack_in",
    "safety_factor",
)
_LINES = ((styles.NAVY, "solid"), (styles.BLUE, "dash"), (styles.GREY, "dash_dot"), (styles.AMBER, "round_dot"))
_WIDTH = 680  # pixels
_CHART_ROWS = 25


def write_summary(book: Any, sheet: ValuesSheet, data: ValuesSheet, looks: Looks, results: Results) -> None:
    """Fill the sheet of the diagram, and that of its data. The data are apart, so that the flaws can be sorted."""
    register, row = results.register, 0
    sheet.set_column_pixels(0, 0, _WIDTH)
    sheet.set_up_page(landscape=False)

    def write(text: str, style: styles.Style = styles.TEXT, height: int = 0) -> None:
        nonlocal row
        sheet.set_row_pixels(row, height or min(400, 4 + 15 * max(1, len(textwrap.wrap(text, 105)))))
        sheet.put(row, 0, text, looks(style))
        row += 1

    write("Register of flaws", styles.TITLE, 32)
    write(f"{register.name}, assessed by xlfad {__version__} to {results.method()}", styles.SUBTITLE, 22)
    for text in register.title:
        write(text)
    banner = styles.BANNER.but(**dict(VERDICT_STYLES[results.verdict].properties))
    write(results.verdict or "NO VERDICT", banner.but(font_size=18), 36)
    write(results.tally(), banner.but(font_size=11, bold=False), 24)
    for text in assumed(results):
        write(text, styles.NOTE)
    if not results.refused.all():
        chart, materials = _diagram(book, data, looks, results)
        options = {"y_offset": 6, "description": chart.description}
        sheet.insert_chart(row, 0, chart.finish(_WIDTH - 4, 20 * _CHART_ROWS - 10), options)
        row += _CHART_ROWS
        if materials > 1:
            which = f" The lines of the {len(_LINES)} with the worst flaws are drawn." * (materials > len(_LINES))
            write(f"There are {materials} materials, and each flaw is judged against its own line.{which}", styles.NOTE)
    for title, texts in (("Open questions", open_questions(results)), ("Flaws that interact", merged_flaws(results))):
        for index, text in enumerate(texts):
            if not index:
                write(title, styles.HEADING, 30)
            write(text)
    if results.inputs.common:
        write("Common inputs", styles.HEADING, 30)
    for name, value in results.inputs.common.items():
        write(f"{KEYS[name].description}: {name} = {text_of(value)} {KEYS[name].unit}".rstrip())
    write("How the register was read", styles.HEADING, 30)
    for text in register.account():
        write(text)
    sheet.print_area(0, 0, row - 1, 0)


def _diagram(book: Any, data: ValuesSheet, looks: Looks, results: Results) -> tuple[Scatter, int]:
    order = results.worst_first()
    order = order[~results.refused[order]]
    arrays = [results.inputs.arrays[name][order] for name in _LINE_KEYS if name in results.inputs.arrays]
    firsts = np.sort(np.unique(np.nan_to_num(np.transpose(arrays), nan=-1), axis=0, return_index=True)[1])
    chart = Scatter(book, "Load ratio Lr", "Fracture ratio Kr", "Failure assessment diagram")
    chart.x_axis["min"] = chart.y_axis["min"] = 0
    columns: list[list[object]] = []

    def ranges(name: str, Lr: Any, Kr: Any) -> tuple[str, str, str]:
        columns.extend([[f"{name}: Lr", *Lr.tolist()], [f"{name}: Kr", *Kr.tolist()]])
        x, y = (xl_range_abs(1, column, len(Lr), column) for column in (len(columns) - 2, len(columns) - 1))
        return name, f"{quote_sheetname(data.name)}!{x}", f"{quote_sheetname(data.name)}!{y}"

    for row, (colour, dash) in zip(order[firsts].tolist(), _LINES, strict=False):
        case = results.case(row)
        with collect_warnings():
            Lr, Kr = (FAD_LINE(list(map(list, case.items())), np.linspace(0, 1, 41), axis) for axis in ("Lr", "Kr"))
        said = [
            name if case[name] is True else f"{name} {text_of(case[name])}" for name in _LINE_KEYS if case.get(name)
        ]
        chart.line(*ranges(f"Line: {', '.join(said)}", Lr, Kr), colour=colour, dash=dash)
    size = 7 if len(order) < 200 else 5 if len(order) < 2000 else 3
    for verdict, colour, marker in (
        (ACCEPTABLE, styles.GREEN, "circle"),
        (UNDECIDED, styles.AMBER, "square"),
        (NOT_ACCEPTABLE, styles.RED, "diamond"),
    ):
        rows = order[results.verdicts[order] == verdict]
        if len(rows):
            Lr, Kr = results.values["Lr"][rows], results.values["Kr"][rows]
            larger = verdict == NOT_ACCEPTABLE
            chart.points(*ranges(verdict.capitalize(), Lr, Kr), colour=colour, marker=marker, size=size + larger)
    _write_columns(data, looks, columns, chart)
    return chart, len(firsts)


def _write_columns(data: ValuesSheet, looks: Looks, columns: list[list[object]], chart: Scatter) -> None:
    """Write the chart's data, and store them in the chart too, for a previewer that does not look at cells."""
    header, number = looks(styles.HEADER), looks(styles.NUMBER.but(num_format="0.000"))
    data.set_column(0, len(columns), 14)
    data.set_row(0, 40)
    for row, values in enumerate(zip_longest(*columns)):
        for column, value in enumerate(values):
            if value is not None:
                data.put(row, column, value, number if row else header)
    for series, Lr, Kr in zip(chart.chart.series, columns[::2], columns[1::2], strict=True):
        chart.chart.formula_data[series["cat_data_id"]] = Lr[1:]
        chart.chart.formula_data[series["val_data_id"]] = Kr[1:]
