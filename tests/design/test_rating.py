"""Load rating: trucks against closed forms, factors against published ones, and one bridge by hand."""

import math
from itertools import accumulate

import numpy as np
import pytest
from pytest import approx

import spanbook
from spanbook.aashto import rating as manual
from spanbook.analysis.beam import Beam
from spanbook.analysis.envelopes import envelope
from spanbook.base.catalog import Catalog
from spanbook.design.checks.composite_flexure import COMPACT
from spanbook.design.model.effects import Effects
from spanbook.design.model.rating_rules import RatingRules
from spanbook.design.model.records import Check
from spanbook.design.rating.factors import Rated, headline_ratings, rating_of
from spanbook.design.rating.loadings import loadings
from spanbook.design.rating.trucks import load_trucks
from spanbook.design.search.lightest import Search, lightest_of_each
from spanbook.design.search.selection import Design
from spanbook.jobs.inputs import open_bridge
from support import ROOT, bridge, checked, designs, shapes

TRUCKS = {truck.name: truck for truck in load_trucks(Catalog(ROOT))}
TONS = {
    **{"Colorado Type 3": 27, "Colorado Type 3S2": 42.5, "Colorado Type 3-2": 42.5},
    **{"Interstate Type 3": 24, "Interstate Type 3S2": 38, "Interstate Type 3-2": 39},
    **{"AASHTO Type 3": 25, "AASHTO Type 3S2": 36, "AASHTO Type 3-3": 40},
    **{"SU4": 27, "SU5": 31, "SU6": 34.75, "SU7": 38.75, "NRL": 40, "EV2": 28.75, "EV3": 43},
    **{"Colorado Permit": 96.02, "Colorado Modified Tandem": 50},
}
TWO_SPANS = {"spans_ft": [80, 80], "width_ft": 44, "girders": 5}


def rated(own, shape=None, **inputs):
    found = spanbook.rate(own, shape, folder=ROOT, **inputs)
    return {
        row["level" if row["kind"] == "design" else "vehicle"]: row for row in found.to_dict("records")
    }, found.attrs


def per_lane(name, spans, span, fraction):
    """The rating's own envelope of moment at one point, with impact."""
    beam, vehicle = Beam(tuple(spans)), loadings(bridge([min(max(spans), 240)]), [TRUCKS[name]], 1000)[2].vehicle
    found = envelope(beam, "moment", beam.stations(np.array([span]), np.array([fraction])), vehicle)
    return found.max[0], found.min[0]


def simple_moment(axles, spacings, span, x):
    """With each axle in turn on the point, going either way."""
    places = list(accumulate(spacings, initial=0))
    return max(
        sum(
            kip * max(min(at * (span - x), x * (span - at)), 0) / span
            for kip, at in zip(axles, (x + way * (place - on) for place in places), strict=True)
        )
        for on in places
        for way in (1, -1)
    )


def pier_moment(axles, spacings, span):
    """Of two equal spans, by the closed-form influence line, on a fine grid."""
    at = np.arange(-200, 2 * span, 0.05)[:, None] + list(accumulate(spacings, initial=0))
    a = np.clip(np.minimum(at, 2 * span - at), 0, None)
    return -(a * (span**2 - a**2) / (4 * span**2) @ axles).max()


def train(name):
    case = TRUCKS[name].train
    return list(case.axles_kip), [least for least, _ in case.spacings_ft]


def test_each_truck_weighs_its_posted_tons():
    assert {name: truck.tons for name, truck in TRUCKS.items()} == TONS


def test_rating_trucks_are_not_design_loads():
    assert [vehicle.name for vehicle in bridge([80]).rules.live_loads.permits] == ["Colorado Permit", "EV3"]


@pytest.mark.parametrize("name", TONS)
def test_simple_span_moments_match_statics(name):
    for span, fraction in ((30, 0.5), (65, 0.3), (120, 0.5)):
        expected = 1.33 * simple_moment(*train(name), span, span * fraction)
        assert per_lane(name, [span], 0, fraction)[0] == approx(expected, rel=1e-6)


