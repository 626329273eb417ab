"""Diaphragms, skew and stiffeners. Expected values are sums worked here, from the AISC figures of each shape."""

import math
import shutil
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from spanbook.base.catalog import Catalog
from spanbook.costing.takeoff import take_off
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.model.splices import girder_splices_ft
from spanbook.design.model.stiffener_layout import StiffenerLayout
from spanbook.design.model.symbols import SYMBOLS
from spanbook.design.search.lightest import Search, lightest, lightest_of_each
from spanbook.design.search.selection import Design, evaluate
from spanbook.jobs.inputs import load_bridge
from spanbook.sections.members import beam_as_member, load_members
from support import ROOT, bridge, checked, ratio_of, record, shapes, write

E, LB_PER_IN3 = 29_000, 490 / 1728
CHECK = "check --spans 80 --width 44 --girders 5 --shape W40X215 --json"
DEEP, STIFFENED = "PG-16x1-60x0.625-18x1.5", "PG-16x1-60x0.4375-18x1.5-S"


def diaphragms(own):
    return own.details(0)["diaphragms"]


def with_framing(name="W40X199", spans=(80,), **framing):
    return checked(bridge(list(spans), assumptions={"framing": framing}), name)


def test_the_listed_beams_agree_with_the_shape_table():
    catalog = Catalog(ROOT)
    for member in (each for each in load_members(catalog) if each.shape.startswith("W")):
        assert member[1:-1] == pytest.approx(beam_as_member(catalog, member.shape)[1:-1], rel=0.015)
    assert not [name for name in shapes().names if not name.startswith("W")]


@pytest.mark.parametrize(
    ("beam", "span", "shape"),
    [("W24X104", 40, "W14X26"), ("W33X130", 50, "W18X35"), ("W40X199", 80, "W21X44")],
)
def test_a_rolled_beam_gets_the_lightest_shape_of_half_its_depth(beam, span, shape):
    own = diaphragms(checked(bridge([span]), beam))
    assert (own["shape"], own["passes"]) == (shape, True)


def test_the_brace_by_hand():
    """Five W40X199 at 9.75 ft on 80 ft, with W21X44 diaphragms at 16 ft in the inner bays."""
    own = checked(bridge([80]), "W40X199")
    found, weight = diaphragms(own), own.details(0)["girders"]["interior"]["dc1_klf"]
    moment, iy, web, plate = 12 * 1.4 * weight * 80**2 / 8, 1.07 * 15.8**3 / 6, 38.7 - 2 * 1.07, found["plate"]
    needed, free = 3.6 * 960 * moment**2 / (0.8 * 4 * E * iy), (web - 20.7) / 2
    stiffener = 1.5 * free * 0.65**3 / 12 + plate["thickness_in"] * plate["width_in"] ** 3 / 12
    springs = 6 * E * 843 / 117, *[3.3 * E / free * (web / free) ** 2 * stiffener] * 2
    girders = 24 * 4**2 / 5 * 117**2 * E * 14_900 / 960**3
    stiffness = record(own, "diaphragm-stiffness", "interior")
    assert stiffness.demand == pytest.approx(needed)
    assert stiffness.capacity == pytest.approx(1 / sum(1 / each for each in (*springs, girders)))
    strength = record(own, "diaphragm-strength", "interior").terms
    assert strength["M_br"] == pytest.approx(0.8 * needed * 192 / (500 * (38.7 - 1.07)))
    bracket = ((1.25 * 0.128125 * 2.5 / 2 + 1.5 * 0.275) * 80 / 7 + 1.5 * 3) * 30 / web  # 8.25 in of slab and 25 psf
    assert record(own, "diaphragm-strength", "exterior").terms["F_h"] == pytest.approx(bracket)
    assert record(own, "diaphragm-wind").terms["F_h"] == pytest.approx(0.07 * 38.7 / 24 * 80 / 7)
    height_ft = (38.7 + 0.75 + 8.25 + 42) / 12
    assert record(own, "diaphragm-support-wind").terms["F_h"] == pytest.approx(0.07 * height_ft * 40 / 4)


