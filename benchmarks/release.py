"""Installs an earlier release from git, in an environment of its own."""

import subprocess
import sys
from pathlib import Path

RELEASE = "5c83831"
REPOSITORY = Path(__file__).parent.parent


def install(folder: Path) -> Path:
    """Returns its Python. `folder` gets its source too, and may hold it already."""
    python, done = folder / ".venv" / "bin" / "python", folder / "installed"
    if not done.exists():
        print(f"Installing release {RELEASE}...", file=sys.stderr)
        folder.mkdir(parents=True, exist_ok=True)
        source = subprocess.check_output(["git", "archive", RELEASE], cwd=REPOSITORY)
        subprocess.run(["tar", "-x"], input=source, cwd=folder, check=True)
        subprocess.run([sys.executable, "-I", "-m", "venv", ".venv"], cwd=folder, check=True)
        pip = [python, "-I", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*pip, "-c", "constraints.txt", "."], cwd=folder, check=True)
        done.touch()
    return python
