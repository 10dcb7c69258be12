"""Runs the benchmarks, each beside its peer, and prints ratios: bench.py BUILD_FOLDER [PART]..."""

import os
import platform
import re
import sys
from collections.abc import Callable
from pathlib import Path

import assertion_speed
import engine_speed
import equiv_speed
import hunt_speed
import init_speed
import lineage_speed
import scale
import verilog_speed
import waveform_speed
from common import Places, run

PARTS: dict[str, Callable[[Places], None]] = {
    "engine": engine_speed.main,
    "waveform": waveform_speed.main,
    "verilog": verilog_speed.main,
    "lineage": lineage_speed.main,
    "init": init_speed.main,
    "assertions": assertion_speed.main,
    "equiv": equiv_speed.main,
    "hunt": hunt_speed.main,
    "scale": scale.main,
}


def processor() -> str:
    info = Path("/proc/cpuinfo")
    match = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return match[1] if match else platform.machine()


def main(arguments: list[str]) -> None:
    corpus = os.environ.get("MVLSEQ_CORPUS")
    if not corpus:
        raise SystemExit(
            "Set MVLSEQ_CORPUS to the folder of public circuits: see docs/development.md."
        )
    if not arguments or not set(arguments[1:]) <= set(PARTS):
        raise SystemExit(f"usage: bench.py BUILD_FOLDER [{'|'.join(PARTS)}]...")
    places = Places(Path(arguments[0]).resolve(), Path(corpus).resolve())
    places.work.mkdir(parents=True, exist_ok=True)
    print(processor())
    for program, option in [
        (places.mvlseq, "--version"),
        ("verilator", "--version"),
        ("yosys", "-V"),
    ]:
        print(run(program, option).stdout.strip())
    for name in arguments[1:] or PARTS:
        PARTS[name](places)


if __name__ == "__main__":
    main(sys.argv[1:])
