"""Redraw the sketches. It needs the Liberation Sans fonts."""

from pathlib import Path

from xlfad.sheets.sketches import drawings, pipe_drawings
from xlfad.sheets.sketches.pen import Pen

if __name__ == "__main__":
    for drawing in (*drawings.DRAWINGS, *pipe_drawings.DRAWINGS):
        pen = Pen()
        drawing(pen)
        pen.save(Path(__file__).with_name(f"{drawing.__name__.replace('_', '-')}.png"))
