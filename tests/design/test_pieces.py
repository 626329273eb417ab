"""Girders as rows of pieces, against closed forms and a stiffness-method calculation made here."""

import numpy as np
import pytest

from spanbook import InputError, check_bridge
from spanbook.analysis.envelopes import uniform
from spanbook.analysis.stepped_beam import SteppedBeam
from spanbook.design.model.names import girder_name
from support import bridge, checked, record, write


def figures(fittings):
    return vars(fittings) | {"parts": len(fittings.parts)} | dict(fittings.parts)


def stiffness_method(spans_ft, inertia_at, loads, continuous=True):
    """Nodal moments and deflections (times E) of beam elements 1 ft long, for each column of nodal loads."""
    length = round(sum(spans_ft))
    if not continuous:
        starts = np.cumsum([0, *spans_ft])
        parts = [
            stiffness_method([span], lambda x, at=at: inertia_at(x + at), loads[at : at + span + 1])
            for at, span in zip(starts, spans_ft, strict=False)
        ]
        return [np.vstack([part[which][:-1] for part in parts] + [parts[-1][which][-1:]]) for which in (0, 1)]
    element = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    whole = np.zeros((2 * length + 2,) * 2)
    for x in range(length):
        whole[2 * x : 2 * x + 4, 2 * x : 2 * x + 4] += inertia_at(x + 0.5) * element
    free = np.setdiff1d(np.arange(2 * length + 2), 2 * np.cumsum([0, *spans_ft]))
    forces, moved = np.zeros((2 * length + 2, loads.shape[1])), np.zeros((2 * length + 2, loads.shape[1]))
    forces[::2] = loads
    moved[free] = np.linalg.solve(whole[np.ix_(free, free)], forces[free])
    moments = [inertia_at(x + 0.5) * element[1] @ moved[2 * x : 2 * x + 4] for x in range(length)]
    return np.vstack([*moments, np.zeros(loads.shape[1])]), moved[::2]


def spread(klf_at, length):
    return np.array([[(klf_at(x - 0.5) + klf_at(x + 0.5)) / 2] for x in range(length + 1)])


def test_two_spans_of_different_stiffness_by_the_three_moment_equation():
    beam = SteppedBeam((60, 90), True, ((60, 1.0), (150, 0.4)))
    pier = -(60**3 + 0.4 * 90**3) / (8 * (60 + 0.4 * 90))
    assert uniform(beam, "moment", beam.at(np.array([60.0]))) == pytest.approx(pier)


def test_a_stepped_simple_span_deflects_by_virtual_work():
    beam = SteppedBeam((100,), True, ((20, 2.0), (80, 1.0), (100, 2.0)))
    midspan = 5 * 100**4 / 384 + (100 * 20**3 / 6 - 20**4 / 8)
    assert uniform(beam, "deflection", beam.at(np.array([50.0]))) == pytest.approx(midspan, rel=1e-5)


LIGHT, MIDDLE, HEAVY = "PG-14x0.75-48x0.5-14x0.875", "PG-16x1-48x0.5-16x1.25", "PG-20x1.75-48x0.625-20x2"


