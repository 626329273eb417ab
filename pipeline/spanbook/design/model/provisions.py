"""The provisions that differ between editions."""

from collections.abc import Callable
from dataclasses import dataclass

from spanbook.aashto.buckling import Flexed
from spanbook.aashto.elastomeric import MethodA
from spanbook.base.arrays import Array, Real


@dataclass(frozen=True, eq=False)
class Provisions:
    effective_width_in: Callable[[float, Real, Real | None, Real, Real], Real]
    concrete_modulus_ksi: Callable[[float, float], float]
    fatigue_load_factors: tuple[float, float]  # Fatigue I and II
    two_cycle_span_ft: float
    bar_fatigue_constants: tuple[float, float]
    development_by_fy_squared: bool  # which form the basic development length takes
    moment_gradient: Callable[[Array, Array], Array]
    lp_factor: float
    fyr_fraction: float  # for lateral-torsional buckling by Art. 6.10.8
    a6_fyr_fraction_rolled: float
    a6_fyr_fraction_welded: float
    a6_elastic_modulus: bool  # whether Lr takes the elastic Sxc, rather than Myc / Fyc
    noncompact_web_limit: Callable[[Flexed], Real]
    method_a: MethodA
    phi_column: float
    bolt_shear_coefficient: float
    rod_shear_coefficient: float
    pour_load_factors: tuple[tuple[float, float], ...]
    stud_strength_kip: Callable[[float, float, float, float], float]
    stud_fatigue_kip: Callable[[float, Real], tuple[Real, float]]
    stud_pitch_limits_in: Callable[[float, Real], tuple[float, Real]]

    def a6_fyr_fraction(self, rolled: bool) -> float:
        return self.a6_fyr_fraction_rolled if rolled else self.a6_fyr_fraction_welded
