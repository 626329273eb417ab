"""One girder line's properties, load effects and rating factors, as plain values."""

from typing import NamedTuple

import numpy as np

from spanbook.aashto import load_factors
from spanbook.base.arrays import Array, Real, item_at
from spanbook.design.details.camber import line_deflections
from spanbook.design.details.described.lines import (
    Distribution,
    LineDeflections,
    LineDetails,
    LineDiagrams,
    TenthPointMoments,
)
from spanbook.design.details.described.whole import DesignLoadRating, LeastRating
from spanbook.design.details.properties import load_table, section_table
from spanbook.design.details.reactions import girder_reactions
from spanbook.design.model.line import Bars, Line
from spanbook.design.model.names import section_name
from spanbook.design.model.records import Check
from spanbook.design.model.shares import distribution_lengths_ft
from spanbook.sections.steel import Elastic


def _deflections(line: Line, row: int) -> LineDeflections:
    tenth_points_ft = line.grid.beam.divided(10).x_ft.round(9).tolist()
    return {"x_ft": tenth_points_ft, **line_deflections(line).listed(row)}


def _moments(line: Line, row: int) -> list[TenthPointMoments]:
    """The unfactored moments at tenth points. The live load is the design vehicle's, with impact and distribution."""
    tenths = 10 * line.grid.stations.fraction
    is_tenth_point = np.abs(tenths - np.round(tenths)) < 1e-9
    dc1_kipft, dc2_kipft, dw_kipft = line.unfactored("moment")
    live_max_kipft = line.sagging.share * line.sagging.live[0]
    live_min_kipft = -line.hogging.share * line.hogging.live[0]

    def plain(values: Array, station: int) -> float:
        return round(item_at(values, row, station), 6) + 0.0  # adding 0.0 turns -0.0 into 0.0

    return [
        {
            "x_ft": plain(line.grid.x_ft, station),
            "dc1_kipft": plain(dc1_kipft, station),
            "dc2_kipft": plain(dc2_kipft, station),
            "dw_kipft": plain(dw_kipft, station),
            "live_max_kipft": plain(live_max_kipft, station),
            "live_min_kipft": plain(live_min_kipft, station),
        }
        for station in np.flatnonzero(is_tenth_point).tolist()
    ]


def _sections(line: Line, bars: Bars, row: int) -> dict[str, Elastic]:
    """The line's elastic sections by title: the main one, any others, and then the cracked one over the first pier."""
    sections = {"Steel": line.main.steel.elastic}
    if line.composite:
        sections["Long-term, 3n"] = line.main.long
        sections["Short-term, n"] = line.main.short
    others = [part for part in line.sections if part is not line.main]
    for part in others:
        is_at_every_end = len(others) == 1 and set(line.at_beam_ends) == {part}
        name = "Ends" if is_at_every_end else section_name(part.steel, row)
        sections[f"{name}: steel"] = part.steel.elastic
        if line.composite:
            sections[f"{name}: long-term"] = part.long
            sections[f"{name}: short-term"] = part.short
    if line.bridge.has_piers and line.composite_over_piers:
        at_pier = line.at_beam_ends[1]  # the far end of the first span
        sections["Steel and bars"] = at_pier.cracked(bars(line, at_pier))
    return sections


def _distribution(line: Line, row: int) -> Distribution:
    """The distribution factors and their workings, once for each different length L, shortest first."""
    shares = line.shares
    lengths_ft = distribution_lengths_ft(line.bridge).tolist()
    # Two lengths may be equal and yet have other sections, so Kg and the factor tell them apart too.
    distinct = {}
    for column, length_ft in enumerate(lengths_ft):
        key = (length_ft, item_at(line.kg_in4, row, column), item_at(shares.moment, row, column))
        distinct[key] = column
    columns = [distinct[key] for key in sorted(distinct)]
    factors_by_title = shares.workings | {
        "Used for moment": shares.moment,
        "Used for shear": shares.shear,
        "Used for fatigue moment": shares.fatigue_moment,
        "Used for fatigue shear": shares.fatigue_shear,
    }
    longest_span = line.bridge.midspans_ft.index(line.bridge.longest_midspan_ft)
    return {
        "kg_in4": item_at(line.kg_in4, row, longest_span),
        "lengths_ft": [lengths_ft[column] for column in columns],
        "factors": {
            title: [item_at(factors, row, column) for column in columns] for title, factors in factors_by_title.items()
        },
    }


def line_details(line: Line, bars: Bars, row: int) -> LineDetails:
    """One candidate's loads, sections, distribution factors, moments, deflections and reactions on a line."""
    loads = load_table(line.loads, row)
    return {
        "dc1_klf": loads["dc1_klf"],
        "dc2_klf": loads["dc2_klf"],
        "dw_klf": loads["dw_klf"],
        "effective_width_in": item_at(line.main.slab.width_in, row, 0),
        "modular_ratio": line.modular_ratio,
        "sections": section_table(_sections(line, bars, row), row),
        "distribution": _distribution(line, row),
        "bays": line.framing.spaces(line.position),
        "moments": _moments(line, row),
        "deflections": _deflections(line, row),
        "reactions": girder_reactions(line, row),
    }


def line_diagrams(line: Line, row: int) -> LineDiagrams:
    """One candidate's envelopes of moment and shear under Strength I, which is the first load case."""
    upward_kip, downward_kip = np.split(line.shears().total[0, row], 2)
    return {
        "x_ft": line.grid.x_ft.tolist(),
        "moment_max_kipft": line.sagging.total[0, row].tolist(),
        "moment_min_kipft": (-line.hogging.total[0, row]).tolist(),
        "shear_max_kip": upward_kip.tolist(),
        "shear_min_kip": (-downward_kip).tolist(),
    }


class _Rated(NamedTuple):
    """One check's rating factor. These sort by the factor."""

    factor: float
    check_id: str
    girder: str

    def listed(self) -> LeastRating:
        return {"factor": self.factor, "governing": self.check_id, "girder": self.girder}


def _inventory_factor(check: Check, row: int) -> float | None:
    """A check's least rating factor under the design vehicle; None where traffic adds nothing to its demand."""
    if check.live is None:
        return None

    def by_station(values: Real) -> Array:
        return np.broadcast_to(values, check.ratios.shape)[0, row]  # the design vehicle's is the first load case

    demand = by_station(check.terms[check.rule.demand])
    capacity = by_station(check.terms[check.rule.capacity])
    live = by_station(check.live)
    is_rated = live > 1e-9
    if check.applies is not None:
        is_rated &= by_station(check.applies)
    if not is_rated.any():
        return None
    dead = demand - live
    return float(np.min(load_factors.rating_factor(capacity[is_rated], dead[is_rated], live[is_rated])))


def _operating_over_inventory(check: Check) -> float:
    """The ratio of a check's two rating factors, which differ only in the load factor on traffic."""
    if check.rule.limit_state == "service":
        return load_factors.SERVICE_II_LIVE / load_factors.SERVICE_II_OPERATING_LIVE
    return load_factors.STRENGTH_I_LIVE / load_factors.STRENGTH_OPERATING_LIVE


def rating(checks: list[Check], row: int) -> DesignLoadRating:
    """The design vehicle's least rating factors over strength and Service II."""
    inventory = []
    operating = []
    for check in checks:
        factor = _inventory_factor(check, row)
        if factor is not None:
            check_id = check.cases[0].id_prefix + check.rule.id
            inventory.append(_Rated(factor, check_id, check.girder))
            operating.append(_Rated(factor * _operating_over_inventory(check), check_id, check.girder))
    return {"inventory": min(inventory).listed(), "operating": min(operating).listed()}
