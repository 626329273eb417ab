"""The designed bridge that the drawings show, in inches. Heights are above the underside of the deck."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from spanbook.design.details.as_built import AsBuilt, BuiltGirder
from spanbook.design.details.described.bearings import BearingSize
from spanbook.design.details.described.lines import LineDetails
from spanbook.design.details.described.pier import PierSizes
from spanbook.design.details.described.whole import Details
from spanbook.design.model.assumptions import Assumptions
from spanbook.design.model.bridge import Bridge
from spanbook.publish.plans.girder import GirderLine
from spanbook.publish.plans.sizes import Detail, Size
from spanbook.results.detail_words import bearings_by_kind
from spanbook.results.plan_rows import Plan


class ShownSpan(NamedTuple):
    """A span that is drawn or tabulated, and any other that is its mirror image. Both are counted from 0."""

    span: int
    mirror: int | None = None

    @property
    def numbers(self) -> str:
        """The spans that it stands for as the sheets number them, such as "1, 3"."""
        if self.mirror is None:
            return str(self.span + 1)
        return f"{self.span + 1}, {self.mirror + 1}"


def distinct_spans(spans_ft: list[float], symmetric_steel: bool = True) -> list[ShownSpan]:
    """The spans to show. On a symmetric bridge, each serves for its mirror image too."""
    count = len(spans_ft)
    if spans_ft != list(reversed(spans_ft)) or not symmetric_steel:
        return [ShownSpan(span) for span in range(count)]
    shown = [ShownSpan(span, mirror=count - 1 - span) for span in range(count // 2)]
    if count % 2 == 1:
        shown.append(ShownSpan(count // 2))
    return shown


@dataclass(frozen=True)
class Subject:
    """A bridge and its plan, with what the drawings ask of them. Spans and supports are counted from 0."""

    bridge: Bridge
    report: Plan
    lettered: bool = False  # a typical detail, whose sizes are columns of the tables

    def size(self, size: Size[Detail], detail: Detail) -> str:
        """A size for a callout: its letter on a typical detail, and otherwise its figures."""
        if self.lettered:
            return f"({size.letter})"
        return size.text(detail)

    def mark(self, size: Size[Detail], side: str = "") -> str:
        """The words of a dimension on a typical detail: a size's letter, and which `side` of it (l, w or h) is meant.

        On any other detail it is empty, which leaves the dimension to give its own length.
        """
        return self.if_typical(f"({size.letter}) {side}".rstrip())

    def if_typical(self, words: str) -> str:
        """The words on a typical detail, and none on any other."""
        return words if self.lettered else ""

    @cached_property
    def assumptions(self) -> Assumptions:
        """The assumptions with this bridge's own diaphragm, where templates of release 1.0.0 look for it."""
        assumptions = self.bridge.assumptions
        diaphragms = self.details["diaphragms"]
        chosen = {
            "diaphragm": diaphragms["shape"],
            "diaphragm_plf": diaphragms["weight_plf"],
            "diaphragm_depth_in": diaphragms["depth_in"],
        }
        return assumptions.model_copy(update={"framing": assumptions.framing.model_copy(update=chosen)})

    @property
    def details(self) -> Details:
        """The sizes of the studs, pier, diaphragms, stiffeners and bearings."""
        return self.report["details"]

    @property
    def as_built(self) -> AsBuilt:
        """Every real girder and diaphragm. Only a bridge that is drawn whole has it: a row of the tables does not."""
        return self.report["as_built"]

    @property
    def pier(self) -> PierSizes | None:
        """The connection over the piers; None if there is no pier, or the assumptions leave it out."""
        return self.details["pier"]

    def bearing(self, kind: str) -> BearingSize:
        """The bearing at an "abutment" or a "pier"."""
        return bearings_by_kind(self.details["bearings"])[kind]

    @cached_property
    def lines(self) -> list[GirderLine]:
        """The different girders: the exterior and the interior one, or a single one that serves for both."""
        pieces = self.report["pieces"]
        beam_ends = self.supports if self.bridge.made_continuous else []
        if "interior" in pieces and pieces["interior"] != pieces["exterior"]:
            return [GirderLine.of(self.report, name, name, beam_ends) for name in ("exterior", "interior")]
        first_position = next(iter(pieces))
        return [GirderLine.of(self.report, first_position, "", beam_ends)]

    def line(self, index: int) -> GirderLine:
        """The line of one girder, counted from 0 at an edge of the deck."""
        is_exterior = index in (0, self.bridge.girders - 1)
        return self.lines[0] if is_exterior else self.lines[-1]

    def girders_of(self, line: GirderLine) -> list[BuiltGirder]:
        """The real girders that a line stands for."""
        return [girder for girder in self.as_built.girders if line.stands_for(girder.position)]

    def checked(self, line: GirderLine) -> dict[str, LineDetails]:
        """The design's details for the girders that a line stands for, by the position that they were checked at."""
        return {position: girder for position, girder in self.details["girders"].items() if line.stands_for(position)}

    @property
    def prismatic(self) -> bool:
        """Whether no girder changes section along the bridge."""
        return all(line.prismatic for line in self.lines)

    @property
    def longest_span(self) -> int:
        """The index of the longest span; of equal ones, the first."""
        return self.bridge.spans_ft.index(max(self.bridge.spans_ft))

    @property
    def deck_top(self) -> float:
        """The level of the top of the structural slab."""
        return self.bridge.slab_in

    @property
    def supports(self) -> list[float]:
        """The station of each support's centerline, from the first abutment's."""
        return [12 * station_ft for station_ft in accumulate(self.bridge.spans_ft, initial=0.0)]

    def span_ends(self, span: int) -> tuple[float, float]:
        """The stations of the centerlines of a span's two supports."""
        supports = self.supports
        return supports[span], supports[span + 1]

    def midspan(self, span: int) -> float:
        """The station of the middle of a span."""
        start, end = self.span_ends(span)
        return (start + end) / 2

    @property
    def girder_offsets(self) -> list[float]:
        """The distance of each girder from the edge of the deck."""
        return [12 * (self.bridge.overhang_ft + index * self.bridge.spacing_ft) for index in range(self.bridge.girders)]

    def _is_pier(self, support: int) -> bool:
        return 0 < support < len(self.bridge.spans_ft)

    def support_name(self, support: int) -> str:
        """The label of a support's centerline, such as "CL pier 2"."""
        kind = "pier" if self._is_pier(support) else "abutment"
        return f"CL {kind} {support + 1}"

    def end_gap(self, support: int) -> float:
        """The distance from a pier's centerline to the end of a beam that stops there; 0 at an abutment."""
        if not self._is_pier(support):
            return 0.0
        return self.details["framing"]["beam_ends"]["short_of_pier_in"]

    def bearing_offset(self, support: int) -> float:
        """The distance from a support's centerline to the middle of a beam's own bearing."""
        if not self._is_pier(support):
            return 0.0
        return self.details["framing"]["beam_ends"]["pier_bearing_offset_in"]

    def steel_ends(self, span: int) -> tuple[float, float]:
        """The two stations at which a span's steel stops, or crosses a pier."""
        supports_ft = self.bridge.supports_ft
        start_ft, end_ft = self.as_built.beam_ends.cut_ends_ft(self.bridge, supports_ft[span], supports_ft[span + 1])
        return 12 * start_ft, 12 * end_ft
