"""How large a file may be. Each limit is well above anything that ONS publishes."""

from ravenstein.errors import InputError

MAX_FILE_BYTES = 1_000_000_000
MAX_UNPACKED_BYTES = 3_000_000_000
MAX_PACKING_RATIO = 200
MAX_COLUMNS = 16_384
MAX_CELLS = 250_000_000
# Each cell of a cube becomes a row, and a small file can declare any number.
MAX_CUBE_CELLS = 20_000_000
MAX_CUBE_DIMENSIONS = 32
MAX_ARCHIVE_MEMBERS = 2_000


def require_within(where: str, size: int, limit: int, unit: str) -> None:
    if size > limit:
        raise InputError.at(
            where, f"it has more than the limit of {limit:,} {unit}", "Split it into several files, by year for one."
        )


def require_plausible_packing(where: str, packed: int, unpacked: int) -> None:
    require_within(where, unpacked, MAX_UNPACKED_BYTES, "bytes unpacked")
    if unpacked > 50_000_000:
        require_within(where, unpacked // packed, MAX_PACKING_RATIO, "unpacked bytes per packed byte")
