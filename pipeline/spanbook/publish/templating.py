"""The jinja2 templates, with a working folder's own laid over the shipped ones. All values are escaped."""

import base64
import re
import traceback
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateNotFound
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from spanbook.base.catalog import SHIPPED, stays_inside
from spanbook.base.copies import unstamped
from spanbook.base.errors import InputError
from spanbook.base.months import month_name
from spanbook.base.quantities import about, feet_inches_text, inches_text
from spanbook.base.text_files import decode
from spanbook.base.version import VERSION
from spanbook.design.model.records import PASSING_RATIO
from spanbook.publish import formulas

FONT_FAMILY = "Spanbook Sans"
FONT_FILES = {400: "fonts/SpanbookSans-Regular.ttf", 600: "fonts/SpanbookSans-Semibold.ttf"}
_DEFINITION = re.compile(r"\{%-? import \S+ as (\w+) -?%\}|\{%-?\s*macro\s+(\w+)\s*\(.*?\{%-?\s*endmacro\s*-?%\}", re.S)


def fixed(value: float | None, places: int = 2) -> str:
    if value is None:
        return "–"
    text = f"{value:,.{places}f}"
    return text.replace("-", "−" if float(text.replace(",", "")) else "")


def signed(value: float, places: int = 2) -> str:
    return ("+" if round(value, places) > 0 else "") + fixed(value, places)


def price_text(usd_per_lb: float) -> str:
    return f"${usd_per_lb:.4f}".removesuffix("0").removesuffix("0")


def shape_text(name: str) -> str:
    return re.sub(r"(?<=\d)x(?=\d)", "×", name)


def _completed(own: str, shipped: str) -> str:
    """A user's template, with the imports and macros that only the shipped one has. Its lines keep their numbers.

    A shipped template must not define one macro inside another.
    """
    defined = {found[1] or found[2] for found in _DEFINITION.finditer(own)}
    missing = [found for found in _DEFINITION.finditer(shipped) if (found[1] or found[2]) not in defined]
    imports, macros = ("".join(found[0] for found in missing if found[group]) for group in (1, 2))
    return imports + own + macros


@dataclass(frozen=True)
class Templates:
    overrides: tuple[tuple[str, bytes], ...] = ()

    def asset(self, name: str) -> bytes | None:
        shipped = SHIPPED / "templates" / name
        own = dict(self.overrides).get(name)
        return shipped.read_bytes() if own is None and stays_inside(name) and shipped.is_file() else own

    def text(self, name: str) -> str | None:
        data = self.asset(name)
        return None if data is None else unstamped(decode(data, Path("templates", name)))

    def render(self, name: str, macro: str | None = None, **values: Any) -> Markup:
        try:
            template = _environment(self).get_template(name)
            if not macro:
                return Markup(template.render(**values))
            call = getattr(template.module, macro)
            if name in dict(self.overrides) and not call.catch_kwargs:  # it may predate some of the values
                values = {key: value for key, value in values.items() if key in call.arguments}
            return Markup(call(**values))
        except Exception as error:
            if not self.overrides or isinstance(error, InputError | MemoryError):
                raise
            frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.startswith("templates/")]
            where = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else f"templates/{name}"
            problem = f"no template '{error}'" if isinstance(error, TemplateNotFound) else error
            raise InputError(
                f"{where}: {problem}; correct your template, or remove it to use the shipped one"
            ) from None


@lru_cache(maxsize=4)
def _environment(templates: Templates) -> Environment:
    def load(name: str) -> tuple[str, str, None] | None:
        text = templates.text(name)
        if text is not None and name in dict(templates.overrides):
            text = _completed(text, Templates().text(name) or "")
        return None if text is None else (text, f"templates/{name}", None)

    def font_faces(embed: bool) -> Markup:
        faces = []
        for weight, name in FONT_FILES.items():
            url = f"data:font/ttf;base64,{base64.b64encode(templates.asset(name) or b'').decode()}" if embed else name
            faces.append(f'@font-face{{font-family:"{FONT_FAMILY}";font-weight:{weight};src:url("{url}")}}')
        return Markup("\n".join(faces))

    # The sandbox keeps a user's template from reaching Python, and so any file; it costs time, so only then.
    kind = SandboxedEnvironment if templates.overrides else Environment
    environment = kind(
        loader=FunctionLoader(load), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "fixed": fixed,
        "signed": signed,
        "about": about,
        "price": price_text,
        "shape": shape_text,
        "month": month_name,
        "ftin": feet_inches_text,
        "inches": inches_text,
        "g": lambda value: f"{value:g}",
        "figure": formulas.figure,
        "symbol": formulas.symbol,
        "worked": formulas.worked,
        "given": formulas.given,
        "notation": formulas.notation,
    }
    environment.globals |= {
        "version": VERSION,
        "passing_ratio": PASSING_RATIO,
        "font_faces": font_faces,
        "inline": lambda name: Markup(templates.text(name) or ""),
    }
    return environment
