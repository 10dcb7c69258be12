"""From the command line to an elaborated Verilog design: files, lists, options and errors."""

import gzip
import os
import shlex
import signal
import subprocess
import time
from pathlib import Path

from support import PROGRAM, Case, main, needs

CONSTANT = "module top(input a, output [7:0] y);\n  assign y = %s;\nendmodule\n"
INVERTER = "module inv(input a, output y);\n  assign y = ~a;\nendmodule\n"
USER = "module top(input a, output y);\n  inv u(a, y);\nendmodule\n"


class Loading(Case):
    def value(self, *arguments, **options):
        """The bits of `y` in cycle 0, highest first, with `a` at 0 unless it is held."""
        holds = () if "--hold" in arguments else ("--hold", "a=0")
        arguments = (*arguments, *holds, "--cycles", 1, "--vectors", "-")
        return self.mvlseq(*arguments, **options).stdout.split(" ")[2][::-1]

    def number(self, *arguments, **options):
        return int(self.value(*arguments, **options), 2)


@needs("verilator")
class Sources(Loading):
    def test_several_files_make_one_design(self):
        self.assertEqual(self.value(self.write("i.v", INVERTER), self.write("t.sv", USER)), "1")
        self.assertIn("y@0", self.mvlseq("why", "t.sv", "i.v", "y@0").stdout)
        self.refused("why", "t.sv", "i.v", saying="why needs DESIGN SIGNAL@CYCLE")

    def test_macros_and_parameters_may_be_attached(self):
        self.write("t.v", CONSTANT.replace("top", "top #(parameter P = 1, Q = 2)") % "`A + `B + Q")
        self.assertEqual(self.number("t.v", "-DA", "-D", "B=4*4"), 19)
        self.assertEqual(self.number("t.v", "-DA=0", "-DB=0", "-GQ=8'h21"), 33)
        self.refused("t.v", "-G", "QQ=1", saying="did you mean 'Q'")
        self.refused("t.v", "-G", "Q=x", saying="a string in double quotes")
        self.refused("t.v", "-G", "Q", saying="-G takes NAME=VALUE")
        self.refused("t.v", "-D", "1=2", saying="NAME or NAME=VALUE")

    def test_a_list_names_files_folders_and_macros(self):
        for folder in ("sub", "sub/inc", "lib"):
            os.mkdir(folder)
        self.write("sub/inc/k.vh", "`define K 3\n")
        self.write("lib/five.v", "module five(output [7:0] y); assign y = 5; endmodule\n")
        self.write(
            "sub/t t.v",
            '`include "k.vh"\n' + CONSTANT % "w + `K + `A + `B;\n wire [7:0] w;\n five u(w)",
        )
        self.write("sub/inner.f", '+incdir+inc /* beside\n the list */ "t t.v"\n')
        self.write("all.f", "// all\n+define+A=16+B=32\n-y ${LIB} # folder\n-F sub/inner.f\n")
        self.assertEqual(self.number("all.f", env=os.environ | {"LIB": "lib"}), 56)
        self.refused("all.f", saying="all.f:3: the environment variable LIB is not set")
        self.refused(self.write("l.f", "\nnone.v\n"), saying="l.f:2: there is no file 'none.v'")
        self.refused(self.write("loop.f", "-f loop.f\n"), saying="without end")

    def test_any_encoding_keeps_its_lines(self):
        text = "\n\n" + CONSTANT
        forms = {
            "bom.v": lambda text: text.encode("utf-8-sig"),
            "wide.v": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
            "packed": lambda text: gzip.compress(text.encode()),
        }
        for name, encode in forms.items():
            with self.subTest(name):
                self.assertEqual(self.number(self.write(name, encode(text % 7))), 7)
                self.refused(self.write(name, encode(text % "+")), saying=f"{name}:4:")
        self.assertEqual(self.number("-", input=text % 9), 9)

    def test_names_and_macros_stay_text(self):
        odd = "a b;touch x'\"$HOME"
        os.mkdir(odd)
        self.write(f"{odd}/k.vh", "`define K 8'd2\n")
        self.write(f"{odd}.v", '`include "k.vh"\n' + CONSTANT % "`K + $bits(`S)")
        arguments = (f"{odd}.v", "-I", odd, "-D", 'S="$HOME; `x"')
        self.assertEqual(self.number(*arguments), 2 + 8 * len("$HOME; `x"))
        self.assertEqual(sorted(os.listdir()), [odd, f"{odd}.v"])
        self.write(f"{odd}/k.vh", "\nwire wire;\n`define K 1\n")
        self.refused(*arguments, saying=f"{odd}/k.vh:2:")

    def test_no_output_replaces_an_input(self):
        self.write("k.vh", "")
        self.write("t.v", '`include "k.vh"\n' + CONSTANT % "0; reg [7:0] m [0:1]")
        self.write("l.f", "t.v\n")
        self.write("m.hex", "00\n")
        for name in ("k.vh", "t.v", "l.f", "m.hex"):
            self.refused("l.f", "--load", "m=m.hex", "--json", name, saying="would overwrite")

    def test_a_suggested_command_repeats_the_options(self):
        self.write("i.v", INVERTER)
        self.write("t.v", CONSTANT % "0; always @* assert (`K)")
        printed = self.mvlseq("t.v", "i.v", "-DK=1 - 1", "--top", "top", status=1).stdout
        command = shlex.split(printed[printed.index("mvlseq why") :].splitlines()[0])
        self.assertIn("K=1 - 1", command)
        self.mvlseq(*command[1:])

    def test_one_side_of_equiv_may_be_a_netlist(self):
        self.write("l.f", self.write("i.v", INVERTER) + " " + self.write("t.v", USER))
        self.write("n.aag", "aag 1 1 0 1 0\n2\n3\ni0 a\no0 y\n")
        self.mvlseq("equiv", "l.f", "n.aag", "--top", "top", "-DX", "--require-proof")
        self.refused("n.aag", "-DX", saying="-D is for Verilog")
        self.refused("n.aag", "t.v", saying="only Verilog comes in several files")


