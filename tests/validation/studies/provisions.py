"""Published figures for single provisions. Each function returns (quantity, published, ours) from one work."""

import numpy as np

from spanbook.aashto import (
    anchorage,
    bars,
    bearing,
    bolts,
    buckling,
    deck,
    elastomeric,
    fatigue,
    flexure,
    load_factors,
    shear,
    studs,
)
from spanbook.aashto.buckling import Flexed
from spanbook.analysis.beam import Beam
from spanbook.analysis.envelopes import envelope, uniform
from spanbook.analysis.vehicles import load_vehicle
from spanbook.base.catalog import Catalog
from spanbook.design.bases.lrfd_2024 import PROVISIONS
from spanbook.sections.steel import Plate
from support import ROOT, bridge, checked


def _shear_kip(web, spacing_in=None, flanges=None):
    """Buckling alone; or with `flanges`, an interior panel."""
    aspect = spacing_in and spacing_in / web.width_in
    k = shear.buckling_coefficient(aspect) if aspect else shear.UNSTIFFENED_K
    c = shear.shear_buckling_ratio(web.width_in / web.thickness_in, web.fy_ksi, k)
    if flanges:
        c = shear.tension_field_ratio(c, aspect, shear.flanges_anchor_tension_field(web, *flanges))
    return c * shear.plastic_shear_kip(web)


def _infinite_life_from(resistance):
    """The least daily traffic at which Fatigue I takes over."""
    trucks = np.arange(1, 20_000)
    return trucks[resistance(fatigue.life_cycles(75, 1, trucks)).infinite_life.argmax()]


def fhwa_example_2a():
    pier, end = (Plate(42, 0.5, 50), np.array(False)), (Plate(42, 0.4375, 50), np.array(True))

    def crippling(web, at_end):
        return bearing.web_crippling_kip(web, 1.25, 44.375, 10, at_end) / bearing.PHI_CRIPPLING

    return [
        ("Web yielding at a pier, kip", 445, bearing.web_yielding_kip(pier[0], 1.5625, 10, pier[1])),
        ("Web yielding at an end, kip", 304, bearing.web_yielding_kip(end[0], 1.5625, 10, end[1])),
        ("Web crippling at a pier, kip", 446, crippling(*pier)),
        ("Web crippling at an end, kip", 179, crippling(*end)),
        ("Elastic shear buckling, kip", 263.2, _shear_kip(end[0])),
    ]


def fhwa_ratings():
    def inventory(capacity, dc, dw, live):
        dead = load_factors.DC_MAX * dc + load_factors.DW_MAX * dw
        return load_factors.rating_factor(capacity, dead, load_factors.STRENGTH_I_LIVE * live)

    ratings = [
        (1.279, 4278, 1266, 168, 1091),
        (1.878, 296.3, 58.87, 7.84, 64.19),
        (0.832, 3423, 1266, 168, 1091),
        (0.805, 175.8, 58.87, 7.84, 64.19),
        (1.51, 528, 59.3, 0, 171.3),
        (1.17, 436, 105.5, 0, 148),
        (1.44, 391, 59.6, 10.7, 119),
    ]
    return [("Stiffened end panel, kip", 296.3, _shear_kip(Plate(59, 0.375, 36), 48))] + [
        (f"Inventory rating at a capacity of {figures[0]:g}", factor, inventory(*figures))
        for factor, *figures in ratings
    ]


def aashto_traffic():
    factors = PROVISIONS.fatigue_load_factors

    def of_studs(cycles):
        return fatigue.by_traffic(*PROVISIONS.stud_fatigue_kip(0.875, cycles), factors)

    return [("Infinite life of studs, trucks a day", 11_320, _infinite_life_from(of_studs))] + [
        (
            f"Infinite life of category {category.name}, trucks a day",
            trucks,
            _infinite_life_from(lambda cycles, own=category: fatigue.stress_range_ksi(own, cycles, factors)),
        )
        for category, trucks in ((fatigue.B, 1120), (fatigue.C, 1680), (fatigue.C_PRIME, 975))
    ]


