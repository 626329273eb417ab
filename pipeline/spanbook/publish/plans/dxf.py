"""A drawing as DXF: full size, in inches, on named layers, with real dimension entities."""

import io
import re

from ezdxf import options, units, zoom  # type: ignore[attr-defined]
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from spanbook.base.version import VERSION
from spanbook.publish.plans.view import TEXT_PT, View

_LAYERS = {
    "STEEL": (7, "CONTINUOUS"),
    "DIAPHRAGMS": (4, "CONTINUOUS"),
    "PLATES": (150, "CONTINUOUS"),
    "NEAR-PLATES": (5, "CONTINUOUS"),
    "FAR-PLATES": (5, "DASHED"),
    "GUSSETS": (4, "CONTINUOUS"),
    "BEARINGS": (9, "CONTINUOUS"),
    "BOLTS": (6, "CONTINUOUS"),
    "STUDS": (6, "CONTINUOUS"),
    "CONCRETE": (8, "CONTINUOUS"),
    "REBAR": (3, "CONTINUOUS"),
    "CENTERLINES": (1, "CENTER"),
    "BY-ENGINEER": (30, "DASHED"),
    "DIMENSIONS": (2, "CONTINUOUS"),
    "TEXT": (7, "CONTINUOUS"),
}
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_CAP_HEIGHT = 0.66  # CAD sizes text by its capitals


def to_dxf(view: View) -> bytes:
    """It holds no clock time or random identifier, so equal input gives equal bytes."""
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        return _drawn(view)
    finally:
        options.write_fixed_meta_data_for_testing = before


def _literal(words: str) -> str:
    """CAD reads %%d as a symbol, %<...>% as a field and \\U+ as a character; a user's name means none of them."""
    return re.sub(r"%(?=[%<])|(?<=%)%", "%%%", words).replace("\\", "\\U+005C")


def _drawn(view: View) -> bytes:
    document = new("R2013", setup=["linetypes"], units=units.IN)
    document.header["$MEASUREMENT"], document.header["$LUNITS"] = 0, 4  # imperial, feet and inches
    document.header["$LTSCALE"] = view.scale / 8
    document.styles.get("Standard").dxf.font = "arial.ttf"
    for name, (colour, linetype) in _LAYERS.items():
        document.layers.add(name, color=colour, linetype=linetype)
    height, tick = view.pt(_CAP_HEIGHT * TEXT_PT), view.pt(2.5)
    sizes = {"dimtxt": height, "dimtsz": tick, "dimexo": tick, "dimexe": tick, "dimgap": tick / 2}
    document.dimstyles.new("SPANBOOK", dxfattribs=sizes | {"dimlfac": 1, "dimlunit": 4, "dimtad": 0, "dimtmove": 2})
    space = document.modelspace()
    for outline in view.outlines:
        space.add_lwpolyline(outline.points, close=outline.closed, dxfattribs={"layer": outline.layer})
    for text in view.texts:
        space.add_text(_literal(text.words), height=height, dxfattribs={"layer": "TEXT"}).set_placement(
            text.at, align=_ALIGNMENTS[text.anchor]
        )
    for each in view.dimensions:
        x0, y0, x1, y1 = view.text_box(each.text)
        space.add_linear_dim(
            base=(each.line_at, each.start[1]) if each.vertical else (each.start[0], each.line_at),
            p1=each.start,
            p2=each.end,
            location=((x0 + x1) / 2, (y0 + y1) / 2),
            text=each.text.words,
            angle=90 if each.vertical else 0,
            text_rotation=90 if each.text.upright else 0,
            dimstyle="SPANBOOK",
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()
    left, bottom, right, top = view.bounds()
    caption = f"{view.title}. Plot at {view.scale_text}. Drawn by spanbook {VERSION}."
    for line, words in enumerate(filter(None, [caption, view.remark]), start=1):
        space.add_text(_literal(words), height=height, dxfattribs={"layer": "TEXT"}).set_placement(
            (left, bottom - 2 * line * height)
        )
    zoom.window(space, (left, bottom - 6 * height), (right, top))
    for kind in sorted(document.entitydb.dxf_types_in_use()):  # ezdxf would list them in a set's order
        document.classes.add_class(kind)
    text_file = io.StringIO()
    document.write(text_file)
    return text_file.getvalue().encode("utf-8")
