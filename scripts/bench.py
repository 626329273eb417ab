"""Measures every speed and memory target in one run, and prints the table of docs/performance.md.

Usage: bench.py PYTHON_WITH_PYCBA. It needs Linux or macOS, for a process tree's peak memory.
"""

import compileall
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
import timeit
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import spanbook
from spanbook.base.catalog import PACKAGE, SHIPPED
from spanbook.base.tuning import tune_process
from spanbook.base.workers import available_cores

ROUNDS = 7
SAMPLED_CROSSINGS = 24
BRIDGE = "--spans 80,100,80 --width 44 --girders 5"
PEER_PASS = """
import time, numpy, pycba
start = time.perf_counter()
beam = pycba.BeamAnalysis([80, 100, 80], 1e6, [-1, 0] * 4)
pycba.BridgeAnalysis(beam, pycba.Vehicle(numpy.array([14, 14]), numpy.array([8, 32, 32]))).run_vehicle(0.5)
print(time.perf_counter() - start)
"""
PLAIN_CALL = """
import sys, time, weasyprint
start = time.perf_counter()
weasyprint.HTML(sys.argv[1]).write_pdf("plain.pdf", pdf_variant="pdf/ua-1")
print(time.perf_counter() - start)
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    peak_mb: float  # of the largest process
    out: Path


def printed_seconds(python: str, program: str, *words: object) -> float:
    return float(subprocess.check_output([python, "-c", program, *map(str, words)], stderr=subprocess.DEVNULL))


def run(words: str, out: Path | None = None, may_find_nothing: bool = False) -> Run:
    """A whole spanbook process. Unless `out` is given, a build starts in an empty folder, so it is cold."""
    out = out or Path(tempfile.mkdtemp(dir="."))
    command = [sys.executable, "-m", "spanbook", *words.split(), *["--out", str(out)] * words.startswith("build")]
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in ((0, 1) if may_find_nothing else (0,)):
        sys.exit(f"spanbook {words} failed")
    peak_mb = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Run(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak_mb, out)


def report(job: str, measured: str, ratio: str, ceiling: str = "", met: bool = True) -> None:
    missed = "" if met else " (missed)"
    print(f"| {job} | {measured} | {ratio} | {ceiling}{missed} |", flush=True)


def report_passes(job: str, seconds: float, pass_seconds: float, most_passes: float) -> None:
    passes = seconds / pass_seconds
    report(job, f"{seconds:.2f} s", f"{passes:.2f} passes", f"{most_passes:g}", passes <= most_passes)


def against_the_peer(peer_python: str) -> None:
    """The jobs take turns, so that a busy machine slows them alike."""
    jobs = {
        "pass": lambda: printed_seconds(peer_python, PEER_PASS),
        "envelope": lambda: timeit.timeit(lambda: spanbook.analyze([80, 100, 80]), number=5) / 5,
        "csv": lambda: run("build colorado --format csv").seconds,
        "design": lambda: run(f"design {BRIDGE}").seconds,
        "optimize": lambda: run("optimize --spans 80,100,80 --width 44").seconds,
        "plate": lambda: run("design --spans 100 --width 44 --girders 5 --kind plate --count 1").seconds,
        "compare": lambda: run("compare --spans 160,200,160 --width 44 --girders 5").seconds,
    }
    spanbook.analyze([50])  # imports
    rounds = [{name: job() for name, job in jobs.items()} for _ in range(ROUNDS)]
    seconds = {name: median(timings[name] for timings in rounds) for name in jobs}
    one_pass = seconds["pass"]
    report("PyCBA, one pass", f"{one_pass:.2f} s", "1 pass")
    per_pass = one_pass / seconds["envelope"]
    envelope_ms = 1000 * seconds["envelope"]
    report("HL-93 envelope, 80-100-80 ft", f"{envelope_ms:.1f} ms", f"1/{per_pass:.0f} pass", "1/50", per_pass >= 50)
    report_passes("`build colorado --format csv`", seconds["csv"], one_pass, 5)
    report_passes("`design`, 80-100-80 ft", seconds["design"], one_pass, 1.3)
    report_passes("`optimize`, 80-100-80 ft", seconds["optimize"], one_pass, 4)
    report("`design --kind plate`, 100 ft", f"{seconds['plate']:.2f} s", f"{seconds['plate'] / one_pass:.2f} passes")
    report_passes("`compare`, 160-200-160 ft", seconds["compare"], one_pass, 12)


def sampled_crossings(count: int) -> list[str]:
    """Flags for a seeded sample of bridges of up to four spans, after two that are known to be hard."""
    chance = random.Random(2026)
    crossings = ["--spans 36,111,76 --width 70 --skew 30", "--spans 30,30,34 --width 66 --skew 30"]
    for _ in range(count):
        spans = ",".join(str(chance.randint(20, 125)) for _ in range(chance.choice([1, 2, 3, 3, 4, 4])))
        width_ft = chance.choice([chance.randint(24, 80), chance.randint(24, 80), chance.randint(80, 250)])
        skew_deg = chance.choice([0, 15, chance.randint(21, 60), chance.randint(21, 60)])
        construction = chance.choice(["", "", "", " --continuous"])
        crossings.append(f"--spans {spans} --width {width_ft} --skew {skew_deg}{construction}")
    return crossings


def worst_search(peer_python: str) -> None:
    """Each search is timed against a pass made just before it."""
    passes, peaks_mb = {}, {}
    for crossing in sampled_crossings(SAMPLED_CROSSINGS):
        one_pass = printed_seconds(peer_python, PEER_PASS)
        search = run(f"optimize {crossing}", may_find_nothing=True)
        passes[crossing] = search.seconds / one_pass
        peaks_mb[crossing] = search.peak_mb
    slowest = max(passes, key=passes.__getitem__)
    largest = max(peaks_mb, key=peaks_mb.__getitem__)
    job = f"`optimize`, the worst of {len(passes)} bridges"
    report(f"{job} for time", f"`{slowest}`", f"{passes[slowest]:.0f} passes", "30", passes[slowest] <= 30)
    report(f"{job} for memory", f"`{largest}`", f"{peaks_mb[largest]:.0f} MB", "600 MB", peaks_mb[largest] <= 600)


def plain_call_seconds(build: Run) -> float:
    """The book's own pages and print styles as one document, without the web page's finder and navigation."""
    page = next(build.out.glob("*/*/index.html")).read_text(encoding="utf-8")
    web_css = (SHIPPED / "templates/web.css").read_text(encoding="utf-8").strip()
    assert web_css in page
    web_only = r'<nav .*?</nav>|<section id="finder">.*?</section>|<script.*?</script>|</?main[^>]*>'
    Path("plain.html").write_text(re.sub(web_only, "", page.replace(web_css, ""), flags=re.S), encoding="utf-8")
    return printed_seconds(sys.executable, PLAIN_CALL, "plain.html")


def stretched_book(times: int) -> tuple[str, int]:
    """The default book with each span arrangement repeated, a little shorter each time; and its bridge count."""
    text = (SHIPPED / "catalog/books/colorado.toml").read_text(encoding="utf-8")

    def repeated(line: re.Match[str]) -> str:
        spans = [[float(span) for span in str(each).split("-")] for each in json.loads(line[1])]
        steps = [round(4 * step / times, 3) for step in range(times)]
        return f"spans_ft = {[[round(span - step, 3) for span in each] for each in spans for step in steps]}"

    Path(f"times-{times}.toml").write_text(re.sub(r"(?m)^spans_ft = (\[.*\])", repeated, text), encoding="utf-8")
    return f"times-{times}.toml", 372 * times


def time_and_memory(job: Run) -> str:
    return f"{job.seconds:.1f} s, {job.peak_mb:.0f} MB"


def printing() -> None:
    cold = run("build colorado --as-of 2026-12")
    call_seconds = plain_call_seconds(cold)
    report("One plain tagged WeasyPrint call on `colorado`", f"{call_seconds:.1f} s", "1 call")
    calls = cold.seconds / call_seconds
    report("`build colorado`", time_and_memory(cold), f"{calls:.2f} calls", "1.5", calls <= 1.5)

    monthly = run("build colorado --as-of 2027-01 --price 1.23", cold.out)
    calls = monthly.seconds / call_seconds
    job = "Next month's `colorado`, at a new price"
    report(job, time_and_memory(monthly), f"{calls:.2f} calls", "0.75", calls <= 0.75)

    tenfold = run(f"build {stretched_book(10)[0]}")
    builds = tenfold.seconds / cold.seconds
    met = builds <= 12 and tenfold.peak_mb < 1500
    report("A book ten times as large", time_and_memory(tenfold), f"{builds:.1f} builds", "12, 1,500 MB", met)


def sweeping() -> None:
    for times in (14, 135):
        book, count = stretched_book(times)
        sweep = run(f"build {book} --format csv")
        busy = f"{sweep.cpu_seconds / sweep.seconds:.1f} of {available_cores()} cores busy"
        report(f"CSV sweep of {count:,} bridges", f"{sweep.seconds:.0f} s, {sweep.peak_mb:.0f} MB", busy)


def main() -> None:
    peer_python = str(Path(sys.argv[1]).absolute())
    compileall.compile_dir(PACKAGE, quiet=1)  # as pip does on installing
    tune_process()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("| Job | Measured | Ratio | Ceiling |\n|---|---|---|---|")
        against_the_peer(peer_python)
        worst_search(peer_python)
        printing()
        sweeping()
        os.chdir(SHIPPED)


if __name__ == "__main__":
    main()
