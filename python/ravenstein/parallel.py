"""Where independent pieces of work run. The default is here, one after another."""

import multiprocessing
import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from typing import Protocol, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


class Executor(Protocol):
    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """The results in the order of `items`. `function` must be picklable, and safe to run twice."""


class TwoThreads:
    """For work that is mostly large array operations, at a point where little else can run."""

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        with ThreadPoolExecutor(2) as pool:
            # Only two are begun at a time, so that results do not pile up.
            begun: deque[Future[Result]] = deque()
            for item in items:
                begun.append(pool.submit(function, item))
                if len(begun) == 2:
                    yield begun.popleft().result()
            yield from (future.result() for future in begun)


class InProcess:
    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        return map(function, items)


class TwoProcesses:
    """For work that is mostly small array operations, which in a thread would queue for the interpreter's lock."""

    # Fewer pieces than this would not repay starting the processes.
    FEWEST_ITEMS = 4

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        listed = list(items)
        if len(listed) < self.FEWEST_ITEMS:
            yield from map(function, listed)
            return
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn"), _start_worker) as pool:
            yield from pool.map(function, listed)


def use_one_thread() -> None:
    """Threaded matrix products fight other work for the cores, and add in a varying order."""
    # The limit holds the libraries already loaded, which this makes NumPy's and SciPy's.
    import scipy.linalg  # noqa: F401
    from threadpoolctl import threadpool_limits

    threadpool_limits(1)


def _start_worker() -> None:
    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
    use_one_thread()
