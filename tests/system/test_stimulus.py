"""Dumps and CSV files as stimulus."""

import gzip
import json
import os
import shlex
from pathlib import Path
from xml.etree import ElementTree

from support import EXAMPLES, Case, main, needs

RESETS = """
module dut(input clk, rst_n, clear, en, input [5:2] d, input [0:2] up, output reg [3:0] sum,
           output [2:0] y);
  reg [1:0] sync;
  reg [2:0] last;
  always @(posedge clk or negedge rst_n) if (!rst_n) sync <= 0; else sync <= {sync[0], 1'b1};
  always @(posedge clk or negedge sync[1]) if (!sync[1]) sum <= 5; else if (en) sum <= sum + d;
  always @(posedge clk) if (clear) last <= 3; else if (!en) last <= up;
  assign y = last ^ {up[0], d[5], en};
endmodule
"""
CLOCKS = """
module dut(input clk, rst_n, clear, en, input [5:2] d, input [0:2] up, output reg [3:0] sum,
           output reg [2:0] y);
  reg half, open;
  reg [3:0] early;
  always @(posedge clk or negedge rst_n) if (!rst_n) half <= 0; else half <= !half;
  always @(negedge clk) early <= d;
  always @(posedge half or negedge rst_n) if (!rst_n) sum <= 0; else sum <= sum + early;
  always @* if (!clk) open = en;
  wire gated = clk & open;
  always @(posedge gated) y <= clear ? 0 : up;
endmodule
"""
BENCH = """
`timescale 1ns/100ps
module tb;
  reg clk = 0, rst_n = 0, clear = 1, en = 0;
  reg [3:0] d = 0;
  reg [2:0] up = 0;
  wire [3:0] sum;
  wire [2:0] y;
  real noise = 0.5;
  dut u (clk, rst_n, clear, en, d, up, sum, y);
  always #5 clk = !clk;
  always @(posedge clk) {en, d, up} <= $random;
  always @(posedge clk) clear <= $random % 8 == 0;
  initial begin
    $dumpfile("DUMP"); $dumpvars(0, tb);
    #22 rst_n = 1; #500 rst_n = 0; #10 rst_n = 1; #470 $finish;
  end
endmodule
"""


