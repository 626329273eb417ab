"""Checks over all candidates and stations, and the records that report one of them.

A rule's steps are arithmetic on named terms: "M_u = 1.25 * M_DC". The calculation report prints them with
the numbers put in, and a test evaluates each against the engine. "name: ..." keeps a step only where the
term `name` is true, and "not name: ..." only where it is false.
"""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from spanbook.base.arrays import Array, Real, item_at
from spanbook.design.model.symbols import SYMBOLS

# A plate exactly at a proportion limit passes, whatever the float noise.
PASSING_RATIO = 1 + 1e-9

_NOT_SYMBOLS = ("min", "max", "abs", "sqrt", "pi")

Terms = dict[str, Any]  # a check's figures, by their names in symbols/
LimitState = Literal[
    "strength", "shear", "service", "construction", "fatigue", "deflection", "proportion", "connection"
]


@dataclass(frozen=True)
class Rule:
    """What a check compares, where the specification asks for it, and the steps that print it."""

    id: str
    label: str  # short enough for a table cell
    title: str
    limit_state: LimitState
    article: str
    demand: str  # the symbol of a term, as is `capacity`
    capacity: str
    steps: tuple[str, ...] = ()
    feasibility: bool = False  # asks only whether a detail can be fitted; another check has it as provided
    also: tuple[str, ...] = ()  # terms that no step uses, but that programs read since release 1.0.0
    recheck_with_joint_open: bool = False  # sagging that an open joint at a pier adds to; see checks/open_joint.py


class Case(NamedTuple):
    """A load combination. Those with a prefix are recorded each on its own; the rest only at their worst."""

    name: str
    id_prefix: str = ""
    label_prefix: str = ""
    permit_vehicle: str = ""  # its name, at Strength II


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
    compares: tuple[str, str]  # the symbols of the demand and the capacity
    feasibility: bool
    permit_vehicle: str  # its name, at Strength II; otherwise empty


class Governing(NamedTuple):
    """The name and ratio of a check at its worst, without the terms and steps of a record."""

    id: str
    label: str
    limit_state: str
    girder: str
    ratio: float


@dataclass(frozen=True, eq=False)
class Check:
    """A rule applied to a batch of candidates. Its terms broadcast to (load cases, candidates, stations)."""

    rule: Rule
    girder: str  # the position of the line that is checked
    x_ft: Real
    terms: Terms
    cases: tuple[Case, ...] = (Case(""),)
    applies: Array | None = None  # None for everywhere
    live: Real | None = None  # the factored live load's part of the demand, for rating

    @cached_property
    def ratios(self) -> Array:
        """Demand over capacity by load case, candidate and station; -1 where the check does not apply."""
        ratios = np.asarray(self.terms[self.rule.demand] / self.terms[self.rule.capacity])
        if self.applies is not None:
            ratios = np.where(self.applies, ratios, -1.0)
        missing_axes = 3 - ratios.ndim
        return ratios.reshape((1,) * missing_axes + ratios.shape)

    @cached_property
    def worst(self) -> Array:
        """The greatest ratio of each candidate."""
        cases, _, stations = self.ratios.shape
        if cases == 1 and stations == 1:
            return self.ratios.ravel()
        return self.ratios.max(axis=(0, 2))

    @property
    def records_each_case(self) -> bool:
        """Whether each load case has a record of its own, rather than only the worst."""
        return bool(self.cases[0].id_prefix)

    def where_failing(self) -> "Check":
        """The check only where it fails, for a limit that should never seem to govern a girder that meets it."""
        return self.only_where(self.ratios > PASSING_RATIO)

    def only_where(self, applies: Array | None) -> "Check":
        """The check where it `applies`; None stands for everywhere."""
        if applies is None:
            return self
        if self.applies is not None:
            applies = applies & self.applies
        return replace(self, applies=applies)

    def _ratios_of(self, row: int) -> Array:
        """One candidate's ratios, by load case and station."""
        one_row_serves_all = self.ratios.shape[1] == 1
        return self.ratios[:, 0 if one_row_serves_all else row]

    def _id(self, case: int) -> str:
        return self.cases[case].id_prefix + self.rule.id

    def _label(self, case: int) -> str:
        return self.cases[case].label_prefix + self.rule.label

    def governing(self, row: int) -> Governing:
        """One candidate's worst load case of this check."""
        by_case = self._ratios_of(row).max(axis=1)
        case = int(by_case.argmax())
        return Governing(self._id(case), self._label(case), self.rule.limit_state, self.girder, float(by_case[case]))

    def records(self, row: int) -> list[Record]:
        """One candidate's records, each at its worst station; none where the check has no demand."""
        ratios = self._ratios_of(row)
        by_case = ratios.max(axis=1)
        cases = range(len(ratios)) if self.records_each_case else [int(by_case.argmax())]
        # Of two mirrored stations, the first is reported whatever the float noise.
        columns = (ratios >= by_case[:, None] - 1e-9).argmax(axis=1)
        return [
            self._record(case, row, int(columns[case]), float(by_case[case])) for case in cases if by_case[case] > 0
        ]

    def _record(self, case: int, row: int, column: int, ratio: float) -> Record:
        rule = self.rule
        values = {name: item_at(term, case, row, column) for name, term in self.terms.items()}
        steps = _steps_that_apply(rule, values)
        used = {rule.demand, rule.capacity, *rule.also}
        for step in steps:
            used.update(symbols_in(step))
        return Record(
            id=self._id(case),
            label=self._label(case),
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
            steps=steps,
            compares=(rule.demand, rule.capacity),
            feasibility=rule.feasibility,
            permit_vehicle=self.cases[case].permit_vehicle,
        )


def _condition_holds(condition: str, values: Terms) -> bool:
    if condition.startswith("not "):
        return not values[condition.removeprefix("not ")]
    return bool(values[condition])


def _steps_that_apply(rule: Rule, values: Terms) -> tuple[str, ...]:
    """The formulas of the steps that have no condition, or one that holds at a station with these values."""
    formulas = []
    for step in rule.steps:
        condition, _, formula = step.rpartition(": ")
        if not condition or _condition_holds(condition, values):
            formulas.append(formula)
    return tuple(formulas)


def symbols_in(step: str) -> list[str]:
    """The symbols that a step names, in order and with any repeats."""
    return [word for word in re.findall(r"\w+", step) if word[0].isalpha() and word not in _NOT_SYMBOLS]


def worst_ratios(checks: list[Check], candidates: int) -> Array:
    """The greatest ratio, by check (rows) and candidate. Anything that is not a number counts as a failure."""
    table = np.empty((len(checks), candidates))
    for index, check in enumerate(checks):
        table[index] = check.worst
    return np.where(np.isnan(table), np.inf, table)


def worst_of_each(checks: list[Check], row: int) -> list[Record]:
    """One candidate's worst record for each rule, load case and girder, in the order of the limit states."""
    worst: dict[tuple[str, str, str], Record] = {}
    for check in checks:
        for record in check.records(row):
            case = record.case if check.records_each_case else ""
            key = (record.id, case, record.girder)
            if key not in worst or record.ratio > worst[key].ratio:
                worst[key] = record
    limit_states = get_args(LimitState)
    return sorted(worst.values(), key=lambda record: limit_states.index(record.limit_state))
