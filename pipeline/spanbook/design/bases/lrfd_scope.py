"""What the LRFD bases check, what they do not, and what a reader must know of one bridge."""

from collections.abc import Iterator

from spanbook.aashto import distribution
from spanbook.base.errors import InputError
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.model.bridge import Bridge, Rules
from spanbook.design.model.dead_loads import given_loads_notes
from spanbook.design.model.framing import framing_of
from spanbook.design.model.shares import outside_formula_ranges, refuse_outside_ranges, uses_formulas
from spanbook.design.model.splices import piece_lengths_ft

TESTED_PIER_SKEW_DEG = 10.0
_FEWEST_GIRDERS_FOR_SKEW_CORRECTION = 4  # Table 4.6.2.2.3c-1

NEVER_CHECKED = (
    "The girders under wind, seismic, thermal, shrinkage, creep, settlement and collision effects.",
    "Lifting, cantilevered stages and storm wind during erection.",
    "Diaphragms under traffic, as supports for the end of the deck, or for jacking; block shear and gussets.",
    "The deck slab itself, but for its bars over the piers.",
    "Concrete breakout and pullout at anchor rods; diaphragms under the bearings’ horizontal force.",
    "Field splices; the substructure.",
)
NEVER_CHECKED_IN_BRIEF = "wind, seismic or thermal loads on the girders, the slab, field splices or the substructure"
_SIMPLE_SPAN_DEPTH = "Span-to-depth ratios of simple spans"
_CONTINUOUS_SPAN_DEPTH = "Span-to-depth ratios of continuous spans"
_NO_LIMIT = "{}: the owner sets no limit."
# Optional in the specification (2.5.2.6.3), so a brief list of what is not checked passes over them.
NO_DEPTH_LIMITS = (_NO_LIMIT.format(_SIMPLE_SPAN_DEPTH), _NO_LIMIT.format(_CONTINUOUS_SPAN_DEPTH))

# The groups of checks that `method.omit` in the assumptions can leave out.
_OPTIONAL_CHECKS = {
    "construction": "The deck pour: flange yielding, buckling, lateral bending from overhang brackets, and the system "
    "buckling of three girders; a beam as it is set, and its camber.",
    "fatigue": "Fatigue at connection plates, studs and base metal, for infinite or finite life by traffic.",
    "connection": "Studs and bearings; and at any pier the deck bars, with the 1% rule, crack control, fatigue and "
    "cut-off, the steel compression path, and the spans with the joint open.",
}


def refuse(bridge: Bridge) -> None:
    """Raises an `InputError` for a bridge that the LRFD bases do not cover."""
    refuse_outside_ranges(bridge)
    rules = bridge.rules
    if bridge.made_continuous and not (rules.composite and bridge.assumptions.method.composite_over_piers):
        raise InputError(
            "construction: only a composite deck can make simple spans continuous; "
            'set construction = "continuous", or add --continuous'
        )


def _owners_limits(rules: Rules) -> dict[str, bool]:
    """The limits that are the owner's choice, in words, and whether each is set."""
    limits = rules.assumptions.limits
    deflection = "Live-load deflection"
    if limits.deflection_span_over:
        deflection += f", at most L/{limits.deflection_span_over:g}"
    return {
        deflection: bool(limits.deflection_span_over),
        _SIMPLE_SPAN_DEPTH: bool(limits.span_to_steel_depth or limits.span_to_total_depth),
        _CONTINUOUS_SPAN_DEPTH: bool(limits.continuous_span_to_steel_depth or limits.continuous_span_to_total_depth),
    }


def checked(rules: Rules) -> list[str]:
    """What is checked under some rules, a sentence to an item."""
    items = [
        f"Strength I under {rules.live_loads.design.name}: positive and negative flexure with local and "
        "lateral-torsional buckling, ductility, and shear with web buckling."
    ]
    if rules.live_loads.permits:
        permits = " and ".join(vehicle.name for vehicle in rules.live_loads.permits)
        items.append(f"Strength II under {permits}.")
    items.append("Service II flange stress and web bend-buckling.")
    items += [text for group, text in _OPTIONAL_CHECKS.items() if group not in rules.assumptions.method.omit]
    items += [f"{limit}." for limit, is_set in _owners_limits(rules).items() if is_set]
    return [
        *items,
        "Proportion limits and uplift.",
        "Every girder at its own braces, under the worse of its own steel and wet deck and its share of them in a "
        "grid with the diaphragms.",
        "Diaphragms as braces and under that share, brackets and wind, with their plates, bolts and welds; "
        "and any stiffeners.",
    ]


