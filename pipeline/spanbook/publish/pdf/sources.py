"""The files that a document may read while it is laid out: the templates, and those in the working folder."""

from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from spanbook.base.catalog import stays_inside
from spanbook.base.text_files import read_bytes
from spanbook.publish.templating import Templates

# The made-up address that a document's relative URLs start from. It stands for the working folder.
ROOT_URL = "file:///spanbook/"


@dataclass(frozen=True)
class Sources:
    """The templates and the working folder that a document is printed from."""

    templates: Templates
    folder: Path

    def read(self, url: str) -> bytes:
        """The file that a URL names, from the templates or else the working folder. Any other URL is a ValueError."""
        name = unquote(url.removeprefix(ROOT_URL))
        if not url.startswith(ROOT_URL) or not stays_inside(name):
            raise ValueError(f"{url} is outside the working folder")
        asset = self.templates.asset(name)
        if asset is not None:
            return asset
        path = self.folder / name
        if not path.resolve().is_relative_to(self.folder.resolve()):
            raise ValueError(f"{url} leads outside the working folder")
        return read_bytes(path)
