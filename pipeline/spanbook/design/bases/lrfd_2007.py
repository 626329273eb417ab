"""AASHTO LRFD Bridge Design Specifications, 3rd and 4th editions."""

from spanbook.aashto import anchorage, bars, bolts, buckling, deck, elastomeric, studs
from spanbook.aashto.load_factors import POUR_STRENGTH_I
from spanbook.design.bases.lrfd import lrfd_basis
from spanbook.design.model.provisions import Provisions

PROVISIONS = Provisions(
    effective_width_in=deck.effective_width_2007_in,
    concrete_modulus_ksi=deck.concrete_modulus_2007_ksi,
    fatigue_load_factors=(1.5, 0.75),  # 0.75 against half the threshold is 1.5 against all of it
    two_cycle_span_ft=40.0,
    bar_fatigue_constants=bars.FATIGUE_2007,
    development_by_fy_squared=False,
    moment_gradient=buckling.moment_gradient_2007,
    lp_factor=1.0,
    fyr_fraction=0.7,
    a6_fyr_fraction_rolled=0.7,
    a6_fyr_fraction_welded=0.7,
    a6_elastic_modulus=False,
    noncompact_web_limit=buckling.noncompact_web_limit_2007,
    method_a=elastomeric.METHOD_A_2007,
    phi_column=0.90,
    bolt_shear_coefficient=bolts.SHEAR_COEFFICIENT_2007,
    rod_shear_coefficient=anchorage.ROD_SHEAR_COEFFICIENT_2007,
    pour_load_factors=(POUR_STRENGTH_I,),
    stud_strength_kip=studs.strength_2007_kip,
    stud_fatigue_kip=studs.fatigue_2007_kip,
    stud_pitch_limits_in=studs.pitch_limits_2007_in,
)
BASIS = lrfd_basis("lrfd-2007", "AASHTO LRFD, 4th edition (2007)", PROVISIONS)
