"""What is sized once the girders are known: studs, stiffeners, diaphragms, bearings, the pier and erection.

Each of those is a `Detail`. Camber, reactions and the girders as built are here too, and `described` gives the types
of the plain values that all of them report.
"""