@pytest.mark.parametrize(
    ("spans", "construction", "name"),
    [
        ([100, 100], "continuous", f"{LIGHT}~{HEAVY}@0.2"),
        ([70, 110, 90], "simple-made-continuous", "W40X149/W40X277/W40X199"),
        ([80, 120], "continuous", f"{LIGHT} to 55, {MIDDLE} to 68, {HEAVY} to 97, W40X215 to 150, {MIDDLE} to 200"),
    ],
)
def test_each_stage_against_the_stiffness_method(spans, construction, name):
    shape = {"shape": name}
    given = {"spans_ft": spans, "width_ft": 44, "girders": 5, "construction": construction}
    # With no diaphragms between the supports, each girder stands alone.
    result = check_bridge(given | {"assumptions": {"framing": {"bays_per_span": 1}}}, **shape).attrs
    line, pieces, length = result["details"]["girders"]["interior"], result["pieces"]["interior"], sum(spans)

    def along(figure):
        return lambda x: figure(next((piece for piece in pieces if x < piece["to_ft"]), pieces[-1]))

    def inertia(stage, main):
        return along(
            lambda piece: line["sections"].get(f"{piece['section']}: {stage}", line["sections"][main])["inertia_in4"]
        )

    x = np.array([round(each["x_ft"]) for each in line["moments"]])
    ours = {key: np.array([each[key] for each in line["moments"]]) for key in line["moments"][0]}
    dc1 = along(lambda piece: line["dc1_klf"] + (piece["weight_plf"] - result["section"]["weight_plf"]) / 1000)
    wet, sag = stiffness_method(spans, inertia("steel", "Steel"), spread(dc1, length), construction == "continuous")
    later, _ = stiffness_method(spans, inertia("long-term", "Long-term, 3n"), spread(lambda _: line["dw_klf"], length))
    for found, expected in (
        (ours["dc1_kipft"], wet[x, 0]),
        (ours["dw_kipft"], later[x, 0]),
        (np.add(line["deflections"]["steel_in"], line["deflections"]["deck_in"]), 1728 / 29000 * sag[x, 0]),
    ):
        assert found == pytest.approx(expected, abs=0.001 * np.abs(expected).max())

    # HL-93 sagging in the first span: the truck at 14 ft either way, or the tandem, and the lane load where it adds.
    lines, _ = stiffness_method(spans, inertia("short-term", "Short-term, n"), np.eye(length + 1))
    adding = np.maximum(lines[x[4]], 0)
    trains = [{0: 8, 14: 32, 28: 32}, {0: 32, 14: 32, 28: 8}, {0: 25, 4: 25}]
    axles = max(np.convolve(adding, [train.get(at, 0) for at in range(29)]).max() for train in trains)
    share = line["distribution"]["factors"]["Used for moment"][0]
    assert ours["live_max_kipft"][4] == pytest.approx(share * (1.33 * axles + 0.64 * adding.sum()), rel=0.001)


def test_a_stiffer_exterior_girder_draws_more_load_and_all_deflect_alike():
    own = checked(bridge([80]), "W40X215 exterior, W40X167 interior")
    stiffness = (16700 + 63.5 * (19.5 + 0.75 + 4.125) ** 2) / (11600 + 49.3 * (19.3 + 0.75 + 4.125) ** 2)
    share = stiffness * (2 / (3 + 2 * stiffness) + 19.5 * 19 / (2 * stiffness * 19.5**2 + 2 * 9.75**2))
    assert own.details(0)["girders"]["exterior"]["distribution"]["factors"]["Used for moment"] == pytest.approx([share])
    inner, outer = (record(own, "live-load-deflection", line).terms["g"] for line in ("interior", "exterior"))
    assert (3 * inner + 2 * outer, outer / inner) == pytest.approx((3 * 0.85, stiffness))


def test_the_exterior_is_never_the_weaker():
    weaker = checked(bridge([60, 60]), "W40X215/W40X183 exterior, W40X199 interior")
    assert weaker.governing(0).id == "exterior-no-weaker"
    assert record(weaker, "exterior-no-weaker").x_ft == 90


def test_a_pier_takes_the_narrower_flange_and_each_line_is_weighed(cli):
    words = "check --spans 70,90,70 --width 44 --girders 5 --costs colorado-2008 --as-of 2008-04 --json --shape"
    result = cli(words, "W40X183/W40X249/W40X183 exterior, W40X183/W40X215/W40X183 interior").json
    sole_plate_ft = result["details"]["bearings"]["abutment"]["sole_plate"]["length_in"] / 12
    gap_ft = result["details"]["pier"]["gap_in"] / 12
    end_spans_ft = 140 + sole_plate_ft - gap_ft
    lots = {183: 5 * end_spans_ft * 183, 249: 2 * (90 - gap_ft) * 249, 215: 3 * (90 - gap_ft) * 215}
    assert result["details"]["pier"]["block_width_in"] == 11.8
    assert (result["takeoff"]["beams_lb"], result["takeoff"]["field_splices"]) == (pytest.approx(sum(lots.values())), 0)
    with_plates = 1 + result["takeoff"]["plates_lb"] / sum(lots.values())
    making = with_plates * sum(lb * (0.47314 - 0.00044955 * plf) for plf, lb in lots.items())
    assert result["cost_items_usd"]["Fabrication"] == pytest.approx(making)


