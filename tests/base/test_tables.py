from pathlib import Path

import pytest

from spanbook.base.errors import InputError
from spanbook.base.tables import parse_table


def table(text):
    return parse_table(text.encode(), Path("t.csv"))


def test_own_columns_are_returned_on_request():
    own = table("shape,Checked by\nW36X150,AB\n")
    assert own.records(["shape"], ["available"], extra=True)[0][1] == {
        "shape": "W36X150",
        "available": "",
        "Checked by": "AB",
    }
    with pytest.raises(InputError, match="unknown column 'checked_by'"):
        own.records(["shape"], ["available"])


def test_a_misspelled_heading_is_not_an_own_column():
    with pytest.raises(InputError, match="Did you mean 'available'"):
        table("shape,availble\nW36X150,no\n").records(["shape"], ["available"], extra=True)


@pytest.mark.parametrize(
    ("source", "encoding", "said"),
    [
        ("Северсталь", "cp1251", True),
        ("宝钢", "gbk", True),
        ("日本製鉄", "shift_jis", True),
        ("포스코", "cp949", True),
        ("Acería Muñoz – “W36×135” ½ ft²", "cp1252", False),
        ("Северсталь", "utf-8", False),
    ],
)
def test_a_file_in_another_alphabets_code_page_is_not_garbled_silently(cli, folder, source, encoding, said):
    (folder / "p.csv").write_bytes(f"month,price ($/cwt),source\n2026-05,80,{source}\n".encode(encoding))
    assert cli("price import p.csv --dry-run").err.count("p.csv is not UTF-8") == said
