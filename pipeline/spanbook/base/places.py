"""Where files are: the shipped ones, the working folder, and what its catalog holds."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the files inside the package; a clone keeps them at its root.
SHIPPED = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parents[1]

_LEDGERS_BY_WORD = {"price": "prices.csv", "index": "indexes.csv", "bid": "bids.csv"}  # a word in a stray file's name
LEDGERS = tuple(_LEDGERS_BY_WORD.values())
_KINDS_READ_WHOLE = ("shapes", "vehicles", "rating")  # every file of these is read, whether or not it is named

# Windows hides endings, so Notepad's .txt, or an ending typed a second time, goes unseen.
_TOML = re.compile(r"(\.toml)+(\.txt)?$", re.I)
_TABLE = re.compile(r"\.((csv|tsv)(\.txt)?|xlsx|xlsm)$", re.I)
# What editors and operating systems leave about, and pictures such as a logo.
_HARMLESS = re.compile(r"(\.|~\$|readme).*|desktop\.ini|thumbs\.db|__macosx|.*\.(tmp|lock|png|jpe?g|svg|gif|ico)", re.I)
# How Windows, macOS and file-sharing programs name a copy.
_DUPLICATE = re.compile(r" - copy| copy( \d+)?$|^copy of |\(\d\d?\)$|conflicted copy", re.I)
# Keys that only one kind of file has, at the start of a line.
_KEYS_BY_KIND = {
    "rating": r"\[\[?\s*trucks",
    "vehicles": r"axles_kip\s*=|\[\[cases",
    "books": r"\[\[(families|widths)|widths\s*=",
    "costs": r"\[fabrication\]|\[erection\][^\[]*(usd|rate|vendor)",
    "pay-items": r"\[(concrete|bars|membrane|precast|rails\.|extras\.)",
    "assumptions": r"\[(steel|deck|loads|traffic|framing|limits|pier|optimize)\]",
}


def stem(path: Path) -> str:
    """The name that a TOML file goes by."""
    return _TOML.sub("", path.name) if _TOML.search(path.name) else path.stem


def is_toml(path: Path) -> bool:
    """Whether a file's name ends in .toml, allowing for a hidden second ending."""
    return bool(_TOML.search(path.name))


def _entries(folder: Path) -> list[Path]:
    """What a folder holds, in order, without the harmless litter."""
    return sorted(path for path in folder.glob("*") if not _HARMLESS.fullmatch(path.name))


@cache
def kinds() -> tuple[str, ...]:
    """The kinds of catalog file, which are the folders of the shipped catalog."""
    return tuple(path.name for path in _entries(SHIPPED / "catalog") if path.is_dir())


def _suits(kind: str, path: Path) -> bool:
    """Whether a path is a file with the right ending for its kind."""
    ending = _TABLE if kind == "shapes" else _TOML
    return path.is_file() and bool(ending.search(path.name))


def files_of(root: Path, kind: str) -> list[Path]:
    """The files that catalog/<kind> offers, in any letter case."""
    folders = [path for path in _entries(root / "catalog") if path.name.lower() == kind]
    paths = [path for folder in folders for path in sorted(folder.glob("*"))]
    return [path for path in paths if _suits(kind, path) and not path.name.startswith((".", "~$"))]


def _has_catalog(folder: Path) -> bool:
    try:
        catalog = folder / "catalog"
        if not catalog.is_dir():
            return False
        has_ledger = any((catalog / name).is_file() for name in LEDGERS)
        return has_ledger or any(files_of(folder, kind) for kind in kinds())
    except OSError:
        return False


def _is_a_catalog(folder: Path) -> bool:
    """Whether a folder is itself the catalog of the one above it."""
    return folder.name.lower() == "catalog" and _has_catalog(folder.parent)


def catalog_above(folder: Path) -> Path | None:
    """The nearest working folder above `folder`, if there is one."""
    for above in folder.resolve().parents:
        if _has_catalog(above) and not _is_a_catalog(above):
            return above
    return None


