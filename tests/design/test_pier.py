"""The pier connection, against sums made here."""

import math
import re

import numpy as np
import pytest

from spanbook import InputError
from spanbook.aashto import bars, welds
from spanbook.design.model.symbols import DEFINED, SYMBOLS
from support import bridge, checked, record

AREAS = {4: 0.2, 5: 0.31, 6: 0.44, 7: 0.6, 8: 0.79, 9: 1.0, 10: 1.27}


def with_pier(spans, shape, girders=5, **pier):
    return checked(bridge(spans, girders=girders, assumptions={"pier": pier}), shape)


def layers(band, width_in):
    return (AREAS[band[bar]] * width_in / band["bar_spacing_in"] for bar in ("top_bar", "bottom_bar"))


@pytest.fixture(scope="module")
def light():
    """W40X167: 38.6 deep, flange 11.8 x 1.03, web 0.65; the top of the 8.25 in deck is 47.6 in up."""
    return checked(bridge([80, 80]), "W40X167")


def test_the_resistance_counts_the_force_that_passes_through_the_web(light):
    band = light.details(0)["pier"]["bands"]["exterior"]
    top, bottom = layers(band, 88.5)
    force, block = 60 * (top + bottom), band["block_height_in"]
    assert 0 <= block - 1.7 * force / (11.8 * 50) < 0.25
    low = 50 * (11.8 * 1.03 + (block - 1.03) * 0.65)
    web = (force - low) / (50 * 0.65)
    moment = 60 * (top * 45.1 + bottom * 41.35) - low * block / 2 - (force - low) * (block + web / 2)
    assert record(light, "strength-i-pier-bars", "exterior").capacity == pytest.approx(0.9 * moment / 12)
    assert 0 <= band["web_block_height_in"] - web < 0.5
    assert band["end_plate_height_in"] > block + web


def test_the_end_plate_is_the_thinnest_that_carries_the_block(light):
    band = light.details(0)["pier"]["bands"]["exterior"]
    pressure_ksi, above_in = 50 * 1.03 / band["block_height_in"], band["block_height_in"] - 1.03
    assert 0 <= band["end_plate_thickness_in"] - math.sqrt(4 * pressure_ksi * above_in**2 / 2 / 50) < 0.125
    assert band["end_plate_weld_in"] == 0.375  # 0.65 x 50 / 4 = 8.1 kip/in, against 1.485 a sixteenth
    assert band["block_length_in"] == 6 - 2 * band["end_plate_thickness_in"]


def test_the_top_bars_in_service(light):
    band, found = light.details(0)["pier"]["bands"]["exterior"], record(light, "pier-bar-stress", "exterior")
    top, bottom = layers(band, 88.5)
    pivot = record(light, "strength-i-pier-bars", "exterior").terms["y_c"]
    moments = next(row for row in light.details(0)["girders"]["exterior"]["moments"] if row["x_ft"] == 80)
    service_kipin = -12 * (moments["dc2_kipft"] + moments["dw_kipft"] + moments["live_min_kipft"])
    couple_per_ksi = top * (45.1 - pivot) + bottom * (41.35 - pivot) / (45.1 - pivot) * (41.35 - pivot)
    assert (found.demand, found.capacity) == pytest.approx((service_kipin / couple_per_ksi, 36))
    cracks = record(light, "pier-bar-cracks", "exterior")
    assert 700 * 0.75 / ((1 + 2.5 / (0.7 * 45.1)) * cracks.capacity) - 5 == pytest.approx(band["bar_spacing_in"])


@pytest.mark.parametrize(("basis", "diameters"), [("lrfd-2007", 67.88), ("lrfd-2024", 74.34)])
def test_each_edition_has_its_own_development_length(basis, diameters):
    """2.4 × 60 / √4.5, and 0.17 (60 / (1.97 × 4.5^0.25))²."""
    own = checked(bridge([80, 80], basis=basis, assumptions={"deck": {"fc_ksi": 4.5}}), "W40X215")
    t = record(own, "pier-bar-cut-off").terms
    assert t["l_d"] == pytest.approx(diameters * t["d_bar"] * t["lambda_d"], rel=1e-4)


