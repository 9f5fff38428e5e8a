"""Keeps results that beat the best known value."""

import json
from pathlib import Path


def save_record(result_file: Path, record_file: Path) -> None:
    """Leaves out the history, and the coordinates, which are not this project's to pass on."""
    result = json.loads(result_file.read_text())
    if record_file.exists() and json.loads(record_file.read_text())["longest"] <= result["longest"]:
        return
    lines = [f"{json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}"
             for key, value in result.items() if key not in ("history", "stops")]
    record_file.parent.mkdir(parents=True, exist_ok=True)
    record_file.write_text("{\n" + ",\n".join(lines) + "\n}\n")
