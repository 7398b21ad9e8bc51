"""A real Dask scheduler and worker processes on loopback, each held to one thread."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

DASK = Path(sys.executable).parent / "dask"
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


@contextmanager
def local_cluster(folder, workers):
    """Gives the scheduler's address and the worker processes."""
    from distributed import Client

    def start(*arguments):
        options = [
            "--host",
            "127.0.0.1",
            "--scheduler-file",
            folder / "scheduler.json",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
        ]
        return subprocess.Popen(
            [DASK, *arguments, *options], cwd=folder, env=os.environ | ONE_THREAD, stderr=subprocess.DEVNULL
        )

    processes = [start("scheduler", "--port", "0")]
    try:
        processes += [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(workers)]
        for _ in range(600):
            assert processes[0].poll() is None, "The scheduler stopped as it started."
            if (folder / "scheduler.json").exists() and (folder / "scheduler.json").read_text().endswith("}"):
                break
            time.sleep(0.1)
        address = json.loads((folder / "scheduler.json").read_text())["address"]
        with Client(address) as client:
            if workers:
                client.wait_for_workers(workers, timeout=90)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()
        (folder / "scheduler.json").unlink(missing_ok=True)
