"""AASHTO LRFD Bridge Design Specifications, 10th edition."""

from spanbook.aashto import anchorage, bars, bolts, buckling, deck, elastomeric, studs
from spanbook.aashto.load_factors import POUR_SPECIAL, POUR_STRENGTH_I
from spanbook.design.bases.lrfd import lrfd_basis
from spanbook.design.model.provisions import Provisions

PROVISIONS = Provisions(
    effective_width_in=deck.effective_width_2024_in,
    concrete_modulus_ksi=deck.concrete_modulus_2024_ksi,
    fatigue_load_factors=(1.75, 0.80),
    two_cycle_span_ft=0.0,
    bar_fatigue_constants=bars.FATIGUE_2024,
    development_by_fy_squared=True,
    moment_gradient=buckling.moment_gradient_2024,
    lp_factor=1.1,
    fyr_fraction=0.5,  # sources disagree for rolled shapes, so the lower value is taken
    a6_fyr_fraction_rolled=0.7,
    a6_fyr_fraction_welded=0.5,
    a6_elastic_modulus=True,
    noncompact_web_limit=buckling.noncompact_web_limit_2024,
    method_a=elastomeric.METHOD_A_2024,
    phi_column=0.95,
    bolt_shear_coefficient=bolts.SHEAR_COEFFICIENT_2024,
    rod_shear_coefficient=anchorage.ROD_SHEAR_COEFFICIENT_2024,
    pour_load_factors=(POUR_STRENGTH_I, POUR_SPECIAL),
    stud_strength_kip=studs.strength_2024_kip,
    stud_fatigue_kip=studs.fatigue_2024_kip,
    stud_pitch_limits_in=studs.pitch_limits_2024_in,
)
BASIS = lrfd_basis("lrfd-2024", "AASHTO LRFD, 10th edition (2024)", PROVISIONS)