def _hybrid(flange_in, dc_in, rh, lambda_rw, rb):
    flange, web = Plate(20, flange_in, 70), Plate(69, 0.5625, 50)
    section = Flexed(flange, web, flange, dc_in, flexure.hybrid_factor_at(web, dc_in, flange.area_in2, 70))
    limit = PROVISIONS.noncompact_web_limit(section)
    shedding = buckling.load_shedding_factor(section, limit)
    name = f"20 x {flange_in} in flange"
    rows = [(f"Rh, {name}", rh, section.rh), (f"λrw, {name}", lambda_rw, limit), (f"Rb, {name}", rb, shedding)]
    return rows, buckling.flange_local_buckling_ksi(section, shedding).resistance


def nsba_example_1():
    (thick, _), (thin, local_ksi) = _hybrid(2, 36.96, 0.984, 116.0, 0.989), _hybrid(1, 38.85, 0.970, 109.7, 0.967)
    (usual, _), (special, _) = PROVISIONS.pour_load_factors
    special_ksi, fcr_ksi = 26.55 * special / usual, buckling.elastic_buckling_ksi(288, 3.86, 1.016)
    web, top, stiffener = Plate(69, 0.5, 50), Plate(16, 1, 50), Plate(7, 0.625, 50)
    finite_life = fatigue.stress_range_ksi(fatigue.C, fatigue.life_cycles(75, 1, 1600), PROVISIONS.fatigue_load_factors)
    column_kip = bearing.stiffener_column_kip(stiffener, web, bearing.web_strip_in(web), PROVISIONS.phi_column)
    return [
        ("Ec by the 4th edition's form, ksi", 3644, deck.concrete_modulus_2007_ksi(0.145, 4)),
        *thick,
        *thin,
        ("Flange local buckling, ksi", 58.62, local_ksi),
        ("Amplification at 1.25 DC + 1.5 C", 1.73, buckling.lateral_amplification(26.55, fcr_ksi)),
        ("Flange stress at 1.4, ksi", 29.74, special_ksi),
        ("Amplification at 1.4", 1.97, buckling.lateral_amplification(special_ksi, fcr_ksi)),
        ("Stiffened end panel, kip", 390, _shear_kip(web, 87)),
        ("Tension field, 201 in panel, kip", 475, _shear_kip(web, 201, (top, Plate(18, 0.875, 50)))),
        ("Tension field, 207 in panel, kip", 468, _shear_kip(web, 207, (top, Plate(18, 1.75, 50)))),
        ("Web fatigue, kip", 267, _shear_kip(web, 201)),
        ("Base metal at studs, ksi", 4.6, finite_life.value),
        ("Stud force toward a pier, kip", 5160, 3313 + studs.hogging_force_kip(np.inf, 4, 114 * 9)),
        ("Deck cracking stress, ksi", 0.432, deck.cracking_stress_ksi(4)),
        ("The 1% rule, in²", 10.56, deck.least_bars_in2(4776, 43 * 12, 114)),
        ("Least bearing stiffener, in", 0.61, bearing.stiffener_least_thickness_in(7, 50)),
        ("Stiffener pair in bearing, kip", 482, bearing.stiffener_bearing_kip(stiffener)),
        ("Stiffener pair as a column, kip", 618, column_kip),
    ]


def nsba_example_2():
    return [("The 1% rule, in²", 8.25, deck.least_bars_in2(3596, 37 * 12, 102))]


def nsba_standard_plans():
    deck_keys = {"fc_ksi": 4, "haunch_in": 4, "haunch_from": "web"}
    own = bridge([100], 37, 5, slab_in=8, skew_deg=20, assumptions={"deck": deck_keys})
    factors = checked(own, "PG-15x1-42x0.5-16x1.25").details(0)["girders"]["interior"]["distribution"]["factors"]
    beam, share = Beam((100,)), factors["Used for shear"][0]
    lane_kip = 0.64 * uniform(beam, "reaction", beam.supports())[0]
    truck_kip = envelope(beam, "reaction", beam.supports(), load_vehicle(Catalog(ROOT), "hl-93")).max[0] - lane_kip
    return [("Truck reaction on a 20° skew, kip", 76, share * truck_kip), ("Lane reaction, kip", 28, share * lane_kip)]


