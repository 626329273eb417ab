"""`analyze`: live-load envelopes of a continuous beam."""

from collections.abc import Sequence
from pathlib import Path
from typing import TypedDict

import numpy as np

from spanbook.analysis.beam import SAME_POINT_FT, Beam, Stations
from spanbook.analysis.envelopes import envelope, patterned_uniform
from spanbook.analysis.vehicles import Vehicle, load_vehicle
from spanbook.base import limits
from spanbook.base.arrays import Array, take_rows
from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError, named
from spanbook.base.quantities import KN_PER_KIP, METERS_PER_FT, parse_length, parse_spans
from spanbook.base.storage import replace_file
from spanbook.base.version import VERSION
from spanbook.jobs.requests import AnalyzeRequest
from spanbook.sections.steel import E_KSI

_NEAR_PEAK = np.arange(-4, 5) / 50  # fractions of the span, either side of a lane load's peak
_IN3_PER_FT3 = 1728
_MAX_INERTIA_IN4 = 1e9
_PLOTTED_POINTS_PER_SPAN = 40
# For a key that ends in each US unit: the ending of its SI twin, and the factor that converts it.
_TO_SI = {
    "_ft": ("_m", METERS_PER_FT),
    "_kipft": ("_knm", KN_PER_KIP * METERS_PER_FT),
    "_kip": ("_kn", KN_PER_KIP),
    "_in": ("_mm", 25.4),
}

# The figures at one station, by keys that end in their unit: x_ft, moment_max_kipft and so on. Which keys there are
# depends on the request, since an inertia adds deflections and SI units add a twin of every key.
Figures = dict[str, float]


class AnalyzeResult(TypedDict):
    """The result of `analyze`. Effects are for one lane, with impact."""

    spans_ft: list[float]
    vehicle: str
    stations: list[Figures]  # moment, shear and any deflection
    reactions: list[Figures]  # one for each support
    warnings: list[str]
    vehicle_warnings: list[str]
    spanbook_version: str


def _peak_stations(beam: Beam, stations: Stations, sagging_kipft: Array) -> Stations:
    """Of some stations, those with the greatest sagging moment in their span. A tie keeps both."""
    greatest_kipft = np.array([sagging_kipft[stations.span == span].max() for span in range(len(beam.spans_ft))])
    is_peak = sagging_kipft >= greatest_kipft[stations.span] - 1e-6
    return take_rows(stations, np.flatnonzero(is_peak))


def _default_stations_ft(beam: Beam, vehicle: Vehicle) -> Array:
    """The tenth points, and the point in each span where the sagging moment peaks, to a fiftieth of the span."""
    # A lane load's peak is quick to find, and the vehicle's lies near it.
    twentieths = beam.divided(20)
    lane_peaks = _peak_stations(beam, twentieths, patterned_uniform(beam, "moment", twentieths).max)
    fractions = np.clip(lane_peaks.fraction[:, None] + _NEAR_PEAK, 0, 1)
    nearby = beam.stations(np.repeat(lane_peaks.span, len(_NEAR_PEAK)), fractions.ravel())
    vehicle_peaks = _peak_stations(beam, nearby, envelope(beam, "moment", nearby, vehicle).max)
    x_ft = np.concatenate([beam.divided(10).x_ft, vehicle_peaks.x_ft])
    return np.array(sorted(set(x_ft.round(8))))


def _typed_stations_ft(beam: Beam, typed: Sequence[float | str]) -> Array:
    """The stations that were asked for, in feet from the first support. Any that is off the beam is refused."""
    if len(typed) > limits.MAX_STATIONS:
        raise InputError(f"at: more than the limit of {limits.MAX_STATIONS:,} stations")
    stations_ft = [named("at", parse_length, station, "ft") for station in typed]
    for x_ft in stations_ft:
        if x_ft < -1e-6 or x_ft > beam.length_ft + 1e-6:
            raise InputError(f"at: {x_ft:g} ft is off the beam; give 0 to {beam.length_ft:g} ft")
    return np.array(stations_ft)


def _in_si(columns: dict[str, Array]) -> dict[str, Array]:
    """The SI twin of each column."""
    converted = {}
    for key, values in columns.items():
        for us_ending, (si_ending, factor) in _TO_SI.items():
            if key.endswith(us_ending):
                converted[key.removesuffix(us_ending) + si_ending] = values * factor
    return converted


def _as_rows(columns: dict[str, Array], with_si: bool) -> list[Figures]:
    """Columns of figures as a row for each station, to six places."""
    if with_si:
        columns = columns | _in_si(columns)
    table = np.column_stack(list(columns.values())).round(6) + 0.0  # adding zero turns -0.0 into 0.0
    return [dict(zip(columns, row, strict=True)) for row in table.tolist()]


