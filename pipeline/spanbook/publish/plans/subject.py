"""The designed bridge that the drawings show, in inches. Heights are above the underside of the deck."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

from spanbook.design.details.as_built import AsBuilt, BuiltGirder
from spanbook.design.model.assumptions import Assumptions
from spanbook.design.model.bridge import Bridge
from spanbook.publish.plans.girder import GirderLine
from spanbook.publish.plans.sizes import SIZES


def distinct_spans(spans_ft: list[float], symmetric_steel: bool = True) -> list[tuple[int, str]]:
    """Each span to show and its numbers; on a symmetric bridge one serves for its mirror image too."""
    count = len(spans_ft)
    if spans_ft != spans_ft[::-1] or not symmetric_steel:
        return [(span, str(span + 1)) for span in range(count)]
    return [(span, ", ".join(map(str, sorted({span + 1, count - span})))) for span in range((count + 1) // 2)]


@dataclass(frozen=True)
class Subject:
    bridge: Bridge
    report: Any
    lettered: bool = False  # a typical detail, whose sizes are columns of the tables

    def size(self, letter: str, part: dict[str, Any]) -> str:
        return f"({letter})" if self.lettered else SIZES[letter].text(part)

    def mark(self, letter: str, side: str = "") -> str:
        """The words of a dimension; none leaves it to give its own length."""
        return f"({letter}) {side}".rstrip() * self.lettered

    @cached_property
    def assumptions(self) -> Assumptions:
        """With this bridge's own diaphragm, where templates of release 1.0.0 look for it."""
        owner, own = self.bridge.assumptions, self.details["diaphragms"]
        used = {"diaphragm": own["shape"], "diaphragm_plf": own["weight_plf"], "diaphragm_depth_in": own["depth_in"]}
        return owner.model_copy(update={"framing": owner.framing.model_copy(update=used)})

    @property
    def details(self) -> dict[str, Any]:
        return self.report["details"]

    @property
    def as_built(self) -> AsBuilt:
        """Only for a bridge that is drawn whole: a row of a book's tables does not keep it."""
        return self.report["as_built"]

    @property
    def pier(self) -> dict[str, Any]:
        return self.details["pier"] or {}

    @cached_property
    def lines(self) -> list[GirderLine]:
        """The exterior and the interior girder, or the one that serves for both."""
        pieces, ends = self.report["pieces"], self.supports if self.bridge.made_continuous else []
        if "interior" in pieces and pieces["interior"] != pieces["exterior"]:
            return [GirderLine.of(self.report, name, name, ends) for name in ("exterior", "interior")]
        return [GirderLine.of(self.report, next(iter(pieces)), "", ends)]

    def line(self, index: int) -> GirderLine:
        """Counted from one edge of the deck."""
        return self.lines[0 if index in (0, self.bridge.girders - 1) else -1]

    def girders_of(self, line: GirderLine) -> list[BuiltGirder]:
        """The real girders that a line stands for."""
        return [girder for girder in self.as_built.girders if line.name in (girder.position, "")]

    def checked(self, line: GirderLine) -> dict[str, Any]:
        """The details of the checked girders that a line stands for, by position."""
        return {name: own for name, own in self.details["girders"].items() if line.name in (name, "")}

    @property
    def prismatic(self) -> bool:
        return all(line.prismatic for line in self.lines)

    @property
    def longest_span(self) -> int:
        return self.bridge.spans_ft.index(max(self.bridge.spans_ft))

    @property
    def deck_top(self) -> float:
        return self.bridge.slab_in

    @property
    def supports(self) -> list[float]:
        return [12 * at for at in accumulate(self.bridge.spans_ft, initial=0.0)]

    @property
    def girder_offsets(self) -> list[float]:
        """From the edge of the deck."""
        return [12 * (self.bridge.overhang_ft + index * self.bridge.spacing_ft) for index in range(self.bridge.girders)]

    def support_name(self, index: int) -> str:
        return f"CL {'abutment' if index in (0, len(self.bridge.spans_ft)) else 'pier'} {index + 1}"

    def _at_pier(self, support: int, key: str) -> float:
        return self.details["framing"]["beam_ends"][key] if 0 < support < len(self.bridge.spans_ft) else 0.0

    def end_gap(self, support: int) -> float:
        """From a pier's centerline to the end of a beam that stops there."""
        return self._at_pier(support, "short_of_pier_in")

    def bearing_offset(self, support: int) -> float:
        """From a support's centerline to the middle of a beam's own bearing."""
        return self._at_pier(support, "pier_bearing_offset_in")

    def steel_ends(self, span: int) -> tuple[float, float]:
        """Where a span's steel stops, or crosses a pier."""
        start_ft, end_ft = self.as_built.beam_ends.cut_ends_ft(self.bridge, *self.bridge.supports_ft[span : span + 2])
        return 12 * start_ft, 12 * end_ft
