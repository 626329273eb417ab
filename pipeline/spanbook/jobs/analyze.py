"""`analyze`: live-load envelopes of a continuous beam."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from spanbook.analysis.beam import SAME_POINT_FT, Beam, Effect, Stations
from spanbook.analysis.envelopes import envelope, patterned_uniform
from spanbook.analysis.vehicles import Vehicle, load_vehicle
from spanbook.base import limits
from spanbook.base.arrays import Array, take_rows
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named
from spanbook.base.quantities import KN_PER_KIP, METRES_PER_FT, parse_length, parse_spans
from spanbook.base.storage import replace_file
from spanbook.base.version import VERSION
from spanbook.sections.steel import E_KSI

_PEAK_SEARCH = np.arange(-4, 5) / 50  # of the span, either side of a lane load's peak
_TO_SI = {
    "_ft": ("_m", METRES_PER_FT),
    "_kipft": ("_knm", KN_PER_KIP * METRES_PER_FT),
    "_kip": ("_kn", KN_PER_KIP),
    "_in": ("_mm", 25.4),
}


def _default_stations(beam: Beam, vehicle: Vehicle) -> Array:
    """Tenth points, and wherever a span's sagging moment peaks, to a fiftieth of the span."""

    def peaks(stations: Stations, sagging: Array) -> Stations:
        highest = np.array([sagging[stations.span == span].max() for span in range(len(beam.spans_ft))])
        return take_rows(stations, np.flatnonzero(sagging >= highest[stations.span] - 1e-6))

    coarse = beam.divided(20)
    rough = peaks(coarse, patterned_uniform(beam, "moment", coarse).max)
    fractions = np.clip(rough.fraction[:, None] + _PEAK_SEARCH, 0, 1)
    nearby = beam.stations(np.repeat(rough.span, len(_PEAK_SEARCH)), fractions.ravel())
    fine = peaks(nearby, envelope(beam, "moment", nearby, vehicle).max)
    return np.array(sorted(set(np.concatenate([beam.divided(10).x_ft, fine.x_ft]).round(8))))


def _rows(columns: dict[str, Array], si: bool) -> list[dict[str, float]]:
    if si:
        columns = columns | {
            name.removesuffix(unit) + metric: values * factor
            for name, values in columns.items()
            for unit, (metric, factor) in _TO_SI.items()
            if name.endswith(unit)
        }
    return [
        dict(zip(columns, row, strict=True))
        for row in (np.column_stack(list(columns.values())).round(6) + 0.0).tolist()
    ]


def _stations(beam: Beam, vehicle: Vehicle, x_ft: Array, inertia_in4: float | None, si: bool) -> list[dict[str, float]]:
    """At a pier, shear is the worst of its two sides."""
    stations = beam.at(x_ft)
    at_pier = (stations.fraction < SAME_POINT_FT) & (stations.span > 0)
    left = beam.at(x_ft[at_pier], "left")
    sides = beam.stations(np.append(stations.span, left.span), np.append(stations.fraction, left.fraction))
    moment, shear = envelope(beam, "moment", stations, vehicle), envelope(beam, "shear", sides, vehicle)
    (most, most_left), (least, least_left) = (np.split(side, [len(x_ft)]) for side in (shear.max, shear.min))
    most[at_pier], least[at_pier] = np.maximum(most[at_pier], most_left), np.minimum(least[at_pier], least_left)
    columns = {
        "x_ft": x_ft,
        "moment_max_kipft": moment.max,
        "moment_min_kipft": moment.min,
        "shear_max_kip": most,
        "shear_min_kip": least,
    }
    if inertia_in4 is not None:
        sag, per_stiffness = envelope(beam, "deflection", stations, vehicle), 1728 / (E_KSI * inertia_in4)
        columns |= {"deflection_max_in": sag.max * per_stiffness, "deflection_min_in": sag.min * per_stiffness}
    return _rows(columns, si)


def _plot(beam: Beam, vehicle: Vehicle, si: bool, path: Path) -> None:
    from spanbook.publish.reports import envelope_image

    stations = beam.divided(40)
    columns = {"x_ft": stations.x_ft}
    for effect, unit in tuple[tuple[Effect, str], ...]((("moment", "kipft"), ("shear", "kip"))):
        found = envelope(beam, effect, stations, vehicle)
        columns |= {f"{effect}_max_{unit}": found.max, f"{effect}_min_{unit}": found.min}
    x, moment, shear = (
        (("m", "m"), ("knm", "kN·m"), ("kn", "kN")) if si else (("ft", "ft"), ("kipft", "kip-ft"), ("kip", "kip"))
    )
    titles = {
        f"x_{x[0]}": f"Distance, {x[1]} ({vehicle.name}, one lane, with impact)",
        f"moment_{{}}_{moment[0]}": f"Moment, {moment[1]}",
        f"shear_{{}}_{shear[0]}": f"Shear, {shear[1]}",
    }
    replace_file(path, envelope_image(_rows(columns, si), titles, path.suffix.lower()[1:]))


def analyze(
    catalog: Catalog,
    spans: object,
    vehicle_name: str,
    at: Sequence[float | str],
    units: str,
    inertia_in4: float | None = None,
    plot: Path | None = None,
) -> dict[str, Any]:
    beam = Beam(named("spans", parse_spans, spans))
    if units.lower() not in ("us", "si"):
        raise InputError(f"units: write us or si, not '{units}'")
    if inertia_in4 is not None and not 1 <= inertia_in4 <= 1e9:
        raise InputError(f"inertia: {inertia_in4:g} is not a moment of inertia from 1 to 1e9 in⁴")
    if plot is not None and plot.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f"plot: '{plot}' must end in .png, .svg or .pdf")
    if len(at) > limits.MAX_STATIONS:
        raise InputError(f"at: more than the limit of {limits.MAX_STATIONS:,} stations")
    x_ft = np.array([named("at", parse_length, each, "ft") for each in at])
    for each in x_ft[np.abs(x_ft - beam.length_ft / 2) > beam.length_ft / 2 + 1e-6]:
        raise InputError(f"at: {each:g} ft is off the beam; give 0 to {beam.length_ft:g} ft")
    vehicle, si = load_vehicle(catalog, vehicle_name), units.lower() == "si"
    reaction = envelope(beam, "reaction", beam.supports(), vehicle)
    if plot is not None:
        _plot(beam, vehicle, si, plot)
    return {
        "spans_ft": beam.spans_ft.tolist(),
        "vehicle": vehicle.name,
        "stations": _stations(beam, vehicle, x_ft if len(x_ft) else _default_stations(beam, vehicle), inertia_in4, si),
        "reactions": _rows(
            {"x_ft": beam.supports_ft, "reaction_max_kip": reaction.max, "reaction_min_kip": reaction.min}, si
        ),
        "warnings": vehicle.unit_warnings(),
        "vehicle_warnings": vehicle.unit_warnings(),
        "spanbook_version": VERSION,
    }
