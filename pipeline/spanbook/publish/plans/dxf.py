"""A drawing as DXF: full size, in inches, on named layers, with real dimension entities."""

import io
import re

from ezdxf import options, units, zoom  # type: ignore[attr-defined]
from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from spanbook.base.version import VERSION
from spanbook.publish.plans.view import TEXT_PT, TICK_PT, Dimension, Layer, Text, View

# Each layer's AutoCAD color index and line type.
_LAYERS: dict[Layer, tuple[int, str]] = {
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
_CAPITAL_HEIGHT_PT = 0.66 * TEXT_PT  # CAD sizes text by its capitals
_DIMENSION_STYLE = "SPANBOOK"
_IMPERIAL = 0
_FEET_AND_INCHES = 4
_CAPTION_LINE = 2  # from one line of the caption to the next, in heights of text
_ROOM_FOR_CAPTION = 6  # in heights of text


def _literal(words: str) -> str:
    """Words escaped for CAD, which would read %%d as a symbol, %<...>% as a field and \\U+ as a character."""
    return re.sub(r"%(?=[%<])|(?<=%)%", "%%%", words).replace("\\", "\\U+005C")


def _empty_document(view: View) -> Document:
    """A document with the layers, and with text, dashes and dimensions sized to plot at the view's scale."""
    document = new("R2013", setup=["linetypes"], units=units.IN)
    document.header["$MEASUREMENT"] = _IMPERIAL
    document.header["$LUNITS"] = _FEET_AND_INCHES
    document.header["$LTSCALE"] = view.scale / 8
    document.styles.get("Standard").dxf.font = "arial.ttf"
    for name, (color, linetype) in _LAYERS.items():
        document.layers.add(name, color=color, linetype=linetype)
    tick = view.pt(TICK_PT)
    style = {
        "dimtxt": view.pt(_CAPITAL_HEIGHT_PT),
        "dimtsz": tick,  # slashes in place of arrows
        "dimexo": tick,  # from the object to its extension line
        "dimexe": tick,  # of an extension line past the dimension line
        "dimgap": tick / 2,  # around the text
        "dimlfac": 1,  # lengths are true
        "dimlunit": _FEET_AND_INCHES,
        "dimtad": 0,  # text is centered on the place given for it
        "dimtmove": 2,  # and stands there with no leader
    }
    document.dimstyles.new(_DIMENSION_STYLE, dxfattribs=style)
    return document


def _add_text(space: Modelspace, view: View, text: Text) -> None:
    entity = space.add_text(_literal(text.words), height=view.pt(_CAPITAL_HEIGHT_PT), dxfattribs={"layer": "TEXT"})
    entity.set_placement(text.at, align=_ALIGNMENTS[text.anchor])


def _add_dimension(space: Modelspace, view: View, dimension: Dimension) -> None:
    box = view.text_box(dimension.text)
    space.add_linear_dim(
        base=dimension.line_ends[0],
        p1=dimension.start,
        p2=dimension.end,
        location=((box.left + box.right) / 2, (box.bottom + box.top) / 2),
        text=dimension.text.words,
        angle=90 if dimension.vertical else 0,
        text_rotation=90 if dimension.text.upright else 0,
        dimstyle=_DIMENSION_STYLE,
        dxfattribs={"layer": "DIMENSIONS"},
    ).render()


def _add_caption(space: Modelspace, view: View) -> None:
    """Writes the title, scale and remark under the drawing, and makes the file open with all of it in sight."""
    left, bottom, right, top = view.bounds()
    text_height = view.pt(_CAPITAL_HEIGHT_PT)
    lines = [f"{view.title}. Plot at {view.scale_text}. Drawn by spanbook {VERSION}."]
    if view.remark:
        lines.append(view.remark)
    for number, words in enumerate(lines, start=1):
        _add_text(space, view, Text((left, bottom - _CAPTION_LINE * number * text_height), words, "start"))
    zoom.window(space, (left, bottom - _ROOM_FOR_CAPTION * text_height), (right, top))


def _file_text(view: View) -> str:
    document = _empty_document(view)
    space = document.modelspace()
    for outline in view.outlines:
        space.add_lwpolyline(outline.points, close=outline.closed, dxfattribs={"layer": outline.layer})
    for text in view.texts:
        _add_text(space, view, text)
    for dimension in view.dimensions:
        _add_dimension(space, view, dimension)
    _add_caption(space, view)
    for entity_type in sorted(document.entitydb.dxf_types_in_use()):  # ezdxf would list them in a set's order
        document.classes.add_class(entity_type)
    text_file = io.StringIO()
    document.write(text_file)
    return text_file.getvalue()


def to_dxf(view: View) -> bytes:
    """The drawing as a DXF file. It holds no clock time or random identifier, so equal input gives equal bytes."""
    was_fixed = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        return _file_text(view).encode("utf-8")
    finally:
        options.write_fixed_meta_data_for_testing = was_fixed
