"""The checks of a girder: a module for each limit state, which reads a girder line and yields checks.

`stability`, `skew`, `pour_loads` and `pour_rules` hold what those modules share. A check's terms are named by
their symbols, which `design/model/symbols` explains.
"""
