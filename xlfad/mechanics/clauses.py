"""Citing a clause of BS 7910."""


def bs7910(where: str, edition: int = 2013) -> str:
    """A clause or equation of BS 7910, as other programs transcribe it. The 2019 edition renumbers Annex P."""
    return f"BS 7910:{edition} {where}, second-hand"
