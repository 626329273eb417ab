import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spanbook.design.model.girders import Girder, Girders
from spanbook.design.model.records import PASSING_RATIO
from spanbook.design.search import plates
from spanbook.design.search.lightest import Search, beams_for, lightest_of_each
from spanbook.design.search.screens import screen_ratios, usual_screens
from spanbook.design.search.selection import evaluate
from spanbook.sections.steel import Plate, cover_plated, welded
from support import bridge, checked, designs, shapes


def figures(fittings):
    return vars(fittings) | {"parts": len(fittings.parts)} | dict(fittings.parts)


@st.composite
def bridges(draw):
    girders, spacing, overhang = draw(st.integers(3, 9)), draw(st.integers(24, 48)) / 4, draw(st.integers(3, 8)) / 2
    return {
        "spans": draw(st.lists(st.integers(35 * 8, 105 * 8).map(lambda eighths: eighths / 8), min_size=1, max_size=3)),
        "width": (girders - 1) * spacing + 2 * overhang,
        "girders": girders,
        "overhang_ft": overhang,
        "basis": draw(st.sampled_from(["lrfd-2024", "lrfd-2007"])),
        "construction": draw(st.sampled_from(["simple-made-continuous", "continuous"])),
        "skew_deg": draw(st.sampled_from([0, 0, 25])),
    }


def names(found):
    return [design.name for design in found]


@settings(max_examples=15)
@given(bridges())
def test_mirrored_spans_give_the_same_design(keys):
    ours, mirrored = designs(bridge(**keys)), designs(bridge(**keys | {"spans": keys["spans"][::-1]}))
    assert names(ours) == names(mirrored)
    for a, b in zip(ours, mirrored, strict=True):
        assert a.evaluation.ratio[a.row] == pytest.approx(b.evaluation.ratio[b.row], rel=1e-6)
        assert figures(a.evaluation.fittings(a.row)) == pytest.approx(figures(b.evaluation.fittings(b.row)))


@settings(max_examples=15)
@given(
    bridges(),
    st.sampled_from(
        [{"loads": {"wearing_surface_psf": 70}}, {"loads": {"barrier_plf": 900}}, {"deck": {"extra_psf": 45}}]
    ),
)
def test_more_load_never_gives_a_lighter_beam(keys, more):
    # Beyond 20°, more dead load leaves traffic less of the lateral stress, which eases fatigue (C6.10.1).
    keys = keys | {"skew_deg": min(keys["skew_deg"], 20)}
    before, after = (
        min((d.weight_plf for d in designs(bridge(**keys, assumptions=each))), default=math.inf) for each in ({}, more)
    )
    assert after >= before


@settings(max_examples=15)
@given(bridges())
def test_design_lists_exactly_the_lightest_shapes_that_pass_check(keys):
    own, rows = bridge(**keys), np.flatnonzero(shapes().available & (shapes().nominal_depth_in <= 40))
    ratios = evaluate(Girders.of(own, shapes().steel(rows, 50))).ratio
    assert np.isfinite(ratios).all()
    listed = names(designs(own))
    assert listed == shapes().names[rows[ratios <= PASSING_RATIO]][:5].tolist()
    for name in listed[:2]:
        alone = checked(own, name)
        assert max(record.ratio for record in alone.records(0) + alone.detail_records(0)) <= PASSING_RATIO
        assert alone.details(0)["rating"]["inventory"]["factor"] >= 1 - 1e-9


@pytest.mark.parametrize(("spans", "kind"), [([70, 85], "rolled"), ([100], "stock")])
def test_a_batch_of_bridges_gives_what_each_gives_alone(spans, kind):
    first = bridge(spans)
    decks = [(26, 3, 2.5, 8.5), (39, 4, 2, 9), (44, 6, 3, 8), (60, 9, 2, 7.5), (59, 4, 2.5, 9)]
    batch = [type(first)(first.spans_ft, *deck, first.rules) for deck in decks]
    together = lightest_of_each(batch, shapes(), [Search(kind)])
    for own in batch:
        for a, b in zip(together[own, Search(kind)], designs(own, kind=kind), strict=True):
            assert (a.name, a.bridge) == (b.name, own)
            assert a.evaluation.ratio[a.row] == pytest.approx(b.evaluation.ratio[b.row])
            assert figures(a.evaluation.fittings(a.row)) == pytest.approx(figures(b.evaluation.fittings(b.row)))


def test_a_depth_limit_is_on_the_actual_depth():
    found = designs(bridge([70]), max_depth_in=36, count=10)
    assert len(found) == 10
    assert all(design.evaluation.girders.main.depth_in[design.row, 0] <= 36 for design in found)


SIZES = {
    "web_depths_in": [36, 44, 54],
    "web_thicknesses_in": [0.375, 0.4375, 0.5625],
    "flange_widths_in": [12, 16, 20],
    "flange_thicknesses_in": [0.75, 1, 1.375, 1.75],
}


