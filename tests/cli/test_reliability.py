import http.server
import os
import signal
import subprocess
import sys
import threading
import time
from functools import partial
from pathlib import Path

import openpyxl
import pytest

from support import ROOT, contents, pdf_pages, read_csv, small_book, tiny_book, write

BUILD = "build small --as-of 2026-12"
TEXT = '=A1 <b>&amp; $x^$ "; } </style></script> {{ 7*7 }}'
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers through /proc")


def test_the_same_bytes_whatever_the_workers_clock_locale_or_time_zone(folder):
    book = small_book(folder)
    write(book, book.read_text().replace('[50, 60, "50-50", "60-60"]', '[60, "50-50"]'))
    for out, workers, zone, locale, seed in (("a", 1, "UTC", "C", 1), ("b", 3, "Asia/Tokyo", "de_DE.UTF-8", 2)):
        settings = {"TZ": zone, "LC_ALL": locale, "PYTHONHASHSEED": seed, "SOURCE_DATE_EPOCH": seed * 10**9}
        command = [sys.executable, "-m", "spanbook", *BUILD.split(), "--out", out, "--workers", str(workers)]
        subprocess.run(command, env=os.environ | {key: str(value) for key, value in settings.items()}, check=True)
    first, second = contents("a"), contents("b")
    assert Path("small/2026-12/book.pdf") in first
    assert [name for name in first if first[name] != second[name]] == []


@pytest.mark.parametrize("words", [f"{BUILD} --workers 2", "rate simple-55ft --shape W33X118 --report out.pdf"])
def test_printing_leaves_no_temporary_file_or_traceback(folder, words):
    tiny_book(folder)
    (scratch := folder / "scratch").mkdir()
    command, settings = [sys.executable, "-m", "spanbook", *words.split()], os.environ | {"TMPDIR": str(scratch)}
    message = subprocess.run(command, env=settings, capture_output=True, text=True, check=True).stderr
    assert ("Traceback" in message, list(scratch.iterdir())) == (False, [])


def test_a_users_text_stays_text(cli, folder):
    book = tiny_book(folder, last=f"[owner]\nname = '{TEXT}'\nnotes = ['{TEXT}']\n")
    text = book.read_text()
    for name in ("Small book", "Short spans", "short"):
        text = text.replace(f'"{name}"', f"'{TEXT}'")
    write(book, text)
    cli("price set 2026-12 0.8/lb --source", TEXT)
    cli(f"{BUILD} --workers 1")
    edition = folder / "output/small/2026-12"
    assert all(TEXT in page for page in pdf_pages(edition / "book.pdf"))  # as the running head, too
    assert TEXT in pdf_pages(cli("plans small --workers 1").out.strip())[0]
    for path in (edition / "index.html", folder / "output/index.html"):
        assert "<b>&amp;" not in path.read_text(encoding="utf-8")
    assert {row["family"] for row in read_csv(edition / "designs.csv")} == {f"'{TEXT}"}
    cells = [cell for sheet in openpyxl.load_workbook(edition / "designs.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if TEXT in str(cell.value)} == {"s"}


def test_rendering_reads_neither_the_network_nor_other_folders(cli, folder, monkeypatch):
    asked = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        outside = write(folder / "outside.css", "h1::after { content: 'OUTSIDE' }")
        write("work/inside.css", "h2::after { content: 'INSIDE' }")
        links = [f"http://127.0.0.1:{server.server_port}/a.css", outside.as_uri(), "../outside.css", "inside.css"]
        tags = "".join(f'<link rel="stylesheet" href="{link}">' for link in links)
        template = (ROOT / "templates/print.html.j2").read_text(encoding="utf-8")
        write("work/templates/print.html.j2", template.replace("</head>", f"{tags}</head>"))
        tiny_book(folder / "work")
        monkeypatch.chdir("work")
        cli(f"{BUILD} --format pdf --workers 1")
        server.shutdown()
    text = " ".join(pdf_pages("output/small/2026-12/book.pdf"))
    assert (asked, "OUTSIDE" in text, "INSIDE" in text) == ([], False, True)


def workers_of(process):
    children = [
        pid for path in Path(f"/proc/{process.pid}/task").glob("*/children") for pid in path.read_text().split()
    ]
    return [int(pid) for pid in children if b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes()]


@on_linux
@pytest.mark.parametrize(("victim", "status"), [("all", 130), ("worker", 2)])
def test_ctrl_c_or_a_dead_worker_leaves_the_edition_whole(cli, folder, victim, status):
    small_book(folder)
    cli(f"{BUILD} --format csv --workers 1")
    before = contents("output")
    small_book(folder, last="[[families]]\nname = 'many'\nspans_ft = {from = 61, to = 100, step = 0.02}")
    command = [sys.executable, "-m", "spanbook", *BUILD.split(), "--format", "csv", "--workers", "2"]
    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a shell's background job ignores it
    process = subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True, preexec_fn=heed_ctrl_c
    )
    draft = Path("output/small/.2026-12.draft/designs.csv")
    while process.poll() is None and not (draft.exists() and draft.stat().st_size):
        time.sleep(0.02)
    (worker,) = workers_of(process)
    os.killpg(process.pid, signal.SIGINT) if victim == "all" else os.kill(worker, signal.SIGKILL)
    message = process.communicate()[1]
    assert (process.returncode, "Traceback" in message) == (status, False), message
    assert contents("output") == before
    assert not Path(f"/proc/{worker}").exists()
