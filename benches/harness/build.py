"""Release builds of the command and of other programs to measure."""

import subprocess
from pathlib import Path

from .measure import BenchError, locate

ROOT = Path(__file__).resolve().parents[2]


def cargo_build(workspace: Path, package: str, profile: str, target: Path, *options: str) -> Path:
    """Builds a package, and gives the directory of its programs."""
    command = [locate("cargo"), "build", "--profile", profile, "--package", package, *options]
    if subprocess.run([*command, "--target-dir", str(target)], cwd=workspace, check=False).returncode != 0:
        raise BenchError(f"the {profile} build of {package} failed")
    return target / profile


def build_release(*options: str, target: Path = ROOT / "target") -> Path:
    return cargo_build(ROOT, "rpn", "release", target, *options) / "rpn"
