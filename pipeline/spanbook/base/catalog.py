"""The catalog's TOML files: found by name or path, brought up to this release, and laid over those they extend.

`catalog_files.py` finds and reads the files themselves.
"""

import json
from pathlib import Path, PurePosixPath
from typing import Any

from spanbook.base import copies, places
from spanbook.base.catalog_files import APPLIED, CatalogFiles
from spanbook.base.catalog_files import BENEATH as BENEATH
from spanbook.base.catalog_files import GIVEN_BY_PATH as GIVEN_BY_PATH
from spanbook.base.errors import InputError, named, suggest
from spanbook.base.places import PACKAGE as PACKAGE
from spanbook.base.places import SHIPPED as SHIPPED
from spanbook.base.schema import ModelType, merged, parse_toml, validate
from spanbook.base.text_files import read_bytes

_DEEPEST_EXTENDS = 10  # any deeper is taken for a circle
_MOST_KEYS_NAMED = 6

TableAndPath = tuple[dict[str, Any], Path]


def input_name(key: str) -> str:
    """The file behind a key of `files_read`, as a person would name it."""
    return key.removeprefix(GIVEN_BY_PATH).removeprefix(BENEATH).removesuffix(APPLIED)


def stays_inside(relative: str) -> bool:
    """Whether a relative path, read the POSIX or the Windows way, keeps to the folder it starts in."""
    path = PurePosixPath(relative.replace("\\", "/"))
    return bool(path.parts) and not path.is_absolute() and ".." not in path.parts and ":" not in relative


def _normalized(name: str) -> str:
    """A file's name in the form in which names are compared."""
    return name.strip().lower().replace(" ", "-").removesuffix(".toml")


def _name_after_shipped_prefix(extends: object) -> str | None:
    """The name in `extends = "shipped:name"`. None if the value has no such prefix."""
    parent = str(extends).strip()
    return parent[len(BENEATH) :].strip() if parent.lower().startswith(BENEATH) else None


def _shipped_parent(table: dict[str, Any], own_name: str) -> str | None:
    """The name of the shipped file that a table extends: by the prefix, or by giving its own name."""
    extends = str(table.get("extends", ""))
    if _normalized(extends) == _normalized(own_name):
        return own_name
    return _name_after_shipped_prefix(extends)


def _upgrade_outcome(updated_keys: list[str]) -> str:
    """The words that tell a user what became of their edited file."""
    if not updated_keys:
        return "keeps them"
    keys = ", ".join(updated_keys[:_MOST_KEYS_NAMED])
    if len(updated_keys) > _MOST_KEYS_NAMED:
        keys += f" and {len(updated_keys) - _MOST_KEYS_NAMED} more"
    return f"keeps them; what you left alone follows this release ({keys})"


