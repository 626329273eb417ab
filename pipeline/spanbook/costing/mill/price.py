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
# Depth, then any width as a decimal or with a fraction: W36, W36X16.5 or W36X16-1/2.
_GROUP = re.compile(r"W(\d{1,2})(?:X(\d{1,2}(?:\.\d{1,3})?)(?:-?(\d)/([248]))?)?", re.ASCII)
_FRACTIONS = str.maketrans({"¼": "-1/4", "½": "-1/2", "¾": "-3/4", "×": "X", ",": ".", '"': None})
_WIDEST_FLANGE_IN = 20  # a larger figure after the X is a weight, so it names a shape and not a group
_ANY_WIDTH_MISMATCH_IN = 99.0  # a group with no width fits any flange, but less well than one with a width
# The beams whose price is the reference for all others.
_REFERENCE_DEPTH_IN = 36
_REFERENCE_MIN_PLF = 135
_REFERENCE_MAX_PLF = 256


def group_name(typed: object) -> str:
    """A section group's standard name, W36X16.5 for "w36 x 16 1/2": its nominal depth and any flange width."""
    text = re.sub(r"\s+(?=\d/)", "-", str(typed).upper().translate(_FRACTIONS))
    match = _GROUP.fullmatch(re.sub(r"\s", "", text).replace("--", "-"))
    if not match or float(match[2] or 0) > _WIDEST_FLANGE_IN:
        raise InputError(f"'{typed}' is not a section group; write depth by flange width, as W24x7")
    depth, width, numerator, denominator = match.groups()
    if not width:
        return f"W{int(depth)}"
    width_in = float(width)
    if numerator:
        width_in += int(numerator) / int(denominator)
    return f"W{int(depth)}X{width_in:g}"


class GroupPrice(NamedTuple):
    """A mill's price for the shapes of one section group within a range of weight."""

    group: str
    min_plf: float
    max_plf: float
    usd_per_lb: float

    def mismatch_in(self, shape: str, weight_plf: float, flange_width_in: float) -> float | None:
        """How far a shape's flange is from the group's, or None for a shape of another group."""
        if nominal_depth_in(shape) != nominal_depth_in(self.group) or not self.min_plf <= weight_plf <= self.max_plf:
            return None
        if "X" not in self.group:
            return _ANY_WIDTH_MISMATCH_IN
        # Weight ranges overlap, as W40x12 and W40x16 do, and flanges widen a little with weight.
        nominal_in = float(self.group.partition("X")[2])
        if nominal_in - 1 <= flange_width_in <= 1.2 * nominal_in:
            return abs(flange_width_in - nominal_in)
        return None


def w36_average(groups: list[GroupPrice]) -> float | None:
    """A mill list's reference price in $/lb: the mean of its groups from W36×135 to W36×256.

    If none lies within those weights, those that overlap them serve. None if there are none of those either.
    """
    within_usd_per_lb = []
    overlapping_usd_per_lb = []
    for group in groups:
        if nominal_depth_in(group.group) != _REFERENCE_DEPTH_IN:
            continue
        if group.min_plf >= _REFERENCE_MIN_PLF and group.max_plf <= _REFERENCE_MAX_PLF:
            within_usd_per_lb.append(group.usd_per_lb)
        if group.min_plf <= _REFERENCE_MAX_PLF and group.max_plf >= _REFERENCE_MIN_PLF:
            overlapping_usd_per_lb.append(group.usd_per_lb)
    if not overlapping_usd_per_lb:
        return None
    return round(fmean(within_usd_per_lb or overlapping_usd_per_lb), 6)


@dataclass(frozen=True)
class MillPrice:
    """A month's reference price for rolled beams, and any prices by section group."""

    month: str
    usd_per_lb: float
    source: str
    estimate: bool = False  # rather than a quote
    groups: tuple[GroupPrice, ...] = ()

    def for_shape(self, shape: str, weight_plf: float, flange_width_in: float) -> float:
        """The $/lb of the group that fits a shape best. Unlisted shapes and welded girders take the reference price."""
        if not shape:
            return self.usd_per_lb
        fitting = []
        for group in self.groups:
            mismatch_in = group.mismatch_in(shape, weight_plf, flange_width_in)
            if mismatch_in is not None:
                fitting.append((mismatch_in, group.usd_per_lb))
        if not fitting:
            return self.usd_per_lb
        _, usd_per_lb = min(fitting)
        return usd_per_lb

    def moved_to(self, usd_per_lb: float, month: str, source: str) -> "MillPrice":
        """A quote at another reference price, with the groups moved in proportion."""
        scale = usd_per_lb / self.usd_per_lb
        groups = tuple(group._replace(usd_per_lb=group.usd_per_lb * scale) for group in self.groups)
        return MillPrice(month, usd_per_lb, source, estimate=False, groups=groups)

    def warning(self, month: str, stale_after_months: int) -> str | None:
        """A warning for using this price in a month, if it is stale, estimated or implausible."""
        age_months = months_between(self.month, month)
        kind = "an estimate from a price index, not a quote" if self.estimate else "a quote"
        if not is_plausible(self.usd_per_lb):
            kind += f" of ${self.usd_per_lb:g}/lb, far outside the usual range"
        if age_months > stale_after_months:
            dated = month_name(self.month)
            return f"The mill price is stale: it dates from {dated}, {age_months} months earlier, and is {kind}."
        if self.estimate or not is_plausible(self.usd_per_lb):
            return f"The mill price is {kind}."
        return None
