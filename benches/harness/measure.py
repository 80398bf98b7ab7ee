"""Runs contenders in turn and checks that they agree."""

import os
import resource
import shlex
import shutil
import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path


class BenchError(Exception):
    """A benchmark cannot give a result that means anything."""


@dataclass(frozen=True)
class Result:
    seconds: float
    peak_mib: float
    answer: list[str]


def locate(program: str) -> str:
    path = shutil.which(program)
    if path is None:
        raise BenchError(f"cannot find the program {program}")
    return path


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_program(command: Sequence[str], stdin: Path) -> tuple[float, str]:
    """The CPU time of the whole process, and what it printed."""
    with stdin.open("rb") as source:
        before = children_seconds()
        done = subprocess.run(
            [locate(command[0]), *command[1:]], stdin=source, capture_output=True, text=True, check=False
        )
        seconds = children_seconds() - before
    if done.returncode != 0:
        raise BenchError(f"{shlex.join(command)} ended with status {done.returncode}\n{done.stderr}")
    return seconds, done.stdout


def run_once(command: Sequence[str], stdin: Path) -> tuple[float, list[str]]:
    """Like `run_program`, with the output as words, since contenders space them differently."""
    seconds, output = run_program(command, stdin)
    return seconds, output.split()


@dataclass(frozen=True)
class Bench:
    find_rpn: Callable[[], Path]
    runs: int
    scratch: Path

    @property
    def rpn(self) -> str:
        """The command, which is built only if a suite asks for it."""
        return str(self.find_rpn())

    def race(
        self, contenders: Mapping[str, Sequence[str]], stdin: Path = Path(os.devnull)
    ) -> dict[str, Result]:
        """Each contender's best time. They take turns, so that a slow spell falls on all alike."""
        warm_ups = {name: self._warm_up(command, stdin) for name, command in contenders.items()}
        leader, (_, expected) = next(iter(warm_ups.items()))
        times: dict[str, list[float]] = {name: [] for name in contenders}
        for _ in range(self.runs):
            for name, command in contenders.items():
                seconds, answer = run_once(command, stdin)
                if not answer:
                    raise BenchError(f"{shlex.join(command)} printed nothing")
                if answer != expected:
                    raise BenchError(
                        f"{shlex.join(command)} disagrees with {leader}: "
                        f"its output begins {answer[:5]}, and that of {leader} {expected[:5]}"
                    )
                times[name].append(seconds)
        return {name: Result(min(times[name]), *warm_ups[name]) for name in contenders}

    def numbers_file(self, lines: int) -> Path:
        """A file with one small whole number on each line."""
        path = self.scratch / f"numbers-{lines}.txt"
        path.write_text("".join(f"{line * 7919 % 1000}\n" for line in range(lines)))
        return path

    def _warm_up(self, command: Sequence[str], stdin: Path) -> tuple[float, list[str]]:
        # A direct child would inherit this process's peak memory; one started by GNU time does not.
        report = self.scratch / "peak"
        timed = ["time", "--format=%M", f"--output={report}", locate(command[0]), *command[1:]]
        _, answer = run_once(timed, stdin)
        return int(report.read_text()) / 1024, answer
