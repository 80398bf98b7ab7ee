"""How time and memory grow when a job is ten times the size."""

from collections.abc import Iterator

from ..measure import Bench, BenchError, Result
from ..tables import mebibytes, milliseconds, table

SIZES = (300_000, 3_000_000)

# Each job takes `n` steps and leaves `n`.
JOBS = {
    "append": "{ } ->xs  n { xs 1 append ->xs } times  xs length",
    "put": "n 0 fill ->xs  0 1 n 1 - { |i| xs i 1 put ->xs } for  xs sum",
    "rest": "n 1 fill ->xs  0 { xs length 0 > } { xs first +  xs rest ->xs } while",
    "concat": '"" ->s  n { s "x" concat ->s } times  s length',
}


def time_job(bench: Bench, code: str, size: int) -> Result:
    result = bench.race({"rpn": [bench.rpn, f"{size} ->n {code}"]})["rpn"]
    if result.answer != [str(size)]:
        raise BenchError(f"{code} printed {result.answer[:5]} instead of {size}")
    return result


def stream(bench: Bench, size: int) -> Result:
    return bench.race({"rpn": [bench.rpn, "--each", "2 *"]}, bench.numbers_file(size))["rpn"]


def run(bench: Bench) -> Iterator[str]:
    figures = {
        f"`{name}`, ms": [milliseconds(time_job(bench, code, size)) for size in SIZES]
        for name, code in JOBS.items()
    }
    figures["`--each`, peak MiB"] = [mebibytes(stream(bench, size)) for size in SIZES]
    yield table(
        ["job", *(f"n = {size:,}" for size in SIZES), "ratio"],
        ((job, small, large, large / small) for job, (small, large) in figures.items()),
    )