def test_a_change_of_section_between_braces_takes_cb_of_one():
    own = checked(bridge([100, 100], construction="continuous"), f"{MIDDLE}~{HEAVY}@0.05")
    found = record(own, "strength-i-negative-compression-flange", "interior")
    assert (found.x_ft, found.terms["C_b"]) == (95, 1)


@pytest.mark.parametrize(
    "name",
    [
        "W40X167/W40X215",
        "W40X215 exterior, W40X167/W40X183 interior",
        "W40X149~W40X215@0.2",
        "W40X149 to 44, W40X215 to 120.5, W40X149 to 170",
        "W36X150+10x0.75@0.1",
        f"{MIDDLE}-0.75@0.2-S",
        f"{LIGHT} to 55.5, {HEAVY} to 100, {LIGHT} to 170",
    ],
)
def test_a_name_reads_back(name):
    assert girder_name(checked(bridge([80, 90]), name).girders, 0) == name


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("W40X183 interior, W40X215 exterior", "W40X215 exterior, W40X183 interior"),
        (f"{LIGHT}-S to 50, {HEAVY}-S to 170", f"{LIGHT} to 50, {HEAVY} to 170-S"),
    ],
)
def test_a_name_may_be_typed_in_another_order(typed, name):
    assert girder_name(checked(bridge([80, 90]), typed).girders, 0) == name


def pieces_file(*pieces):
    tables = (f'[[pieces]]\nto_ft = {to_ft}\nsection = "{section}"\n{more}' for to_ft, section, more in pieces)
    return write("own.toml", "spans_ft = [80, 90]\nwidth_ft = 44\ngirders = 5\n" + "\n".join(tables))


def test_a_bridge_file_gives_its_girders(cli):
    pieces_file((80, "W40X215", ""), (170, "W40X215", 'girder = "interior"'), (170, "w40x249", 'girder = "exterior"'))
    for command in ("check", "estimate"):
        assert cli(f"{command} own.toml --json").json["shape"] == "W40X215/W40X249 exterior, W40X215 interior"
    assert cli("check own.toml --shape W40X277 --json").json["shape"] == "W40X277"


@pytest.mark.parametrize(
    ("pieces", "message"),
    [
        ([(160, "W40X215", "")], "last piece ends at 160 ft, but the bridge at 170"),
        ([(90, "W40X215", ""), (80, "W40X215", "")], "from the first abutment"),
        ([(170, "W40X215", 'girder = "interior"')], "exterior girder has none"),
        ([(170, "W40X216", "")], "Did you mean 'W40X215'"),
    ],
)
def test_bad_pieces_name_the_file_and_the_fix(folder, pieces, message):
    with pytest.raises(InputError, match=f"own.toml: .*{message}"):
        check_bridge(pieces_file(*pieces))


def test_a_1969_stringer_is_checked_for_shear_at_the_right_end_of_a_piece():
    own = bridge(
        [60], basis="asd-1969", girder="interior", assumptions={"loads": {"on_each_girder": {"dc1_plf": 1000}}}
    )
    found = record(checked(own, "W36X302 to 20.2, W36X135 to 50.3, W36X302 to 60"), "shear")
    truck = (32 * 50.3 + 32 * 36.3 + 8 * 22.3) / 60
    assert (found.x_ft, found.terms["V_DC1"], found.terms["V_LL"]) == pytest.approx((50.3, 1.302 * 20.3, truck))