def test_the_bolts_one_by_one():
    own = checked(bridge([80]), "W40X199")
    group, shear = diaphragms(own)["bolts"], record(own, "diaphragm-bolt-shear")
    places = [complex(3 * x, 3 * y) for x in range(group["columns"]) for y in range(group["rows"])]
    arms, t = np.array(places) - np.mean(places), shear.terms
    forces = complex(t["P_dia"], 2 * t["M_dia"] / 117) / len(arms) + 1j * arms * t["M_dia"] / sum(abs(arms) ** 2)
    assert shear.demand == pytest.approx(max(abs(forces)))
    assert shear.capacity == pytest.approx(0.8 * 0.45 * 0.6013 * 120, rel=1e-4)
    assert record(own, "diaphragm-bolt-slip").capacity == 19.5
    assert record(own, "diaphragm-bolt-bearing").capacity == pytest.approx(0.8 * 1.2 * (1.75 - 15 / 32) * 0.35 * 65)
    older = checked(bridge([80], basis="lrfd-2007"), "W40X199")
    assert record(older, "diaphragm-bolt-shear").capacity == pytest.approx(0.8 * 0.38 * 0.6013 * 120, rel=1e-4)


def test_the_take_off_by_hand_and_the_girders_carry_it():
    own = checked(bridge([80]), "W40X199")
    takeoff, found = take_off(Design(own, 0)), diaphragms(own)
    count, length_ft, plate = 2 * 8 + 2 * 6, (117 - 0.65 - 1) / 12, found["plate"]
    plate_lb = plate["width_in"] * plate["thickness_in"] * 36.56 * LB_PER_IN3
    bolts_lb = 2 * 6 * found["bolts"]["columns"] * 0.804
    expected = {
        "Diaphragms": count * length_ft * 44,
        "Connection plates": 2 * count * plate_lb,
        "Bolts": count * bolts_lb,
    }
    parts = dict(takeoff.parts)
    assert {name: parts[name] for name in expected} == pytest.approx(expected, abs=0.001)
    assert (takeoff.diaphragms, takeoff.diaphragms_ft) == (count, pytest.approx(count * length_ft))
    beam_ft = 80 + own.details(0)["bearings"]["abutment"]["sole_plate"]["length_in"] / 12  # half at each end
    assert takeoff.steel_lb == pytest.approx(5 * beam_ft * 199 + takeoff.studs_lb + sum(parts.values()))
    each_lb = sum(expected.values()) / count
    for line, halves in zip(own.lines, (8 + 6, 8), strict=True):
        assert 1000 * line.loads.steel_klf.item() == pytest.approx(199 + 5 + halves / 2 * each_lb / 80)


def test_a_candidate_gets_the_same_diaphragm_in_any_batch():
    own, rows = bridge([60, 60]), np.arange(0, len(shapes().names), 9)
    batch = evaluate(Girders.of(own, shapes().steel(rows, 50)))
    for row in range(len(rows)):
        alone = evaluate(batch.girders.take(slice(row, row + 1)))
        assert dict(batch.fittings(row).parts) == pytest.approx(dict(alone.fittings(0).parts))
    assert (batch.diaphragms.plf >= batch._light_line("exterior").diaphragm_plf).all()


def test_a_deep_girder_gets_a_cross_frame_on_its_bearing_stiffeners():
    own = checked(bridge([120]), DEEP)
    found, pair = diaphragms(own), own.details(0)["bearing_stiffeners"]
    assert (found["kind"], found["depth_in"], found["passes"]) == ("k-frame", 58, True)
    t = record(own, "diaphragm-stiffness").terms
    diagonal, rigidity = math.hypot(117 / 2, 51.5), 0.65 * E * t["A_dia"]
    # By virtual work, under unit couples: two diagonals, and the halves of one strut.
    flexibility = (2 * (2 * diagonal / 117) ** 2 * diagonal + 117) / rigidity / 51.5**2 / 2
    assert t["beta_br"] == pytest.approx(1 / flexibility)
    assert found["plate"]["on_bearing_stiffeners"] == 2 * 2 * 4
    assert found["plate"]["count"] == 2 * found["count"] - 16
    assert pair["width_in"] >= found["plate"]["width_in"]
    weld = record(own, "bearing-stiffener-weld")
    assert weld.demand == pytest.approx(max(each["load_kip"] for each in pair["supports"]) / (4 * 55))


