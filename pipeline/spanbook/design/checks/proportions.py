"""Cross-section proportion limits (Art. 6.10.2, 6.10.12), the range of Kg, and the owner's limits on depth."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from spanbook.aashto import distribution, flexure
from spanbook.base.arrays import Array
from spanbook.design.model.dead_loads import haunch_in
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import HAIR_FT, Girder, Girders
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.design.model.shares import uses_formulas
from spanbook.sections.plastic import plastic_bare
from spanbook.sections.steel import Plate, Steel

_MOST_FLANGE_INERTIA_RATIO = 10.0  # of either flange's lateral inertia over the other's (Eq. 6.10.2.2-4)

_Limit = tuple[Rule, Terms]


def _rule(rule_id: str, title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    return Rule(rule_id, "Proportion", title, "proportion", article, demand, capacity, steps)


WEB_SLENDERNESS = _rule(
    "web-slenderness", "Web slenderness", "6.10.2.1.1", "lambda_s", "lambda_a", "lambda_s = D / t_w"
)
FLANGE_INERTIAS = _rule("flange-inertias", "Flange inertias", "6.10.2.2", "rho_I", "rho_a")
COVER_PLATE_THICKNESS = _rule(
    "cover-plate-thickness", "Cover plate thickness", "6.10.12.1", "t_cp", "t_max", "t_max = 2 * t_f"
)
COVER_PLATE_LENGTH = _rule(
    "cover-plate-length", "Cover plate length", "6.10.12.1", "L_min", "L_cp", "L_min = d / 6 + 3"
)
LEAST_KG = _rule(
    "least-kg-of-the-distribution-formulas", "Least Kg of the distribution formulas", "4.6.2.2.2b", "K_min", "K_g"
)
GREATEST_KG = _rule(
    "greatest-kg-of-the-distribution-formulas", "Greatest Kg of the distribution formulas", "4.6.2.2.2b", "K_g", "K_max"
)
EXTERIOR_NO_WEAKER = Rule(
    id="exterior-no-weaker",
    label="Exterior weaker",
    title="The exterior girder is no weaker than the interior",
    limit_state="proportion",
    article="2.5.2.7.1",
    demand="M_pint",
    capacity="M_pext",
)


@cache
def _flange_rules(flange_id: str, name: str) -> tuple[Rule, ...]:
    """The three limits on one flange, which is called `flange_id` in their ids and `name` in their titles."""
    article = "6.10.2.2"
    slenderness_step = "lambda_f = b_f / (2 * t_f)"
    return (
        _rule(f"{flange_id}-slenderness", f"{name} slenderness", article, "lambda_f", "lambda_a", slenderness_step),
        _rule(f"{flange_id}-width", f"{name} width", article, "b_min", "b_f", "b_min = D / 6"),
        _rule(f"{flange_id}-thickness", f"{name} thickness", article, "t_min", "t_f", "t_min = 1.1 * t_w"),
    )


def _one_flange_limits(web: Plate, flange: Plate, rules: tuple[Rule, ...]) -> list[_Limit]:
    terms = {
        "D": web.width_in,
        "t_w": web.thickness_in,
        "b_f": flange.width_in,
        "t_f": flange.thickness_in,
        "b_min": web.width_in / 6,
        "t_min": 1.1 * web.thickness_in,
        "lambda_f": flange.width_in / (2 * flange.thickness_in),
        "lambda_a": flexure.FLANGE_SLENDERNESS_LIMIT,
    }
    return [(rule, terms) for rule in rules]


def _flange_limits(steel: Steel) -> list[_Limit]:
    """The limits on a section's flanges (Art. 6.10.2.2). A rolled shape's two are alike, so one stands for both."""
    if steel.rolled:
        return _one_flange_limits(steel.web, steel.top, _flange_rules("flange", "Flange"))
    top_over_bottom = steel.top.lateral_inertia_in4 / steel.bottom.lateral_inertia_in4
    inertias = {"rho_I": np.maximum(top_over_bottom, 1 / top_over_bottom), "rho_a": _MOST_FLANGE_INERTIA_RATIO}
    return [
        *_one_flange_limits(steel.web, steel.top, _flange_rules("top-flange", "Top flange")),
        *_one_flange_limits(steel.web, steel.bottom, _flange_rules("bottom-flange", "Bottom flange")),
        (FLANGE_INERTIAS, inertias),
    ]


def _cover_plate_limits(steel: Steel, cover: Plate, length_ft: float) -> list[_Limit]:
    """The limits on a cover plate's thickness and length (Art. 6.10.12.1)."""
    flange_in = steel.bottom.thickness_in
    beam_depth_in = steel.web.width_in + 2 * flange_in
    return [
        (COVER_PLATE_THICKNESS, {"t_cp": cover.thickness_in, "t_f": flange_in, "t_max": 2 * flange_in}),
        (COVER_PLATE_LENGTH, {"d": beam_depth_in, "L_min": beam_depth_in / 6 + 3, "L_cp": length_ft}),
    ]


