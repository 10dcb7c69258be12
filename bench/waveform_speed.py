"""The main job as a whole command, beside Yosys's simulator; and its memory on a large design."""

from statistics import geometric_mean

from common import Places, against, megabytes, print_table, report, run, seconds
from engine_speed import DESIGNS

PROCESSOR = "hwmcc/picorv32-check-p05.aig"
LARGE_DESIGN = "hwmcc/6s286rb30297.aig"
CYCLES = 1000
LONG_RUN = 20_000


def time_yosys(places: Places, stimulus: str) -> tuple[float, float]:
    """Seconds to load the design, and to load and simulate it on the same inputs."""
    design = places.corpus / PROCESSOR
    names = report(places, "info", design)["names"]["inputs"]
    # The design's own clock is an unused input, so Yosys gets a new one for the flip-flops.
    load = f"read_aiger -module_name top -clk_name step {design}"
    run("yosys", "-q", "-p", f"{load}; write_blif {places.work}/ports.blif")
    ports = next(
        line.split()[1:]
        for line in (places.work / "ports.blif").read_text().splitlines()
        if line.startswith(".inputs")
    )
    ports.remove("step")
    if len(ports) != len(names):
        raise SystemExit("Yosys and mvlseq see different inputs")
    (places.work / "inputs.map").write_text(
        "".join(f"input {i} 0 {port}\n" for i, port in enumerate(ports))
    )
    (places.work / "inputs.aiw").write_text("1\nb0\n0\n" + stimulus)
    simulate = f"sim -clock step -r {places.work}/inputs.aiw -map {places.work}/inputs.map -fst {places.work}/yosys.fst"
    return seconds("yosys", "-q", "-p", load), seconds("yosys", "-q", "-p", f"{load}; {simulate}")


def compare_with_libfst(places: Places) -> None:
    fst = places.work / "long.fst"
    rows = [["design", "run", "with --fst", "libfst alone", "ratio"]]
    ratios = []
    for name in DESIGNS:
        design = places.corpus / name
        job = [places.mvlseq, design, "--cycles", LONG_RUN, "--no-redraw"]
        alone = [places.build / "bench" / "changes", design, LONG_RUN, fst]
        rounds = [
            (seconds(*job), seconds(*job, "--fst", fst), float(run(*alone).stdout))
            for _ in range(3)
        ]
        best = [min(times) for times in zip(*rounds)]
        ratios.append(best[1] / best[2])
        rows.append([design.stem, *(f"{took:.2f}" for took in best), f"{ratios[-1]:.2f}x"])
    print_table(f"Seconds for {LONG_RUN} cycles:", rows)
    ratio = geometric_mean(ratios)
    print(
        f"\nA run with --fst takes {ratio:.2f}x libfst alone ({against(ratio, 1.3, at_most=True)})."
    )
    design = places.corpus / "iscas89/s1423.blif"
    short, long = (
        megabytes(places.mvlseq, design, "--cycles", n, "--fst", fst) for n in ("1e5", "1e6")
    )
    print(f"{design.stem} to FST takes {short:.0f} MB for 1e5 cycles, and {long:.0f} MB for 1e6.")


def main(places: Places) -> None:
    fst = places.work / "mvlseq.fst"
    job = [places.mvlseq, places.corpus / PROCESSOR, "--cycles", CYCLES, "--reset", "resetn=0:4"]
    stimulus = run(*job, "--save-stimulus", "-").stdout
    ours = min(seconds(*job, "--fst", fst) for _ in range(5))
    loading, theirs = time_yosys(places, stimulus)
    print_table(
        f"{CYCLES} cycles of {PROCESSOR} to FST:",
        [
            ["program", "seconds"],
            ["mvlseq, with provenance, loading included", f"{ours:.3f}"],
            ["Yosys sim, loading left out", f"{theirs - loading:.1f}"],
        ],
    )
    ratio = (theirs - loading) / ours
    print(f"\nmvlseq is {ratio:.0f}x Yosys sim ({against(ratio, 100)}).")
    peak = megabytes(places.mvlseq, places.corpus / LARGE_DESIGN, "--cycles", CYCLES, "--fst", fst)
    start = seconds(places.mvlseq, places.corpus / LARGE_DESIGN, "--cycles", 1)
    print(
        f"{CYCLES} cycles of {LARGE_DESIGN} to FST take {peak:.0f} MB ({against(peak, 250, at_most=True)});"
    )
    print(f"it loads and runs one cycle in {start:.2f} s.")
    compare_with_libfst(places)