@pytest.mark.parametrize(
    "name", ["W36X150+10x0.75/W40X277", "W36X150+10x0.75~W36X150++10x0.75@0.2", f"{HEAVY} to 9, W36X150+9x1 to 160"]
)
def test_a_cover_plate_stops_on_its_own_beam(name):
    with pytest.raises(InputError, match="put a piece of bare W36X150 between"):
        checked(bridge([80, 80]), name)


def test_a_short_heavy_piece_does_not_lend_its_torsion_to_the_unbraced_length():
    framing = {"framing": {"bays_per_span": 3}}
    own = checked(bridge([90, 90], construction="continuous", assumptions=framing), "W40X199~W40X277@0.15")
    at_pier = [r for check in own.checks for r in check.records(0) if r.x_ft == 90 and "J" in r.terms]
    light = 18.3 / (770 * 37.6)  # J / (Sx ho) in the AISC tables
    assert {r.limit_state for r in at_pier} == {"strength", "construction"}
    assert [r.terms["J"] for r in at_pier] == pytest.approx([light * 1100 * 38.1] * len(at_pier), rel=0.01)


def test_the_pier_block_serves_every_joint():
    pier = checked(bridge([80, 80]), "W40X264 exterior, W40X199 interior").details(0)["pier"]
    assert 50 * pier["block_width_in"] * pier["block_height_in"] >= pier["compression_kip"]
    pier = checked(bridge([80, 80], girder="interior"), "W40X277/W40X149").details(0)["pier"]
    assert pier["beyond_flange_kip"] == pytest.approx(pier["compression_kip"] - 50 * 11.8 * 0.83)


@pytest.mark.parametrize(("name", "flagged"), [("W40X149/W40X277", False), ("W36X150/W40X215", True)])
def test_flanges_that_do_not_meet_are_flagged(name, flagged):
    assert any("do not meet at 60 ft" in note.text for note in checked(bridge([60, 80]), name).notes(0)) == flagged


def test_each_span_meets_the_depth_limit():
    own = bridge([80, 79], assumptions={"limits": {"continuous_span_to_steel_depth": 30}})
    assert record(checked(own, "W40X215/W27X217"), "span-to-steel-depth").ratio == pytest.approx(12 * 79 / 30 / 28.4)


def test_studs_anchor_the_section_at_the_peak_moment():
    own = checked(bridge([80, 80], girder="interior"), "W40X199 to 38, W40X149 to 160")
    assert own.studs.force_kip[0, 0, 0] == pytest.approx(50 * (2 * 15.8 * 1.07 + 36.56 * 0.65))


@pytest.mark.parametrize("construction", ["continuous", "simple-made-continuous"])
def test_a_mirror_image_has_the_same_ratios(construction):
    rules = {"deck": {"weigh_haunch": True, "haunch_from": "web", "haunch_in": 2.5}}
    rules["limits"] = {"continuous_span_to_steel_depth": 37}
    pieces = [(0.25, HEAVY), (39.75, LIGHT), (40, MIDDLE), (61.3, "W40X215"), (18.7, HEAVY), (50, "W40X149")]

    def ratios(order):
        lengths_ft, sections = zip(*pieces[::order], strict=True)
        name = ", ".join(f"{each} to {to_ft:g}" for each, to_ft in zip(sections, np.cumsum(lengths_ft), strict=True))
        own = checked(bridge([80, 80, 50][::order], construction=construction, assumptions=rules), name)
        return {(r.id, r.girder, r.case): r.ratio for r in own.records(0) + own.detail_records(0)} | figures(
            own.fittings(0)
        )

    assert ratios(1) == pytest.approx(ratios(-1), rel=1e-3)


def test_stiffeners_reach_alike_from_both_ends():
    thin = "PG-16x1-38x0.3125-14x1.25"
    names = f"{thin} to 20, {LIGHT} to 80-S", f"{LIGHT} to 60, {thin} to 80-S"
    for step_in in (6, 12, 24):  # so that some panels end exactly at a station
        own = bridge([80], assumptions={"stiffeners": {"spacing_step_in": step_in}})
        left, right = (record(checked(own, name), "fatigue-stiffener-bottom").ratio for name in names)
        assert left == pytest.approx(right)
