"""The command line. Each command imports what it needs late, so that help and refusals come at once."""

import argparse
import io
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__, project
from .errors import InputError, RunError, one_line, shown

_MOST_MESSAGES = 30


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 on success, 2 for input that was refused, 1 for any other failure."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows code page has no ∞
    options = _parser().parse_args(arguments)
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return int(options.command(options) or 0)
    except InputError as error:
        _tell(*error.faults)
        return 2
    except (RunError, OSError, MemoryError) as error:
        _tell(
            f"Failed: {error or 'there is not enough memory; use fewer draws.'}",
            "Any earlier output is unchanged.",
        )
    except KeyboardInterrupt:
        _tell("Interrupted. Any earlier output is unchanged.")
    finally:
        signal.signal(signal.SIGTERM, previous)
    return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sharklib",
        description="Shark demography: from growth, maturity and litter size to M, r_max and steepness.",
        epilog="Start with: sharklib new mako.yaml --from mako, then: sharklib run mako.yaml",
    )
    parser.add_argument("--version", action="version", version=f"sharklib {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    book, chapter, new, run = (
        commands.add_parser(
            name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.", allow_abbrev=False
        )
        for name, purpose in [
            ("book", "execute every chapter and build the book as HTML"),
            ("chapter", "re-run one paper, with its own inputs or yours"),
            ("new", "write a study file to start from"),
            ("run", "analyse the stock, or the stocks, in a study file or table"),
        ]
    )
    for subparser, command in [(book, _book), (chapter, _chapter), (new, _new), (run, _run)]:
        subparser.set_defaults(command=command, set=[])
    chapter.add_argument("name", metavar="NAME", help=", ".join(project.chapters()))
    chapter.add_argument("--list", action="store_true", help="show the parameters, with units and defaults")
    chapter.add_argument(
        "--params", type=Path, metavar="FILE", help="a YAML file of parameters; --set wins over it"
    )
    new.add_argument("file", type=Path, metavar="FILE", help="ending in .yaml, .xlsx, .csv or .tsv")
    new.add_argument("--from", dest="example", metavar="EXAMPLE", help=", ".join(project.EXAMPLES))
    run.add_argument("file", type=Path, metavar="FILE", help="YAML, CSV, TSV, .xlsx or .xls")
    for subparser in (chapter, run):
        subparser.add_argument(
            "--set", action="append", metavar="KEY=VALUE", help="change an input; may be repeated"
        )
    for subparser, default in [(book, "_build/html"), (chapter, "NAME-results"), (run, "FILE-results")]:
        subparser.add_argument(
            "--out", type=Path, metavar="DIR", help=f"folder to write (default: {default})"
        )
        subparser.add_argument("--draws", metavar="N", help="number of Monte Carlo draws (default: 10000)")
        subparser.add_argument("--seed", metavar="N", help="seed of the random numbers (default: 1)")
    run.add_argument("--stock", metavar="NAME", help="give the full report for this one stock of a table")
    run.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook, by name or number")
    run.add_argument("--encoding", metavar="NAME", help="the code page of a text file, such as cp1250")
    run.add_argument("--no-report", action="store_true", help="write the tables and priors only")
    run.add_argument("--keep-draws", action="store_true", help="also write every draw")
    run.add_argument(
        "--full",
        action="store_true",
        help="write the harvest and sensitivity tables however many stocks there are",
    )
    where = run.add_mutually_exclusive_group()
    where.add_argument(
        "--workers", type=int, default=1, metavar="N", help="share the stocks among N processes"
    )
    where.add_argument(
        "--scheduler", metavar="ADDRESS", help="share the stocks among the workers of a Dask cluster"
    )
    return parser


def _settings(options: argparse.Namespace) -> list[tuple[str, str, str]]:
    """`--set`, `--draws` and `--seed`, each as a label, a value and a place."""
    if malformed := [setting for setting in options.set if "=" not in setting]:
        raise InputError(
            *(f"--set: {shown(setting)} has no value. Write KEY=VALUE." for setting in malformed)
        )
    settings = [
        (key.strip(), value, "--set") for key, _, value in (text.partition("=") for text in options.set)
    ]
    return settings + [
        (key, value, f"--{key}") for key in ("draws", "seed") if (value := getattr(options, key)) is not None
    ]


