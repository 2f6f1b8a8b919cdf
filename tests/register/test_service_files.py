"""Records, spectra and growth curves, as loggers and people save them."""

import datetime as dt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.register.registers import workbook_of
from xlfad.base.errors import FileProblem
from xlfad.base.numerals import Mark
from xlfad.register.service import record
from xlfad.register.service.columns import FileChoices
from xlfad.register.service.files import read_service

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]  # as a repeating history it has one cycle each of 9, 7, 4 and 3
VALUES = [value + 10.5 for value in ASTM]
START = dt.datetime(2024, 3, 11, 20)
HOURS = [START + dt.timedelta(hours=hour) for hour in range(9)]
PER_YEAR = 4 / 8 * 24 * 365.25


@pytest.fixture
def read(tmp_path):
    def run(content, kind="record", sheet="", **reading):
        path = tmp_path / ("log.csv" if isinstance(content, str) else "log.xlsx")
        path.write_text(content, encoding="utf-8") if isinstance(content, str) else content.save(path)
        files = {"record": None, "spectrum": None, "curve": None, kind: f"{path}{sheet}"}
        service = read_service(**files, reading=FileChoices(**reading))
        service.said = " ".join(service.of_spectrum)
        return service

    return run


def log(header, line, values=VALUES, times=HOURS):
    rows = enumerate(zip(times, values, strict=True))
    return "\n".join([header, *(line.format(t=t, v=v, i=i, comma=str(v).replace(".", ",")) for i, (t, v) in rows)])


def assert_astm(service, key="dPm", size=1):
    assert service.spectrum[key] == pytest.approx([size * one for one in (9, 7, 4, 3)], 1e-6)
    assert (service.spectrum["count"].tolist(), service.peak) == ([1] * 4, pytest.approx(15.5 * size, 1e-6))


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("time,Pm", "{t},{v}"),
        ("Pm [MPa],Timestamp", "{v},{t:%Y-%m-%dT%H:%M:%S}.000Z"),
        ("when,Pm", "{t:%Y-%m-%dT%H:%M}+01:00,{v}"),
        ("Logger 7;;\nPm;gauge 3\nDatum;Uhrzeit;Pm", "{t:%d.%m.%Y};{t:%H:%M:%S};{comma}"),
        ("Date\tPm", "{t:%m/%d/%Y %I:%M %p}\t{v}"),
        ("Date,Pm", "{t:%d/%m/%y %H:%M},{v}"),
        ("Date,Pm", "{t:%d-%b-%Y %H:%M},{v}"),
        ("Clock,Pm", "{t:%H:%M:%S},{v}"),
        ("Time [h],Pm", "{i},{v}"),
        ("t,Pm\nh,MPa", "{i},{v}"),
        ('"TOA5","CR1000","4711"\n"TIMESTAMP","RECORD","Pm"\n"TS","RN","MPa"\n"","","Smp"', '"{t}",{i},{v}'),
    ],
)
def test_layouts_of_a_record(read, header, line):
    service = read(log(header, line))
    assert_astm(service)
    assert (service.cycles_per_year, "Warning" in service.said) == (pytest.approx(PER_YEAR), False)


@pytest.mark.parametrize(("header", "line"), [("Pm", "{v}"), ("Pm", "{comma}"), ("Time,Pm", "{i},{v}")])
def test_without_times_there_is_no_year(read, header, line):
    service = read(log(header, line))
    assert_astm(service)
    assert (service.cycles_per_year, "needs cycles_per_year" in service.said) == (None, True)


def test_units_and_strains_are_converted(read):
    assert_astm(read(log("Line [psig]", "{v}"), read={"Line": "pressure"}), "d_pressure", 0.006894757)
    assert_astm(read(log("SG1 (µε)", "{v}"), read={"SG1": "Pm"}, E=210_000), size=0.21)


def test_a_workbook_with_dates_an_error_and_a_chosen_sheet(read):
    rows = [[t, v] for t, v in zip(HOURS, VALUES, strict=True)]
    book = workbook_of([["About this log"]])
    sheet = book.create_sheet("Data")
    for row in [["Date", "Stress"], *rows[:4], [HOURS[3], "#DIV/0!"], *rows[4:], ["Mean", 99]]:
        sheet.append(row)
    service = read(book, sheet="#Data", read={"Stress": "Pm"})
    assert_astm(service)
    assert service.cycles_per_year == pytest.approx(PER_YEAR)
    assert '1 "#DIV/0!". The first is row 6' in service.said and "from 12 on have no time" in service.said


@given(st.lists(st.tuples(st.integers(0, 9), st.sampled_from(["", "NaN", "#N/A", "Bad", "-9999", "--"])), min_size=1))
def test_dropouts_are_reported_and_never_read_as_zero(tmp_path_factory, dropouts):
    cells = list(VALUES)
    for place, text in dropouts:
        cells.insert(place + 1, text)
    path = tmp_path_factory.mktemp("log") / "log.csv"
    path.write_text(log("row,Pm", "{i},{v}", cells, cells))
    service = read_service(str(path), None, None, FileChoices())
    assert_astm(service)
    assert f"{len(dropouts)} of {len(cells)} rows have no reading" in " ".join(service.of_spectrum)