@needs("iverilog", "vvp", "yosys")
class Simulators(Case):
    def simulate(self, source, dump="run.vcd", *options):
        self.write("tb.v", BENCH.replace("DUMP", dump))
        self.tool("iverilog", "-o", "tb.vvp", "tb.v", self.write("rtl.v", source))
        self.tool("vvp", "-n", "tb.vvp", *options)
        return dump

    def synthesise(self, source, commands="write_blif d"):
        self.tool(
            "yosys", "-q", "-p", f"read_verilog {self.write('d.v', source)}; synth; {commands}"
        )
        return "d"

    def agrees(self, *arguments, at_least):
        report = self.json(*arguments, status=0)
        self.assertIsNone(report["mismatch"])
        self.assertGreaterEqual(report["compared"]["agreed"], at_least)
        return report

    def test_plain_synth_and_write_blif_agrees_with_the_rtl(self):
        report = self.agrees(
            self.synthesise(RESETS), "--stimulus", self.simulate(RESETS), at_least=690
        )
        self.assertEqual(report["cycles"], 100)
        summary = self.mvlseq("d", "--stimulus", "run.vcd").stdout
        self.assertIn("scope tb.u, a cycle for each rising edge of clk", summary)

    def test_aiger_counts_bits_from_the_right_and_from_0(self):
        commands = "async2sync; dffunmap; aigmap; write_aiger -symbols -map map d"
        self.synthesise(RESETS, commands)
        for options in ([], ["--map", "map"]):
            self.agrees("d", "--stimulus", self.simulate(RESETS), *options, at_least=690)

    def test_a_design_with_several_clocks_follows_every_change(self):
        self.agrees(self.synthesise(CLOCKS), "--stimulus", self.simulate(CLOCKS), at_least=1300)
        self.mvlseq("d", "--stimulus", "run.vcd", "--one-clock", "--clock", "clk", status=1)

    def test_assertions_are_sampled_at_the_edges_of_their_own_clocks(self):
        """Icarus counts the same matches with plain Verilog."""
        covers = {
            "posedge clk": ("en ##1 sum[0]", "en", "sum[0]"),
            "negedge clk": ("$past(y[0]) && !y[0]", "y[0]", "!y[0]"),
            "posedge half": ("!sum[1] ##1 sum[1]", "!sum[1]", "sum[1]"),
        }
        counters = "".join(
            f"wire #0.2 a{k} = {first}, b{k} = {second}; reg was{k} = 0;\n"
            f'always @({clock}) if ($time) begin if (was{k} && b{k}) $display("hit{k}"); was{k} <= a{k}; end\n'
            for k, (clock, (_, first, second)) in enumerate(covers.items())
        )
        self.simulate(CLOCKS.replace("endmodule", counters + "endmodule"))
        printed = self.tool("vvp", "-n", "tb.vvp").stdout
        text = "".join(
            f"cover property (@({clock}) {sequence});\n"
            for clock, (sequence, _, _) in covers.items()
        )
        job = [self.synthesise(CLOCKS), "--stimulus", "run.vcd", "--assert", self.write("a", text)]
        hits = [cover["hits"] for cover in self.json(*job)["covers"]]
        self.assertEqual(hits, [printed.count(f"hit{k}") for k in range(3)])
        self.assertGreater(min(hits), 5)
        self.write(
            "a", "default clocking c @(posedge half); endclocking assert property (sum == 0);"
        )
        verdict = self.json(*job, status=1)["assertions"][0]
        before = self.json("why", *job, f"sum@{verdict['cycle'] - 1}")["value"]
        self.assertEqual("".join(bit["value"] for bit in verdict["values"]), before)
        self.write("a", "assert property (@(posedge nosuch) en);")
        self.refused(*job, saying="a:1: the clock: no signal matches 'nosuch'")

    def test_a_time_of_the_dump_stands_for_its_cycle(self):
        job = ["why", self.synthesise(RESETS), "--stimulus", self.simulate(RESETS)]
        for time, cycle in (("0ns", 0), ("4999ps", 0), ("5ns", 1), ("0.485us", 49)):
            self.assertEqual(self.json(*job, f"sum@{time}")["cycle"], cycle)
        self.assertIn("cycle 49 (before time 495 ns)", self.mvlseq(*job, "sum@49").stdout)
        self.refused(*job, "sum@1s", saying="no cycle at 1s")
        self.refused("why", "d", "sum@5ns", saying="needs a VCD or FST")
        job = ["why", self.synthesise(CLOCKS), "--stimulus", self.simulate(CLOCKS)]
        self.assertIn("cycle 5 (from time 22 ns)", self.mvlseq(*job, "sum@24ns").stdout)

    @needs("fst2vcd")
    def test_fst_in_a_file_packed_and_in_a_pipe(self):
        expected = self.vectors(self.synthesise(RESETS), "--stimulus", self.simulate(RESETS))
        for option in ("-fst", "-fst-space"):
            content = Path(self.simulate(RESETS, "run.fst", option)).read_bytes()
            for name in ("run.fst", self.write("packed", gzip.compress(content))):
                self.assertEqual(self.vectors("d", "--stimulus", name), expected)
            piped = self.mvlseq("d", "--stimulus", "-", "--json", "-", input=content, text=False)
            self.assertEqual(json.loads(piped.stdout)["cycles"], 100)
            self.refused(
                "d",
                "--stimulus",
                self.write("cut", content[:400]),
                saying="cut: fst2vcd cannot read",
            )
        self.assertEqual(self.vectors("d", "--stimulus", "run.fst", "--cycles", 3), expected[:3])
        self.refused(
            "d", "--stimulus", "run.fst", env=os.environ | {"PATH": "."}, saying="package gtkwave"
        )

    def test_a_dump_of_yosys_sim(self):
        source = "module dut(input clk, rst, output reg [3:0] n); always @(posedge clk) n <= rst ? 0 : n + 3; endmodule"
        self.synthesise(source, "write_blif d; sim -clock clk -reset rst -n 20 -vcd run.vcd")
        self.agrees("d", "--stimulus", "run.vcd", at_least=70)

    def test_the_first_mismatch_is_reported_with_the_command_that_explains_it(self):
        self.simulate(RESETS)
        self.synthesise(RESETS.replace("sum <= 5", "sum <= 1"))
        job = ["d", "--stimulus", "run.vcd", "--scope", "u", "--clock", "clk"]
        mismatch = self.json(*job, "--junit", "out.xml", status=1)["mismatch"]
        self.assertEqual(
            [mismatch[key] for key in ("signal", "cycle", "value", "expected", "time")],
            ["sum[2]", 0, "0", "1", 50],
        )
        self.assertIn(
            "but 1 in the stimulus file (before time 5 ns)", self.mvlseq(*job, status=1).stdout
        )
        self.assertEqual(ElementTree.parse("out.xml").find("testsuite").get("failures"), "1")
        why = self.mvlseq(*shlex.split(mismatch["explain"])[1:])
        self.assertIn("sum[2]@0 is 0, from rst_n@0", why.stdout)
        self.assertIn("not the one that was recorded", why.stderr)


