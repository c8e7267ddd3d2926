"""Reads a plugin's CSV tables, which a chief can check against the paper plan."""

import csv
from pathlib import Path


def read_table(path: Path) -> list[dict[str, str]]:
    """Reads UTF-8 CSV with a header row. Lines that begin with `#` are comments."""
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    numbered = [(n, line) for n, line in enumerate(lines, 1) if not line.startswith("#")]
    reader = csv.reader((line for _, line in numbered), strict=True)
    filled = filter(any, ([cell.strip() for cell in row] for row in reader))
    header = next(filled, [])
    rows = []
    for cells in filled:
        if len(cells) != len(header):
            line = numbered[reader.line_num - 1][0]
            raise ValueError(
                f"{path.name}, line {line}: {len(cells)} cells under {len(header)} headings"
            )
        rows.append(dict(zip(header, cells, strict=True)))
    return rows