def test_transverse_stiffeners_by_hand():
    own = checked(bridge([120]), STIFFENED)
    found = own.details(0)["transverse_stiffeners"]
    assert found["width_in"] >= max(2 + 60 / 30, 18 / 4)
    assert len(found["from_support_in"]) > 1  # so there is a tension field
    assert 0.31 * E / (5.5 / 0.4375) ** 2 > 50  # it yields before it buckles
    assert record(own, "stiffener-inertia").demand == pytest.approx(60**4 / 40 * (50 / E) ** 1.5)
    assert (found["width_in"], found["thickness_in"]) == (5.5, 0.4375)  # 24.3 in⁴ for 23.2
    pounds = 5 * 2 * len(found["from_support_in"]) * 5.5 * 0.4375 * 60 * LB_PER_IN3
    assert dict(own.fittings(0).parts)["Transverse stiffeners"] == pytest.approx(pounds)


def test_a_named_diaphragm_is_kept_and_its_faults_are_said():
    own = with_framing(diaphragm="c15x33.9")
    assert (diaphragms(own)["shape"], diaphragms(own)["passes"]) == ("C15X33.9", False)
    assert any(note.text.startswith("DIAPHRAGMS FAIL") and "depth" in note.text for note in own.notes(0))
    assert diaphragms(with_framing(diaphragm="W27X84"))["weight_plf"] == 84
    assert diaphragms(with_framing(diaphragm_plf=40))["shape"] == "C15X33.9"
    bent = with_framing(diaphragm="Bent plate", diaphragm_plf=41, diaphragm_depth_in=24)
    assert [diaphragms(bent)[key] for key in ("depth_in", "weight_plf", "checked")] == [24, 41, False]
    assert any("only their depth is checked" in note.text for note in bent.notes(0))


def test_what_no_diaphragm_can_do_is_said():
    assert any("too flexible" in note.text for note in checked(bridge([130], 24, 4), "W36X150").notes(0))
    assert any("this shallow" in note.text for note in checked(bridge([20]), "W8X31").notes(0))


def test_a_first_release_copy_follows_unless_its_owner_named_one(cli, folder):
    shutil.copytree(ROOT / "tests/fixtures/first-init/catalog", folder / "catalog")
    path = folder / "catalog/assumptions/colorado.toml"
    text = path.read_text(encoding="utf-8")
    for edits, expected in (
        ({}, ("W21X44", 44)),
        ({"fc_ksi = 4.5": "fc_ksi = 5"}, ("W21X44", 44)),
        ({"C15X33.9": "C15X40", "diaphragm_plf = 33.9": "diaphragm_plf = 40"}, ("C15X40", 40)),
    ):
        edited = text
        for old, new in edits.items():
            edited = edited.replace(old, new)
        write(path, edited)
        found = cli(CHECK).json["details"]["diaphragms"]
        assert (found["shape"], found["weight_plf"]) == expected
    write(path, 'extends = "colorado"\n[framing]\ndiaphragm = "C15X33.9"\n')
    assert cli(CHECK).json["details"]["diaphragms"]["shape"] == "C15X33.9"


def test_the_older_bases_keep_the_reports_diaphragm():
    own = checked(bridge([70], basis="asd-1969", skew_deg=0), "W36X150")
    assert own.bridge.assumptions.framing.diaphragm == "C15X33.9"
    assert take_off(Design(own, 0)).diaphragms_lb == pytest.approx((2 * 7 + 2 * 5) * 9.75 * 33.9)


