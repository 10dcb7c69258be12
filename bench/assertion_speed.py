"""What ten assertions add to a run of a processor."""

from statistics import median

from common import Places, against, report, seconds
from waveform_speed import PROCESSOR

CYCLES = 30_000
ROUNDS = 101
ASSERTIONS = """
default disable iff ($cycle < 5);
assert property (mem_state == 1 && !mem_ready |=> mem_state == 1);
assert property (mem_state == 2 && !mem_ready |=> $stable(reg_pc));
assert property (mem_do_rinst |-> reg_pc[0] == 1'b0);
assert property ($onehot(cpu_state));
assert property (mem_do_rinst |-> ##[0:24] mem_ready);
assert property (cpu_state[7] |-> always [1:4] cpu_state[7]);
assert property ($rose(mem_do_wdata) |-> mem_do_wdata until mem_ready);
assert property (mem_do_wdata |-> !mem_do_rdata && mem_wordsize != 3);
assert property (decoder_trigger |-> !$isunknown(reg_pc));
assert property ($age(decoder_trigger) <= $cycle + 1);
"""


def main(places: Places) -> None:
    # Its constraints become bad literals, so that neither redrawing nor a broken one hides the cost.
    header, rest = (places.corpus / PROCESSOR).read_bytes().split(b"\n", 1)
    design, rules = places.work / "unconstrained.aig", places.work / "ten.sva"
    design.write_bytes(header.removesuffix(b" 1 2") + b" 3\n" + rest)
    rules.write_text(ASSERTIONS)
    job = [design, "--reset", "resetn=0:4", "--cycles", CYCLES]
    checked = report(places, *job, "--assert", rules)["assertions"][3:]
    rounds = [
        (seconds(places.mvlseq, *job), seconds(places.mvlseq, *job, "--assert", rules))
        for _ in range(ROUNDS)
    ]
    # The difference is smaller than a shared machine's noise, which neighbouring runs have in common.
    percent = 100 * (median(watched / plain for plain, watched in rounds) - 1)
    passing = sum(item["status"] == "pass" for item in checked)
    print(
        f"\n{len(checked)} assertions, of which {passing} pass, add {percent:.1f}% to {CYCLES} cycles"
    )
    print(f"({against(percent, 10, at_most=True)}).")