def test_moments_match_the_manuals_65_ft_example():
    """Manual for Bridge Evaluation, Example A1: kip-ft a lane, without impact. Recalled, not read from the page.

    They are midway between the moments of 60 and 70 ft, as from a table; on 65 ft itself the Type 3-3 gives 0.8% less.
    """
    published = {"AASHTO Type 3": 660.7, "AASHTO Type 3S2": 707.2, "AASHTO Type 3-3": 654.5}
    published |= {"SU4": 744.7, "SU5": 821.2, "SU6": 913.5, "SU7": 994.1, "NRL": 1037.0}
    for name, moment in published.items():
        beams, vehicle = (Beam((60,)), Beam((70,))), TRUCKS[name].vehicle
        peaks = [envelope(beam, "moment", beam.divided(200), vehicle).max.max() for beam in beams]
        assert np.mean(peaks) / 1.33 == approx(moment, abs=0.2)


def test_over_a_pier_permits_add_a_lane_load_and_the_type_3_3_runs_in_pairs():
    lane = -0.2 * 100**2 / 8
    for name, with_lane in (("Colorado Permit", 1), ("Colorado Modified Tandem", 1), ("EV3", 0), ("SU7", 0)):
        expected = 1.33 * pier_moment(*train(name), 100) + lane * with_lane
        assert per_lane(name, [100, 100], 0, 1.0)[1] == approx(expected, rel=1e-3)
    axles, spacings = train("AASHTO Type 3-3")
    pair = 0.75 * 1.33 * pier_moment(2 * axles, [*spacings, 30, *spacings], 100) + lane
    assert per_lane("AASHTO Type 3-3", [100, 100], 0, 1.0)[1] == approx(pair, rel=1e-3)


def test_over_200_ft_the_lane_load_counts_in_sagging_too():
    lane, (permit, type_3_3) = 0.2 * 300**2 / 8, ("Colorado Permit", "AASHTO Type 3-3")
    alone = {name: 1.33 * simple_moment(*train(name), 300, 150) for name in (permit, type_3_3)}
    assert per_lane(permit, [300], 0, 0.5)[0] == approx(alone[permit] + lane)
    assert per_lane(type_3_3, [300], 0, 0.5)[0] == approx(0.75 * alone[type_3_3] + lane)


def test_the_nrl_stretches_and_sheds_axles_that_relieve():
    axles, spacings = train("NRL")
    by_gap = [1.33 * pier_moment(axles, [gap, *spacings[1:]], 30) for gap in np.arange(6, 14.1, 0.5)]
    assert per_lane("NRL", [30, 30], 0, 1.0)[1] == approx(min(by_gap), rel=1e-3) and min(by_gap) < by_gap[0] - 1
    # At 8 ft on two spans of 20: the simple span's line less 0.4 of the pier's, and nothing from the second span.
    at = np.arange(-40, 40, 0.05)[:, None] + list(accumulate(spacings, initial=0))
    lines = (
        np.where((a > 0) & (a < 20), np.minimum(0.6 * a, 0.4 * (20 - a)) - 0.4 * a * (400 - a**2) / 1600, 0)
        for a in (at, 20 - at)
    )
    assert per_lane("NRL", [20, 20], 0, 0.4)[0] == approx(1.33 * max((line @ axles).max() for line in lines), rel=1e-3)


@pytest.mark.parametrize(
    ("published", "capacity", "dc", "dw", "live"),
    [
        (1.279, 4278, 1266, 168, 1091),
        (1.878, 296.3, 58.87, 7.84, 64.19),
        (0.832, 3423, 1266, 168, 1091),
        (0.805, 175.8, 58.87, 7.84, 64.19),
        (1.51, 528, 59.3, 0, 171.3),
        (1.17, 436, 105.5, 0, 148),
        (1.44, 391, 59.6, 10.7, 119),
    ],
)
def test_inventory_factors_match_fhwa(published, capacity, dc, dw, live):
    """FHWA, reports HIF-18-043 and HIF-18-044."""
    one = np.ones((1, 1))
    moments = Effects.factored((dc * one, 0 * one, dw * one), live * one[None], one, 1.75 * one[None])
    check = Check(COMPACT, "interior", 0.0, moments.terms("M") | {"M_n": capacity}, live=moments.traffic)
    assert Rated(check).least.item() == approx(published, abs=0.006)