@needs("verilator")
class Dialects(Loading):
    def test_no_macro_of_a_tool_is_defined(self):
        self.write("t.v", CONSTANT % "`ifdef SYNTHESIS 1 `elsif VERILATOR 2 `else 3 `endif")
        self.assertEqual(self.number("t.v"), 3)
        self.assertEqual(self.number("t.v", "-DVERILATOR"), 2)

    def test_the_macro_of_verilator_is_a_last_resort(self):
        self.write("t.v", CONSTANT % "`ifdef VERILATOR 2 `else nonsense(1) `endif")
        self.assertEqual(self.number("t.v"), 2)
        self.assertIn("the macro VERILATOR is defined", self.mvlseq("info", "t.v").stderr)

    def test_old_verilog_may_use_new_keywords(self):
        self.assertEqual(self.number(self.write("t.v", CONSTANT % "4; wire bit = y[a]")), 4)

    def test_concurrent_assertions_give_one_warning(self):
        items = """0;
            default clocking @(posedge a); endclocking
            sequence s; a ##[1:2] !a; endsequence
            one: assert property (s |=> a) else begin $error("no"); end
            cover property (s)"""
        warnings = self.mvlseq("info", self.write("t.sv", CONSTANT % items)).stderr
        self.assertRegex(warnings, r"\At\.sv:5: warning: 2 concurrent assertions [^\n]*\n\Z")

    def test_tasks_that_print_or_stop_hide_no_assertion(self):
        items = """0;
            initial $monitor("%b", a);
            always @* begin $strobe(a); $stop; late: assert (a); end
            assert final (a || !a) else $fatal(1, "no")"""
        printed = self.mvlseq(self.write("t.sv", CONSTANT % items), "--hold", "a=0", status=1)
        self.assertIn("late", printed.stdout)

    def test_long_chains_and_concatenations_load(self):
        chain = " else ".join(f"if (a == {k}) y = {k % 256};" for k in range(1000))
        self.write(
            "c.v",
            f"module t(input [9:0] a, output reg [7:0] y); always @* {chain} else y = 0; endmodule",
        )
        self.assertEqual(self.number("c.v", "--hold", "a=999"), 999 % 256)
        parts = ", ".join(f"a[{k % 3}]" for k in range(1000))
        self.write(
            "w.v", f"module t(input [2:0] a, output [999:0] y); assign y = {{{parts}}}; endmodule"
        )
        self.assertEqual(self.value("w.v", "--hold", "a=1"), ("100" * 334)[:1000])

    @needs("iverilog")
    def test_indices_and_twins_are_as_in_icarus(self):
        parts = (
            "m[a + 1], m[{a + 2'd1}], m[4], v[a + 3], v[s], v[-1], v[6], v[8:7], v[a -: 3], "
            "up[a +: 2], up[a -: 2], p[a], p[2][a +: 2], m[4] ^ m[4], u ^ u, u == u"
        )
        design = f"""module t(input [1:0] a, output [32:0] y);
            reg [1:0] m [0:3]; reg [5:-2] v = 8'h96; reg [0:4] up = 5'h16; reg u;
            reg [2:1][2:0] p = 6'h35; wire signed [1:0] s = a;
            initial begin m[0] = 1; m[1] = 2; m[2] = 3; m[3] = 0; end
            assign y = {{{parts}}};
            endmodule"""
        bench = """module tb; reg [1:0] a; wire [32:0] y; t dut(a, y);
            initial for (int k = 0; k < 4; k++) begin a = k; #1 $display("%b", y); end endmodule"""
        self.tool("iverilog", "-g2012", self.write("t.sv", design), self.write("tb.sv", bench))
        for a, expected in enumerate(self.tool("vvp", "a.out").stdout.split()):
            self.assertEqual(self.value("t.sv", "--hold", f"a={a}"), expected, a)


