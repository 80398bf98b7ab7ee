"""Time and peak memory of whole programs, beside Lua and Forth."""

from collections.abc import Iterator
from pathlib import Path

from ..build import ROOT
from ..measure import Bench
from ..tables import mebibytes, milliseconds, ratio_table

PROGRAMS = sorted((ROOT / "benches" / "programs").glob("*.rpn"))
PEERS = {"Lua 5.4": ("lua5.4", ".lua"), "LuaJIT": ("luajit", ".lua"), "gforth-fast": ("gforth-fast", ".fs")}


def peers_of(program: Path) -> dict[str, list[str]]:
    return {
        name: [command, str(source)]
        for name, (command, suffix) in PEERS.items()
        if (source := program.with_suffix(suffix)).exists()
    }


def run(bench: Bench) -> Iterator[str]:
    races = {path.stem: bench.race({"rpn": [bench.rpn, str(path)], **peers_of(path)}) for path in PROGRAMS}
    for quantity in (milliseconds, mebibytes):
        yield ratio_table(races, "rpn", list(PEERS), quantity)
