"""Verilog: loading beside Verilator's elaboration, a cycle beside the Yosys recipe, and a late story.

MVLSEQ_DESIGNS adds designs of your own, between blanks, each as LIST.f,TOP,RESET,SIGNAL. RESET is as
--reset takes it, and SIGNAL is what `why` is asked about.
"""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

from common import Places, against, megabytes, print_table, seconds

HERE = Path(__file__).resolve().parent
ELABORATE = "--xml-only -O0 -fno-assemble --coverage-line --no-timing -Wno-fatal".split()
STORY_CYCLE = 200_000
CYCLES = 40_000
ROUNDS = 3


@dataclass(frozen=True)
class Design:
    path: Path
    top: str
    reset: str
    signal: str

    @property
    def arguments(self) -> list[object]:
        return [self.path, "--top", self.top, "--reset", self.reset]

    @property
    def sources(self) -> list[Path]:
        if self.path.suffix != ".f":
            return [self.path]
        words = self.path.read_text().split()
        return [self.path.parent / word for word in words if word.endswith((".v", ".sv"))]


def designs() -> list[Design]:
    found = [Design(HERE / "designs" / "cpu.v", "cpu", "rst:4", "result")]
    for entry in os.environ.get("MVLSEQ_DESIGNS", "").split():
        path, top, reset, signal = entry.split(",")
        found.append(Design(Path(path).resolve(), top, reset, signal))
    return found


def fastest(*commands: list[object]) -> list[float]:
    """They take turns, so that a slow minute of the machine meets them all."""
    rounds = [[seconds(*command) for command in commands] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds)]


def ratio(ours: float, theirs: float, target: float) -> str:
    return f"{ours / theirs:.2f} ({against(ours / theirs, target, at_most=True)})"


def loading(places: Places, design: Design) -> list[str]:
    given = ["-F", design.path] if design.path.suffix == ".f" else [design.path]
    tree = places.work / "tree.xml"
    ours, theirs = fastest(
        [places.mvlseq, *design.arguments, "--cycles", 1],
        ["verilator", *ELABORATE, "--xml-output", tree, "--top-module", design.top, *given],
    )
    return [design.top, f"{ours:.2f}", f"{theirs:.2f}", ratio(ours, theirs, 3)]


def cycle(places: Places, design: Design) -> list[str]:
    """Start-up is taken off, by a run of one cycle."""
    recipe = [HERE.parent / "examples" / "verilog-to-aiger", design.top, *design.sources]
    made = subprocess.run(list(map(str, recipe)), cwd=places.work, capture_output=True, check=False)
    if made.returncode:
        return [design.top, "", "", "Yosys does not read it"]
    source = [places.mvlseq, *design.arguments, "--no-redraw", "--cycles"]
    netlist = [places.mvlseq, places.work / f"{design.top}.aag", "--reset", design.reset]
    netlist += ["--no-redraw", "--cycles"]
    times = fastest(*([*run, cycles] for run in (source, netlist) for cycles in (CYCLES, 1)))
    ours, theirs = ((times[i] - times[i + 1]) / CYCLES * 1e6 for i in (0, 2))
    return [design.top, f"{ours:.1f}", f"{theirs:.1f}", ratio(ours, theirs, 1.5)]


def story(places: Places, design: Design) -> list[str]:
    why = [places.mvlseq, "why", *design.arguments, f"{design.signal}@{STORY_CYCLE}"]
    told, plain = fastest(why, [places.mvlseq, *design.arguments, "--cycles", STORY_CYCLE + 1])
    peak = megabytes(*why)
    memory = f"{peak:.0f} ({against(peak, 300, at_most=True)})"
    return [
        design.top,
        design.signal,
        f"{told:.2f}",
        f"{plain:.2f}",
        ratio(told, plain, 1.5),
        memory,
    ]


def main(places: Places) -> None:
    for title, heads, measure in [
        ("From source to the first cycle, in seconds:", ["mvlseq", "Verilator", "ratio"], loading),
        ("A cycle, in microseconds:", ["from source", "through Yosys", "ratio"], cycle),
        (
            f"The text of a story in cycle {STORY_CYCLE:,}, in seconds:",
            ["signal", "why", "plain run", "ratio", "MB"],
            story,
        ),
    ]:
        print_table(title, [["design", *heads], *(measure(places, each) for each in designs())])
