"""Cross-section proportion limits (Art. 6.10.2, 6.10.12) and the range of Kg."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from spanbook.aashto import distribution, flexure
from spanbook.design.model.dead_loads import haunch_in
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import HAIR_FT, Girder, Girders
from spanbook.design.model.line import Line
from spanbook.design.model.records import Check, Rule, Terms
from spanbook.design.model.shares import uses_formulas
from spanbook.sections.plastic import plastic_bare
from spanbook.sections.steel import Plate, Steel

_Limit = tuple[Rule, Terms]


@cache
def _rule(title: str, article: str, demand: str, capacity: str, *steps: str) -> Rule:
    name = title.lower().replace(",", "").replace(" ", "-")
    return Rule(name, "Proportion", title, "proportion", article, demand, capacity, steps)


def _flange_limits(steel: Steel) -> Iterable[_Limit]:
    web = {"D": steel.web.width_in, "t_w": steel.web.thickness_in}
    flanges = {"Flange": steel.top} if steel.rolled else {"Top flange": steel.top, "Bottom flange": steel.bottom}
    for name, flange in flanges.items():
        t = web | {"b_f": flange.width_in, "t_f": flange.thickness_in, "b_min": web["D"] / 6, "t_min": 1.1 * web["t_w"]}
        t |= {"lambda_f": t["b_f"] / (2 * t["t_f"]), "lambda_a": flexure.FLANGE_SLENDERNESS_LIMIT}
        yield (_rule(f"{name} slenderness", "6.10.2.2", "lambda_f", "lambda_a", "lambda_f = b_f / (2 * t_f)"), t)
        yield _rule(f"{name} width", "6.10.2.2", "b_min", "b_f", "b_min = D / 6"), t
        yield _rule(f"{name} thickness", "6.10.2.2", "t_min", "t_f", "t_min = 1.1 * t_w"), t
    if not steel.rolled:
        ratio = steel.top.lateral_inertia_in4 / steel.bottom.lateral_inertia_in4
        yield (
            _rule("Flange inertias", "6.10.2.2", "rho_I", "rho_a"),
            {"rho_I": np.maximum(ratio, 1 / ratio), "rho_a": 10.0},
        )


def _cover_plate_limits(steel: Steel, cover: Plate, length_ft: float) -> Iterable[_Limit]:
    flange_in, depth_in = steel.bottom.thickness_in, steel.web.width_in + 2 * steel.bottom.thickness_in
    t = {"t_cp": cover.thickness_in, "t_f": flange_in, "t_max": 2 * flange_in}
    yield _rule("Cover plate thickness", "6.10.12.1", "t_cp", "t_max", "t_max = 2 * t_f"), t
    t = {"d": depth_in, "L_min": depth_in / 6 + 3, "L_cp": length_ft}
    yield _rule("Cover plate length", "6.10.12.1", "L_min", "L_cp", "L_min = d / 6 + 3"), t


def depth_limits(decks: Decks, girder: Girder, position: str, article: str) -> Iterable[Check]:
    """The owner's, for each section in the middle of a span, on the longest such span."""
    bridge, longest = decks.bridge, dict[int, tuple[float, float]]()
    for span_ft, x_ft in sorted(zip(bridge.spans_ft, bridge.midspans_ft, strict=True), key=lambda span: -span[0]):
        for section in girder.section_at(x_ft + np.array([-HAIR_FT, HAIR_FT])).tolist():
            longest.setdefault(section, (span_ft, x_ft))
    for section, (span_ft, x_ft) in longest.items():
        yield from _depth_limits(decks, girder.sections[section], span_ft, x_ft, position, article)


def _depth_limits(
    decks: Decks, steel: Steel, span_ft: float, x_ft: float, position: str, article: str
) -> Iterable[Check]:
    bridge = decks.bridge
    prefix = "continuous_" if bridge.has_piers else ""
    for name, symbol in (("steel", "d"), ("total", "D_t")):
        if limit := getattr(bridge.assumptions.limits, f"{prefix}span_to_{name}_depth"):
            depth_in = steel.depth_in + (haunch_in(bridge, steel) + decks.slab_in) * (name == "total")
            names = f"span-to-{name}-depth", "Depth", f"Span over {name} depth"
            rule = Rule(*names, "proportion", article, "d_min", symbol, ("d_min = 12 * L / k_L",))
            terms = {"L": span_ft, "k_L": limit, "d_min": 12 * span_ft / limit, symbol: depth_in}
            yield Check(rule, position, x_ft, terms)


def web_slenderness(line: Line) -> Iterable[Check]:
    rule = _rule("Web slenderness", "6.10.2.1.1", "lambda_s", "lambda_a", "lambda_s = D / t_w")
    for section, steel in enumerate(line.girder.sections):
        t = {"D": steel.web.width_in, "t_w": steel.web.thickness_in, "lambda_s": steel.web_slenderness}
        yield Check(rule, line.position, _place_ft(line, section), t | {"lambda_a": flexure.WEB_SLENDERNESS_LIMIT})


def _place_ft(line: Line, section: int) -> float:
    from_ft, to_ft, _ = next(piece for piece in line.girder.pieces if piece.section == section)
    return next((at for at in line.bridge.midspans_ft if from_ft < at < to_ft), from_ft)


def proportions(line: Line) -> Iterable[Check]:
    for section, steel in enumerate(line.girder.sections):
        limits = list(_flange_limits(steel))
        if steel.bottom_cover is not None:
            length_ft = min(to_ft - from_ft for from_ft, to_ft, own in line.girder.pieces if own == section)
            limits += _cover_plate_limits(steel, steel.bottom_cover, length_ft)
        yield from (Check(rule, line.position, _place_ft(line, section), terms) for rule, terms in limits)
    if uses_formulas(line.bridge):
        least, most = distribution.STIFFNESS_RANGE_IN4
        t: Terms = {"K_g": line.kg_in4, "K_min": least, "K_max": most}
        for name, compared in (("Least", ("K_min", "K_g")), ("Greatest", ("K_g", "K_max"))):
            rule = _rule(f"{name} Kg of the distribution formulas", "4.6.2.2.2b", *compared)
            yield Check(rule, line.position, line.bridge.midspans_ft[0], t)
    yield from depth_limits(line.decks, line.girder, line.position, "2.5.2.6.3")


def exterior_no_weaker(girders: Girders) -> Iterable[Check]:
    """Judged by the plastic moments of the steel, wherever the lines differ."""
    if girders.lighter_interior is None:
        return
    rule = Rule(
        "exterior-no-weaker",
        "Exterior weaker",
        "The exterior girder is no weaker than the interior",
        "proportion",
        "2.5.2.7.1",
        "M_pint",
        "M_pext",
    )
    edges_ft = np.unique(
        [0.0, *(piece.to_ft for girder in (girders.interior, girders.exterior) for piece in girder.pieces)]
    )
    x_ft = (edges_ft[:-1] + edges_ft[1:]) / 2
    inner, outer = (
        np.hstack([plastic_bare(steel).moment_kipft for steel in girder.sections])[:, girder.section_at(x_ft)]
        for girder in (girders.interior, girders.exterior)
    )
    yield Check(rule, "exterior", x_ft, {"M_pint": inner, "M_pext": outer}).where_failing()
