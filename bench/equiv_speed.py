"""Random search, Algorithm 2 as printed, the walk and all of equiv, beside ABC."""

import random
import subprocess
import time
from pathlib import Path
from statistics import median

from common import Places, against, print_table, report

PAIRS = [
    ("comb/adder.aig", "comb/adder_size_2022.blif"),
    ("comb/arbiter.aig", "comb/arbiter_size_2024.blif"),
    ("comb/multiplier.aig", "comb/multiplier_size_2024.blif"),
    ("itc99/b12.blif", "itc99/b12_opt.blif"),
    ("itc99/b14.blif", "itc99/b14_opt.blif"),
]
PLANTED = 10
SECONDS = 20


def write_planted(places: Places, seed: int) -> tuple[Path, Path]:
    """Six terms of 4 literals on 48 inputs, and the same with one more of 40."""
    dice = random.Random(seed)

    def term(length: int) -> str:
        return "".join(dice.sample(dice.choices("01", k=length) + ["-"] * (48 - length), 48))

    planted = term(40)
    others = [
        t
        for t in (term(4) for _ in range(99))
        if any(a + b in ("01", "10") for a, b in zip(t, planted))
    ]
    inputs = " ".join(f"x{k}" for k in range(48))
    paths = places.work / "plain.blif", places.work / "planted.blif"
    for path, terms in zip(paths, (others[:6], others[:6] + [planted])):
        rows = "".join(f"{t} 1\n" for t in terms)
        path.write_text(f".model m\n.inputs {inputs}\n.outputs f\n.names {inputs} f\n{rows}.end\n")
    return paths


def ours(places: Places, pair: tuple[Path, Path], *options: object) -> tuple[str, float]:
    start = time.perf_counter()
    verdict = report(places, "equiv", *pair, *options)["verdict"]
    return verdict, time.perf_counter() - start


def abc(pair: tuple[Path, Path]) -> tuple[str, float]:
    command = "dsec" if pair[0].parent.name == "itc99" else "cec"
    start = time.perf_counter()
    try:  # its own -T does not bound cec
        words = ["berkeley-abc", "-c", f"{command} -n {pair[0]} {pair[1]}"]
        text = subprocess.run(
            words, capture_output=True, text=True, timeout=SECONDS, check=True
        ).stdout
    except subprocess.TimeoutExpired:
        text = ""
    verdicts = {"NOT EQUIVALENT": "different", "are equivalent": "equivalent", "": "undecided"}
    return next(v for words, v in verdicts.items() if words in text), time.perf_counter() - start


def compare_on_planted(places: Places) -> None:
    ways = {
        "random": ["--stage", "random"],
        "Algorithm 2 as printed": ["--stage", "printed"],
        "the walk": ["--stage", "walk"],
        "random, then the walk (--no-sat)": ["--no-sat"],
    }
    results: dict[str, list[tuple[str, float]]] = {name: [] for name in [*ways, "ABC cec"]}
    for seed in range(PLANTED):
        pair = write_planted(places, seed)
        for name, options in ways.items():
            results[name].append(ours(places, pair, *options, "--timeout", 1))
        results["ABC cec"].append(abc(pair))
    rows = [["search", "found", "median seconds"]]
    for name, outcomes in results.items():
        times = [took for verdict, took in outcomes if verdict == "different"]
        rows.append([name, f"{len(times)} of {PLANTED}", f"{median(times):.3f}" if times else ""])
    print_table("A 40-literal term planted in a 48-input circuit, with 1 s for each:", rows)
    slowest = max(took for _, took in results["random, then the walk (--no-sat)"])
    print(
        f"\nThe slowest with --no-sat takes {slowest:.2f} s ({against(slowest, 1, at_most=True)})."
    )


def main(places: Places) -> None:
    compare_on_planted(places)
    rows = [["pair", "mvlseq", "seconds", "ABC", "seconds"]]
    for first, second in PAIRS:
        pair = places.corpus / first, places.corpus / second
        (verdict, took), (theirs, their_time) = ours(places, pair, "--timeout", SECONDS), abc(pair)
        rows.append([pair[1].stem, verdict, f"{took:.2f}", theirs, f"{their_time:.2f}"])
    print_table(f"Originals against optimised versions, with {SECONDS} s for each:", rows)
