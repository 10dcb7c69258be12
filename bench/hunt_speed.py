"""The random stage of hunt beside ABC's &sim, and each stage on the known failures."""

import re
import time
from pathlib import Path
from statistics import geometric_mean

from common import Places, against, print_table, report, run, seconds
from engine_speed import DESIGNS

CYCLES = 200
GATE_PATTERNS = 12 * 10**11
SECONDS = 3


def write_unfailing(places: Places, design: Path) -> Path:
    """All its latches and outputs feed one property that random runs do not hit, so neither tool
    can stop early or leave logic out."""
    plain = places.work / "plain.blif"
    run("berkeley-abc", "-c", f"read {design}; strash; logic; init -z; write_blif {plain}")
    text = plain.read_text().replace("\\\n", " ")
    outputs = re.findall(r"^\.outputs (.*)\n", text, re.MULTILINE)[0]
    rare = [f"rare{k}" for k in range(64)]
    watched = rare + outputs.split() + re.findall(r"^\.latch +\S+ +(\S+)", text, re.MULTILINE)
    chain = "".join(f".names all{k} {name} all{k + 1}\n11 1\n" for k, name in enumerate(watched))
    text = text.replace(
        f".outputs {outputs}", f".inputs {' '.join(rare)}\n.outputs all{len(watched)}"
    )
    plain.write_text(text.replace("\n.end", f"\n.names all0\n1\n{chain}.end"))
    result = places.work / "unfailing.aig"
    run("berkeley-abc", "-c", f"read {plain}; strash; write_aiger {result}")
    return result


def abc_rate(design: Path, patterns: int) -> float:
    """At the best of its widths, without its start-up."""
    start = min(seconds("berkeley-abc", "-c", f"&r {design}") for _ in range(3))
    rates = []
    for words in (4, 8, 16, 32, 64, 128):
        command = f"&r {design}; &sim -m -W {words} -F {patterns // (64 * words)} -T 100"
        rates.append(
            patterns / (min(seconds("berkeley-abc", "-c", command) for _ in range(2)) - start)
        )
    return max(rates)


def our_rate(places: Places, design: Path, patterns: int, *options: object) -> float:
    """With its start-up."""
    job = ["hunt", design, "--runs", patterns // CYCLES, "--cycles", CYCLES, *options]
    done: int = report(places, *job)["patterns"]
    return done / min(seconds(places.mvlseq, *job) for _ in range(3))


def compare_rates(places: Places) -> None:
    rows = [["design", "ABC &sim", "portable", "AVX2", "widest", "vs ABC", "two threads"]]
    ratios, narrow_ratios, gains = [], [], []
    for name in DESIGNS:
        design = write_unfailing(places, places.corpus / name)
        patterns = GATE_PATTERNS // report(places, "info", design)["gates"]
        rates = [abc_rate(design, patterns // 32)] + [
            our_rate(places, design, patterns // share, "--threads", 1, "--vector-width", width)
            for width, share in (("portable", 8), ("256", 4), ("512", 1))
        ]
        ratios.append(rates[-1] / rates[0])
        narrow_ratios.append(rates[-2] / rates[0])
        gains.append(our_rate(places, design, 2 * patterns, "--threads", 2) / rates[-1])
        rows.append(
            [
                Path(name).stem,
                *(f"{rate / 1e6:.1f}" for rate in rates),
                f"{ratios[-1]:.1f}x",
                f"{gains[-1]:.2f}x",
            ]
        )
    print_table("Millions of patterns a second, on one core:", rows)
    ratio, gain = geometric_mean(ratios), geometric_mean(gains)
    print(f"\nhunt is {ratio:.1f}x ABC &sim ({against(ratio, 6)});")
    print(f"with AVX2 alone it is {geometric_mean(narrow_ratios):.1f}x;")
    print(f"a second thread gives {gain:.2f}x ({against(gain, 1.7)}).")


def time_to_fail(places: Places, design: Path, *options: object) -> str:
    start = time.perf_counter()
    found = report(places, "hunt", design, *options)["assertions"][0]["status"] == "fail"
    return f"{time.perf_counter() - start:.2f}" if found else "-"


def main(places: Places) -> None:
    compare_rates(places)
    rows = [["design", "random", "walk", "sat", "hunt"]]
    for witness in sorted((places.corpus / "hwmcc/witness").glob("*.aiw")):
        design = places.corpus / "hwmcc" / f"{witness.stem}.aig"
        alone = [
            time_to_fail(places, design, "--stage", stage, "--timeout", SECONDS)
            for stage in rows[0][1:4]
        ]
        rows.append([witness.stem, *alone, time_to_fail(places, design, "--timeout", 30)])
    print_table(f"Seconds to a failure and its cause; a stage alone gets {SECONDS} s:", rows)