def test_an_edited_list_changes_the_rules_and_a_bad_one_is_refused(cli, folder):
    listed, keys = (ROOT / "catalog/diaphragms.csv").read_text(encoding="utf-8"), {"spans_ft": [80], "width_ft": 44}
    before = repr(load_bridge(Catalog(folder), None, keys | {"girders": 5}).rules)  # a book's cache is keyed by this
    write(folder / "catalog/diaphragms.csv", listed.replace("0.77,yes", "0.77,no"))
    assert repr(load_bridge(Catalog(folder), None, keys | {"girders": 5}).rules) != before
    assert cli(CHECK).json["details"]["diaphragms"]["shape"] == "W24X55"
    write(folder / "catalog/diaphragms.csv", listed.replace("W21X44,44", "W21X44,4.4"))
    assert "weight_plf and area_in2 disagree" in cli(CHECK, status=2).err


def test_a_small_skew_only_lengthens_the_diaphragms():
    found = diaphragms(checked(bridge([80], skew_deg=20), "W40X199"))
    assert found["intermediate"]["centres_in"] == pytest.approx(117 / math.cos(math.radians(20)))
    assert found["bays"][1]["stations_ft"] == [[at, at] for at in (16, 32, 48, 64)]


@pytest.mark.parametrize(("skew", "girders"), [(21, 5), (45, 5), (60, 6), (45, 4)])
def test_on_a_high_skew_every_girder_is_braced_as_it_was_checked(skew, girders):
    own = checked(bridge([80], girders=girders, skew_deg=skew), "W40X249")
    found, stagger_ft = diaphragms(own), own.bridge.spacing_ft * math.tan(math.radians(skew))
    on_girder = [[0, 80] for _ in range(girders)]
    for index, bay in enumerate(found["bays"]):
        for near, far in bay["stations_ft"]:
            assert near - far == pytest.approx(stagger_ft)  # square to the girders
            assert far >= 4 and near <= 76
            on_girder[index].append(near)
            on_girder[index + 1].append(far)
    for index, stations in enumerate(on_girder):
        position = "exterior" if index in (0, girders - 1) else "interior"
        assumed_ft = (
            record(own, "diaphragm-wind").terms["L_b"] / 12 if position == "exterior" else max(18, stagger_ft + 5)
        )
        assert max(b - a for a, b in pairwise(sorted(stations))) <= assumed_ft + 1e-5
    assert found["intermediate"]["count"] == sum(len(bay["stations_ft"]) for bay in found["bays"])
    assert found["support"]["centres_in"] == pytest.approx(12 * math.hypot(own.bridge.spacing_ft, stagger_ft))


def test_lateral_bending_from_skew_by_hand():
    none = {"framing": {"skew_interior_ksi": 0, "skew_exterior_ksi": 0}}
    own, without = (checked(bridge([80], skew_deg=30, assumptions=each), "W40X199") for each in ({}, none))
    for girder, ksi in (("interior", 10), ("exterior", 2)):
        service = record(own, "service-ii-positive-bottom", girder)
        t = service.terms
        dead = 12 * (t["M_DC1"] / t["S_nc"] + (t["M_DC2"] + t["M_DW"]) / t["S_lt"])
        live = 12 * t["g"] * t["M_LL"] / t["S_st"]
        assert service.demand == pytest.approx(dead + 1.3 * live + ksi * (dead + 1.3 * live) / (dead + live) / 2)
        assert 1.25 * ksi < record(own, "strength-i-positive-flexure", girder).terms["f_l"] < 1.75 * ksi
        for name in ("fatigue-connection-plate-bottom", "pour-buckling", "pour-tension-yield"):
            assert record(own, name, girder).ratio > (1 + 0.005 * ksi) * record(without, name, girder).ratio
        top = "service-ii-positive-top"
        assert record(own, top, girder).ratio == record(without, top, girder).ratio  # the deck holds it


def test_where_every_line_is_staggered_a_degree_of_skew_does_not_load_the_exterior_beam_with_7_ksi():
    """C6.10.1 gives 7.5 ksi near lines that stop short, and 2 ksi where every line is discontinuous."""
    square, skewed = (checked(bridge([80], skew_deg=each), "W40X215") for each in (20, 21))
    before, after = (record(own, "service-ii-positive-bottom", "exterior") for own in (square, skewed))
    assert after.terms["f_skew"] == 2
    assert 2 / 2 < after.demand - before.demand < 1.3 * 2 / 2


