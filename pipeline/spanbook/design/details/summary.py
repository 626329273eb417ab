"""One girder line's properties, deflections and ratings, as plain values."""

from typing import Any, cast

import numpy as np

from spanbook.aashto import load_factors
from spanbook.base.arrays import item_at
from spanbook.design.details.camber import line_deflections
from spanbook.design.details.described.lines import LineDeflections, LineDetails, LineDiagrams
from spanbook.design.details.described.whole import DesignLoadRating
from spanbook.design.details.properties import load_table, section_table
from spanbook.design.details.reactions import girder_reactions
from spanbook.design.model.line import Bars, Line
from spanbook.design.model.names import section_name
from spanbook.design.model.records import Check
from spanbook.design.model.shares import distribution_lengths_ft
from spanbook.sections.steel import Elastic


def _deflections(line: Line, row: int) -> LineDeflections:
    x_ft = line.grid.beam.divided(10).x_ft.round(9).tolist()
    return {"x_ft": x_ft, **line_deflections(line).listed(row)}


def _moments(line: Line, row: int) -> list[dict[str, float]]:
    """Unfactored, at tenth points. The live load is the design vehicle's, with impact and distribution."""
    tenths = np.abs(10 * line.grid.stations.fraction - np.round(10 * line.grid.stations.fraction)) < 1e-9
    columns = dict(zip(("dc1_kipft", "dc2_kipft", "dw_kipft"), line.unfactored("moment"), strict=True))
    columns["live_max_kipft"] = line.sagging.share * line.sagging.live[0]
    columns["live_min_kipft"] = -line.hogging.share * line.hogging.live[0]
    return [
        {
            name: round(item_at(values, row, column), 6) + 0.0
            for name, values in ({"x_ft": line.grid.x_ft} | columns).items()
        }
        for column in np.flatnonzero(tenths).tolist()
    ]


def _sections(line: Line, bars: Bars, row: int) -> dict[str, Elastic]:
    """The main section's, then the others': as "Ends" where one stands only at the supports."""
    sections, others = {}, [part for part in line.sections if part is not line.main]
    if line.bridge.has_piers and line.composite_over_piers:
        at_pier = line.at_beam_ends[1]
        sections["Steel and bars"] = at_pier.cracked(bars(line, at_pier))
    own = {"Steel": line.main.steel.elastic}
    own |= {"Long-term, 3n": line.main.long, "Short-term, n": line.main.short} if line.composite else {}
    for part in others:
        only_ends = len(others) == 1 and set(line.at_beam_ends) == {part}
        name = "Ends" if only_ends else section_name(part.steel, row)
        own[f"{name}: steel"] = part.steel.elastic
        own |= {f"{name}: long-term": part.long, f"{name}: short-term": part.short} if line.composite else {}
    return own | sections


def _distribution(line: Line, row: int) -> dict[str, Any]:
    shares, lengths_ft = line.shares, distribution_lengths_ft(line.bridge).tolist()
    used = {"Used for moment": shares.moment, "Used for shear": shares.shear}
    used |= {"Used for fatigue moment": shares.fatigue_moment, "Used for fatigue shear": shares.fatigue_shear}
    # Two lengths may be equal and yet have other sections.
    figures = (
        (length, *(item_at(each, row, column) for each in (line.kg_in4, shares.moment)))
        for column, length in enumerate(lengths_ft)
    )
    distinct = [(key[0], column) for key, column in sorted({key: column for column, key in enumerate(figures)}.items())]
    factors = {
        name: [item_at(value, row, column) for _, column in distinct]
        for name, value in (shares.workings | used).items()
    }
    return {
        "kg_in4": item_at(line.kg_in4, row, line.bridge.midspans_ft.index(line.bridge.longest_midspan_ft)),
        "lengths_ft": [length for length, _ in distinct],
        "factors": factors,
    }


def line_details(line: Line, bars: Bars, row: int) -> LineDetails:
    return cast(
        LineDetails,
        {
            **load_table(line.loads, row),
            "effective_width_in": item_at(line.main.slab.width_in, row, 0),
            "modular_ratio": line.modular_ratio,
            "sections": section_table(_sections(line, bars, row), row),
            "distribution": _distribution(line, row),
            "bays": line.framing.spaces(line.position),
            "moments": _moments(line, row),
            "deflections": _deflections(line, row),
            "reactions": girder_reactions(line, row),
        },
    )


def line_diagrams(line: Line, row: int) -> LineDiagrams:
    curves = {"moment_max_kipft": line.sagging.total, "moment_min_kipft": -line.hogging.total}
    upward, downward = np.split(line.shears().total, 2, axis=-1)
    curves |= {"shear_max_kip": upward, "shear_min_kip": -downward}
    return cast(
        LineDiagrams,
        {"x_ft": line.grid.x_ft.tolist()} | {name: values[0, row].tolist() for name, values in curves.items()},
    )


def rating(checks: list[Check], row: int) -> DesignLoadRating:
    """The design vehicle's least rating factor over strength and Service II."""
    found: dict[str, list[tuple[float, str, str]]] = {"inventory": [], "operating": []}
    for check in checks:
        if check.live is None:
            continue
        rule, shape = check.rule, check.ratios.shape
        demand, capacity, live = (
            np.broadcast_to(value, shape)[0, row]
            for value in (check.terms[rule.demand], check.terms[rule.capacity], check.live)
        )
        counts = (live > 1e-9) & (True if check.applies is None else np.broadcast_to(check.applies, shape)[0, row])
        if counts.any():
            least = float(np.min(load_factors.rating_factor(capacity[counts], (demand - live)[counts], live[counts])))
            eased = load_factors.STRENGTH_I_LIVE / load_factors.STRENGTH_OPERATING_LIVE
            if rule.limit_state == "service":
                eased = load_factors.SERVICE_II_LIVE / load_factors.SERVICE_II_OPERATING_LIVE
            name = check.cases[0].id_prefix + rule.id
            found["inventory"].append((least, name, check.girder))
            found["operating"].append((least * eased, name, check.girder))
    return cast(
        DesignLoadRating,
        {level: dict(zip(("factor", "governing", "girder"), min(each), strict=True)) for level, each in found.items()},
    )
