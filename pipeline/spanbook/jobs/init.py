"""`init`: a working folder with catalog files to edit."""

from pathlib import Path

from spanbook.base.copies import stamped
from spanbook.base.errors import InputError
from spanbook.base.places import PACKAGE, SHIPPED
from spanbook.base.storage import replace_file
from spanbook.costing.mill.ledger import starter_bytes
from spanbook.jobs.requests import InitRequest
from spanbook.sections.shapes import FIGURES

# Most starter files only extend a shipped one: this heading, and then the samples for their kind.
_HEAD = """# Your changes to the shipped {kind}/{name}.toml. What you do not set here follows each new release.
# `spanbook init .` prints where the shipped files are; they explain every key.
format_version = 1
extends = "shipped:{name}"

# To use a sample below, take the # marks off its lines. Its values are only examples.
"""
_SAMPLES = {
    "books": """
# max_depth_in = 36

# [owner]
# name = "Pine County"
# notes = ["Use weathering steel."]

# To add a width to the shipped ones, add a block like this. To have your own widths alone,
# also write  replace = ["widths"]  under `extends`.
# [[widths]]
# width_ft = 32
# girders = [4, 5]
# overhang_ft = 2.5
""",
    "assumptions": """
# [steel]
# max_nominal_depth_in = 44

# [loads]
# barrier_plf = 500
# wearing_surface_psf = 36

# [traffic]
# adtt_single_lane = 400

# [limits]
# deflection_span_over = 1000
""",
    "pay-items": """
# [concrete]
# unit_usd = 1400

# [bearings]
# per_pier = 0

# [precast]
# most_spacing_ft = 10
""",
    "costs": """
# contingency_percent = 10

# A quote of your own, with its date, is used as it stands.
# [erection]
# vendor = "Your erector"
# date = "2026-06"
# source = "Their quote"
# usd_per_lb = 0.25
""",
}
# Short, and meant to be copied under a new name, so these are written whole.
_COPIED_WHOLE = ("catalog/examples/*.toml", "catalog/vehicles/colorado-permit.toml", "catalog/vehicles/ev3.toml")
_OWN_SHAPES = f"""# Your own rolled shapes, one to a row, named as W40X215 is.
# A name that spanbook already has replaces that shape.
# To keep a shape out of designs, give its name alone and set available to no.
shape,{",".join(FIGURES)},format_version,available
"""
_OWN_TRUCKS = """# Your own trucks for `spanbook rate`. They are rated beside the shipped ones, and never designed for.
# A truck with the name of a shipped one replaces it. The shipped rating/colorado.toml explains every key.
format_version = 1

# To add a truck, take the # marks off a block like this. Its kind is legal, shv, emergency or permit.
# [[trucks]]
# name = "Gravel truck"
# kind = "legal"
# axles_kip = [16, 22, 22]
# spacings_ft = [14, 4.5]
"""


def _starter_files(with_templates: bool) -> dict[Path, bytes]:
    """The contents of a new working folder, by path within it."""
    files = {
        Path("catalog/prices.csv"): starter_bytes(),
        Path("catalog/shapes/my-shapes.csv"): _OWN_SHAPES.encode(),
        Path("catalog/rating/my-trucks.toml"): _OWN_TRUCKS.encode(),
    }
    for kind, sample in _SAMPLES.items():
        for path in sorted(SHIPPED.glob(f"catalog/{kind}/*.toml")):
            text = _HEAD.format(kind=kind, name=path.stem) + sample
            files[path.relative_to(SHIPPED)] = text.encode()

    patterns = list(_COPIED_WHOLE)
    if with_templates:
        patterns.append("templates/*.*")
    for pattern in patterns:
        for path in sorted(SHIPPED.glob(pattern)):
            files[path.relative_to(SHIPPED)] = stamped(path.read_bytes(), path.name)
    return files


def init(request: InitRequest) -> list[Path]:
    """Makes a working folder, and returns the files written. A file that is already there is left as it is."""
    folder = request.folder
    if folder.resolve().is_relative_to(PACKAGE):
        raise InputError(f"{folder}: this is inside the installed package; choose a folder of your own")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is a file; name a folder")

    written = []
    for name, data in _starter_files(request.templates).items():
        path = folder / name
        if not path.exists():
            replace_file(path, data)
            written.append(path)
    return written
