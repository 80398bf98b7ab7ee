"""What the library, without its default features, adds to a stripped program."""

import json
import os
from collections.abc import Iterator
from pathlib import Path

from ..build import ROOT, cargo_build
from ..measure import Bench, BenchError, run_program
from ..tables import table

CRATE = ROOT / "benches" / "embedding"
# Cargo's profiles cannot set these.
LEAN_FLAGS = ["-Cforce-unwind-tables=no", "-Clink-arg=-Wl,-z,pack-relative-relocs"]


def added_size(profile: str, flags: list[str]) -> str:
    target = ROOT / "target" / ("size-lean" if flags else "size")
    options = ["--locked", "--config", f"build.rustflags={json.dumps(flags)}"]
    programs = cargo_build(CRATE, "size", profile, target, *options)
    if run_program([str(programs / "host"), "3 4 + twice"], Path(os.devnull))[1] != "14\n":
        raise BenchError("the smallest host gives a wrong answer")
    return f"{((programs / 'host').stat().st_size - (programs / 'empty').stat().st_size) / 1000:,.0f}"


def run(_: Bench) -> Iterator[str]:
    rows = [
        ["release", added_size("shipped", [])],
        ["small", added_size("small", [])],
        ["small, with the two flags", added_size("small", LEAN_FLAGS)],
    ]
    yield table(["profile", "added, kB"], rows)
