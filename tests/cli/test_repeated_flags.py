"""A flag typed twice: lists add up, and of single values the last counts, with a warning."""

from typer.main import get_command

from spanbook.cli.app import make_app
from spanbook.cli.repeated_flags import Command
from support import small_book


def test_formats_add_up(cli, folder):
    small_book(folder)
    built = cli("build small --as-of 2026-12 --format xlsx --format csv --workers 1")
    written = {path.name for path in (folder / "output/small/2026-12").iterdir()}
    assert written == {"designs.xlsx", "designs.csv", "manifest.json"}
    assert "more than once" not in built.err


def test_the_last_single_value_is_used_with_a_warning(cli):
    outcome = cli("analyze --spans=60 --at 10 --at 20 --spans 80 --json")
    assert outcome.json["spans_ft"] == [80]
    assert [station["x_ft"] for station in outcome.json["stations"]] == [10, 20]
    assert outcome.err == "Warning: --spans was given more than once. The last, '80', is used, and not '60'.\n"


def test_the_same_value_or_switch_twice_is_no_news(cli):
    assert cli("analyze --spans 80 --json --spans 80 --json").err == ""


def test_a_value_that_looks_like_a_flag_is_not_one(cli):
    assert "more than once" not in cli("price set 2026-12 81.50/cwt --source --source").err
    assert "not 'mill'" in cli("price set 2026-11 81/cwt --source mill --source fabricator").err


def test_every_command_watches_for_repeats():
    top = get_command(make_app()).commands.values()
    commands = [inner for each in top for inner in getattr(each, "commands", {"": each}).values()]
    assert {"build", "set", "import"} <= {each.name for each in commands}
    assert [each.name for each in commands if not isinstance(each, Command)] == []
