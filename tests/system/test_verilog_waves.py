"""Waveforms, names and summaries of designs from Verilog source."""

import os
import re
import shlex
from pathlib import Path
from random import Random

from support import Case, main, needs
from verilog_generator import Design
from verilog_samples import ACC
from verilog_trace import Trace
from waveform import ask_gtkwave, read_vcd

FIRST, COUNT = map(int, os.environ.get("MVLSEQ_SEEDS", "0:8").split(":"))

ACC_RUN = "rst,load,add,din\n1,0,0,0\n0,1,0,0x2a\n0,0,0,0\n0,0,1,0\n" + "0,0,0,0\n" * 40

NEST = """module leaf(input c, d, output reg q);
  always @(posedge c) q <= d;
endmodule
module top(input clk, en, input [0:3] d, input [6:0] a, output [1:0] y, output [3:0] z);
  reg open;
  always @* if (!clk) open = en;
  wire gated = clk & open;
  for (genvar i = 0; i < 2; i++) begin : g
    leaf u(i ? gated : clk, d[i], y[i]);
  end
  reg [3:0] few [0:1], many [0:99];
  reg [3:0] r = 5;
  always @(posedge clk) begin
    few[a[0]] <= d;
    many[a] <= d;
    if (en) r[1:0] <= d[0:1];
    assert (a != 9);
  end
  assign z = en ? many[a] : 'x;
endmodule
"""

SHAPES = """typedef struct packed { logic valid; logic [0:2] tag; logic [3:0] data; } req_t;
module top(input clk, input req_t req, input [1:0][3:0] pk, input [3:0] un [0:1],
           output [7:0] y, output [1:0][3:0] z);
  assign y = {req.tag, req.valid, req.data};
  assign z = {pk[0] + un[0], pk[1] + un[1]};
endmodule
"""

CHECKS = """module top(input clk, input [3:0] a, output [7:0] y, output reg [3:0] w);
  reg [7:0] rom [0:15];
  reg [3:0] n = 0;
  assign y = rom[a];
  always @(posedge clk) begin
    n <= n + 1;
    w <= 'x;
    low: assert (n < 3);
    cover (n == 2);
  end
endmodule
"""


class Waves(Case):
    def wave(self, *arguments):
        self.mvlseq(*arguments, "--vcd", "w.vcd", status=(0, 1))
        return read_vcd("w.vcd")

    def acc(self):
        return self.write("acc.v", ACC), "--stimulus", self.write("s.csv", ACC_RUN)

    def nest(self, *arguments):
        rows = self.write("s.csv", "en,d,a\n0,1,0\n1,2,1\n0,3,70\n0,0,0\n")
        return self.wave(self.write("d.sv", NEST), "--stimulus", rows, *arguments)


