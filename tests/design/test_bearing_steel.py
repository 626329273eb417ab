"""A bearing's steel, link by link: each check is worked again from the sizes that the sheets print."""

import math

import numpy as np
import pytest
from pytest import approx

from spanbook.design.details.bearings.sole_plate import moment_at_web, plastic_moment_kipin
from support import bridge, checked, record

FILLET_KSI = 0.8 * 0.6 * 70 * 0.707  # on the leg


def interior(evaluation, name, kind="pier"):
    return record(evaluation, f"{kind}-bearing-{name}", "interior")


class FixedPier:
    """The pier of 100-100 ft: two bearings on each line, which hold the whole of it along the bridge."""

    def __init__(self, **keys):
        self.evaluation = checked(bridge([100, 100], **keys), "W40X215")
        bearing = self.evaluation.details(0)["bearings"]["pier"]
        self.pad = bearing["pad"]
        self.sole = bearing["sole_plate"]
        self.block = bearing["shear_blocks"]
        self.masonry = bearing["masonry_plate"]
        self.rods = bearing["anchor_rods"]
        reactions = self.evaluation.details(0)["girders"]["interior"]["reactions"]
        self.across_kip = 0.25 * reactions[1]["dead_kip"] / 2
        self.along_kip = 0.25 * sum(each["dead_kip"] for each in reactions) / 2
        self.above_concrete_in = self.block["height_in"] + self.masonry["thickness_in"]

    def check(self, name):
        return interior(self.evaluation, name)

    @property
    def rod_tension_kip(self):
        """Moments about the middle of the toe, which both rods resist; and about the other rod."""
        length_in = self.masonry["length_in"]
        to_toe_in = length_in / 2 - length_in / 8
        along = self.along_kip * self.above_concrete_in / to_toe_in / 2
        return along + self.across_kip * self.above_concrete_in / self.rods["gauge_in"]


@pytest.fixture(scope="module")
def pier():
    return FixedPier()


def test_a_w30x90_on_a_16_in_pad_overloads_a_three_quarter_inch_sole_plate():
    """An independent program gave 1.63, or 1.23 as one elastic plate, where the plate beyond the flange was at 0.84."""
    reaction_kip = 0.84 * 50 * (0.75**2 / 6) / (2.8**2 / 2) * (10 * 16)
    moment_kipin = moment_at_web(reaction_kip, 16, 12, root_in=1.26, reach_in=0)["M_usole"]
    assert moment_kipin / plastic_moment_kipin(50, 12, 0.61, 0.75) == approx(1.63, abs=0.005)
    assert moment_kipin / (50 * 12 * (0.61 + 0.75) ** 2 / 6) == approx(1.23, abs=0.005)


def test_the_sole_plate_of_an_unstiffened_beam_is_the_thinnest_that_carries_the_cantilever():
    own = checked(bridge([40], girders=7), "W30X90")
    details = own.details(0)
    assert not details["bearing_stiffeners"]["plates"]
    bearing = details["bearings"]["abutment"]
    width_in = bearing["pad"]["width_in"]
    plate = bearing["sole_plate"]
    moment_kipin = bearing["strength_kip"] / width_in * (width_in / 2 - 1.26) ** 2 / 2

    def ratio(thickness_in):
        return moment_kipin / (50 * plate["length_in"] * (0.61**2 + thickness_in**2) / 4)

    assert record(own, "abutment-bearing-flange").ratio == approx(ratio(plate["thickness_in"]))
    assert ratio(plate["thickness_in"]) <= 1 < ratio(plate["thickness_in"] - 0.125)