# q takes d at each edge, and y is a.
DESIGN = (
    ".inputs clk A d[1] d[0]\n.outputs q[1] q[0] y\n.conn A y\n"
    ".latch d[1] q[1] re clk 0\n.latch d[0] q[0] re clk 0\n"
)
PORTS = "$var wire 1 ! clk $end $var wire 1 # A $end $var wire 2 $ d [1:0] $end\n"


def dump(changes, ports=PORTS):
    return f"$scope module tb $end\n{ports}$upscope $end $enddefinitions $end\n{changes}\n"


class Files(Case):
    def setUp(self):
        super().setUp()
        self.write("d", DESIGN)

    def rows(self, text, *options):
        """Without the clock."""
        return [
            line[1][1:] for line in self.vectors("d", "--stimulus", self.write("s", text), *options)
        ]

    def refuses(self, text, saying, *options):
        self.refused("d", "--stimulus", self.write("s", text), *options, saying=saying)


class Vcd(Files):
    def test_inputs_are_those_from_just_before_each_edge(self):
        text = dump(
            "#0 1! 0# b1 $ #5 0! #10 b10 $ 1! #10 1# #15 0! bx $ #20 1! #25 0! bz0 $ #30 1!"
        )
        self.assertEqual(self.rows(text), ["001", "1xx", "1x0"])
        self.assertEqual(self.rows(text, "--edge", "falling"), ["001", "110", "1xx"])
        self.assertEqual(self.rows(text, "--sample", "at"), ["110", "1xx", "1x0"])

    def test_a_harness_that_sets_inputs_with_the_clock_is_pointed_to_sample_at(self):
        ports = PORTS + "$var wire 2 % q [1:0] $end $var wire 1 # y $end\n"
        self.write(
            "s", dump("#0 0! 0# b0 $ b0 % #1 1! 1# b11 $ b11 % #2 0! #3 1! 0# b1 $ b1 %", ports)
        )
        self.assertIn("add --sample at", self.mvlseq("d", "--stimulus", "s", status=1).stdout)
        report = self.json("d", "--stimulus", "s", "--sample", "at", status=0)
        self.assertEqual(report["compared"], {"agreed": 4, "unknown": 0})

    def test_sample_at_still_compares_what_an_idle_asynchronous_reset_reaches(self):
        self.write(
            "d", ".inputs clk A d[1] d[0]\n.outputs q\n.subckt $_DFF_PP0_ C=clk R=A D=d[0] Q=q\n"
        )
        self.write(
            "s",
            dump("#0 0! 0# b0 $ #1 1! b1 $ 0% #2 0! #3 1! b0 $", PORTS + "$var reg 1 % q $end "),
        )
        self.assertEqual(
            self.json("d", "--stimulus", "s", "--sample", "at")["mismatch"]["cycle"], 1
        )

    def test_the_dialect_of_ghdl(self):
        ports = "$var reg 1 ! clk $end\n$comment e is not handled $end\n$var reg 1 # a $end\n$var reg 2 $ d[1:0] $end\n"
        self.assertEqual(
            self.rows(dump("#0\nL!\nU#\nbHL $\n#1\nH!\n-#\nbW1 $\n#2\n0!\n#3\n1!", ports)),
            ["x10", "xx1"],
        )

    def test_single_bits_reopened_scopes_and_other_kinds_of_variable(self):
        ports = (
            "$var wire 1 ! clk $end $var\nwire 1 # \\A\n$end $var real 64 r noise $end $upscope $end\n"
            "$scope module tb $end $var wire 1 1 d [1] $end $var wire 1 0 d[0] $end $var string 0 s z $end\n"
        )
        changes = "$dumpvars 0! 1# 11 00 r0.5 r sidle s $end $comment 1! $end #4 1!"
        self.assertEqual(self.rows("$date today $end " + dump(changes, ports)), ["110"])

    def test_the_scope_is_found_unless_two_are_alike(self):
        def instance(name, code):
            return f"$scope module {name} $end {PORTS.replace('#', code)} $upscope $end\n"

        text = dump("#0 0! 0a 1b b0 $ #1 1!", instance("u0", "a") + instance("u1", "b"))
        self.refuses(text, "could be either 'tb.u0' or 'tb.u1'")
        for scope, row in (("tb.u0", "000"), ("u1", "100"), ("/tb/u1", "100")):
            self.assertEqual(self.rows(text, "--scope", scope), [row])
        self.refuses(text, "no scope 'tb.dut' has the design's ports", "--scope", "tb.dut")
        self.refuses(
            dump("", "$var wire 1 ! other $end"), "no scope has a variable named as a port"
        )

    def test_the_design_is_preferred_to_its_testbench(self):
        inner = f"$scope module dut $end {PORTS.replace('#', 'a')} $upscope $end\n"
        self.assertEqual(self.rows(dump("#0 0! 0# 1a b0 $ #1 1!", PORTS + inner)), ["100"])

    def test_negative_indices_and_escaped_names(self):
        self.write(
            "d", DESIGN.replace("A", "\\1").replace("d[1]", "d[-1]").replace("d[0]", "d[-2]")
        )
        ports = PORTS.replace(" A ", " \\1 ").replace("[1:0]", "[-1:-2]")
        self.assertEqual(self.rows(dump("#0 0! 1# b10 $ #1 1!", ports)), ["110"])

    def test_a_design_without_a_clock_input_takes_one_from_the_dump(self):
        self.write("d", DESIGN.replace("clk A", "unused A").replace("re clk ", ""))
        changes = "#0 0! 1# b0 $ #1 1!"
        self.assertEqual(self.rows(dump(changes)), ["100"])
        text = dump(changes, PORTS.replace("clk", "phi"))
        self.refuses(text, "name the clock")
        self.refuses(text, "there is no 'ck' in 'tb'", "--clock", "ck")
        for name in ("phi", "tb.phi"):
            self.assertEqual(self.rows(text, "--clock", name), ["100"])

    def test_a_missing_input_is_x_with_a_warning_unless_it_is_held(self):
        text = dump("#0 0! b1 $ #1 1!", PORTS.replace(" A ", " B "))
        self.assertEqual(self.rows(text), ["x01"])
        self.assertIn(
            "1 input is not in the file, and so x: A", self.mvlseq("d", "--stimulus", "s").stderr
        )
        self.assertEqual(self.mvlseq("d", "--stimulus", "s", "--hold", "A=1").stderr, "")

    def test_a_pause_ends_the_stimulus(self):
        text = dump("#0 0! 1# b1 $ #1 1! #2 $dumpoff x! $end #9 $dumpon 1! $end")
        self.assertEqual(self.rows(text), ["101"])
        self.assertIn(
            "s:4: warning: the stimulus ends here", self.mvlseq("d", "--stimulus", "s").stderr
        )

    def test_a_reset_pulse_between_edges_is_pointed_out(self):
        self.write(
            "d", ".inputs clk A d[1] d[0]\n.outputs q\n.subckt $_DFF_PP0_ C=clk R=A D=q Q=q\n"
        )
        self.write("s", dump("#0 0! 1# 0% #1 0# #5 1!", PORTS + "$var reg 1 % q $end "))
        self.assertIn(
            "A changes twice between two edges", self.mvlseq("d", "--stimulus", "s").stdout
        )

    def test_verilator_is_not_held_to_an_asynchronous_reset_before_the_first_edge(self):
        ports = PORTS + "$var reg 1 % q $end "
        changes = "#0 0! 1# 0% #1 1! 1% #2 0! #3 1! #4 0! 0% #5 1!"
        for more, cycle in (("", 2), (".latch q p fe clk\n", 4)):
            self.write(
                "d", ".inputs clk A\n.outputs q\n.subckt $_DFF_PP1_ C=clk R=A D=q Q=q\n" + more
            )
            for version, first in (("Generated by VerilatedVcd", cycle), ("Icarus Verilog", 0)):
                self.write("s", f"$version {version} $end " + dump(changes, ports))
                self.assertEqual(self.json("d", "--stimulus", "s")["mismatch"]["cycle"], first)

    def test_faults_have_a_line_and_a_cause(self):
        self.refuses(
            dump("", PORTS.replace("2 $ d [1:0]", "3 $ d [2:0]")),
            "s:2: 'd' has 3 bits here, but 2 in the design",
        )
        self.refuses(dump("#0 b101 $"), "s:4: the value has 3 bits, but 'd' has 2")
        self.refuses(dump("#5\n#4"), "s:5: time goes back")
        self.refuses(dump("#0 1?"), "s:4: no $var has the code '?'")
        self.refuses(dump("#0 b12 $"), "s:4: expected a time or a change")
        self.refuses(dump("#0 b1"), "ends in the middle of a change")
        self.refuses(dump("#0 0!"), "the clock 'clk' has no rising edge")
        self.refuses("$scope module tb $end\n", "ends before $enddefinitions")
        self.refuses(
            "$scope module a $end\n" * 1001, "s:1001: scopes are nested more than 1000 deep"
        )
        self.refuses("0000\n", "--scope has no meaning", "--scope", "tb")

    def test_our_own_waveforms_give_the_same_run(self):
        design = EXAMPLES / "fifo.aag"
        for options in ([], ["--clock", "clk", "--age"]):
            expected = self.vectors(design, "--hold", "clk=0", "--vcd", "own.vcd", *options)
            found = self.vectors(design, "--hold", "clk=0", "--stimulus", "own.vcd", "--seed", 2)
            self.assertEqual(found, expected)


