"""The assembled checks, against calculations made here from first principles."""

import math
import re

import pytest

from spanbook import InputError
from spanbook.design.bases import basis_named
from spanbook.design.model.symbols import SYMBOLS
from support import bridge, checked, grid_of, record

# Two equal 100 ft spans, 44 ft wide, five W40X215 at 9.75 ft. HL-93 gives -2,314.0 kip-ft at the pier.
RIGID = 2 / 5 + 19.5 * (15.5 + 3.5) / (2 * (19.5**2 + 9.75**2))
# A W21X44 between the webs, two 10 × 5/8 in plates and 36 bolts.
DIAPHRAGM_LB = 44 * (117 - 0.65 - 1) / 12 + 2 * 10 * 0.625 * 36.56 * 490 / 1728 + 36 * 0.804
DC1 = (215 + 5 + DIAPHRAGM_LB / 2 * 20 / 200 + 9.75 * (8.25 * 12.5 + 25)) / 1000
DC2, DW = 2 * 0.482 / 5, 0.048 * 9.75
PIER_MOMENT = (1.25 * DC2 + 1.5 * DW) * 100**2 / 8 + 1.75 * RIGID * 2314.0


@pytest.fixture(scope="module")
def two_spans():
    return checked(bridge([100, 100]), "W40X215")


def test_the_pier_moment_has_no_wet_deck_in_it(two_spans):
    assert record(two_spans, "strength-i-pier-bars", "exterior").demand == pytest.approx(PIER_MOMENT, rel=1e-4)


def test_the_pier_bars_carry_that_moment_by_statics(two_spans):
    pier = two_spans.details(0)["pier"]["bands"]["exterior"]
    areas = {4: 0.2, 5: 0.31, 6: 0.44, 7: 0.6, 8: 0.79, 9: 1.0, 10: 1.27}
    top, bottom = (areas[pier[layer]] * 88.5 / pier["bar_spacing_in"] for layer in ("top_bar", "bottom_bar"))
    height = 48 - (2.5 * top + 6.25 * bottom) / (top + bottom)
    assert 1 <= 0.9 * 60 * (top + bottom) * (height - pier["block_height_in"] / 2) / 12 / PIER_MOMENT + 0.01 < 1.15
    assert top >= max(bottom, 2 / 3 * 0.01 * 88.5 * 8.25)
    assert top + bottom >= 0.01 * 88.5 * 8.25
    assert pier["block_width_in"] * pier["block_height_in"] * 50 >= 1.7 * 60 * (top + bottom)

    axis = (63.5 * 19.5 + top * 45.5 + bottom * 41.75) / (63.5 + top + bottom)
    inertia = 16700 + 63.5 * (axis - 19.5) ** 2 + top * (45.5 - axis) ** 2 + bottom * (41.75 - axis) ** 2
    stress = record(two_spans, "strength-i-negative-compression-flange", "exterior").demand
    assert stress == pytest.approx(12 * PIER_MOMENT * axis / inertia, rel=1e-3)


def test_full_continuity_puts_the_wet_deck_on_the_pier():
    own = checked(bridge([100, 100], construction="continuous"), "W40X215")
    dc1 = own.details(0)["girders"]["exterior"]["dc1_klf"]
    assert dc1 == pytest.approx(DC1, abs=0.01)  # but for its diaphragms
    terms = record(own, "strength-i-negative-compression-flange", "exterior").terms
    assert terms["M_DC1"] == pytest.approx(dc1 * 100**2 / 8)
    assert 1 <= own.details(0)["pier"]["area_provided_in2_per_ft"] / (0.01 * 12 * 8.25) < 1.15


def test_the_pour_is_on_simple_spans_under_the_worse_combination(two_spans):
    pour = record(two_spans, "pour-tension-yield", "exterior")
    assert pour.case == "Deck pour, 1.4 DC + 1.4 C"
    assert pour.terms["M_u"] == pytest.approx(1.4 * ((DC1 + 0.275) * 100**2 / 8 + 3 * 100 / 4))
    assert record(checked(bridge([100, 100], basis="lrfd-2007"), "W40X215"), "pour-tension-yield").case.endswith(
        "1.5 C"
    )


def test_strength_ii_under_ev3():
    own = checked(bridge([60]), "W36X150")
    shear = next(
        r for r in own.records(0) if (r.id, r.case, r.girder) == ("strength-ii-shear", "Strength II, EV3", "exterior")
    )
    assert shear.terms["V_LL"] == pytest.approx(1.33 * (31 + 31 * 56 / 60 + 24 * 41 / 60))
    assert shear.terms["gamma_LL"] == 1.35


