"""Limit states and loads that are easy to miss, and what is said when a beam or a search fails."""

import math

import pytest

from spanbook.design.search.blockers import blocker
from spanbook.design.search.lightest import Search
from support import bridge, checked, designs, record, shapes

NARROW = {"spans": [150], "width": 20, "girders": 3}


def test_three_girders_can_buckle_as_one_unit():
    # Ix and the centroid from the plates; 15,880 kip-ft is an independent sum of the pour's loads.
    axis = (22.75 * 0.8125 + 47.5 * 39.625 + 12 * 78) / 82.25
    ix = 0.625 * 76**3 / 12 + 22.75 * (axis - 0.8125) ** 2 + 47.5 * (axis - 39.625) ** 2 + 12 * (78 - axis) ** 2
    ieff = 0.75 * 16**3 / 12 + (axis - 0.8125) / (78 - axis) * 1.625 * 14**3 / 12
    mgs = 1.1 * math.pi**2 * 180 * 29000 * math.sqrt(ieff * ix) / 1800**2 / 12
    for girder in ("both", "interior"):
        found = record(
            own := checked(bridge(**NARROW, girder=girder), "PG-16x0.75-76x0.625-14x1.625"), "pour-system-buckling"
        )
        more_kip = 28 * 7.5 * (own.diaphragms.plf.item() - 33.9) / 1000  # than that sum's 28 channels
        assert (found.demand, found.capacity) == pytest.approx(
            (15_880 + 1.4 * more_kip * 150 / 8, 0.7 * mgs), rel=0.001
        )


def test_system_buckling_is_for_three_girders_and_eases_with_continuity():
    assert "pour-system-buckling" not in {each.id for each in checked(bridge([100], 28, 4), "W40X215").records(0)}
    simple, continuous = (
        record(checked(bridge([100, 100], 20, 3, construction=each), "W40X215"), "pour-system-buckling").capacity
        for each in ("simple-made-continuous", "continuous")
    )
    assert continuous / simple == pytest.approx(2.0 / 1.1)


@pytest.mark.parametrize(("kind", "span"), [("plate", 150), ("rolled", 110)])
def test_the_searches_respect_system_buckling(kind, span):
    own = bridge([span], 20, 3)
    (found,) = designs(own, kind=kind, count=1)
    assert 0.8 < record(checked(own, found.name), "pour-system-buckling").ratio <= 1


def test_a_pier_sags_without_the_wearing_surface():
    # An independent calculation gives the exterior girder +286 kip-ft at Strength I; the permit truck gives more.
    own = checked(bridge([110, 120, 110], 60, 8, overhang_ft=2), "W40X277")
    pier = own.details(0)["pier"]
    assert pier["sagging_by_case_kipft"]["Strength I"] == pytest.approx(286, abs=0.5)
    assert pier["sagging_kipft"] == max(pier["sagging_by_case_kipft"].values())
    assert checked(bridge([100, 100]), "W40X215").details(0)["pier"]["sagging_kipft"] == 0


@pytest.mark.parametrize("construction", ["simple-made-continuous", "continuous"])
@pytest.mark.parametrize("load", ["wearing_surface_psf", "utilities_plf"])
def test_a_load_that_may_be_absent_never_eases_a_check(load, construction):
    # The short span hogs throughout, so permanent load relieves its sagging, and holds its abutment down or not.
    def checks(size):
        owner = {"loads": {load: size}, "pier": {"bar_sizes": [6, 9], "bar_spacings_in": [4]}}
        own = checked(bridge([45, 100, 45], construction=construction, assumptions=owner), "PG-16x1-60x0.4375-16x1-S")
        line = own.details(0)["girders"]["exterior"]
        return own.diagrams(0)["exterior"], [each["strength_min_kip"] for each in line["reactions"]]

    (bare, bare_reactions), (loaded, loaded_reactions) = checks(0), checks(60)
    for name in ("moment_max_kipft", "shear_max_kip"):
        assert all(after >= before - 1e-9 for before, after in zip(bare[name], loaded[name], strict=True))
    for name in ("moment_min_kipft", "shear_min_kip"):
        assert all(after <= before + 1e-9 for before, after in zip(bare[name], loaded[name], strict=True))
    assert all(after <= before + 1e-9 for before, after in zip(bare_reactions, loaded_reactions, strict=True))


def test_traffic_does_not_relieve_a_top_flange_below_the_neutral_axis():
    found = record(checked(bridge([30]), "W18X40"), "service-ii-positive-top", "interior")
    t = found.terms
    assert t["S_st"] < 0
    assert found.demand == pytest.approx(12 * (t["M_DC1"] / t["S_nc"] + (t["M_DC2"] + t["M_DW"]) / t["S_lt"]))