class Csv(Files):
    def test_as_spreadsheets_save_it(self):
        for text in [
            "A,d\n1,2\n0,x\n",
            ',,\nnote,A,d\n# a 5" disk,1,2\na 3" disk,0,x\n',
            "Cycle,a,D,Time (ns)\n0.0,1,2\n# a comment\n1.0,0,x\n",
            '\ufeff"cycle","d[1:0]","A",\r\n7,"0b10",TRUE,\r\n,,,\r\n8,xx,false,\r\n',
            'sep=;\nA;d[0];d[1];Comment\n1,0;0;1;"two\nlines; ""quoted"""\n0;z;X\n',
            "# made by hand\nd\ti1\n'10\t1.0\n2'bxx\t0",
            " A , 'd \n 1 , -2 \n 0 , 'bx \n",
        ]:
            self.assertEqual(self.rows(text), ["110", "0xx"], text)
        self.assertEqual(self.rows("A\td\n1\t0x3\n".encode("utf-16")), ["111"])
        self.assertEqual(self.rows("d\n-1\n", "--hold", "A=0"), ["011"])

    def test_outputs_are_compared_where_they_are_given(self):
        self.write("s", "A,d,q,y\n1,3,0,1\n0,1,,0\n0,0,2,-\n")
        mismatch = self.json("d", "--stimulus", "s", status=1)["mismatch"]
        self.assertEqual([mismatch[key] for key in ("signal", "cycle", "time")], ["q[1]", 2, None])
        self.assertEqual(
            self.json("d", "--stimulus", "s", "--cycles", 2, status=0)["compared"]["agreed"], 4
        )

    def test_an_empty_row_is_a_cycle_where_only_outputs_are_given(self):
        self.write("s", "q,note\n0,\n,\n3,\n")
        self.assertEqual(
            self.json("d", "--stimulus", "s", "--hold", "d=3", "--hold", "A=0", status=0)["cycles"],
            3,
        )

    def test_names_that_look_like_rows(self):
        self.write("d", ".inputs x0 x1\n.outputs y\n.names x0 x1 y\n11 1\n")
        self.assertEqual(self.rows("x1,x0\n1,0\n"), ["1"])
        self.assertEqual(self.rows("x1\nx0\n"), ["1", "0"])
        self.write("d", "INPUT(1)\nINPUT(7)\nOUTPUT(9)\n9 = AND(1, 7)\n")
        self.assertEqual(self.rows("7,1\n1,0\n"), ["1"])
        self.assertEqual(self.rows("1,-2\n"), ["0"])

    def test_faults_have_a_line_and_a_cause(self):
        self.refuses("A,d\n1,4\n", "s:2: 'd' has 2 bits, but the value '4' needs 3")
        self.refuses("A,d\n1,-3\n", "s:2: 'd' has 2 bits, but the value '-3' needs 3")
        self.refuses("A,d\n1,0\n1\n", "s:3: the row has 1 cell, but the header has 2")
        self.refuses("A,d\n1,0,1\n", "s:2: the row has 3 cells, but the header has 2")
        self.refuses("A,d\n1,\n", "s:2: the input 'd' has no value")
        self.refuses("A,d\n1,1E+00\n", "s:2: 'd': '1E+00' is not a value of 2 bits")
        self.refuses("A,d\n#REF!,1\n", "s:2: 'A': '#REF!' is not a value")
        self.refuses("A,dd\n", "s:1: column 2: no input or output matches 'dd'")
        self.refuses("d,d[0]\n", "s:1: column 2 gives 'd[0]' a second time")
        self.refuses("cycle,A,d\n0,1,1\n5,1,1\n", "s:3: each row is one cycle")
        self.refuses('A,d\n1,1\n"1,1\n0,0\n', "s:3: a quote is never closed")

    def test_binary_that_lost_its_leading_zeros_is_not_read_as_decimal(self):
        self.write("d", ".inputs c d[3] d[2] d[1] d[0]\n")
        self.assertEqual(self.rows("d\n1010\n0011\n1\n"), ["1010", "0011", "0001"])
        self.assertEqual(self.rows("d\n10\n11\n"), ["1010", "1011"])
        self.refuses("d\n1x01\n0x01\n", "is binary on line 2, but the value on line 3")
        self.refuses("d\n1010\n11\n", "s:3: 'd' has 4 bits, and is binary on line 2")


if __name__ == "__main__":
    main()
