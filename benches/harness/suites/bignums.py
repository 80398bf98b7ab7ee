"""Long numbers printed in full, beside dc, bc and Python."""

import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..measure import Bench, BenchError, run_once
from ..tables import table

DIGITS = 10_000

# The peers cut an inexact result short where rpn rounds it, and they count its digits differently.
LOOSE_DIGITS = 5

# A contender that takes this long is run only once.
SLOW_SECONDS = 2.0

PEERS = ("dc", "bc", "Python")

# Python has no pi of any length, so it gets the fastest known series, summed by binary splitting.
PYTHON_PI = f"""
import math
def split(a, b):
    if b == a + 1:
        p = -(6 * a - 5) * (2 * a - 1) * (6 * a - 1)
        return p, 640320**3 // 24 * a**3, p * (545140134 * a + 13591409)
    (p, q, r), (s, t, u) = split(a, (a + b) // 2), split((a + b) // 2, b)
    return p * s, q * t, t * r + p * u
_, q, r = split(1, {DIGITS} // 14 + 2)
print("3." + str(426880 * math.isqrt(10005 * 100**{DIGITS}) * q // (13591409 * q + r))[1:])
"""


@dataclass(frozen=True)
class Job:
    """The code for each contender. dc has no way to work out pi."""

    rpn: str
    dc: str | None
    bc: str
    python: str
    is_exact: bool


JOBS = {
    "`100000 !`": Job(
        rpn="100000 !",
        dc="1 sp 100000 [d lp * sp 1 - d 0 <f] d sf x lp p",
        bc="p = 1; for (i = 2; i <= 100000; i++) p *= i; p",
        python="import math; print(math.factorial(100000))",
        is_exact=True,
    ),
    "`2 1000000 ^`": Job(
        rpn="2 1000000 ^", dc="2 1000000 ^ p", bc="2 ^ 1000000", python="print(2 ** 1000000)", is_exact=True
    ),
    f"pi, {DIGITS:,} digits": Job(
        rpn="pi", dc=None, bc=f"scale = {DIGITS}; 4 * a(1)", python=PYTHON_PI, is_exact=False
    ),
    f"`2 sqrt`, {DIGITS:,} digits": Job(
        rpn="2 sqrt",
        dc=f"{DIGITS} k 2 v p",
        bc=f"scale = {DIGITS}; sqrt(2)",
        python=f"import decimal; print(decimal.Context(prec={DIGITS}).sqrt(2))",
        is_exact=False,
    ),
}


def commands(bench: Bench, job: Job) -> dict[str, list[str]]:
    script = bench.scratch / "job.bc"
    script.write_text(f"{job.bc}\n")
    found = {
        "rpn": [bench.rpn, *([] if job.is_exact else ["--digits", str(DIGITS)]), "-e", job.rpn],
        "bc": ["bc", "-l", str(script)],
        "Python": [sys.executable, "-X", "int_max_str_digits=0", "-c", job.python],
    }
    if job.dc:
        found["dc"] = ["dc", "-e", job.dc]
    return found


def digits(job: Job, words: Sequence[str]) -> str:
    """The digits on which all must agree. dc and bc break long lines with a backslash."""
    text = "".join(words).replace("\\", "")
    return text if job.is_exact else text[: DIGITS - LOOSE_DIGITS]


def race(bench: Bench, job: Job) -> dict[str, float]:
    """Each contender's best time in seconds."""
    best: dict[str, float] = {}
    expected = None
    for _ in range(bench.runs):
        for name, command in commands(bench, job).items():
            if best.get(name, 0) > SLOW_SECONDS:
                continue
            seconds, words = run_once(command, Path(os.devnull))
            expected = expected or digits(job, words)
            if not words or digits(job, words) != expected:
                raise BenchError(f"{name} and rpn do not print the same digits for `{job.rpn}`")
            best[name] = min(seconds, best.get(name, seconds))
    return best


def run(bench: Bench) -> Iterator[str]:
    rows: list[list[str | float]] = []
    for title, job in JOBS.items():
        best = race(bench, job)
        ratios = (f"{best['rpn'] / best[peer]:.2g}" if peer in best else "" for peer in PEERS)
        rows.append([title, best["rpn"] * 1000, *ratios])
    yield table(["job", "rpn, ms", *(f"÷ {peer}" for peer in PEERS)], rows)
