"""What the sheets draw is what is checked and billed. Each test reads the drawn lines and dimensions themselves."""

import math
import random
import re
from collections import Counter, defaultdict
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from spanbook.base.catalog import Catalog
from spanbook.costing.takeoff import Takeoff
from spanbook.design.rating.trucks import load_trucks
from spanbook.design.search.selection import Design
from spanbook.jobs.inputs import load_pricing
from spanbook.publish.plans.elevations import beam_elevation
from spanbook.publish.plans.framing_plan import framing_plan
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View
from spanbook.results.plan_rows import plan_of
from support import ROOT, bridge, checked, shapes

pytestmark = pytest.mark.parametrize("seed", range(36))

CLOSE_FT = 1e-4
STEEL_PCF = 490
STIFFENED = "PG-16x1-54x0.375-18x1.5-S"


def random_bridge(seed):
    """A bridge and the name of its girders, which need not pass."""
    chance = random.Random(seed)
    spans_ft = [chance.choice([chance.randint(20, 40), chance.randint(40, 110)]) for _ in range(chance.randint(1, 3))]
    girders = 3 + seed % 7
    width_ft = 5 + (girders - 1) * chance.choice([6, 7.5, 9, 10.5, 12])
    skew_deg = chance.choice([0, 20, 21, 60, chance.randint(1, 60), chance.randint(21, 60), chance.randint(40, 60)])
    continuous = len(spans_ft) > 1 and chance.random() < 0.35
    by_span = "/".join(chance.choice(["W36X150", "W36X182", "W36X210"]) for _ in spans_ft)
    names = [
        STIFFENED,
        "W36X182~W36X256@0.2" if continuous else f"W36X256 exterior, {by_span} interior",
        "W33X130+10x0.75@0.1",
        "HG-16x1-54x0.375-18x1.5-1@0.2-S",
        "W40X215 exterior, W40X167 interior",
    ]
    spacings = {"exterior_spacing_ft": chance.choice([12, 18, 25]), "interior_spacing_ft": chance.choice([18, 25])}
    own = bridge(
        spans_ft,
        width_ft,
        girders,
        overhang_ft=2.5,
        skew_deg=skew_deg,
        construction="continuous" if continuous else "simple-made-continuous",
        assumptions={"framing": spacings},
    )
    return own, names[seed % len(names)]


class Drawn:
    """A bridge's framing plan and elevations, read back in feet along each girder."""

    def __init__(self, seed):
        self.bridge, name = random_bridge(seed)
        self.evaluation = checked(self.bridge, name)
        catalog = Catalog(ROOT)
        trucks = load_trucks(catalog, self.bridge.rules.live_loads.permits)
        self.plan = plan_of(Design(self.evaluation, 0), shapes(), pricing(), trucks)
        subject = Subject(self.bridge, self.plan)
        self.spans = range(len(self.bridge.spans_ft))
        self.numbers = range(1, self.bridge.girders + 1)
        self.framing = View("", "", 240)
        framing_plan(subject, self.spans, self.framing)
        self.elevations = {}
        for number in (1, 2):
            for span in self.spans:
                view = self.elevations[self.position(number), span] = View("", "", 96)
                beam_elevation(subject, subject.line(number - 1), span, view)

    def position(self, number):
        return "exterior" if number in (1, self.bridge.girders) else "interior"

    def on_girder(self, point):
        """The girder that a point of the framing plan is on, and its station."""
        x_in, y_in = point
        station_in = x_in - y_in * math.tan(math.radians(self.bridge.rules.skew_deg))
        return 1 + round(y_in / 12 / self.bridge.spacing_ft), station_in / 12

    def lines(self, layer):
        return [[*map(self.on_girder, each.points)] for each in self.framing.outlines if each.layer == layer]

    def plates_ft(self):
        """The ends of the drawn diaphragms, by girder and side."""
        found = defaultdict(list)
        for (lower, lower_ft), (higher, higher_ft) in self.lines("DIAPHRAGMS"):
            assert higher == lower + 1
            found[lower, "FS"].append(lower_ft)
            found[higher, "NS"].append(higher_ft)
        return found

    def braces_ft(self, number):
        """By span, from the first abutment. A diaphragm over a bearing at a pier is taken at the pier's centerline."""
        plates_ft = self.plates_ft()
        stations_ft = plates_ft[number, "FS"] + plates_ft[number, "NS"]
        found = []
        for start_ft, end_ft in pairwise(self.bridge.supports_ft):
            in_span = distinct(at for at in stations_ft if start_ft - CLOSE_FT < at < end_ft + CLOSE_FT)
            assert in_span[0] - start_ft < 1.5 and end_ft - in_span[-1] < 1.5
            found.append([start_ft, *in_span[1:-1], end_ft])
        return found

    def in_position(self, position):
        return [number for number in self.numbers if self.position(number) == position]

    def unbraced(self, position):
        return {
            ends for number in self.in_position(position) for own in self.braces_ft(number) for ends in pairwise(own)
        }

    def rows(self, position, span):
        """The stations that each titled row of an elevation's dimensions gives."""
        view = self.elevations[position, span]
        found = {}
        for title in (text for text in view.texts if re.fullmatch(r"G\d.* [NF]S|Stiffeners", text.words)):
            stations_in = []
            for each in view.dimensions:
                if not each.vertical and each.line_at == pytest.approx(title.at[1] + view.pt(3)):
                    spaces = re.match(r"(\d+) at ", each.text.words)
                    stations_in += list(np.linspace(each.start[0], each.end[0], int(spaces[1]) + 1 if spaces else 2))
            found[title.words] = distinct(at / 12 for at in stations_in)
        return found

    def stiffeners_ft(self, position):
        views = [self.elevations[position, span] for span in self.spans]
        return [each.points[0][0] / 12 for view in views for each in view.outlines if each.layer == "PLATES"]

    def checks(self, rule_id, position):
        return [check for check in self.evaluation.checks if (check.rule.id, check.girder) == (rule_id, position)]


