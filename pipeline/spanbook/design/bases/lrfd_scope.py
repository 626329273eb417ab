"""What the LRFD bases check, what they do not, and what a reader must know of one bridge."""

from spanbook.aashto import distribution
from spanbook.base.errors import InputError
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.model.bridge import Bridge, Rules
from spanbook.design.model.dead_loads import given_loads_notes
from spanbook.design.model.framing import framing_of
from spanbook.design.model.shares import outside_formula_ranges, refuse_outside_ranges, uses_formulas
from spanbook.design.model.splices import piece_lengths_ft

TESTED_PIER_SKEW_DEG = 10.0

NEVER_CHECKED = (
    "The girders under wind, seismic, thermal, shrinkage, creep, settlement and collision effects.",
    "Lifting, cantilevered stages and storm wind during erection.",
    "Diaphragms under traffic, as supports for the end of the deck, or for jacking; block shear and gussets.",
    "The deck slab itself, but for its bars over the piers.",
    "Concrete breakout and pullout at anchor rods; diaphragms under the bearings’ horizontal force.",
    "Field splices; the substructure.",
)
NEVER_CHECKED_IN_BRIEF = "wind, seismic or thermal loads on the girders, the slab, field splices or the substructure"
SPAN_TO_DEPTH = "Span-to-depth ratios"

_OPTIONAL = {
    "construction": "The deck pour: flange yielding, buckling, lateral bending from overhang brackets, and the system "
    "buckling of three girders; a beam as it is set, and its camber.",
    "fatigue": "Fatigue at connection plates, studs and base metal, for infinite or finite life by traffic.",
    "connection": "Studs and bearings; and at any pier the deck bars, with the 1% rule, crack control, fatigue and "
    "cut-off, the steel compression path, and the spans with the joint open.",
}


def refuse(bridge: Bridge) -> None:
    refuse_outside_ranges(bridge)
    rules = bridge.rules
    if bridge.made_continuous and not (rules.composite and bridge.assumptions.method.composite_over_piers):
        raise InputError(
            "construction: only a composite deck can make simple spans continuous; "
            'set construction = "continuous", or add --continuous'
        )


def _limits(rules: Rules) -> dict[str, bool]:
    limits = rules.assumptions.limits
    deflection = f", at most L/{limits.deflection_span_over:g}" if limits.deflection_span_over else ""
    return {
        f"Live-load deflection{deflection}": bool(deflection),
        f"{SPAN_TO_DEPTH} of simple spans": bool(limits.span_to_steel_depth or limits.span_to_total_depth),
        f"{SPAN_TO_DEPTH} of continuous spans": bool(
            limits.continuous_span_to_steel_depth or limits.continuous_span_to_total_depth
        ),
    }


def checked(rules: Rules) -> list[str]:
    permits = " and ".join(vehicle.name for vehicle in rules.live_loads.permits)
    return [
        f"Strength I under {rules.live_loads.design.name}: positive and negative flexure with local and "
        "lateral-torsional buckling, ductility, and shear with web buckling.",
        *([f"Strength II under {permits}."] if permits else []),
        "Service II flange stress and web bend-buckling.",
        *(text for state, text in _OPTIONAL.items() if state not in rules.assumptions.method.omit),
        *(f"{name}." for name, is_set in _limits(rules).items() if is_set),
        "Proportion limits and uplift.",
        "Every girder at its own braces, under the worse of its own steel and wet deck and its share of them in a "
        "grid with the diaphragms.",
        "Diaphragms as braces and under that share, brackets and wind, with their plates, bolts and welds; "
        "and any stiffeners.",
    ]


def not_checked(rules: Rules) -> list[str]:
    owner = rules.assumptions
    return [
        *(f"Left out by the assumptions. {_OPTIONAL[state]}" for state in _OPTIONAL if state in owner.method.omit),
        *([] if owner.distribution.rigid_section else ["The rigid-section distribution factor, left out likewise."]),
        *([] if rules.live_loads.permits else ["Strength II: the assumptions name no permit vehicle."]),
        *(f"{name}: the owner sets no limit." for name, is_set in _limits(rules).items() if not is_set),
        *NEVER_CHECKED,
    ]


def _framing_notes(bridge: Bridge) -> list[str]:
    plan = framing_of(bridge)
    rules = bridge.assumptions.framing
    if not plan.is_staggered_for_skew:
        return []
    found = [
        "On a skew over 20° diaphragms are square to the girders and staggered. Flange lateral bending is taken as "
        f"{rules.skew_interior_ksi:g} ksi in interior girders and {rules.skew_exterior_ksi:g} in exterior ones: an "
        "estimate after C6.10.1, known second-hand. The pour is analyzed as a grid, but the diaphragms' forces "
        "under traffic, and the load that those at a support pass between bearings, need a refined analysis."
    ]
    longest_ft = max(plan.longest_unbraced_ft("exterior"))
    if longest_ft > rules.exterior_spacing_ft + 1e-6 and not (rules.bays_per_span or rules.braces_ft):
        found.append(
            "No square diaphragm can stand nearer the acute corners, so the exterior girders' end bays are longer "
            "than the owner's spacing. They are checked at that length."
        )
    return found


def _general_notes(bridge: Bridge) -> list[str]:
    found, owner, skew_deg = [], bridge.assumptions, bridge.rules.skew_deg
    if not uses_formulas(bridge):
        reasons = list(outside_formula_ranges(bridge).values()) or ["The assumptions ask for the lever rule"]
        found.append(f"{reasons[0]}; live load is distributed by the lever rule.")
    if any(
        value is not None for side in (owner.distribution.interior, owner.distribution.exterior) for _, value in side
    ):
        found.append(
            "Distribution factors given in the assumptions replace the calculated ones, skew correction and all."
        )
    if skew_deg and (bridge.girders < 4 or outside_formula_ranges(bridge)):
        found.append("The skew correction for shear is used outside its range (Table 4.6.2.2.3c-1).")
    found += _framing_notes(bridge)
    if bridge.made_continuous and skew_deg > TESTED_PIER_SKEW_DEG:
        found.append(f"The pier connection has been tested only on skews up to {TESTED_PIER_SKEW_DEG:g}°.")
    if bridge.girder == "envelope":
        found.append("The envelope girder has the exterior girder's slab width and bracing; check both girders too.")
    needs_a6 = bridge.has_piers or not bridge.rules.composite
    if needs_a6 and owner.method.appendix_a6 and not framing_of(bridge).lines_are_contiguous:
        found.append("Diaphragms are staggered, so strength follows Art. 6.10.8, not Appendix A6 (Art. 6.10.6.2.3).")
    if 0 < owner.pour.temporary_braces_from_span_ft <= max(bridge.spans_ft):
        found.append("The pour needs temporary braces midway between the diaphragms.")
    if bridge.roadway_ft < distribution.LANE_FT:
        found.append("The roadway is narrower than one 12 ft design lane; one lane is loaded.")
    return found


def notes(bridge: Bridge) -> list[Note]:
    """What a reader must know about a bridge, whatever its girders."""
    found = [Note(text, NoteKind.GIVEN_LOADS) for text in given_loads_notes(bridge)]
    found += [Note(text) for text in _general_notes(bridge)]
    longest_ft = max(piece_lengths_ft(bridge))
    limit_ft = bridge.assumptions.framing.shipping_limit_ft
    if longest_ft > limit_ft:
        text = f"Shipping: a {longest_ft:.0f} ft piece is over the {limit_ft:g} ft limit."
        found.append(Note(text, NoteKind.SHIPPING))
    return found
