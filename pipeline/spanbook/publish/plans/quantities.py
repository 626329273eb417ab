"""The half sheets that end one bridge's plans: its bill of materials, reactions and other quantities."""

import math
from collections.abc import Iterator, Mapping

from spanbook.publish.batches import batches, even_batches
from spanbook.publish.plans.girder import plate_size, stock_text
from spanbook.publish.plans.half_sheets import Half
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import length_text
from spanbook.results.cut_list import BilledCut, Fitting
from spanbook.results.plan_rows import Plan

# A `BilledCut` or a `Fitting`, with its "item" and "size" in words and its "weight_lb" in whole pounds.
PrintedRow = Mapping[str, object]

_BILL_LINES = 19  # in a column
_BILL_COLUMNS = 2  # in a half sheet that holds nothing else
_SUPPORTS_BESIDE_BILL = 8  # the most whose reactions fit there


def _whole_pounds(weights_lb: list[float]) -> list[int]:
    """The weights, each rounded up or down so that they add up to their rounded sum."""
    pounds = [int(weight_lb + 1e-6) for weight_lb in weights_lb]
    shortfall = round(sum(weights_lb)) - sum(pounds)
    greatest_fraction_first = sorted(range(len(pounds)), key=lambda index: pounds[index] - weights_lb[index])
    for index in greatest_fraction_first[:shortfall]:
        pounds[index] += 1
    return pounds


def _cut_row(cut: BilledCut) -> PrintedRow:
    stock = cut["stock"]
    item = f"{cut['part'].replace('_', ' ').capitalize()}s"
    size = f"{stock_text(stock)} × {length_text(12 * cut['length_ft'])}, Fy = {stock['fy_ksi']:g} ksi"
    return {**cut, "item": item, "size": size}


def _fitting_row(fitting: Fitting) -> PrintedRow:
    size = fitting["shape"] or plate_size(*fitting["sizes_in"])
    if fitting["length_in"]:
        size += f" × {length_text(fitting['length_in'])}"
    if fitting["where"]:
        size += f", {fitting['where']}"
    return {**fitting, "size": size}


def _bill(plan: Plan) -> tuple[list[Half], list[PrintedRow]]:
    """The half sheets that a long bill of materials starts on, if any; and the rows that are left for the last."""
    cuts = plan["bill"]
    fittings = plan["fittings"]
    pounds = _whole_pounds([cut["weight_lb"] for cut in cuts] + [fitting["weight_lb"] for fitting in fittings])
    unrounded_rows = [_cut_row(cut) for cut in cuts] + [_fitting_row(fitting) for fitting in fittings]
    rows: list[PrintedRow] = [{**row, "weight_lb": lb} for row, lb in zip(unrounded_rows, pounds, strict=True)]
    if len(rows) <= _BILL_LINES:
        return [], rows

    # All the girders' rows go first, and enough more to leave a line for the sum carried forward.
    moved_count = max(len(cuts), len(rows) - _BILL_LINES + 1)
    column_lines = min(_BILL_LINES, math.ceil(moved_count / _BILL_COLUMNS))
    columns = even_batches(rows[:moved_count], column_lines)
    halves = [Half(["quantities"], table="bill_columns", table_values=pair) for pair in batches(columns, _BILL_COLUMNS)]
    carried = {"item": "Carried forward", "count": None, "size": "", "weight_lb": sum(pounds[:moved_count])}
    return halves, [carried, *rows[moved_count:]]


def quantity_halves(subject: Subject) -> Iterator[Half]:
    """The half sheet of quantities, after any others that a long bill or many supports need."""
    plan = subject.report
    first_halves, last_rows = _bill(plan)
    yield from first_halves
    supports = list(range(len(subject.supports)))
    if len(supports) > _SUPPORTS_BESIDE_BILL:
        two_columns = batches(supports, math.ceil(len(supports) / 2))
        yield Half(["reactions"], table="reactions", table_values={"plan": plan, "columns": two_columns})
        supports = []
    yield Half(["quantities"], table="quantities", table_values={"plan": plan, "bill": last_rows, "supports": supports})