def fhwa_steel_girder_example():
    """Steps 5.2 and 6. The pad is 14 by 15 in with 3/8 in layers, under 78.4 kip of dead load and 110.4 of live."""
    shape = elastomeric.shape_factor(14, 15, 0.375)
    stress_ksi = (78.4 + 110.4) / (14 * 15)
    # The example moves 68 °F from its setting temperature, where spanbook takes a share of the whole range.
    range_f = 68 / elastomeric.SHARE_OF_THERMAL_RANGE
    web = Plate(54, 0.5, 50)
    column_kip = bearing.stiffener_column_kip(Plate(5.5, 0.6875, 50), web, bearing.web_strip_in(web), phi=1.0)
    return [
        ("Shape factor", 9.66, shape),
        ("Allowed stress, ksi", 0.917, elastomeric.allowed_stress_ksi(elastomeric.METHOD_A_2007, 0.095, shape)),
        ("Thermal movement, in", 0.76, elastomeric.thermal_movement_in(120, range_f)),
        ("Shim for service, in", 0.0202, elastomeric.shim_for_service_in(0.375, stress_ksi, fy_ksi=50)),
        ("Shim for fatigue, in", 0.0164, elastomeric.shim_for_fatigue_in(0.375, 110.4 / (14 * 15))),
        ("Stiffener pair as a column, kip", 593.3, column_kip),
    ]


def wsdot_method_a_worksheet():
    """A pad 11 by 13 in, with four 1/2 in layers, 1/2 in covers and a least G of 0.200 ksi."""
    shape = elastomeric.shape_factor(11, 13, 0.5)
    greatest_shape = np.sqrt(elastomeric.SHAPE_LIMIT * elastomeric.layers_counted(4, 0.5, 0.5))
    return [
        ("Shape factor", 5.96, shape),
        ("Cap on the stress, ksi", 1.25, elastomeric.allowed_stress_ksi(PROVISIONS.method_a, 0.2, shape)),
        ("Stress at the least shape factor, ksi", 0.21, elastomeric.allowed_stress_ksi(PROVISIONS.method_a, 0.2, 0.84)),
        ("Greatest shape factor", 10.49, greatest_shape),
    ]


def wsdot_library():
    """What the library's rules for the 10th edition give. Neither is a published example."""
    basic_in = bars.basic_development_in(bars.DIAMETER_IN[8], 60, 4.5, PROVISIONS.development_by_fy_squared)
    return [
        ("Least shim, in", 0.0747, elastomeric.least_shim_in(PROVISIONS.method_a, 0.5, 30 / 143, 10 / 143)),
        ("Basic development length of a No. 8 bar, in", 74.3, basic_in),
    ]


def caltrans_bolt():
    """Its coefficient is that for threads excluded; spanbook's own bolts take the lower one, for threads included."""
    return [("A 7/8 in A325 bolt in double shear, nominal, kip", 80.6, 2 * bolts.shear_kip(0.56) / bolts.PHI_SHEAR)]


def ktran_skew():
    framing = bridge([100], skew_deg=30).assumptions.framing
    return [("Lateral flange stress in an interior girder, ksi", 10, framing.skew_interior_ksi)]


def cdot_connection_force():
    fraction = bridge([100]).assumptions.bearings.horizontal_fraction
    return [("Force on each of eight fixed bearings, kip", 88, anchorage.connection_force_kip(fraction, 2814, 8))]


WORKS = {
    "FHWA, *Steel Bridge Design Handbook*, Design Example 2A": fhwa_example_2a,
    "FHWA, reports HIF-18-043 and HIF-18-044": fhwa_ratings,
    "AASHTO LRFD, 10th edition, Table 6.6.1.2.3-1": aashto_traffic,
    "NSBA, *Steel Bridge Design Handbook*, Design Example 1": nsba_example_1,
    "NSBA, *Steel Bridge Design Handbook*, Design Example 2": nsba_example_2,
    "AISC and NSBA, *Standard Plans for Steel Bridges* (2025)": nsba_standard_plans,
    "FHWA, steel girder design example NHI-04-041 (second-hand)": fhwa_steel_girder_example,
    "WSDOT, *Bearing Design Method A* worksheet": wsdot_method_a_worksheet,
    "WSDOT, Washington Bridge Foundation Libraries (its rules, not a published example)": wsdot_library,
    "Caltrans, *Bridge Design Practice*, chapter 6.2, 2022 (second-hand)": caltrans_bolt,
    "K-TRAN report KU-13-3 (2016)": ktran_skew,
    "CDOT, *Bridge Design Manual*, Example 9 (second-hand)": cdot_connection_force,
}


def figures(work):
    return [(name, published, float(np.ravel(ours)[0])) for name, published, ours in WORKS[work]()]
