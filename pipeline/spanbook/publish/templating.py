"""The jinja2 templates, with a working folder's own laid over the shipped ones. All values are escaped."""

import base64
import re
import traceback
from dataclasses import dataclass
from functools import lru_cache, partial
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
FONT_FILES = {400: "fonts/SpanbookSans-Regular.ttf", 600: "fonts/SpanbookSans-Semibold.ttf"}  # by CSS weight

_IMPORT = r"\{%-? import \S+ as (?P<import_name>\w+) -?%\}"
_MACRO = r"\{%-?\s*macro\s+(?P<macro_name>\w+)\s*\(.*?\{%-?\s*endmacro\s*-?%\}"
_DEFINITION = re.compile(f"{_IMPORT}|{_MACRO}", re.S)


def fixed(value: float | None, places: int = 2) -> str:
    """A number to so many decimal places, with a true minus sign and no negative zero. None is a dash."""
    if value is None:
        return "–"
    text = f"{value:,.{places}f}"
    rounds_to_zero = float(text.replace(",", "")) == 0
    return text.replace("-", "" if rounds_to_zero else "−")


def signed(value: float, places: int = 2) -> str:
    """A number as `fixed` writes it, with a plus sign if it is positive."""
    sign = "+" if round(value, places) > 0 else ""
    return sign + fixed(value, places)


def price_text(usd_per_lb: float) -> str:
    """A price in dollars, to the cent or to as many as four places: $0.80 or $0.8125."""
    return f"${usd_per_lb:.4f}".removesuffix("0").removesuffix("0")


def shape_text(name: str) -> str:
    """A shape's name, with × for each lower-case x between two figures."""
    return re.sub(r"(?<=\d)x(?=\d)", "×", name)


def _defined_name(definition: re.Match[str]) -> str:
    return definition["import_name"] or definition["macro_name"]


def _with_missing_definitions(users_text: str, shipped_text: str) -> str:
    """A user's template, with the imports and macros that only the shipped one has. Its lines keep their numbers.

    A shipped template must not define one macro inside another.
    """
    users_names = {_defined_name(definition) for definition in _DEFINITION.finditer(users_text)}
    imports = ""
    macros = ""
    for definition in _DEFINITION.finditer(shipped_text):
        if _defined_name(definition) in users_names:
            continue
        if definition["import_name"]:
            imports += definition[0]
        else:
            macros += definition[0]
    return imports + users_text + macros


def _template_error(error: Exception, name: str) -> InputError:
    """An error in rendering the template `name`, as a message that gives the template and line at fault."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith("templates/")]
    where = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else f"templates/{name}"
    problem = f"no template '{error}'" if isinstance(error, TemplateNotFound) else error
    return InputError(f"{where}: {problem}; correct your template, or remove it to use the shipped one")


@dataclass(frozen=True)
class Templates:
    """The files of templates/: the shipped ones, and the user's `overrides` as pairs of name and content."""

    overrides: tuple[tuple[str, bytes], ...] = ()

    def is_overridden(self, name: str) -> bool:
        """Whether the user has a file of this name."""
        return name in dict(self.overrides)

    def asset(self, name: str) -> bytes | None:
        """The content of a file: the user's, or else the shipped one. None if there is neither."""
        if self.is_overridden(name):
            return dict(self.overrides)[name]
        shipped = SHIPPED / "templates" / name
        if stays_inside(name) and shipped.is_file():
            return shipped.read_bytes()
        return None

    def text(self, name: str) -> str | None:
        """The text of a file, without the stamp that marks a copy. None if there is no such file."""
        data = self.asset(name)
        if data is None:
            return None
        return unstamped(decode(data, Path("templates", name)))

    def render(self, name: str, macro: str | None = None, **values: Any) -> Markup:
        """The HTML of a template, or of one macro in it. If the user has templates, a failure is an InputError."""
        try:
            return Markup(self._rendered(name, macro, values))
        except (InputError, MemoryError):
            raise
        except Exception as error:
            if not self.overrides:
                raise
            raise _template_error(error, name) from None

    def _rendered(self, name: str, macro_name: str | None, values: dict[str, Any]) -> str:
        template = _environment(self).get_template(name)
        if not macro_name:
            return template.render(**values)
        macro = getattr(template.module, macro_name)
        if self.is_overridden(name) and not macro.catch_kwargs:  # the user's macro may predate some of the values
            values = {key: value for key, value in values.items() if key in macro.arguments}
        return macro(**values)


def _load(templates: Templates, name: str) -> tuple[str, str, None] | None:
    """A template's source and file name, in the form that jinja2 asks of a loader. None if there is no such file."""
    text = templates.text(name)
    if text is None:
        return None
    if templates.is_overridden(name):
        text = _with_missing_definitions(text, Templates().text(name) or "")
    return text, f"templates/{name}", None


def _font_faces(templates: Templates, embed: bool) -> Markup:
    """The CSS that loads our fonts: by file name, or with `embed` from within the page."""
    rules = []
    for weight, name in FONT_FILES.items():
        url = name
        if embed:
            url = "data:font/ttf;base64," + base64.b64encode(templates.asset(name) or b"").decode()
        rules.append(f'@font-face{{font-family:"{FONT_FAMILY}";font-weight:{weight};src:url("{url}")}}')
    return Markup("\n".join(rules))


@lru_cache(maxsize=4)
def _environment(templates: Templates) -> Environment:
    """The jinja2 environment of these templates, with the filters and globals that any template may use."""
    # The sandbox keeps a user's template from reaching Python, and so any file. It costs time, so only then.
    environment_class = SandboxedEnvironment if templates.overrides else Environment
    environment = environment_class(
        loader=FunctionLoader(partial(_load, templates)),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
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
        "font_faces": lambda embed: _font_faces(templates, embed),
        "inline": lambda name: Markup(templates.text(name) or ""),
    }
    return environment