def test_the_short_skewed_span_is_checked_on_its_longest_bay():
    own = checked(bridge([36], 40, skew_deg=55), "W27X94")
    corner_ft = 8.75 * math.tan(math.radians(55)) + 4
    lengths_ft = [np.max(check.terms["L_b"]) / 12 for check in own.checks if check.rule.id == "pour-buckling"]
    assert max(lengths_ft) == pytest.approx(corner_ft)


def test_with_four_girders_the_interior_ones_have_both_bays_braces():
    own = checked(bridge([80], girders=4), "W40X277")
    stations_ft = sorted({80 * n / 7 for n in range(8)} | {80 * n / 5 for n in range(6)})
    (pour,) = (each for each in own.checks if (each.rule.id, each.girder) == ("pour-buckling", "interior"))
    assert pour.terms["L_b"] == pytest.approx(12 * np.diff(stations_ft))


@pytest.mark.parametrize(
    ("span_ft", "stations_ft", "middle_panel_in"),
    [
        (60, [6, 18, 42, 54], 0),  # both panels fit, and the bare web lies between
        (30, [6, 15, 24], 108),  # the second is shortened to a stiffener at midspan
        (20, [6, 14], 96),  # what is left is no longer than the second, so it needs no stiffener
        (10, [5], 60),
    ],
)
def test_a_panel_that_would_cross_midspan_is_shortened(span_ft, stations_ft, middle_panel_in):
    layout = StiffenerLayout(np.array([[72.0, 144.0, 0.0]]), (span_ft,), most_per_end=3)
    assert layout.stations_ft[np.isfinite(layout.stations_ft)] == pytest.approx(stations_ft)
    assert layout.panel_at(np.array([0]), np.array([6.0 * span_ft]))[0].item() == middle_panel_in


@pytest.mark.parametrize(("spans", "most_per_end"), [([36], 3), ([30, 70], 3), ([30], 1)])
def test_a_short_span_does_not_cost_a_web_its_stiffeners(spans, most_per_end):
    """This web carries 0.58 × 50 × 60 × 0.4 × 0.202 = 141 kip bare, which is too little well into each span."""
    given = {"stiffeners": {"most_per_end": most_per_end}}
    own = checked(bridge(spans, girders=4, assumptions=given), "PG-18x1.25-60x0.4-20x1.75-S")
    assert ratio_of(own, "shear") <= 1
    assert record(own, "fatigue-stiffener-bottom").x_ft in own.stiffener_layout.stations_ft


def test_skewed_bridges_in_one_batch_get_their_own_layouts():
    first = bridge([70, 70], skew_deg=50)
    others = [type(first)(first.spans_ft, 44, count, 2.5, 8.5, first.rules) for count in (4, 5, 6)]
    together = lightest_of_each(others, shapes(), [search := Search(count=2)])
    for each in others:
        alone = lightest(each, shapes(), search)
        assert [take_off(d).steel_lb for d in together[each, search]] == pytest.approx(
            [take_off(d).steel_lb for d in alone]
        )


LOOSE = {"composite": False, "assumptions": {"deck": {"braces_top_flange": False}}}


@pytest.mark.parametrize(
    ("name", "spans", "keys"),
    [
        ("W40X249", [80, 100, 80], {"skew_deg": 45}),
        ("W40X249", [80], {"skew_deg": 15, "assumptions": {"framing": {"bays_per_span": 1}}}),
        (STIFFENED, [120, 120], {"skew_deg": 30, "construction": "continuous"}),
        ("PG-12x0.75-80x0.5625-24x2.5", [150], {"girders": 9, "slab_in": 6, "skew_deg": 25}),
        ("W36X150", [50], LOOSE | {"skew_deg": 35, "girder": "envelope"}),
    ],
)
def test_every_printed_step_gives_the_engines_number(name, spans, keys):
    own = checked(bridge(spans, **keys), name)
    for each in own.records(0) + own.detail_records(0):
        assert SYMBOLS[each.compares[0]].unit == SYMBOLS[each.compares[1]].unit
        for step in each.steps:
            symbol, expression = step.split(" = ")
            value = eval(expression, {"sqrt": math.sqrt, "pi": math.pi}, each.terms)
            assert value == pytest.approx(each.terms[symbol], rel=1e-6), (each.id, step)


