"""dbt's command line, ending when the process that started it does."""

import gc
import os
import threading


def _exit_with_parent() -> None:
    # Standard input is a pipe from the parent, so it closes even if the parent is killed outright.
    while os.read(0, 1):
        pass
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_exit_with_parent, daemon=True).start()

    # dbt keeps millions of objects, and at the default pace the collector would rescan them constantly.
    gc.set_threshold(100_000, 20, 50)

    from dbt.cli.main import cli

    cli()
