"""Results as DataFrames, for the Python interface. A column's type does not depend on which cells are empty."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from spanbook.api.frame_attrs import cheap_to_copy
from spanbook.books.edition import DESIGNS, open_edition
from spanbook.books.results_table import figure_in

# The marks on a priced girder, which a table of girders has even if none passes or none has a price.
GIRDER_MARKS = ("uplift", "outside_quote", "assumed_rate")
_YES_NO = {*GIRDER_MARKS, "cheapest", "detail_fails", "over_shipping_limit", "stiffened", "estimate", "assumed"}
# The numbers that can be missing from every row, or that an empty table has.
_NUMBERS = {
    *("steel_psf", "depth_in", "deflection_in", "ratio", "overhang_ft", "factor", "tons", "posting_tons"),
    *("cost_usd_psf", "cost_low_usd_psf", "cost_high_usd_psf", "slab_usd_psf", "bars_usd_psf", "total_usd_psf"),
    *("saving_usd", "saving_usd_psf", "saving_percent", "steel_saving_percent"),
    *("quantity", "unit_usd", "usd", "usd_per_lb", "engineer_usd", "engineer_error"),
}
# The columns of designs.csv that are text, even where they look like numbers, as a span of "60" does.
_EDITION_TEXT = {
    *("spans_ft", "family", "kind", "girder", "shape", "governing", "governing_label", "governing_girder"),
    *("limit_state", "top_flange", "web", "bottom_flange", "end_bottom_flange", "stiffener_spacing_in"),
}
# What every row has, with a beam or without. These stay whole numbers where the file has no others.
_OF_EVERY_BRIDGE = {"width_ft", "roadway_ft", "girders", "spacing_ft", "overhang_ft", "slab_in", "rank"}


def result_frame(result: Mapping[str, Any], key: str, columns: Sequence[str] = ()) -> pd.DataFrame:
    """The list `result[key]` as a table that has at least `columns`, with the rest of the result in its `attrs`.

    Every job's result becomes a DataFrame here.
    """
    frame = pd.DataFrame(result[key])
    for name in columns:
        if name not in frame:
            frame[name] = None
    for name in frame.columns:
        if name in _YES_NO:
            frame[name] = frame[name].isin([True])  # so an empty cell is False
        elif name in _NUMBERS and frame[name].isna().all():
            frame[name] = frame[name].astype(float)
    frame.attrs = {name: cheap_to_copy(value) for name, value in result.items() if name != key}
    return frame


def edition_frame(folder: Path) -> pd.DataFrame:
    """An edition's designs.csv, with its manifest in `attrs`. A blank yes/no cell is False."""
    edition = open_edition(folder)
    path = edition.folder / DESIGNS
    names = list(pd.read_csv(path, nrows=0).columns)
    # A column such as shallowest_uplift has the type of uplift, which is the name that `figure_in` gives for it.
    text_columns = {name: str for name in names if figure_in(name) in _EDITION_TEXT | _YES_NO}
    frame = pd.read_csv(path, dtype=text_columns, keep_default_na=False, na_values=[""])  # a family may be named "NA"
    for name in names:
        if figure_in(name) in _YES_NO:
            frame[name] = frame[name].isin(["yes"])
        elif name not in _OF_EVERY_BRIDGE and pd.api.types.is_integer_dtype(frame[name]):
            frame[name] = frame[name].astype(float)  # as it would be if any bridge had no beam
    frame.attrs = {key: cheap_to_copy(value) for key, value in edition.manifest.items() if key != "inputs"}
    return frame
