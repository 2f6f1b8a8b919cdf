"""One edit in a freshly opened sheet, in the real LibreOffice with no add-in. Its own full recalculation is right."""

import json
import shutil
from pathlib import Path

from tests.hosts.libreoffice import office
from xlfad.hosts.libreoffice.profile import Profile
from xlfad.sheets.fill import fill

BENT = {"load": None, "a": 15, "c": 100, "Pm": 10, "Pb": 150}  # K peaks between the two points of the front
EDITS = [("sct", "a", "16", False), ("sct", "Pm", "text", False), ("register", "sy", "300", False)]


def test_no_cell_is_stale_and_a_moved_input_takes_the_verdict_away(program, tmp_path):
    scripts = Profile(tmp_path).user / "Scripts" / "python"
    scripts.mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("first_edit.py"), scripts)
    for name, inputs in (("sct", BENT), ("register", {})):
        (scripts / name).write_bytes(fill(name, inputs).data)
    (scripts / "job.json").write_text(json.dumps([*EDITS, ("sct", "Pm", "340", True)]))
    macro = "vnd.sun.star.script:first_edit.py$edit_once?language=Python&location=user"
    office.run(program("soffice"), tmp_path, tmp_path, macro)
    answers = json.loads((scripts / "shown.json").read_bytes())
    assert [answer["stale"][:5] for answer in answers] == [[]] * 4
    assert answers[-1]["status"].startswith("Refused: the cell of Pm was moved")