def _shears_kip(beam: Beam, vehicle: Vehicle, x_ft: Array) -> tuple[Array, Array]:
    """The greatest and the least shear at each station. At a pier, each is the worse of its two sides."""
    stations = beam.at(x_ft)  # at a pier, these lie just to its right
    starts_span = stations.fraction < SAME_POINT_FT  # the tolerance serves for a fraction too
    at_pier = starts_span & (stations.span > 0)
    left_of_piers = beam.at(x_ft[at_pier], "left")
    # One envelope serves both sides: the stations come first, and then the left side of each pier among them.
    spans = np.append(stations.span, left_of_piers.span)
    fractions = np.append(stations.fraction, left_of_piers.fraction)
    shear = envelope(beam, "shear", beam.stations(spans, fractions), vehicle)

    greatest, greatest_on_left = np.split(shear.max, [len(x_ft)])
    least, least_on_left = np.split(shear.min, [len(x_ft)])
    greatest[at_pier] = np.maximum(greatest[at_pier], greatest_on_left)
    least[at_pier] = np.minimum(least[at_pier], least_on_left)
    return greatest, least


def _station_columns(beam: Beam, vehicle: Vehicle, x_ft: Array, inertia_in4: float | None) -> dict[str, Array]:
    """The envelopes of moment and shear at the stations; and of deflection, if there is an inertia."""
    stations = beam.at(x_ft)
    moment = envelope(beam, "moment", stations, vehicle)
    shear_max_kip, shear_min_kip = _shears_kip(beam, vehicle, x_ft)
    columns = {
        "x_ft": x_ft,
        "moment_max_kipft": moment.max,
        "moment_min_kipft": moment.min,
        "shear_max_kip": shear_max_kip,
        "shear_min_kip": shear_min_kip,
    }
    if inertia_in4 is not None:
        deflection = envelope(beam, "deflection", stations, vehicle)  # times EI, in kip-ft³
        to_inches = _IN3_PER_FT3 / (E_KSI * inertia_in4)
        columns["deflection_max_in"] = deflection.max * to_inches
        columns["deflection_min_in"] = deflection.min * to_inches
    return columns


def _write_plot(beam: Beam, vehicle: Vehicle, in_si: bool, path: Path) -> None:
    """Draws the envelopes of moment and shear, in the format that the path's ending names."""
    from spanbook.publish.reports import envelope_image

    stations = beam.divided(_PLOTTED_POINTS_PER_SPAN)
    moment = envelope(beam, "moment", stations, vehicle)
    shear = envelope(beam, "shear", stations, vehicle)
    columns = {
        "x_ft": stations.x_ft,
        "moment_max_kipft": moment.max,
        "moment_min_kipft": moment.min,
        "shear_max_kip": shear.max,
        "shear_min_kip": shear.min,
    }
    loading = f"({vehicle.name}, one lane, with impact)"
    # Each axis's title by its key, in which {} stands for max and for min.
    if in_si:
        titles = {"x_m": f"Distance, m {loading}", "moment_{}_knm": "Moment, kN·m", "shear_{}_kn": "Shear, kN"}
    else:
        titles = {"x_ft": f"Distance, ft {loading}", "moment_{}_kipft": "Moment, kip-ft", "shear_{}_kip": "Shear, kip"}
    image_format = path.suffix.lower().removeprefix(".")
    replace_file(path, envelope_image(_as_rows(columns, in_si), titles, image_format))


def _refuse_bad_options(request: AnalyzeRequest) -> None:
    if request.units.lower() not in ("us", "si"):
        raise InputError(f"units: write us or si, not '{request.units}'")
    if request.inertia_in4 is not None and not 1 <= request.inertia_in4 <= _MAX_INERTIA_IN4:
        raise InputError(f"inertia: {request.inertia_in4:g} is not a moment of inertia from 1 to 1e9 in⁴")
    if request.plot is not None and request.plot.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f"plot: '{request.plot}' must end in .png, .svg or .pdf")


def analyze(request: AnalyzeRequest) -> AnalyzeResult:
    """The envelopes and reactions of one vehicle on a prismatic continuous beam, for one lane with impact."""
    catalog = Catalog(request.folder)
    beam = Beam(named("spans", parse_spans, request.spans))
    _refuse_bad_options(request)
    x_ft = _typed_stations_ft(beam, request.stations)
    vehicle = load_vehicle(catalog, request.vehicle)
    with_si = request.units.lower() == "si"

    if len(x_ft) == 0:
        x_ft = _default_stations_ft(beam, vehicle)
    reaction = envelope(beam, "reaction", beam.supports(), vehicle)
    reactions = {"x_ft": beam.supports_ft, "reaction_max_kip": reaction.max, "reaction_min_kip": reaction.min}
    if request.plot is not None:
        _write_plot(beam, vehicle, with_si, request.plot)
    return {
        "spans_ft": beam.spans_ft.tolist(),
        "vehicle": vehicle.name,
        "stations": _as_rows(_station_columns(beam, vehicle, x_ft, request.inertia_in4), with_si),
        "reactions": _as_rows(reactions, with_si),
        "warnings": vehicle.unit_warnings(),
        "vehicle_warnings": vehicle.unit_warnings(),
        "spanbook_version": VERSION,
    }
