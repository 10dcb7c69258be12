"""The text of a story: what it folds, and what it keeps in one screen."""

import re

from support import EXAMPLES, Case, main, needs, needs_real_memory

COUNTER = """module counter(input clk, rst, step, output reg [31:0] n);
  always @(posedge clk)
    if (rst) n <= 7;
    else if (step) n <= n + 1;
endmodule
"""

HOLDER = """module holder(input clk, load, input [7:0] d, output reg [7:0] q);
  wire [7:0] next = load ? d : q;
  always @(posedge clk) q <= next;
endmodule
"""


@needs("verilator")
class Text(Case):
    def rows(self, *arguments):
        """The lines after the headline, with single blanks."""
        text = self.mvlseq("why", *arguments).stdout
        return [" ".join(line.split()) for line in text.splitlines()[1:]]

    def assert_row(self, rows, pattern):
        self.assertTrue(any(re.search(pattern, row) for row in rows), "\n".join(rows))

    def test_a_counter_is_one_row_with_its_count(self):
        steps = [cycle % 3 == 1 for cycle in range(100)]
        lines = [f"{int(cycle == 0)},{int(step)}" for cycle, step in enumerate(steps)]
        self.write("s.csv", "\n".join(["rst,step", *lines]))
        rows = self.rows(self.write("c.v", COUNTER), "n@90", "--stimulus", "s.csv")
        count = sum(steps[:90])
        self.assertRegex(
            rows[0], rf"^n {7 + count:x} written in 88 c.v:4 .*\({count} times since 1"
        )
        self.assertRegex(rows[1], r"^← n 7 written in 0 c.v:3 n <= 7; \(before the loop\)")

    def test_a_long_count_is_a_lower_bound_until_a_depth_is_given(self):
        options = [self.write("c.v", COUNTER), "n@50000", "--reset", "rst", "--hold", "step=1"]
        least, since = re.search(
            r"at least ([\d,]+) times since (\d+)", self.rows(*options)[0]
        ).groups()
        self.assertEqual(int(least.replace(",", "")), 50000 - int(since))
        self.assertIn("(49,999 times since 1)", self.rows(*options, "--depth", "5")[0])

    def test_a_value_that_a_multiplexer_holds_leads_to_its_load(self):
        self.write("s.csv", "load,d\n1,5\n1,42\n" + "0,3\n" * 30000)
        rows = self.rows(self.write("h.v", HOLDER), "q@30000", "--stimulus", "s.csv")
        self.assertRegex(rows[0], r"^q 2a written in 1 h.v:3 .*held since")
        self.assert_row(rows, r"^← d 2a input in 1$")

    def test_an_x_is_followed_to_its_source_however_old(self):
        for cycle in (20, 100000):
            rows = self.rows(EXAMPLES / "missed_reset.v", f"sum@{cycle}", "--reset", "rst:2")
            self.assert_row(rows, r"if timer.pulse x .* read as tick")
            self.assert_row(rows, r"phase <= phase \+ 1; \(x since 0\)")
            self.assert_row(rows, r"timer.phase x power-up missed_reset.v:\d+ no initial value")

    def test_a_deep_story_fits_a_screen_and_says_how_to_go_on(self):
        stages = "".join(f"  always @(posedge clk) s{i + 1} <= ~s{i};\n" for i in range(60))
        names = ", ".join(f"s{i + 1}" for i in range(60))
        self.write(
            "p.v",
            f"module p(input clk, input [7:0] s0, output reg [7:0] {names});\n{stages}endmodule\n",
        )
        rows = self.rows("p.v", "s60@70")
        self.assertLess(len(rows), 24)
        stage, cycle = re.search(r"go on with mvlseq why p.v s(\d+)@(\d+)", rows[-1]).groups()
        self.assertEqual(int(cycle) - int(stage), 10)
        self.assert_row(self.rows("p.v", "s60@70", "--depth", "60"), r"^← s0 .. input in 10$")

    def test_a_long_statement_loses_its_target_before_its_value(self):
        name = "a_register_with_a_name_that_is_far_too_long_to_repeat"
        self.write(
            "l.v",
            f"module l(input clk, input [7:0] first, second, output reg [7:0] {name});\n"
            f"always @(posedge clk) {name} <= first + second;\nendmodule\n",
        )
        self.assertIn("l.v:2 <= first + second;", self.rows("l.v", f"{name}@1")[0])

    def test_a_long_statement_shows_the_arm_that_was_taken(self):
        arms = "".join(f"s == {i} ? input_{i} : " for i in range(8))
        names = ", ".join(f"input_{i}" for i in range(8))
        self.write(
            "l.v",
            f"module l(input [2:0] s, input [7:0] {names}, output [7:0] y);\nassign y = {arms}0;\nendmodule\n",
        )
        self.assertIn("l.v:2 ... input_7 when s=7", self.rows("l.v", "y@0", "--hold", "s=7")[0])

    def test_the_arm_has_its_own_line_and_no_code_that_is_compiled_out(self):
        self.write(
            "a.v",
            "module a(input [1:0] s, input [7:0] p, q, output [7:0] y);\n"
            "assign y =\n`ifdef NEVER\n  s == 3 ? p * q :\n`endif\n"
            "  !s[0] ? p ^ q :\n  s[1] ? (p | q) :\n  8'd9;\nendmodule\n",
        )
        for s, arm in (0, "p ^ q (line 6)"), (3, "(p | q) (line 7)"), (1, "8'd9 (line 8)"):
            self.assertIn(f"a.v:2 ... {arm}", self.rows("a.v", "y@0", "--hold", f"s={s}")[0])
        self.assertIn("y = !s[0] ? p ^ q", self.rows("a.v", "y@0", "--hold", "s[0]=x")[0])

    def test_drivers_that_fight_are_both_named(self):
        direct = "assign y = e ? a : 4'bz;\nassign y = f ? b : 4'bz;\n"
        for body in "part u(e, a, y);\npart v(f, b, y);\n", direct:
            self.write(
                "t.v",
                "module part(input e, input [3:0] d, output [3:0] o); assign o = e ? d : 4'bz; endmodule\n"
                f"module t(input e, f, input [3:0] a, b, output [3:0] y);\n{body}endmodule\n",
            )
            run = ["t.v", "y@0", "--top", "t", "--hold", "a=3", "--hold", "b=5", "--hold", "f=1"]
            rows = self.rows(*run, "--hold", "e=1")
            self.assertRegex(rows[0], r"^y 'b0xx1 in 0 t.v:4 .*\(t.v:3 drives it too\)")
            self.assert_row(rows, "a 3 input")
            self.assert_row(rows, "b 5 input")
            self.assertEqual(self.json("why", *run, "--hold", "e=1")["skipped"], [])
        self.assert_row(self.rows(*run, "--hold", "e=0"), r"^no effect in 0 t.v:3 .* as e=0$")

    def test_each_gate_keeps_its_line(self):
        self.write(
            "g.v",
            "module g(input a, b, output [1:0] y);\nnand (y[0], a, a);\nbufif1 (y[1], b, a);\nendmodule\n",
        )
        self.assertIn("g.v:3 bufif1", self.rows("g.v", "y[1]@0", "--hold", "a=1")[0])

    def test_a_stuck_state_names_what_it_waits_for(self):
        self.write(
            "h.v",
            "module h(input clk, rst, d, output reg q);\nreg n;\n"
            "always @* begin n = q;\nif (d) n = 1; end\n"
            "always @(posedge clk) q <= rst ? 0 : n;\nendmodule\n",
        )
        self.assert_row(
            self.rows("h.v", "q@6", "--hold", "d=0", "--reset", "rst"), "h.v:4 n = 1; as d=0"
        )

    def test_a_gated_clock_names_its_enable(self):
        self.write(
            "g.v",
            "module g(input clk, en, d, output reg q);\nreg open; always @* if (!clk) open = en;\n"
            "wire gated = clk & open;\nalways @(posedge gated) q <= d;\nendmodule\n",
        )
        self.assert_row(
            self.rows("g.v", "q@3", "--hold", "en=0"), "as its clock had no edge, with open=0$"
        )

    def test_an_assertion_is_said_to_fail_or_hold(self):
        self.write("a.sv", "module a(input p); always_comb ok: assert (p); endmodule\n")
        for level, verdict in (0, "1: it fails"), (1, "0: it holds"):
            self.assertIn(
                f"ok@0 is {verdict}",
                self.mvlseq("why", "a.sv", "ok@0", "--hold", f"p={level}").stdout,
            )

    def test_the_pieces_that_one_statement_assigns_are_one_step(self):
        self.write(
            "p.v",
            "module p(input clk, input [3:0] we, input [31:0] d, output reg [31:0] q, r);\n"
            "  integer i;\n"
            "  always @(posedge clk) for (i = 0; i < 4; i = i + 1) if (we[i]) q[8*i +: 8] <= d[8*i +: 8];\n"
            "  always @(posedge clk) {r[7:0], r[31:16], r[15:8]} <= d;\n"
            "endmodule\n",
        )
        for name, line, when in ("q", 3, ["we[3:0]"]), ("r", 4, []):
            story = self.json("why", "p.v", f"{name}@2", "--hold", "we=15")["story"]
            told = [[story[i]["signal"] for i in story[0][key]] for key in ("from", "when")]
            self.assertEqual((story[0]["line"], *told), (line, ["d[31:0]"], when))

    def test_a_mask_is_no_origin(self):
        self.write(
            "m.v",
            "module m(input clk, we, input [7:0] d, output [7:0] y);\n"
            "  reg late; always @(posedge clk) late <= we;\n"
            "  assign y = {8{late}} & d;\nendmodule\n",
        )
        report = self.json("why", "m.v", "y@3", "--hold", "we=1", "--hold", "d=255")
        self.assertEqual((report["origin"][:2], report["birth"]), ("d[", 3))

    def test_a_state_has_its_name_and_a_constant_its_conditions(self):
        self.write(
            "m.sv",
            "module m(input clk, rst, a, b, output logic busy);\n"
            "  typedef enum logic [1:0] {IDLE, RUN, DONE} state_t;\n"
            "  state_t state;\n"
            "  wire go = a && b;\n"
            "  always_ff @(posedge clk) if (rst) state <= IDLE; else if (go) state <= RUN;\n"
            "  assign busy = state == RUN;\n"
            "endmodule\n",
        )
        self.write("s.csv", "rst,a,b\n1,0,0\n0,1,0\n0,1,1\n0,0,0\n")
        rows = self.rows("m.sv", "busy@3", "--stimulus", "s.csv")
        self.assert_row(rows, r"state RUN written in 2 m.sv:5 state <= RUN; when rst=0 go=1")
        self.assert_row(rows, r"if go 1 in 2 m.sv:4")

    def test_a_word_that_was_never_written_hints_at_load(self):
        self.write(
            "r.v",
            "module r(input [1:0] a, output [7:0] y); reg [7:0] rom [0:3]; assign y = rom[a];\nendmodule\n",
        )
        self.assert_row(self.rows("r.v", "y@0", "--hold", "a=2"), r"rom\[2\] .*--load rom=FILE")
        empty = self.mvlseq("r.v", "--load", "rom=" + self.write("e.hex", "// nothing\n"))
        self.assertIn("e.hex: warning: the file holds no words for 'rom'", empty.stderr)
        self.write("rom.hex", "01 02 03 04\n")
        rows = self.rows("r.v", "y@0", "--hold", "a=2", "--load", "rom=rom.hex")
        self.assert_row(rows, r"rom\[2\] 03 power-up")

    @needs_real_memory
    def test_memory_is_bounded_in_a_long_run(self):
        options = ["why", self.write("c.v", COUNTER), "n@2000000", "--reset", "rst"]
        self.assertLess(self.peak_megabytes(*options), 300)


if __name__ == "__main__":
    main()