def test_bar_and_weld_formulas():
    assert bars.fatigue_threshold_ksi(bars.FATIGUE_2024, 15, 60) == 20.5
    assert bars.fatigue_threshold_ksi(bars.FATIGUE_2007, 15, 60) == pytest.approx(24 - 0.33 * 15, abs=0.06)
    basic_in = bars.basic_development_in(1.0, 60, 4, by_fy_squared=False)
    # No. 8 at 4 in, coated, in 4 ksi concrete: 72 in, times 1.5, times 1 in over half the spacing.
    assert bars.development_length_in(basic_in, bars.development_factor(1.0, 2.5, 4)) == 54
    assert welds.fillet_kip_per_in(0.3125) == pytest.approx(33.6 * 0.221, rel=1e-3)


def test_a_harsher_exposure_closes_the_bars_up_or_adds_steel():
    usual, harsh = (with_pier([50, 50], "W30X108", exposure_factor=factor) for factor in (1, 0.4))
    assert record(usual, "pier-bar-cracks").demand > record(harsh, "pier-bar-cracks").demand
    assert 0.85 < record(harsh, "pier-bar-cracks").ratio <= 1
    hopeless = with_pier([50, 50], "W30X108", exposure_factor=0.25, bar_sizes=[6, 7], bar_spacings_in=[8])
    assert next(each for each in hopeless.records(0) if each.id == "pier-bar-cracks").ratio > 1


@pytest.mark.parametrize(("spans", "shape"), [([45, 45], "W27X94"), ([80, 80], "W40X167"), ([110, 110], "W40X297")])
def test_bars_can_be_placed_and_are_large_only_when_they_must_be(spans, shape):
    own = checked(bridge(spans), shape)
    pier = own.details(0)["pier"]
    for band in pier["bands"].values():
        assert band["bar_spacing_in"] - band["top_bar"] / 8 >= 3
        assert (band["top_bar"] > 6) == (band["area_provided_in2_per_ft"] > 2 * 0.44 * 3 + 1e-9)
        assert 12 * AREAS[band["top_bar"]] / band["bar_spacing_in"] >= 2 / 3 * 0.01 * 12 * 8.25
    assert any("No. 6" in note.text for note in own.notes(0)) == (pier["top_bar"] > 6)
    assert max(each.ratio for each in own.detail_records(0) if "pier" in each.id) <= 1


def test_each_band_is_weighed_over_its_own_width():
    own = checked(bridge([60, 60]), "W36X135")
    pier = own.details(0)["pier"]
    interior, exterior = (pier["bands"][name]["area_provided_in2_per_ft"] for name in ("interior", "exterior"))
    assert pier["area_provided_in2_per_ft"] == exterior > interior
    area_in2 = 3 * 9.75 * interior + 2 * (2.5 + 9.75 / 2) * exterior
    assert own.fittings(0).pier_bars_lb == pytest.approx(area_in2 * 490 / 144 * 2 * pier["bar_reach_ft"], rel=1e-3)
    assert pier["bar_reach_ft"] >= 60 / 4 + record(own, "pier-bar-cut-off").terms["l_d"] / 12


def test_the_steel_at_the_pier_is_weighed(light):
    bands, inches3 = light.details(0)["pier"]["bands"], 0
    for name, count in (("interior", 3), ("exterior", 2)):
        b = bands[name]
        faces = b["block_width_in"] * b["block_height_in"] + b["web_block_width_in"] * b["web_block_height_in"]
        plates = 2 * b["end_plate_width_in"] * b["end_plate_height_in"] * b["end_plate_thickness_in"]
        inches3 += count * (faces * b["block_length_in"] + plates)
    assert sum(light.pier.steel_lb(0).values()) == pytest.approx(inches3 * 490 / 1728, rel=1e-3)


def test_an_open_joint_sends_its_moment_to_the_far_span():
    own = checked(bridge([110, 120, 110], 60, 8, overhang_ft=2), "W40X277")
    found = record(own, "strength-i-open-joint-positive-flexure", "exterior")
    # With a hinge at one pier the other two spans are a two-span beam, loaded by the shed 286 kip-ft at its end.
    at_far_pier = 285.7 * 120 / (2 * (120 + 110))
    from_abutment = min(found.x_ft, 340 - found.x_ft)
    assert found.demand - found.terms["M_u"] == pytest.approx(at_far_pier * from_abutment / 110, rel=1e-3)
    assert not any("open-joint" in each.id for each in own.records(0))
    assert not any("open-joint" in each.id for each in checked(bridge([100, 100]), "W40X215").detail_records(0))


