"""Dead-load deflections and camber, from the real loads with the diaphragms acting."""

from typing import NamedTuple, cast

from spanbook.base.arrays import Array
from spanbook.design.details.described.lines import GirderDeflections
from spanbook.design.model.line import Line
from spanbook.sections.steel import E_KSI


class Deflections(NamedTuple):
    """Downward, in inches, by candidate and tenth point."""

    steel_in: Array
    deck_in: Array
    dc2_in: Array
    dw_in: Array

    @property
    def camber_in(self) -> Array:
        """Camber makes up for all but the future wearing surface."""
        return self.steel_in + self.deck_in + self.dc2_in

    def listed(self, row: int) -> GirderDeflections:
        columns = self._asdict() | {"total_in": self.camber_in + self.dw_in, "camber_in": self.camber_in}
        return cast(
            GirderDeflections, {name: (values[row].round(9) + 0.0).tolist() for name, values in columns.items()}
        )


def _with_later_loads(line: Line, steel_in: Array, deck_in: Array) -> Deflections:
    per_klf_in = 1728 * line.long_term.spread("deflection") / (E_KSI * line.sections[0].long.inertia_in4)
    return Deflections(steel_in, deck_in, line.loads.dc2_klf * per_klf_in, line.loads.dw_klf * per_klf_in)


def line_deflections(line: Line) -> Deflections:
    """The mean of a line's real girders. An envelope is no real girder, so it deflects alone under its own loads."""
    if line.shared_pour is None or line.position == "envelope":
        inches_per_unit = 12 / line.bare.rigidity_kipft2
        steel_in = inches_per_unit * line.bare.steel_effect("deflection")
        deck_in = inches_per_unit * line.loads.deck_klf * line.wet.spread("deflection")
        return _with_later_loads(line, steel_in, deck_in)
    by_girder_in = line.shared_pour.deflections_in(line.position)
    return _with_later_loads(line, *(line.shared_pour.mean(line.position, each) for each in by_girder_in))


def girder_deflections(line: Line, index: int) -> Deflections:
    """Those of one real girder, by its place among the exterior or the interior ones."""
    assert line.shared_pour is not None
    steel_in, deck_in = line.shared_pour.deflections_in(line.position)
    return _with_later_loads(line, steel_in[index], deck_in[index])
