"""The same calls in real LibreOffice and in the headless engine. tests/windows makes them through Excel's path."""

import io
import os

import xlsxwriter
from xlsxwriter.utility import xl_range

from tests.hosts.conformance import CALLS, NA, SKIPPED, Cells, Doubled, disagreements, expected_values, rows_of
from tests.hosts.libreoffice import office
from xlfad.cells import CellError, call
from xlfad.hosts.headless import recalculate
from xlfad.hosts.libreoffice import setup
from xlfad.hosts.xlsx import Workbook


def _constant(value):
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(_constant, row)) for row in value) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return "" if value is SKIPPED else str(value).upper()


def _workbook():
    """Every call in one workbook with no stored results, and the cells of each call."""
    expected = expected_values()
    data, places, data_row, row = io.BytesIO(), {}, 0, 0
    with xlsxwriter.Workbook(data, {"strings_to_formulas": False}) as book:
        sheet = book.add_worksheet("Calls")
        for label, formula in CALLS.items():
            texts = []
            for argument in formula.arguments:
                if not isinstance(argument, Cells):
                    texts.append(_constant(argument))
                    continue
                for i, cells in enumerate(argument.rows, data_row):
                    for j, cell in enumerate(cells, 100):
                        if isinstance(cell, CellError):
                            sheet.write_formula(i, j, "=NA()" if cell == NA else "=1/0")
                        else:
                            sheet.write(i, j, cell)
                texts.append(xl_range(data_row, 100, i, j) + ("*2" if isinstance(argument, Doubled) else ""))
                data_row = i + 1
            text = "=" + formula.inside.format(f"{formula.name}({','.join(texts)})")
            rows = rows_of(expected[label])
            corners = (row, 0, row + len(rows) - 1, len(rows[0]) - 1)
            if isinstance(expected[label], list):
                sheet.write_array_formula(*corners, f"{{{text}}}", None, "")
            else:
                sheet.write_formula(row, 0, text)
            places[label], row = f"Calls!{xl_range(*corners)}", row + len(rows)
    return office.without_results(data.getvalue()), places


def _read(data, places):
    book = Workbook(data)
    return {label: book.values(place) for label, place in places.items()}


def test_every_call_gives_the_same_in_the_headless_engine():
    data, places = _workbook()
    assert not disagreements(_read(recalculate(data).data, places))


def test_every_call_gives_the_same_in_libreoffice(program, tmp_path):
    soffice, (data, places) = program("soffice"), _workbook()
    setup.install(profile := tmp_path / ('Jürgen\'s "own" profile' if os.name != "nt" else "Jürgen's own profile"))
    assert not disagreements(_read(office.recalculated(soffice, profile, tmp_path, data)[0], places))


def test_the_situations_are_what_they_say():
    """Agreement on a call that is refused by mistake would prove nothing."""
    values = {label: expected_values()[label] for label, formula in CALLS.items() if formula.gives is None}
    assert not [label for label, value in values.items() if isinstance(value, CellError)]
    assert [isinstance(row[0], CellError) for row in values["table with errors"]] == [False, True, False]
    assert 'β "√" °C, 断裂; 𝛿' in values["text both ways"]
    assert values["boolean given"] != call("FAD_FAL", [0.9, 355, 510]).value
    assert values["boolean in a case"] != values["false in a case"]
    assert not call("FAD_MOTE", [[[90], [None], [100], [110]]]).reason