def _book(options: argparse.Namespace) -> None:
    from .files.parameters import checked

    values = checked(project.chapters()[0], _settings(options))

    from .notebooks.book import build_book

    out = options.out or Path("_build", "html")
    print(build_book(out, values))
    print(f"Open {out / 'index.html'}")


def _chapter(options: argparse.Namespace) -> None:
    from .files import parameters

    if options.list:
        print(parameters.listing(options.name))
        return
    from_file = parameters.read_file(options.params) if options.params else []
    values = parameters.checked(options.name, from_file, _settings(options))
    _tell(*(f"WARNING: {slip}" for slip in parameters.slips(options.name, values)))

    from .notebooks.book import run_chapter

    out = options.out or Path(f"{options.name}-results")
    print(run_chapter(options.name, values, out))
    print(f"Open {out / 'report.html'}")


def _new(options: argparse.Namespace) -> None:
    from .files.templates import write_new

    write_new(options.file, options.example)
    print(f"Wrote {options.file}. Edit it, then: sharklib run {options.file}")


def _run(options: argparse.Namespace) -> int:
    from .files.output import output_folder
    from .files.studies import read_stocks

    if options.workers < 1:
        raise InputError(f"--workers: give 1 or more. This machine has {os.cpu_count()} cores.")
    stocks = read_stocks(
        options.file, _settings(options), stock=options.stock, sheet=options.sheet, encoding=options.encoding
    )
    _tell(*(f"Refused: {fault}" for _, fault in stocks.refused), more_in="refused.csv")
    out = options.out or Path(f"{options.file.stem}-results")
    with output_folder(out, ["summary.csv", "study.yaml"]) as folder:
        from .run import write_results

        write_results(
            stocks,
            folder,
            full=options.full,
            keep_draws=options.keep_draws,
            workers=options.workers,
            scheduler=options.scheduler,
        )
        if not options.no_report:
            from .notebooks.book import write_stock_report

            write_stock_report(folder, stocks.many)
    _show_results(out, stocks.many)
    print(f"Wrote {out}" if options.no_report else f"Open {out / 'report.html'}")
    return 2 if stocks.refused else 0


def _show_results(out: Path, many: bool) -> None:
    from .files.csv_file import read_csv

    summary, notes = read_csv(out / "summary.csv"), read_csv(out / "notes.csv")
    if many:
        refused = read_csv(out / "refused.csv")
        print(f"{summary['stock'].nunique():,} stocks analysed, {refused['stock'].nunique():,} refused.")
        routine = notes["note"].str.startswith("Defaults used")
        _tell(*(["Note: the defaults used for each stock are in notes.csv."] if routine.any() else []))
        notes = notes[(notes["kind"] != "prior") & ~routine]
    else:
        print(one_line(summary["stock"][0]))
        shown_rows = (
            summary.set_index("quantity")
            .rename_axis(None)
            .loc[["r_max", "steepness", "steepness_iccat", "generation_time"]]
        )
        print(
            shown_rows[["point", "median", "lower", "upper", "undefined"]].to_string(
                float_format="{:.3f}".format
            )
        )
    can_wait = (notes["kind"] == "note") & (notes["stock"] != "")
    notes = notes.iloc[can_wait.argsort(kind="stable")]
    labels = {"note": "Note", "warning": "WARNING", "prior": "Prior warning"}
    lines = [
        f"{labels[kind]}: {f'{stock}: ' if many and stock else ''}{note}"
        for stock, kind, note in notes.to_numpy()
    ]
    _tell(*map(one_line, lines), more_in="notes.csv")


def _tell(*messages: str, more_in: str = "") -> None:
    """Print to standard error; only the first messages, if all of them are in the file `more_in`."""
    sys.stdout.flush()
    if more_in and len(messages) > _MOST_MESSAGES:
        messages = (
            *messages[:_MOST_MESSAGES],
            f"... and {len(messages) - _MOST_MESSAGES:,} more in {more_in}.",
        )
    for message in messages:
        print(message, file=sys.stderr)
