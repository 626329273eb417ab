"""What each of the default book's main assumptions costs: the book designed again with that one changed."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import pandas as pd

from spanbook.base.catalog import Catalog
from spanbook.books.book import load_book
from spanbook.books.sweep import design_task, tasks
from spanbook.design.model.bridge import load_rules
from spanbook.sections.shape_files import load_shapes
from support import ROOT

TRIBUTARY, ONE_WAY = {"loads": {"share": "tributary"}}, {"traffic": {"adtt_single_lane": 715}}


class Change(NamedTuple):
    name: str
    shipped: str
    tried: str
    keys: dict


CHANGES = [
    Change("Deck weight on an exterior girder", "No less than an interior's", "Tributary", TRIBUTARY),
    Change("Trucks a day in one lane", "1,100", "715", ONE_WAY),
    Change("Both of those", "", "", TRIBUTARY | ONE_WAY),
    Change("Trucks a day in one lane", "1,100", "100", {"traffic": {"adtt_single_lane": 100}}),
    Change("Crew on the wet deck", "None", "20 psf", {"pour": {"deck_live_psf": 20}}),
    Change("Finishing machine", "3,000 lb", "6,000 lb", {"pour": {"finishing_machine_lb": 6000}}),
    Change("The pour at 1.4 (DC + C)", "Checked", "Left out", {"pour": {"special_combination": False}}),
    Change("Bars, haunch and forms", "25 psf", "15 psf", {"deck": {"extra_psf": 15}}),
    Change("Wearing surface", "4 in, 48 psf", "3 in, 36.7 psf", {"loads": {"wearing_surface_psf": 36.67}}),
    Change("Rail", "482 lb/ft", "289 lb/ft", {"loads": {"barrier_plf": 289}}),
    Change("Diaphragms in the outer bays", "12 ft apart", "18 ft", {"framing": {"exterior_spacing_ft": 18}}),
    Change("Diaphragms in the inner bays", "18 ft apart", "12 ft", {"framing": {"interior_spacing_ft": 12}}),
    Change("Live-load deflection", "L/800", "L/1000", {"limits": {"deflection_span_over": 1000}}),
    Change("Permit trucks", "Colorado Permit, EV3", "None", {"traffic": {"permit_vehicles": []}}),
    Change("Pier bearings", "Spans between centerlines", "Set back 10 in", {"pier": {"bearing_offset_in": 10}}),
]


def lightest_beams(keys, book="colorado", folder=ROOT):
    """The weight of each bridge's lightest beam, and of all its steel; NaN where none passes."""
    catalog = Catalog(folder)
    own = load_book(catalog, book)
    file = own.file.model_copy(update={"shapes_per_bridge": 1, "assumptions": keys})
    own = replace(own, file=file, rules=load_rules(catalog, file, own.path))
    bridges = [bridge for task in tasks(own, load_shapes(catalog), None) for bridge in design_task(task)]
    rows = [row for bridge in bridges for row in bridge["beams"] or [bridge["blocked"]]]
    return pd.DataFrame(rows)[["weight_plf", "steel_lb"]].astype(float)


def difference(before, after):
    both = before.weight_plf.notna() & after.weight_plf.notna()
    return {
        "lighter": int((after.weight_plf < before.weight_plf).sum()),
        "heavier": int((after.weight_plf > before.weight_plf).sum()),
        "lost": int(before.weight_plf.count() - both.sum()),
        "steel_percent": 100 * (after.steel_lb[both].sum() / before.steel_lb[both].sum() - 1),
    }


@cache
def shipped():
    return lightest_beams({})


def table():
    return [change._asdict() | difference(shipped(), lightest_beams(change.keys)) for change in CHANGES]