def working_folder() -> Path:
    """The current folder, or the nearest above it that has a catalog."""
    here = Path.cwd()
    if (here / "catalog").is_dir() and not _is_a_catalog(here):
        return Path()
    return catalog_above(here) or Path()


def _kind_by_content(path: Path) -> str | None:
    """The kind of catalog file that this one's keys show it to be, if they show any."""
    try:
        with path.open("rb") as file:
            start = file.read(50_000)
    except OSError:
        return None
    # The keys are ASCII, so dropping zero bytes and byte-order marks serves for every encoding.
    text = start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
    for kind, keys in _KEYS_BY_KIND.items():
        if re.search(rf"^\s*({keys})", text, re.I | re.M):
            return kind
    return None


def _advice(path: Path, kind: str | None) -> str | None:
    """What to do with a file in catalog/<kind>, or at the top of catalog. None if it is read where it is."""
    true_kind = _kind_by_content(path)
    if kind and _suits(kind, path):
        if true_kind not in (None, kind):
            return f"it belongs in catalog/{true_kind}"
        if kind not in _KINDS_READ_WHOLE and _DUPLICATE.search(stem(path)):
            return "a copy counts only where it is named; rename it, or move it out of catalog"
        return None
    if true_kind:
        return f"save it in catalog/{true_kind}, with a name that ends in .toml"
    for word, ledger in _LEDGERS_BY_WORD.items():
        if word in path.name.lower():
            return f"the ledger is catalog/{ledger}; import this file into it, or move it out of catalog"
    if kind:
        endings = ".csv or .xlsx" if kind == "shapes" else ".toml"
        return f"save it as {endings}, or move it out of catalog"
    if _TABLE.search(path.name):
        return "shapes go in catalog/shapes, and prices come in by `spanbook price import`"
    return "move it into the folder for its kind, or out of catalog"


def _unread_folder(folder: Path, advice: str) -> Iterator[tuple[Path, str]]:
    """The first file in a folder that is not read, with one sentence for them all."""
    inside = [path for path in sorted(folder.rglob("*")) if path.is_file() and not _HARMLESS.fullmatch(path.name)]
    if inside:
        more = f", with {len(inside) - 1} more there" if len(inside) > 1 else ""
        yield inside[0], f"{inside[0]} is not read{more}: {advice}."


def _unread_file(path: Path, kind: str | None) -> Iterator[tuple[Path, str]]:
    if advice := _advice(path, kind):
        yield path, f"{path} is not read: {advice}."


def _unread_in_folder(folder: Path) -> Iterator[tuple[Path, str]]:
    """The files that are not read in one folder of the catalog."""
    kind = folder.name.lower()
    if kind not in kinds():
        nearest = get_close_matches(kind, kinds(), n=1, cutoff=0.7)
        advice = f"rename its folder to {nearest[0]}" if nearest else f"the folders of catalog are {', '.join(kinds())}"
        yield from _unread_folder(folder, advice)
        return
    for path in _entries(folder):
        if path.is_dir():
            yield from _unread_folder(path, f"move it up into catalog/{kind}, or out of catalog")
        else:
            yield from _unread_file(path, kind)


def _belongs_at_the_top(path: Path) -> bool:
    """Whether a file at the top of the catalog is a ledger or a shipped file, in any letter case that would open it."""
    names = [*LEDGERS, *(shipped.name for shipped in _entries(SHIPPED / "catalog"))]
    expected_paths = [path.with_name(name) for name in names]
    return path.exists() and any(expected.exists() and expected.samefile(path) for expected in expected_paths)


def unread_files(root: Path) -> Iterator[tuple[Path, str]]:
    """Each file in a working folder's catalog or templates that no command would find, with a sentence that says so."""
    for entry in _entries(root / "catalog"):
        if entry.is_dir():
            yield from _unread_in_folder(entry)
        elif not _belongs_at_the_top(entry):
            yield from _unread_file(entry, kind=None)
    for path in _entries(root / "templates"):
        if path.suffix.lower() == ".txt" and (SHIPPED / "templates" / path.stem).is_file():
            yield path, f"{path} is not read: take .txt off its name."