def not_checked(rules: Rules) -> list[str]:
    """What is not checked: first what these rules leave out, then what is never checked."""
    assumptions = rules.assumptions
    items = [
        f"Left out by the assumptions. {text}"
        for group, text in _OPTIONAL_CHECKS.items()
        if group in assumptions.method.omit
    ]
    if not assumptions.distribution.rigid_section:
        items.append("The rigid-section distribution factor, left out likewise.")
    if not rules.live_loads.permits:
        items.append("Strength II: the assumptions name no permit vehicle.")
    items += [_NO_LIMIT.format(limit) for limit, is_set in _owners_limits(rules).items() if not is_set]
    return [*items, *NEVER_CHECKED]


def _distribution_notes(bridge: Bridge) -> Iterator[str]:
    """Where live load is not distributed by the usual formulas within their ranges."""
    out_of_range = list(outside_formula_ranges(bridge).values())
    if not uses_formulas(bridge):
        reason = out_of_range[0] if out_of_range else "The assumptions ask for the lever rule"
        yield f"{reason}; live load is distributed by the lever rule."
    given = bridge.assumptions.distribution
    if any(factor is not None for _, factor in (*given.interior, *given.exterior)):
        yield "Distribution factors given in the assumptions replace the calculated ones, skew correction and all."
    if bridge.rules.skew_deg and (bridge.girders < _FEWEST_GIRDERS_FOR_SKEW_CORRECTION or out_of_range):
        yield "The skew correction for shear is used outside its range (Table 4.6.2.2.3c-1)."


def _high_skew_notes(bridge: Bridge) -> Iterator[str]:
    """What follows from staggering the diaphragms for a skew."""
    plan = framing_of(bridge)
    if not plan.is_staggered_for_skew:
        return
    framing = bridge.assumptions.framing
    yield (
        "On a skew over 20° diaphragms are square to the girders and staggered. Flange lateral bending is taken as "
        f"{framing.skew_interior_ksi:g} ksi in interior girders and {framing.skew_exterior_ksi:g} in exterior ones: an "
        "estimate after C6.10.1, known second-hand. The pour is analyzed as a grid, but the diaphragms' forces "
        "under traffic, and the load that those at a support pass between bearings, need a refined analysis."
    )
    is_set_out_by_spacing = not (framing.bays_per_span or framing.braces_ft)
    if is_set_out_by_spacing and max(plan.longest_unbraced_ft("exterior")) > framing.exterior_spacing_ft + 1e-6:
        yield (
            "No square diaphragm can stand nearer the acute corners, so the exterior girders' end bays are longer "
            "than the owner's spacing. They are checked at that length."
        )


def _other_notes(bridge: Bridge) -> Iterator[str]:
    assumptions = bridge.assumptions
    if bridge.made_continuous and bridge.rules.skew_deg > TESTED_PIER_SKEW_DEG:
        yield f"The pier connection has been tested only on skews up to {TESTED_PIER_SKEW_DEG:g}°."
    if bridge.girder == "envelope":
        yield "The envelope girder has the exterior girder's slab width and bracing; check both girders too."
    could_use_a6 = assumptions.method.appendix_a6 and (bridge.has_piers or not bridge.rules.composite)
    if could_use_a6 and not framing_of(bridge).lines_are_contiguous:
        yield "Diaphragms are staggered, so strength follows Art. 6.10.8, not Appendix A6 (Art. 6.10.6.2.3)."
    if 0 < assumptions.pour.temporary_braces_from_span_ft <= max(bridge.spans_ft):
        yield "The pour needs temporary braces midway between the diaphragms."
    if bridge.roadway_ft < distribution.LANE_FT:
        yield "The roadway is narrower than one 12 ft design lane; one lane is loaded."


def notes(bridge: Bridge) -> list[Note]:
    """What a reader must know about a bridge, whatever its girders."""
    bridge_notes = [Note(text, NoteKind.GIVEN_LOADS) for text in given_loads_notes(bridge)]
    for text in (*_distribution_notes(bridge), *_high_skew_notes(bridge), *_other_notes(bridge)):
        bridge_notes.append(Note(text))
    longest_ft = max(piece_lengths_ft(bridge))
    limit_ft = bridge.assumptions.framing.shipping_limit_ft
    if longest_ft > limit_ft:
        text = f"Shipping: a {longest_ft:.0f} ft piece is over the {limit_ft:g} ft limit."
        bridge_notes.append(Note(text, NoteKind.SHIPPING))
    return bridge_notes
