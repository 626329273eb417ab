"""Ruling out a whole range of sections at once.

A range's strongest section is checked under the loads of its lightest. If that fails a check that more steel can only
ease, so does every section in the range.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from spanbook.aashto.distribution import longitudinal_stiffness_in4
from spanbook.base.arrays import Array
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import haunch_plf, slab_over
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girders
from spanbook.design.model.records import Check
from spanbook.design.search.screens import POUR_SCREEN, SAGGING_SCREEN, UNBRACED_SCREEN, screen_checks, worst_by_row
from spanbook.sections.composite import slab_eccentricity_in
from spanbook.sections.steel import Steel

# Steel added just above a composite section's neutral axis can take about 1% off its bottom modulus.
_SURELY_FAILING = 1.02
_SURELY_FAILING_AT_A_PIER = 1.05  # allows for a change in the moment gradient
_KG_EXPONENT = 0.1  # no distribution factor for moment grows faster with Kg (Table 4.6.2.2.2b-1)


def can_bound(bridge: Bridge) -> bool:
    return basis_named(bridge.rules.basis).names_checks and not bridge.assumptions.loads.assumed_beam_plf


def as_light_as(bridge: Bridge, strongest: Steel, lightest: Steel) -> Steel:
    more_haunch_plf = haunch_plf(bridge, strongest) - haunch_plf(bridge, lightest)
    return replace(strongest, weight_plf=lightest.weight_plf - np.maximum(more_haunch_plf, 0.0))


def _kg_in4(decks: Decks, steel: Steel) -> Array:
    eccentricity_in = slab_eccentricity_in(steel, slab_over(decks, steel, 0.0))
    return np.asarray(longitudinal_stiffness_in4(1, steel.elastic.inertia_in4, steel.elastic.area_in2, eccentricity_in))


def _any_fails(ratios: Iterable[Array], count: int, above: float = _SURELY_FAILING) -> Array:
    return np.any([np.zeros(count, dtype=bool), *(worst_by_row(own, count) > above for own in ratios)], axis=0)


def _first_order_yield(check: Check) -> Array:
    """Without the amplification and the hybrid factor, which a larger flange opposite can worsen."""
    t = check.terms
    if check.rule.id == "pour-tension-yield":
        return np.asarray(t["f_sum"] / t["F_yt"])
    return np.asarray((t["f_bu"] + t["f_l"] / t.get("AF", 1.0)) / t["F_yc"])


def yields_in_the_pour(strongest: Girders) -> Array:
    """`strongest` has the weight of the lightest, and must share its moments."""
    ids = "pour-tension-yield", "pour-compression-yield"
    checks = (check for check in screen_checks(strongest, POUR_SCREEN) if check.rule.id in ids)
    return _any_fails(map(_first_order_yield, checks), len(strongest))


def fails_in_service(strongest: Girders, lightest: Steel) -> Array:
    """For girders of one section."""
    least_share = (_kg_in4(strongest.decks, lightest) / _kg_in4(strongest.decks, strongest.main)) ** _KG_EXPONENT
    least_ratios = (
        check.ratios if check.rule.limit_state == "deflection" else check.ratios * check.terms["R_h"] * least_share
        for check in screen_checks(strongest, SAGGING_SCREEN)
        if check.rule.id in ("live-load-deflection", "service-ii-positive-bottom")
    )
    return _any_fails(least_ratios, len(strongest))


def fails_as_pier_piece(bridge: Bridge, pier: Steel, lightest_field_plf: Array) -> Array:
    """A lighter field piece only sends more moment to the piers, so a girder of this section throughout bounds it."""
    girders = Girders.of(bridge, replace(pier, weight_plf=lightest_field_plf))
    checks = (check for check in screen_checks(girders, UNBRACED_SCREEN) if check.rule.id.startswith("negative-"))
    return _any_fails((check.ratios for check in checks), len(girders), _SURELY_FAILING_AT_A_PIER)
