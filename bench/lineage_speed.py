"""`why` far into a long run, beside the plain run; and the causes of the corpus's witnesses, beside ABC's."""

import re

from common import Places, against, megabytes, print_table, report, run, seconds
from waveform_speed import PROCESSOR

CYCLE = 1_000_000
# Its origin is the reset, so its path runs through every cycle.
SIGNAL = "reg_pc[5]"


def long_run(places: Places) -> None:
    design = [places.corpus / PROCESSOR, "--reset", "resetn=0:4", "--no-redraw"]
    why = [places.mvlseq, "why", *design, f"{SIGNAL}@{CYCLE}", "--no-cause"]
    rounds = [
        (seconds(places.mvlseq, *design, "--cycles", CYCLE + 1), seconds(*why)) for _ in range(2)
    ]
    plain, traced = min(pair[0] for pair in rounds), min(pair[1] for pair in rounds)
    peak = megabytes(*why)
    print(
        f"\nThe origin and path of {SIGNAL}@{CYCLE} take {traced:.1f} s, and the plain run {plain:.1f} s:"
    )
    print(
        f"{traced / plain:.2f}x ({against(traced / plain, 3, at_most=True)}), in {peak:.0f} MB ({against(peak, 200, at_most=True)})."
    )


def kept_by_abc(places: Places, name: str) -> str:
    """For the counterexample that ABC finds itself, which is where the witnesses came from."""
    cex = places.work / "abc.cex"
    cex.unlink(missing_ok=True)
    run(
        "berkeley-abc",
        "-c",
        f"read {places.corpus}/hwmcc/{name}.aig; bmc3 -T 60; write_cex -n -m {cex}",
    )
    return str(len(re.findall(r"^pi\d+@\d+=", cex.read_text(), re.MULTILINE)))


def witnesses(places: Places) -> None:
    rows = [["witness", "input bits", "in the cause", "ABC keeps", "seconds"]]
    slowest = 0.0
    for witness in sorted(places.corpus.glob("hwmcc/witness/*.aiw")):
        design = places.corpus / "hwmcc" / f"{witness.stem}.aig"
        question = ["why", design, "b0", "--witness", witness]
        answer, sizes = report(places, *question), report(places, "info", design)
        took = seconds(places.mvlseq, *question)
        slowest = max(slowest, took)
        bits = sum(fact["cycle"] >= 0 for fact in answer["cause"])
        # With constraints or uninitialised latches, ABC answers another question.
        abc = "" if sizes["bad"] else kept_by_abc(places, witness.stem)
        rows.append(
            [
                witness.stem,
                str(sizes["inputs"] * (answer["cycle"] + 1)),
                str(bits),
                abc,
                f"{took:.2f}",
            ]
        )
    print_table("Causes:", rows)
    print(f"\nThe slowest takes {slowest:.2f} s ({against(slowest, 2, at_most=True)}).")


def main(places: Places) -> None:
    long_run(places)
    witnesses(places)
