"""The Python interface: the command line's jobs, with DataFrames for tables.

A `bridge` is the path of a bridge file, the name of an example, or a dict with a bridge file's keys.
`folder` is the working folder, by default the current one or the nearest above it that has a catalog; other paths
are relative to the current one.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar, cast
from warnings import warn

import pandas as pd

from spanbook.base.catalog import Catalog
from spanbook.base.notices import telling
from spanbook.base.workers import Workers
from spanbook.books.book import DEFAULT_BOOK
from spanbook.costing.bids.bid import Bid
from spanbook.design.search.lightest import Search
from spanbook.jobs import analyze as analyze_job
from spanbook.jobs import bids as bids_job
from spanbook.jobs import build as build_job
from spanbook.jobs import compare as compare_job
from spanbook.jobs import editions, inputs, one_bridge, prices
from spanbook.jobs import estimate as estimate_job
from spanbook.jobs import init as init_job
from spanbook.jobs import optimize as optimize_job
from spanbook.jobs import rate as rate_job
from spanbook.jobs.frames import GIRDER_MARKS, edition_frame, result_frame
from spanbook.jobs.printing import printable

PathLike = str | Path
BridgeLike = str | Path | Mapping[str, Any]
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_Value = TypeVar("_Value", bound=str | float)


def _with_notices(job: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """What the command line says about the working folder comes as Python warnings."""

    def show(notices: list[str]) -> None:
        for notice in notices:
            warn(notice, stacklevel=5)

    @wraps(job)
    def told(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        with telling(show):
            return job(*arguments, **keywords)

    return told


def _frame(result: dict[str, Any], key: str, columns: Sequence[str] = ()) -> pd.DataFrame:
    """One list as the table, and the rest of the result in its `attrs`. Few look there, so a doubtful truck warns."""
    for warning in result.get("vehicle_warnings", ()):
        warn(warning, stacklevel=4)
    return result_frame(result, key, columns)


def _listed(values: Sequence[_Value] | _Value) -> list[_Value]:
    """One value stands for a list of one, so that "44" is not read as 4 and 4."""
    is_one = isinstance(values, str | int | float)
    return cast(list[_Value], [values] if is_one else list(cast(Sequence[_Value], values)))


def _path(path: PathLike | None) -> Path | None:
    return None if path is None else Path(path)


def _report(path: PathLike | None) -> Path | None:
    return None if path is None else printable(Path(path))


def _reported(built: build_job.Built) -> Path:
    for warning in built.warnings:
        warn(warning, stacklevel=4)
    return built.folder


@_with_notices
def build(
    book: PathLike = DEFAULT_BOOK,
    *,
    as_of: str | None = None,
    formats: Iterable[str] | str = ("pdf", "html", "csv", "xlsx"),  # a PDF or HTML brings least-cost with it
    basis: str | None = None,
    price: str | float | None = None,
    out: PathLike | None = None,
    workers: int = 1,
    folder: PathLike = ".",
) -> Path:
    """Writes an edition and returns its folder. More than one worker needs an `if __name__ == "__main__"` guard."""
    catalog, request = Catalog(folder), build_job.Request(book, as_of, basis, price, formats)
    root = Path(out or catalog.folder / "output")
    with Workers(workers) as pool:
        return _reported(build_job.build(catalog, request, root, pool, inputs.no_progress))


@_with_notices
def rebuild(edition: PathLike, *, out: PathLike, workers: int = 1) -> Path:
    """Writes an edition again under `out`, from the inputs in its manifest."""
    with Workers(workers) as pool:
        return _reported(build_job.rebuild(Path(edition), Path(out), pool, inputs.no_progress))


def read_edition(edition: PathLike) -> pd.DataFrame:
    """An edition's designs.csv, with its manifest in `attrs`."""
    return edition_frame(Path(edition))


