"""Diaphragms share the wet deck. Expected values come from tests/stiffness_grid.py, an independent calculation."""

import gc
from dataclasses import replace

import numpy as np
import pytest

from spanbook.design.details.camber import girder_deflections
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.model.stage import Stage
from spanbook.design.rating.factors import rating_of
from spanbook.design.search.selection import Design, evaluate
from support import bridge, checked, grid_of, record, shapes

UNBROKEN = {"assumptions": {"framing": {"interior_spacing_ft": 25, "exterior_spacing_ft": 25}}}
MIXED = "W40X249 exterior, W40X167 interior"
BY_SPAN = "W40X199/W40X277 exterior, W40X167/W40X215 interior"
STEPPED = "W40X215~W40X277@0.2 exterior, W40X167~W40X249@0.2 interior"


def real_girders(own):
    """Each girder's number from 0, its line, and its place among that line's girders."""
    interior, exterior = own.lines
    count = own.bridge.girders
    return [(0, exterior, 0), *((at, interior, at - 1) for at in range(1, count - 1)), (count - 1, exterior, 1)]


@pytest.mark.parametrize(
    ("spans", "girders", "name", "keys", "torsion", "moments_within", "inches_within"),
    [
        ([80], 5, MIXED, UNBROKEN | {"overhang_ft": 3.5}, False, 1e-5, 1e-4),
        ([45], 3, "W40X215 exterior, W40X199 interior", UNBROKEN | {"overhang_ft": 6.5}, False, 1e-5, 1e-4),
        ([80, 100], 8, BY_SPAN, UNBROKEN | {"skew_deg": 15}, False, 1e-5, 1e-4),
        ([80, 100], 6, STEPPED, UNBROKEN | {"construction": "continuous"}, False, 2e-3, 5e-3),
        # Staggered lines are taken as unbroken, which a grid with torsion shows to be near the truth.
        ([100], 5, "W40X277", {}, True, 0.01, 0.03),
        ([80], 5, MIXED, {}, True, 0.07, 0.2),
        # On a high skew the product's grid has torsion too.
        ([36], 5, "W27X94", {"skew_deg": 55}, True, 5e-3, 0.01),
        ([80], 5, "W40X215", {"skew_deg": 60}, True, 5e-3, 0.01),
        ([80, 100], 4, BY_SPAN, UNBROKEN | {"skew_deg": 30}, True, 5e-3, 0.01),
        ([80, 100], 7, STEPPED, UNBROKEN | {"skew_deg": 45, "construction": "continuous"}, True, 0.01, 0.03),
    ],
)
def test_each_girders_moments_and_deflections(spans, girders, name, keys, torsion, moments_within, inches_within):
    own = checked(bridge(spans, 44, girders, **keys), name)
    grid, within_spans = grid_of(own, torsion=torsion), own.grid.to_support > 0
    tenths_ft = own.grid.beam.divided(10).x_ft
    for number, line, place in real_girders(own):
        expected = np.array([grid.moment_kipft(number, x_ft) for x_ft in own.grid.x_ft[within_spans]])
        found = line.shared_pour.dead(line.position, "moment")[place, 0, within_spans]
        assert found == pytest.approx(expected, abs=moments_within * np.abs(expected).max())
        steel_in, deck_in, *_ = girder_deflections(line, place)
        expected = [grid.deflection_in(number, x_ft) for x_ft in tenths_ft]
        assert (steel_in + deck_in)[0] == pytest.approx(expected, abs=inches_within)


@pytest.fixture(scope="module")
def mixed():
    return checked(bridge([80], overhang_ft=3.5, **UNBROKEN), MIXED)


def test_each_girder_takes_the_worse_of_the_grid_and_its_line_load(mixed):
    grid, girders = grid_of(mixed), mixed.details(0)["girders"]
    alone = {position: own["dc1_klf"] * 80**2 / 8 for position, own in girders.items()}
    assert grid.moment_kipft(0, 40) > 1.1 * alone["exterior"]
    assert grid.moment_kipft(2, 40) < 0.9 * alone["interior"]
    for position, kipft in (("exterior", grid.moment_kipft(0, 40)), ("interior", alone["interior"])):
        assert girders[position]["moments"][5]["dc1_kipft"] == pytest.approx(kipft)
    for name in ("strength-i-positive-flexure", "service-ii-positive-bottom", "service-ii-positive-top"):
        check = record(mixed, name, "exterior")
        assert check.terms["M_DC1"] == pytest.approx(grid.moment_kipft(0, check.x_ft))
    reaction_kip = grid.reactions_kip(0)[0]
    assert girders["exterior"]["reactions"][0]["dc1_kip"] == pytest.approx(reaction_kip)
    assert record(mixed, "strength-i-shear", "exterior").terms["V_DC1"] == pytest.approx(reaction_kip)


