"""The names of the details' steel parts: the keys of `Detail.parts_lb`, which take-offs and bills also print."""

DIAPHRAGMS = "Diaphragms"  # the members alone, with a K-frame's gussets
CONNECTION_PLATES = "Connection plates"
BOLTS = "Bolts"
BEARING_STIFFENERS = "Bearing stiffeners"
TRANSVERSE_STIFFENERS = "Transverse stiffeners"
PIER_BLOCKS = "Pier blocks"
PIER_END_PLATES = "Pier end plates"
PIER_PLATES = "Pier plates"  # the welded kind
SOLE_PLATES = "Sole plates"
MASONRY_PLATES = "Masonry plates"
SHEAR_BLOCKS = "Shear blocks"