def test_camber_and_reactions(two_spans):
    girder = two_spans.details(0)["girders"]["exterior"]
    long_in4 = girder["sections"]["Long-term, 3n"]["inertia_in4"]
    camber = grid_of(two_spans, torsion=True).deflection_in(0, 50) + 100**4 * 1728 / 29000 * DC2 / (192 * long_in4)
    assert girder["deflections"]["camber_in"][5] == pytest.approx(camber, abs=0.05)
    assert [r["dc1_kip"] for r in girder["reactions"]] == pytest.approx([50 * DC1, 100 * DC1, 50 * DC1])
    assert [r["dw_kip"] for r in girder["reactions"]] == pytest.approx([37.5 * DW, 125 * DW, 37.5 * DW])


def test_rating_factors_of_the_worked_example():
    # Its Service II stresses: 13.15 + 3.39 ksi dead and 25.98 ksi live. Strength: 687.9 and 1,640.3 of 2,916 kip-ft.
    rating = checked(bridge(example="simple-55ft"), "W33X118").details(0)["rating"]
    assert rating["inventory"]["factor"] == pytest.approx((47.5 - 16.54) / 25.98, rel=0.005)
    assert rating["operating"]["factor"] == pytest.approx(1.3 * (47.5 - 16.54) / 25.98, rel=0.005)


def test_uplift_is_flagged_and_not_hidden_by_deck_that_the_girder_does_not_carry():
    own = checked(bridge([52, 100, 52], girders=4), "W40X277")
    assert own.details(0)["girders"]["exterior"]["reactions"][0]["uplift"]
    assert any(note.text.startswith("UPLIFT") for note in own.notes(0))
    assert not checked(bridge([80, 100, 80]), "W40X215").uplift_at_ft(0)


def test_the_older_effective_width_over_a_pier_follows_the_hogging_length():
    # Two 40 ft spans hog over 20 ft, so L/4 is 60 in.
    pier = checked(bridge([40, 40], basis="lrfd-2007"), "W27X84").details(0)["pier"]
    assert pier["effective_widths_in"] == pytest.approx({"interior": 60, "exterior": 60})


def test_appendix_a6_needs_unbroken_diaphragm_lines_and_counts_the_bars_yielding():
    assert record(checked(bridge([80, 100]), "W40X215"), "strength-i-negative-compression-flange").article == "6.10.8.2"
    own = checked(bridge([80, 100], 25, 3), "W40X215")
    bars = own.details(0)["girders"]["exterior"]["sections"]["Steel and bars"]
    tension = record(own, "strength-i-negative-tension-flange", "exterior")
    assert tension.terms["M_yt"] == pytest.approx(
        60 * bars["inertia_in4"] / (48.25 - 2.5 - bars["neutral_axis_in"]) / 12
    )


@pytest.mark.parametrize("span", [55, 70, 93, 120])
def test_peaks_between_stations_are_within_a_fifth_of_a_percent(span):
    # The truck's middle axle at x, with its resultant 14/3 ft behind.
    places = (span * step / 2000 for step in range(800, 1001))
    peak = max(1.33 * (72 * x * (span - x - 14 / 3) / span - 8 * 14) + 0.32 * x * (span - x) for x in places)
    assert checked(bridge([span]), "W33X118").lines[0].sagging.live[0].max() == pytest.approx(peak, rel=0.002)


def factors(own, girder):
    found = checked(own, "W36X150").details(0)["girders"][girder]["distribution"]["factors"]
    return {name: values[0] for name, values in found.items()}


def test_multiple_presence_is_left_out_of_the_formulas_and_of_fatigue():
    interior = factors(bridge([60]), "interior")
    assert interior["Used for shear"] == pytest.approx(0.2 + 9.75 / 12 - (9.75 / 35) ** 2)
    assert interior["Used for fatigue shear"] == pytest.approx((0.36 + 9.75 / 25) / 1.2)


def test_three_girders_take_the_lever_rule_for_shear():
    # S = 10.5 on a 23 ft roadway: two 11.5 ft lanes, with wheels 2 and 8 ft each side of the middle girder.
    assert factors(bridge([60], 26, 3), "interior")["Used for shear"] == pytest.approx((8.5 + 2.5) / 10.5)


