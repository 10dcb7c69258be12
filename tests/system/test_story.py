"""The story forwards, the story of a netlist, and pictures of both.

MVLSEQ_SEEDS=FIRST:COUNT chooses other random designs.
"""

import os
import re
from collections import Counter
from pathlib import Path
from random import Random
from xml.etree import ElementTree

from netlist import levels_and_writes, random_aiger, random_rows, read_aiger, stimulus_text
from support import EXAMPLES, Case, main, needs, needs_real_memory
from verilog_generator import Design
from verilog_trace import Trace

FIRST, COUNT = map(int, os.environ.get("MVLSEQ_SEEDS", "0:6").split(":"))

FIFO = """module fifo(input clk, rst, push, pop, input [7:0] din, output reg [7:0] dout,
            output reg [7:0] sum);
  reg [7:0] mem[0:1];
  reg wp, rp;
  wire [7:0] head = mem[rp];
  always @(posedge clk) begin
    if (push) begin mem[wp] <= din; wp <= !wp; end
    if (pop) begin dout <= head; rp <= !rp; end
    if (pop) sum <= sum + head;
    if (rst) begin wp <= 0; rp <= 0; sum <= 0; end
  end
endmodule
"""
FIFO_ROWS = """rst,push,pop,din
1,0,0,0
0,1,0,17
0,0,0,34
0,1,1,51
0,1,0,68
0,0,1,0
0,0,1,0
0,0,0,0
"""

PIPELINE = """module stage(input clk, en, input [7:0] d, output reg [7:0] q);
  reg [7:0] next;
  always @* begin
    next = q;
    if (en) next = d;
  end
  always @(posedge clk) q <= next;
endmodule
module pipe(input clk, en, input [7:0] din, output [3:0] high, output reg [7:0] count,
            output reg seen);
  wire [7:0] a, b;
  stage one(clk, en, din, a), two(clk, en, a, b);
  assign high = b[7:4];
  always @(posedge clk) count <= en ? din : count + 1;
  always @(posedge clk) if (a == 8'h5a) seen <= 1;
endmodule
"""
PIPELINE_ROWS = "en,din\n1,90\n1,1\n" + "0,2\n" * 4 + "1,3\n" * 3


def data_of(story):
    """The steps that the first leads to through data."""
    ids = [0]
    for id in ids:
        ids += [read for read in story[id]["from"] if read not in ids]
    return [story[id] for id in ids]


def reaches(report, name, cycle):
    """Whether the data of a story of `why` lead to some bit of that input in that cycle."""
    steps = data_of(report["story"])
    return (name, cycle) in [(step["signal"].split("[")[0], step["cycle"]) for step in steps]


def carriers(report):
    return [step for step in report["story"] if step["carries"]]


def is_carrying(report, name, cycle):
    return any(
        step["cycle"] <= cycle <= step["until"] and step["signal"].startswith(name + "[")
        for step in carriers(report)
    )


class WithDesign(Case):
    def use(self, design, rows):
        self.given = [self.write("d.v", design), "--stimulus", self.write("s.csv", rows)]

    def follow(self, subject, *more):
        return self.json("follow", *self.given, subject, *more)

    def why(self, subject):
        return self.json("why", *self.given, subject, "--no-cause", "--depth", 1000)

    def text(self, subject, *more):
        return self.mvlseq("follow", *self.given, subject, *more).stdout


