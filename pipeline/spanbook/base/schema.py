"""TOML files checked against pydantic models, with errors that name the file, field and fix."""

import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from spanbook.base import toml_errors
from spanbook.base.errors import InputError, suggest
from spanbook.base.quantities import parse_length, parse_spans
from spanbook.base.text_files import decode

FORMAT_VERSION = 1


def _not_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("needs a number, not true or false")
    return value


# The types of fields. A length may be a number in its own unit, or text such as 9'-6".
Feet = Annotated[float, BeforeValidator(lambda value: parse_length(value, "ft"))]
Inches = Annotated[float, BeforeValidator(lambda value: parse_length(value, "in"))]
Spans = Annotated[tuple[float, ...], BeforeValidator(parse_spans)]
Number = Annotated[float, BeforeValidator(_not_boolean)]
Count = Annotated[int, BeforeValidator(_not_boolean)]
Amount = Annotated[Number, Field(ge=0, le=1e7)]
ShortText = Annotated[str, Field(max_length=200)]
Paragraph = Annotated[str, Field(max_length=2000)]


def _is_choice(annotation: object) -> bool:
    """Whether a field's type is a choice of words, or a list of them, or an optional one."""
    return get_origin(annotation) is Literal or any(get_origin(part) is Literal for part in get_args(annotation))


@cache
def _is_choice_by_key(model: type[BaseModel]) -> dict[str, bool]:
    return {key: _is_choice(field.annotation) for key, field in model.model_fields.items()}


def _lower(value: object) -> object:
    if isinstance(value, list):
        return [_lower(item) for item in value]
    return value.strip().lower() if isinstance(value, str) else value


class Model(BaseModel):
    """An immutable table of a catalog file. An unknown key is an error, and a choice takes any letter case."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, table: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        is_choice = _is_choice_by_key(cls)
        for key in table:
            if key not in is_choice:
                raise ValueError(f"unknown key '{key}'. {suggest(str(key), is_choice)}")
        return {key: _lower(value) if is_choice[key] else value for key, value in table.items()}

    @classmethod
    def over_shipped(cls, shipped: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """The table of a file that extends a shipped one."""
        return merged(shipped, changes)


ModelType = TypeVar("ModelType", bound=Model)


def _field_name(location: tuple[int | str, ...]) -> str:
    """A field's place in a file as a user would write it, such as families[2].name. Lists count from 1."""
    steps = [f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in location]
    return "".join(steps).lstrip(".")


def _problem(error: Mapping[str, Any]) -> str:
    """One of pydantic's errors, in a user's words."""
    if error["type"] == "missing":
        return "is missing; add it"
    if error["type"] == "value_error":
        return error["msg"].removeprefix("Value error, ")
    wanted = error["msg"].removeprefix("Input ").replace("a valid tuple", "a list in [brackets]")
    return f"{wanted}; found {str(error['input'])[:60]!r}"


def validate(model: type[ModelType], table: Mapping[str, Any], origin: object) -> ModelType:
    """A table as a model. Its first fault is an InputError that names `origin` and the field."""
    try:
        return model.model_validate(table)
    except ValidationError as failure:
        error = failure.errors()[0]
    parts = [str(origin), _field_name(error["loc"]), _problem(error)]
    raise InputError(": ".join(part for part in parts if part))


def _lower_keys(value: Any, path: object) -> Any:
    """A value with the keys of its tables in lower case, at every depth."""
    if isinstance(value, list):
        return [_lower_keys(item, path) for item in value]
    if not isinstance(value, Mapping):
        return value
    lowered = {str(key).lower(): _lower_keys(item, path) for key, item in value.items()}
    if len(lowered) < len(value):
        raise InputError(f"{path}: two of {', '.join(map(str, value))} differ only in letter case; remove one")
    return lowered


def check_format_version(version: object, origin: object) -> None:
    """Refuses a format version that this release does not read."""
    if str(version) != str(FORMAT_VERSION):
        raise InputError(
            f"{origin}: format_version is {version}, but this spanbook reads version {FORMAT_VERSION}; upgrade spanbook"
        )


def file_table(table: Mapping[str, Any], origin: object) -> dict[str, Any]:
    """A file's tables, or a dict that stands for one: keys in lower case, the format version checked and removed."""
    lowered = _lower_keys(table, origin)
    check_format_version(lowered.pop("format_version", FORMAT_VERSION), origin)
    return lowered


# A file is read many times in a run. Sharing its table is safe, because `file_table` makes a copy.
_cached_toml = lru_cache(maxsize=64)(tomllib.loads)


def parse_toml(data: bytes, path: Path) -> dict[str, Any]:
    """A TOML file's content as `file_table` gives it. A syntax error is an InputError with its line and a fix."""
    text = decode(data, path).replace("\xa0", " ")  # text pasted from a web page or an email holds these
    try:
        return file_table(_cached_toml(text), path)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}{toml_errors.explained(error, text)}") from None


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`base` with `changes` laid over it, table by table."""
    result = dict(base)
    for key, value in changes.items():
        both_tables = isinstance(value, Mapping) and isinstance(result.get(key), Mapping)
        result[key] = merged(result[key], value) if both_tables else value
    return result
