"""Markdown tables."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from statistics import geometric_mean

from .measure import Result


def table(header: Sequence[str], rows: Iterable[Sequence[str | float]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    body = ([cell if isinstance(cell, str) else f"{cell:.2f}" for cell in row] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *body])


def milliseconds(result: Result) -> float:
    return result.seconds * 1000


def mebibytes(result: Result) -> float:
    return result.peak_mib


UNITS: dict[Callable[[Result], float], str] = {milliseconds: "ms", mebibytes: "MiB"}


def ratio_table(
    races: Mapping[str, Mapping[str, Result]],
    subject: str,
    peers: Sequence[str],
    quantity: Callable[[Result], float],
) -> str:
    """The subject's figure in each race, its ratio to each peer that ran, and the geometric means."""
    columns = [
        {job: quantity(race[subject]) / quantity(race[peer]) for job, race in races.items() if peer in race}
        for peer in peers
    ]
    rows: list[list[str | float]] = [
        [job, f"{quantity(race[subject]):.1f}", *(column.get(job, "") for column in columns)]
        for job, race in races.items()
    ]
    rows.append(["**geometric mean**", "", *(geometric_mean(column.values()) for column in columns)])
    return table(["program", f"{subject}, {UNITS[quantity]}", *(f"÷ {peer}" for peer in peers)], rows)
