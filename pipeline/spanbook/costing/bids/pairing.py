"""One price in place from two pay items, for owners such as Michigan that pay for furnishing and erecting apart."""

from collections import defaultdict
from dataclasses import dataclass, field

from spanbook.costing.bids.bid import Bid, as_one
from spanbook.costing.bids.found import FoundBid
from spanbook.costing.bids.items import FURNISH_ONLY, INSTALL_ONLY, part_of_the_work

_LEAST_ERECTED_FRACTION = 0.25  # of the pounds furnished; the rate for less is a small lot's
_NAME_SUFFIXES = {"rolled": ", Rolled Shape", "plate": ", Plate", "steel": ""}


@dataclass
class _Job:
    """The furnishing and erecting items of one kind of steel in one contract."""

    furnishing: list[FoundBid] = field(default_factory=list)
    erecting: list[FoundBid] = field(default_factory=list)


def _in_place(furnished: Bid, erected: Bid) -> Bid:
    """One bid at the sum of the two rates: the pounds erected may include pins and bearings furnished apart."""
    engineer_usd = None
    if furnished.engineer_usd and erected.engineer_usd:
        engineer_usd = round(furnished.engineer_usd + erected.engineer_usd, 6)
    suffix = _NAME_SUFFIXES.get(furnished.kind, f", {furnished.kind.title()}")
    return furnished._replace(
        item=f"Structural Steel{suffix}",
        unit_usd=round(furnished.unit_usd + erected.unit_usd, 6),
        engineer_usd=engineer_usd,
    )


def _split_by_weight(job: _Job) -> list[_Job]:
    """A job for each weight. In a table with no contract numbers, only the pounds tell one job from another."""
    jobs_by_weight: dict[float, _Job] = defaultdict(_Job)
    for line in job.furnishing:
        jobs_by_weight[line.bid.quantity].furnishing.append(line)
    for line in job.erecting:
        jobs_by_weight[line.bid.quantity].erecting.append(line)
    return list(jobs_by_weight.values())


def _joined(job: _Job) -> list[FoundBid]:
    """A job as one bid in place. If it lacks a half, its own items, each with its part of the work as its kind."""
    if job.furnishing and job.erecting:
        furnished = as_one([line.bid for line in job.furnishing])
        erected = as_one([line.bid for line in job.erecting])
        if erected.quantity >= _LEAST_ERECTED_FRACTION * furnished.quantity:
            return [FoundBid(job.furnishing[0].where, _in_place(furnished, erected))]
    return [
        *(FoundBid(line.where, line.bid._replace(kind=FURNISH_ONLY)) for line in job.furnishing),
        *(FoundBid(line.where, line.bid._replace(kind=INSTALL_ONLY)) for line in job.erecting),
    ]


def paired(lines: list[FoundBid]) -> list[FoundBid]:
    """The bids, with each contract's furnishing and erecting of one kind of steel joined, and put last."""
    result = []
    jobs: dict[tuple[str, str, str, str], _Job] = defaultdict(_Job)
    for line in lines:
        bid = line.bid
        part = part_of_the_work(bid.item) if bid.kind and bid.unit == "lb" else None
        key = bid.date, bid.owner, bid.contract, bid.kind
        if part == FURNISH_ONLY:
            jobs[key].furnishing.append(line)
        elif part == INSTALL_ONLY:
            jobs[key].erecting.append(line)
        else:
            result.append(line)
    for (_, _, contract, _), job in jobs.items():
        if not contract and len(job.furnishing) > 1:
            for one_weight in _split_by_weight(job):
                result += _joined(one_weight)
        else:
            result += _joined(job)
    return result
