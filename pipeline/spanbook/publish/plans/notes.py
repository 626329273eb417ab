"""The general notes. Those that a design raises come last, numbered so that a table's rows can cite them."""

import re
from collections import Counter
from typing import NamedTuple

from spanbook.base.months import month_name
from spanbook.base.quantities import inches_text
from spanbook.costing.estimate import Pricing
from spanbook.design.bases import basis_named
from spanbook.design.details.described.bearings import BearingSizes
from spanbook.design.details.described.diaphragms import BoltSizes
from spanbook.design.model.assumptions import Assumptions
from spanbook.design.model.bridge import Rules
from spanbook.publish.templating import price_text
from spanbook.results.plan_rows import Plan

Steps = tuple[str, ...]  # of construction, in order

_ROD_GRADES: dict[float, int] = {58: 36, 75: 55, 125: 105}  # ASTM F1554, by tensile strength in ksi
_STEEL_GRADES: dict[float, str] = {36: "36", 50: "50", 70: "HPS 70W", 100: "HPS 100W"}  # ASTM A709, by yield in ksi

_BY_THE_ENGINEER = (
    "BY THE ENGINEER OF RECORD. (a) The barrier. (b) Reinforcement of the deck and any concrete diaphragm, other "
    "than the pier bars. (c) The substructure, with the anchorage of rods and any hold-down."
)
_WELDING = (
    "WELDING. AASHTO/AWS D1.5, Bridge Welding Code, with filler metal of at least 70 ksi. Flange and web shop "
    "splices are complete-penetration welds. Make no weld to a girder that is not shown."
)
_FIT_AND_FINISH = (
    "FIT AND FINISH. Lengths are horizontal. Beam ends and bearing stiffeners shall be vertical under full dead "
    "load. Surfaces marked to bear shall be finished to bear as D1.5 requires."
)
_CAMBER = (
    "CAMBER. Camber the girders as tabulated, for all dead load but the future wearing surface. Camber is from "
    "the real loads, with the diaphragms acting. Add the roadway’s vertical curve, and take up cross slope and "
    "camber tolerance in the haunch."
)
_FIELD_SPLICES = (
    "FIELD SPLICES. Their places are shown, but they are not designed or weighed here. The fabricator shall "
    "submit bolted splices designed to Art. 6.13.6."
)


class Notes(NamedTuple):
    """The notes of a set of plans."""

    texts: list[str]  # to be numbered from 1
    blocks: dict[str, list[str]]  # by heading, the paragraphs that stand under the index if there is room
    numbers: dict[str, int]  # by its text, the number of each note that only some designs raise

    def cited_by(self, plan: Plan) -> list[int]:
        """The numbers of the notes that one row of a table cites."""
        return sorted(self.numbers[text] for text in _raised_by(plan, one_of_many=True) if text in self.numbers)


def _without_crane_load(step: str) -> str:
    """A step without a hold crane's load in kip, which leaves its share of the beam's weight."""
    return re.sub(r"lifting \d+ kip, ", "lifting ", step)


def _steps(plan: Plan, one_of_many: bool) -> Steps:
    """A design's steps of construction. Among many designs they leave out a crane's load, so that more are alike."""
    erection = plan["details"]["erection"]
    if not erection:
        return ()
    if one_of_many:
        return tuple(_without_crane_load(step) for step in erection["sequence"])
    return tuple(erection["sequence"])


def _raised_by(plan: Plan, one_of_many: bool) -> list[str]:
    """A design's own notes and steps of construction, each once."""
    return list(dict.fromkeys([*plan["notes"], *_steps(plan, one_of_many)]))


def _steel_grade(fy_ksi: float) -> str:
    if fy_ksi in _STEEL_GRADES:
        return f"Grade {_STEEL_GRADES[fy_ksi]}"
    return f"with Fy = {fy_ksi:g} ksi"


def _steel_note(assumptions: Assumptions, plans: list[Plan]) -> str:
    usual_ksi = assumptions.steel.fy_ksi
    billed_ksi = {cut["stock"]["fy_ksi"] for plan in plans for cut in plan["bill"]}
    grades = _steel_grade(usual_ksi)
    for fy_ksi in sorted(billed_ksi - {usual_ksi}):
        grades += f"; plates marked {fy_ksi:g} ksi, {_steel_grade(fy_ksi)}"
    return (
        f"STRUCTURAL STEEL. ASTM A709 (AASHTO M 270) {grades}. Girders shall meet the Charpy V-notch "
        "requirements for the site’s temperature zone. Clean and coat to the owner’s standard specifications."
    )


def _concrete_note(assumptions: Assumptions, plans: list[Plan]) -> str:
    deck = assumptions.deck
    note = f"CONCRETE AND BARS. Deck f′c = {deck.fc_ksi:g} ksi at 28 days. Reinforcing bars, Grade {deck.bar_fy_ksi:g}."
    if any(plan["details"]["pier"] for plan in plans):
        note += " The bars shown at piers are all the longitudinal steel there."
    return note