@needs("verilator")
class Errors(Loading):
    def test_an_error_quotes_the_line(self):
        self.write("t.v", "`define N 1\n" + CONSTANT % "a[0 + `N] + /* ! */ nothing")
        line = "  assign y = a[0 + `N] + /* ! */ nothing;"
        lines = self.mvlseq("t.v", status=2).stderr.splitlines()
        self.assertRegex(lines[0], r"^t\.v:3: .*'nothing'")
        self.assertTrue(lines[1].endswith(line))
        self.assertEqual(lines[2].index("^"), lines[1].index("nothing"))

    def test_a_missing_module_matters_only_if_it_is_generated(self):
        self.write("inv.v", INVERTER)
        self.refused(self.write("t.v", USER), saying="t.v:2: there is no module or interface 'inv'")
        self.assertEqual(self.number(self.write("g.v", CONSTANT % "6; if (0) inv u(a)")), 6)

    def test_a_missing_include_asks_for_its_folder(self):
        self.refused(self.write("t.v", '\n`include "k.vh"\n'), saying="t.v:2: Cannot find include")
        self.refused("t.v", saying="give its folder with -I")

    def test_the_top_must_be_clear(self):
        self.write("t.v", INVERTER + CONSTANT % 1)
        self.refused("t.v", saying="nothing instantiates inv, top")
        self.refused("t.v", "--top", "tip", saying="did you mean 'top'")
        self.assertEqual(self.number("t.v", "--top", "top"), 1)
        self.refused(self.write("e.v", "// empty\n"), saying="there is no module")

    def test_a_testbench_is_no_top(self):
        bench = "module tb; reg a = 0; always #5 a = ~a; inv u(a, ); initial wait (a); endmodule\n"
        self.refused(self.write("t.v", INVERTER + bench), saying="with --top inv and its dump")
        self.assertEqual(self.value("t.v", "--top", "inv"), "1")

    def test_a_wired_net_is_not_taken_for_a_wire(self):
        self.refused(self.write("t.v", CONSTANT % "0; wand w"), saying="wand")

    def test_nesting_has_a_limit(self):
        self.write("t.v", CONSTANT % " -\n".join(["a", "y"] * 3100))
        self.refused("t.v", saying="statements or expressions are nested too deeply")