@needs("verilator")
class Follow(WithDesign):
    def test_a_word_goes_through_a_fifo(self):
        self.use(FIFO, FIFO_ROWS)
        report = self.follow("din@1")
        keys = "signal", "cycle", "until", "line", "carries"
        self.assertEqual(
            [tuple(step[key] for key in keys) for step in carriers(report)],
            [
                ("din[7:0]", 1, 1, None, "copy"),
                ("mem[0][7:0]", 2, 4, 7, "copy"),
                ("head[7:0]", 2, 3, 5, "copy"),
                ("dout[7:0]", 4, 5, 8, "copy"),
                ("sum[7:0]", 4, 7, 9, "computed"),
            ],
        )
        self.assertEqual([step["from"] for step in carriers(report)[:4]], [[], [0], [1], [2]])
        self.assertIn({"signal": "dout[7:0]", "cycle": 4}, report["reaches"])
        self.assertEqual((report["origin"], report["birth"]), ("din[7:0]", 1))
        self.assertEqual((report["died"]["cycle"], report["died"]["line"]), (6, 8))
        self.assertIsNone(report["died_at"])
        self.assertIn("dout was overwritten in 5", self.text("din@1"))

    def test_a_word_that_nothing_took(self):
        self.use(FIFO, FIFO_ROWS)
        report = self.follow("din@2")
        (skip,) = report["died"]["skipped"]
        self.assertEqual((skip["line"], report["died_at"], report["reaches"]), (7, 3, []))
        self.assertEqual([report["story"][id]["signal"] for id in skip["when"]], ["push"])
        self.assertRegex(self.text("din@2"), r"mem\[wp\] <= din; +as push=0")

    def test_holding_ports_slices_and_conditions(self):
        self.use(PIPELINE, PIPELINE_ROWS)
        report = self.follow("din@0")
        (arrival,) = [item for item in report["arrivals"] if item["signal"] == "high[3:0]"]
        self.assertEqual((arrival["cycle"], arrival["until"], arrival["carries"]), (2, 6, "copy"))
        self.assertIn(15, [use["line"] for use in report["uses"]])
        self.assertFalse([step for step in carriers(report) if step["signal"] == "seen"])
        self.assertRegex(self.text("din@0"), r"two\.q +5a +copy +written in 1, until 6 ")
        self.assertNotIn("high", str(self.follow("din[3:0]@0")["reaches"]))
        self.assertRegex(self.text("din@1"), r"count +02 +computed +written in 2, 4 values until 6")

    def test_an_overridden_part_does_not_carry_it(self):
        body = "always @(posedge clk) begin\nq <= d;\nq[4:3] <= 0;\nend\nendmodule\n"
        self.use(f"module m(input clk, input [7:0] d, output reg [7:0] q);\n{body}", "d\n255\n0\n")
        steps = {(step["signal"], step["line"]) for step in carriers(self.follow("d@0"))[1:]}
        self.assertEqual(steps, {("q[2:0]", 3), ("q[7:5]", 3)})

    def test_any_signal_power_up_depth_and_bits(self):
        self.use(FIFO, FIFO_ROWS)
        self.assertEqual(self.follow("head@3")["arrivals"][0]["cycle"], 4)
        self.assertIn("mem[1] was overwritten in 3", self.text("mem[1]@init"))
        short = carriers(self.follow("din@1", "--depth", 1))
        self.assertEqual([step["cut"] for step in short], [False, True])
        self.assertLessEqual({"alive", "died_at", "story", "died"}, set(self.follow("din[0]@1")))
        self.assertIn("\ndin[0]@1 is 1; it reaches ", self.text("din[0]@1", "--bits"))
        self.refused("follow", *self.given, "din@1", "--bits", saying="--bits follows one bit")
        self.refused("follow", *self.given, "din", saying="needs a cycle")
        self.refused("follow", *self.given, "din@init", saying="stores nothing")

    def test_waveforms_have_its_signals(self):
        self.use(FIFO, FIFO_ROWS)
        self.text("din@1", "--fst", "o.fst", "--gtkw", "o.gtkw")
        for name in "din", "mem[0]", "dout", "push":
            self.assertIn(name, Path("o.gtkw").read_text())

    @needs("time")
    @needs_real_memory
    def test_a_long_wait_takes_no_steps(self):
        design = self.write("d.v", PIPELINE)
        run = "follow", design, "two.q@init", "--hold", "en=0", "--cycles"
        short, long = self.json(*run, 10), self.json(*run, 100000)
        self.assertEqual(len(long["story"]), len(short["story"]))
        self.assertEqual(long["arrivals"][-1]["until"], 99999)
        self.assertLess(self.peak_megabytes(*run, 100000), self.peak_megabytes(*run, 10) + 20)

    def test_it_mirrors_why_in_every_cycle(self):
        for design, rows, names in (FIFO, FIFO_ROWS, "dout sum"), (PIPELINE, PIPELINE_ROWS, "high"):
            self.use(design, rows)
            cycles = range(rows.count("\n") - 1)
            followed = {birth: self.follow(f"din@{birth}") for birth in cycles[:5]}
            for name in names.split():
                for cycle in cycles[2:]:
                    story = self.why(f"{name}@{cycle}")
                    for birth, report in followed.items():
                        self.assertEqual(
                            is_carrying(report, name, cycle),
                            reaches(story, "din", birth),
                            f"{name}@{cycle} from din@{birth}",
                        )

    @needs("iverilog", "vvp")
    def test_it_mirrors_why_in_random_designs(self):
        tally = Counter()
        for seed in range(FIRST, FIRST + COUNT):
            with self.subTest(seed=seed):
                design, random = Design(seed), Random(seed)
                trace = Trace(design, 12)
                self.use(design.text, trace.csv())
                for name in random.sample(trace.names, 3):
                    self.check_from_why(f"{name}@{random.randrange(4, 12)}", random, tally)
        self.assertGreater(tally["forwards"], COUNT // 2)
        self.assertGreater(tally["backwards"], COUNT // 2)

    def check_from_why(self, subject, random, tally):
        """Follows an input that a story's data lead to, and asks why of a step that it finds."""
        story = self.why(subject)["story"]
        steps = data_of(story)
        pairs = [(s, story[id]) for s in steps for id in s["from"] if story[id]["kind"] == "input"]
        if not pairs:
            return
        last, given = random.choice(pairs)
        name, birth = given["signal"].split("[")[0], given["cycle"]
        report = self.follow(f"{name}@{birth}", "--depth", 1000)
        found = [step for step in carriers(report) if step["line"] == last["line"]]
        self.assertTrue(found or not last["line"], f"{name}@{birth} misses {last}")
        tally["forwards"] += 1
        stored = [step for step in carriers(report) if step["written"] is not None]
        for step in random.sample(stored, min(2, len(stored))):
            told = self.why(f"{step['signal']}@{step['cycle']}")
            self.assertTrue(reaches(told, name, birth), f"{name}@{birth} is not in {step}")
            self.assertEqual(told["story"][0]["value"], step["value"])
            tally["backwards"] += 1


class Netlists(Case):
    def test_values_and_writes_are_those_of_a_simple_simulator(self):
        kinds = Counter()
        for seed in range(60):
            dice = Random(seed)
            aig = read_aiger(self.write("d.aag", random_aiger(dice, gates=12)))
            rows = random_rows(dice, len(aig.inputs), 50, x_share=0.05)
            run = list(levels_and_writes(aig, rows))
            groups = {"i": aig.inputs, "l": [latch[0] for latch in aig.latches], "o": aig.outputs}
            stimulus = self.write("rows", stimulus_text(rows))
            name = dice.choice(["o0", "l0", "l1"])
            report = self.json("why", "d.aag", f"{name}@49", "--stimulus", stimulus, "--no-cause")
            self.assertEqual(report["skipped"], [])
            for step in report["story"]:
                literal = groups[step["signal"][0]][int(step["signal"][1:])]
                levels, written = run[step["cycle"]]
                expected = written[literal] if step["signal"][0] == "l" else None
                self.assertEqual(
                    (step["value"], step["written"]), (levels[literal], expected), seed
                )
                self.assertEqual((step["file"], step["line"]), (None, None))
                for id in step["from"] + step["when"]:
                    ran = step["cycle"] if expected is None else expected
                    self.assertEqual(report["story"][id]["cycle"], ran)
                kinds[step["kind"]] += 1
                kinds["held"] += expected is not None and expected < step["cycle"] - 1
        self.assertEqual(set(+kinds), {"input", "wire", "register", "power-up", "held"})

    def test_buses_conditions_and_the_address(self):
        run = "why", EXAMPLES / "fifo.aag", "dout@9", "--map", EXAMPLES / "fifo.map", "--seed", 3
        story = self.json(*run)["story"]
        (word,) = [story[id] for id in story[0]["from"]]
        (address,) = [story[id] for id in story[0]["when"]]
        self.assertEqual(address["signal"], "head[1:0]")
        self.assertEqual(word["signal"], f"mem[{int(address['value'], 2)}][3:0]")
        (given,) = [story[id] for id in word["from"]]
        self.assertEqual((given["signal"], given["value"]), ("din[3:0]", story[0]["value"]))
        self.assertRegex(self.mvlseq(*run).stdout, r"(?s)^dout\[3:0\]@9 is .*\nstory .*when head=")

    def test_a_long_hold_is_traced_to_its_write(self):
        rows = self.write("s.csv", "rst,stall,din\n" + "0,0,5\n" * 300 + "0,1,9\n" * 30000)
        run = "why", EXAMPLES / "pipeline.aag", "--stimulus", rows, "--no-cause"
        self.assertEqual(self.json(*run, "dout@4000")["story"][0]["written"], 299)
        self.assertEqual(self.json(*run, "dout@30000")["story"][0]["value"], "0101")

    def test_a_step_that_reads_a_crowd_without_names_is_cut(self):
        gates = [
            f"{2 * (100 + k)} {2 * (99 + k) if k > 1 else 2} {2 * k + 2}" for k in range(1, 100)
        ]
        lines = ["aag 199 100 0 1 99", *(str(2 * k) for k in range(1, 101)), "398", *gates, ""]
        run = self.write("d.aag", "\n".join(lines)), "o0@0", "--hold", "i*=1"
        (step,) = self.json("why", *run)["story"]
        self.assertTrue(step["cut"])


@needs("verilator", "dot")
class Pictures(WithDesign):
    def words(self, command, subject):
        self.mvlseq(command, *self.given, subject, "--svg", "o.svg")
        texts = ElementTree.parse("o.svg").iter("{http://www.w3.org/2000/svg}text")
        return [text.text.replace("\xa0", " ").strip() for text in texts]

    def test_cards_have_name_value_cycle_line_and_statement(self):
        self.use(FIFO, FIFO_ROWS)
        card = {"mem[0] = 11", "written in 1", "d.v:7", "mem[wp] <= din;", "when push=1 wp=0"}
        self.assertLessEqual(card, set(self.words("why", "dout@4")))
        self.assertLessEqual(card, set(self.words("follow", "din@1")))
        self.assertNotIn("#c00000", Path("o.svg").read_text())
        self.words("why", "dout@1")
        self.assertIn("#c00000", Path("o.svg").read_text())

    def test_source_text_stays_text(self):
        statement = r'y = \<b>&lt;\N  & "\\G</b>";'
        ports = r"input [7:0] \<b>&lt;\N , output reg [7:0] y"
        self.given = [self.write("a<&>.v", f"module m({ports});\nalways @* {statement}\nendmodule")]
        words = [" ".join(word.split()) for word in self.words("why", "y@0")]
        self.assertIn(" ".join(statement.split()), words)
        self.assertIn("a<&>.v:2", words)


if __name__ == "__main__":
    main()