@cache
def pricing():
    return load_pricing(Catalog(ROOT), "colorado-2008", "2008-04")


drawn = cache(Drawn)


def distinct(stations_ft):
    found = []
    for at_ft in sorted(stations_ft):
        if not found or at_ft - found[-1] > CLOSE_FT:
            found.append(float(at_ft))
    return found


def close(values):
    return pytest.approx(values, abs=CLOSE_FT)


def girders_and_sides(title):
    """From "G1, G3 to G5 FS; G2 NS"."""
    for group in title.split("; "):
        for first, last in re.findall(r"G(\d+)(?: to G(\d+))?", group):
            yield from ((number, group[-2:]) for number in range(int(first), int(last or first) + 1))


def lengths_checked(own, rule_id, position):
    """Each L_b in feet, with the station at which it is checked."""
    found = set()
    for check in own.checks(rule_id, position):
        x_ft, length_in = np.broadcast_arrays(check.x_ft, check.terms["L_b"])
        found |= set(zip(x_ft.ravel().tolist(), (length_in / 12).ravel().tolist(), strict=True))
    return found


def is_of(one_checked, ends_ft):
    x_ft, length_ft = one_checked
    start_ft, end_ft = ends_ft
    return start_ft - CLOSE_FT < x_ft < end_ft + CLOSE_FT and abs(end_ft - start_ft - length_ft) < CLOSE_FT


def test_the_drawn_diaphragms_are_each_girders_braces(seed):
    own = drawn(seed)
    girders = own.plan["details"]["framing"]["girders"]
    assert [(each["number"], each["position"]) for each in girders] == [(n, own.position(n)) for n in own.numbers]
    for girder in girders:
        for braces_ft, drawn_ft in zip(girder["braces_ft"], own.braces_ft(girder["number"]), strict=True):
            assert braces_ft == close([at_ft - drawn_ft[0] for at_ft in drawn_ft])


def test_the_elevations_dimension_a_plate_for_each_end_of_each_diaphragm(seed):
    own = drawn(seed)
    dimensioned_ft = defaultdict(list)
    for position, span in own.elevations:
        for title, stations_ft in own.rows(position, span).items():
            for girder_and_side in girders_and_sides(title):
                dimensioned_ft[girder_and_side] += stations_ft
    plates_ft = own.plates_ft()
    assert set(dimensioned_ft) == set(plates_ft)
    for key, stations_ft in plates_ft.items():
        assert distinct(dimensioned_ft[key]) == close(sorted(stations_ft))