def _bolts_note(bolts: BoltSizes) -> str:
    return (
        f"BOLTS. {inches_text(bolts['diameter_in'])} {bolts['grade']}, in {inches_text(bolts['hole_in'])} holes, "
        f"fully pretensioned, with Class {bolts['surface_class']} faying surfaces. Edge distance is "
        f"{inches_text(bolts['edge_in'])} unless shown."
    )


def _bearings_note(assumptions: Assumptions, bearings: BearingSizes) -> str:
    fu_ksi = bearings["abutment"]["anchor_rods"]["fu_ksi"]
    rod_grade = f"Grade {_ROD_GRADES[fu_ksi]}" if fu_ksi in _ROD_GRADES else f"with Fu = {fu_ksi:g} ksi"
    coldest_f, hottest_f = bearings["temperatures_f"]
    temperatures = f"{coldest_f:g} to {hottest_f:g}°F".replace("-", "−")
    return (
        f"BEARINGS. Steel-laminated elastomer to AASHTO M 251, shear modulus {bearings['shear_modulus_ksi']:g} "
        f"ksi, designed by Method A for {temperatures}. Anchor rods, ASTM F1554 {rod_grade}, galvanized. "
        f"The seats are taken as f′c = {assumptions.bearings.seat_fc_ksi:g} ksi. Keep the elastomer below 200°F while "
        "welding."
    )


def _fabrication_notes(assumptions: Assumptions, plans: list[Plan]) -> list[str]:
    """The notes on materials and workmanship. All designs share their bolts and bearing materials."""
    first_details = plans[0]["details"]
    notes = [
        _steel_note(assumptions, plans),
        _concrete_note(assumptions, plans),
        _bolts_note(first_details["diaphragms"]["bolts"]),
        _WELDING,
        _FIT_AND_FINISH,
        _CAMBER,
    ]
    if any(plan["details"]["studs"] for plan in plans):
        notes.append(f"STUDS. ASTM A108 headed studs, Fu = {assumptions.studs.fu_ksi:g} ksi, automatically end welded.")
    if first_details["bearings"]:
        notes.append(_bearings_note(assumptions, first_details["bearings"]))
    if any(plan["takeoff"]["field_splices"] for plan in plans):
        notes.append(_FIELD_SPLICES)
    return notes


def _design_note(rules: Rules) -> str:
    vehicles = ", ".join(vehicle.name for vehicle in (rules.live_loads.design, *rules.live_loads.permits))
    return f"DESIGN. {basis_named(rules.basis).title}, with the loads in the design data. Live load: {vehicles}."


def _costs_note(pricing: Pricing) -> str:
    sentences = [
        f"COSTS are for erected structural steel, at {price_text(pricing.price.usd_per_lb)}/lb "
        f"from the mill ({month_name(pricing.price.month)})."
    ]
    if pricing.fitted:
        sentences.append(pricing.fitted.basis)
    sentences += pricing.warnings
    return " ".join(sentences)


def _usual_steps(plans: list[Plan]) -> Steps:
    """The sequence of construction that the most designs have."""
    if not plans:
        return ()
    counts = Counter(_steps(plan, one_of_many=len(plans) > 1) for plan in plans)
    steps, _ = counts.most_common(1)[0]
    return steps


def _blocks(rules: Rules, plans: list[Plan], steps: Steps) -> dict[str, list[str]]:
    """The paragraphs that stand under the index, by heading."""
    blocks = {}
    if steps:
        sequence = [f"Step {number}. {step}" for number, step in enumerate(steps, start=1)]
        has_pier = [plan["details"]["pier"] is not None for plan in plans]
        if any(has_pier) and not all(has_pier):
            sequence.append("A single span omits the steps at piers.")
        blocks["Sequence of construction"] = sequence
    basis = basis_named(rules.basis)
    blocks["Scope of design"] = [
        f"Checked: {' '.join(basis.checked(rules))}",
        f"Not checked: {' '.join(basis.not_checked(rules))}",
    ]
    return blocks


def general_notes(rules: Rules, pricing: Pricing, owner_notes: list[str], plans: list[Plan]) -> Notes:
    """The notes for some designs: the owner's, the standard ones, those that every design raises, and then the rest."""
    texts = [*owner_notes, _design_note(rules), _BY_THE_ENGINEER]
    if plans:
        texts += _fabrication_notes(rules.assumptions, plans)
    texts.append(_costs_note(pricing))

    usual_steps = _usual_steps(plans)
    designs_raising: Counter[str] = Counter()
    for plan in plans:
        designs_raising.update(text for text in _raised_by(plan, len(plans) > 1) if text not in usual_steps)
    texts += [text for text, count in designs_raising.items() if count == len(plans)]
    numbers = {}
    for text, count in designs_raising.items():
        if count < len(plans):
            texts.append(f"WHERE CITED. {text}")
            numbers[text] = len(texts)
    return Notes(texts, _blocks(rules, plans, usual_steps), numbers)
