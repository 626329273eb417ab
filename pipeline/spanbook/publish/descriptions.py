"""Design assumptions as the labeled lines that the book, the calculation and the plans all print."""

from spanbook.base.quantities import inches_text
from spanbook.design.bases import basis_named
from spanbook.design.model.assumptions import Assumptions, PlateSizes
from spanbook.design.model.bridge import Rules

Line = tuple[str, str]  # a label and its words
Lines = list[Line]

_LOAD_SHARES = {
    "spacing": "over one girder spacing, or an exterior girder’s tributary width if more",
    "tributary": "by tributary width",
    "equal": "shared equally",
}
_CONSTRUCTIONS = {
    "simple-made-continuous": "Simple spans carry the steel and wet deck; any piers are continuous for later loads",
    "continuous": "Continuous over any piers for all loads, the wet deck included",
}
_MOST_SIZES_LISTED = 5


def _is_2008_method(rules: Rules) -> bool:
    """Whether the basis is the method of CDOT's 2008 report, which ignores some of the assumptions."""
    return rules.basis == "cdot-2008"


def _is_lrfd(rules: Rules) -> bool:
    return basis_named(rules.basis).is_lrfd


def _method(rules: Rules) -> Lines:
    return [
        ("Basis", f"{rules.basis}: {basis_named(rules.basis).title}"),
        ("Construction", f"{_CONSTRUCTIONS[rules.construction]}; unshored"),
        ("Analysis", f"Line girders, with the stiffness of each piece at each stage; skew {rules.skew_deg:g}°"),
    ]


def _steel_line(assumptions: Assumptions) -> Line:
    steel = assumptions.steel
    shallowest = f"W{steel.min_nominal_depth_in:g}" if steel.min_nominal_depth_in else "up"
    return "Steel", f"Fy = {steel.fy_ksi:g} ksi; rolled shapes {shallowest} to W{steel.max_nominal_depth_in:g}"


def _deck_line(rules: Rules) -> Line:
    deck = rules.assumptions.deck
    modular_ratio = rules.assumptions.method_2008.modular_ratio if _is_2008_method(rules) else deck.modular_ratio
    phrases = [f"f′c = {deck.fc_ksi:g} ksi", f"bars {deck.bar_fy_ksi:g} ksi"]
    if modular_ratio:
        phrases.append(f"n = {modular_ratio:g}")
    phrases.append("composite" if rules.composite else "noncomposite")
    return "Deck", "; ".join(phrases)


def _slab_line(assumptions: Assumptions) -> Line:
    deck = assumptions.deck
    *closer_spacings, (_, last_slab_in) = sorted(deck.slab_by_spacing)
    if closer_spacings:
        label = "Slab, by girder spacing"
        steps = [f"{slab_in:g} in to {spacing_ft:g} ft" for spacing_ft, slab_in in closer_spacings]
        phrases = [f"{', '.join(steps)}, {last_slab_in:g} in above"]
    else:
        label = "Slab"
        phrases = [f"{last_slab_in:g} in"]
    if deck.sacrificial_in:
        phrases.append(f"plus {deck.sacrificial_in:g} in sacrificial")
    if deck.form_depth_in:
        phrases.append(f"{deck.form_depth_in:g} in forms")
    return label, "; ".join(phrases)


def _materials(rules: Rules) -> Lines:
    deck = rules.assumptions.deck
    return [
        _steel_line(rules.assumptions),
        _deck_line(rules),
        _slab_line(rules.assumptions),
        ("Haunch", f"{deck.haunch_in:g} in from the top of the {deck.haunch_from}"),
    ]


def _load_share(rules: Rules) -> str:
    """How the wet deck and the wearing surface are shared among the girders."""
    if _is_2008_method(rules):
        return "over one girder spacing"
    return _LOAD_SHARES[rules.assumptions.loads.share]


def _steel_weight(rules: Rules) -> str:
    loads = rules.assumptions.loads
    is_2008 = _is_2008_method(rules)
    phrases = ["Beam"]
    if loads.assumed_beam_plf and not is_2008:
        phrases = [f"Beam taken as {loads.assumed_beam_plf:g} lb/ft"]
    if loads.steel_extra_fraction and not is_2008:
        phrases.append(f"{loads.steel_extra_fraction:.0%}")
    if loads.steel_extra_plf:
        phrases.append(f"{loads.steel_extra_plf:g} lb/ft")
    if loads.weigh_diaphragms and not is_2008:
        phrases.append("diaphragms")
    return ", plus ".join(phrases)