@pytest.mark.parametrize("costs", ["colorado", "colorado-2008"])
def test_every_pound_is_priced_once(cli, costs):
    (row,) = cli("design --spans 80 --width 44 --girders 5 --count 1 --json --costs", costs).json["designs"]
    t, items = row["takeoff"], row["cost_items_usd"]
    shipped_lb = t["beams_lb"] + sum(lb for _, lb in t["parts"]) - t["diaphragms_lb"]
    at_the_mill_lb = row["steel_lb"] if costs == "colorado" else shipped_lb  # a quote has the diaphragms' steel in it
    assert items["Mill steel"] == pytest.approx(row["mill_usd_per_lb"] * at_the_mill_lb, rel=1e-4)
    level = items["Studs"] / t["studs"] / (0.49 if costs == "colorado" else 0.88)
    per_ft = 17 + (44 - 33.9) * (0.39 + 0.065 if costs == "colorado" else 17 / 33.9)
    assert items["Diaphragms"] == pytest.approx(level * (per_ft * t["diaphragms_ft"] + 2.83 * t["diaphragms"]))


def test_a_field_splice_moves_to_a_nearby_change_of_section():
    own = checked(bridge([120, 150, 120], construction="continuous"), f"{DEEP}~PG-18x1.5-60x0.625-20x2@0.2")
    changes_ft, splices_ft = (96, 150, 240, 294), girder_splices_ft(own.bridge, own.girders.exterior)
    assert set(splices_ft) & set(changes_ft)
    assert all(not 0 < abs(at - change) < 5 for at in splices_ft for change in changes_ft)


def test_a_stiffeners_fatigue_is_checked_again_with_the_joint_open():
    """On three equal spans, a unit moment shed at one pier adds a quarter at the other (three-moment equation)."""
    light = {"loads": {"barrier_plf": 0}}  # so that the fatigue truck opens the joints
    own = checked(bridge([110, 110, 110], assumptions=light), STIFFENED)
    opened = record(own, "open-joint-fatigue-stiffener-bottom", "interior")
    assert (
        np.abs(own.stiffener_layout.stations_ft - opened.x_ft)[np.isfinite(own.stiffener_layout.stations_ft)].min()
        < 1e-6
    )
    from_end_ft = min(opened.x_ft, 330 - opened.x_ft)
    in_end_span = 0.25 * from_end_ft / 110
    in_middle_span = max(0.25 - 1.25 * (from_end_ft - 110) / 110, 0)
    assert opened.terms["k_j"] == pytest.approx(in_end_span if from_end_ft < 110 else in_middle_span)


def test_an_owners_large_lateral_stress_fails_its_limit():
    """Strength I raises 22 ksi by between 1.25 and 1.75, and the limit is 0.6 × 50 ksi (Eq. 6.10.1.6-1)."""
    own = checked(bridge([60], skew_deg=35, assumptions={"framing": {"skew_interior_ksi": 22}}), "W40X215")
    limit = record(own, "strength-i-skew-lateral", "interior")
    assert limit.capacity == 30 < limit.demand < 1.75 * 22
    assert own.ratio[0] > 1


def test_each_deck_of_a_batch_counts_its_own_pier_blocks():
    first = bridge([80, 80])
    decks = Decks((first, replace(first, girders=6)), np.arange(2))
    batch = evaluate(Girders(decks, Girder.prismatic(first, shapes().steel([shapes().row("W40X215")] * 2, 50))))
    assert [batch.sizes(row)["pier"]["blocks"] for row in (0, 1)] == [5, 6]
