"""An executor on a dask.distributed cluster. It needs the `dask` extra."""

import pickle
import uuid
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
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
        except TimeoutError:
            self.close()
            raise RunError(
                f"No worker joined the scheduler at {address} in {WAIT_FOR_WORKERS_SECONDS} seconds."
                f" Start some with `dask worker {address} --nthreads 1`."
            ) from None
        except ImportError as error:
            self.close()
            raise RunError(f"A worker at {address} cannot load Ravenstein ({error}). Install it on each.") from None
        if versions != {__version__}:
            self.close()
            raise RunError(f"The workers have Ravenstein {', '.join(sorted(versions))}, but this is {__version__}.")

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        # The function is a task's result and not scattered data, which would be lost with its worker.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            submit = self._client.submit
            shared = submit(pickle.loads, pickle.dumps(function), key=f"function-{uuid.uuid4()}")
            futures = [submit(_call, shared, pickle.dumps(item), __version__, pure=False) for item in items]
        futures.reverse()
        while futures:
            try:
                yield self._result(futures.pop())
            except CancelledError as error:
                raise RunError(f"The Dask scheduler was lost, or cancelled the work ({error}).") from None

    def _result(self, future: Any) -> Any:
        """With no worker left, Dask would wait for ever."""
        patience = WAIT_FOR_WORKERS_SECONDS
        while True:
            try:
                return future.result(timeout=patience)
            except TimeoutError:
                if future.status == "error":
                    return future.result()
            # The time limit also covers fetching the result, which has to fit within it in the end.
            patience *= 2
            if not self._client.nthreads():
                try:
                    self._client.wait_for_workers(1, timeout=WAIT_FOR_WORKERS_SECONDS)
                except TimeoutError:
                    raise RunError(
                        "The cluster has lost all its workers. Their logs say why; lack of memory is a common cause."
                    ) from None

    def close(self) -> None:
        self._client.close()


def _call(function: Callable[[Any], Result], item: bytes, version: str) -> Result:
    # A worker may have joined since the versions were compared.
    if version != __version__:
        raise RunError(f"A worker has Ravenstein {__version__}, but this is {version}.")
    # Pickled, because Dask would otherwise look inside lists and tuples for tasks of its own.
    return function(pickle.loads(item))


def _version() -> str:
    return __version__
