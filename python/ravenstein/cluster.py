"""An executor on a dask.distributed cluster. It needs the `dask` extra."""

import pickle
import uuid
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ravenstein import __version__
from ravenstein.errors import InputError, RunError
from ravenstein.parallel import Item, Result

CONNECT_SECONDS = 15
WAIT_FOR_WORKERS_SECONDS = 60


class Cluster:
    """Dask runs a lost worker's tasks again elsewhere, so results are those of `InProcess`."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError.at(
                "--scheduler", "Dask is not installed", "Install Ravenstein with its `dask` extra."
            ) from None
        try:
            self._client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError.at(
                address, f"no Dask scheduler answers there ({error})", "Check the address, or leave out --scheduler."
            ) from None
        try:
            self._client.wait_for_workers(1, timeout=WAIT_FOR_WORKERS_SECONDS)
            versions = set(self._client.run(_version).values())
        except (TimeoutError, ImportError) as error:
            self.close()
            raise RunError(f"The cluster at {address} has no worker with Ravenstein installed ({error}).") from None
        if versions != {__version__}:
            self.close()
            raise RunError(f"The workers have Ravenstein {', '.join(sorted(versions))}, but this is {__version__}.")

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        # The function is a task's result and not scattered data, which would be lost with its worker.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            shared = self._client.submit(pickle.loads, pickle.dumps(function), key=f"function-{uuid.uuid4()}")
            futures = [self._client.submit(_call, shared, pickle.dumps(item), pure=False) for item in items]
        futures.reverse()
        while futures:
            yield futures.pop().result()

    def close(self) -> None:
        self._client.close()


def _call(function: Callable[[Any], Result], item: bytes) -> Result:
    # Pickled, because Dask would otherwise look inside lists and tuples for tasks of its own.
    return function(pickle.loads(item))


def _version() -> str:
    return __version__