@pytest.mark.parametrize(("width", "length", "root", "reach"), [(18, 14, 2.4, 7.5), (24, 20, 0.3, 6), (28, 11, 1, 4)])
def test_under_a_stiffener_no_strip_bends_more_than_the_moment_checked(width, length, root, reach):
    """Strips across and along the beam, summed slice by slice, which between them carry all the pressure."""
    found = moment_at_web(300, width, length, root, reach)
    pressure_ksi = 300 / (width * length)
    edges = np.linspace(root, width / 2, 4001)
    x = (edges[1:] + edges[:-1]) / 2
    across_kip = pressure_ksi * np.diff(edges) * np.where(x < reach, 1 - found["beta_stiff"], 1)
    across = max((across_kip * np.maximum(x - cut, 0)).sum() for cut in edges[::40])
    along = found["beta_stiff"] * pressure_ksi * (length / 2) ** 2 / 2
    assert max(across, along) * length == approx(found["M_usole"], rel=1e-3)
    assert found["M_usole"] < moment_at_web(300, width, length, root, 0)["M_usole"]


def test_only_a_seat_under_a_stiffener_gains_from_one_and_only_an_abutment_from_its_flange():
    own = checked(bridge([80, 100, 80]), "W40X215")
    needed = [each["needed"] for each in own.details(0)["bearing_stiffeners"]["supports"]]
    assert needed == [False, True, True, False]
    at_abutment = interior(own, "flange", "abutment").terms
    at_pier = interior(own, "flange").terms
    assert "c_stiff" not in at_abutment and at_abutment["t_fsole"] == 1.22
    on_flange_in = min(own.details(0)["bearing_stiffeners"]["width_in"], 15.8 / 2)
    assert at_pier["c_stiff"] == approx(on_flange_in - 2.4)
    assert at_pier["t_fsole"] == 0


def test_the_force_on_a_fixed_bearing_is_a_quarter_of_the_weight_each_way(pier):
    assert pier.check("welds").demand == approx(math.hypot(pier.across_kip, pier.along_kip), rel=1e-4)
    at_abutment = interior(pier.evaluation, "block-contact", "abutment").terms
    assert at_abutment["H_along"] == 0 < at_abutment["H_across"]


def test_a_fixed_bearing_holds_the_pull_of_the_expansion_pad():
    own = checked(bridge([70], assumptions={"bearings": {"horizontal_fraction": 0.05}}), "W36X150")
    pad = own.details(0)["bearings"]["abutment"]["pad"]
    strain = 1.2 * 0.65 * 6.5e-6 * 150 * 840 / pad["elastomer_in"]
    pull_kip = 1.15 * 0.15 * strain * pad["length_in"] * pad["width_in"]
    assert interior(own, "ears", "abutment").terms["H_along"] == approx(pull_kip)


def test_the_ears_and_the_contact(pier):
    thickness_in = pier.sole["thickness_in"]
    ear_in = (pier.sole["length_in"] - pier.block["length_in"]) / 2 - pier.block["gap_in"]
    force_kip = pier.along_kip / 2
    bending_ksi = force_kip * (pier.block["gap_in"] + pier.block["thickness_in"] / 2) / (thickness_in * ear_in**2 / 4)
    shear_ksi = force_kip / (thickness_in * ear_in)
    assert pier.check("ears").demand == approx(math.sqrt(bending_ksi**2 + 3 * shear_ksi**2), rel=1e-4)
    assert pier.block["height_in"] - pier.pad["height_in"] >= 0.75
    assert pier.check("block-contact").demand == approx(force_kip / (0.75 * pier.block["thickness_in"]), rel=1e-4)


def test_the_shear_block_as_a_cantilever(pier):
    length, thickness, height = (pier.block[f"{side}_in"] for side in ("length", "thickness", "height"))
    weak_ksi = pier.across_kip * height / (length * thickness**2 / 6)
    strong_ksi = pier.along_kip / 2 * height / (thickness * length**2 / 6)
    shear_ksi = math.hypot(pier.across_kip, pier.along_kip / 2) / (length * thickness)
    assert pier.check("block").demand == approx(math.sqrt((weak_ksi + strong_ksi) ** 2 + 3 * shear_ksi**2), rel=1e-4)


