import numpy as np
import pandas as pd

from local_cluster import local_cluster
from ravenstein.cluster import Cluster
from ravenstein.schedules import fit_schedules
from studies import Warehouse, ravenstein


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
        ravenstein("build", "--out", tmp_path, "--scheduler", address, expect=0)
    other = Warehouse(tmp_path)
    for (name,) in demo.rows(
        "select table_name from duckdb_tables() where table_name not in ('audit_build', 'audit_check')"
    ):
        pd.testing.assert_frame_equal(
            other.frame(f"from {name}"), demo.frame(f"from {name}"), check_exact=True, obj=name
        )