@_with_notices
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
    catalog = Catalog(folder)
    own = inputs.open_bridge(catalog, bridge, {})
    search = Search(kind, count, inputs.depth_limit_in(max_depth), span_to_depth, stiffened)
    result = one_bridge.design(
        catalog, own, search, [inputs.bridge_pricing(catalog, own, None, costs, as_of, price)], rank_by
    )
    columns = ["rank", "shape", "steel_psf", "cost_usd_psf", "governing", "ratio", *GIRDER_MARKS, "detail_fails"]
    if own.file.girders is None:
        columns += ["girders", "cheapest"]
    return _frame(result, "designs", columns)


@_with_notices
def check_bridge(
    bridge: BridgeLike, shape: str | None = None, *, report: PathLike | None = None, folder: PathLike = "."
) -> pd.DataFrame:
    """Every check of one girder, a row each. `attrs` holds `passes`, `governing`, `ratio` and `details`."""
    catalog = Catalog(folder)
    own = inputs.load_bridge(catalog, bridge, {})
    pricing = inputs.bridge_pricing(catalog, own, None, None, None, None)
    return _frame(one_bridge.check(catalog, own, shape, pricing, _report(report)), "checks")


@_with_notices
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
    return _frame(
        analyze_job.analyze(Catalog(folder), spans, vehicle, _listed(at), units, inertia_in4, _path(plot)), "stations"
    )


@_with_notices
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
    catalog = Catalog(folder)
    own = inputs.load_bridge(catalog, bridge, {})
    pricing = inputs.bridge_pricing(catalog, own, None, costs, as_of, None)
    result = compare_job.compare(catalog, own, pricing, inputs.depth_limit_in(max_depth), _report(report))
    return _frame(result, "types", ["depth_in", "ratio", *GIRDER_MARKS])


@_with_notices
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
    catalog = Catalog(folder)
    own = inputs.load_bridge(catalog, bridge, {})
    pricing = inputs.bridge_pricing(catalog, own, None, costs, as_of, price)
    result = estimate_job.estimate(catalog, own, shape, pricing, inputs.depth_limit_in(max_depth), _report(report))
    return _frame(result, "items", ["code", "item", "quantity", "unit", "unit_usd", "usd", "assumed"])


@_with_notices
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
    """The load rating, a row for each vehicle and level. `attrs` holds `colour`, `findings` and the rest."""
    arguments, catalog = dict(locals()), Catalog(folder)
    own = inputs.load_bridge(catalog, bridge, {})
    rules = rate_job.rating_rules(own, arguments)
    result = rate_job.rate(catalog, own, shape, rules, inputs.depth_limit_in(max_depth), _report(report))
    return _frame(result, "ratings", ["vehicle", "level", "factor", "tons", "governing", "posting_tons"])


@_with_notices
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
    catalog, fixed = Catalog(folder), {"girders": girders, "overhang_ft": overhang, "slab_in": slab}
    given = inputs.open_bridge(catalog, bridge, fixed).searched(fixed)
    pricing = inputs.bridge_pricing(catalog, given, None, costs, as_of, price)
    result = optimize_job.optimize(catalog, given, pricing, inputs.depth_limit_in(max_depth), _path(save))
    columns = "rank girders overhang_ft interior_shapes exterior_shapes steel_psf cost_usd_psf total_usd_psf ratio"
    return _frame(result, "designs", [*columns.split(), *GIRDER_MARKS, "detail_fails"])


