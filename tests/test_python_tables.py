"""What programs rely on in the Python interface: one folder however it is spelled, steady types, and light attrs."""

import copy
import json
import pickle
import warnings
from pathlib import Path

import pandas as pd
import pytest

import spanbook
from support import read_csv, small_book, write

pytestmark = pytest.mark.usefixtures("shared_designs")
BRIDGE = {"spans_ft": 50, "width_ft": 39, "girders": 5}


@pytest.fixture
def below_a_catalog(folder, monkeypatch):
    with pytest.warns(UserWarning, match="new ledger"):
        spanbook.set_price("2026-12", "81.50/cwt")
    (folder / "job").mkdir()
    monkeypatch.chdir(folder / "job")
    return folder


@pytest.mark.parametrize("here", [".", "./", "", Path()], ids=repr)
def test_every_spelling_of_here_finds_the_catalog_above(below_a_catalog, here):
    with pytest.warns(UserWarning, match="Using the working folder"):
        prices = spanbook.list_prices(folder=here)
    assert prices.set_index("month").usd_per_lb["2026-12"] == 0.815


def test_a_named_folder_with_no_catalog_says_whose_prices_it_has(below_a_catalog):
    with pytest.warns(UserWarning, match="has no catalog, so the shipped one was used"):
        assert 0.815 not in set(spanbook.list_prices(folder=Path.cwd()).usd_per_lb)
    with pytest.warns(UserWarning, match="There was no folder mistyped"):
        spanbook.list_prices(folder="mistyped")


def test_one_value_stands_for_a_list_of_one(folder):
    assert list(spanbook.analyze(80, at="40").x_ft) == [40]
    assert list(spanbook.analyze(80, at=40).x_ft) == [40]


def test_an_editions_types_do_not_depend_on_which_bridges_have_beams(folder):
    tables = {}
    for name, spans in {"all": "[50, 60]", "some": "[50, 230]", "none": "[230]"}.items():
        text = f"""
            title = "Types"
            shallowest = true
            [[families]]
            name = "NA"
            spans_ft = {spans}
            [[widths]]
            width_ft = 39
            girders = [4]
        """
        with warnings.catch_warnings(action="ignore"):
            edition = spanbook.build(write(f"{name}.toml", text), formats="csv")
        table = spanbook.read_edition(edition)
        tables[name] = table
        written = read_csv(edition / "designs.csv")
        for column in ("cheapest", "uplift", "outside_quote", "detail_fails", "shallowest_uplift"):
            assert list(table[column]) == [row[column] == "yes" for row in written]
        assert len(table[table.cheapest]) + len(table[~table.cheapest]) == len(written)
        assert set(table.family) == {"NA"}
    assert [int(table["shape"].isna().sum()) for table in tables.values()] == [0, 1, 1]
    assert dict(tables["all"].dtypes) == dict(tables["some"].dtypes) == dict(tables["none"].dtypes)


@pytest.mark.parametrize(
    "table_of",
    [
        pytest.param(lambda: spanbook.compare(BRIDGE, max_depth=20), id="some types pass"),
        pytest.param(lambda: spanbook.compare(BRIDGE, max_depth=10), id="no type passes"),
        pytest.param(lambda: spanbook.design_bridge(BRIDGE, max_depth=10), id="no design"),
        pytest.param(
            lambda: spanbook.design_bridge(BRIDGE, kind="plate", count=1, costs="colorado-2008"), id="no rate"
        ),
        pytest.param(lambda: spanbook.optimize(BRIDGE, max_depth=10), id="nothing to optimize"),
    ],
)
def test_a_table_of_girders_keeps_its_types_where_a_girder_or_price_is_missing(folder, table_of):
    table = table_of()
    assert table.empty or table.cost_usd_psf.isna().any()
    assert {table[name].dtype.name for name in ("uplift", "outside_quote", "assumed_rate")} == {"bool"}
    assert {table[name].dtype.name for name in ("steel_psf", "cost_usd_psf", "ratio")} == {"float64"}
    assert len(table[~table.uplift]) == len(table)  # a single span cannot lift


def test_posting_tons_are_numbers_even_if_no_truck_is_posted(folder):
    ratings = spanbook.rate(BRIDGE, "W36X150")
    assert ratings.posting_tons.dtype == float
    assert ratings.posting_tons.isna().all()


class CopyCounter:
    copies = 0

    def __deepcopy__(self, memo):
        self.copies += 1
        return self


def test_walking_a_table_copies_nothing_deep_in_its_attrs(folder):
    checks = spanbook.check_bridge(BRIDGE, "W36X150")
    small_book(folder)
    edition = spanbook.read_edition(spanbook.build("small", formats="csv"))
    for table, nested in ((checks, checks.attrs["details"]), (edition, edition.attrs["price"])):
        counter = CopyCounter()
        nested["counter"] = counter
        assert [row.ratio for _, row in table.iterrows()] == [table.ratio[at] for at in table.index]
        assert table[table.ratio > 0.5].sort_values("ratio").attrs == table.attrs
        assert counter.copies == 0
    in_a_list = CopyCounter()
    checks.attrs["detail_checks"].append(in_a_list)
    assert len(list(checks.iterrows())) == len(checks)
    assert in_a_list.copies == 0


def test_attrs_behave_as_plain_dicts_and_lists(cli):
    checks = spanbook.check_bridge(BRIDGE, "W36X150")
    printed = cli("check --spans 50 --width 39 --girders 5 --shape W36X150 --json").json
    del printed["checks"]
    assert json.loads(json.dumps(checks.head().attrs)) == printed
    assert checks.attrs["bridge"] == printed["bridge"]
    assert checks.attrs["not_checked"] == printed["not_checked"]
    assert pd.concat([checks.head(), checks.tail()]).attrs == checks.attrs

    restored = pickle.loads(pickle.dumps(checks))
    assert restored.attrs == checks.attrs
    assert (type(restored.attrs["details"]), type(restored.attrs["notes"])) == (dict, list)

    checks.copy().attrs["notes"].append("mine")
    copy.deepcopy(checks.attrs["details"])["girders"].clear()
    assert json.loads(json.dumps(checks.attrs)) == printed


def test_one_number_from_a_table_stands_for_a_list_of_one():
    station_ft = pd.Series([12]).iloc[0]  # a numpy integer
    assert spanbook.analyze([50], at=station_ft).equals(spanbook.analyze([50], at=[12]))