@needs("verilator")
class Authors(Waves):
    def test_a_row_changes_when_the_value_shows(self):
        wave = self.wave(*self.acc())
        expected = [(0, "power-up"), (10, "acc.v:6"), (40, "acc.v:7")]
        self.assertEqual(wave.changes["acc.sum_by"], expected)
        self.assertEqual(wave.at("acc.sum_from", 40), "din@1")
        self.assertNotIn("acc.next_by", wave.shapes)

    def test_slices_and_initialisers(self):
        self.assertEqual(self.nest().changes["top.r_by"], [(0, "d.sv:12"), (20, "d.sv:12,16")])

    def test_with_two_clocks_a_row_changes_at_its_own_edge(self):
        design = """module top(input a, b, s, output reg p, q);
            always @(posedge a) if (s) p <= 1;
                else p <= 0;
            always @(negedge b) q <= p;
            endmodule"""
        rows = self.write("s.csv", "a,b,s\n0,1,1\n1,1,0\n0,1,0\n0,0,0\n1,0,0\n")
        wave = self.wave(self.write("d.v", design), "--stimulus", rows)
        self.assertEqual(wave.changes["top.p_by"], [(0, "power-up"), (1, "d.v:2"), (4, "d.v:3")])
        self.assertEqual(wave.changes["top.q_by"], [(0, "power-up"), (3, "d.v:4")])

    def test_options_choose_the_rows(self):
        def strings(*options):
            shapes = self.wave(*self.acc(), *options).shapes
            return {name for name, (kind, _) in shapes.items() if kind == "string"}

        self.assertEqual(strings(), {"acc.sum_by", "acc.sum_from", "acc.held_by", "acc.held_from"})
        self.assertEqual(strings("--no-provenance"), set())
        bits = {f"acc.next[{i}]_from" for i in range(8)}
        self.assertEqual(strings("--provenance", "next"), {"acc.next_by", "acc.next_from"} | bits)

    def lines_told(self, name, bits, cycle):
        """None where the story passes through a port, and so tells of another variable."""
        arguments = (
            "d.v",
            f"{name}{bits}@{cycle}",
            "--stimulus",
            "s.csv",
            "--no-cause",
            "--depth",
            2,
        )
        story = {step["id"]: step for step in self.json("why", *arguments)["story"]}
        steps = [story[0]] if story[0]["line"] else [story[i] for i in story[0]["from"]]
        if not steps or not all(step["line"] and step["signal"].startswith(name) for step in steps):
            return None
        return {(step["kind"] == "power-up", str(step["line"])) for step in steps}

    @needs("iverilog", "vvp")
    def test_rows_agree_with_why_on_random_designs(self):
        compared = 0
        for seed in range(FIRST, FIRST + COUNT):
            design, random = Design(seed), Random(seed)
            self.write("d.v", design.text)
            self.write("s.csv", Trace(design, 24).csv())
            wave = self.wave("d.v", "--stimulus", "s.csv")
            period = 10 if any(name.endswith(".cycle") for name in wave.shapes) else 1
            rows = sorted(name for name in wave.shapes if name.endswith("_by"))
            for row in random.sample(rows, min(len(rows), 6)):
                cycle = random.randrange(wave.end // period)
                own = row[: -len("_by")]
                ranges = (re.fullmatch(re.escape(own) + r"(\[[-\d:]+\])", n) for n in wave.shapes)
                bits = next((match[1] for match in ranges if match), "")
                told = self.lines_told(own.split(".", 1)[1], bits, cycle)
                shown = set(wave.at(row, cycle * period).replace("d.v:", "").split(","))
                if told and "..." not in shown:
                    compared += 1
                    lines = {line for unwritten, line in told if line in shown or not unwritten}
                    lines |= {"power-up" for _, line in told if line not in lines}
                    self.assertEqual(shown, lines, (seed, row, cycle))
        self.assertGreater(compared, 3 * COUNT)


@needs("verilator")
class Contents(Waves):
    def test_the_design_is_shown_as_it_was_declared(self):
        wave = self.nest()
        shown = {name[4:] for name, (kind, _) in wave.shapes.items() if kind != "string"}
        leaves = {f"g[{i}].u.{port}" for i in range(2) for port in "cdq"}
        own = "clk cycle en d[0:3] a[6:0] y[1:0] z[3:0] open gated r[3:0] d_sv_17"
        self.assertEqual(shown, {*own.split(), "few[0][3:0]", "few[1][3:0]"} | leaves)

    def test_a_large_memory_is_shown_when_it_is_watched(self):
        wave = self.nest("--watch", "many[70]")
        self.assertEqual(wave.changes["top.many[70]_by"], [(0, "power-up"), (30, "d.sv:15")])
        self.assertFalse([name for name in self.nest("--watch", "*").shapes if "_x_" in name])

    def test_copies_of_the_clock_toggle(self):
        wave = self.nest()
        self.assertEqual(wave.changes["top.clk"], [(5 * i, "10"[i % 2]) for i in range(8)])
        self.assertEqual(wave.changes["top.g[0].u.c"], wave.changes["top.clk"])
        self.assertEqual(wave.changes["top.gated"], [(0, "0"), (20, "1"), (25, "0")])

    def test_a_table_keeps_to_ports_and_state(self):
        names = {row["signal"].split("[")[0] for row in self.csv(*self.acc(), "--fst", "w.fst")}
        self.assertEqual(names, {"clk", "rst", "load", "add", "din", "sum", "held"})

    def test_our_own_waveform_replays(self):
        self.wave(*self.acc())
        report = self.json("acc.v", "--stimulus", "w.vcd")
        self.assertEqual((report["cycles"], report["compared"]["agreed"]), (44, 43 * 8))

    @needs("fst2vcd")
    def test_scopes_point_at_their_source(self):
        self.nest("--fst", "w.fst")
        text = self.tool("fst2vcd", "-e", "w.fst").stdout
        self.assertIn(f"misc 03 {Path('d.sv').resolve()} 1", text)
        pattern = r"misc 04 1 (\d+) \$end\s+\$attrbegin misc 05 1 (\d+) \$end\s+\$scope \w+ (\S+)"
        found = {name: (int(a), int(b)) for a, b, name in re.findall(pattern, text)}
        self.assertEqual((found["top"], found["u"]), ((4, 4), (1, 9)))
        self.assertIn(found["g[1]"][0], range(8, 11))  # Verilator may give any line of the loop

    @needs("gtkwave", "xvfb-run")
    def test_why_opens_on_its_story(self):
        design, *run = self.acc()
        self.mvlseq("why", design, "sum@40", *run, "--fst", "w.fst", "--gtkw", "w.gtkw")
        marker, rows = ask_gtkwave(self, 400, "w.fst", "w.gtkw")
        self.assertEqual(marker, 400)
        self.assertEqual(rows[2:4], [("sum[7:0]", "2A"), ("sum_by", "acc.v:7")])
        self.assertIn(("next_by", "acc.v:3"), rows)
        saved = Path("w.gtkw").read_text()
        self.assertIn("[timestart] 0\n", saved)
        pixels = 200 * 2 ** float(re.search(r"^\*(\S+)", saved, re.M)[1]) * marker
        self.assertTrue(500 < pixels < 900, pixels)


@needs("verilator")
class Names(Waves):
    def setUp(self):
        super().setUp()
        self.write("d.sv", SHAPES)

    def outputs(self, *arguments):
        wave = self.wave("d.sv", "--cycles", 1, *arguments)
        names = ("top.y[7:0]", "top.z[1][3:0]", "top.z[0][3:0]")
        return tuple(int(wave.at(name, 0), 2) for name in names)

    def test_holds_and_columns_take_wholes_and_members(self):
        given = {"req.valid": 1, "req.tag": 4, "req.data": 3, "pk": 0x21, "un[0]": 4, "un[1]": 8}
        holds = [word for pair in given.items() for word in ("--hold", "%s=%d" % pair)]
        self.assertEqual(self.outputs(*holds), (0x93, 5, 10))
        table = ",".join(given) + "\n" + ",".join(map(hex, given.values())) + "\n"
        self.assertEqual(self.outputs("--stimulus", self.write("s.csv", table)), (0x93, 5, 10))

    def dump(self, variables):
        head, body = "$scope module tb $end $scope module dut $end\n", "#0\n"
        for i, (name, bits) in enumerate(variables.items()):
            *scopes, leaf = name.split(".")
            head += "".join(f"$scope struct {scope} $end\n" for scope in scopes)
            head += f"$var wire {len(bits)} c{i} {leaf} $end\n" + "$upscope $end\n" * len(scopes)
            body += f"b{bits} c{i}\n"
        return self.write("s.vcd", f"{head}$enddefinitions $end\n{body}#1\n")

    def test_a_dump_has_ports_whole_or_in_parts(self):
        words = {"un[0] [3:0]": "0100", "\\un[1] [3:0]": "1000"}
        whole = {"req [7:0]": "11000011", "pk [7:0]": "00100001", "z [7:0]": "01011010"}
        parts = {"req.valid": "1", "req.tag [0:2]": "100", "req.data [3:0]": "0011"}
        parts |= {"pk[0] [3:0]": "0001", "pk[1] [3:0]": "0010"}
        for variables in (whole, parts):
            self.assertEqual(
                self.outputs("--stimulus", self.dump(variables | words)), (0x93, 5, 10)
            )
        run = ("d.sv", "--stimulus", self.dump(whole | words))
        self.assertEqual(self.json(*run)["compared"]["agreed"], 8)
        rows = self.csv(*run, "--watch", "tb.dut.pk,tb.dut.req.valid")
        self.assertEqual("".join(row["value"] for row in rows), "10000100" + "1")

    def test_assertions_take_wholes_as_numbers(self):
        self.write("a.sva", "a: assert property (pk == 8'h21 && req == 8'hc3 && req.tag == 4);\n")
        for packed, status in ((0x21, "pass"), (0x12, "fail")):
            holds = ("--hold", f"pk={packed}", "--hold", "req=0xc3")
            report = self.json("d.sv", "--assert", "a.sva", *holds, "--cycles", 2)
            self.assertEqual(report["assertions"][0]["status"], status)

    def test_hints_offer_the_name_in_another_scope(self):
        self.refused("d.sv", "--hold", "tb.dut.pk=1", saying="did you mean 'pk'?")
        self.refused(self.write("n.sv", NEST), "--watch", "genblk7.inst.q", saying="'g[0].u.q'")

    def test_a_mismatch_names_the_word(self):
        table = self.write("s.csv", "req,pk,un,y\n0xc3,0,0,0x97\n")
        text = self.mvlseq("d.sv", "--stimulus", table, status=1).stdout
        self.assertIn("y is 8'h93 in cycle 0, but 8'h97 in the stimulus file", text)
        self.assertIn("mvlseq why d.sv y@0 ", text)


@needs("verilator")
class Summaries(Case):
    def setUp(self):
        super().setUp()
        self.write("d.sv", CHECKS)

    def test_each_x_is_called_what_it_is(self):
        text = self.mvlseq("d.sv", "--cycles", 5, "--hold", "a=2", status=1).stdout
        self.assertRegex(text, r"from d.sv:7 in cycles? \S+ \(an x constant .*\): w\[3:0\]\n")
        self.assertIn("from rom[0..15] (never written): y[7:0], rom[0..15]\n", text)
        self.assertRegex(text, r"rom\[2\] is read before it is written; .* add --load rom=FILE\n")

    def test_a_memory_is_one_source(self):
        rows = self.write("s.csv", "en,d,a\n0,0,0\n0,0,1\n0,0,3\n")
        text = self.mvlseq(self.write("n.sv", NEST), "--stimulus", rows).stdout
        self.assertIn("from many[2], many[4..99] (never written)", text)
        rows = self.csv("n.sv", "--cycles", 1, "--watch", "many[4..6]")
        self.assertEqual(len(rows), 12)

    def test_checks_have_their_place_and_text(self):
        text = self.mvlseq("d.sv", "--cycles", 5, "--junit", "j.xml", status=1).stdout
        hunted = self.mvlseq("hunt", "d.sv", "--cycles", 5, status=1).stdout
        for report in (text, hunted):
            self.assertRegex(report, r"d\.sv:8  .*assert \(n < 3\)")
        self.assertIn("d.sv:8", Path("j.xml").read_text())
        command = shlex.split(re.search(r"mvlseq why .*", text)[0])
        self.assertIn("low@3", command)
        self.mvlseq(*command[1:])
        report = self.json("d.sv", "--cycles", 5)
        places = [(item["file"], item["line"]) for item in report["assertions"] + report["covers"]]
        self.assertEqual(places, [("d.sv", 8), ("d.sv", 9)])

    def test_info_lists_memories_and_nothing_made_up(self):
        report = self.json("info", self.write("n.sv", NEST))
        sizes = [(item["name"], item["words"], item["width"]) for item in report["memories"]]
        self.assertEqual(sizes, [("few", 2, 4), ("many", 100, 4)])
        self.assertEqual(report["undriven"], 0)
        self.assertNotIn("'x", self.mvlseq("info", "n.sv", "--names").stdout)


if __name__ == "__main__":
    main()
