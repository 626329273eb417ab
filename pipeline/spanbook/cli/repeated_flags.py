"""A flag that takes one value, typed twice. The last counts, which scripts rely on, but not in silence."""

from collections.abc import Collection, Sequence
from typing import Any

from typer.core import TyperCommand, TyperOption

from spanbook.base.notices import ask_at_the_end


def _typed_values(words: Sequence[str], flags: Collection[str]) -> dict[str, list[str]]:
    """Every value given to each of `flags`, as `--flag value` or `--flag=value`."""
    values: dict[str, list[str]] = {}
    remaining = iter(words)
    for word in remaining:
        if word == "--":  # the rest are arguments
            break
        flag, equals, attached = word.partition("=")
        if flag in flags:
            value = attached if equals else next(remaining, "")
            values.setdefault(flag, []).append(value)
    return values


def _repeat_warning(flag: str, values: list[str]) -> str | None:
    """The warning for a flag that was given different values; None if they were all the same."""
    used = values[-1]
    ignored = [f"'{value}'" for value in dict.fromkeys(values) if value != used]
    if not ignored:
        return None
    return f"{flag} was given more than once. The last, '{used}', is used, and not {' or '.join(ignored)}."


class Command(TyperCommand):
    """A command that says which typed values it sets aside."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Parses as Typer does, and leaves a warning of any repeated flag for the end of the command."""
        option_of_flag = {}
        for parameter in self.params:
            if isinstance(parameter, TyperOption) and not parameter.is_flag:  # Typer's "flag" takes no value
                for flag in parameter.opts:
                    option_of_flag[flag] = parameter

        warnings = []
        for flag, values in _typed_values(args, option_of_flag).items():
            warning = _repeat_warning(flag, values)
            if warning and not option_of_flag[flag].multiple:
                warnings.append(warning)
        ask_at_the_end(lambda succeeded: warnings if succeeded else [])  # a refusal stays one line
        return super().parse_args(ctx, args)
