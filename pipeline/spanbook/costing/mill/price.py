"""One month's mill price, with any prices by section group."""

import re
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from spanbook.base.errors import InputError
from spanbook.base.months import month_name, months_between
from spanbook.costing.mill.price_units import is_plausible
from spanbook.sections.shapes import nominal_depth_in

WHAT_IF_USD_PER_LB = (0.05, 10.0)  # the range of a typed price, as in the finder
_GROUP = re.compile(r"W(\d{1,2})(?:X(\d{1,2}(?:\.\d{1,3})?)(?:-?(\d)/([248]))?)?", re.ASCII)
_FRACTIONS = str.maketrans({"¼": "-1/4", "½": "-1/2", "¾": "-3/4", "×": "X", ",": ".", '"': None})


def group_name(typed: object) -> str:
    """W36X16.5, from w36 x 16 1/2: a nominal depth and flange width. The width may be left out."""
    text = re.sub(r"\s+(?=\d/)", "-", str(typed).upper().translate(_FRACTIONS))
    match = _GROUP.fullmatch(re.sub(r"\s", "", text).replace("--", "-"))
    if not match or float(match[2] or 0) > 20:
        raise InputError(f"'{typed}' is not a section group; write depth by flange width, as W24x7")
    if not match[2]:
        return f"W{int(match[1])}"
    return f"W{int(match[1])}X{float(match[2]) + (int(match[3]) / int(match[4]) if match[3] else 0):g}"


class GroupPrice(NamedTuple):
    group: str
    min_plf: float
    max_plf: float
    usd_per_lb: float

    def mismatch_in(self, shape: str, weight_plf: float, flange_width_in: float) -> float | None:
        """How far a shape's flange is from the group's, or None for a shape of another group."""
        if nominal_depth_in(shape) != nominal_depth_in(self.group) or not self.min_plf <= weight_plf <= self.max_plf:
            return None
        if "X" not in self.group:
            return 99.0
        # Weight ranges overlap, as W40x12 and W40x16 do, and flanges widen a little with weight.
        nominal_in = float(self.group.partition("X")[2])
        return abs(flange_width_in - nominal_in) if nominal_in - 1 <= flange_width_in <= 1.2 * nominal_in else None


def w36_average(groups: list[GroupPrice]) -> float | None:
    """The report's reference price: W36×135 to W36×256."""
    w36 = [each for each in groups if nominal_depth_in(each.group) == 36]
    within = [each.usd_per_lb for each in w36 if each.min_plf >= 135 and each.max_plf <= 256]
    overlapping = [each.usd_per_lb for each in w36 if each.min_plf <= 256 and each.max_plf >= 135]
    return round(fmean(within or overlapping), 6) if overlapping else None


@dataclass(frozen=True)
class MillPrice:
    month: str
    usd_per_lb: float
    source: str
    estimate: bool = False
    groups: tuple[GroupPrice, ...] = ()

    def for_shape(self, shape: str, weight_plf: float, flange_width_in: float) -> float:
        fits = [(group.mismatch_in(shape, weight_plf, flange_width_in), group) for group in self.groups if shape]
        matching = [(mismatch, group.usd_per_lb) for mismatch, group in fits if mismatch is not None]
        return min(matching)[1] if matching else self.usd_per_lb

    def moved_to(self, usd_per_lb: float, month: str, source: str) -> "MillPrice":
        """Another reference price, with the groups moved in proportion."""
        scale = usd_per_lb / self.usd_per_lb
        groups = tuple(group._replace(usd_per_lb=group.usd_per_lb * scale) for group in self.groups)
        return MillPrice(month, usd_per_lb, source, False, groups)

    def warning(self, month: str, stale_after_months: int) -> str | None:
        age = months_between(self.month, month)
        kind = "an estimate from a price index, not a quote" if self.estimate else "a quote"
        if not is_plausible(self.usd_per_lb):
            kind += f" of ${self.usd_per_lb:g}/lb, far outside the usual range"
        if age > stale_after_months:
            return (
                f"The mill price is stale: it dates from {month_name(self.month)}, {age} months earlier, and is {kind}."
            )
        return f"The mill price is {kind}." if self.estimate or not is_plausible(self.usd_per_lb) else None
