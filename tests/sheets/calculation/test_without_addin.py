"""The sheets' own formulas, in the real LibreOffice with no add-in and in IronCalc, against Python.

XLFAD_SHEET_CASES=1000 runs that many random cases on each template, and every bad entry in every key.
XLFAD_SHEETS="sct tj" limits the templates.
"""

import json
import os
import shutil
from dataclasses import replace
from pathlib import Path

import ironcalc
import pytest

from tests.conftest import LONG
from tests.hosts.libreoffice import office
from tests.sheets.calculation.cases import COMPARED, ERROR, trials
from xlfad.hosts.libreoffice.profile import Profile
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.catalogue import templates
from xlfad.sheets.finishing import laid_out

LARGE_RUN = int(os.environ.get("XLFAD_SHEET_CASES", 0))
NAMES = os.environ.get("XLFAD_SHEETS", "").split() or (list(DESIGNS) if LONG or LARGE_RUN else ["edge"])
READ = [*(f"out_{name}" for name in (*COMPARED, "acceptable")), "xlfad_status", "xlfad_confirmed", "why_critical_a"]

OF_THE_SHEET_ALONE = ("this template is for a flaw at a weld", "can be checked only with the add-in")  # such questions


def differences(cases, answers):
    for trial, shown in zip(cases, answers, strict=True):
        status = shown["xlfad_status"]
        if trial.refusal:
            is_right = {shown[key] for key in READ[:7]} == {"#ERROR"} and status.startswith("Refused: ")
            is_right &= not any(words in status for words in ("a check", "the load path"))  # the reasons of last resort
        else:
            *numbers, assumed, verdict = (shown[f"out_{quantity}"] for quantity in COMPARED)
            *expected, expected_assumed, expected_verdict = trial.results.values()
            if expected_verdict == "ACCEPTABLE" and any(words in status for words in OF_THE_SHEET_ALONE):
                expected_verdict, trial = "UNDECIDED", replace(trial, warned=True)
            is_right = verdict == expected_verdict and numbers == pytest.approx(expected, rel=1e-6, abs=1e-8)
            is_right &= assumed == expected_assumed
            is_right &= status.startswith("Warning: ") if trial.warned else status == "OK" or "no effect" in status
            is_right &= shown["xlfad_confirmed"] == "not asked" and "needs the xlfad add-in" in shown["why_critical_a"]
        if not is_right:
            given = {key: value for key, value in trial.inputs.items() if value is not None}
            yield f"{given}\n    Python: {trial.refusal or trial.results}\n    sheet: {shown}"


def in_libreoffice(soffice, profile, cases):
    scripts = Profile(profile).user / "Scripts" / "python"
    scripts.mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("typing_in.py"), scripts)
    for name in cases:
        (scripts / f"{name}.xlsx").write_bytes(laid_out(templates()[name]))
    job = {"read": READ, "cases": {name: [trial.inputs for trial in cases[name]] for name in cases}}
    (scripts / "job.json").write_text(json.dumps(job, default=str))
    macro = "vnd.sun.star.script:typing_in.py$type_in?language=Python&location=user"
    office.run(soffice, profile, profile, macro, timeout=600 + 20 * LARGE_RUN)
    return json.loads((scripts / "shown.json").read_bytes())


def in_ironcalc(name, path, cases):
    path.write_bytes(data := laid_out(templates()[name]))
    model, workbook = ironcalc.load_from_xlsx(str(path), "en", "UTC"), Workbook(data)

    def place(name):
        cell = workbook.area(name).first
        return list(workbook.sheets).index(cell.sheet), cell.row, cell.column

    for trial in cases:
        for key, value in trial.inputs.items():
            at = place(f"in_{key}")
            if value is None:
                model.clear_cell_contents(*at)
            elif value == ERROR:
                model.update_cell_with_formula(*at, "=1/0")
            else:
                kind = "bool" if isinstance(value, bool) else "text" if isinstance(value, str) else "number"
                getattr(model, f"update_cell_with_{kind}")(*at, value)
        model.evaluate()
        errors = {key for key in READ if model.get_cell_type(*place(key)) == ironcalc.CellType.ErrorValue}
        yield {key: "#ERROR" if key in errors else model.get_cell_value(*place(key)) for key in READ}


def test_both_programs_give_pythons_results_and_refusals(program, tmp_path):
    cases = trials(NAMES, LARGE_RUN or 100, everything=bool(LARGE_RUN))
    answers = {
        "LibreOffice": in_libreoffice(program("soffice"), tmp_path, cases),
        "IronCalc": {name: list(in_ironcalc(name, tmp_path / "sheet.xlsx", cases[name])) for name in cases},
    }
    wrong = [
        f"{name} in {spreadsheet}: {line}"
        for spreadsheet, shown in answers.items()
        for name in cases
        for line in differences(cases[name], shown[name])
    ]
    refused = [bool(trial.refusal) for some in cases.values() for trial in some]
    print(f"{refused.count(False)} cases with results and {refused.count(True)} refused, on {len(cases)} templates")
    assert not wrong, "\n".join([f"{len(wrong)} differ", *wrong[:: len(wrong) // 12 + 1]])
