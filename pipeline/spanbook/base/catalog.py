"""Finding catalog files and templates: the working folder first, then the shipped ones."""

import json
from pathlib import Path, PurePosixPath
from typing import Any

from spanbook.base import copies, notices, places
from spanbook.base.errors import InputError, named, suggest
from spanbook.base.places import PACKAGE as PACKAGE
from spanbook.base.places import SHIPPED as SHIPPED
from spanbook.base.schema import ModelType, merged, parse_toml, validate
from spanbook.base.text_files import read_bytes

# How an edition's inputs name a file given by its path, the shipped file beneath a user's, and what an upgrade made
# of a file. With the last, `rebuild` never has to work an upgrade out again.
GIVEN_BY_PATH = "path:"
BENEATH = "shipped:"
_APPLIED = " (as applied)"
_LEDGER = "catalog/prices.csv"

TableAndPath = tuple[dict[str, Any], Path]


def _plain(name: str) -> str:
    return name.strip().lower().replace(" ", "-").removesuffix(".toml")


def input_name(key: str) -> str:
    """The file behind a key of `files_read`, as a person would name it."""
    return key.removeprefix(GIVEN_BY_PATH).removeprefix(BENEATH).removesuffix(_APPLIED)


class Catalog:
    """The files of one working folder, or those `stored` with an edition. It remembers what it read.

    With no folder, or "." in any spelling, it is the current one or the nearest above that has a catalog.
    """

    def __init__(self, folder: Path | str | None = None, stored: dict[str, bytes] | None = None) -> None:
        self._typed_from = Path(folder or ".")
        searches_above = self._typed_from == Path() and stored is None
        self.folder = places.working_folder() if searches_above else self._typed_from
        self._stored, self.is_edition = stored, stored is not None
        self.files_read: dict[str, bytes] = {}
        self._paths_read: set[Path] = set()
        self._listings: dict[str, dict[str, list[Path]]] = {}
        self._copies = copies.Copies(self.folder)
        self.is_clone = self.folder.resolve() == SHIPPED  # there a shipped file is the user's too
        if stored is None:
            self._had_folder = self.folder.is_dir()
            self._had_catalog = (self.folder / "catalog").is_dir()
            notices.ask_at_the_end(self._notices)

    def _notices(self, succeeded: bool) -> list[str]:
        said = [f"Using the working folder {self.folder}."] * (self.folder != self._typed_from)
        if not self._had_catalog and (self.folder / _LEDGER).is_file():
            said.append(f"There was no working folder here, so this is a new ledger: {self.folder.resolve() / _LEDGER}")
        elif not self._had_folder:
            said.append(f"There was no folder {self.folder}, so the shipped catalog and prices were used.")
        elif not self._had_catalog and (above := places.catalog_above(self.folder)):
            said.append(f"{self.folder} has no catalog, so the shipped one was used, and not the one in {above}.")
        said += [text for path, text in places.unread_files(self.folder) if path.resolve() not in self._paths_read]
        return said + (self._copies.told() if succeeded else [])

    def _listing(self, kind: str) -> dict[str, list[Path]]:
        """Each file of a kind by relative path, in the shipped spelling, with the user's files that answer to it."""
        if self._stored is not None:
            return {name: [] for name in self._stored if name.startswith(f"catalog/{kind}/") and _APPLIED not in name}
        if kind not in self._listings:
            spellings: dict[str, str] = {}
            listing: dict[str, list[Path]] = {}
            for is_own, root in enumerate([SHIPPED] if self.is_clone else [SHIPPED, self.folder]):
                for path in places.files_of(root, kind):
                    name = path.name if kind == "shapes" else f"{places.stem(path)}.toml"
                    relative = spellings.setdefault(name.lower(), f"catalog/{kind}/{name}")
                    if kind == "shapes" and not self.ships(relative):  # every table is read, so names cannot clash
                        relative = f"catalog/{kind}/{name}"
                    listing.setdefault(relative, []).extend([path] * is_own)
            self._listings[kind] = listing
        return self._listings[kind]

    def files(self, kind: str) -> list[str]:
        return sorted(self._listing(kind))

    def names(self, kind: str, suffix: str = ".toml") -> list[str]:
        return sorted(Path(name).stem for name in self._listing(kind) if name.endswith(suffix))

    def ships(self, relative: str) -> bool:
        return (SHIPPED / relative).is_file()

    def _own(self, relative: str) -> tuple[bytes, Path] | None:
        """The user's file, unless it is an unedited copy of a shipped one."""
        if self.is_clone and self.ships(relative):
            return None
        parts = PurePosixPath(relative).parts
        has_kind = len(parts) == 3 and parts[0] == "catalog"
        listed = self._listing(parts[1]).get(relative) if has_kind else None
        found = [(read_bytes(path), path) for path in listed or [self.folder / relative] if path.is_file()]
        if (has_kind or parts[0] == "templates") and self.ships(relative):
            installed = read_bytes(SHIPPED / relative)
            found = [each for each in found if not self._copies.is_unedited(relative, each[0], installed)]
        if len({copies.digest(data, relative) for data, _ in found}) > 1:
            raise InputError(f"{found[0][1]} and {found[1][1].name} go by one name, but differ; keep one of them")
        return found[0] if found else None

    def read(self, relative: str) -> tuple[bytes, Path]:
        if self._stored is not None and relative in self._stored:
            data, path = self._stored[relative], Path(relative.removeprefix(GIVEN_BY_PATH))
        elif own := self._own(relative):
            data, path = own
            if relative.startswith(("templates/", "catalog/shapes/")):
                self._tell_if_behind(relative, data, path)
        else:
            data, path = read_bytes(SHIPPED / relative), SHIPPED / relative
        self.files_read[relative] = data
        self._paths_read.add(path.resolve())
        return data, path

    def read_shipped(self, relative: str) -> tuple[bytes, Path] | None:
        """The shipped file beneath a user's one. None if there is none, or if the edition did not store it."""
        key, path = f"{BENEATH}{relative}", SHIPPED / relative
        if not (self.ships(relative) if self._stored is None else key in self._stored):
            return None
        self.files_read[key] = read_bytes(path) if self._stored is None else self._stored[key]
        return self.files_read[key], path

    def own_templates(self) -> dict[str, bytes]:
        """The templates that the user has written or edited, by path within templates/."""
        if self._stored is not None:
            names = [name for name in self._stored if name.startswith("templates/")]
        else:
            paths = sorted((self.folder / "templates").rglob("*"))
            names = [name for path in paths if self._own(name := path.relative_to(self.folder).as_posix())]
        return {name.removeprefix("templates/"): self.read(name)[0] for name in names}

    def _tell_if_behind(self, relative: str, own: bytes, path: Path, outcome: str = "is used as it stands") -> None:
        if self.ships(relative) and self._copies.is_behind(relative, own, new := read_bytes(SHIPPED / relative)):
            notice = f"{path} has your edits, and {outcome}. The shipped file has changed: {SHIPPED / relative}"
            self._copies.tell_once(relative, copies.digest(new, relative), notice)

    def _applied(self, key: str, value: Any, without_upgrade: Any) -> Any:
        """`value`, kept for an edition if an upgrade made it differ. When rebuilding, what was kept."""
        key += _APPLIED
        if self._stored is not None:
            if key not in self._stored:
                return without_upgrade
            self.files_read[key] = self._stored[key]
            return json.loads(self._stored[key])
        if value != without_upgrade:
            self.files_read[key] = json.dumps(value, default=str).encode()
        return value

    def _edited_or(self, kind: str, former: str, current: str) -> str:
        """A new default must not put a user's edited copy of the former one out of use."""
        own = self._own(f"catalog/{kind}/{former}.toml") if former != current else None
        if own is None or _shipped_parent(parse_toml(*own), former):
            return current
        notice = (
            f"{own[1]} has your edits, so it stays in use, though the default is now '{current}'. "
            "To take the default, rename your file."
        )
        self._copies.tell_once(f"default {kind}", current, notice)
        return former

    def default(self, kind: str, first_release: str, current: str) -> str:
        """The name of the file to use where none is named."""
        name = self._edited_or(kind, first_release, current) if self._stored is None else current
        return self._applied(f"default {kind}", name, first_release)

    def _installed(self, relative: str) -> dict[str, Any]:
        """A shipped file's table. A book goes on naming any former costs or assumptions that the user has edited."""
        table = parse_toml(read_bytes(SHIPPED / relative), SHIPPED / relative)
        if relative.startswith("catalog/books/") and (original := copies.first_release_file(relative)):
            former = parse_toml(original, Path(relative))
            for kind in ("costs", "assumptions"):
                if isinstance(table.get(kind), str):
                    table[kind] = self._edited_or(kind, former[kind], table[kind])
        return table

    def _upgraded(self, relative: str, data: bytes, path: Path, table: dict[str, Any]) -> dict[str, Any]:
        """What a file comes to in this release. In a full copy from the first, what was not edited follows."""
        if self._stored is not None or not self.ships(relative):
            return table
        if path == SHIPPED / relative:
            return self._installed(relative)
        if _shipped_parent(table, Path(relative).stem):
            return table
        original = copies.first_release_file(relative)
        if original is None or not copies.made_from(original, data, read_bytes(SHIPPED / relative), relative):
            self._tell_if_behind(relative, data, path)
            return table
        table, moved = copies.with_edits(parse_toml(original, Path(relative)), table, self._installed(relative))
        keys = ", ".join(moved[:6]) + f" and {len(moved) - 6} more" * (len(moved) > 6)
        outcome = f"keeps them; what you left alone follows this release ({keys})" if moved else "keeps them"
        self._tell_if_behind(relative, data, path, outcome)
        return table

    def resolve(self, kind: str, name: str) -> str:
        """The catalog's own spelling of a name typed in any letter case."""
        known = self.names(kind)
        # An old edition did not store a file that only a later release reads.
        later = [] if self._stored is None else [path.stem for path in places.files_of(SHIPPED, kind)]
        for candidate in sorted(known + later, key=lambda candidate: candidate != name):
            if _plain(candidate) == _plain(name):
                return candidate
        raise InputError(f"catalog/{kind} has no '{name}'. {suggest(name, known)}")

    def toml(self, kind: str, name: str) -> TableAndPath:
        relative = f"catalog/{kind}/{self.resolve(kind, name)}.toml"
        data, path = self.read(relative)
        table = parse_toml(data, path)
        table = self._applied(relative, self._upgraded(relative, data, path, table), table)
        if parent := _shipped_parent(table, Path(relative).stem):
            table = table | {"extends": f"{BENEATH}{parent}"}
        return table, path

    def _shipped_toml(self, kind: str, name: str) -> TableAndPath:
        known = [path.stem for path in places.files_of(SHIPPED, kind)]
        relative = f"catalog/{kind}/{_plain(name)}.toml"
        found = self.read_shipped(relative) if stays_inside(relative) else None
        if found is None:
            raise InputError(f"extends: spanbook ships no '{name}' in catalog/{kind}. {suggest(name, known)}")
        table = parse_toml(*found)
        installed = table if self._stored is not None else self._installed(relative)
        return self._applied(f"{BENEATH}{relative}", installed, table), found[1]

    def toml_at(self, kind: str, name_or_path: str | Path) -> TableAndPath:
        """A TOML file given by its path, or by its name in the catalog."""
        typed, key = Path(name_or_path), f"{GIVEN_BY_PATH}{name_or_path}"
        if self._stored is not None and key in self._stored:
            data, path = self.read(key)
            return parse_toml(data, path), path
        tried = [root / f"{typed}{ending}" for root in (self._typed_from, self.folder) for ending in ("", ".txt")]
        path = next((each for each in tried[:: 1 if places.is_toml(typed) else 2] if each.is_file()), tried[0])
        if self._stored is not None or not path.is_file():
            if not places.is_toml(typed) and len(typed.parts) <= 1:
                return self.toml(kind, str(name_or_path))
            if self._stored is not None or typed.parent == Path("catalog", kind):
                return self.toml(kind, places.stem(typed))
        elif any(path.samefile(own) for paths in self._listing(kind).values() for own in paths):
            return self.toml(kind, places.stem(path))
        self.files_read[key] = data = read_bytes(path)
        self._paths_read.add(path.resolve())
        return parse_toml(data, path), path

    def model(self, model: type[ModelType], kind: str, table: dict[str, Any], origin: object) -> ModelType:
        """A table laid over whatever its `extends` key names."""
        return validate(model, self._extended(model, kind, table, origin, 0), origin)

    def _extended(
        self, model: type[ModelType], kind: str, table: dict[str, Any], origin: object, depth: int
    ) -> dict[str, Any]:
        table = dict(table)
        if (parent := table.pop("extends", None)) is None:
            return table
        if depth > 10:
            raise InputError(f"{origin}: extends: the files extend each other in a circle; break it")
        shipped = _shipped_parent({"extends": parent}, None)
        parent_table, path = named(
            origin, self._shipped_toml if shipped else self.toml_at, kind, shipped or str(parent)
        )
        base = self._extended(model, kind, parent_table, path, depth + 1)
        validate(model, base, path)  # so that an error names the file that holds it
        return named(origin, model.over_shipped, base, table) if shipped else merged(base, table)


def _shipped_parent(table: dict[str, Any], own_name: str | None) -> str | None:
    """The shipped file that a table extends: by the prefix, or by giving its own name."""
    parent = str(table.get("extends", "")).strip()
    if parent.lower().startswith(BENEATH):
        return parent[len(BENEATH) :].strip()
    return own_name if own_name and _plain(parent) == _plain(own_name) else None


def stays_inside(relative: str) -> bool:
    """Whether a relative path, read the POSIX or the Windows way, keeps to the folder it starts in."""
    path = PurePosixPath(relative.replace("\\", "/"))
    return bool(path.parts) and not path.is_absolute() and ".." not in path.parts and ":" not in relative
