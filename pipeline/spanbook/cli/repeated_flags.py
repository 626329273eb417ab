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


class Command(TyperCommand):
    """A command that says which typed values it sets aside."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        options = [each for each in self.params if isinstance(each, TyperOption) and not each.is_flag]
        by_flag = {flag: option for option in options for flag in option.opts}
        warnings = []
        for flag, values in _typed_values(args, by_flag).items():
            used = values[-1]
            ignored = [f"'{value}'" for value in dict.fromkeys(values) if value != used]
            if ignored and not by_flag[flag].multiple:
                warnings.append(
                    f"{flag} was given more than once. The last, '{used}', is used, and not {' or '.join(ignored)}."
                )
        ask_at_the_end(lambda succeeded: warnings if succeeded else [])  # a refusal stays one line
        return super().parse_args(ctx, args)
