import math
import subprocess
import sys

import psutil
import pytest

from ravenstein.parallel import TwoProcesses, TwoThreads

WAITING = """
import time
from ravenstein.parallel import TwoProcesses
for _ in TwoProcesses().map(time.sleep, [0, 600, 600, 600]):
    print("started", flush=True)
"""


@pytest.mark.parametrize("executor", [TwoThreads(), TwoProcesses()])
def test_results_keep_their_order_and_errors_arrive(executor):
    assert list(executor.map(math.isqrt, [81, 4, 49, 1, 25])) == [9, 2, 7, 1, 5]
    with pytest.raises(ValueError, match="nonnegative"):
        list(executor.map(math.isqrt, [81, 4, -1, 1, 25]))


def test_workers_end_when_their_parent_is_killed():
    with psutil.Popen([sys.executable, "-c", WAITING], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as parent:
        assert parent.stdout.readline() == b"started\n"
        workers = parent.children()
        parent.kill()
        # The pipe closes only when every process that shares it has gone.
        parent.communicate(timeout=60)
    assert len(workers) >= 2
