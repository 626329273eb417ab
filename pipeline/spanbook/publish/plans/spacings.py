"""The words for rows of spaces and for groups of girders."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from spanbook.base.quantities import feet_inches_text
from spanbook.publish.plans.chains import Link
from spanbook.publish.plans.girder import HAIR_IN
from spanbook.publish.plans.view import length_text

_WHOLE_TOLERANCE = 1e-3  # in sixteenths of an inch


def spaces_text(count: int, total_in: float) -> str:
    """Equal spaces in words, such as 4 at 9'-0" = 36'-0". A space that is no whole sixteenth is marked ±."""
    space_in = total_in / count
    sixteenths = 16 * space_in
    rounded = "" if abs(sixteenths - round(sixteenths)) < _WHOLE_TOLERANCE else " ±"
    return f"{count} at {feet_inches_text(space_in / 12)}{rounded} = {feet_inches_text(total_in / 12)}"


def spacing_links(stations_in: Sequence[float]) -> list[Link]:
    """The dimensions between stations in order, with one for each run of equal spaces."""
    runs: list[list[float]] = []  # the stations of each run
    for start, end in pairwise(stations_in):
        if runs and abs((end - start) - (runs[-1][1] - runs[-1][0])) < HAIR_IN:
            runs[-1].append(end)
        else:
            runs.append([start, end])
    links = []
    for run in runs:
        spaces = len(run) - 1
        length = run[-1] - run[0]
        words = spaces_text(spaces, length) if spaces > 1 else length_text(length)
        links.append(Link(run[0], run[-1], words))
    return links


def girder_names(numbers: Iterable[int]) -> str:
    """Some girders by number, with three or more in a row as a range: "G1, G3 to G6"."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    names = []
    for run in runs:
        if len(run) > 2:
            names.append(f"G{run[0]} to G{run[-1]}")
        else:
            names += [f"G{number}" for number in run]
    return ", ".join(names)