def test_the_rating_takes_it_too(mixed):
    grid = grid_of(mixed)
    rated = [each.check for each in rating_of([Design(mixed, 0)], []).rated if each.check.girder == "exterior"]
    moments = [check.terms["M_DC1"].max() for check in rated if "M_DC1" in check.terms]
    assert moments and moments == pytest.approx([grid.moment_kipft(0, 40)] * len(moments))


def test_camber_is_for_the_real_loads_with_the_diaphragms_acting(mixed):
    grid, girders = grid_of(mixed), mixed.details(0)["girders"]
    for position, numbers in (("exterior", [0]), ("interior", [1, 2, 3])):
        found = girders[position]["deflections"]
        bare_in = np.mean([grid.deflection_in(number, 40) for number in numbers])
        assert found["camber_in"][5] == pytest.approx(bare_in + found["dc2_in"][5])


def test_in_the_pour_an_interior_girder_takes_part_of_the_overhangs_loads():
    own = checked(bridge([80], 44, 6, overhang_ft=4.5, **UNBROKEN), "W40X167")
    dead = grid_of(own)
    machine = [(0, 40, 3), (5, 40, 3)]
    work = grid_of(own, lambda position, _: 0.275 * (position == "exterior"), point_loads=machine)
    pour = record(own, "pour-tension-yield", "interior")
    assert pour.terms["M_C"] == pytest.approx(work.moment_kipft(1, pour.x_ft))
    assert pour.demand == pytest.approx(
        1.4 * 12 * (dead.moment_kipft(1, 40) + work.moment_kipft(1, 40)) / 600, rel=0.005
    )


def test_a_continuous_pour_loads_only_the_spans_that_add():
    own = checked(bridge([80, 80], construction="continuous", overhang_ft=3.5, **UNBROKEN), MIXED)
    found = own.lines[1].shared_pour.cases("exterior", "moment")
    deck = grid_of(own, lambda position, _: 0.128125 * (8.125 if position == "exterior" else 9.25), loaded_spans=[0])
    at = np.flatnonzero(own.grid.x_ft == 32)[0]
    assert np.maximum(found.deck[:, 0, 0, at], 0).sum() == pytest.approx(deck.moment_kipft(0, 32))


@pytest.mark.parametrize("keys", [UNBROKEN, {"skew_deg": 45}])
def test_the_diaphragms_take_their_share(keys):
    own = checked(bridge([80], overhang_ft=3.5, **keys), MIXED)
    expected_kipin = 1.4 * 12 * grid_of(own, torsion="skew_deg" in keys).greatest_diaphragm_moment_kipft
    terms = record(own, "diaphragm-strength", "interior").terms
    assert terms["M_grid"] == pytest.approx(expected_kipin, rel=0.05)
    assert record(own, "diaphragm-bolt-shear").terms["M_dia"] >= terms["M_grid"] + terms["M_br"] - 1e-6


def test_decks_with_different_girder_counts_share_a_batch():
    first = bridge([70], **UNBROKEN)
    bridges = [replace(first, girders=count) for count in (4, 7, 5)]
    exterior, interior = (shapes().steel([shapes().row(name)] * 3, 50) for name in ("W40X215", "W40X149"))
    decks = Decks(tuple(bridges), np.arange(3))
    batch = evaluate(Girders(decks, Girder.prismatic(first, exterior), Girder.prismatic(first, interior)))
    for row, own in enumerate(bridges):
        grid = grid_of(checked(own, "W40X215 exterior, W40X149 interior"))
        assert batch.lines[1].unfactored("moment")[0][row].max() >= grid.moment_kipft(0, 35) - 1e-6
        steel_in, deck_in = (
            batch.lines[0].shared_pour.mean("interior", each)
            for each in batch.lines[0].shared_pour.deflections_in("interior")
        )
        expected_in = np.mean([grid.deflection_in(number, 35) for number in range(1, own.girders - 1)])
        assert (steel_in + deck_in)[row, 5] == pytest.approx(expected_in)


def test_a_stage_never_returns_another_trucks_moments():
    own = checked(bridge([60]), "W36X150")
    stage, truck = Stage(own.grid, True), own.bridge.rules.live_loads.fatigue
    usual = stage.traffic("moment", truck).max.max()
    for factor in (2.0, 3.0, 2.0, 3.0, 4.0, 2.0):  # a copy that the analysis has seen before is freed at once
        heavier = truck.model_copy(update={"cases": (truck.cases[0].model_copy(update={"factor": factor}),)})
        assert stage.traffic("moment", heavier).max.max() == pytest.approx(factor * usual)
        del heavier
        gc.collect(0)
