"""A register once its columns have a meaning."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from xlfad.assessment.flaw_table import Remarks
from xlfad.register.columns import Column
from xlfad.register.headings import tidy


@dataclass
class Register(Remarks):
    """The flaws of a file, by column, and what there is to say of each. `numbers` are the file's own rows."""

    name: str
    separator: str
    plain_utf8: bool
    notes: list[str]
    saved: dict[str, object]  # common inputs that the file itself holds
    saved_for: dict[str, np.ndarray] = field(default_factory=dict)  # the rows in which a column shows one of those
    title: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    not_named: list[Column] = field(default_factory=list)  # the user's own, but for those that --keep names in full
    numbers: list[int] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)
    interact: bool = False
    planes_left_out: set[str] = field(default_factory=set)  # of the rows that were not picked, and may be flaws
    earlier_messages: Sequence[object] = ()

    def account(self) -> list[str]:
        """How the file was read, so that no column is passed over in silence."""
        read = [column.heading for column in self.columns if column.key]
        own = [column.heading.strip() for column in self.columns if not column.key and column.heading]
        lists = {"Inputs": read, "Kept, and not read": own}
        return [f"{label}: {tidy(', '.join(names), None)}." for label, names in lists.items() if names] + self.notes
