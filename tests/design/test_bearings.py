"""Bearings, against a published example and sums made here."""

import json
import math

import numpy as np
import pytest

from spanbook import InputError
from spanbook.base.schema import validate
from spanbook.design.model.bearing_rules import BearingRules
from spanbook.design.model.records import worst_of_each
from spanbook.design.model.symbols import SYMBOLS
from spanbook.design.search.lightest import Search, lightest_of_each
from support import bridge, checked, shapes

CASES = [
    ("W36X150", [70], {}),
    ("W40X215", [100, 100], {}),
    ("W40X215", [80, 100, 80], {"basis": "lrfd-2007"}),
    ("W36X170", [80, 80], {"skew_deg": 30}),
    ("W40X249", [100, 100], {"construction": "continuous"}),
    ("W40X215", [70], {"composite": False}),
    ("W33X130", [55], {"girder": "envelope"}),
    ("PG-18x1-80x0.625-22x1.75", [200], {}),
    ("W21X62", [22], {"skew_deg": 55}),
    ("W40X277", [36, 111, 76], {"skew_deg": 30}),
    ("W40X183/W40X215/W40X183", [80, 100, 80], {}),
    ("W40X199~W40X277@0.2", [80, 80], {"construction": "continuous"}),
    ("HG-14x0.875-42x0.5-16x1.25", [70, 90, 70], {"construction": "continuous", "basis": "lrfd-2007"}),
    ("W30X116", [40] * 8, {}),
]


def bearings(name, spans, rules=None, **keys):
    owner = keys.pop("assumptions", {}) | {"bearings": rules or {}}
    return checked(bridge(spans, assumptions=owner, **keys), name).bearings


def records(own, row=0):
    return worst_of_each(list(own.as_provided()), row)


def terms(own, check_id):
    return next(r.terms for r in records(own) if r.id == check_id and r.girder == "interior")


@pytest.mark.parametrize(("basis", "least_in"), [("lrfd-2007", 0.0625), ("lrfd-2024", 0.0747)])
def test_each_edition_has_its_own_thinnest_shim(basis, least_in):
    assert terms(bearings("W36X150", [70], basis=basis), "abutment-bearing-shims")["h_shimmin"] == least_in


@pytest.mark.parametrize(("layer_in", "counted"), [(0.5, 7), (0.625, 6)])
def test_covers_half_as_thick_as_a_layer_count_in_the_range_of_method_a(layer_in, counted):
    own = bearings("W36X150", [70], {"pads": [[14, 18, layer_in, 6]]})
    assert terms(own, "abutment-bearing-shape")["rho_pad"] == pytest.approx((252 / 64 / layer_in) ** 2 / counted)


def test_a_simple_span_by_hand():
    own = bearings("W36X150", [70], {"pads": [[14, 18, 0.5, 6]]})
    found, t = own.describe(0)["abutment"], terms(own, "abutment-bearing-rotation")
    assert t["R_DWpad"] == pytest.approx(0.048 * 9.75 * 35)
    lanes = 0.2 + 9.75 / 12 - (9.75 / 35) ** 2
    assert t["R_LLpad"] == pytest.approx(lanes * (1.33 * (32 + 32 * 56 / 70 + 8 * 42 / 70) + 0.64 * 35), rel=1e-4)
    assert found["movement_in"] == pytest.approx(1.2 * 0.65 * 6.5e-6 * 150 * 840)
    assert found["pad"]["height_in"] == pytest.approx(3.5 + 7 * 0.1196)
    assert terms(own, "abutment-bearing-stress")["sigma_a"] == pytest.approx(min(1.25 * 0.85 * 0.15 * 252 / 32, 1.25))
    squeezed = 1.4 * (t["R_DCpad"] + t["R_DWpad"] + 1.75 * t["R_LLpad"]) / 252 / (0.85 * 0.15 * 252 / 32)
    turned = 0.5 * 28**2 / 6 * (0.005 + 1.75 * t["theta_load"])
    assert t["gamma_pad"] == pytest.approx(squeezed + turned + found["movement_in"] / 3.5)
    plate = found["sole_plate"]
    assert plate["length_in"] == 16
    assert plate["thickness_in"] >= math.sqrt(6 * found["strength_kip"] / 252 * 3**2 / 2 / 50)
    pounds = 5 * 16 * (plate["width_in"] + plate["fixed_width_in"]) * plate["thickness_in"] * 490 / 1728
    assert own.steel_lb(0)["Sole plates"] == pytest.approx(pounds)


