"""The package as pip installs it, run from a folder of the user's."""

import os
import shutil
import subprocess
import sys

import pytest

from support import ROOT, contents, pdf_pages, tiny_book

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def from_wheel(tmp_path):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, ROOT], check=True)
    return next(tmp_path.glob("*.whl"))


def from_git(tmp_path):
    clone = tmp_path / "repository"
    for name in ("pipeline", "catalog", "templates"):
        shutil.copytree(ROOT / name, clone / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, clone)
    git = ["git", "-C", clone, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in ("init -q", "add .", "commit -qm test"):
        subprocess.run([*git, *words.split()], check=True)
    return f"git+{clone.as_uri()}"


@pytest.mark.parametrize("source", [from_wheel, from_git])
def test_it_builds_a_book_and_writes_nothing_into_the_package(tmp_path, source):
    site, work = tmp_path / "site", tmp_path / "my work"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, source(tmp_path)], check=True)
    before = contents(site)
    tiny_book(work)

    def python(*words):
        settings = os.environ | {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
        return subprocess.run([sys.executable, *words], cwd=work, env=settings, check=True, capture_output=True).stdout

    assert str(site) in python("-c", "from spanbook.base.catalog import SHIPPED; print(SHIPPED)").decode()
    for words in (
        "init .",
        "price set 2026-12 81.50/cwt",
        "build small --as-of 2026-12",
        "design --spans 80 --width 44 --girders 5 --book colorado-2008",
    ):
        python("-m", "spanbook", *words.split())
    assert "$0.815 per lb" in pdf_pages(work / "output/small/2026-12/book.pdf")[0]
    assert contents(site) == before
