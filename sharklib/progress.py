"""Progress bars on standard error, which stay short in a log file."""

import sys

from tqdm import tqdm


def progress(total: int, doing: str, unit: str, delay: float = 0) -> tqdm:
    bar = "{desc} {n_fmt}/{total_fmt} {unit} |{bar:20}| {elapsed}"
    interval = 0.2 if sys.stderr.isatty() else 5
    return tqdm(
        total=total, desc=doing, unit=unit, bar_format=bar, mininterval=interval, delay=delay, miniters=1
    )
