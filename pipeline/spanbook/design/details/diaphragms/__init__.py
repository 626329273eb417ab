"""Diaphragms: the kits to choose from, their forces and checks, the `choice` of one, and that kit as `placed`."""
