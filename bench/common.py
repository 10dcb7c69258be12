"""What the parts of the benchmark share."""

import json
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Places:
    build: Path
    corpus: Path

    @property
    def mvlseq(self) -> Path:
        return self.build / "mvlseq"

    @property
    def engines(self) -> Path:
        return self.build / "bench" / "engines"

    @property
    def work(self) -> Path:
        return self.build / "bench" / "work"


def run(*command: object) -> "subprocess.CompletedProcess[str]":
    """mvlseq's status 1 is an answer, not a failure."""
    words = [str(word) for word in command]
    result = subprocess.run(words, capture_output=True, text=True, check=False)
    if (
        result.returncode > any(Path(word).name == "mvlseq" for word in words)
        or result.returncode < 0
    ):
        raise SystemExit(
            f"failed: {' '.join(words)}\n{result.stdout[-2000:]}{result.stderr[-2000:]}"
        )
    return result


def report(places: Places, *arguments: object) -> Any:
    return json.loads(run(places.mvlseq, *arguments, "--json", "-").stdout)


def seconds(*command: object) -> float:
    start = time.perf_counter()
    run(*command)
    return time.perf_counter() - start


def megabytes(*command: object) -> float:
    return int(run("time", "-f", "%M", *command).stderr.split()[-1]) * 1024 / 1e6


def print_table(title: str, rows: Sequence[Sequence[str]]) -> None:
    """In Markdown, ready for docs/performance.md."""
    widths = [max(len(row[i]) for row in rows) for i in range(len(rows[0]))]
    print(f"\n{title}\n")
    for row in [rows[0], ["-" * width for width in widths], *rows[1:]]:
        print(
            "| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |",
            flush=True,
        )


def against(value: float, target: float, at_most: bool = False) -> str:
    met = value <= target if at_most else value >= target
    return f"target {'at most' if at_most else 'at least'} {target:g}: {'met' if met else 'MISSED'}"