def _depth_limit(
    kind: str, symbol: str, depth_in: Array, span_ft: float, span_over_depth: float, article: str
) -> _Limit:
    """The limit on the span over the "steel" or the "total" depth."""
    rule = Rule(
        id=f"span-to-{kind}-depth",
        label="Depth",
        title=f"Span over {kind} depth",
        limit_state="proportion",
        article=article,
        demand="d_min",
        capacity=symbol,
        steps=("d_min = 12 * L / k_L",),
    )
    return rule, {"L": span_ft, "k_L": span_over_depth, "d_min": 12 * span_ft / span_over_depth, symbol: depth_in}


def depth_limits(decks: Decks, girder: Girder, position: str, article: str) -> Iterable[Check]:
    """The owner's limits on span over depth, for each section in the middle of a span, on the longest such span."""
    bridge = decks.bridge
    limits = bridge.assumptions.limits
    on_steel = limits.continuous_span_to_steel_depth if bridge.has_piers else limits.span_to_steel_depth
    on_total = limits.continuous_span_to_total_depth if bridge.has_piers else limits.span_to_total_depth

    longest_span_of_section: dict[int, int] = {}
    longest_first = sorted(range(len(bridge.spans_ft)), key=lambda span: -bridge.spans_ft[span])
    for span in longest_first:
        beside_midspan_ft = bridge.midspans_ft[span] + np.array([-HAIR_FT, HAIR_FT])
        for section in girder.section_at(beside_midspan_ft).tolist():
            longest_span_of_section.setdefault(section, span)

    for section, span in longest_span_of_section.items():
        steel = girder.sections[section]
        span_ft = bridge.spans_ft[span]
        if on_steel:
            rule, terms = _depth_limit("steel", "d", steel.depth_in, span_ft, on_steel, article)
            yield Check(rule, position, bridge.midspans_ft[span], terms)
        if on_total:
            total_in = steel.depth_in + (haunch_in(bridge, steel) + decks.slab_in)
            rule, terms = _depth_limit("total", "D_t", total_in, span_ft, on_total, article)
            yield Check(rule, position, bridge.midspans_ft[span], terms)


def _reported_at_ft(line: Line, section: int) -> float:
    """Where a section's limits are reported: at a midspan in its first piece, or else at that piece's start."""
    first = next(piece for piece in line.girder.pieces if piece.section == section)
    for midspan_ft in line.bridge.midspans_ft:
        if first.from_ft < midspan_ft < first.to_ft:
            return midspan_ft
    return first.from_ft


def web_slenderness(line: Line) -> Iterable[Check]:
    """The limit on D / tw, for each section of a line (Art. 6.10.2.1.1)."""
    for section, steel in enumerate(line.girder.sections):
        terms = {
            "D": steel.web.width_in,
            "t_w": steel.web.thickness_in,
            "lambda_s": steel.web_slenderness,
            "lambda_a": flexure.WEB_SLENDERNESS_LIMIT,
        }
        yield Check(WEB_SLENDERNESS, line.position, _reported_at_ft(line, section), terms)


def proportions(line: Line) -> Iterable[Check]:
    """The limits on a line's flanges and cover plates, on its Kg where the formulas are used, and on its depth."""
    for section, steel in enumerate(line.girder.sections):
        limits = _flange_limits(steel)
        if steel.bottom_cover is not None:
            shortest_ft = min(piece.to_ft - piece.from_ft for piece in line.girder.pieces if piece.section == section)
            limits += _cover_plate_limits(steel, steel.bottom_cover, shortest_ft)
        x_ft = _reported_at_ft(line, section)
        for rule, terms in limits:
            yield Check(rule, line.position, x_ft, terms)

    if uses_formulas(line.bridge):
        least_in4, most_in4 = distribution.STIFFNESS_RANGE_IN4
        terms = {"K_g": line.kg_in4, "K_min": least_in4, "K_max": most_in4}
        for rule in (LEAST_KG, GREATEST_KG):
            yield Check(rule, line.position, line.bridge.midspans_ft[0], terms)

    yield from depth_limits(line.decks, line.girder, line.position, "2.5.2.6.3")


def _plastic_moments_kipft(girder: Girder, x_ft: Array) -> Array:
    """The bare steel's plastic moment, with a column for each point."""
    by_section = np.hstack([plastic_bare(steel).moment_kipft for steel in girder.sections])
    return by_section[:, girder.section_at(x_ft)]


def exterior_no_weaker(girders: Girders) -> Iterable[Check]:
    """A check that fails wherever the exterior steel's plastic moment is less than the interior's (Art. 2.5.2.7.1)."""
    if girders.lighter_interior is None:
        return
    every_piece = (*girders.interior.pieces, *girders.exterior.pieces)
    changes_ft = np.unique([0.0, *(piece.to_ft for piece in every_piece)])
    x_ft = (changes_ft[:-1] + changes_ft[1:]) / 2
    terms = {
        "M_pint": _plastic_moments_kipft(girders.interior, x_ft),
        "M_pext": _plastic_moments_kipft(girders.exterior, x_ft),
    }
    yield Check(EXTERIOR_NO_WEAKER, "exterior", x_ft, terms).where_failing()
