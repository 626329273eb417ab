"""Finding and reading catalog files and templates: the working folder's first, then the shipped ones.

A `relative` path is one within a working folder, such as "catalog/books/county.toml". A `kind` is a folder of the
catalog, such as "books".
"""

from pathlib import Path, PurePosixPath

from spanbook.base import copies, notices, places
from spanbook.base.errors import InputError
from spanbook.base.places import SHIPPED
from spanbook.base.text_files import read_bytes

# An edition stores each file that it read under its relative path, but for three sorts, whose keys are marked.
GIVEN_BY_PATH = "path:"  # a file that the user named by its path
BENEATH = "shipped:"  # the shipped file that a user's file extends or adds to
APPLIED = " (as applied)"  # what an upgrade made of a file, so that `rebuild` never has to work it out again

_LEDGER = "catalog/prices.csv"

DataAndPath = tuple[bytes, Path]


class CatalogFiles:
    """The files of one working folder, or those `stored` with an edition. It remembers what it read.

    With no folder, or "." in any spelling, it is the current one or the nearest above that has a catalog.
    """

    def __init__(self, folder: Path | str | None = None, stored: dict[str, bytes] | None = None) -> None:
        self._typed_folder = Path(folder or ".")
        self._stored = stored
        self.is_edition = stored is not None
        searches_above = self._typed_folder == Path() and not self.is_edition
        self.folder = places.working_folder() if searches_above else self._typed_folder
        # In a clone of spanbook's repository, the working folder's files are the shipped files themselves.
        self.is_clone = self.folder.resolve() == SHIPPED
        self.files_read: dict[str, bytes] = {}
        self._paths_read: set[Path] = set()
        self._listings: dict[str, dict[str, list[Path]]] = {}
        self._copies = copies.Copies(self.folder)
        if not self.is_edition:
            self._had_folder = self.folder.is_dir()
            self._had_catalog = (self.folder / "catalog").is_dir()
            notices.ask_at_the_end(self._notices)

    def _missing_catalog_notice(self) -> str | None:
        """What to say if the folder had no catalog when the command began, and that may surprise the user."""
        if not self._had_catalog and (self.folder / _LEDGER).is_file():
            return f"There was no working folder here, so this is a new ledger: {self.folder.resolve() / _LEDGER}"
        if not self._had_folder:
            return f"There was no folder {self.folder}, so the shipped catalog and prices were used."
        if not self._had_catalog and (above := places.catalog_above(self.folder)):
            return f"{self.folder} has no catalog, so the shipped one was used, and not the one in {above}."
        return None

    def _notices(self, succeeded: bool) -> list[str]:
        """What to tell the user about the working folder when the command ends."""
        messages = []
        if self.folder != self._typed_folder:
            messages.append(f"Using the working folder {self.folder}.")
        if notice := self._missing_catalog_notice():
            messages.append(notice)
        for path, advice in places.unread_files(self.folder):
            if path.resolve() not in self._paths_read:
                messages.append(advice)
        if succeeded:
            messages += self._copies.take_notices()
        return messages

    def _listing(self, kind: str) -> dict[str, list[Path]]:
        """Each file of a kind by relative path, with the user's files that answer to that path."""
        if self._stored is not None:
            return {key: [] for key in self._stored if key.startswith(f"catalog/{kind}/") and APPLIED not in key}
        if kind not in self._listings:
            self._listings[kind] = self._listing_on_disk(kind)
        return self._listings[kind]

    def _listing_on_disk(self, kind: str) -> dict[str, list[Path]]:
        """The listing of a kind. Names that differ only in letter case are one, in the shipped or first spelling."""
        spellings: dict[str, str] = {}  # the first relative path met for each file name in lower case

        def relative_path(path: Path) -> str:
            name = path.name if kind == "shapes" else f"{places.stem(path)}.toml"
            as_spelled = f"catalog/{kind}/{name}"
            as_first_spelled = spellings.setdefault(name.lower(), as_spelled)
            # Every shape table is read, so two of the user's own that differ only in letter case both count.
            if kind == "shapes" and not self.ships(as_first_spelled):
                return as_spelled
            return as_first_spelled

        listing: dict[str, list[Path]] = {relative_path(path): [] for path in places.files_of(SHIPPED, kind)}
        if not self.is_clone:
            for path in places.files_of(self.folder, kind):
                listing.setdefault(relative_path(path), []).append(path)
        return listing

    def files(self, kind: str) -> list[str]:
        """The relative path of every file of a kind, the user's and the shipped."""
        return sorted(self._listing(kind))

    def names(self, kind: str, suffix: str = ".toml") -> list[str]:
        """The name of every file of a kind that has this ending, without the ending."""
        return sorted(Path(relative).stem for relative in self._listing(kind) if relative.endswith(suffix))

    def ships(self, relative: str) -> bool:
        """Whether spanbook comes with a file at this path."""
        return (SHIPPED / relative).is_file()

    def _users_file(self, relative: str) -> DataAndPath | None:
        """The user's file at this path. None if there is none, or only an unedited copy of a shipped one."""
        if self.is_clone and self.ships(relative):
            return None
        parts = PurePosixPath(relative).parts
        is_of_a_kind = len(parts) == 3 and parts[0] == "catalog"
        listed_paths = self._listing(parts[1]).get(relative) if is_of_a_kind else None
        paths = listed_paths or [self.folder / relative]
        files = [(read_bytes(path), path) for path in paths if path.is_file()]
        if (is_of_a_kind or parts[0] == "templates") and self.ships(relative):
            installed = read_bytes(SHIPPED / relative)
            files = [(data, path) for data, path in files if not self._copies.is_unedited(relative, data, installed)]
        if len({copies.digest(data, relative) for data, _ in files}) > 1:
            first, second, *_ = [path for _, path in files]
            raise InputError(f"{first} and {second.name} go by one name, but differ; keep one of them")
        return files[0] if files else None

    def read(self, relative: str) -> DataAndPath:
        """A file's content and path: the edition's, else the user's, else the shipped one."""
        if self._stored is not None and relative in self._stored:
            data = self._stored[relative]
            path = Path(relative.removeprefix(GIVEN_BY_PATH))
        elif users_file := self._users_file(relative):
            data, path = users_file
            if relative.startswith(("templates/", "catalog/shapes/")):
                self._tell_if_behind(relative, data, path)
        else:
            path = SHIPPED / relative
            data = read_bytes(path)
        self._remember(relative, data, path)
        return data, path

    def _remember(self, key: str, data: bytes, path: Path) -> None:
        self.files_read[key] = data
        self._paths_read.add(path.resolve())

    def read_shipped(self, relative: str) -> DataAndPath | None:
        """The shipped file beneath a user's one. None if there is none, or if the edition did not store it."""
        key = BENEATH + relative
        path = SHIPPED / relative
        if self._stored is not None and key in self._stored:
            data = self._stored[key]
        elif self._stored is None and self.ships(relative):
            data = read_bytes(path)
        else:
            return None
        self.files_read[key] = data
        return data, path

    def own_templates(self) -> dict[str, bytes]:
        """The templates that the user has written or edited, by path within templates/."""
        if self._stored is not None:
            relatives = [key for key in self._stored if key.startswith("templates/")]
        else:
            paths = sorted((self.folder / "templates").rglob("*"))
            in_folder = [path.relative_to(self.folder).as_posix() for path in paths]
            relatives = [relative for relative in in_folder if self._users_file(relative)]
        templates = {}
        for relative in relatives:
            data, _ = self.read(relative)
            templates[relative.removeprefix("templates/")] = data
        return templates

    def _tell_if_behind(self, relative: str, edited: bytes, path: Path, outcome: str = "is used as it stands") -> None:
        """Tells the user, once, if the shipped file has changed since their edited copy was made from it."""
        if not self.ships(relative):
            return
        installed = read_bytes(SHIPPED / relative)
        if self._copies.is_behind(relative, edited, installed):
            notice = f"{path} has your edits, and {outcome}. The shipped file has changed: {SHIPPED / relative}"
            self._copies.tell_once(relative, copies.digest(installed, relative), notice)
