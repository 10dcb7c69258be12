"""The engine beside the textbook loop and Verilator, on the same gates and inputs."""

import hashlib
import sys
from pathlib import Path
from statistics import geometric_mean

from common import Places, against, print_table, report, run, seconds

DESIGNS = [
    "iscas89/s38417.bench",
    "itc99/b17.bench",
    "hwmcc/VexRiscv-regch0-30-p1.aig",
    "hwmcc/bobsmmips.aig",
]
LARGE_DESIGNS = ["hwmcc/6s400.aig", "hwmcc/6s286rb30297.aig", "hwmcc/oski15a08b14s.aig"]
GATE_CYCLES = 10**8
ROUNDS = 9

# It draws the inputs as mvlseq does for seed 1.
DRIVER = """
#include "Vtop.h"
#include "Vtop___024root.h"
#include <chrono>
#include <cstdio>
#include <cstdlib>
extern "C" {
#include "base/random.h"
}
int main(int, char **argv) {
    Vtop top;
    const long cycles = atol(argv[1]);
    const auto start = std::chrono::steady_clock::now();
    for (long cycle = 0; cycle < cycles; cycle++) {
        const uint64_t key = random_at(random_at(1, 0), cycle + 1);
        for (int word = 0; word * 32 < INPUTS; word++)
            top.in[word] = random_at(key, word / 2) >> word % 2 * 32;
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
    }
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    uint64_t sum = 0;
    CHECKSUM
    printf("verilator %.9f %llu\\n", took.count(), (unsigned long long)sum);
}
"""


def build_with_verilator(places: Places, design: Path) -> Path:
    """A build takes minutes, so it is kept under the hash of what went into it."""
    sizes = report(places, "info", design)
    first = 1 + sizes["inputs"] + sizes["undriven"]
    checksum = "\n".join(
        f"sum = random_at(sum, top.rootp->top__DOT__v{first + i});" for i in range(sizes["latches"])
    )
    driver = DRIVER.replace("INPUTS", str(sizes["inputs"])).replace("CHECKSUM", checksum)
    verilog = run(places.engines, "verilog", design).stdout
    version = run("verilator", "--version").stdout
    folder = places.work / hashlib.sha256((driver + verilog + version).encode()).hexdigest()[:16]
    if not (folder / "Vtop").exists():
        print(f"building {design.name} with Verilator ...", file=sys.stderr, flush=True)
        folder.mkdir(exist_ok=True)
        (folder / "top.v").write_text(verilog)
        (folder / "main.cpp").write_text(driver)
        source = Path(__file__).resolve().parents[1] / "src"
        run(
            "verilator",
            "--cc",
            "--exe",
            "--build",
            "-j",
            2,
            "-O3",
            "--x-assign",
            "fast",
            "--x-initial",
            "fast",
            "-Wno-fatal",
            "-Wno-lint",
            "-CFLAGS",
            f"-I{source}",
            "-MAKEFLAGS",
            "OPT_FAST=-O2",
            "--Mdir",
            folder,
            folder / "top.v",
            folder / "main.cpp",
        )
    return folder / "Vtop"


def measure(places: Places, design: Path, verilated: Path | None) -> dict[str, float]:
    """Nanoseconds a gate and cycle: the best of rounds in which the engines take turns."""
    gates = report(places, "info", design)["gates"]
    cycles = GATE_CYCLES // gates
    best: dict[str, float] = {}
    for _ in range(ROUNDS):
        text = run(places.engines, "time", design, cycles).stdout
        text += run(verilated, cycles).stdout if verilated else ""
        lines = [line.split() for line in text.splitlines()]
        if len({checksum for _, _, checksum in lines}) != 1:
            raise SystemExit(f"the engines disagree on {design}:\n{text}")
        for name, took, _ in lines:
            best[name] = min(best.get(name, float("inf")), float(took) * 1e9 / (gates * cycles))
    return best


def table_row(name: str, times: dict[str, float]) -> list[str]:
    ours = times["mvlseq"]
    cells = [
        f"{times[engine]:.2f}" if engine in times else ""
        for engine in ("textbook", "loop", "mvlseq", "verilator")
    ]
    ratios = [
        f"{times[engine] / ours:.2f}x" if engine in times else ""
        for engine in ("textbook", "verilator")
    ]
    return [name, *cells, *ratios]


def compare_held_inputs(places: Places) -> None:
    ratios = []
    for name in DESIGNS:
        job = [places.mvlseq, places.corpus / name, "--cycles", 50_000, "--no-redraw"]
        rounds = [(seconds(*job, "--hold", "*=0"), seconds(*job)) for _ in range(3)]
        held, random = (min(times) for times in zip(*rounds))
        ratios.append(held / random)
    print(
        f"With all inputs held, a run takes {geometric_mean(ratios):.2f}x the time of a random one."
    )


def main(places: Places) -> None:
    programs = {name: build_with_verilator(places, places.corpus / name) for name in DESIGNS}
    results = {
        Path(name).stem: measure(places, places.corpus / name, programs[name]) for name in DESIGNS
    }
    mean = {
        engine: geometric_mean(times[engine] for times in results.values())
        for engine in next(iter(results.values()))
    }
    results["geometric mean"] = mean
    results |= {
        Path(name).stem: measure(places, places.corpus / name, None) for name in LARGE_DESIGNS
    }
    header = [
        "design",
        "textbook",
        "loop kernel",
        "mvlseq",
        "Verilator",
        "vs textbook",
        "vs Verilator",
    ]
    print_table(
        "Nanoseconds a gate and cycle:", [header, *(table_row(*item) for item in results.items())]
    )
    ratio = mean["textbook"] / mean["mvlseq"]
    print(f"\nmvlseq is {ratio:.2f}x the textbook loop ({against(ratio, 3)});")
    print(f"the loop kernel alone is {mean['textbook'] / mean['loop']:.2f}x.")
    ratio = mean["verilator"] / mean["mvlseq"]
    print(f"mvlseq is {ratio:.2f}x Verilator ({against(ratio, 1.25)}).")
    for name in LARGE_DESIGNS[1:]:
        ratio = results[Path(name).stem]["mvlseq"] / mean["mvlseq"]
        print(f"A gate of {name} costs {ratio:.1f}x ({against(ratio, 2, at_most=True)}).")
    compare_held_inputs(places)
