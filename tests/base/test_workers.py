import subprocess
import sys

import pytest

from spanbook.base.workers import Workers


def test_a_helper_gets_a_task_as_it_was_when_given():
    with Workers(2) as workers:
        growing, lengths = [], []
        for _ in range(20):
            lengths.append(workers.start(len, growing))
            growing.append(0)
        assert [length() for length in lengths] == list(range(20))


@pytest.mark.parametrize("count", [1, 2])
def test_a_failure_comes_with_the_result_and_a_failed_preload_is_silent(count, capfd):
    with Workers(count) as workers:
        workers.preload("spanbook.no_such_module")
        result = workers.start(int, "x")
        with pytest.raises(ValueError, match="invalid literal"):
            result()
    assert capfd.readouterr() == ("", "")


def test_leaving_does_not_wait_for_a_result_that_is_half_sent():
    """This process keeps the interpreter busy, so the result trickles in."""
    program = """
import time
from spanbook.base.workers import Workers
with Workers(2) as workers:
    workers.start(len, "")()
    workers.start(bytes, 50_000_000)
    end = time.monotonic() + 0.5
    while time.monotonic() < end:
        pass
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, b"")