def test_load_factors_follow_traffic_and_weight():
    assert [manual.legal_live_factor(adtt) for adtt in (0, 1000, 3000, 9000)] == approx([1.3, 1.3, 1.375, 1.45])
    table = [manual.permit_live_factor(adtt, klf) for adtt in (50, 1000, 5000) for klf in (1.9, 2.5, 3.1)]
    assert table == approx([1.30, 1.20, 1.15, 1.35, 1.25, 1.20, 1.40, 1.35, 1.30])
    rows, more = rated(TWO_SPANS, "W40X215")
    assert more["inputs"]["adtt"] == 1100 / 0.8
    factors = [rows[name]["strength_load_factor"] for name in ("SU4", "EV3", "Colorado Permit")]
    assert factors == approx([1.3 + 0.15 * 375 / 4000, 1.3, 1.25 + 0.1 * 375 / 4000])


def test_a_whole_rating_by_hand():
    """A composite W36X150 on 70 ft, in poor condition under 2 in of measured asphalt."""
    owner = {
        "deck": {"fc_ksi": 4, "modular_ratio": 8, "haunch_in": 2, "haunch_from": "flange", "form_depth_in": 0},
        "loads": {"on_each_girder": {"dc1_plf": 1600, "dc2_plf": 200}},
        "distribution": {"interior": {"moment": 0.75, "shear": 0.9}},
    }
    own = {"spans_ft": [70], "width_ft": 44, "girders": 5, "overhang_ft": 3, "slab_in": 8, "girder": "interior"}
    inputs = {"wearing_psf": 24, "measured": True, "condition": 0.85, "system": 0.9, "adtt": 5000}
    rows, more = rated(own | {"assumptions": owner}, "W36X150", **inputs)

    dc1, dc2, dw, phi = 1.6 + 0.150, 0.2, 0.024 * 9.5, 0.85  # 0.85 × 0.9 is below the floor
    force = 50 * (2 * 12 * 0.94 + 34.02 * 0.625)
    block = force / (0.85 * 4 * 114)
    mn = force * (35.9 / 2 + 10 - block / 2) / 12 * (1.07 - 0.7 * block / 45.9)
    vn = 0.58 * 50 * 34.02 * 0.625

    def s_bottom(n):
        slab = 114 * 8 / n
        axis = (44.3 * 17.95 + slab * 41.9) / (44.3 + slab)
        return (9040 + 44.3 * (axis - 17.95) ** 2 + slab * (8**2 / 12 + (41.9 - axis) ** 2)) / axis

    def by_hand(name, strength, service):
        axles, spacings = train(name)
        flexure, stress = [], []
        for x in np.arange(1, 40) * 70 / 40:
            unit, live = x * (70 - x) / 2, 0.75 * 1.33 * simple_moment(axles, spacings, 70, x)
            flexure.append((phi * mn - 1.25 * (dc1 + dc2 + dw) * unit) / (strength * live))
            dead_ksi = 12 * unit * (dc1 / 504 + (dc2 + dw) / s_bottom(24))
            stress.append((0.95 * 50 - dead_ksi) / (service * 12 * live / s_bottom(8)))
        end_kip = 0.9 * 1.33 * simple_moment(axles, spacings, 70, 1e-6) / 1e-6
        shear = (phi * vn - 1.25 * (dc1 + dc2 + dw) * 35) / (strength * end_kip)
        return {"flexure": min(flexure), "shear": shear, "service": min(stress)}

    levels = {"Colorado Type 3": (1.45, 1.3), "SU7": (1.45, 1.3), "EV3": (1.3, 1.3)}
    levels |= {"Colorado Permit": (1.35, 1.0), "Colorado Modified Tandem": (1.3, 1.0)}
    least = {}
    for name, factors in levels.items():
        expected = by_hand(name, *factors)
        least[name] = min(expected.values())
        assert rows[name]["by_limit_state"] == approx(expected, rel=1e-3)
        assert (rows[name]["factor"], rows[name]["tons"]) == approx((least[name], least[name] * TONS[name]), rel=1e-3)
    assert rows["SU7"]["posting_tons"] == approx(38.75 / 0.7 * (least["SU7"] - 0.3), rel=2e-3)
    assert least["Colorado Type 3"] > 1 and math.isnan(rows["Colorado Type 3"]["posting_tons"])
    assert rows["NRL"]["factor"] < 1 and math.isnan(rows["NRL"]["posting_tons"])
    tons = [least[name] * TONS[name] for name in ("Colorado Permit", "Colorado Modified Tandem")]
    assert (tons[0] < 80.5 or tons[1] < 42) and more["colour"] == "black"


def test_posting_loads():
    assert [manual.posting_tons(factor, 40) for factor in (1.0, 0.65, 0.3, -2)] == [None, approx(20), 0, 0]