@_with_notices
def plans(
    book_or_bridge: BridgeLike = DEFAULT_BOOK,
    *,
    families: Sequence[str] | str = (),
    widths: Sequence[float | str] | float | str = (),
    min_span: float | str | None = None,
    max_span: float | str | None = None,
    shape: str | None = None,
    max_depth: float | str | None = None,
    basis: str | None = None,
    as_of: str | None = None,
    paper: str = "11x17",
    out: PathLike | None = None,
    workers: int = 1,
    folder: PathLike = ".",
) -> list[Path]:
    """Writes plan sheets, and for one bridge its DXF files too. Returns the paths."""
    from spanbook.jobs import plans_target
    from spanbook.jobs.plans import Selection

    catalog = Catalog(folder)
    with Workers(workers) as pool:
        return plans_target.plans(
            catalog,
            book_or_bridge,
            {"basis": basis},
            Selection(_listed(families), _listed(widths), min_span, max_span),
            shape=shape,
            max_depth=max_depth,
            book_name=None,
            as_of=as_of,
            paper=paper,
            root=Path(out or catalog.folder / "output"),
            workers=pool,
            progress=inputs.no_progress,
        )


def diff(old_edition: PathLike, new_edition: PathLike) -> pd.DataFrame:
    """The beams that changed, a row each. `attrs` holds the price and cost changes."""
    result = editions.diff(Path(old_edition), Path(new_edition))
    return _frame(result, "beams_changed", ["bridge", "rank", "old_shape", "new_shape"])


def init(folder: PathLike, *, templates: bool = False) -> list[Path]:
    """Makes a working folder, and returns the files it wrote."""
    return init_job.init(Path(folder), templates)


@_with_notices
def list_prices(*, folder: PathLike = ".") -> pd.DataFrame:
    """The current price of each month. `attrs` holds those `replaced`."""
    return _frame(prices.list_prices(Catalog(folder)), "prices", ["month", "usd_per_lb", "source"])


@_with_notices
def set_price(
    month: str,
    price: str | float,
    *,
    source: str = "",
    replace: bool = False,
    force: bool = False,
    folder: PathLike = ".",
) -> float:
    """Records a quote such as "81.50/cwt", and returns it in dollars per pound."""
    return prices.set_price(Catalog(folder), month, price, source, replace, force)["usd_per_lb"]


@_with_notices
def import_prices(
    file: PathLike,
    *,
    dry_run: bool = False,
    replace: bool = False,
    force: bool = False,
    unit: str | None = None,
    month: str | None = None,
    source: str | None = None,
    column: str | None = None,
    sheet: str | None = None,
    series: str | None = None,
    dates: str | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """Imports all of a file or none of it. Returns what was read and what became of it, a row a month."""
    options = prices.ImportOptions(dry_run, replace, force, unit, month, source, column, sheet, series, dates)
    return _frame(
        prices.import_prices(Catalog(folder), Path(file), options), "changes", ["month", "usd_per_lb", "action"]
    )


@_with_notices
def import_bids(
    file: PathLike,
    *,
    date: str | None = None,
    owner: str | None = None,
    dry_run: bool = False,
    replace: bool = False,
    sheet: str | None = None,
    dates: str | None = None,
    folder: PathLike = ".",
) -> pd.DataFrame:
    """Returns each bid read and what became of it. `attrs["left_out"]` has the rest, with the reasons."""
    result = bids_job.import_bids(Catalog(folder), Path(file), date, owner, dry_run, replace, sheet, dates)
    return _frame(result, "bids", [*Bid._fields, "action"])


@_with_notices
def list_bids(*, owner: str | None = None, item: str | None = None, folder: PathLike = ".") -> pd.DataFrame:
    return _frame(bids_job.list_bids(Catalog(folder), owner, item), "bids", Bid._fields)


@_with_notices
def price_from_bids(
    pounds: float, kind: str, *, owner: str | None = None, as_of: str | None = None, folder: PathLike = "."
) -> dict[str, Any]:
    """The price of girder steel in place: `usd_per_lb`, with `low_usd_per_lb` and `high_usd_per_lb`."""
    return bids_job.price_from_bids(Catalog(folder), pounds, kind, owner, as_of)


@_with_notices
def check_bids(*, folder: PathLike = ".") -> pd.DataFrame:
    """Each girder contract, predicted from earlier lettings alone. `attrs` has the errors overall and by owner."""
    return _frame(bids_job.check_bids(Catalog(folder)), "contracts")
