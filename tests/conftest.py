import json
import shutil
from dataclasses import dataclass

import pytest
from hypothesis import settings

from spanbook.base.tuning import tune_process
from spanbook.books.cache import SweepCache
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


@pytest.fixture(scope="module")
def shared_designs(tmp_path_factory, worker_id):
    """Books with the same design inputs are designed once in a run. Not for tests of designing or of the cache."""
    store = tmp_path_factory.getbasetemp()
    if worker_id != "master":
        store = store.parent  # which both cores see
    is_valid, fill = SweepCache.is_valid, SweepCache.fill

    def stored(cache):
        return store / f"{cache.key}{cache.path.name}"

    def is_valid_or_borrowed(cache):
        if not is_valid(cache) and stored(cache).exists():
            shutil.copyfile(stored(cache), cache.path)
        return is_valid(cache)

    def fill_and_lend(cache, design):
        yield from fill(cache, design)
        draft = shutil.copyfile(cache.path, store / worker_id)
        draft.replace(stored(cache))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SweepCache, "is_valid", is_valid_or_borrowed)
        patch.setattr(SweepCache, "fill", fill_and_lend)
        yield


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
