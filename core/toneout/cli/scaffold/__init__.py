"""The package that `toneout plugin new` writes."""

import shutil
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from string import Template

from toneout.errors import Code, refuse
from toneout.plan.registry import installed, key_problem

#: Each template beside this file, and where it goes.
_FILES = {
    "pyproject.toml": "pyproject.toml",
    "README.md": "README.md",
    "plugin.py": "toneout_$key/__init__.py",
    "sample.yaml": "toneout_$key/sample.yaml",
    "teams.yaml": "toneout_$key/scenarios/teams.yaml",
    "test.py": "tests/test_$key.py",
}


def write_plugin(key: str, into: Path) -> Path:
    """Writes the package, and removes its folder again if any file cannot be written."""
    if problem := key_problem(key):
        raise refuse(Code.INVALID, problem)
    if key in installed() or find_spec(f"toneout_{key}"):
        raise refuse(
            Code.CONFLICT, f"The key {key} is taken by an installed plugin. Choose another."
        )
    folder = into / key
    values = {"key": key, "name": key.replace("_", " ").title(), "package": key.replace("_", "-")}
    made = False
    try:
        folder.mkdir(parents=True)
        made = True
        for template, destination in _FILES.items():
            path = folder / Template(destination).substitute(values)
            path.parent.mkdir(parents=True, exist_ok=True)
            text = files(__name__).joinpath(f"{template}.tmpl").read_text(encoding="utf-8")
            path.write_text(Template(text).substitute(values), encoding="utf-8")
    except OSError as error:
        if made:
            shutil.rmtree(folder, ignore_errors=True)
        exists = isinstance(error, FileExistsError) and Path(error.filename) == folder
        problem = "exists already" if exists else f"cannot be written: {error.strerror}"
        raise refuse(Code.CONFLICT, f"{folder} {problem}. Choose another key or --into.") from None
    return folder
