"""The same work in Small and in Tcl RPN, beside Hamblin."""

from collections.abc import Iterator

from ..measure import Bench
from ..tables import milliseconds, table

SMALL_FIBONACCI = """{ n set n get 2 < { n get } { n get 1 - fib get exec n get 2 - fib get exec + } if } fib set
                     32 fib get exec"""
FIBONACCI = "/fib {dup 2 < {} {dup 1 - fib swap 2 - fib +} if} def 32 fib"

JOBS = {
    "recursion": {"hamblin": FIBONACCI, "small": SMALL_FIBONACCI, "tcl": FIBONACCI},
    "counted loop": {
        "hamblin": "0 1 1 10000000 { 3 * + } for",
        "small": "std.sml load exec 0 i 1 10000000 { i get 3 * + } for get exec",
        "tcl": "0 1 1 10000000 {3 * +} for",
    },
}

DESCENTS = {
    "small": "{ duplicate 0 > { 1 - down get exec 1 + } { } if } down set DEPTH down get exec",
    "tcl": "/down {dup 0 > {1 - down 1 +} {} if} def DEPTH down",
}
DEPTHS = (100_000, 1_000_000)

WAYS = {"interpreted": "off", "compiled": "auto"}


def race(bench: Bench, programs: dict[str, str], jit: str = "auto") -> dict[str, float]:
    rpn = [bench.rpn, "--jit", jit]
    commands = {
        dialect: [*rpn, *([] if dialect == "hamblin" else ["--dialect", dialect]), "-e", code]
        for dialect, code in programs.items()
    }
    return {dialect: milliseconds(result) for dialect, result in bench.race(commands).items()}


def run(bench: Bench) -> Iterator[str]:
    times = {
        f"{job}, {way}": race(bench, programs, jit)
        for way, jit in WAYS.items()
        for job, programs in JOBS.items()
    }
    yield table(
        ["job", "Hamblin, ms", "Small ÷ Hamblin", "Tcl RPN ÷ Hamblin"],
        (
            (job, ms["hamblin"], ms["small"] / ms["hamblin"], ms["tcl"] / ms["hamblin"])
            for job, ms in times.items()
        ),
    )
    shallow, deep = (
        race(bench, {dialect: code.replace("DEPTH", str(depth)) for dialect, code in DESCENTS.items()})
        for depth in DEPTHS
    )
    yield table(
        ["recursion", *(f"{depth:,} deep, ms" for depth in DEPTHS), "ratio"],
        (
            (dialect, shallow[dialect], deep[dialect], deep[dialect] / shallow[dialect])
            for dialect in DESCENTS
        ),
    )
