"""The command line."""

import argparse
import importlib
import pkgutil
import sys
import tempfile
from functools import cache
from pathlib import Path

from . import suites
from .build import build_release
from .measure import Bench, BenchError


def main() -> None:
    known = [module.name for module in pkgutil.iter_modules(suites.__path__)]
    parser = argparse.ArgumentParser(description="Time rpn beside its peers and print Markdown tables.")
    parser.add_argument("suites", nargs="+", choices=known, metavar="SUITE", help=", ".join(known))
    parser.add_argument("--rpn", type=Path, metavar="PATH", help="time this binary instead of building one")
    parser.add_argument("--runs", type=int, default=5, metavar="N", help="keep the best of N (default: 5)")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    find_rpn = options.rpn.resolve if options.rpn else cache(build_release)
    try:
        with tempfile.TemporaryDirectory() as scratch:
            bench = Bench(find_rpn, options.runs, Path(scratch))
            for name in options.suites:
                print(f"## {name}\n", flush=True)
                for table in importlib.import_module(f"{suites.__name__}.{name}").run(bench):
                    print(f"{table}\n", flush=True)
    except BenchError as error:
        sys.exit(f"error: {error}")
