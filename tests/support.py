"""Helpers shared by the tests."""

import csv
from functools import cache
from pathlib import Path

import numpy as np

import stiffness_grid
from printed import printed_pages
from spanbook.base.catalog import Catalog
from spanbook.design.model.parse_girders import parse_girder
from spanbook.design.search.lightest import Search, lightest
from spanbook.design.search.selection import evaluate
from spanbook.jobs.inputs import load_bridge
from spanbook.sections.shape_files import load_shapes

ROOT = Path(__file__).resolve().parents[1]


@cache
def shapes():
    return load_shapes(Catalog(ROOT))


def bridge(spans=None, width=44, girders=5, *, example=None, **keys):
    """A bridge from the shipped catalog; `keys` are those of a bridge file."""
    own = {} if example else {"spans_ft": spans, "width_ft": width, "girders": girders}
    return load_bridge(Catalog(ROOT), example, own | keys)


def checked(own_bridge, name):
    return evaluate(parse_girder(name, own_bridge, shapes()))


def designs(own_bridge, **search):
    return lightest(own_bridge, shapes(), Search(**search))


def record(evaluation, check_id, girder=None):
    """The worst record with that id."""
    records = evaluation.records(0) + evaluation.detail_records(0)
    return max((r for r in records if r.id == check_id and girder in (None, r.girder)), key=lambda r: r.ratio)


def ratio_of(evaluation, limit_state, row=0):
    return max(r.ratio for r in evaluation.records(row) if r.limit_state == limit_state)


def read_csv(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def published(name):
    return read_csv(ROOT / "tests/validation/data" / name)


SMALL_BOOK = """
title = "Small book"
[[families]]
name = "short"
title = "Short spans"
spans_ft = [50, 60, "50-50", "60-60"]
[[widths]]
width_ft = 39
girders = [4, 5]
overhang_ft = 2
"""


def write(path, text):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def small_book(folder, first="", last=""):
    """The book `small`, with more keys at its top or tables at its end."""
    return write(folder / "catalog/books/small.toml", f"{first}\n{SMALL_BOOK}\n{last}")


def tiny_book(folder, first="", last=""):
    """The same book with one bridge and no least-cost search, for a test that must print one but hardly reads it."""
    text = SMALL_BOOK.replace('[50, 60, "50-50", "60-60"]', "[50]").replace("[4, 5]", "[4]")
    return write(folder / "catalog/books/small.toml", f"least_cost = false\n{first}\n{text}\n{last}")


def contents(folder):
    """Every file under a folder but its lock files, to show that nothing has changed."""
    files = (path for path in Path(folder).rglob("*") if path.is_file() and path.suffix != ".lock")
    return {path.relative_to(folder): path.read_bytes() for path in files}


def pdf_pages(path):
    return [page.text for page in printed_pages(path)]


def grid_of(evaluation, klf=None, torsion=False, **options):
    """The independent stiffness grid of a checked bridge, from the sizes and stations in its report.

    `klf` gives a piece's load from its position and weight; by default it is the steel and the tributary wet deck.
    """
    own, details = evaluation.bridge, evaluation.details(0)
    assert own.assumptions.loads.share == "spacing"

    def real_klf(position, weight_plf):
        narrower_ft = max(own.spacing_ft / 2 - own.overhang_ft, 0) if position == "exterior" else 0
        main = evaluation.girders.on(position)
        main_plf = main.sections[main.section_at(own.longest_midspan_ft)].weight_plf.item()
        more_plf = weight_plf - main_plf - narrower_ft * (12.5 * own.slab_in + 25)
        return details["girders"][position]["dc1_klf"] + more_plf / 1000

    def pieces(position):
        girder = evaluation.girders.on(position)
        for piece in girder.pieces:
            steel = girder.sections[piece.section]
            top, bottom = (plate.thickness_in * plate.width_in**3 / 12 for plate in (steel.top, steel.bottom))
            centers_in = steel.web.width_in + (steel.top.thickness_in + steel.bottom.thickness_in) / 2
            load_klf = (klf or real_klf)(position, steel.weight_plf.item())
            figures = steel.elastic.inertia_in4, load_klf, steel.torsion_in4, centers_in**2 / (1 / top + 1 / bottom)
            yield stiffness_grid.Piece(piece.to_ft, *(float(np.ravel(each)[0]) for each in figures))

    positions = ["exterior", *["interior"] * (own.girders - 2), "exterior"]
    bays = details["diaphragms"]["bays"]
    return stiffness_grid.solve(
        own.spans_ft,
        own.spacing_ft,
        [list(pieces(position)) for position in positions],
        [(index, *ends_ft) for index, bay in enumerate(bays) for ends_ft in bay["stations_ft"]],
        evaluation.diaphragms.inertia_in4[0],
        continuous=own.poured_continuous,
        skew_deg=own.rules.skew_deg,
        torsion=torsion,
        **options,
    )
