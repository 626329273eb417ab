"""A chart's axes: their round figures, and where a value lies along one."""

import math
from dataclasses import dataclass

Ticks = dict[float, str]  # the words at each value

_NOISE = 1e-9  # of floating point
_FEWEST_STEPS = 3


def _round_step(least_step: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is at least `least_step`."""
    power_of_ten = 10.0 ** math.floor(math.log10(least_step))
    for multiple in (1, 2, 5):
        if multiple * power_of_ten >= least_step:
            return multiple * power_of_ten
    return 10 * power_of_ten


def round_ticks(values: list[float], most_steps: int) -> Ticks:
    """Round figures that enclose the values, at the least step that divides their range into `most_steps` or fewer.

    Rounding the two ends outward can add a step: 1 to 11 in 5 steps gives 0, 2, ... 12, which is 6.
    """
    low, high = min(values), max(values)
    if high - low < _NOISE:  # a level line gets room above and below
        low -= max(abs(low) / 10, 0.05)
        high += max(abs(high) / 10, 0.05)
    step = _round_step((high - low) / max(most_steps, _FEWEST_STEPS) * (1 - _NOISE))
    first = math.floor(low / step + _NOISE)
    last = math.ceil(high / step - _NOISE)
    places = max(0, -math.floor(math.log10(step) + 1e-6))
    return {round(count * step, 9): f"{count * step:,.{places}f}".replace("-", "−") for count in range(first, last + 1)}


def ticks_within(ticks: Ticks, values: list[float]) -> Ticks:
    """The ticks in the range of the values, so that the axis ends with the data; or all, if too few would be left."""
    if not values or max(values) <= min(values):
        return ticks
    low = min(values) - 1e-6
    high = max(values) + 1e-6
    inside = {value: words for value, words in ticks.items() if low <= value <= high}
    return inside if len(inside) > _FEWEST_STEPS else ticks


@dataclass(frozen=True)
class Axis:
    """An axis that runs from the value `least` at `start_pt` on the drawing to `greatest` at `end_pt`."""

    ticks: Ticks
    least: float
    greatest: float
    start_pt: float
    end_pt: float

    def position_pt(self, value: float) -> float:
        """Where a value lies on the drawing. An axis of one value has it in the middle."""
        length_pt = self.end_pt - self.start_pt
        if self.greatest <= self.least:
            return self.start_pt + length_pt / 2
        return self.start_pt + length_pt * (value - self.least) / (self.greatest - self.least)