def test_the_weld_around_a_shear_block_summed_piece_by_piece(pier):
    length, thickness, height = (pier.block[f"{side}_in"] for side in ("length", "thickness", "height"))
    step = 0.005
    sides = [(thickness / 2, y) for y in np.arange(step / 2 - length / 2, length / 2, step)]
    ends = [(x, length / 2) for x in np.arange(step / 2 - thickness / 2, thickness / 2, step)]
    half = np.array(sides + ends)
    x, y = np.vstack([half, -half]).T
    lift = height * (pier.across_kip * x / (x**2).sum() + pier.along_kip / 2 * y / (y**2).sum()) / step
    slide = math.hypot(pier.across_kip, pier.along_kip / 2) / (step * len(x))
    assert pier.check("block-weld").demand == approx(math.hypot(lift.max(), slide), rel=2e-3)
    assert pier.check("block-weld").capacity == approx(FILLET_KSI * pier.block["weld_in"])


def test_the_masonry_plate_and_the_concrete_under_it(pier):
    length, width, thickness = (pier.masonry[f"{side}_in"] for side in ("length", "width", "thickness"))
    block_inside_in = pier.sole["width_in"] / 2 + pier.block["gap_in"]
    to_rod_in = pier.rods["gauge_in"] / 2 - block_inside_in - pier.block["thickness_in"]
    per_in = pier.across_kip * pier.above_concrete_in / length + pier.rod_tension_kip * to_rod_in / (length / 2)
    assert pier.check("masonry-plate").ratio == approx(per_in / (50 * thickness**2 / 4), rel=1e-4)
    toe_in2 = length / 4 * (width / 2 - block_inside_in)
    assert pier.check("toe").ratio == approx(pier.rod_tension_kip / (0.7 * 0.85 * 4 * toe_in2), rel=1e-4)
    clear_in = (width - pier.rods["gauge_in"] - pier.rods["hole_in"]) / 2
    assert pier.check("rod-holes").capacity == approx(2 * 0.8 * 1.2 * clear_in * thickness * 58)


@pytest.mark.parametrize(("basis", "coefficient"), [("lrfd-2007", 0.38), ("lrfd-2024", 0.50)])
def test_the_rods_in_shear_and_tension(basis, coefficient):
    pier = FixedPier(basis=basis)
    breaking_kip = 75 * math.pi * pier.rods["diameter_in"] ** 2 / 4
    in_shear = math.hypot(pier.across_kip, pier.along_kip) / 2 / (0.75 * coefficient * breaking_kip)
    in_tension = pier.rod_tension_kip / (0.8 * 0.76 * breaking_kip)
    assert pier.check("rods").ratio == approx(in_shear, rel=1e-4)
    assert pier.check("rod-tension").ratio == approx(math.hypot(in_shear, in_tension), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "spans", "skew"),
    [("W40X215", [80, 100, 80], 0), ("W24X76", [25, 30], 45), ("W40X183/W40X277/W40X183", [36, 111, 76], 30)],
)
def test_the_parts_have_room(name, spans, skew):
    details = checked(bridge(spans, skew_deg=skew), name).details(0)
    for bearing in (details["bearings"]["abutment"], details["bearings"]["pier"]):
        sole = bearing["sole_plate"]
        block = bearing["shear_blocks"]
        rods = bearing["anchor_rods"]
        block_inside_in = sole["width_in"] / 2 + block["gap_in"]
        assert block_inside_in - block["weld_in"] - bearing["pad"]["width_in"] / 2 >= 0.5
        assert sole["width_in"] >= bearing["flange_width_in"] + 2 * sole["weld_in"]
        assert (sole["length_in"] - block["length_in"]) / 2 >= max(bearing["movement_in"], block["weld_in"])
        weld_toe_in = block_inside_in + block["thickness_in"] + block["weld_in"]
        assert rods["gauge_in"] / 2 - weld_toe_in >= 1.125 * rods["diameter_in"]  # a washer's radius
    between_in = 2 * details["pier"]["bearing_offset_in"] - details["bearings"]["pier"]["masonry_plate"]["length_in"]
    assert between_in >= details["pier"]["gap_in"]


def test_a_force_too_great_for_the_detail_is_said():
    own = bridge([120] * 6, construction="continuous", assumptions={"bearings": {"horizontal_fraction": 1}})
    assert any("NO STANDARD ANCHORAGE fits at the piers" in note for note in checked(own, "W40X324").failures(0))
