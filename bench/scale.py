"""Whether time and memory grow in step with the size of a design."""

import random
from collections.abc import Callable
from pathlib import Path

from common import Places, against, print_table, run

CYCLES = 10
INPUTS = 100
REACH = 1000


def operands(gates: int) -> list[tuple[int, int]]:
    """Literals for gates that follow the inputs and a latch for every ten. One operand of each is
    the gate before last, so that all are needed; the other is near, or any latch."""
    dice, first = random.Random(1), 1 + INPUTS + gates // 10
    return [
        (
            2 * (var - 2) + dice.getrandbits(1),
            dice.randrange(2, 2 * first) if var % 4 == 0 else 2 * var - 5 - dice.randrange(REACH),
        )
        for var in range(first, first + gates)
    ]


def aiger(gates: int) -> str:
    latches, first = gates // 10, 1 + INPUTS + gates // 10
    lines = [f"aag {first + gates - 1} {INPUTS} {latches} 1 {gates}"]
    lines += [str(2 + 2 * k) for k in range(INPUTS)]
    lines += [f"{2 * (1 + INPUTS + k)} {2 * (first + 10 * k + 8 + k % 2)}" for k in range(latches)]
    lines.append(str(2 * (first + gates - 1)))
    lines += [f"{2 * (first + k)} {a} {b}" for k, (a, b) in enumerate(operands(gates))]
    return "\n".join(lines)


def blif(gates: int) -> str:
    latches, first = gates // 10, 1 + INPUTS + gates // 10
    lines = [".inputs " + " ".join(f"n{1 + k}" for k in range(INPUTS))]
    lines.append(f".outputs n{first + gates - 1}")
    lines += [f".latch n{first + 10 * k + 8 + k % 2} n{1 + INPUTS + k} 0" for k in range(latches)]
    lines += [
        f".names n{a // 2} n{b // 2} n{first + k}\n{1 - a % 2}{1 - b % 2} 1"
        for k, (a, b) in enumerate(operands(gates))
    ]
    return "\n".join(lines)


def chain(gates: int) -> str:
    """As deep as it is large, with the last gate first."""
    lines = [f"aag {gates + 2} 2 0 1 {gates}\n2\n4\n{2 * (gates + 2)}"]
    return "\n".join(lines + [f"{2 * var} {2 * var - 1} 2" for var in range(gates + 2, 2, -1)])


def measure(places: Places, design: Path, gates: int) -> tuple[float, float]:
    """Microseconds and bytes for each gate, as the best of three runs."""
    job = [places.mvlseq, design, "--cycles", CYCLES, "--fst", places.work / "scale.fst"]
    rounds = [run("time", "-f", "%e %M", *job).stderr.split()[-2:] for _ in range(3)]
    return min((float(took) * 1e6 / gates, int(peak) * 1024 / gates) for took, peak in rounds)


def main(places: Places) -> None:
    makers: dict[str, Callable[[int], str]] = {"AIGER": aiger, "BLIF": blif, "a chain": chain}
    sizes = [10**5, 10**6, 10**7]
    design = places.work / "scale.txt"
    rows = [["design", *(f"{gates:,} gates" for gates in sizes)]]
    growths = []
    for name, make in makers.items():
        costs = []
        for gates in sizes:
            design.write_text(make(gates))
            costs.append(measure(places, design, gates))
        rows.append([name, *(f"{took:.2f} us, {size:.0f} B" for took, size in costs)])
        growths.append([large / small for small, large in zip(costs[0], costs[-1])])
    design.unlink()
    print_table(f"Time and memory for each gate, to load and write {CYCLES} cycles to FST:", rows)
    time, memory = (max(ratios) for ratios in zip(*growths))
    print(
        f"\nAt 100 times the size, a gate takes at most {time:.1f}x the time ({against(time, 3, at_most=True)})"
    )
    print(f"and {memory:.1f}x the memory ({against(memory, 1.2, at_most=True)}).")
