"""dbt's command line, ending when the process that started it does."""

import gc
import os
import threading


def _exit_with_parent() -> None:
    """Standard input is a pipe from the parent, so it closes even if the parent is killed outright."""
    # On Windows, a library that looks at standard input as it loads would wait behind the read. So the pipe is moved.
    pipe = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def wait() -> None:
        while os.read(pipe, 1):
            pass
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


if __name__ == "__main__":
    _exit_with_parent()

    # dbt keeps millions of objects, and at the default pace the collector would rescan them constantly.
    gc.set_threshold(100_000, 20, 50)

    from dbt.cli.main import cli

    cli()
