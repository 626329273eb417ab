"""The lightest rolled beams, for several bridges at once.

Every beam on every bridge is a row of one batch. Each bridge and search has a queue of its rows, lightest first. The
queues are screened and then checked in full until enough pass, so no lighter beam that passes is ever missed.
"""

import numpy as np

from spanbook.base.arrays import Array, item_at, take_rows
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girder, Girders
from spanbook.design.search.candidates import Search, beams_for, within_depth
from spanbook.design.search.screens import Screen, surviving_rows, usual_screens
from spanbook.design.search.selection import Design, first_passing_of_each
from spanbook.sections.shapes import Shapes

_SPARE_SCREENED = 20  # beams screened at first, beyond those wanted


def lightest_rolled(bridges: list[Bridge], shapes: Shapes, searches: list[Search]) -> list[list[Design]]:
    """A list of designs for each pair of bridge and search: all the first bridge's searches, then the next bridge's.

    The bridges can share a batch, and the searches differ only in their span-to-depth targets.
    """
    common = searches[0]
    beams = beams_for(bridges[0], shapes, common)
    bridge_of_row, beam_of_row = np.indices((len(bridges), len(beams))).reshape(2, -1)
    decks = Decks(tuple(bridges), bridge_of_row if len(bridges) > 1 else bridge_of_row[:1])  # one deck serves every row
    girders = Girders(decks, Girder.prismatic(bridges[0], take_rows(beams, beam_of_row)))

    first_screen, *later_screens = usual_screens(girders)
    rows = surviving_rows(girders, [first_screen])
    rows = rows[beams.weight_plf[beam_of_row[rows], 0] < common.below_plf]
    queues = []
    for index, bridge in enumerate(bridges):
        on_bridge = rows[bridge_of_row[rows] == index]
        for search in searches:
            fits = within_depth(bridge, beams, search)
            queues.append(on_bridge[fits[beam_of_row[on_bridge]]])

    if common.shallowest:
        by_depth = _lightest_of_each_depth(girders, _screened(girders, queues, later_screens), shapes)
        return [designs[: common.count] for designs in by_depth]
    return _lightest_in_queues(girders, queues, later_screens, common.count)


def _screened(girders: Girders, queues: list[Array], screens: list[Screen]) -> list[Array]:
    """The queues without the rows that fail a screen. A row that is in several queues is screened once."""
    is_queued = np.zeros(len(girders), dtype=bool)
    is_queued[np.concatenate(queues)] = True
    rows = np.flatnonzero(is_queued)
    survives = np.zeros(len(girders), dtype=bool)
    if len(rows):
        survives[rows[surviving_rows(girders.take(rows), screens)]] = True
    return [queue[survives[queue]] for queue in queues]


def _lightest_in_queues(girders: Girders, queues: list[Array], screens: list[Screen], count: int) -> list[list[Design]]:
    """The first `count` of each queue that pass. The heavy end of a queue is screened only if it is needed."""
    light_end = slice(count + _SPARE_SCREENED)
    heavy_end = slice(count + _SPARE_SCREENED, None)
    passing: list[list[Design]] = [[] for _ in queues]
    for part in (light_end, heavy_end):
        wanted = [
            queue[part] if len(designs) < count else queue[:0] for queue, designs in zip(queues, passing, strict=True)
        ]
        more_passing = first_passing_of_each(girders, _screened(girders, wanted, screens), count)
        passing = [(designs + more)[:count] for designs, more in zip(passing, more_passing, strict=True)]
    return passing


def _depth_then_weight(design: Design) -> tuple[float, float]:
    return item_at(design.evaluation.girders.depth_in, design.row, 0), design.weight_plf


def _lightest_of_each_depth(girders: Girders, queues: list[Array], shapes: Shapes) -> list[list[Design]]:
    """For each queue, the first passing beam of each nominal depth, in order of actual depth.

    That is not the order of the series: a heavy W14 is deeper than many a W18.
    """
    nominal_in_by_name = dict(zip(shapes.names.tolist(), shapes.nominal_depth_in.tolist(), strict=True))
    nominal_in = np.array([nominal_in_by_name[name] for name in np.asarray(girders.main.shape).ravel().tolist()])
    depths_in = np.unique(nominal_in)
    queues_of_one_depth = [queue[nominal_in[queue] == depth_in] for queue in queues for depth_in in depths_in]
    passing = first_passing_of_each(girders, queues_of_one_depth, 1)
    by_queue = []
    for index in range(len(queues)):
        by_depth = passing[index * len(depths_in) : (index + 1) * len(depths_in)]
        by_queue.append(sorted((design for designs in by_depth for design in designs), key=_depth_then_weight))
    return by_queue
