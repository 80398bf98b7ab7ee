"""The library inside a host: time and memory beside mlua and Rhai, and what it adds to a program's size."""

import os
from collections.abc import Iterator
from pathlib import Path

from ..build import ROOT, cargo_build
from ..measure import Bench, BenchError, run_program
from ..tables import table

CRATE = ROOT / "benches" / "embedding"


def build(package: str, profile: str, *options: str) -> Path:
    return cargo_build(CRATE, package, profile, ROOT / "target" / "embedding", "--locked", *options)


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
    rows = ([name, *(f"{size:,.0f}" for size in sizes)] for name, sizes in figures(programs / "memory"))
    return table(["bytes held by", "Hamblin", "mlua"], rows)


def added_size(profile: str) -> str:
    programs = build("size", profile)
    if output(str(programs / "host"), "3 4 +") != "7\n":
        raise BenchError("the smallest host cannot add")
    return f"{((programs / 'host').stat().st_size - (programs / 'empty').stat().st_size) / 1000:,.0f}"


def run(_: Bench) -> Iterator[str]:
    programs = build("embedding", "release")
    yield times(programs)
    yield memory(programs)
    levels = {"3": "shipped", '"s"': "small"}
    yield table(["`opt-level`", "added, kB"], ([level, added_size(name)] for level, name in levels.items()))
