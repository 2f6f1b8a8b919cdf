"""The sources that a row of the working cites. docs/sources.md has the full references."""

NEWMAN_RAJU = "Newman and Raju 1984"
TADA = "Tada, Paris and Irwin 1973"
ANNEX_D = "BS 7910 Annex D (recalled)"
ANNEX_E = "BS 7910 Annex E (recalled)"
ANNEX_J = "BS 7910 Annex J, one source"
ANNEX_M = "BS 7910 Annex M, second-hand"
ANNEX_N = "BS 7910 Annex N, second-hand"
ANNEX_P = "BS 7910 Annex P, second-hand"
CLAUSE_7 = "BS 7910 Clause 7, second-hand"
SAFE_SIDE = "xlfad's choice, on the safe side"
WHOLE_FRONT = "The whole front"


def bs7910(where: str, edition: int = 2013) -> str:
    """A clause or equation of BS 7910, as other programs transcribe it. The 2019 edition renumbers Annex P."""
    return f"BS 7910:{edition} {where}, second-hand"


def maljaars(where: str) -> str:
    """A place in Maljaars, Rózsás, Walters and Slot (2022)."""
    return f"Maljaars 2022, {where}"


def iso(where: str) -> str:
    """A place in ISO 27306:2016."""
    return f"ISO 27306:2016, {where}"
