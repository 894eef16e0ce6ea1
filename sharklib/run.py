"""`sharklib run`: analyse one stock or many, on one core or many, and write the files."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pandas as pd

from .errors import RunError, one_line
from .files.output import file_name, write_csv
from .files.studies import Stocks, as_yaml
from .mortality import ESTIMATORS
from .progress import progress
from .stock import priors
from .stock.remarks import remarks
from .stock.result import run_draws
from .stock.study import Study

FULL_UP_TO = 50  # stocks; the slow tables take several times as long as all the rest
QUICK_TABLES = ("summary", "undefined", "mortality", "life_table")
SLOW_TABLES = ("harvest", "decline", "sensitivity")


@dataclass
class Analysis:
    """What a worker sends back for one stock."""

    tables: dict[str, pd.DataFrame]
    priors: dict[str, str]
    draws: pd.DataFrame | None


def analyse(
    study: Study, full: bool, keep_draws: bool, advance: Callable[[int], object] | None = None
) -> Analysis:
    result = run_draws(study, advance)
    tables = {name: getattr(result, name)() for name in QUICK_TABLES + (SLOW_TABLES if full else ())}
    texts = {"jabba.R": priors.jabba(result), "stock-synthesis.txt": priors.stock_synthesis(result)}
    rows = [*remarks(result), *(("prior", warning) for prior in texts.values() for warning in prior.warnings)]
    tables["notes"] = pd.DataFrame([(study.name, *row) for row in rows], columns=["stock", "kind", "note"])
    return Analysis(
        tables, {name: prior.text for name, prior in texts.items()}, result.draws if keep_draws else None
    )


def write_results(
    stocks: Stocks, folder: Path, *, full: bool, keep_draws: bool, workers: int, scheduler: str | None
) -> dict[str, pd.DataFrame]:
    """Write every file but the report, and return the tables."""
    notes = list(stocks.notes)
    if not (full := full or len(stocks.studies) <= FULL_UP_TO):
        notes.append(
            f"With over {FULL_UP_TO} stocks, the harvest, decline and sensitivity tables need --full or"
            " --stock."
        )
    parts = {"notes": [pd.DataFrame({"stock": "", "kind": "note", "note": notes})]}
    analyses = _analyses(
        stocks.studies, partial(analyse, full=full, keep_draws=keep_draws), workers, scheduler
    )
    for analysis, study in zip(analyses, stocks.studies, strict=True):
        own = file_name(study.name) if stocks.many else ""
        (folder / "priors" / own).mkdir(parents=True)
        for name, text in analysis.priors.items():
            (folder / "priors" / own / name).write_text(text, encoding="utf-8")
        if analysis.draws is not None:
            write_csv(analysis.draws, folder / (f"draws/{own}.csv" if own else "draws.csv"))
        for name, table in analysis.tables.items():
            parts.setdefault(name, []).append(table)
    tables = {
        name: pd.concat([t for t in found if len(t)] or found[-1:], ignore_index=True)
        for name, found in parts.items()
    }
    tables["mortality"] = tables["mortality"].filter(["stock", "age", *ESTIMATORS])
    if stocks.many:
        tables["refused"] = pd.DataFrame(stocks.refused, columns=["stock", "fault"])
    for name, table in tables.items():
        write_csv(table, folder / f"{name}.csv")
    (folder / "study.yaml").write_text(as_yaml(stocks.studies), encoding="utf-8")
    return tables


def _analyses(
    studies: list[Study], task: Callable[..., Analysis], workers: int, scheduler: str | None
) -> Iterator[Analysis]:
    """The analyses in the order of the studies. Each depends on its own study alone."""
    if len(studies) == 1 and not scheduler:
        with progress(studies[0].draws, "Drawing", "draws", delay=1) as bar:
            yield task(studies[0], advance=bar.update)
        return
    with (
        _executor(min(workers, len(studies)), scheduler) as pool,
        progress(len(studies), "Analysing", "stocks") as bar,
    ):
        for analysis in pool.map(task, studies) if pool else map(task, studies):
            bar.update()
            yield analysis


@contextmanager
def _executor(workers: int, scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler:
        with _cluster(scheduler) as executor:
            yield executor
    elif workers > 1:
        # Ctrl-C is for the main process, which cancels the work that has not started.
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(workers, context, signal.signal, (signal.SIGINT, signal.SIG_IGN))
        try:
            yield pool
        finally:
            pool.shutdown(cancel_futures=True)
    else:
        yield None


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise RunError('--scheduler needs Dask. In the sharklib folder, run: pip install ".[dask]"') from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
        client.wait_for_workers(1, timeout=120)
    except (OSError, ValueError) as error:
        raise RunError(
            f"No Dask scheduler with workers answers at {one_line(address)}: {one_line(error)}"
        ) from None
    with client:
        yield client.get_executor(pure=False)
