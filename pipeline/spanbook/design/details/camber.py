"""Dead-load deflections and camber, from the real loads with the diaphragms acting."""

from typing import NamedTuple

from spanbook.base.arrays import Array
from spanbook.design.details.described.lines import GirderDeflections
from spanbook.design.model.line import Line
from spanbook.sections.steel import E_KSI

_IN3_PER_FT3 = 1728


class Deflections(NamedTuple):
    """Downward deflections from each dead load, by candidate and tenth point."""

    steel_in: Array
    deck_in: Array
    dc2_in: Array
    dw_in: Array

    @property
    def camber_in(self) -> Array:
        """The camber, which makes up for all but the future wearing surface."""
        return self.steel_in + self.deck_in + self.dc2_in

    def listed(self, row: int) -> GirderDeflections:
        """One candidate's deflections and camber, as plain values."""

        def plain(values_in: Array) -> list[float]:
            return (values_in[row].round(9) + 0.0).tolist()  # adding 0.0 turns -0.0 into 0.0

        return {
            "steel_in": plain(self.steel_in),
            "deck_in": plain(self.deck_in),
            "dc2_in": plain(self.dc2_in),
            "dw_in": plain(self.dw_in),
            "total_in": plain(self.camber_in + self.dw_in),
            "camber_in": plain(self.camber_in),
        }


def _with_later_loads(line: Line, steel_in: Array, deck_in: Array) -> Deflections:
    """The deflections of the bare steel, joined by those of DC2 and DW on the long-term section."""
    rigidity_kipin2 = E_KSI * line.sections[0].long.inertia_in4
    per_klf_in = _IN3_PER_FT3 * line.long_term.spread("deflection") / rigidity_kipin2
    return Deflections(steel_in, deck_in, line.loads.dc2_klf * per_klf_in, line.loads.dw_klf * per_klf_in)


def line_deflections(line: Line) -> Deflections:
    """The mean deflections of a line's real girders.

    An envelope is no real girder, so it deflects alone under its own loads. So does a line with no diaphragms yet.
    """
    pour = line.shared_pour
    if pour is None or line.position == "envelope":
        inches_per_unit = 12 / line.bare.rigidity_kipft2  # the analysis gives EI times the deflection
        steel_in = inches_per_unit * line.bare.steel_effect("deflection")
        deck_in = inches_per_unit * line.loads.deck_klf * line.wet.spread("deflection")
    else:
        steel_by_girder_in, deck_by_girder_in = pour.deflections_in(line.position)
        steel_in = pour.mean(line.position, steel_by_girder_in)
        deck_in = pour.mean(line.position, deck_by_girder_in)
    return _with_later_loads(line, steel_in, deck_in)


def girder_deflections(line: Line, index: int) -> Deflections:
    """The deflections of one real girder. `index` is its place among the exterior or the interior girders."""
    assert line.shared_pour is not None
    steel_in, deck_in = line.shared_pour.deflections_in(line.position)
    return _with_later_loads(line, steel_in[index], deck_in[index])