def test_the_unbraced_lengths_checked_are_the_drawn_ones(seed):
    own = drawn(seed)
    piers_ft = set(own.bridge.supports_ft[1:-1])
    for position in ("interior", "exterior"):
        unbraced = own.unbraced(position)
        beside_piers = [ends_ft for ends_ft in unbraced if piers_ft & set(ends_ft)]
        for rule_id, wanted in (("pour-compression-yield", unbraced), ("negative-compression-flange", beside_piers)):
            found = lengths_checked(own, rule_id, position)
            assert [each for each in found if not any(is_of(each, ends_ft) for ends_ft in unbraced)] == []
            assert [ends_ft for ends_ft in wanted if not any(is_of(each, ends_ft) for each in found)] == []


def test_fatigue_is_checked_at_the_drawn_plates_and_stiffeners(seed):
    own = drawn(seed)
    for position in ("interior", "exterior"):
        plates_ft = distinct(at_ft for ends_ft in own.unbraced(position) for at_ft in ends_ft)
        stiffeners_ft = distinct(own.stiffeners_ft(position))
        assert stiffeners_ft == close(
            [at_ft for span in own.spans for at_ft in own.rows(position, span).get("Stiffeners", [])[1:-1]]
        )
        faces = ("bottom", "top") if own.bridge.has_piers else ("bottom",)
        for face in faces:
            at_plates = own.checks(f"fatigue-connection-plate-{face}", position)
            assert distinct(at_ft for check in at_plates for at_ft in np.ravel(check.x_ft)) == close(plates_ft)
            # A batch pads its stiffeners with ones at station 0, which never count.
            at_stiffeners = own.checks(f"fatigue-stiffener-{face}", position)
            listed_ft = [at_ft for check in at_stiffeners for at_ft in np.ravel(check.x_ft) if at_ft > 0]
            assert distinct(listed_ft) == close(stiffeners_ft)
            counted_ft = [at_ft for check in at_stiffeners for at_ft in check.x_ft[check.ratios[0] >= 0]]
            assert 0 not in counted_ft
            if not own.bridge.has_piers:  # the bottom flange is then in tension at every one
                assert distinct(counted_ft) == close(stiffeners_ft)


def test_no_girder_is_left_a_long_bay(seed):
    own = drawn(seed)
    rules = own.bridge.assumptions.framing
    skew_deg = own.bridge.rules.skew_deg
    stagger_ft = own.bridge.spacing_ft * math.tan(math.radians(skew_deg)) if skew_deg > 20 else 0.0
    for number in own.numbers:
        bays = {number - 1, number} & set(range(1, own.bridge.girders))
        outer = {1, own.bridge.girders - 1}
        spacing_ft = min(rules.exterior_spacing_ft if bay in outer else rules.interior_spacing_ft for bay in bays)
        for span_ft, braces_ft in zip(own.bridge.spans_ft, own.braces_ft(number), strict=True):
            # Two square diaphragms need 4 ft between them, and 4 ft from each to a bearing.
            room_for_two = span_ft >= stagger_ft + 12
            most_ft = max(spacing_ft, stagger_ft + (4 if room_for_two else 8))
            assert max(np.diff(braces_ft)) <= most_ft + CLOSE_FT


def test_the_bill_counts_the_drawn_diaphragms_plates_and_stiffeners(seed):
    own = drawn(seed)
    billed = Counter()
    for row in own.plan["fittings"]:
        billed[row["item"]] += row["count"]
    diaphragms = len(own.lines("DIAPHRAGMS"))
    assert billed["Diaphragms"] + billed["Cross-frames, with gussets"] == diaphragms
    assert own.plan["takeoff"]["diaphragms"] == diaphragms

    plates_ft = own.plates_ft()
    pairs = on_stiffeners = transverse = 0
    for number in own.numbers:
        position = own.position(number)
        views = [own.elevations[position, span] for span in own.spans]
        boxes = [each.points for view in views for each in view.outlines if each.layer == "STEEL" and each.closed]
        # A bearing stiffener is the only steel that stands taller than it is long.
        upright = [points for points in boxes if points[2][1] - points[0][1] > 4 * (points[2][0] - points[0][0])]
        stiffened_ft = distinct((points[0][0] + points[2][0]) / 24 for points in upright)
        pairs += len(stiffened_ft)
        ends_ft = plates_ft[number, "NS"] + plates_ft[number, "FS"]
        on_stiffeners += sum(abs(at_ft - each_ft) < CLOSE_FT for at_ft in ends_ft for each_ft in stiffened_ft)
        transverse += len(own.stiffeners_ft(position))
    assert billed["Bearing stiffeners"] == 2 * pairs
    assert billed["Connection plates"] == 2 * diaphragms - on_stiffeners
    assert billed["Transverse stiffeners"] == transverse
    listed = [plate for girder in own.plan["details"]["framing"]["girders"] for plate in girder["connection_plates"]]
    assert Counter(plate["is_bearing_stiffener"] for plate in listed) == Counter(
        {True: on_stiffeners, False: billed["Connection plates"]}
    )


