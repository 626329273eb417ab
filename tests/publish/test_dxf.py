import os
import subprocess
import sys

DRAW = """
import sys
from spanbook.jobs import bridge_plans
from spanbook.cli import run
bridge_plans.print_sheets = lambda *_: b""  # the PDF is slow, and tested elsewhere
run(["plans", "--spans", "50", "--width", "39", "--girders", "5", "--workers", "1", "--out", sys.argv[1]])
"""


def test_the_same_bridge_gives_the_same_bytes_in_another_process(folder):
    drawn = []
    for seed in ("1", "4"):
        subprocess.run([sys.executable, "-c", DRAW, seed], env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
        drawn.append({path.name: path.read_bytes() for path in (folder / seed).rglob("*.dxf")})
    assert drawn[0] and drawn[0] == drawn[1]
