import os
import time
from contextlib import closing

import numpy as np
import pandas as pd
import pytest

from local_cluster import local_cluster
from ravenstein.cluster import Cluster
from ravenstein.errors import RunError
from ravenstein.schedules import fit_schedules
from studies import Warehouse, build_study

pytestmark = pytest.mark.slow


def test_a_worker_killed_mid_run_loses_no_result(tmp_path):
    class Sabotaged(Cluster):
        def map(self, function, items):
            for result in super().map(function, items):
                workers[0].kill()
                yield result

    migrants, ages = np.random.default_rng(0).poisson(100, (2400, 30)), [str(age) for age in range(30)]
    with local_cluster(tmp_path, workers=2) as (address, workers):
        cluster = Sabotaged(address)
        there = fit_schedules(migrants, 1000, ages, 7, executor=cluster)
        cluster.close()
        assert workers[0].poll() is not None
    np.testing.assert_array_equal(there.working, fit_schedules(migrants, 1000, ages, 7).working)


def test_a_build_on_a_cluster_gives_identical_tables(demo, tmp_path):
    with local_cluster(tmp_path, workers=2) as (address, _):
        build_study("demo", tmp_path, "--scheduler", address, "--select", "fct_schedule,forecasts")
    other = Warehouse(tmp_path)
    # Estimates, schedules and the back-tests of forecasts are what the cluster is given.
    for name in ("fct_flow", "fct_schedule", "fct_flow_forecast", "fct_flow_backtest"):
        built = other.frame(f"from {name}")
        assert len(built)
        pd.testing.assert_frame_equal(built, demo.frame(f"from {name}"), check_exact=True, obj=name)


def test_slow_work_is_waited_for_but_not_a_cluster_without_workers(tmp_path, monkeypatch):
    with local_cluster(tmp_path, workers=1) as (address, _), closing(Cluster(address)) as cluster:
        monkeypatch.setattr("ravenstein.cluster.WAIT_FOR_WORKERS_SECONDS", 0.2)
        assert list(cluster.map(time.sleep, [1])) == [None]
        with pytest.raises(TimeoutError, match="its own"):
            list(cluster.map(exec, ["raise TimeoutError('its own')"]))
        with pytest.raises(RunError, match="lost all its workers"):
            list(cluster.map(os._exit, [1]))


def test_a_scheduler_without_workers_says_how_to_start_one(tmp_path, monkeypatch):
    monkeypatch.setattr("ravenstein.cluster.WAIT_FOR_WORKERS_SECONDS", 0.2)
    with local_cluster(tmp_path, workers=0) as (address, _), pytest.raises(RunError, match=r"No worker.*dask worker"):
        Cluster(address)


def test_a_worker_of_another_release_is_refused_after_connecting_too(tmp_path, monkeypatch):
    with local_cluster(tmp_path, workers=1) as (address, _), closing(Cluster(address)) as cluster:
        monkeypatch.setattr("ravenstein.cluster.__version__", "0.0")
        with pytest.raises(RunError, match=r"but this is 0\.0"):
            list(cluster.map(abs, [-1]))
