"""Time and peak memory of whole programs, beside Lua and Forth."""

from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

from ..build import ROOT
from ..measure import Bench
from ..tables import mebibytes, milliseconds, table

PROGRAMS = sorted((ROOT / "benches" / "programs").glob("*.rpn"))
PEERS = {"Lua 5.4": ("lua5.4", ".lua"), "LuaJIT": ("luajit", ".lua"), "gforth-fast": ("gforth-fast", ".fs")}
RATIOS = {
    "÷ Lua 5.4": ("interpreted", "Lua 5.4", milliseconds),
    "memory ÷ Lua 5.4": ("interpreted", "Lua 5.4", mebibytes),
    "compiled ÷ interpreted": ("compiled", "interpreted", milliseconds),
    "÷ LuaJIT": ("compiled", "LuaJIT", milliseconds),
    "÷ gforth-fast": ("compiled", "gforth-fast", milliseconds),
    "memory ÷ LuaJIT": ("compiled", "LuaJIT", mebibytes),
}


def peers_of(program: Path) -> dict[str, list[str]]:
    return {
        name: [command, str(source)]
        for name, (command, suffix) in PEERS.items()
        if (source := program.with_suffix(suffix)).exists()
    }


def run(bench: Bench) -> Iterator[str]:
    races = {
        path.stem: bench.race(
            {
                "interpreted": [bench.rpn, "--jit", "off", str(path)],
                "compiled": [bench.rpn, str(path)],
                **peers_of(path),
            }
        )
        for path in PROGRAMS
    }
    columns = [
        {job: quantity(race[ours]) / quantity(race[peer]) for job, race in races.items() if peer in race}
        for ours, peer, quantity in RATIOS.values()
    ]
    rows: list[list[str | float]] = [
        [job, f"{milliseconds(race['interpreted']):.0f}", *(column.get(job, "") for column in columns)]
        for job, race in races.items()
    ]
    rows.append(["**geometric mean**", "", *(geometric_mean(column.values()) for column in columns)])
    yield table(["program", "interpreted, ms", *RATIOS], rows)
