"""Checks over all candidates and stations, and the records that report one of them.

A rule's steps are arithmetic on named terms: "M_u = 1.25 * M_DC". The calculation report prints them with
the numbers put in, and a test evaluates each against the engine. "name: ..." keeps a step only where the
term `name` is true.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from spanbook.base.arrays import Array, Real, item_at
from spanbook.design.model.symbols import SYMBOLS

# A plate exactly at a proportion limit passes, whatever the float noise.
PASSING_RATIO = 1 + 1e-9

Terms = dict[str, Any]  # a check's figures, by their names in symbols.py
LimitState = Literal[
    "strength", "shear", "service", "construction", "fatigue", "deflection", "proportion", "connection"
]


@dataclass(frozen=True)
class Rule:
    id: str
    label: str  # short enough for a table cell
    title: str
    limit_state: LimitState
    article: str
    demand: str
    capacity: str
    steps: tuple[str, ...] = ()
    feasibility: bool = False  # asks only whether a detail can be fitted; another check has it as provided
    also: tuple[str, ...] = ()  # terms that no step uses, but that programs read since release 1.0.0


class Case(NamedTuple):
    """A load combination. Those with a prefix are recorded each on its own; the rest only at their worst."""

    name: str
    id_prefix: str = ""
    label_prefix: str = ""


@dataclass(frozen=True, eq=False)
class Record:
    """One check of one girder at its worst station."""

    id: str
    label: str
    title: str
    limit_state: str
    article: str
    case: str
    girder: str
    x_ft: float
    demand: float
    capacity: float
    unit: str
    ratio: float
    terms: dict[str, float]
    steps: tuple[str, ...]
    compares: tuple[str, str]
    feasibility: bool


class Governing(NamedTuple):
    id: str
    label: str
    limit_state: str
    girder: str
    ratio: float


@dataclass(frozen=True, eq=False)
class Check:
    """Terms broadcast to (load cases, candidates, stations)."""

    rule: Rule
    girder: str
    x_ft: Real
    terms: Terms
    cases: tuple[Case, ...] = (Case(""),)
    applies: Array | None = None
    live: Real | None = None  # the factored live load's part of the demand, for rating

    @cached_property
    def ratios(self) -> Array:
        """Three-dimensional, and -1 where the check does not apply."""
        ratios = np.asarray(self.terms[self.rule.demand] / self.terms[self.rule.capacity])
        if self.applies is not None:
            ratios = np.where(self.applies, ratios, -1.0)
        return ratios.reshape((1,) * (3 - ratios.ndim) + ratios.shape)

    @cached_property
    def worst(self) -> Array:
        """By candidate."""
        return self.ratios.ravel() if self.ratios.size == self.ratios.shape[1] else self.ratios.max(axis=(0, 2))

    def where_failing(self) -> "Check":
        """For a limit that should never seem to govern a girder that meets it."""
        return self.only_where(self.ratios > PASSING_RATIO)

    def only_where(self, applies: Array | None) -> "Check":
        """The check where it `applies`; None stands for everywhere."""
        if applies is None:
            return self
        return replace(self, applies=applies if self.applies is None else applies & self.applies)

    def _of(self, row: int) -> Array:
        return self.ratios[:, row if self.ratios.shape[1] > 1 else 0]

    def _names(self, case: int) -> tuple[str, str]:
        _, id_prefix, label_prefix = self.cases[case]
        return id_prefix + self.rule.id, label_prefix + self.rule.label

    def governing(self, row: int) -> Governing:
        by_case = self._of(row).max(axis=1)
        case = int(by_case.argmax())
        return Governing(*self._names(case), self.rule.limit_state, self.girder, float(by_case[case]))

    def records(self, row: int) -> list[Record]:
        ratios = self._of(row)
        by_case = ratios.max(axis=1)
        cases = range(len(ratios)) if self.cases[0].id_prefix else [int(by_case.argmax())]
        # Of two mirrored stations, the first is reported whatever the float noise.
        columns = (ratios >= by_case[:, None] - 1e-9).argmax(axis=1)
        return [
            self._record(case, row, int(columns[case]), float(by_case[case])) for case in cases if by_case[case] > 0
        ]

    def _record(self, case: int, row: int, column: int, ratio: float) -> Record:
        rule = self.rule
        values = {name: item_at(term, case, row, column) for name, term in self.terms.items()}
        steps = []
        for step in rule.steps:
            condition, _, formula = step.rpartition(": ")
            if not condition or bool(values[condition.removeprefix("not ")]) != condition.startswith("not "):
                steps.append(formula)
        used = {rule.demand, rule.capacity, *rule.also, *(word for step in steps for word in symbols_in(step))}
        return Record(
            *self._names(case),
            title=rule.title,
            limit_state=rule.limit_state,
            article=rule.article,
            case=self.cases[case].name,
            girder=self.girder,
            x_ft=round(float(item_at(self.x_ft, case, row, column)), 6),
            demand=float(values[rule.demand]),
            capacity=float(values[rule.capacity]),
            unit=SYMBOLS[rule.demand].unit,
            ratio=ratio,
            terms={name: float(value) for name, value in values.items() if name in used},
            steps=tuple(steps),
            compares=(rule.demand, rule.capacity),
            feasibility=rule.feasibility,
        )


def symbols_in(step: str) -> list[str]:
    words = "".join(letter if letter.isalnum() or letter == "_" else " " for letter in step).split()
    return [word for word in words if word[0].isalpha() and word not in ("min", "max", "abs", "sqrt", "pi")]


def worst_ratios(checks: list[Check], candidates: int) -> Array:
    """By check (rows) and candidate. Anything that is not a number counts as a failure."""
    table = np.empty((len(checks), candidates))
    for index, check in enumerate(checks):
        table[index] = check.worst
    return np.where(np.isnan(table), np.inf, table)


def worst_of_each(checks: list[Check], row: int) -> list[Record]:
    """One record for each rule, load case and girder, in the order of the limit states."""
    worst: dict[tuple[str, str, str], Record] = {}
    for check in checks:
        for record in check.records(row):
            key = record.id, record.case if check.cases[0].id_prefix else "", record.girder
            if key not in worst or record.ratio > worst[key].ratio:
                worst[key] = record
    return sorted(worst.values(), key=lambda record: get_args(LimitState).index(record.limit_state))
