"""A superstructure by pay item, in steel and in precast."""
