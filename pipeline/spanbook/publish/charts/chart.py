"""A line or bar chart, as the values that it shows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

MOST_LINES = 8  # that can be told apart
FULL_PAGE_PAIR_IN = (7.1, 4.1)


@dataclass(frozen=True)
class Series:
    name: str
    x: Sequence[float]
    y: Sequence[float]  # NaN leaves a gap
    labels: Sequence[str] = ()
    markers: bool = True
    reference: bool = False  # a limit, drawn thin and grey
    joined: bool = True
    band: tuple[Sequence[float], Sequence[float]] | None = None  # shaded from the first up to the second


@dataclass(frozen=True)
class Chart:
    series: list[Series]
    x_title: str
    y_title: str
    size_in: tuple[float, float] = FULL_PAGE_PAIR_IN
    x_ticks: dict[float, str] | None = None
    from_zero: bool = False
    bars: bool = False  # one series of horizontal bars, named by its labels
    x_words: Callable[[float], str] | None = None  # names an x that is not the number it stands for