def test_the_pour_can_lift_a_continuous_girder():
    # Deck on the middle span alone pulls an end down by w L2³ / (4 L1 (2 L1 + 3 L2)) = 12.5 w.
    notes = checked(bridge([50, 100, 50], construction="continuous"), "W40X215").notes(0)
    assert any("lift the bare girder" in note.text for note in notes)
    assert not any("lift the bare girder" in note.text for note in checked(bridge([50, 100, 50]), "W40X215").notes(0))


@pytest.mark.parametrize(("pour", "depth_in"), [({}, 22.1 - 2 * 1.15), ({"bracket_depth": "beam"}, 22.1)])
def test_brackets_bear_on_the_web(pour, depth_in):
    found = record(checked(bridge([45], assumptions={"pour": pour}), "W21X147"), "pour-tension-lateral")
    assert found.terms["tan_alpha"] == pytest.approx(30 / depth_in)


def test_the_one_percent_rule_counts_the_whole_deck():
    own = checked(bridge([80, 80], assumptions={"deck": {"form_depth_in": 2, "sacrificial_in": 0.5}}), "W40X215")
    whole_in2 = 44 * 12 * (8.25 + 0.5) + 5 * 0.75 * 15.8
    assert record(own, "pier-one-percent", "interior").demand == pytest.approx(0.01 * whole_in2 * 9.75 / 44)


def test_rows_of_studs_grow_where_the_flange_has_room():
    own = bridge([87, 42], 57, 5)
    best = checked(own, designs(own)[0].name)
    assert best.details(0)["studs"]["per_row"] == 4
    assert all(each.ratio <= 1 + 1e-9 for each in best.detail_records(0))
    assert record(best, "stud-row").demand == 3 * 4 * 0.875 + 0.875 + 2
    held = bridge([87, 42], 57, 5, assumptions={"studs": {"most_per_row": 3}})
    assert blocker(held, shapes(), Search())["check"] == "stud-pitch"
    assert checked(bridge([80, 80]), "W40X215").details(0)["studs"]["per_row"] == 3


def test_a_short_span_that_sags_most_at_its_pier_still_has_room_for_studs():
    assert designs(bridge([31, 31, 92], 44, 7), count=1)


@pytest.mark.parametrize(
    ("check", "keys", "ratio"),
    [
        ("stud-height", {"assumptions": {"studs": {"length_in": 4}}}, 5 * 0.875 / 4),
        ("stud-penetration", {"assumptions": {"deck": {"haunch_in": 4}}}, 6 / 5),
        ("stud-cover", {"slab_in": 6}, 5 / 4.75),
    ],
)
def test_a_stud_of_the_wrong_height_fails_and_the_remedy_is_another(check, keys, ratio):
    own = bridge([60], **keys)
    assert checked(own, "W40X215").governing(0)[::4] == (check, pytest.approx(ratio))
    assert blocker(own, shapes(), Search())["remedies"][0]["change"].startswith("studs.length_in")


@pytest.mark.parametrize(
    "flags", ["--spans 150 --width 20 --girders 3", "--spans 240,240 --width 60 --girders 4 --kind plate"]
)
def test_when_nothing_passes_each_remedy_works(cli, flags):
    outcome = cli(f"design {flags} --json", status=1)
    blocked = outcome.json["blocked"]
    assert blocked["check"] in outcome.err
    assert blocked["check"] in cli(f"check {flags.partition(' --kind')[0]} --shape {blocked['shape']}", status=1).out
    assert blocked["remedies"]
    for remedy in blocked["remedies"]:
        assert cli(f"design {flags} {remedy['change']} --count 1 --json").json["designs"]


def test_people_see_the_pier_as_provided(cli, folder):
    flags = "check --spans 80,80 --width 44 --girders 5 --shape W40X215"
    provided = max(
        c["ratio"] for c in cli(f"{flags} --json").json["detail_checks"] if c["id"] == "strength-i-pier-bars"
    )
    printed = cli(f"{flags} --all --report calculation.html").out
    assert provided > 0.85
    assert any("strength-i-pier-bars" in line and f"{provided:.3f}" in line for line in printed.splitlines())
    assert "pier-moment" not in printed
    assert "bars allowed" not in (folder / "calculation.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("construction", ["simple-made-continuous", "continuous"])
@pytest.mark.parametrize(("shape", "girders"), [("W24X55", 5), ("W14X22", 5), ("W24X55", 3)])
def test_a_hopeless_beam_says_what_failed(shape, girders, construction):
    own = checked(bridge([100, 100], 9 * girders, girders, construction=construction), shape)
    found = {each.id: each for each in own.records(0)}
    assert found["permanent-load-yield"].ratio > 1
    assert found["pour-elastic-buckling"].ratio > 1
    assert min(each.capacity for each in found.values() if each.unit == "kip-ft") > 20