def test_an_empty_row_in_a_lone_column_is_a_dropout(read):
    assert "1 of 4 rows have no reading, and were left out: 1 blank. The first is row 3" in read("Pm\n5\n\n9\n7").said


def test_a_gap_does_not_lower_the_cycles_in_a_year(read):
    service = read(log("time,Pm", "{t},{v}", times=[*HOURS[:5], *(t + dt.timedelta(days=30) for t in HOURS[5:])]))
    assert service.cycles_per_year == pytest.approx(PER_YEAR)
    assert "1 gap, of 30.04 days in all" in service.said and "after row 6" in service.said


def test_readings_are_counted_in_the_order_of_their_times(read):
    for order in (range(8, -1, -1), sorted(range(9), key=VALUES.__getitem__)):
        service = read(log("time,Pm", "{t},{v}", [VALUES[i] for i in order], [HOURS[i] for i in order]))
        assert_astm(service)
        assert service.cycles_per_year == pytest.approx(PER_YEAR)


def test_a_lone_zero_and_a_stuck_sensor_are_counted_and_reported(read):
    values = [50, 60] * 100 + [0] + [55] * 150
    service = read(log("Pm", "{v}", values, values))
    assert service.spectrum["dPm"][0] == 60
    assert "first in row 202" in service.said and "150 readings from row 203" in service.said


def test_a_bending_load_peaks_in_either_direction(read):
    assert read("M_global\n50\n-200\n10").peak == 200


def test_a_long_record_is_read_in_parts(read, monkeypatch):
    monkeypatch.setattr(record, "_AT_A_TIME", 4)
    service = read(log("time;Pm", "{t};{comma}"))
    assert_astm(service)
    assert service.cycles_per_year == pytest.approx(PER_YEAR)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "has no column of a load"),
        ("time,Stress\n0,1\n1,2", 'add --read "HEADING=Pm"'),
        ("Pm,Pb\n1,2\n3,4", "both loads"),
        ("Pm\n5\n5", "no cycles"),
        ("Pm\n", "no cycles"),
        ("time,Pm\n0,12,5\n1,13,5", "decimal comma"),
        ("time;Pm\n0;1,250\n1;2,500", "is ambiguous"),
        ("Pm\n10\n>100\n20", 'row 3, Pm = ">100" is not a number'),
        ("Pm [MPa]\n10\n20\nPm [ksi]\n3", "another unit"),
        ("Pm [bar]\n10\n20", "not one of its units"),
        ("pressure\n5000000\n6000000", "above the limit of 500 MPa.*row 3"),
        ("Pm (strain)\n0.001\n0", "not one of its units"),
    ],
)
def test_records_that_are_refused(read, text, words):
    with pytest.raises(FileProblem, match=words):
        read(text)


def test_a_declared_decimal_mark_settles_a_record(read):
    assert read("time;Pm\n0;1,250\n1;2,500", decimal=Mark.COMMA).peak == 2.5


def test_a_spectrum_with_units_other_names_and_a_total(read):
    text = "Histogram\nBin;Stress [ksi];dPb;Cycles per year\n1;10;;1 000\n2;2,5;;24000\nTotal;;;25000"
    service = read(text, "spectrum", read={"Stress": "Pm"})
    assert service.spectrum["dPm"] == pytest.approx([68.94757, 17.23689])
    assert (list(service.spectrum), service.cycles_per_year) == (["dPm", "count"], 25_000)
    assert "Not read from log.csv: Bin" in service.said


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("dPm,count\n60,\n30,5", "row 2, count is blank"),
        ("dPm,count\n60,1\n#REF!,5", 'row 3, dPm is "#REF!"'),
        ("dPm,count\n-60,1", "row 2, dPm = -60 MPa is below"),
        ("dPm,count\n60,0", "no cycles"),
        ("dPm,dPb\n60,1", "no column count"),
        ("Pm,count\n60,1", "no column of ranges"),
        ("dPm,dPm,count\n1,1,1", "both give dPm"),
        ("Amplitude,count\n60,1", "twice the amplitude"),
        ("dPm,Exceedances\n60,1", "cumulative"),
    ],
)
def test_spectra_that_are_refused(read, text, words):
    with pytest.raises(FileProblem, match=words):
        read(text, "spectrum", read={"Amplitude": "dPm", "Exceedances": "count"})


def test_a_growth_curve_in_other_units(read):
    curve = read("ΔK [N/mm^1.5],da/dN (m/cycle)\n316.23,1e-8\n632.46,1e-7", "curve").curve
    assert [*curve.dK, *curve.rates] == pytest.approx([10, 20, 1e-5, 1e-4], 1e-4)


@pytest.mark.parametrize(("unit", "per_year"), [("µs", PER_YEAR * 3.6e9), ("0.1 s", None), ("1/100 s", None)])
def test_a_fraction_of_a_second_is_never_read_as_a_second(read, unit, per_year):
    assert read(log(f"Time [{unit}],Pm", "{i},{v}")).cycles_per_year == (per_year and pytest.approx(per_year, rel=1e-6))


@pytest.mark.parametrize("heading", ["cycles per year [millions]", "count [x1000]", "Cycles [10^6]", "n [k]"])
def test_counts_in_thousands_are_not_read_as_cycles(read, heading):
    with pytest.raises(FileProblem, match="in full"):
        read(f"dPm,{heading}\n50,2\n20,30\n", "spectrum")
