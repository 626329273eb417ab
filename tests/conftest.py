import json
from dataclasses import dataclass

import pytest
from hypothesis import settings

from spanbook.base.tuning import tune_process
from spanbook.cli import run
from spanbook.publish.pdf import printing

tune_process()  # as the command line does; the suite is much slower without it
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


# Each file runs on one core. These take longest, so they start first and the cores finish together.
SLOWEST_FILES = [
    "test_book",
    "test_nagy",
    "test_reports",
    "test_plans",
    "test_tags",
    "test_reliability",
    "test_finder",
    "test_upgrades",
]


def pytest_collection_modifyitems(items):
    order = {name: place for place, name in enumerate(SLOWEST_FILES)}
    items.sort(key=lambda item: order.get(item.path.stem, len(order)))


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder, made the current one."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def without_pango(monkeypatch):
    """As on most Windows machines, where HTML is written in place of a PDF. That is also far quicker."""
    monkeypatch.setattr(printing, "_weasyprint", lambda: None)


@pytest.fixture
def cli(folder, capsys):
    """Runs a command in the working folder. The first argument is split at spaces; any others are not."""

    def command(words, *more, status=0):
        with pytest.raises(SystemExit) as stop:
            run([*words.split(), *map(str, more)])
        outcome = Outcome(stop.value.code or 0, *capsys.readouterr())
        assert outcome.status == status, outcome.err or outcome.out
        return outcome

    return command
