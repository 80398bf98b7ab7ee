"""What it would cost to check the bounds of the machine's register accesses."""

from collections.abc import Iterator

from ..build import ROOT, build_release
from ..measure import Bench
from ..tables import milliseconds, ratio_table
from .programs import PROGRAMS

# Debug assertions would bring overflow checks with them, which are not what is being measured.
SETTINGS = ("debug-assertions=true", "overflow-checks=false")


def run(bench: Bench) -> Iterator[str]:
    options = (f"--config=profile.release.package.hamblin.{setting}" for setting in SETTINGS)
    binaries = {"checked": build_release(*options, target=ROOT / "target" / "checked"), "normal": bench.rpn}
    races = {
        path.stem: bench.race({name: [str(binary), str(path)] for name, binary in binaries.items()})
        for path in PROGRAMS
    }
    yield ratio_table(races, "checked", ["normal"], milliseconds)
