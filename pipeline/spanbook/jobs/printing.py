"""What every command that prints shares: its templates, its report's kind, and HTML in place of PDF without Pango."""

from pathlib import Path
from typing import TYPE_CHECKING

from spanbook.base.catalog import Catalog
from spanbook.base.errors import InputError
from spanbook.base.notices import ask_at_the_end

if TYPE_CHECKING:
    from spanbook.publish.pdf.printing import Sources


def sources(catalog: Catalog) -> "Sources":
    """The templates to print with, the user's own among them, and the folder in which their images are found."""
    from spanbook.publish.pdf.printing import Sources
    from spanbook.publish.templating import Templates

    return Sources(Templates(tuple(catalog.own_templates().items())), catalog.folder)


def is_pdf(report: Path) -> bool:
    """Whether a report is to be a PDF, rather than a web page. Any other ending is refused."""
    if report.suffix.lower() not in (".pdf", ".html", ".htm"):
        raise InputError(f"report: '{report}' must end in .pdf or .html")
    return report.suffix.lower() == ".pdf"


def html_instead(html_name: str, pdf_name: str) -> str:
    """The warning that a web page stands in for a PDF, with how to print it and how to get PDFs."""
    from spanbook.publish.pdf.printing import INSTALL_HELP

    return (
        f"{html_name} was written in place of {pdf_name}. Open it in Edge or Chrome, and print it or save it as a PDF; "
        f"it sets its own paper size.\n{INSTALL_HELP}"
    )


def printable(path: Path) -> Path:
    """Where to write: `path`, or the HTML file beside it if it names a PDF that this machine cannot make."""
    if path.suffix.lower() != ".pdf":
        return path
    from spanbook.publish.pdf.printing import can_print

    if can_print():
        return path
    page = path.with_suffix(".html")
    ask_at_the_end(lambda succeeded: [html_instead(page.name, path.name)] if page.exists() else [])
    return page
