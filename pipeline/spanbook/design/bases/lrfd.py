"""The LRFD basis: a batch of candidates put through every check, and what is reported of one of them.

`lrfd_details` sizes the details, `lrfd_checks` names the checks, and `lrfd_scope` says in words what is checked. The
editions differ only in their `Provisions`.
"""

from collections.abc import Hashable, Iterable
from functools import cached_property, partial
from typing import cast

import numpy as np

from spanbook.base.quantities import in_words
from spanbook.design.bases import lrfd_scope as scope
from spanbook.design.bases.basis import Basis
from spanbook.design.bases.lrfd_checks import BRIDGE_CHECKS, LINE_CHECKS, OPEN_JOINT, PARTIAL_CHECKS
from spanbook.design.bases.lrfd_details import DetailedGirders
from spanbook.design.checks import service
from spanbook.design.checks.open_joint import with_joint_open
from spanbook.design.details import reactions, summary
from spanbook.design.details.as_built import AsBuilt, build
from spanbook.design.details.described.lines import LineDetails
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes
from spanbook.design.details.described.whole import Details, Diagrams, Sizes
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import depth_steps_ft, splices_for_rolled_ft
from spanbook.design.model.line import Line
from spanbook.design.model.provisions import Provisions
from spanbook.design.model.records import Check, Record, worst_of_each
from spanbook.design.model.shares import distribution_rules


