"""The working of one flaw in ordinary formulas: its gate, steps, limits and load path."""

from xlfad.assessment.layout import Layout
from xlfad.mechanics.declarations import Severity
from xlfad.sheets.calculation import limits, load_path
from xlfad.sheets.calculation.bracket import Bracket
from xlfad.sheets.calculation.lines import MESSAGE, NAME, NAMED_VALUE, YES_OR_NO, Line, Lines
from xlfad.sheets.calculation.readings import Readings
from xlfad.sheets.calculation.steps import ON_THE_PATH, Steps
from xlfad.sheets.calculation.usage import Usage
from xlfad.sheets.calculation.wording import REFUSED
from xlfad.sheets.kit import Page

NOT_FINITE = "these inputs give no finite Lr and Kr; check their units"


class SheetWorking:
    """Written at the present rows of `lines` and of `path`."""

    def __init__(self, lines: Lines, path: Page, layout: Layout) -> None:
        self.layout = layout
        self.usage = usage = Usage(layout, layout.keys)
        lines.section("Inputs, as read", source="State")
        self.readings = readings = Readings(lines, usage)
        first_step = Line(lines.page, lines.page.row)
        self.steps = steps = Steps(lines, usage, readings)
        lines.section("Validity limits", "Range", "State")
        self.limits = limits.Limits(lines, steps)

        lines.section("Verdict")
        self.gate = lines.add()
        self._write_gate()
        bracket = Bracket(lines, steps)
        steps.lines |= {name: lines.add() for name in ON_THE_PATH}
        self.path = load_path.LoadPath(path, steps, self.gate.far())
        bracket.write(self.path)
        for name, formula in zip(ON_THE_PATH, (self.path.reserve_factor(), self.path.acceptable()), strict=True):
            gated = f"IF({self.gate.value}=1,{formula},{REFUSED})"
            steps.write_search(name, gated, load_path.SOURCE, is_flag=name == "acceptable")
        self.acceptable = steps.lines["acceptable"]
        self.named_values = f"{first_step.at(NAME)}:{self.acceptable.at(NAMED_VALUE)}"  # for FAD_CONFIRM

    @property
    def refusal(self) -> str:
        """The cell with the reason why the gate is shut, or with empty text."""
        return self.gate.at(MESSAGE)

    def warnings(self) -> list[str]:
        """A fragment for each possible warning, which starts with a semicolon. Idle inputs are not among them."""
        return [
            *self.limits.said(limits.EXTRAPOLATED, "; extrapolated: "),
            *self.readings.said(Severity.ADVICE, "; "),
            *self.limits.said(limits.WARNING, "; "),
        ]

    def questions(self) -> list[str]:
        """A fragment for each possible open question, as a sentence after a space."""
        return [*self.readings.said(Severity.QUESTION, " ", "."), *self.limits.said(limits.OPEN, " ", ".")]

    def _write_gate(self) -> None:
        steps, states, inputs = self.steps, self.limits.states, self.readings.gate
        at_points = [name for point, _ in self.layout.flaw.points if (name := f"Kr_{point}") in steps.lines]
        total = f"SUM({','.join(steps.cell(name) for name in ('Lr', 'Kr', 'FAL', 'd', *at_points))})"
        first = f'INDEX({self.limits.messages},MATCH("{limits.OUTSIDE}",{states},0))'
        is_within = f'COUNTIF({states},"{limits.OUTSIDE}")=0'
        reason = f'IF({is_within},IF(ISERROR({total}),"{NOT_FINITE}",""),{first})'
        self.gate.aside(MESSAGE, f"IF({inputs.value}=1,{reason},{inputs.at(MESSAGE)})")
        self.gate.write(
            "Every check holds",
            "",
            f'IF(AND({inputs.value}=1,{self.refusal}=""),1,0)',
            equation="No input is refused, and no limit is OUTSIDE",
            style=YES_OR_NO,
        )
