"""The bridges that a book sets beside the precast benchmark."""

import math

from spanbook.books.book_rows import BookRow, PassingRow, cheapest_rows
from spanbook.costing.estimate import Pricing
from spanbook.costing.pay_items.superstructure import Estimator
from spanbook.design.model.bridge import Rules
from spanbook.results.superstructure_types import Superstructure
from spanbook.results.superstructures import superstructure

_MOST_BRIDGES = 36


def against_precast(rows: list[BookRow], rules: Rules, pricing: Pricing, estimator: Estimator) -> list[Superstructure]:
    """Whole estimates of a book's cheapest designs at one width.

    That is the width with the most designs, or the middle one of several such. Of too many, an even sample is taken.
    """
    by_width: dict[float, list[PassingRow]] = {}
    for row in cheapest_rows(rows):
        by_width.setdefault(row["width_ft"], []).append(row)
    if not by_width:
        return []
    most_designs = max(len(designs) for designs in by_width.values())
    fullest_ft = sorted(width_ft for width_ft, designs in by_width.items() if len(designs) == most_designs)
    width_ft = fullest_ft[(len(fullest_ft) - 1) // 2]
    one_for_each_arrangement = list({row["spans_ft"]: row for row in by_width[width_ft]}.values())
    step = math.ceil(len(one_for_each_arrangement) / _MOST_BRIDGES)
    return [superstructure(row, rules, pricing, estimator) for row in one_for_each_arrangement[::step]]
