"""The provisions that differ between editions."""

from collections.abc import Callable
from dataclasses import dataclass

from spanbook.aashto.buckling import Flexed
from spanbook.aashto.elastomeric import MethodA
from spanbook.base.arrays import Array, Real


@dataclass(frozen=True, eq=False)
class Provisions:
    """The formulas and factors of one edition of the LRFD specifications, where editions differ."""

    # From the effective span, spacing, overhang (None for an interior girder), slab and top flange width.
    effective_width_in: Callable[[float, Real, Real | None, Real, Real], Real]
    concrete_modulus_ksi: Callable[[float, float], float]  # from the unit weight in kcf, and f'c
    fatigue_load_factors: tuple[float, float]  # Fatigue I and II
    two_cycle_span_ft: float  # a truck counts as two cycles on spans up to this
    bar_fatigue_constants: tuple[float, float]
    development_by_fy_squared: bool  # which form the basic development length takes
    moment_gradient: Callable[[Array, Array], Array]  # Cb, from the peak moment and those at quarter points
    lp_factor: float  # Lp over rt √(E / Fyc)
    fyr_fraction: float  # for lateral-torsional buckling by Art. 6.10.8
    a6_fyr_fraction_rolled: float
    a6_fyr_fraction_welded: float
    a6_elastic_modulus: bool  # whether Lr takes the elastic Sxc, rather than Myc / Fyc
    noncompact_web_limit: Callable[[Flexed], Real]  # λrw
    method_a: MethodA  # the limits on an elastomeric pad
    phi_column: float
    bolt_shear_coefficient: float
    rod_shear_coefficient: float
    pour_load_factors: tuple[tuple[float, float], ...]  # on dead and on construction load; Strength I is first
    stud_strength_kip: Callable[[float, float, float, float], float]
    stud_fatigue_kip: Callable[[float, Real], tuple[Real, float]]
    stud_pitch_limits_in: Callable[[float, Real], tuple[float, Real]]

    def a6_fyr_fraction(self, rolled: bool) -> float:
        """Fyr over Fyc, for lateral-torsional buckling by Appendix A6."""
        return self.a6_fyr_fraction_rolled if rolled else self.a6_fyr_fraction_welded
