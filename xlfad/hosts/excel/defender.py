"""Microsoft Defender's attack surface reduction rules that stop the add-in, and the exclusion that each needs."""

import json
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath

from xlfad.hosts.excel import registry
from xlfad.hosts.installation import PATIENCE, Diagnosis, system_program

CHILD_PROCESSES = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
WIN32_CALLS = "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
_NAMES = {
    CHILD_PROCESSES: "Block all Office applications from creating child processes",
    WIN32_CALLS: "Block Win32 API calls from Office macros",
}
_STOPPING = ("1", "6")  # block, and warn; 0 is off and 2 only audits
_POLICY = r"Software\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_FIELDS = ("AttackSurfaceReductionRules_Ids", "AttackSurfaceReductionRules_Actions")
_EXCLUSIONS = "AttackSurfaceReductionOnlyExclusions"


def checks(interpreter: Path, addin: Path) -> Iterator[Diagnosis]:
    """Each rule that is on, or that none is. `doctor` is no child of Excel's, so its own trial cannot show them."""
    preferences = _preferences()
    rules, actions, exclusions = (_listed((preferences or {}).get(field)) for field in (*_FIELDS, _EXCLUSIONS))
    in_force = dict(zip(map(str.lower, rules), actions, strict=False))
    needs = {CHILD_PROCESSES: interpreter, WIN32_CALLS: addin}
    on = [rule for rule in needs if in_force.get(rule, str(registry.value(_POLICY, rule))) in _STOPPING]
    for rule in on:
        finding, path = f'the rule "{_NAMES[rule]}" is on', needs[rule]
        if any(PureWindowsPath(path).is_relative_to(os.path.expandvars(excluded)) for excluded in exclusions):
            yield Diagnosis("Defender", f"{finding}, and {path} is excluded from it")
            continue
        quoted = str(path).replace("'", "''")
        remedy = (
            f"Ask your IT department to exclude {path} from rule {rule}. One way is the command "
            f"Add-MpPreference -{_EXCLUSIONS} '{quoted}'. Windows can hide an exclusion from this check, so if "
            "=FAD_STATUS() says OK in Excel, nothing more is needed. Meanwhile, `xlfad fill` and `xlfad calc` "
            "calculate workbooks without Excel."
        )
        yield Diagnosis("Defender", finding, remedy)
    if not on:
        unread = ", though its own settings could not be read" if preferences is None else ""
        yield Diagnosis("Defender", f"no rule that stops the add-in was found{unread}")


def _preferences() -> dict[str, object] | None:
    """The settings in force, whether they come from Intune, a group policy or this computer."""
    script = f"Get-MpPreference | Select-Object {','.join([*_FIELDS, _EXCLUSIONS])} | ConvertTo-Json"
    shell = system_program("WindowsPowerShell", "v1.0", "powershell.exe")
    command = [shell, "-NoProfile", "-NonInteractive", "-Command", script]
    try:
        found = json.loads(subprocess.run(command, capture_output=True, errors="replace", timeout=PATIENCE).stdout)
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return None
    return found if isinstance(found, dict) else None


def _listed(field: object) -> list[str]:
    """PowerShell gives nothing, one value or a list."""
    return [str(item) for item in (field if isinstance(field, list) else [field]) if item not in (None, "")]