def test_the_rotation_is_a_little_more_than_the_closed_form():
    own = bearings("W36X150", [70])
    t, share = terms(own, "abutment-bearing-rotation"), own.lines[0].shares.moment[0, 0]
    front = np.linspace(0, 42, 421)
    axles = sum(p * a * (70 - a) * (140 - a) / 420 for p, a in ((32, front), (32, front + 14), (8, front + 28))).max()
    exact = share * (1.33 * axles + 0.64 * 70**3 / 24) / t["I_strot"] + 0.048 * 9.75 * 70**3 / 24 / t["I_ltrot"]
    assert 1 < t["theta_load"] / (144 * exact / 29000) < 1.15


def test_a_stepped_girder_turns_as_virtual_work_has_it():
    own = bearings("PG-14x0.75-36x0.5-16x2-0.75@0.2", [100])
    ends, middle = sorted(part.short.inertia_in4.item() for part in own.lines[0].sections)
    u = (np.arange(1000) + 0.5) / 1000
    turn = np.mean(12 * u * (1 - u) ** 2 / np.where(abs(u - 0.5) > 0.3, ends, middle))
    assert terms(own, "abutment-bearing-rotation")["I_strot"] == pytest.approx(1 / turn, rel=1e-4)


def test_a_pier_has_a_bearing_under_each_simple_beam_and_one_under_a_continuous_girder():
    made, whole = (
        bearings("W40X249", [100, 100], construction=kind).describe(0)
        for kind in ("simple-made-continuous", "continuous")
    )
    assert (made["pier"]["count"], whole["pier"]["count"], made["abutment"]["count"]) == (10, 5, 10)
    assert [support["fixed"] for support in made["supports"]] == [False, True, False]
    offset_in = checked(bridge([100, 100]), "W40X249").details(0)["pier"]["bearing_offset_in"]
    assert offset_in - made["pier"]["sole_plate"]["length_in"] / 2 == 3


def test_the_sole_plate_is_no_shorter_than_the_web_was_checked_on():
    own = bearings("W36X150", [70], assumptions={"framing": {"bearing_length_in": 30}})
    assert own.describe(0)["abutment"]["sole_plate"]["length_in"] == 30


def test_a_pad_that_would_slip_is_bonded():
    rules = {"pads": [[20, 24, 0.625, 8]]}
    cold, mild = (bearings("W36X150", [70], rules | more) for more in ({}, {"coldest_f": 50, "hottest_f": 80}))
    # 0.1725 ksi * 480 in² * 0.64 in / 5.5 in is 9.6 kip, against a fifth of about 50.
    assert cold.describe(0)["abutment"]["masonry_plate"]["pad_bonded"]
    assert not mild.describe(0)["abutment"]["masonry_plate"]["pad_bonded"]


def test_where_no_size_passes_the_note_and_the_failing_check_stand():
    own = bearings("W40X215", [100], {"pads": [[8, 12, 0.375, 4]]})
    assert "NO STANDARD BEARING" in own.failures(0)[0].text
    assert "abutment-bearing-stress" in {r.id for r in records(own) if r.ratio > 1}


def test_rows_on_different_decks_are_sized_as_they_are_alone():
    first = bridge([80, 80], girders=4)
    decks = [first, type(first)(first.spans_ft, 44, 6, 2.5, 8.0, first.rules)]
    for deck, found in zip(decks, lightest_of_each(decks, shapes(), [Search(count=1)]).values(), strict=True):
        together, alone = found[0], checked(deck, found[0].name)
        weights = together.evaluation.bearings.steel_lb(together.row)
        assert weights == pytest.approx(alone.bearings.steel_lb(0))


def test_a_thick_cover_is_refused():
    with pytest.raises(InputError, match="cover_in"):
        validate(BearingRules, {"cover_in": 0.5}, "county.toml")


@pytest.mark.parametrize(("name", "spans", "keys"), CASES)
def test_a_standard_size_passes_and_every_printed_formula_gives_the_engines_number(name, spans, keys):
    own = bearings(name, spans, **keys)
    assert not own.failures(0)
    json.dumps(own.describe(0), allow_nan=False)
    for each in records(own):
        assert each.ratio <= 1 + 1e-9
        assert set(each.terms) <= set(SYMBOLS)
        assert SYMBOLS[each.compares[0]].unit == SYMBOLS[each.compares[1]].unit
        for symbol, expression in (step.split(" = ") for step in each.steps):
            assert eval(expression, {"sqrt": math.sqrt, "pi": math.pi}, each.terms) == pytest.approx(each.terms[symbol])