class Catalog(CatalogFiles):
    """The files of one working folder or edition, with its TOML files read as tables and models."""

    def resolve(self, kind: str, name: str) -> str:
        """The catalog's own spelling of a name typed in any letter case."""
        known = self.names(kind)
        candidates = list(known)
        if self.is_edition:  # an old one did not store a file that only a later release reads
            candidates += [path.stem for path in places.files_of(SHIPPED, kind)]
        if name in candidates:
            return name
        for candidate in candidates:
            if _normalized(candidate) == _normalized(name):
                return candidate
        raise InputError(f"catalog/{kind} has no '{name}'. {suggest(name, known)}")

    def toml(self, kind: str, name: str) -> TableAndPath:
        """The table and path of a TOML file, by its name in the catalog."""
        relative = f"catalog/{kind}/{self.resolve(kind, name)}.toml"
        data, path = self.read(relative)
        as_written = parse_toml(data, path)
        table = self._as_applied(relative, self._upgraded(relative, data, path, as_written), as_written)
        if parent := _shipped_parent(table, Path(relative).stem):
            table = table | {"extends": BENEATH + parent}
        return table, path

    def toml_at(self, kind: str, name_or_path: str | Path) -> TableAndPath:
        """The table and path of a TOML file, given by its path or by its name in the catalog.

        A file that exists wins over a name. One that lies in the catalog is read as `toml` reads it, with any upgrade.
        """
        key = f"{GIVEN_BY_PATH}{name_or_path}"
        if self._stored is not None and key in self._stored:  # an edition that was built from this path
            data, path = self.read(key)
            return parse_toml(data, path), path
        typed = Path(name_or_path)
        path = self._typed_file(typed)
        if self.is_edition or not path.is_file():  # there is no file to open, so look in the catalog
            is_bare_name = not places.is_toml(typed) and len(typed.parts) <= 1
            if is_bare_name:
                return self.toml(kind, str(name_or_path))
            if self.is_edition or typed.parent == Path("catalog", kind):
                return self.toml(kind, places.stem(typed))
        elif self._is_in_catalog(kind, path):
            return self.toml(kind, places.stem(path))
        # What is left is a file outside the catalog, or a missing one, which `read_bytes` refuses.
        data = read_bytes(path)
        self._remember(key, data, path)
        return parse_toml(data, path), path

    def _typed_file(self, typed: Path) -> Path:
        """The file that a typed path names, from where it was typed or from the working folder. It may not exist."""
        endings = ("", ".txt") if places.is_toml(typed) else ("",)  # Notepad adds .txt unseen
        for folder in (self._typed_folder, self.folder):
            for ending in endings:
                path = folder / f"{typed}{ending}"
                if path.is_file():
                    return path
        return self._typed_folder / typed

    def _is_in_catalog(self, kind: str, path: Path) -> bool:
        return any(path.samefile(listed) for users_paths in self._listing(kind).values() for listed in users_paths)

    def model(self, model: type[ModelType], kind: str, table: dict[str, Any], origin: object) -> ModelType:
        """A table as a model, laid over whatever its `extends` key names. Errors name `origin`."""
        return validate(model, self._extended(model, kind, table, origin, depth=0), origin)

    def _extended(
        self, model: type[ModelType], kind: str, table: dict[str, Any], origin: object, depth: int
    ) -> dict[str, Any]:
        """A table laid over the one that it extends, and that over its own, and so on."""
        changes = dict(table)
        extends = changes.pop("extends", None)
        if extends is None:
            return changes
        if depth > _DEEPEST_EXTENDS:
            raise InputError(f"{origin}: extends: the files extend each other in a circle; break it")
        shipped_name = _name_after_shipped_prefix(extends)
        if shipped_name:
            parent, parent_path = named(origin, self._shipped_toml, kind, shipped_name)
        else:
            parent, parent_path = named(origin, self.toml_at, kind, str(extends))
        base = self._extended(model, kind, parent, parent_path, depth + 1)
        validate(model, base, parent_path)  # so that an error names the file that holds it
        if shipped_name:
            return named(origin, model.over_shipped, base, changes)
        return merged(base, changes)

    def _shipped_toml(self, kind: str, name: str) -> TableAndPath:
        """The table and path of a shipped file, even where the user has one of that name."""
        relative = f"catalog/{kind}/{_normalized(name)}.toml"
        shipped_file = self.read_shipped(relative) if stays_inside(relative) else None
        if shipped_file is None:
            known = [path.stem for path in places.files_of(SHIPPED, kind)]
            raise InputError(f"extends: spanbook ships no '{name}' in catalog/{kind}. {suggest(name, known)}")
        data, path = shipped_file
        as_written = parse_toml(data, path)
        installed = as_written if self.is_edition else self._installed_table(relative)
        return self._as_applied(BENEATH + relative, installed, as_written), path

    def default(self, kind: str, first_release: str, current: str) -> str:
        """The name of the file to use where none is named, given the first release's default and this one's."""
        name = current if self.is_edition else self._former_if_edited(kind, first_release, current)
        return self._as_applied(f"default {kind}", name, first_release)

    def _former_if_edited(self, kind: str, former: str, current: str) -> str:
        """The current default's name; or the former one's, so that a user's edited copy of it stays in use."""
        if former == current:
            return current
        users_file = self._users_file(f"catalog/{kind}/{former}.toml")
        if users_file is None:
            return current
        data, path = users_file
        if _shipped_parent(parse_toml(data, path), former):
            return current
        notice = (
            f"{path} has your edits, so it stays in use, though the default is now '{current}'. "
            "To take the default, rename your file."
        )
        self._copies.tell_once(f"default {kind}", current, notice)
        return former

    def _installed_table(self, relative: str) -> dict[str, Any]:
        """A shipped file's table. A book goes on naming any former costs or assumptions that the user has edited."""
        table = parse_toml(read_bytes(SHIPPED / relative), SHIPPED / relative)
        if relative.startswith("catalog/books/") and (original := copies.first_release_file(relative)):
            former_book = parse_toml(original, Path(relative))
            for kind in ("costs", "assumptions"):
                if isinstance(table.get(kind), str):
                    table[kind] = self._former_if_edited(kind, former_book[kind], table[kind])
        return table

    def _upgraded(self, relative: str, data: bytes, path: Path, table: dict[str, Any]) -> dict[str, Any]:
        """A file's table, brought up to this release.

        In an edited copy of a whole file from the first release, the values that were not edited follow this one.
        Any other file of the user's stands as it is written.
        """
        if self.is_edition or not self.ships(relative):
            return table
        if path == SHIPPED / relative:
            return self._installed_table(relative)
        if _shipped_parent(table, Path(relative).stem):
            return table
        original = copies.first_release_file(relative)
        if original is None or not copies.made_from(original, data, read_bytes(SHIPPED / relative), relative):
            self._tell_if_behind(relative, data, path)
            return table
        original_table = parse_toml(original, Path(relative))
        upgraded, updated_keys = copies.with_edits(original_table, table, self._installed_table(relative))
        self._tell_if_behind(relative, data, path, _upgrade_outcome(updated_keys))
        return upgraded

    def _as_applied(self, name: str, upgraded: Any, without_upgrade: Any) -> Any:
        """The value to use for something that an upgrade may have changed.

        In a working folder that is `upgraded`, which is recorded for the edition if it differs. In an edition it is
        what was recorded, or else `without_upgrade`.
        """
        key = name + APPLIED
        if self._stored is None:  # a working folder
            if upgraded != without_upgrade:
                self.files_read[key] = json.dumps(upgraded, default=str).encode()
            return upgraded
        if key not in self._stored:
            return without_upgrade
        self.files_read[key] = self._stored[key]
        return json.loads(self._stored[key])
