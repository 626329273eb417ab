"""Charts: their values, their drawing and their words."""
