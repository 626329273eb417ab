"""Erection: how each span's beams are set, the order of work that the design assumes, and the limit on camber."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

import numpy as np

from spanbook.base.arrays import Array, greatest, item_at
from spanbook.base.quantities import in_words
from spanbook.design.details.camber import line_deflections
from spanbook.design.details.described.erection import ErectionPlan, SpanErection
from spanbook.design.details.detail import Detail
from spanbook.design.details.erection_checks import BRACED_PAIRS, HOLD_CRANE, METHODS, RULES, span_terms, terms_when_set
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.line import Line
from spanbook.design.model.records import PASSING_RATIO, Case, Check, Terms

_HELD_FRACTION = 0.625  # of a beam's weight, on a crane at midspan: the middle reaction of two equal spans


def _in_spans(spans_named: Array | Sequence[bool]) -> str:
    """Words for the spans that are marked true, such as " in spans 1 and 3"; nothing where it is every span."""
    if all(spans_named):
        return ""
    numbers = [str(span + 1) for span in np.flatnonzero(spans_named)]
    noun = "spans" if len(numbers) > 1 else "span"
    return f" in {noun} {in_words(numbers)}"


def _note_on_spans(wording: str, spans_named: Array, kind: NoteKind = NoteKind.GENERAL) -> Note:
    """A note whose `wording` has a place for {in_spans}. A book leaves the spans out."""
    return Note(wording.format(in_spans=_in_spans(spans_named)), kind, book_text=wording.format(in_spans=""))


def _steps_before_the_pour(bridge: Bridge, is_welded: bool) -> Iterable[str]:
    braced_from_ft = bridge.assumptions.pour.temporary_braces_from_span_ft
    is_braced = [0 < braced_from_ft <= span_ft for span_ft in bridge.spans_ft]
    if any(is_braced):
        yield f"Add a temporary brace midway between diaphragms{_in_spans(is_braced)}, until the deck has hardened."
    if bridge.made_continuous and bridge.assumptions.pier.diaphragm != "steel" and not is_welded:
        yield "At each pier, shim the compression block tight between the end plates before the pour."
    if bridge.has_piers and bridge.rules.composite:
        yield "Place the deck bars over each pier before the pour."


def _steps_of_the_pour(bridge: Bridge, is_welded: bool) -> Iterable[str]:
    if not bridge.has_piers:
        yield "Place the deck in one pour, without shoring."
    elif bridge.poured_continuous:
        yield "Place the deck without shoring, a whole span at a time or in one pour, and over the piers last."
    else:
        has_steel_diaphragms = bridge.assumptions.pier.diaphragm == "steel"
        yield "Place the deck on the simple spans, without shoring, with the beam ends free to turn at each pier."
        if is_welded:
            yield "After the deck is placed and before it hardens, weld the pier plates to the flanges."
        elif has_steel_diaphragms:
            yield "After the deck is placed and before it hardens, drive the wedges tight at the piers."
        if not has_steel_diaphragms:
            yield "Cast the concrete pier diaphragms with the deck."


def _steps_after_the_pour(bridge: Bridge) -> Iterable[str]:
    yield f"Place barriers and wearing surface only after the deck reaches {bridge.assumptions.deck.fc_ksi:g} ksi."
    yield "Jack the beams and recenter any pad that the work has left sheared, then weld the sole plates."


def _never_welded(row: int) -> bool:
    return False


class Erection(Detail):
    """The simplest way to set each span that passes, or else braced pairs.

    Each span is checked as a simple span between its supports, even where its pieces are spliced elsewhere.
    `welded_at_piers` says whether a candidate's beams are joined by welded plates, which changes the order of work.
    """

    def __init__(self, lines: list[Line], welded_at_piers: Callable[[int], bool] = _never_welded) -> None:
        self.lines = lines
        self.settings = lines[0].assumptions.erection
        self.bridge = lines[0].bridge
        self._welded_at_piers = welded_at_piers

    @cached_property
    def _span_terms(self) -> dict[Line, Terms]:
        """The terms of each span, for one line of each different girder."""
        girders_differ = self.lines[0].girders.lighter_interior is not None
        lines = self.lines if girders_differ else [self.lines[-1]]  # with the same steel, any one line will do
        return {line: span_terms(line) for line in lines}

    @cached_property
    def _method_passes(self) -> Array:
        """Whether every girder passes in every load case, by method, candidate and span."""
        every_method = np.arange(len(METHODS))[:, None, None, None]
        ratios = []  # each by method, load case, candidate and span
        for terms_by_span in self._span_terms.values():
            terms = terms_when_set(every_method, terms_by_span)
            ratios += [terms[rule.demand] / terms[rule.capacity] for rule in RULES]
        return greatest(ratios).max(axis=1) <= PASSING_RATIO

    @cached_property
    def _passes(self) -> Array:
        """Whether any method passes, by candidate and span."""
        return np.asarray(self._method_passes.any(axis=0))

    @cached_property
    def _methods(self) -> Array:
        """The place in `METHODS` of the method chosen, by candidate and span."""
        return np.where(self._passes, self._method_passes.argmax(axis=0), BRACED_PAIRS)

    @cached_property
    def _camber_in(self) -> Array:
        """The most camber that any line needs, by candidate."""
        return greatest(line_deflections(line).camber_in for line in self.lines).max(axis=1)

    def _is_camber_over_limit(self, row: int) -> bool:
        """A plate girder's web is cut to its camber, so only rolled beams have a limit."""
        is_rolled = self.lines[0].main.steel.rolled
        return bool(is_rolled and 0 < self.settings.most_camber_in < round(self._camber_in[row], 2))

    def _hold_kip(self, row: int) -> Array:
        """The lift that a hold crane would need, by span."""
        return greatest(_HELD_FRACTION * terms["w_self"] * terms["L"] for terms in self._span_terms.values())[row]

    def as_provided(self) -> Iterable[Check]:
        """The checks of each span as it is set, under the load factors of the pour."""
        midspans_ft = np.array(self.bridge.midspans_ft)
        for line, terms_by_span in self._span_terms.items():
            terms = terms_when_set(self._methods, terms_by_span)
            load_factors = zip(terms["gamma_DC1"].ravel(), terms["gamma_C"].ravel(), strict=True)
            cases = tuple(Case(f"Erection, {dead:g} DC + {work:g} C") for dead, work in load_factors)
            for rule in RULES:
                yield Check(rule, line.position, midspans_ft, terms, cases)

    def _steps_of_setting(self, row: int) -> Iterable[str]:
        yield "Set the bearings level, with sole plates beveled to the grade."
        if self.bridge.made_continuous:
            yield "Erect each span as a simple span."
        if self.bridge.poured_continuous:
            yield (
                "Erect each girder line from one end. Keep every piece on a crane or falsework until its field "
                "splices are fully bolted and it reaches the next support."
            )
        yield "Brace each beam against rolling at every bearing line, with its steel diaphragms, before releasing it."
        is_held = self._methods[row] == HOLD_CRANE
        if is_held.any():
            lift_kip = self._hold_kip(row)[is_held].max()
            yield (
                f"A single beam cannot stand alone{_in_spans(is_held)}. Hold the first at midspan with a crane "
                f"lifting {lift_kip:.0f} kip, five eighths of its weight, until diaphragms join it to the second. "
                "Connect each later beam to its neighbor before releasing it."
            )
        is_paired = self._methods[row] == BRACED_PAIRS
        if is_paired.any():
            yield (
                f"A single beam cannot stand alone{_in_spans(is_paired)}. Set the first two as a pair, with all their "
                "diaphragms bolted. Connect each later beam to its neighbor before releasing it."
            )
        yield (
            f"Set no beam in wind over {self.settings.wind_psf:g} psf on its side. Leave none overnight without "
            "diaphragms to a neighbor, and brace the steel for storm wind until the deck has hardened."
        )
        yield "Install all diaphragms and tighten their bolts before placing forms."

    def describe(self, row: int) -> ErectionPlan:
        """The order of work, the way to set each span, and the camber."""
        is_welded = self._welded_at_piers(row)
        hold_kip = self._hold_kip(row)
        spans: list[SpanErection] = [
            {
                "method": METHODS[method].name,
                "passes": bool(self._passes[row, span]),
                "hold_kip": float(hold_kip[span]) if method == HOLD_CRANE else None,
            }
            for span, method in enumerate(self._methods[row])
        ]
        return {
            "sequence": [
                *self._steps_of_setting(row),
                *_steps_before_the_pour(self.bridge, is_welded),
                *_steps_of_the_pour(self.bridge, is_welded),
                *_steps_after_the_pour(self.bridge),
            ],
            "spans": spans,
            "wind_psf": self.settings.wind_psf,
            "camber_in": item_at(self._camber_in, row),
            "most_camber_in": self.settings.most_camber_in,
            "camber_over_limit": self._is_camber_over_limit(row),
        }

    def failures(self, row: int) -> list[Note]:
        """A note if some span fails by every method."""
        fails = ~self._passes[row]
        if not fails.any():
            return []
        wording = (
            "Even a braced pair FAILS as it is set{in_spans}: it needs falsework or lateral bracing, not designed here."
        )
        return [_note_on_spans(wording, fails, NoteKind.FAILING_DETAIL)]

    def notes(self, row: int) -> list[Note]:
        """Notes on the spans where a beam cannot stand alone, and on camber over the owner's limit."""
        notes = []
        for method, how in ((HOLD_CRANE, "with a hold crane at midspan"), (BRACED_PAIRS, "in braced pairs")):
            is_used = self._methods[row] == method
            if is_used.any():
                wording = "A single beam cannot stand alone as it is set{in_spans}: erect " + how + "."
                notes.append(_note_on_spans(wording, is_used))
        if self._is_camber_over_limit(row):
            limit_in = self.settings.most_camber_in
            text = (
                f"Camber is over the owner's limit of {limit_in:g} in for a rolled beam: confirm it "
                "with the fabricator, make up the rest in the haunch, or take a stiffer beam."
            )
            notes.append(Note(text))
        return notes
