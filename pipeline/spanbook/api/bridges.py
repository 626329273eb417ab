"""The Python functions about one bridge.

Each returns one list of its result as a table, with the rest in `attrs`. Few people look there, so a doubt about a
vehicle's units is issued as a warning too.
"""

from collections.abc import Sequence

import pandas as pd

from spanbook.api.arguments import BridgeLike, PathLike, one_or_many, optional_path, report_path
from spanbook.api.frames import GIRDER_MARKS, result_frame
from spanbook.api.notices import warn_caller, with_notices
from spanbook.base.workers import Workers
from spanbook.jobs import analyze as analyze_job
from spanbook.jobs import check as check_job
from spanbook.jobs import compare as compare_job
from spanbook.jobs import design as design_job
from spanbook.jobs import estimate as estimate_job
from spanbook.jobs import optimize as optimize_job
from spanbook.jobs import rate as rate_job
from spanbook.jobs.requests import (
    AnalyzeRequest,
    BridgeRequest,
    CheckRequest,
    CompareRequest,
    DesignRequest,
    EstimateRequest,
    OptimizeRequest,
    PricingRequest,
    RateRequest,
)


@with_notices
def design_bridge(
    bridge: BridgeLike,
    *,
    kind: str = "rolled",
    count: int = 5,
    max_depth: float | str | None = None,
    span_to_depth: float | None = None,
    stiffened: bool = False,
    rank_by: str = "weight",
    costs: str | None = None,
    as_of: str | None = None,
    price: str | float | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """The lightest passing girders, a row each; empty if none passes. Without `girders`, the best for each count."""
    request = DesignRequest(
        bridge=BridgeRequest(source=bridge),
        pricing=PricingRequest(costs=costs, as_of=as_of, price=price),
        kind=kind,
        count=count,
        max_depth=max_depth,
        span_to_depth=span_to_depth,
        stiffened=stiffened,
        rank_by=rank_by.lower(),
        folder=folder,
    )
    result = design_job.design(request)
    warn_caller(result["vehicle_warnings"])
    columns = ["rank", "shape", "steel_psf", "cost_usd_psf", "governing", "ratio", *GIRDER_MARKS, "detail_fails"]
    if result["bridge"]["girders"] is None:
        columns += ["girders", "cheapest"]
    return result_frame(result, "designs", columns)


@with_notices
def check_bridge(
    bridge: BridgeLike, shape: str | None = None, *, report: PathLike | None = None, folder: PathLike = "."
) -> pd.DataFrame:
    """Every check of one girder, a row each. `attrs` holds `passes`, `governing`, `ratio` and `details`."""
    request = CheckRequest(bridge=BridgeRequest(source=bridge), shape=shape, report=report_path(report), folder=folder)
    result = check_job.check(request)
    warn_caller(result["vehicle_warnings"])
    return result_frame(result, "checks")


@with_notices
def analyze(
    spans: str | float | Sequence[float | str],
    *,
    vehicle: str = "hl-93",
    at: Sequence[float | str] | float | str = (),
    units: str = "us",
    inertia_in4: float | None = None,
    plot: PathLike | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """Envelopes per lane with impact, a row a station. `attrs` holds the `reactions`."""
    request = AnalyzeRequest(
        spans=spans,
        vehicle=vehicle,
        stations=one_or_many(at),
        units=units,
        inertia_in4=inertia_in4,
        plot=optional_path(plot),
        folder=folder,
    )
    result = analyze_job.analyze(request)
    warn_caller(result["vehicle_warnings"])
    return result_frame(result, "stations")


@with_notices
def compare(
    bridge: BridgeLike,
    *,
    max_depth: float | str | None = None,
    costs: str | None = None,
    as_of: str | None = None,
    report: PathLike | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """The lightest girder of each type, a row each. `attrs` holds the `findings`."""
    request = CompareRequest(
        bridge=BridgeRequest(source=bridge),
        pricing=PricingRequest(costs=costs, as_of=as_of),
        max_depth=max_depth,
        report=report_path(report),
        folder=folder,
    )
    result = compare_job.compare(request, Workers())
    warn_caller(result["vehicle_warnings"])
    return result_frame(result, "types", ["depth_in", "ratio", *GIRDER_MARKS])


@with_notices
def estimate(
    bridge: BridgeLike,
    shape: str | None = None,
    *,
    max_depth: float | str | None = None,
    costs: str | None = None,
    as_of: str | None = None,
    price: str | float | None = None,
    report: PathLike | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """The steel superstructure, a row a pay item. `attrs` holds `total_usd`, `unpriced`, `precast` and the rest."""
    request = EstimateRequest(
        bridge=BridgeRequest(source=bridge),
        pricing=PricingRequest(costs=costs, as_of=as_of, price=price),
        shape=shape,
        max_depth=max_depth,
        report=report_path(report),
        folder=folder,
    )
    result = estimate_job.estimate(request)
    warn_caller(result["vehicle_warnings"])
    return result_frame(result, "items", ["code", "item", "quantity", "unit", "unit_usd", "usd", "assumed"])


@with_notices
def rate(
    bridge: BridgeLike,
    shape: str | None = None,
    *,
    wearing_psf: float | None = None,
    measured: bool | None = None,
    condition: float | None = None,
    system: float | None = None,
    adtt: float | None = None,
    max_depth: float | str | None = None,
    report: PathLike | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """The load rating, a row for each vehicle and level. `attrs` holds `color`, `findings` and the rest."""
    request = RateRequest(
        bridge=BridgeRequest(source=bridge),
        shape=shape,
        max_depth=max_depth,
        wearing_surface_psf=wearing_psf,
        wearing_surface_measured=measured,
        condition_factor=condition,
        system_factor=system,
        adtt=adtt,
        report=report_path(report),
        folder=folder,
    )
    result = rate_job.rate(request)
    warn_caller(result["vehicle_warnings"])
    return result_frame(result, "ratings", ["vehicle", "level", "factor", "tons", "governing", "posting_tons"])


@with_notices
def optimize(
    bridge: BridgeLike,
    *,
    girders: int | None = None,
    overhang: float | str | None = None,
    slab: float | str | None = None,
    max_depth: float | str | None = None,
    costs: str | None = None,
    as_of: str | None = None,
    price: str | float | None = None,
    save: PathLike | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """The designs of least cost, a row each; `attrs` holds the `baseline`. Only the keywords fix any framing."""
    request = OptimizeRequest(
        bridge=BridgeRequest(source=bridge, girders=girders, overhang=overhang, slab=slab),
        pricing=PricingRequest(costs=costs, as_of=as_of, price=price),
        max_depth=max_depth,
        save=optional_path(save),
        folder=folder,
    )
    result = optimize_job.optimize(request)
    warn_caller(result["vehicle_warnings"])
    framing = ["girders", "overhang_ft", "interior_shapes", "exterior_shapes"]
    figures = ["steel_psf", "cost_usd_psf", "total_usd_psf", "ratio"]
    return result_frame(result, "designs", ["rank", *framing, *figures, *GIRDER_MARKS, "detail_fails"])