def _wet_deck_weight(rules: Rules) -> str:
    deck = rules.assumptions.deck
    if deck.weight_psf:
        words = f"{deck.weight_psf:g} psf, {_load_share(rules)}"
    else:
        words = f"{deck.concrete_pcf:g} pcf, plus {deck.extra_psf:g} psf, {_load_share(rules)}"
    if deck.weigh_haunch and not _is_2008_method(rules):
        words += "; haunch added"
    return words


def _barrier_weight(rules: Rules) -> str:
    loads = rules.assumptions.loads
    share = "shared equally"
    if loads.barrier_share and not _is_2008_method(rules):
        share = f"{loads.barrier_share:.0%} of one on a girder"
    return f"Two of {loads.barrier_plf:g} lb/ft, {inches_text(12 * loads.barrier_width_ft)} wide, {share}"


def _dead_loads(rules: Rules) -> Lines:
    loads = rules.assumptions.loads
    dc1 = [("Steel (DC1)", _steel_weight(rules)), ("Wet deck (DC1)", _wet_deck_weight(rules))]
    dc2 = [("Barriers (DC2)", _barrier_weight(rules))]
    if loads.utilities_plf:
        dc2.append(("Utilities (DC2)", f"{loads.utilities_plf:g} lb/ft"))
    dw = [("Wearing surface (DW)", f"{loads.wearing_surface_psf:g} psf, {_load_share(rules)}")]

    if not _is_2008_method(rules):
        # A load that is given for each girder replaces what the deck would give.
        given = loads.on_each_girder
        if given.dc1_plf is not None:
            dc1 = [("DC1", f"Given: {given.dc1_plf:g} lb/ft on each girder, plus the beam")]
        if given.dc2_plf is not None:
            dc2 = [("DC2", f"Given: {given.dc2_plf:g} lb/ft on each girder")]
        if given.dw_plf is not None:
            dw = [("DW", f"Given: {given.dw_plf:g} lb/ft on each girder")]
    return dc1 + dc2 + dw


def _deck_pour(assumptions: Assumptions) -> str:
    pour = assumptions.pour
    phrases = [
        f"{pour.overhang_plf:g} lb/ft and a {pour.finishing_machine_lb:,.0f} lb finishing machine on the brackets, "
        f"which are as deep as the {pour.bracket_depth}"
    ]
    if pour.deck_live_psf:
        phrases.append(f"{pour.deck_live_psf:g} psf on the deck")
    if pour.temporary_braces_from_span_ft:
        phrases.append(
            f"temporary braces midway between diaphragms on spans of {pour.temporary_braces_from_span_ft:g} ft or more"
        )
    if not pour.special_combination:
        phrases.append("1.4 (DC + C) not applied")
    return "; ".join(phrases)


def _lrfd_live_loads(rules: Rules) -> Lines:
    """The live loads that only the LRFD bases have: permit trucks, fatigue and the deck pour."""
    assumptions = rules.assumptions
    lines = []
    for permit in rules.live_loads.permits:
        weight_kip = max(sum(case.axles_kip) for case in permit.cases)
        words = f"{weight_kip:.0f} kip at Strength II, factor {permit.load_factor:g}. {permit.source}"
        lines.append((permit.name, words))
    if "fatigue" not in assumptions.method.omit:
        traffic = assumptions.traffic
        words = f"{traffic.adtt_single_lane:,.0f} trucks a day in one lane for {traffic.design_life_years:g} years"
        lines.append(("Fatigue", words))
    if "construction" not in assumptions.method.omit:
        lines.append(("Deck pour", _deck_pour(assumptions)))
    return lines


def _live_loads(rules: Rules) -> Lines:
    vehicle = rules.live_loads.design
    impact = f", {vehicle.impact:.0%} impact on the axles" if vehicle.impact else ""
    lines = [("Design vehicle", vehicle.name + impact)]
    if _is_2008_method(rules):
        width_ft = rules.assumptions.method_2008.two_lanes_up_to_width_ft
        lines.append(("Lanes loaded", f"Two up to {width_ft:g} ft of width, three above"))
    if _is_lrfd(rules):
        lines += _lrfd_live_loads(rules)
    return lines


