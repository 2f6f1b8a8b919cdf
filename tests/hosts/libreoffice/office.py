"""Running the real LibreOffice on a profile of its own."""

import io
import os
import signal
import subprocess

import openpyxl
import pytest


def without_results(data):
    """A workbook with no stored results, which LibreOffice would otherwise show without calculating."""
    stripped = io.BytesIO()
    openpyxl.load_workbook(io.BytesIO(data)).save(stripped)
    return stripped.getvalue()


def run(soffice, profile, folder, *arguments, timeout=300):
    """Start LibreOffice with no window, and wait until it ends."""
    command = [soffice, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore", *arguments]
    # With a virtual environment on the PATH, calls would go through the relay, and no test's macro would run.
    environment = {**os.environ, "PATH": os.defpath}
    with subprocess.Popen(command, cwd=folder, env=environment, start_new_session=True) as process:
        try:
            process.wait(timeout=timeout)
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


def recalculated(soffice, profile, folder, *workbooks):
    """Each workbook as LibreOffice saves it after opening it, all in one start."""
    names = [f"book{number}.xlsx" for number in range(len(workbooks))]
    for name, data in zip(names, workbooks, strict=True):
        (folder / name).write_bytes(data)
    run(soffice, profile, folder, "--convert-to", "xlsx", "--outdir", "saved", *names)
    return [(folder / "saved" / name).read_bytes() for name in names]


def workbook_of(formulas, **cells):
    """A workbook with these formulas down column A, and other cells by address."""
    book, data = openpyxl.Workbook(), io.BytesIO()
    for formula in formulas:
        book.active.append([formula])
    for address, value in cells.items():
        book.active[address] = value
    book.save(data)
    return data.getvalue()


def column_a(data):
    """The stored results down column A. An error is its code."""
    return [cell.value for cell in openpyxl.load_workbook(io.BytesIO(data), data_only=True).active["A"]]


def same(found, expected):
    if isinstance(expected, bool | int | float) and isinstance(found, bool | int | float):
        # LibreOffice keeps TRUE as 1, saves 15 digits, and rounds a difference of nearly equal numbers to 0.
        return float(found) == pytest.approx(float(expected), rel=1e-9, abs=1e-14)
    return (
        (found or "") == (expected or "")
        if None in (found, expected) and 0 not in (found, expected)
        else found == expected
    )


def cells_of(data, *, formulas=False):
    """The stored values, or else just the formulas, by sheet and address."""
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=not formulas)
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None and (cell.data_type == "f" or not formulas)
    }
