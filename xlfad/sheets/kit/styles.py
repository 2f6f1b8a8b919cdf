"""The look of every sheet."""

from dataclasses import dataclass

NAVY = "#1F3A5F"
BLUE = "#2468B4"
RED = "#B3261E"
GREEN = "#1B6E3C"
AMBER = "#9A5B00"
GREY = "#5F6B78"
RULE = "#C9D1DA"
PALE = "#EDF1F6"
# Every system has Arial or a font of the same widths. Without Calibri's, LibreOffice made the columns a third wider.
FONT = "Arial"
FONT_SCALE = 0.9  # Arial is a large face, so a style's size is scaled by this


@dataclass(frozen=True)
class Style:
    """A cell format that belongs to no workbook, in XlsxWriter's property names."""

    properties: tuple[tuple[str, object], ...] = ()

    def but(self, **changes: object) -> "Style":
        """This style with some properties changed."""
        return Style(tuple(sorted({**dict(self.properties), **changes}.items())))


PLAIN = Style().but(font_name=FONT, font_size=10, valign="vcenter")
TITLE = PLAIN.but(font_size=16, bold=True, font_color="#FFFFFF", bg_color=NAVY, align="left", indent=1)
SUBTITLE = PLAIN.but(font_color="#DCE5F0", bg_color=NAVY, align="left", indent=1, valign="top", text_wrap=True)
HEADING = PLAIN.but(font_size=12, bold=True, font_color=NAVY, bottom=2, bottom_color=NAVY, valign="bottom")
SUBHEADING = PLAIN.but(bold=True, font_color=NAVY, bg_color=PALE)
HEADER = PLAIN.but(font_size=9, bold=True, font_color=GREY, bottom=1, bottom_color=GREY, text_wrap=True)
NOTE = PLAIN.but(font_size=9, font_color=GREY, text_wrap=True, valign="top")

CELL = PLAIN.but(bottom=1, bottom_color=RULE)
TEXT = CELL.but(text_wrap=True)
SYMBOL = CELL.but(font_color=NAVY, bold=True, shrink=True)
UNIT = CELL.but(font_size=9, font_color=GREY, align="left", indent=1)
SMALL = TEXT.but(font_size=9, font_color=GREY)
NUMBER = CELL.but(align="right")
RESULT = NUMBER.but(bold=True)
INPUT = PLAIN.but(align="right", font_color="#0B3FA8", bg_color="#FFF8DC", border=1, border_color="#D9CB94").but(
    locked=False
)
FLAG_INPUT = INPUT.but(num_format='[=1]"TRUE";[=0]"FALSE";General')  # LibreOffice would show 1 or 0
TEXT_INPUT = INPUT.but(align="left", indent=1, num_format="@", text_wrap=True)
BANNER = PLAIN.but(font_size=16, bold=True, align="center", bg_color=PALE, font_color=NAVY)

# For conditional formats, which can change only colours, weight, borders and the number format.
GOOD = Style().but(font_color=GREEN, bg_color="#E1F2E6")
BAD = Style().but(font_color=RED, bg_color="#FBE4E2")
CAUTION = Style().but(font_color=AMBER, bg_color="#FFF0D1")
FADED = Style().but(font_color="#7C8793")
