"""Random Verilog against Icarus: every value, and every step of some stories.

MVLSEQ_SEEDS=FIRST:COUNT chooses other designs, for a longer run or to repeat a failure.
"""

import os
from collections import Counter
from contextlib import contextmanager
from random import Random

from support import Case, main, needs
from verilog_generator import Design
from verilog_story import Checker, Wrong
from verilog_trace import Trace

FIRST, COUNT = map(int, os.environ.get("MVLSEQ_SEEDS", "0:40").split(":"))
CYCLES = 24
QUESTIONS = 3
FALSIFIED = 12
# With fewer designs, chance decides how much of each kind is compared.
ENOUGH = 40


@needs("iverilog", "vvp", "verilator")
class RandomVerilog(Case):
    @contextmanager
    def design(self, seed):
        design = Design(seed)
        with self.subTest(seed=seed):
            try:
                yield design
            except (AssertionError, Wrong) as error:
                lines = (f"{number:4} {line}" for number, line in enumerate(design.plain, 1))
                message = "\n".join([f"MVLSEQ_SEEDS={seed}:1", str(error), *lines])
                raise AssertionError(message) from None

    def trace(self, design):
        trace = Trace(design, CYCLES)
        self.write("d.v", design.text)
        self.write("s.csv", trace.csv())
        return trace

    def why(self, name, cycle):
        return self.json("why", "d.v", f"{name}@{cycle}", "--stimulus", "s.csv", "--no-cause")

    def test_values_are_those_of_icarus(self):
        tally = Counter()
        for seed in range(FIRST, FIRST + COUNT):
            with self.design(seed) as design:
                trace = self.trace(design)
                rows = self.csv("d.v", "--stimulus", "s.csv", "--watch", "*")
                wrong = list(trace.compare(rows, tally))
                self.assertFalse(len(wrong), "\n".join(["bits differ", *wrong[:12]]))
        if COUNT >= ENOUGH:
            self.assertGreater(tally["exact"], 0.7 * tally["bits"])
            self.assertLess(tally["exact"], tally["bits"])
            self.assertTrue(0.02 < tally["x"] / tally["exact"] < 0.4, tally)

    def test_stories_tell_the_assignments_that_ran(self):
        tally = Counter()
        for seed in range(FIRST, FIRST + COUNT):
            with self.design(seed) as design:
                trace, random = self.trace(design), Random(seed)
                names = [name for name in trace.names if design.signals[name].kind != "input"]
                for name in random.sample(names, QUESTIONS) if trace.optimistic else ():
                    cycle = random.randrange(trace.optimistic)
                    try:
                        Checker(trace, tally).check(self.why(name, cycle), name, cycle)
                    except Wrong as error:
                        self.fail(f"why {name}@{cycle}: {error}")
        if COUNT >= ENOUGH:
            kinds = "input wire register memory power-up slices skipped overridden from when"
            for kind in kinds.split():
                self.assertGreater(tally[kind], 0, kind)

    def test_a_falsified_step_is_noticed(self):
        design = Design(1)
        trace = self.trace(design)
        name, cycle = design.top.outputs[0].name, trace.optimistic - 1
        report = self.why(name, cycle)
        Checker(trace, Counter()).check(report, name, cycle)
        # Each lie costs a walk through the whole story.
        for step in report["story"][:FALSIFIED]:
            # A subroutine's steps may stand for any of its calls in that cycle.
            if step["line"] and step["kind"] != "input" and "." not in step["signal"]:
                lies = {"line": step["line"] + 1000, "written": cycle + 1, "kind": "input"}
                for key, lie in (lies | {"value": step["value"] + "0"}).items():
                    truth, step[key] = step[key], lie
                    with self.assertRaises(Wrong, msg=step):
                        Checker(trace, Counter()).check(report, name, cycle)
                    step[key] = truth


if __name__ == "__main__":
    main()
