"""A line or bar chart, as the values that it shows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

MOST_LINES = 8  # that can be told apart
FULL_PAGE_PAIR_IN = (7.1, 4.1)  # the width and height at which two charts fill a page


@dataclass(frozen=True)
class Series:
    """One line of a chart, or its one set of bars."""

    name: str
    x: Sequence[float]
    y: Sequence[float]  # NaN leaves a gap
    labels: Sequence[str] = ()  # one for each point, or none
    markers: bool = True
    reference: bool = False  # a limit, drawn thin and gray
    joined: bool = True  # False leaves the points without a line
    band: tuple[Sequence[float], Sequence[float]] | None = None  # shaded from the first up to the second


@dataclass(frozen=True)
class Chart:
    """A chart's series, axes and size."""

    series: list[Series]
    x_title: str
    y_title: str
    size_in: tuple[float, float] = FULL_PAGE_PAIR_IN
    x_ticks: dict[float, str] | None = None  # the words at each x; None gives round figures
    from_zero: bool = False  # the y axis takes in zero
    bars: bool = False  # one series of horizontal bars, named by its labels
    x_words: Callable[[float], str] | None = None  # names an x that is not the number it stands for