def drawn_pieces_ft(own):
    """The length of each piece in the framing plan, from its beam lines and the boxes at its field splices."""
    splices_ft = defaultdict(list)
    for outline in own.framing.outlines:
        if outline.layer == "BY-ENGINEER":
            number, at_ft = own.on_girder(np.mean(outline.points, axis=0))
            splices_ft[number].append(at_ft)
    pieces_ft = []
    for number in own.numbers:
        beams_ft = [(start_ft, end_ft) for (girder, start_ft), (_, end_ft) in own.lines("STEEL") if girder == number]
        if not own.bridge.made_continuous:
            beams_ft = [(beams_ft[0][0], beams_ft[-1][1])]
        for start_ft, end_ft in beams_ft:
            pieces_ft += list(np.diff([start_ft, *(x for x in splices_ft[number] if start_ft < x < end_ft), end_ft]))
    return sorted(pieces_ft)


def test_beams_are_billed_at_the_lengths_drawn(seed):
    own = drawn(seed)
    details = own.plan["details"]
    takeoff = Takeoff(**own.plan["takeoff"])
    pieces_ft = drawn_pieces_ft(own)
    gaps_in = details["pier"]["gap_in"] * (len(own.spans) - 1) if own.bridge.made_continuous else 0.0
    line_ft = own.bridge.length_ft + (details["bearings"]["abutment"]["sole_plate"]["length_in"] - gaps_in) / 12
    assert sum(pieces_ft) == close(own.bridge.girders * line_ft)
    assert (takeoff.pieces, takeoff.longest_piece_ft) == close((len(pieces_ft), pieces_ft[-1]))
    whole = [row for row in own.plan["bill"] if row["part"] in ("beam", "web")]
    assert sorted(row["length_ft"] for row in whole for _ in range(row["count"])) == close(pieces_ft)

    # Each length of stock in the bill is one that an elevation names.
    billed = {round(192 * row["length_ft"]) for row in own.plan["bill"]}  # in sixteenths
    words = " | ".join(each.text.words for view in own.elevations.values() for each in view.dimensions)
    named = re.findall(r"× (\d+)'-(\d+)(?: (\d+)/(\d+))?\"", words)
    assert billed == {192 * int(ft) + 16 * int(inches) + 16 * int(n or 0) // int(d or 1) for ft, inches, n, d in named}


def test_the_pounds_billed_are_those_of_the_take_off_and_the_search(seed):
    own = drawn(seed)
    takeoff = Takeoff(**own.plan["takeoff"])
    girders_lb = 0.0
    for row in own.plan["bill"]:
        stock = row["stock"]
        plate_plf = stock["width_in"] * stock["thickness_in"] * STEEL_PCF / 144
        plf = float(stock["shape"].partition("X")[2]) if stock["shape"] else plate_plf
        assert row["weight_lb"] == pytest.approx(row["count"] * row["length_ft"] * plf)
        girders_lb += row["weight_lb"]
    assert girders_lb == pytest.approx(takeoff.beams_lb + takeoff.cover_plates_lb)
    assert girders_lb + sum(row["weight_lb"] for row in own.plan["fittings"]) == pytest.approx(takeoff.steel_lb)
    nominal_lb = own.evaluation.girders.mean_weight_plf * own.bridge.girders * own.bridge.length_ft
    assert (nominal_lb + own.evaluation.beam_ends_lb).item() == pytest.approx(girders_lb)
