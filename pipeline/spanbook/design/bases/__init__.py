"""The design bases. Each is loaded on first use, from the module of its name."""

from functools import cache
from importlib import import_module

from spanbook.design.bases.basis import Basis


@cache
def basis_named(name: str) -> Basis:
    """The basis with a name such as "lrfd-2024"."""
    return import_module(f"{__name__}.{name.replace('-', '_')}").BASIS