def test_wide_spacing_falls_back_on_the_lever_rule_and_says_so():
    own = bridge([60], 59, 4)
    assert "Moment formula, one lane" not in factors(own, "interior")
    assert any(
        "3.5 to 16 ft" in note.text and "lever rule" in note.text for note in basis_named("lrfd-2024").notes(own)
    )


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"spans": [15]}, "spans_ft.*20 to 240 ft"),
        ({"spans": [60], "slab_in": 13}, "slab_in.*4.5 to 12 in"),
        ({"spans": [60], "girders": 14}, "girders.*3.5 to 16 ft"),
        ({"spans": [60], "overhang_ft": 8}, "overhang_ft.*-1 to 5.5 ft"),
    ],
)
def test_a_figure_outside_a_formula_is_refused_with_the_range(keys, message):
    with pytest.raises(InputError, match=message):
        bridge(**keys)
    assert bridge(**keys, assumptions={"distribution": {"method": "lever"}})


def test_a_beam_too_light_for_the_formulas_fails():
    assert record(checked(bridge([20]), "W8X10"), "least-kg-of-the-distribution-formulas").ratio > 1


def test_skew_and_given_factors():
    square, skewed = (factors(bridge([60], skew_deg=skew), "interior") for skew in (0, 30))
    assert skewed["Used for shear"] == pytest.approx(square["Used for shear"] * skewed["Skew correction for shear"])
    assert skewed["Used for moment"] == square["Used for moment"]
    assert (
        factors(bridge([60], assumptions={"distribution": {"exterior": {"moment": 0.9}}}), "exterior")[
            "Used for moment"
        ]
        == 0.9
    )


def test_noncomposite_and_cover_plated_beams():
    own = checked(bridge([60], composite=False, assumptions={"deck": {"weight_psf": 80}}), "W36X150")
    service = record(own, "service-ii-positive-bottom", "interior")
    assert (service.capacity, service.terms["S_st"]) == (40, 504)
    assert own.details(0)["studs"] is None
    for shape, threshold in (("W36X135", 4.5), ("W36X150", 2.6)):  # flanges either side of 0.8 in
        heavy_traffic = bridge([60], assumptions={"traffic": {"adtt_single_lane": 20000}})
        end = record(checked(heavy_traffic, f"{shape}+10x0.75@0.1"), "fatigue-cover-plate-end-bottom")
        assert (end.x_ft, end.capacity) == (6, threshold)


def test_what_is_left_out_is_said():
    own = bridge([60], assumptions={"method": {"omit": ["fatigue"]}, "limits": {"deflection_span_over": 0}})
    assert not {"fatigue", "deflection"} & {r.limit_state for r in checked(own, "W36X150").records(0)}
    said = " ".join(basis_named("lrfd-2024").not_checked(own.rules))
    assert "Fatigue" in said
    assert "Live-load deflection" in said


GIRDERS = [
    ("W40X215", [80, 100, 80], {}),
    ("W30X99", [100, 100], {"basis": "lrfd-2007", "girders": 3, "width": 28}),
    ("PG-14x0.75-72x0.5-16x1-S", [140, 140], {"construction": "continuous"}),
    (
        "HG-12x0.75-60x0.4375-16x2.5-1@0.2-S",
        [130],
        {"girders": 8, "assumptions": {"traffic": {"adtt_single_lane": 100}}},
    ),
    ("PG-12x0.75-80x0.5625-24x2.5", [150], {"girders": 9, "slab_in": 6}),
    ("W36X150++10x0.75@0.1", [70], {"composite": False, "assumptions": {"deck": {"braces_top_flange": False}}}),
    (
        "W21X48",
        [70],
        {"composite": False, "assumptions": {"deck": {"braces_top_flange": False}, "framing": {"bays_per_span": 2}}},
    ),
    ("W14X22", [100, 100], {"girders": 3, "width": 28, "slab_in": 6}),
    ("W40X215", [80, 100, 80], {"basis": "cdot-2008"}),
    ("W36X150+11x0.75@0.2", [70], {"basis": "asd-1969"}),
    (
        "PG-13x0.75-58x0.4375-13x0.75",
        [70],
        {"basis": "asd-1969", "composite": False, "assumptions": {"deck": {"braces_top_flange": False}}},
    ),
]


@pytest.mark.parametrize(("name", "spans", "keys"), GIRDERS)
def test_every_printed_formula_gives_the_engines_number(name, spans, keys):
    own = checked(bridge(spans, **keys), name)
    functions = {"sqrt": math.sqrt, "pi": math.pi}
    for each in own.records(0) + own.detail_records(0):
        assert set(each.terms) <= set(SYMBOLS)
        assert SYMBOLS[each.compares[0]].unit == SYMBOLS[each.compares[1]].unit == each.unit
        assert each.ratio == pytest.approx(each.demand / each.capacity)
        for step in each.steps:
            symbol, expression = re.split(" = ", step)
            assert eval(expression, functions, each.terms) == pytest.approx(each.terms[symbol], rel=1e-6), (
                each.id,
                step,
            )