class Child(Case):
    def with_verilator(self, script):
        Path(self.write("fake", f"#!/bin/sh\n{script}\n")).chmod(0o755)
        os.mkdir("scratch")
        self.write("t.v", INVERTER)
        return os.environ | {"VERILATOR": "./fake", "TMPDIR": "scratch"}

    def test_a_missing_verilator_is_named(self):
        environment = os.environ | {"VERILATOR": "no-such-program"}
        self.refused(self.write("t.v", INVERTER), saying="install Verilator", env=environment)

    def test_a_verilator_without_xml_is_refused(self):
        script = (
            '[ "$1" = -E ] && exec grep -v undef; echo "%Error: Invalid option: $1" >&2; exit 1'
        )
        self.refused(
            "t.v",
            saying="cannot serve: Invalid option: --xml-only",
            env=self.with_verilator(script),
        )

    def test_nothing_outlives_a_killed_run(self):
        environment = self.with_verilator("echo $$ >pid.new; mv pid.new pid; exec sleep 60")
        for number in (signal.SIGTERM, signal.SIGKILL):
            run = subprocess.Popen([PROGRAM, "t.v"], env=environment)
            self.wait_until(Path("pid").exists)
            status = Path(f"/proc/{Path('pid').read_text().strip()}/status")
            os.remove("pid")
            run.send_signal(number)
            self.assertEqual(run.wait(), -number)
            self.wait_until(lambda: self.has_ended(status))
            self.assertEqual(os.listdir("scratch"), [])

    def has_ended(self, status):
        try:
            return "zombie" in status.read_text()
        except OSError:
            return True

    def wait_until(self, holds):
        deadline = time.monotonic() + 20
        while not holds():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)


@needs("verilator")
class Slips(Case):
    def test_a_statement_that_waits_is_refused_in_our_own_words(self):
        self.write(
            "w.v",
            "module w(input c, a, output reg y);\nalways @(posedge c) begin wait (a); y <= 1; end\nendmodule\n",
        )
        self.refused("w.v", saying="w.v:2: a statement that waits")

    def test_a_parameter_may_be_wider_than_32_bits(self):
        self.write(
            "p.v", "module p #(parameter [79:0] P = 0) (output [79:0] y); assign y = P; endmodule\n"
        )
        for number in 7, 3_000_000_000, -5_000_000_000, 2**70 + 1:
            value = self.json("why", "p.v", "y@0", "-G", f"P={number}")["value"]
            self.assertEqual(int(value, 2), number % 2**80)
        self.assertIsNone(self.json("why", "p.v", "y@0")["story"][0]["label"])

    def test_a_counter_that_wraps_round_is_soon_refused(self):
        loop = "module l(input [7:0] a, output reg y); reg [%d:0] i;\nalways @* begin y = 0; for (i = 0; i < 20000; i = i + 1) y = a[i %% 8]; end\nendmodule\n"
        self.refused(self.write("l.v", loop % 7), saying="go on after 16384 rounds")
        self.mvlseq(self.write("l.v", loop % 15), "--cycles", 1)

    def test_a_module_that_is_defined_twice_gets_a_warning(self):
        files = [
            self.write(name, "module m(input a, output y); assign y = a; endmodule\n")
            for name in ("a.v", "b.v")
        ]
        self.assertIn(
            "b.v:1: warning: 'm' is defined again; that at a.v:1 is used",
            self.mvlseq(*files).stderr,
        )

    def test_a_package_that_comes_too_late_gets_a_hint(self):
        self.write("p.sv", "package p; localparam W = 3; endpackage\n")
        self.write("m.sv", "module m import p::*; (input [W:0] a); endmodule\n")
        self.refused("m.sv", "p.sv", saying="the package before the files that use it")

    def test_hunt_does_not_take_outputs_for_assertions_unless_told(self):
        self.write("m.v", "module m(input a, output y); assign y = a; endmodule\n")
        self.refused("hunt", "m.v", saying="the design has no assertion")
        self.mvlseq("hunt", "m.v", "--outputs-bad", status=1)


if __name__ == "__main__":
    main()
