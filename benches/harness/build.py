"""Release builds of the command."""

import subprocess
from pathlib import Path

from .measure import BenchError, locate

ROOT = Path(__file__).resolve().parents[2]


def build_release(*options: str, target: Path = ROOT / "target") -> Path:
    command = [locate("cargo"), "build", "--release", "--package", "rpn", "--target-dir", str(target)]
    if subprocess.run([*command, *options], cwd=ROOT, check=False).returncode != 0:
        raise BenchError("the release build failed")
    return target / "release" / "rpn"