def test_a_beam_that_passes_only_with_the_joint_shut_fails():
    def at(wearing_psf):
        owner = {"loads": {"wearing_surface_psf": wearing_psf}, "method": {"omit": ["construction", "fatigue"]}}
        return checked(bridge([110, 120, 110], 60, 8, overhang_ft=2, assumptions=owner), "W40X277")

    shut = [record(at(psf), "service-ii-positive-bottom").ratio for psf in (100, 200)]
    own = at(np.interp(0.9999, shut, [100, 200]))
    assert record(own, "service-ii-positive-bottom").ratio < 1
    assert next(each for each in own.records(0) if each.id == "open-joint-service-ii-positive-bottom").ratio > 1


def test_a_welded_plate_is_used_only_where_it_passes():
    own = with_pier([50, 50], "W33X201", 6, compression="welded-plate")
    pier = own.details(0)["pier"]
    band = pier["bands"]["exterior"]
    force, thickness = 60 * sum(layers(band, 30 + 6 * 7.8)), band["sole_plate_thickness_in"]
    squash = 50 * band["sole_plate_width_in"] * thickness
    assert (pier["compression"], pier["blocks"], list(own.pier.steel_lb(0))) == ("welded-plate", 0, ["Pier plates"])
    assert 0.85 < (force / squash) ** 2 + force * (thickness + 1.15) / 2 / (squash * thickness / 4) <= 1
    assert force <= 2 * band["sole_plate_weld_length_in"] * 0.707 * band["sole_plate_weld_in"] * 33.6
    assert {each.id for each in own.detail_records(0)} & {"pier-block", "pier-plate-fatigue"} == {"pier-plate-fatigue"}

    own = with_pier([80, 80], "W40X167", compression="welded-plate")
    assert own.details(0)["pier"]["compression"] == "wedges"
    assert any("welded plate does not pass" in note.text for note in own.notes(0))


def test_a_concrete_diaphragm_has_a_block_and_is_measured():
    own = with_pier([80, 80], "W40X167", diaphragm="concrete")
    pier = own.details(0)["pier"]
    assert pier["compression"] == "block"
    assert own.fittings(0).pier_concrete_cy == pytest.approx(40 * 38.6 * pier["diaphragm_thickness_in"] / 144 / 27)


def test_bearings_set_back_shorten_the_spans_for_the_wet_deck():
    alone = {"framing": {"bays_per_span": 1}}  # no diaphragms share the deck
    whole, short = (
        checked(bridge([80, 80], assumptions=alone | {"pier": {"bearing_offset_in": offset_in}}), "W40X167").details(0)
        for offset_in in (0, 18)
    )
    whole, short = whole["girders"]["interior"], short["girders"]["interior"]
    klf = whole["moments"][5]["dc1_kipft"] / (80**2 / 8)
    assert short["moments"][5]["dc1_kipft"] == pytest.approx(klf * 40 * 38.5 / 2)
    assert short["moments"][16]["dc1_kipft"] == pytest.approx(klf * 40 * 38.5 / 2)
    assert short["reactions"][1]["dc1_kip"] == pytest.approx(2 * klf * 80 * 40 / 78.5)
    assert short["deflections"]["deck_in"][5] / whole["deflections"]["deck_in"][5] == pytest.approx((78.5 / 80) ** 4)
    assert short["moments"][5]["live_max_kipft"] == whole["moments"][5]["live_max_kipft"]


def test_spacings_too_close_to_place_are_refused():
    with pytest.raises(InputError, match=r"pier\.bar_spacings_in.*wider"):
        with_pier([80, 80], "W40X167", bar_spacings_in=[3], least_clear_in=3).records(0)


@pytest.mark.parametrize(
    ("spans", "shape", "pier"),
    [([50, 50], "W33X201", {"compression": "welded-plate"}), ([60, 70, 60, 70], "W36X150/W36X170/W36X150/W36X170", {})],
)
def test_every_printed_step_gives_the_engines_number(spans, shape, pier):
    for each in with_pier(spans, shape, 6, **pier).detail_records(0):
        for symbol, expression in (re.split(" = ", step) for step in each.steps):
            assert eval(expression, vars(math).copy(), each.terms) == pytest.approx(each.terms[symbol]), each.id


def test_no_symbol_has_two_meanings():
    assert len(DEFINED) == len(SYMBOLS)
