"""What it would cost to check the bounds of the machine's register accesses."""

from collections.abc import Iterator

from ..build import ROOT, build_release
from ..measure import Bench
from ..tables import milliseconds, ratio_table
from .programs import PROGRAMS

CHECKS_ON = "--config=profile.release.package.hamblin.debug-assertions=true"


def run(bench: Bench) -> Iterator[str]:
    binaries = {"checked": build_release(CHECKS_ON, target=ROOT / "target" / "checked"), "normal": bench.rpn}
    races = {
        path.stem: bench.race(
            {name: [str(binary), "--jit", "off", str(path)] for name, binary in binaries.items()}
        )
        for path in PROGRAMS
    }
    yield ratio_table(races, "checked", ["normal"], milliseconds)