def _diaphragm_spacings(assumptions: Assumptions) -> str:
    framing = assumptions.framing
    return f"{framing.interior_spacing_ft:g} ft in inner bays and {framing.exterior_spacing_ft:g} ft in outer bays"


def _stud_row(assumptions: Assumptions) -> str:
    studs = assumptions.studs
    return f"{inches_text(studs.diameter_in)} × {inches_text(studs.length_in)}, {studs.per_row} in a row"


def _details_of_2008_method(assumptions: Assumptions) -> Lines:
    method = assumptions.method_2008
    bars = f"{method.top_bars_in2:g} in² top and {method.bottom_bars_in2:g} in² bottom for each girder"
    return [
        ("Diaphragms", f"{assumptions.framing.diaphragm} at {_diaphragm_spacings(assumptions)}"),
        ("Studs", f"{_stud_row(assumptions)}, at {method.stud_pitch_in:g} in"),
        ("Deck bars at piers", bars),
    ]


def _diaphragms(rules: Rules) -> str:
    framing = rules.assumptions.framing
    if not rules.diaphragms:
        member = framing.diaphragm
    elif framing.chooses_diaphragm:
        member = "The lightest that passes,"
    else:
        member = rules.diaphragms[0].shape

    if framing.braces_ft:
        stations = ", ".join(f"{station_ft:g}" for station_ft in framing.braces_ft)
        return f"{member} at {stations} ft and the supports"
    if framing.bays_per_span:
        return f"{member} dividing each span in {framing.bays_per_span}"
    return f"{member} no farther apart than {_diaphragm_spacings(rules.assumptions)}"


def _designed_studs(assumptions: Assumptions) -> str:
    studs = assumptions.studs
    row = _stud_row(assumptions)
    if studs.most_per_row > studs.per_row:
        row += f" or up to {studs.most_per_row} where needed"
    return f"{row}, Fu = {studs.fu_ksi:g} ksi, in {studs.zones_per_span} pitch zones a span"


def _details(rules: Rules) -> Lines:
    if _is_2008_method(rules):
        return _details_of_2008_method(rules.assumptions)
    framing = rules.assumptions.framing
    lines = [("Diaphragms", _diaphragms(rules))]
    if rules.diaphragms:
        wind = f"{framing.wind_psf:g} psf factored, up to {framing.barrier_height_in:g} in above the deck"
        lines.append(("Wind on them", wind))
    if _is_lrfd(rules):
        if rules.composite:
            lines.append(("Studs", _designed_studs(rules.assumptions)))
        lines.append(("Bearing length", f"{framing.bearing_length_in:g} in at the least, for the web"))
    return lines


def assumption_tables(rules: Rules) -> dict[str, Lines]:
    """Everything that a design assumes, as tables of (label, words) by their titles."""
    return {
        "Method": _method(rules),
        "Materials": _materials(rules),
        "Dead loads": _dead_loads(rules),
        "Live loads": _live_loads(rules),
        "Details": _details(rules),
    }


def _size_list(sizes_in: tuple[float, ...]) -> str:
    """A few sizes one by one, or many as their range."""
    if len(sizes_in) <= _MOST_SIZES_LISTED:
        return ", ".join(f"{size_in:g}" for size_in in sizes_in)
    return f"{min(sizes_in):g} to {max(sizes_in):g} ({len(sizes_in)} sizes)"


def _plate_sizes(sizes: PlateSizes) -> str:
    phrases = [
        f"Webs {_size_list(sizes.web_depths_in)} by {_size_list(sizes.web_thicknesses_in)}",
        f"flanges {_size_list(sizes.flange_widths_in)} by {_size_list(sizes.flange_thicknesses_in)}",
    ]
    if sizes.transition_at:
        phrases.append(
            f"the bottom flange steps down at {sizes.transition_at:g} of the span "
            f"if that saves {sizes.transition_saves_lb:g} lb"
        )
    return "; ".join(phrases)


def plate_lines(assumptions: Assumptions) -> Lines:
    """The plates that a search for a welded girder may choose from, as (label, words)."""
    return [
        ("Plate girders, in", _plate_sizes(assumptions.plates)),
        ("Stock plates, in", _plate_sizes(assumptions.stock_plates)),
        ("Hybrid girders", f"Bottom flange Fy = {assumptions.steel.hybrid_fy_ksi:g} ksi"),
    ]
