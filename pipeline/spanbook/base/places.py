"""Where files are: the shipped ones, the working folder, and what its catalog holds."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the files inside the package; a clone keeps them at its root.
SHIPPED = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parents[1]

LEDGERS = ("prices.csv", "indexes.csv", "bids.csv")
# Windows hides endings, so Notepad's .txt, or an ending typed a second time, goes unseen.
_TOML = re.compile(r"(\.toml)+(\.txt)?$", re.I)
_TABLE = re.compile(r"\.((csv|tsv)(\.txt)?|xlsx|xlsm)$", re.I)
_HARMLESS = re.compile(r"(\.|~\$|readme).*|desktop\.ini|thumbs\.db|__macosx|.*\.(tmp|lock|png|jpe?g|svg|gif|ico)", re.I)
_DUPLICATE = re.compile(r" - copy| copy( \d+)?$|^copy of |\(\d\d?\)$|conflicted copy", re.I)
# Keys that only one kind of file has, at the start of a line.
_TELLTALES = {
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
    return bool(_TOML.search(path.name))


def _entries(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if not _HARMLESS.fullmatch(path.name))


@cache
def kinds() -> tuple[str, ...]:
    return tuple(path.name for path in _entries(SHIPPED / "catalog") if path.is_dir())


def _suits(kind: str, path: Path) -> bool:
    return path.is_file() and bool((_TABLE if kind == "shapes" else _TOML).search(path.name))


def files_of(root: Path, kind: str) -> list[Path]:
    """The files that catalog/<kind> offers, in any letter case."""
    folders = [path for path in _entries(root / "catalog") if path.name.lower() == kind]
    found = [path for folder in folders for path in sorted(folder.glob("*"))]
    return [path for path in found if _suits(kind, path) and not path.name.startswith((".", "~$"))]


def _has_catalog(folder: Path) -> bool:
    try:
        if not (top := folder / "catalog").is_dir():
            return False
        return any((top / name).is_file() for name in LEDGERS) or any(files_of(folder, kind) for kind in kinds())
    except OSError:
        return False


def _is_a_catalog(folder: Path) -> bool:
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
    try:
        with path.open("rb") as file:
            text = file.read(50_000).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
    except OSError:
        return None
    return next((kind for kind, keys in _TELLTALES.items() if re.search(rf"^\s*({keys})", text, re.I | re.M)), None)


def _advice(path: Path, kind: str | None) -> str | None:
    """What to do with a file in catalog/<kind>, or at the top of catalog, that nothing would read there."""
    belongs = _kind_by_content(path)
    if kind and _suits(kind, path):
        if belongs not in (None, kind):
            return f"it belongs in catalog/{belongs}"
        if kind not in ("shapes", "vehicles", "rating") and _DUPLICATE.search(stem(path)):
            return "a copy counts only where it is named; rename it, or move it out of catalog"
        return None
    if belongs:
        return f"save it in catalog/{belongs}, with a name that ends in .toml"
    for ledger in LEDGERS:
        if re.sub(r"(?<=x)es\.csv|s\.csv", "", ledger) in path.name.lower():
            return f"the ledger is catalog/{ledger}; import this file into it, or move it out of catalog"
    if kind:
        return f"save it as {'.csv or .xlsx' if kind == 'shapes' else '.toml'}, or move it out of catalog"
    if _TABLE.search(path.name):
        return "shapes go in catalog/shapes, and prices come in by `spanbook price import`"
    return "move it into the folder for its kind, or out of catalog"


def _unread_folder(folder: Path, advice: str) -> Iterator[tuple[Path, str]]:
    inside = [path for path in sorted(folder.rglob("*")) if path.is_file() and not _HARMLESS.fullmatch(path.name)]
    if inside:
        more = f", with {len(inside) - 1} more there" * (len(inside) > 1)
        yield inside[0], f"{inside[0]} is not read{more}: {advice}."


def unread_files(root: Path) -> Iterator[tuple[Path, str]]:
    """Each file in the catalog that no command would find, with a sentence that says so."""
    top, known = root / "catalog", kinds()
    beside = [top / name for name in (*LEDGERS, *(path.name for path in _entries(SHIPPED / "catalog")))]
    for entry in _entries(top):
        kind = entry.name.lower() if entry.is_dir() else None
        if kind is not None and kind not in known:
            near = get_close_matches(kind, known, n=1, cutoff=0.7)
            advice = f"rename its folder to {near[0]}" if near else f"the folders of catalog are {', '.join(known)}"
            yield from _unread_folder(entry, advice)
        elif kind or not any(path.exists() and entry.exists() and path.samefile(entry) for path in beside):
            for path in _entries(entry) if kind else [entry]:
                if path.is_dir():
                    yield from _unread_folder(path, f"move it up into catalog/{kind}, or out of catalog")
                elif fix := _advice(path, kind):
                    yield path, f"{path} is not read: {fix}."
    for path in _entries(root / "templates"):
        if path.suffix.lower() == ".txt" and (SHIPPED / "templates" / path.stem).is_file():
            yield path, f"{path} is not read: take .txt off its name."
