"""The general notes. Those that a design raises come last, numbered so that a table's rows can cite them."""

import re
from collections import Counter
from typing import Any, NamedTuple

from spanbook.base.months import month_name
from spanbook.base.quantities import inches_text
from spanbook.costing.estimate import Pricing
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Rules
from spanbook.publish.templating import price_text

Plan = Any

_ROD_GRADES = {58: 36, 75: 55, 125: 105}  # ASTM F1554, by tensile strength
_STEEL_GRADES = {36: "36", 50: "50", 70: "HPS 70W", 100: "HPS 100W"}  # ASTM A709, by yield strength


class Notes(NamedTuple):
    texts: list[str]
    blocks: dict[str, list[str]]  # by heading: what stands under the index, if there is room
    numbers: dict[str, int]  # of those that only some designs raise

    def cited_by(self, plan: Plan) -> list[int]:
        return sorted({self.numbers[text] for text in _raised(plan) if text in self.numbers})


def _steps(plan: Plan, shared: bool) -> tuple[str, ...]:
    """Where many designs share them, a crane's load is left as its part of the beam's weight."""
    steps = (plan["details"]["erection"] or {}).get("sequence", ())
    return tuple(re.sub(r"lifting \d+ kip, ", "lifting ", step) if shared else step for step in steps)


def _raised(plan: Plan, shared: bool = True) -> list[str]:
    return list(dict.fromkeys([*plan["notes"], *_steps(plan, shared)]))


def _steel(rules: Rules, plans: list[Plan]) -> str:
    def grade(fy_ksi: float) -> str:
        return f"Grade {_STEEL_GRADES[int(fy_ksi)]}" if fy_ksi in _STEEL_GRADES else f"with Fy = {fy_ksi:g} ksi"

    usual = rules.assumptions.steel.fy_ksi
    others = sorted({row["stock"]["fy_ksi"] for plan in plans for row in plan["bill"]} - {usual})
    marked = "".join(f"; plates marked {fy_ksi:g} ksi, {grade(fy_ksi)}" for fy_ksi in others)
    return (
        f"STRUCTURAL STEEL. ASTM A709 (AASHTO M 270) {grade(usual)}{marked}. Girders shall meet the Charpy V-notch "
        "requirements for the site’s temperature zone. Clean and coat to the owner’s standard specifications."
    )


def _making(rules: Rules, plans: list[Plan]) -> list[str]:
    owner, details = rules.assumptions, [plan["details"] for plan in plans]
    bolts, deck = details[0]["diaphragms"]["bolts"], owner.deck
    found = [
        _steel(rules, plans),
        f"CONCRETE AND BARS. Deck f′c = {deck.fc_ksi:g} ksi at 28 days. Reinforcing bars, Grade {deck.bar_fy_ksi:g}."
        + " The bars shown at piers are all the longitudinal steel there." * any(own["pier"] for own in details),
        f"BOLTS. {inches_text(bolts['diameter_in'])} {bolts['grade']}, in {inches_text(bolts['hole_in'])} holes, "
        f"fully pretensioned, with Class {bolts['surface_class']} faying surfaces. Edge distance is "
        f"{inches_text(bolts['edge_in'])} unless shown.",
        "WELDING. AASHTO/AWS D1.5, Bridge Welding Code, with filler metal of at least 70 ksi. Flange and web shop "
        "splices are complete-penetration welds. Make no weld to a girder that is not shown.",
        "FIT AND FINISH. Lengths are horizontal. Beam ends and bearing stiffeners shall be vertical under full dead "
        "load. Surfaces marked to bear shall be finished to bear as D1.5 requires.",
        "CAMBER. Camber the girders as tabulated, for all dead load but the future wearing surface. Camber is from "
        "the real loads, with the diaphragms acting. Add the roadway’s vertical curve, and take up cross slope and "
        "camber tolerance in the haunch.",
    ]
    if any(own["studs"] for own in details):
        found.append(f"STUDS. ASTM A108 headed studs, Fu = {owner.studs.fu_ksi:g} ksi, automatically end welded.")
    if bearings := details[0]["bearings"]:
        fu_ksi, (coldest, hottest) = bearings["abutment"]["anchor_rods"]["fu_ksi"], bearings["temperatures_f"]
        rods = f"Grade {_ROD_GRADES[fu_ksi]}" if fu_ksi in _ROD_GRADES else f"with Fu = {fu_ksi:g} ksi"
        found.append(
            f"BEARINGS. Steel-laminated elastomer to AASHTO M 251, shear modulus {bearings['shear_modulus_ksi']:g} "
            f"ksi, designed by Method A for {coldest:g} to {hottest:g}°F. Anchor rods, ASTM F1554 {rods}, galvanized. "
            f"The seats are taken as f′c = {owner.bearings.seat_fc_ksi:g} ksi. Keep the elastomer below 200°F while "
            "welding.".replace(" -", " −")
        )
    if any(plan["takeoff"]["field_splices"] for plan in plans):
        found.append(
            "FIELD SPLICES. Their places are shown, but they are not designed or weighed here. The fabricator shall "
            "submit bolted splices designed to Art. 6.13.6."
        )
    return found


def general_notes(rules: Rules, pricing: Pricing, own_notes: list[str], plans: list[Plan]) -> Notes:
    basis = basis_named(rules.basis)
    vehicles = ", ".join(vehicle.name for vehicle in (rules.live_loads.design, *rules.live_loads.permits))
    texts = [
        *own_notes,
        f"DESIGN. {basis.title}, with the loads in the design data. Live load: {vehicles}.",
        "BY THE ENGINEER OF RECORD. (a) The barrier. (b) Reinforcement of the deck and any concrete diaphragm, other "
        "than the pier bars. (c) The substructure, with the anchorage of rods and any hold-down.",
        *(_making(rules, plans) if plans else ()),
    ]
    shared = len(plans) > 1
    steps = Counter(_steps(plan, shared) for plan in plans).most_common(1)[0][0] if plans else ()
    cost = (
        f"COSTS are for erected structural steel, at {price_text(pricing.price.usd_per_lb)}/lb "
        f"from the mill ({month_name(pricing.price.month)})."
    )
    blocks = {
        "Sequence of construction": [f"Step {number}. {step}" for number, step in enumerate(steps, start=1)],
        "Scope of design": [
            f"Checked: {' '.join(basis.checked(rules))}",
            f"Not checked: {' '.join(basis.not_checked(rules))}",
        ],
    }
    if steps and len({plan["details"]["pier"] is None for plan in plans}) > 1:
        blocks["Sequence of construction"].append("A single span omits the steps at piers.")
    texts.append(" ".join([cost, *([pricing.fitted.basis] if pricing.fitted else []), *pricing.warnings]))
    raised = Counter(text for plan in plans for text in _raised(plan, shared) if text not in steps)
    texts += [text for text, count in raised.items() if count == len(plans)]
    some = [text for text, count in raised.items() if count < len(plans)]
    numbers = {text: number for number, text in enumerate(some, start=len(texts) + 1)}
    return Notes(
        [*texts, *(f"WHERE CITED. {text}" for text in some)],
        {name: own for name, own in blocks.items() if own},
        numbers,
    )
