"""The library inside a host: time and memory beside mlua and Rhai, and what it adds to a program's size."""

import os
from collections.abc import Iterator
from pathlib import Path

from ..build import ROOT, cargo_build
from ..measure import Bench, run_program
from ..tables import table
from . import size


def output(*command: str) -> str:
    return run_program(command, Path(os.devnull))[1]


def figures(program: Path) -> Iterator[tuple[str, list[float]]]:
    for line in output(str(program)).splitlines():
        name, *cells = line.split("\t")
        yield name, [float(cell) for cell in cells]


def times(programs: Path) -> str:
    rows: list[list[str | float]] = []
    for job, (own, *peers) in figures(programs / "time"):
        ratios = [f"{own / peer:.2f}" for peer in peers] + [""] * (2 - len(peers))
        rows.append([job, f"{own:,.0f}", *ratios, own / min(peers)])
    return table(["job", "Hamblin, ns", "÷ mlua", "÷ Rhai", "÷ the better"], rows)


def memory(programs: Path) -> str:
    rows = ([name, *(f"{held:,.0f}" for held in sizes)] for name, sizes in figures(programs / "memory"))
    return table(["bytes held by", "Hamblin", "mlua"], rows)


def run(bench: Bench) -> Iterator[str]:
    programs = cargo_build(size.CRATE, "embedding", "release", ROOT / "target" / "embedding", "--locked")
    yield times(programs)
    yield memory(programs)
    yield from size.run(bench)