@pytest.mark.parametrize(
    ("spans", "kind", "stiffened", "keys"),
    [
        ([75], "plate", False, {}),
        ([110], "plate", False, {"basis": "lrfd-2007"}),
        ([110], "plate", True, {}),
        ([105], "hybrid", False, {"girder": "interior"}),
        ([80], "plate", False, {"composite": False}),
        ([90, 100], "plate", False, {"construction": "continuous", "skew_deg": 15}),
        ([90, 100], "hybrid", True, {}),
        ([30, 36], "plate", False, {}),
    ],
)
def test_the_plate_search_agrees_with_an_exhaustive_one(spans, kind, stiffened, keys, monkeypatch):
    own = bridge(spans, assumptions={"plates": SIZES}, **keys)
    depths, webs, widths, thicknesses = SIZES.values()
    grid = np.array(list(itertools.product(depths, webs, widths, thicknesses, widths, thicknesses, thicknesses)))
    saving_lb = 0.4 * spans[0] * grid[:, 4] * (grid[:, 5] - grid[:, 6]) * 490 / 144
    grid = grid[(saving_lb == 0) | ((saving_lb >= 800) & (len(spans) == 1))]
    depth, web, top_width, top, width, middle, end = grid.T[:, :, None]
    main, ends = (
        welded(
            Plate(top_width, top, 50), Plate(depth, web, 50), Plate(width, thickness, 70 if kind == "hybrid" else 50)
        )
        for thickness in (middle, end)
    )
    everything = Girders.of(own, Girder.with_ends(own, main, ends, 0.2), stiffened)
    passing = np.sort(everything.mean_weight_plf[evaluate(everything).ratio <= PASSING_RATIO, 0])
    found = designs(own, kind=kind, stiffened=stiffened, count=3)
    assert [design.weight_plf for design in found] == pytest.approx(passing[:3])
    assert len(found) == 3
    monkeypatch.setattr(plates, "_LONG_SEARCH", -1)  # as a long search goes, skipping flanges that are too small
    assert names(designs(own, kind=kind, stiffened=stiffened, count=3)) == names(found)
    assert all(checked(own, design.name).ratio[0] <= PASSING_RATIO for design in found)


def test_stiffeners_let_the_web_be_thinner_and_keep_to_the_panel_limits():
    bare, stiffened = (
        designs(bridge([130]), kind="plate", span_to_depth=22, stiffened=each, count=1)[0] for each in (False, True)
    )
    assert stiffened.weight_plf < bare.weight_plf
    depth = stiffened.evaluation.girders.main.web.width_in[stiffened.row, 0]
    first, *others = stiffened.evaluation.stiffener_panels_in(stiffened.row)
    assert first <= 1.5 * depth
    assert all(panel <= 3 * depth for panel in others)
    assert checked(bridge([130]), stiffened.name.removesuffix("-S")).ratio[0] > 1


def test_a_target_sets_the_web_as_nagy_does():
    own = bridge([140], 30.5, 4, assumptions="west-virginia", basis="lrfd-2007", girder="interior")
    assert "-46x" in designs(own, kind="plate", span_to_depth=30, count=1)[0].name
    assert "-48x" in designs(own, kind="stock", span_to_depth=30, count=1)[0].name


def test_a_cover_plated_design_passes_check_and_saves_steel():
    own = bridge(example="stringer-70ft")
    (covered,), (plain,) = (designs(own, kind=kind, count=1) for kind in ("cover-plated", "rolled"))
    assert covered.weight_plf < plain.weight_plf
    assert checked(own, covered.name).ratio[0] <= 1


@pytest.mark.parametrize(("spans", "keys"), [([70], {}), ([55], {"composite": False}), ([60, 75], {})])
def test_the_cover_plate_search_agrees_with_an_exhaustive_one(spans, keys):
    sizes = {"widths_in": [6, 10], "thicknesses_in": [0.5, 1.25], "ends_at": [0.05, 0.2]}
    own = bridge(spans, assumptions={"cover_plates": sizes, "steel": {"min_nominal_depth_in": 36}}, **keys)
    rows = np.flatnonzero(shapes().available & np.isin(shapes().nominal_depth_in, [36, 40]))
    grid = np.array(list(itertools.product(rows, sizes["widths_in"], sizes["thicknesses_in"])))
    bare = shapes().steel(grid[:, 0].astype(int), 50)
    plated, weights = cover_plated(bare, Plate(grid[:, 1:2], grid[:, 2:], 50), not own.rules.composite), []
    for fraction in sizes["ends_at"]:
        every = Girders.of(own, Girder.with_ends(own, plated, bare, fraction))
        weights += every.mean_weight_plf[evaluate(every).ratio <= PASSING_RATIO, 0].tolist()
    found = designs(own, kind="cover-plated", count=3)
    assert [design.weight_plf for design in found] == pytest.approx(sorted(weights)[:3])
    assert len(found) == 3


@pytest.mark.parametrize("skew_deg", [0, 40])
@pytest.mark.parametrize("spans_ft", [[50], [55, 46], [70, 90, 70]])
def test_near_the_limit_no_screen_reads_higher_than_the_whole_check(spans_ft, skew_deg):
    own = bridge(spans_ft, 60, 7, skew_deg=skew_deg, basis="lrfd-2007")
    girders = Girders.of(own, beams_for(own, shapes(), Search()))
    whole = evaluate(girders).ratio
    near = (whole > 0.75) & (whole < 1.3)
    assert near.sum() > 10
    for screen in usual_screens(girders):
        assert (screen_ratios(girders, screen)[near] <= whole[near] + 1e-9).all(), screen.checks
