"""Where independent pieces of work run. The default is here, one after another."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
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