class Lrfd(DetailedGirders):
    """A batch of candidates checked by LRFD. `Evaluation` says what each public method gives."""

    def _line_checks(self, line: Line, names: Iterable[str]) -> Iterable[Check]:
        for name in names:
            if name in LINE_CHECKS:
                yield from LINE_CHECKS[name](self, line)

    def named_checks(self, names: Iterable[str]) -> Iterable[Check]:
        """The checks with some names of `lrfd_checks`. With `OPEN_JOINT` among them, the grid must have the piers."""
        for line in self.lines:
            if OPEN_JOINT in names and self.designs_connection:
                with_joint_shut = list(self._line_checks(line, names))
                yield from with_joint_shut
                yield from with_joint_open(line, with_joint_shut)
            else:
                yield from self._line_checks(line, names)
        for name in names:
            if name not in LINE_CHECKS and name != OPEN_JOINT:
                yield from (BRIDGE_CHECKS | PARTIAL_CHECKS)[name](self)

    @cached_property
    def _joint_shut(self) -> list[Check]:
        """Every check, with the spans continuous over the piers."""
        return list(self.named_checks([*LINE_CHECKS, *BRIDGE_CHECKS]))

    @cached_property
    def _open_joint(self) -> list[Check]:
        """The checks that come again if the joint at a pier can open."""
        if not self.designs_connection:
            return []
        return [check for line in self.lines for check in with_joint_open(line, self._joint_shut)]

    def _checks(self) -> Iterable[Check]:
        return [*self._joint_shut, *(check.where_failing() for check in self._open_joint)]

    @cached_property
    def _as_provided(self) -> list[Check]:
        """The checks that are reported without governing: those with a joint open, and those of each detail."""
        checks = list(self._open_joint)
        for detail in self._designed:
            checks += detail.as_provided()
        return checks

    def detail_records(self, row: int) -> list[Record]:
        """One candidate's checks of its details as provided."""
        return worst_of_each(self._as_provided, row)

    def as_built(self, row: int) -> AsBuilt:
        """Every real girder and diaphragm of one candidate."""
        lines = {line.position: line for line in (*self.both_lines, *self.lines)}
        # Where one set of bearing stiffeners serves every line, it is both the first and the last.
        stiffened_supports = {
            "interior": self._bearing_stiffeners[0].needed[row].tolist(),
            "exterior": self._bearing_stiffeners[-1].needed[row].tolist(),
        }
        transverse_ft = self.stiffener_layout.listed_stations_ft(row) if self.stiffener_layout else []
        return build(lines, row, self.beam_ends(row), stiffened_supports, transverse_ft)

    def stiffener_panels_in(self, row: int) -> list[float]:
        """The lengths of web between one candidate's transverse stiffeners, in its longest span."""
        return self.stiffener_layout.longest_span_panels_in(row) if self.stiffener_layout else []

    def _bearing_stiffeners_by_position(self, row: int) -> dict[str, BearingStiffenerSizes]:
        by_position = {}
        for (lines, _), stiffeners in zip(self.lines_by_girder, self._bearing_stiffeners, strict=True):
            for line in lines:
                by_position[line.position] = stiffeners.describe(row)
        return by_position

    def _all_bearing_stiffeners(self, row: int) -> BearingStiffenerSizes:
        """The heavier size of bearing stiffener, with the number and weight of all of them."""
        sizes = [stiffeners.describe(row) for stiffeners in self._bearing_stiffeners]
        return {
            **max(sizes, key=lambda size: size["weight_lb"]),
            "plates": sum(size["plates"] for size in sizes),
            "weight_lb": sum(size["weight_lb"] for size in sizes),
        }

    def sizes(self, row: int) -> Sizes:
        """The sizes of one candidate's details; None for each that is not designed."""
        return {
            "studs": self.studs.describe(row) if self.studs else None,
            "diaphragms": self.placed_diaphragms.describe(row),
            "transverse_stiffeners": self._web_stiffeners.describe(row) if self._web_stiffeners else None,
            "pier": self._designed_pier.describe(row) if self._designed_pier else None,
            "bearings": self._designed_bearings.describe(row) if self._designed_bearings else None,
            "erection": self._erection.describe(row) if self._erection else None,
            "bearing_stiffeners": self._all_bearing_stiffeners(row),
            "stiffener_panels_in": self.stiffener_panels_in(row),
        }

    def details(self, row: int) -> Details:
        """One candidate's sizes, with its lines' loads and sections, its framing, reactions and design-load rating."""
        stiffeners = self._bearing_stiffeners_by_position(row)
        sizes = self.sizes(row)
        built = self.as_built(row)
        girders: dict[str, LineDetails] = {}
        for line in self.lines:
            girders[line.position] = {
                **summary.line_details(line, self.bars, row),
                "bearing_stiffeners": stiffeners[line.position],
                "splices_ft": built.first_in(line.position).splices_ft,
            }
        details = cast(Details, {"girders": girders, **sizes})
        details["diaphragms"]["bays"] = built.listed_bays()
        details["framing"] = built.listed()
        details["supports"] = reactions.whole_reactions(self.both_lines[0], self.both_lines[1], row)
        details["rating"] = summary.rating(self.checks + self._as_provided, row)
        return details

    def diagrams(self, row: int) -> Diagrams:
        """One candidate's factored envelopes, by position."""
        return {line.position: summary.line_diagrams(line, row) for line in self.lines}

    @cached_property
    def _live_deflections_in(self) -> list[float]:
        by_line_in = []
        for line in self.lines:
            _, terms = service.live_deflection(line)
            by_line_in.append(terms["Delta"])
        return np.hstack(by_line_in).max(axis=1).tolist()

    def live_deflection_in(self, row: int) -> float | None:
        """One candidate's greatest live-load deflection, in any span of any line."""
        return self._live_deflections_in[row]

    @cached_property
    def _lifts_off(self) -> list[list[bool]]:
        """By candidate and support: whether the reaction of any line can be upward under strength loads."""
        by_line = [reactions.least_reactions_kip(line) < 0 for line in self.lines]
        return np.any(by_line, axis=0).tolist()

    def uplift_at_ft(self, row: int) -> list[float]:
        """The stations of the supports that one candidate can lift off."""
        if not self.bridge.has_piers:
            return []
        return [x_ft for x_ft, lifts in zip(self.bridge.supports_ft, self._lifts_off[row], strict=True) if lifts]

    def _lifts_off_in_the_pour(self, row: int) -> bool:
        if not self.bridge.poured_continuous:
            return False
        return any((reactions.least_pour_reactions_kip(line)[row] < 0).any() for line in self.lines)

    def _girder_notes(self, row: int) -> Iterable[Note]:
        uplift_at_ft = self.uplift_at_ft(row)
        if uplift_at_ft:
            places = in_words([f"{x_ft:g}" for x_ft in uplift_at_ft])
            text = f"UPLIFT at {places} ft under strength loads: each support there needs a hold-down."
            yield Note(text, NoteKind.UPLIFT)
        if self._lifts_off_in_the_pour(row):
            yield Note("Wet deck on one span can lift the bare girder off a support: order the pour, or hold it down.")
        usual_per_row = self.bridge.assumptions.studs.per_row
        if self.studs and self.studs.per_row[row, 0] > usual_per_row:
            yield Note(f"Rows of the usual {usual_per_row} studs would be too close; these have more.")
        if any(splices_for_rolled_ft(line.girder, self.bridge) for line in self.lines):
            yield Note(
                "Each change of rolled shape within the continuous steel is taken as a field splice, not designed."
            )
        steps_ft = sorted({x_ft for line in self.lines for x_ft in depth_steps_ft(line.girder, row)})
        if steps_ft:
            places = ", ".join(f"{x_ft:g}" for x_ft in steps_ft)
            yield Note(
                f"The bottom flanges do not meet at {places} ft, where the depth changes; "
                "the detail that carries their force across the step is not designed."
            )

    def notes(self, row: int) -> list[Note]:
        """What a reader must know about one candidate's girders, and then about each of its details."""
        notes = list(self._girder_notes(row))
        for detail in self._designed:
            notes += detail.notes(row)
            notes += detail.failures(row)
        return notes

    def failures(self, row: int) -> list[str]:
        """The text of each note that says a detail needs a design of its own."""
        return [note.text for detail in self._designed for note in detail.failures(row)]


def _batch_key(bridge: Bridge) -> Hashable:
    """Bridges can share a batch where the same rules distribute their load and their bays are braced alike."""
    plan = framing_of(bridge)
    return distribution_rules(bridge), plan.outer_bays, plan.inner_bays, plan.stagger_ft, plan.every_brace


def lrfd_basis(name: str, title: str, provisions: Provisions) -> Basis:
    """The basis for one edition of the LRFD specifications."""
    return Basis(
        name=name,
        title=title,
        evaluate=partial(Lrfd, provisions),
        refuse=scope.refuse,
        checked=scope.checked,
        not_checked=scope.not_checked,
        notes=scope.notes,
        names_checks=True,
        is_lrfd=True,
        batch_key=_batch_key,
    )
