"""The concrete deck: modulus, effective width and longitudinal bars (Art. 4.6.2.6, 5.4.2, 6.10.1.7)."""

import numpy as np

from spanbook.base.arrays import Real

TOP_LAYER_SHARE = 2 / 3  # of the 1% of bars over a pier (Art. 6.10.1.7)
ADVISED_BAR = 6  # the largest size (Art. 6.10.1.7)
PHI_PIER = 0.9


def concrete_modulus_2007_ksi(weight_kcf: float, fc_ksi: float) -> float:
    """Ec (Art. 5.4.2.4, 4th edition)."""
    return 33_000 * weight_kcf**1.5 * fc_ksi**0.5


def concrete_modulus_2024_ksi(weight_kcf: float, fc_ksi: float) -> float:
    """Ec (Art. 5.4.2.4, 10th edition)."""
    return 120_000 * weight_kcf**2 * fc_ksi**0.33


def cracking_stress_ksi(fc_ksi: float) -> float:
    """φ fr, the deck stress above which the 1% rule applies (Art. 6.10.1.7)."""
    return 0.9 * 0.24 * fc_ksi**0.5


def least_bars_in2(deck_area_in2: Real, deck_width_in: Real, width_in: Real) -> Real:
    """1% of the deck's whole cross-section, spread evenly across it; the part in `width_in` (Art. 6.10.1.7)."""
    return 0.01 * deck_area_in2 * width_in / deck_width_in


def effective_width_2007_in(
    span_ft: float, spacing_ft: Real, overhang_ft: Real | None, slab_in: Real, flange_width_in: Real
) -> Real:
    """The width of slab that acts with a girder (Art. 4.6.2.6.1, 4th edition). An interior one has no overhang."""
    by_span_or_slab = np.minimum(3 * span_ft, 12 * slab_in + flange_width_in / 2)
    interior = np.minimum(by_span_or_slab, 12 * spacing_ft)
    if overhang_ft is None:
        return interior
    return interior / 2 + np.minimum(by_span_or_slab / 2, 12 * overhang_ft)


def effective_width_2024_in(
    span_ft: float, spacing_ft: Real, overhang_ft: Real | None, slab_in: Real, flange_width_in: Real
) -> Real:
    """The width of slab that acts with a girder, which is its tributary width (Art. 4.6.2.6.1, 10th edition)."""
    if overhang_ft is None:
        return 12 * spacing_ft
    return 12 * (spacing_ft / 2 + overhang_ft)


def pier_moment_resistance_kipft(force_kip: Real, lever_arm_in: Real) -> Real:
    """φ Mn at a pier, from the deck bars' force against steel bearing at the bottom flange. Statics; no article."""
    return PHI_PIER * force_kip * lever_arm_in / 12
