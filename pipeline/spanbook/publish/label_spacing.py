"""Keeping labels in a column from covering one another."""

from collections.abc import Sequence


def _mean(values: list[float]) -> float:
    return sum(values) / len(values)


def spread(wanted: Sequence[float], pitch: float, low: float, high: float) -> list[float]:
    """Positions for labels: as near `wanted` (in rising order) as they can be, `pitch` apart, from `low` to `high`.

    Label number i needs i pitches below it. Taking those off leaves its base, and labels are clear of each other
    when their bases never fall. Where they do fall, the labels form a cluster that shares the mean of their bases.
    """
    clusters: list[list[float]] = []
    for index, position in enumerate(wanted):
        clusters.append([position - index * pitch])
        while len(clusters) > 1 and _mean(clusters[-2]) > _mean(clusters[-1]):
            upper = clusters.pop()
            clusters[-1] += upper
    highest_base = high - (len(wanted) - 1) * pitch
    positions: list[float] = []
    for cluster in clusters:
        base = max(min(_mean(cluster), highest_base), low)
        for _ in cluster:
            positions.append(base + len(positions) * pitch)
    return positions
