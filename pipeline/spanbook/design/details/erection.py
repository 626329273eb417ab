"""Erection: a beam as it is set, the order of work that the design assumes, and camber beyond the owner's limit."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import cast

import numpy as np

from spanbook.aashto import buckling
from spanbook.base.arrays import Array, greatest, item_at, least
from spanbook.base.quantities import in_words
from spanbook.design.checks.pour_loads import pour_cases
from spanbook.design.details.camber import line_deflections
from spanbook.design.details.described.erection import ErectionPlan
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import beam_klf
from spanbook.design.model.framing import framing_of
from spanbook.design.model.line import Line, Part
from spanbook.design.model.records import PASSING_RATIO, Check, Rule, Terms
from spanbook.sections.steel import E_KSI

# The ways to set a span, the simplest first. A hold crane props the beam at midspan but does not brace it.
METHODS = ("alone", "hold crane", "braced pairs")
_DIVISOR, _GRADIENT, _BEAMS = np.array([(8, 1.12, 1), (32, 1, 1), (8, 1, 2)]).T
_PAIRS = METHODS.index("braced pairs")
_HOW = {1: "with a hold crane at midspan", _PAIRS: "in braced pairs"}

_PAIR_STEP = "F_pair = 1.1 * pi**2 * w_g * E * sqrt(I_eff * I_x) / (12 * L)**2 / (2 * S_xc)"
_STEPS = (
    "M_self = w_self * L**2 / k_self",
    "f_bu = 12 * gamma_DC1 * M_self / S_xc",
    "F_one = C_b * pi**2 * E / (L_b / r_t)**2 * sqrt(1 + 0.078 * J / (S_xc * h) * (L_b / r_t)**2)",
    f"paired: {_PAIR_STEP}",
    "paired: F_cr = min(F_one, F_pair)",
    "not paired: F_cr = F_one",
    "M_windset = p_set / 1000 * d / 12 * L**2 / 8",
    "AF = max(0.85 / max(1 - f_bu / F_cr, 0.01), 1)",
    "f_l = AF * 12 * gamma_C * M_windset / (2 * n_set * S_l)",
)
BUCKLING = Rule(
    "erection-buckling",
    "Erection buckling",
    "Beam as it is set, lateral-torsional buckling",
    "construction",
    "6.10.3.2.1, A6.3.3",
    "f_sum",
    "F_nc",
    (*_STEPS, "f_sum = f_bu + f_l / 3", "F_nc = min(F_one, 0.5 * F_y)"),
)
WIND = Rule(
    "erection-wind",
    "Erection wind",
    "Beam as it is set, lateral bending by wind",
    "construction",
    "6.10.1.6",
    "f_l",
    "F_a",
    (*_STEPS, "F_a = 0.6 * F_y"),
)
PAIR = Rule(
    "erection-pair",
    "Erection pair",
    "Braced pair as it is set, buckling as one unit",
    "construction",
    "6.10.3.4.2",
    "f_bu",
    "F_system",
    (*_STEPS[:2], _PAIR_STEP, "F_system = 0.7 * F_pair"),
)
_RULES = (BUCKLING, WIND, PAIR)


def _section_terms(line: Line, part: Part) -> tuple[Terms, Terms]:
    """What resists and what loads, with the worse of the two flanges in compression."""
    steel, bare = part.steel, part.steel.elastic
    flexed = [part.flexed(bare, sign) for sign in (1, -1)]
    top, bottom = steel.top.lateral_inertia_in4, steel.bottom.lateral_inertia_in4
    smaller = np.minimum(top, bottom)
    # Appendix A6 does not count on J with a slender web or very unequal flanges.
    stocky = least(each.web_slenderness <= line.provisions.noncompact_web_limit(each) for each in flexed)
    resists = {
        "r_t": least(each.rt_in for each in flexed),
        "J": steel.torsion_in4 * (stocky & (smaller >= 0.3 * np.maximum(top, bottom))),
        "S_xc": np.minimum(bare.s_top_in3, bare.s_bottom_in3),
        "S_l": np.minimum(steel.top.lateral_modulus_in3, steel.bottom.lateral_modulus_in3),
        "I_x": bare.inertia_in4,
        "I_eff": buckling.effective_lateral_inertia_in4(
            top, bottom, steel.depth_in - bare.neutral_axis_in, bare.neutral_axis_in
        ),
        "F_y": min(steel.top.fy_ksi, steel.bottom.fy_ksi),
    }
    between_in = steel.web.width_in + (steel.top.thickness_in + steel.bottom.thickness_in) / 2
    return resists, {"w_self": beam_klf(line.bridge, steel), "d": steel.depth_in, "h": between_in}


def _longest_unbraced_ft(bridge: Bridge) -> Array:
    """In each span, on any girder."""
    plan = framing_of(bridge)
    return np.maximum(plan.longest_unbraced_ft("interior"), plan.longest_unbraced_ft("exterior"))


def _span_terms(line: Line) -> Terms:
    """A column for each span, as if all of it had the least resistance and the greatest load of its sections."""
    terms: Terms = {}
    for part in line.parts:
        in_span = np.bincount(line.grid.span, part.covers) > 0
        for figures, worse, absent in zip(
            _section_terms(line, part), (np.minimum, np.maximum), (np.inf, 0.0), strict=True
        ):
            terms |= {n: worse(terms.get(n, absent), np.where(in_span, v, absent)) for n, v in figures.items()}
    unbraced_ft = line.decks.each(_longest_unbraced_ft)[:, 0]
    spans_ft = line.grid.beam.spans_ft
    given = {"L": spans_ft, "bay": unbraced_ft / spans_ft, "w_g": 12 * line.decks.spacing_ft, "E": E_KSI}
    return terms | given | pour_cases(line)[1]


def _set_by(method: Array, t: Terms) -> Terms:
    paired, span_in = method == _PAIRS, 12 * t["L"]
    t = t | {"k_self": _DIVISOR[method], "C_b": _GRADIENT[method], "n_set": _BEAMS[method], "paired": paired}
    t |= {"L_b": span_in * np.where(paired, t["bay"], 1.0), "M_self": t["w_self"] * t["L"] ** 2 / t["k_self"]}
    twist = np.sqrt(1 + 0.078 * t["J"] / (t["S_xc"] * t["h"]) * (t["L_b"] / t["r_t"]) ** 2)
    t["F_one"] = buckling.elastic_buckling_ksi(t["L_b"], t["r_t"], t["C_b"]) * twist
    pair = buckling.system_buckling_kipft(buckling.SYSTEM_GRADIENT_SIMPLE, t["w_g"], span_in, t["I_eff"], t["I_x"])
    t["F_pair"] = 12 * pair / (2 * t["S_xc"])
    t["F_cr"] = np.where(paired, np.minimum(t["F_one"], t["F_pair"]), t["F_one"])
    t["f_bu"] = 12 * t["gamma_DC1"] * t["M_self"] / t["S_xc"]
    t["M_windset"] = t["p_set"] / 1000 * t["d"] / 12 * t["L"] ** 2 / 8
    t["AF"] = buckling.lateral_amplification(t["f_bu"], t["F_cr"])
    t["f_l"] = t["AF"] * 12 * t["gamma_C"] * t["M_windset"] / (2 * t["n_set"] * t["S_l"])
    # Up to half of yield, buckling is elastic in every edition.
    t |= {"f_sum": t["f_bu"] + t["f_l"] / 3, "F_nc": np.minimum(t["F_one"], 0.5 * t["F_y"])}
    t["F_system"] = np.where(paired, buckling.SYSTEM_BUCKLING_LIMIT * t["F_pair"], np.inf)
    return t | {"F_a": buckling.LATERAL_STRESS_LIMIT * t["F_y"]}


def _spans_named(which: Iterable[bool]) -> str:
    """Such as " in spans 1 and 3"; nothing where it is every span."""
    chosen = list(which)
    spans = [str(span) for span, own in enumerate(chosen, 1) if own]
    return "" if all(chosen) else f" in span{'s' * (len(spans) > 1)} {in_words(spans)}"


class Erection(Detail):
    """Each span is checked as a simple span between its supports, even where its pieces are spliced elsewhere."""

    def __init__(self, lines: list[Line], welded_at_piers: Callable[[int], bool] = lambda _: False) -> None:
        self.lines, self.rules, self.bridge = lines, lines[0].assumptions.erection, lines[0].bridge
        self._welded = welded_at_piers

    @cached_property
    def _given(self) -> list[tuple[Line, Terms]]:
        """One line for each different girder."""
        lines = self.lines if self.lines[0].girders.lighter_interior else self.lines[-1:]
        return [(line, _span_terms(line) | {"p_set": self.rules.wind_psf}) for line in lines]

    @cached_property
    def _choice(self) -> tuple[Array, Array]:
        """By candidate and span: the simplest method that passes, or else pairs; and whether it passes."""
        tried = [_set_by(np.arange(len(METHODS))[:, None, None, None], t) for _, t in self._given]
        ratios = greatest(t[rule.demand] / t[rule.capacity] for t in tried for rule in _RULES)
        passes = ratios.max(axis=1) <= PASSING_RATIO
        return np.where(passes.any(axis=0), passes.argmax(axis=0), _PAIRS), passes.any(axis=0)

    @cached_property
    def _camber_in(self) -> Array:
        """The most that any girder needs."""
        return greatest(line_deflections(line).camber_in for line in self.lines).max(axis=1)

    def _too_cambered(self, row: int) -> bool:
        """A plate girder's web is cut to its camber, so only rolled beams have a limit."""
        rolled = self.lines[0].main.steel.rolled
        return bool(rolled and 0 < self.rules.most_camber_in < round(self._camber_in[row], 2))

    def as_provided(self) -> Iterable[Check]:
        for line, given in self._given:
            t, x_ft = _set_by(self._choice[0], given), np.array(self.bridge.midspans_ft)
            cases = tuple(
                case._replace(name=case.name.replace("Deck pour", "Erection")) for case in pour_cases(line)[0]
            )
            yield from (Check(rule, line.position, x_ft, t, cases) for rule in _RULES)

    def _hold_kip(self, row: int) -> Array:
        """By span: the middle reaction of two equal spans."""
        return greatest(0.625 * t["w_self"] * t["L"] for _, t in self._given)[row]

    def _setting(self, row: int) -> Iterable[str]:
        methods = self._choice[0][row]
        yield "Set the bearings level, with sole plates bevelled to the grade."
        if self.bridge.made_continuous:
            yield "Erect each span as a simple span."
        if self.bridge.poured_continuous:
            yield (
                "Erect each girder line from one end. Keep every piece on a crane or falsework until its field "
                "splices are fully bolted and it reaches the next support."
            )
        yield "Brace each beam against rolling at every bearing line, with its steel diaphragms, before releasing it."
        if (held := methods == 1).any():
            yield (
                f"A single beam cannot stand alone{_spans_named(held)}. Hold the first at midspan with a crane "
                f"lifting {self._hold_kip(row)[held].max():.0f} kip, five eighths of its weight, until diaphragms "
                "join it to the second. Connect each later beam to its neighbour before releasing it."
            )
        if (paired := methods == _PAIRS).any():
            yield (
                f"A single beam cannot stand alone{_spans_named(paired)}. Set the first two as a pair, with all their "
                "diaphragms bolted. Connect each later beam to its neighbour before releasing it."
            )
        yield (
            f"Set no beam in wind over {self.rules.wind_psf:g} psf on its side. Leave none overnight without "
            "diaphragms to a neighbour, and brace the steel for storm wind until the deck has hardened."
        )
        yield "Install all diaphragms and tighten their bolts before placing forms."

    def _pouring(self, welded: bool) -> Iterable[str]:
        bridge, steel_pier = self.bridge, self.bridge.assumptions.pier.diaphragm == "steel"
        braced = [0 < bridge.assumptions.pour.temporary_braces_from_span_ft <= span for span in bridge.spans_ft]
        if any(braced):
            yield f"Add a temporary brace midway between diaphragms{_spans_named(braced)}, until the deck has hardened."
        if bridge.made_continuous and not (steel_pier or welded):
            yield "At each pier, shim the compression block tight between the end plates before the pour."
        if bridge.has_piers and bridge.rules.composite:
            yield "Place the deck bars over each pier before the pour."
        if not bridge.has_piers:
            yield "Place the deck in one pour, without shoring."
        elif bridge.poured_continuous:
            yield "Place the deck without shoring, a whole span at a time or in one pour, and over the piers last."
        else:
            yield "Place the deck on the simple spans, without shoring, with the beam ends free to turn at each pier."
            if welded or steel_pier:
                joining = "weld the pier plates to the flanges" if welded else "drive the wedges tight at the piers"
                yield f"After the deck is placed and before it hardens, {joining}."
            if not steel_pier:
                yield "Cast the concrete pier diaphragms with the deck."
        yield f"Place barriers and wearing surface only after the deck reaches {bridge.assumptions.deck.fc_ksi:g} ksi."
        yield "Jack the beams and recentre any pad that the work has left sheared, then weld the sole plates."

    def describe(self, row: int) -> ErectionPlan:
        spans = [
            {"method": METHODS[method], "passes": bool(passes), "hold_kip": float(kip) if method == 1 else None}
            for method, passes, kip in zip(self._choice[0][row], self._choice[1][row], self._hold_kip(row), strict=True)
        ]
        return cast(
            ErectionPlan,
            {
                "sequence": [*self._setting(row), *self._pouring(self._welded(row))],
                "spans": spans,
                "wind_psf": self.rules.wind_psf,
                "camber_in": item_at(self._camber_in, row),
                "most_camber_in": self.rules.most_camber_in,
                "camber_over_limit": self._too_cambered(row),
            },
        )

    def failures(self, row: int) -> list[Note]:
        if (passes := self._choice[1][row]).all():
            return []
        words = "Even a braced pair FAILS as it is set{}: it needs falsework or lateral bracing, not designed here."
        return [Note(words.format(_spans_named(~passes)), NoteKind.FAILING_DETAIL, book_text=words.format(""))]

    def notes(self, row: int) -> list[Note]:
        methods = self._choice[0][row].tolist()
        words = "A single beam cannot stand alone as it is set{}: erect {}."
        found = [
            Note(words.format(_spans_named(own == method for own in methods), how), book_text=words.format("", how))
            for method, how in _HOW.items()
            if method in methods
        ]
        if self._too_cambered(row):
            found.append(
                Note(
                    f"Camber is over the owner's limit of {self.rules.most_camber_in:g} in for a rolled beam: "
                    "confirm it with the fabricator, make up the rest in the haunch, or take a stiffer beam."
                )
            )
        return found