CASES = [
    ("three-span", "W40X249"),
    ("simple-55ft", "W33X118"),
    (TWO_SPANS | {"spans_ft": [70], "composite": False}, "W36X302"),
    ("stepped-130-130ft", None),
    (TWO_SPANS | {"basis": "lrfd-2007"}, "W40X167/W40X215"),
    (TWO_SPANS | {"construction": "continuous"}, "PG-16x1-60x0.4375-16x1.25-S"),
    (TWO_SPANS | {"construction": "continuous", "composite": False}, "W40X324 exterior, W40X297 interior"),
    (TWO_SPANS | {"spans_ft": [90], "skew_deg": 30}, "W36X194+10x1@0.15"),
    (TWO_SPANS | {"skew_deg": 45}, "W36X160"),
    (TWO_SPANS | {"skew_deg": 45, "construction": "continuous"}, "W40X199"),
    (TWO_SPANS, "W30X108"),
]


@pytest.mark.parametrize(("own", "shape"), CASES)
def test_the_design_level_is_that_of_check_and_every_step_evaluates(own, shape):
    rows, _ = rated(own, shape)
    for level, released in spanbook.check_bridge(own, shape, folder=ROOT).attrs["details"]["rating"].items():
        assert rows[level]["factor"] == approx(released["factor"], rel=1e-12)
        assert (rows[level]["governing"], rows[level]["girder"]) == (released["governing"], released["girder"])
    for row in rated(own, shape, condition=0.9, wearing_psf=30, measured=True)[0].values():
        terms = row["working"]["terms"]
        for name, _, formula in (step.partition(" = ") for step in row["working"]["steps"]):
            assert eval(formula, {"sqrt": math.sqrt, "pi": math.pi}, terms) == approx(terms[name], rel=1e-6, abs=1e-6)
        assert terms["RF"] == row["factor"]


def test_the_pier_keeps_its_bars_whatever_is_rated():
    def resistance(**inputs):
        row = rated(TWO_SPANS | {"girder": "exterior"}, "W40X277", **inputs)[0]["inventory"]
        assert row["governing"] == "strength-i-pier-bars"
        return row["working"]["terms"]["M_r"], row["factor"]

    (designed, factor), (same, lower) = resistance(), resistance(wearing_psf=100, condition=0.9)
    assert same == designed and lower < 1 <= factor


def test_a_trucks_rating_does_not_depend_on_the_others():
    found = designs(bridge([90, 90], construction="continuous"), count=2)
    together = rating_of(found, TRUCKS.values()).factors
    for layer, truck in enumerate(TRUCKS.values(), start=2):
        assert rating_of(found[1:], [truck]).factors[2, 0] == approx(together[layer, 1])


def test_a_batch_rates_as_its_bridges_do_alone():
    own = {"spans_ft": [70, 70], "width_ft": 44}
    bridges, search = open_bridge(Catalog(ROOT), own, {}).usual, Search(count=1)
    found = [each[0] for each in lightest_of_each(bridges, shapes(), [search]).values()]
    assert len({id(design.evaluation) for design in found}) < len(found)
    for design, headline in zip(found, headline_ratings(found, TRUCKS.values()), strict=True):
        rows, more = rated(own | {"girders": design.bridge.girders}, design.name)
        legal = min(row["factor"] for row in rows.values() if row["level"] == "legal")
        alone = rows["inventory"]["factor"], rows["operating"]["factor"], legal
        assert (headline.inventory, headline.operating, headline.legal) == approx(alone)
        assert headline.color == more["colour"]
    assert headline_ratings(designs(bridge([80], basis="cdot-2008"), count=1), TRUCKS.values()) == [None]


def test_the_color_is_the_more_severe_trucks():
    seen, design = set(), Design(checked(bridge([80, 80]), "W40X199"), 0)
    trucks = [TRUCKS["Colorado Permit"], TRUCKS["Colorado Modified Tandem"]]
    for psf in range(48, 200, 8):
        rating = rating_of([design], trucks, RatingRules(wearing_surface_psf=psf))
        permit, tandem = rating.factors[2:, 0] * [96.02, 50]
        color = rating.headline(0).color
        limits = {"white": (96, 50), "yellow": (88.5, 46), "orange": (80.5, 42), "black": (0, 0)}
        assert color == next(name for name, (a, b) in limits.items() if permit >= a and tandem >= b)
        seen.add(color)
    assert len(seen) == 4
