"""What Verilog means, for what the random designs lack. Values are from Icarus, or from a formula.

Most designs here are only the body of HEAD, so their first line is line 2.
"""

import os
from pathlib import Path
from random import Random

from support import EXAMPLES, Case, main, needs
from verilog_samples import ACC

HEAD = "module top(input clk, input [7:0] a, b, output logic [31:0] y);\n"
CYCLES = 40
ROWS = [(0, 0), (255, 255)] + [divmod(n, 256) for n in Random(1).sample(range(65536), CYCLES - 2)]

ACC_RUN = "rst,load,add,din\n1,0,0,0\n0,1,0,42\n0,0,0,0\n0,0,1,0\n" + "0,0,0,0\n" * 3


def bits(number, high, low):
    return number >> low & (2 << high - low) - 1


def pack(*fields):
    """Concatenates (value, width) pairs."""
    result = 0
    for value, width in fields:
        result = result << width | value % (1 << width)
    return result


@needs("verilator", "iverilog", "vvp")
class Verilog(Case):
    def design(self, body, others=""):
        self.write("s.csv", "a,b\n" + "".join(f"{a},{b}\n" for a, b in ROWS))
        return self.write("d.sv", f"{HEAD}{body}\nendmodule\n{others}\n")

    def icarus(self, bench, design="d.sv"):
        self.tool("iverilog", "-g2012", "-s", "tb", "-o", "tb", design, self.write("tb.v", bench))
        return self.tool("vvp", "-n", "tb").stdout

    def values(self, *options):
        rows = self.vectors("d.sv", "--stimulus", "s.csv", *options)
        if not rows:
            self.fail(self.mvlseq("d.sv", "--stimulus", "s.csv", *options).stdout)
        return [row[2][::-1] for row in rows]

    def gives(self, body, formula, others="", options=()):
        self.design(body, others)
        self.assertEqual(self.values(*options), [f"{formula(a, b):032b}" for a, b in ROWS])

    def as_icarus(self, body, others=""):
        """Inputs change while the clock is low, and `y` is read before it rises."""
        self.design(body, others)
        steps = "".join(
            f'#1 a = {a}; b = {b}; #1 $display("y %b", y); clk = 1; #1 clk = 0;\n' for a, b in ROWS
        )
        output = self.icarus(
            "module tb; reg clk = 0; reg [7:0] a, b; wire [31:0] y; top dut(clk, a, b, y);\n"
            f"initial begin {steps} end endmodule\n"
        )
        theirs = [line[2:].replace("z", "x") for line in output.splitlines() if line[:2] == "y "]
        self.assertGreater(len(set(theirs)), 1)
        self.assertEqual(self.values(), theirs)

    def info(self):
        return self.json("info", "d.sv")

    def why(self, question, stimulus="s.csv", design="d.sv"):
        return self.json("why", design, question, "--stimulus", stimulus)

    def names(self, report, step, key):
        return [report["story"][number]["signal"] for number in step[key]]

    def fails(self, body, line, saying, others=""):
        result = self.mvlseq(self.design(body, others), status=2)
        self.assertRegex(result.stderr, rf"d\.sv:{line}:.*{saying}")


class UnlikeSynthesis(Verilog):
    def replay(self, text, ports, steps, outputs):
        """`ports` declares the testbench's signals, which have the names of the design's."""
        self.write("d.sv", text)
        self.write("rom.hex", "a\n6\n3\nc\n")
        self.icarus(
            f"module tb; {ports} d dut(.*);\n"
            f'initial begin $dumpfile("run.vcd"); $dumpvars(0, dut); {steps} #10 $finish; end\n'
            "endmodule\n"
        )
        report = self.json("d.sv", "--stimulus", "run.vcd", status=0)
        self.assertEqual(report["compared"], {"agreed": outputs, "unknown": 0})

    def count(self, body, output, width):
        text = f"module d(input [1:0] a, output logic {output} y);\n{body}\nendmodule\n"
        steps = "a = 0; #10 a = 2; #10 a = 1; #10 a = 2; #10 a = 3;"
        self.replay(text, f"reg [1:0] a; wire {output} y;", steps, 5 * width)

    def test_an_x_in_a_plain_case_is_no_wildcard(self):
        self.count("always @* case (a) 2'bx1: y = 0; 1: y = 1; default: y = 0; endcase", "", 1)

    def test_pragmas_change_no_case(self):
        full = "case (a) // synopsys full_case\n 0: y = 0; 1: y = 1; 3: y = 0;"
        self.count(f"always @* {full} endcase", "", 1)
        parallel = "casez (a) // synopsys parallel_case\n 2'b?1: y = 0; 2'b1?: y = 1;"
        self.count(f"always @* {parallel} default: y = 0; endcase", "", 1)

    def test_a_file_outranks_the_loop_before_it(self):
        fill = 'for (k = 0; k < 4; k = k + 1) rom[k] = 1; $readmemh("rom.hex", rom, 0, 1);'
        body = f"reg [3:0] rom [0:3]; integer k; initial begin {fill} end assign y = rom[a];"
        self.count(body, "[3:0]", 4)

    def test_synthesis_is_not_defined(self):
        fill = '`ifndef SYNTHESIS\ninitial $readmemh("rom.hex", rom);\n`endif\n'
        self.count(f"reg [3:0] rom [0:3];\n{fill}assign y = rom[a];", "[3:0]", 4)

    def test_an_open_drain_lets_go(self):
        text = "module d(input pull, inout sda, output seen);\n"
        text += "assign sda = pull ? 0 : 1'bz; assign seen = sda;\nendmodule\n"
        self.replay(text, "reg pull = 0; tri1 sda; wire seen;", "#10 pull = 1; #10 pull = 0;", 6)

    def test_negative_indices_are_kept(self):
        self.count("always @* begin y = 0; y[$signed(a)] = 1; end", "[1:-2]", 4)
        self.write("p.sva", "assert property (y != 0);\n")
        self.mvlseq("d.sv", "--stimulus", "run.vcd", "--assert", "p.sva")

    def test_the_dump_s_name_of_a_generate_block_leads_to_ours(self):
        self.replay(
            "module d(input clk, a, output y, z);\n"
            "if (1) begin : named assign z = a; end\n"
            "if (0) begin assign y = 0; end else if (1) begin\n"
            "reg r = 0, s = 0; always @(posedge clk) begin r <= a; s <= r; end assign y = s;\n"
            "end endmodule\n",
            "reg clk = 0, a = 1; wire y, z; always #5 clk = !clk;",
            "#10 a = 0; #20;",
            8,
        )
        ours = self.info()["names"]["latches"][0]
        result = self.mvlseq("why", "d.sv", "genblk4.r@1", "--stimulus", "run.vcd", status=(0, 2))
        self.assertIn(ours, result.stdout + result.stderr)


class Language(Verilog):
    def test_inside(self):
        self.gives(
            "always_comb begin y = 0; y[0] = a inside {[16:99], 8'b1?1?_???0, b};\n"
            "y[1] = $signed(a) inside {[-8'sd50:8'sd50]};\n"
            "case (b) inside [0:63]: y[3:2] = 1; 8'b?1??_???1, 255: y[3:2] = 2;\n"
            "default: y[3:2] = 3; endcase end",
            lambda a, b: pack(
                (1 if b < 64 else 2 if b & 65 == 65 else 3, 2),
                (a <= 50 or a >= 206, 1),
                (16 <= a <= 99 or a & 0xA1 == 0xA0 or a == b, 1),
            ),
        )

    def test_streams(self):
        self.gives(
            "wire [7:0] p = {<<{a}}, q = {<<3{a}}; wire [15:0] r = {<<4{a, b}};\n"
            "assign y = {p, q, r};",
            lambda a, b: pack(
                (int(f"{a:08b}"[::-1], 2), 8),
                *[(a, 3), (a >> 3, 3), (a >> 6, 2), (b, 4), (b >> 4, 4), (a, 4), (a >> 4, 4)],
            ),
        )
        self.gives(
            "logic [7:0] p, q; logic [15:0] r; always_comb begin\n"
            "{<<4{p, q}} = {a, b}; r = {>>{a}}; y = {p, q, r}; end",
            lambda a, b: pack((b, 4), (b >> 4, 4), (a, 4), (a >> 4, 4), (a, 8), (0, 8)),
        )

    def test_counting_functions(self):
        self.gives(
            "assign y = {8'($countones(a)), 8'($clog2(a)), $onehot(b[2:0]), $onehot0(b[2:0]),\n"
            "$isunknown(a), a ==? 8'b1???_???0, a === b, a[0] === 1'bx};",
            lambda a, b: pack(
                *[(bin(a).count("1"), 8), (max(a - 1, 0).bit_length(), 8)],
                *[(b % 8 in (1, 2, 4), 1), (b % 8 in (0, 1, 2, 4), 1), (0, 1)],
                *[(a & 129 == 128, 1), (a == b, 1), (0, 1)],
            ),
        )

    def test_packages_structs_unions_and_enums(self):
        package = """package p; localparam K = 5;
            typedef enum logic [1:0] {ADD, SUB, PASS = 3} op_t;
            typedef struct packed { op_t op; logic signed [2:0] n; logic [2:0] m; } req_t;
            typedef union packed { req_t req; logic [1:0][3:0] half; } word_t;
            function automatic int run(req_t r);
              unique case (r.op) ADD: return r.n + K; SUB: return r.m - K; default: return 9; endcase
            endfunction endpackage\n"""
        self.design(
            "p::word_t w; p::req_t made; assign w = a;\n"
            "assign made = '{op: p::PASS, m: b[2:0], default: 1};\n"
            "assign y = {8'(p::run(w.req)), w.half[b[0]], made};"
        )
        self.write("d.sv", package + Path("d.sv").read_text())

        def formula(a, b):
            result = {0: (bits(a, 5, 3) ^ 4) - 4 + 5, 1: a % 8 - 5}.get(a >> 6, 9)
            return pack((result, 8), (a >> b % 2 * 4, 4), (3, 2), (1, 3), (b, 3))

        self.assertEqual(self.values(), [f"{formula(a, b):032b}" for a, b in ROWS])
        step = self.why("made.op@0")["story"][0]
        self.assertEqual((step["signal"], step["label"]), ("made.op[1:0]", "PASS"))

    def test_an_enum_steps(self):
        self.design(
            "typedef enum logic [2:0] {A = 1, B = 2, C = 5} e_t; e_t up = A, down = A;\n"
            "always @(posedge clk) begin up <= up.next(); down <= down.prev(); end\n"
            "assign y = {up, down};"
        )
        self.assertEqual([int(y, 2) for y in self.values()[:4]], [0o11, 0o25, 0o52, 0o11])

    def test_a_two_valued_array_is_zero_outside(self):
        self.gives(
            "byte m [1:3] = '{7, 8, 9}; assign y = m[a[2:0]];",
            lambda a, b: a % 8 + 6 if 1 <= a % 8 <= 3 else 0,
        )

    def test_interfaces(self):
        others = """interface bus #(W = 4) (input clk); logic [W-1:0] ask, reply;
              function automatic [W-1:0] twice(); return ask * 2; endfunction
              modport server(input ask, output reply, import twice); endinterface
            module serve #(K = 0) (bus.server port); assign port.reply = port.twice() + K; endmodule
            module both(bus.server ports[2]);
              for (genvar i = 0; i < 2; i++) begin : g serve #(i + 1) s(ports[i]); end endmodule"""
        self.gives(
            "bus #(8) one(clk); bus #(8) two[2](clk); serve #(7) s(.port(one)); both t(two);\n"
            "assign one.ask = a ^ b; assign two[0].ask = a; assign two[1].ask = b;\n"
            "assign y = {one.reply, two[0].reply, two[1].reply};",
            lambda a, b: pack(((a ^ b) * 2 + 7, 8), (a * 2 + 1, 8), (b * 2 + 2, 8)),
            others,
        )
        signals = [step["signal"] for step in self.why("two[1].reply@3")["story"]]
        self.assertEqual((signals[0], signals[-1]), ("two[1].reply[7:0]", "b[7:0]"))

    def test_dotted_names(self):
        self.as_icarus(
            "for (genvar i = 0; i < 2; i++) begin : g wire [7:0] w = a + i; leaf #(i) u(); end\n"
            "assign g[0].u.given = b; assign g[1].u.given = g[0].w;\n"
            "assign y = {g[1].w, g[0].u.sum, g[1].u.sum, g[1].u.plus(b)};",
            "module leaf #(parameter K = 0); wire [7:0] given; wire [7:0] sum = given + top.a;\n"
            "function [7:0] plus(input [7:0] v); plus = v + K; endfunction endmodule",
        )

    def test_arrays_of_instances_and_gates(self):
        self.as_icarus(
            "wire [31:0] w; assign y = w;\n"
            "add u[3:0](a, b[1:0], w[7:0]); add v[0:1](a[3:0], b[3:0], {w[8], w[11:9]});\n"
            "nand g[3:0](w[15:12], a[3:0], b[7]); bufif1 t[3:0](w[19:16], a[3:0], b[3:0]);\n"
            "notif0 (w[20], a[0], b[0]); xnor (w[21], a[0], a[1], a[2]); buf (w[22], a[5]);\n"
            "assign w[31:23] = 0;",
            "module add(input [1:0] p, q, output [1:0] s); assign s = p + q; endmodule",
        )

    def test_unpacked_ports_pair_off_from_the_left(self):
        self.gives(
            "wire [7:0] up [0:1], down [1:0], same [0:1]; assign up[0] = a; assign up[1] = b;\n"
            "pass u(up, down), v(down, same); assign y = {down[1], down[0], same[0], same[1]};",
            lambda a, b: pack((a + 1, 8), (b, 8), (a + 2, 8), (b, 8)),
            "module pass(input [7:0] i [4:3], output [7:0] o [1:2]);\n"
            "assign o[1] = i[4] + 1; assign o[2] = i[3]; endmodule",
        )

    def test_ports_of_unequal_width(self):
        self.as_icarus(
            "wire [7:0] p, q; wire [1:0] r; wire [5:0] s; wire signed [1:0] n = b;\n"
            "plain u(a, p); signs v(n, q); plain w(b[1:0], r); signs x(a, {s[2:0], s[5:3]});\n"
            "assign y = {p, q, r, s};",
            "module plain(input [3:0] i, output [3:0] o); assign o = ~i; endmodule\n"
            "module signs(input signed [3:0] i, output signed [3:0] o); assign o = i; endmodule",
        )

    def test_ports_may_be_connected_by_a_star(self):
        self.design(
            "leaf u\n(.*);", "module leaf(input [7:0] a, output [31:0] y); assign y = a; endmodule"
        )
        self.assertEqual(self.values(), [f"{a:032b}" for a, b in ROWS])
        self.fails(
            "assign y = 0; leaf u\n(.*);",
            "[23]",
            "two drivers.*",
            "module leaf(output [31:0] y); assign y = 1; endmodule",
        )

    def test_recursive_modules(self):
        self.as_icarus(
            "sum #(8) u(a, y[3:0]); assign y[31:4] = 0;",
            "module sum #(parameter N = 1) (input [N-1:0] i, output [3:0] o);\n"
            "if (N == 1) assign o = i; else begin : g wire [3:0] l, h;\n"
            "sum #(N / 2) p(i[N/2-1:0], l), q(i[N-1:N/2], h); assign o = l + h; end endmodule",
        )

    def test_the_base_of_a_power_has_the_width_of_the_result(self):
        self.as_icarus(
            "wire [15:0] p = (a - b) ** 2, q = ({a + b} ^ ~(a << 1) ^ !b[0]) ** b[1:0];\n"
            "assign y = {p, q};"
        )

    def test_an_x_spoils_all_of_a_sum_that_is_cut(self):
        self.as_icarus(
            "wire [7:0] u = {b[0] ? 1'bx : 1'b0, a[6:0]}; wire [1:0] p = u + b, q = a & u - b;\n"
            "wire [3:0] r = {2 - 1 + 1{u[1:0] - -b[1:0]}}; assign y = {p, q, r};"
        )

    def test_jumps(self):
        def formula(a, b):
            lowest = (a & -a).bit_length() - 1 if a else 15
            count = bin(~a & b & (1 << min(lowest + 4, 8)) - 1).count("1")
            return pack((b.bit_length(), 4), (lowest, 4), (count, 4), (a > b, 4))

        self.gives(
            """function automatic [3:0] lowest(input [7:0] v);
              for (int i = 0; i < 8; i++) if (v[i]) return i;
              return 15; endfunction
            task automatic above(input [7:0] p, q, output [3:0] r); r = 0; if (p <= q) return; r++;
            endtask
            always_comb begin y = 0; y[11:8] = lowest(a); above(a, b, y[3:0]);
              foreach (b[k]) if (b[k]) begin y[15:12] = k + 1; break; end
              begin : search for (int i = 0; i < 8; i++) begin
                if (i == y[11:8] + 4) disable search;
                if (a[i] || !b[i]) continue;
                y[7:4] += 1; end end end""",
            formula,
        )

    def test_loops_that_depend_on_data(self):
        self.as_icarus(
            """reg [7:0] v, n, m, r, d; integer i;
            always @* begin
              v = a; n = 0; while (v != 0) begin v = v >> 1; n = n + 1; end
              m = 0; for (i = 0; i < b[2:0]; i = i + 1) m = m + a;
              r = 1; repeat (b[4:3]) r = r * 3;
              d = 0; do d = d + 2; while (d < a[2:0]);
              y = {n, m, r, d}; end"""
        )

    def test_a_static_variable_of_a_block_keeps_its_value(self):
        self.as_icarus(
            "always @(posedge clk) begin : named reg [7:0] sum; if (a == 0) sum = 0;\n"
            "sum = sum + b; y <= sum; end"
        )


class Latches(Verilog):
    def test_a_latch_holds(self):
        for latch in (
            "reg [7:0] q; always @* if (a[0]) q = b;",
            "reg [7:0] q; always_latch if (a[1:0] == 0) q <= 0; else if (a[0]) q <= b;",
            "wire [7:0] q = a[0] ? b : q;",
            "reg [7:0] q; always @* q = a[0] ? b : q;",
        ):
            with self.subTest(latch):
                expected, held = [], "x" * 8
                for a, b in ROWS:
                    clears = "always_latch" in latch and a % 4 == 0
                    held = f"{b * (a % 2):08b}" if a % 2 or clears else held
                    expected.append("0" * 24 + held)
                self.design(f"{latch} assign y = q;")
                self.assertEqual(self.values(), expected)
                self.assertEqual(self.info()["latches"], 8)
                cycle = next(
                    c for c in range(2, CYCLES) if ROWS[c - 1][0] % 2 and ROWS[c][0] % 4 == 2
                )
                step = self.why(f"q@{cycle}")["story"][0]
                self.assertEqual((step["kind"], step["written"]), ("register", cycle - 1))

    def test_what_is_assigned_on_every_path_is_no_latch(self):
        self.as_icarus(
            """reg [7:0] p, q, r, t; always @* begin
              casez (a[1:0]) 2'b1?: p = b; 2'b01: p = ~b; 2'b00: p = 3; endcase
              if (a < b) q = a; if (a >= b) q = b;
              case (1'b1) a[2]: t = 1; !a[2]: t = b; endcase r = t + 1;
              y = {p, q, r}; end"""
        )
        self.assertEqual(self.info()["latches"], 0)


class TriStates(Verilog):
    def test_drivers_share_a_bus(self):
        self.as_icarus(
            "wire [3:0] bus; assign bus = a[0] ? b[3:0] : 'z; assign bus = a[1] ? b[7:4] : 'z;\n"
            "assign bus[1:0] = a[2] ? a[7:6] : 2'bzz; assign y = bus;"
        )
        cycle = next(cycle for cycle, (a, b) in enumerate(ROWS) if a % 8 == 2)
        report = self.why(f"bus@{cycle}")
        self.assertEqual(self.names(report, report["story"][0], "from"), ["b[7:4]"])

    def test_inouts_join_through_the_hierarchy(self):
        self.as_icarus(
            "wire [3:0] bus; wire [1:0] p, q; middle u(bus[2:1], a[0], b[1:0], p);\n"
            "pad v(bus[2:1], a[1], b[3:2], q); assign bus = a[3:2] ? 'z : b[7:4];\n"
            "assign y = {bus, p, q};",
            "module middle(inout [1:0] io, input en, input [1:0] d, output [1:0] seen);\n"
            "pad p(.*); endmodule\n"
            "module pad(inout [1:0] io, input en, input [1:0] d, output [1:0] seen);\n"
            "assign io = en ? d : 'z; assign seen = io; endmodule",
        )

    def test_outputs_may_float_and_be_pulled(self):
        self.as_icarus(
            "tri1 p; tri0 [1:0] q; wire r, s; pullup (r); pulldown (s); supply1 one; supply0 zero;\n"
            "drive u(a[0], b[0], p), v(a[1], b[1], p), w(a[2], b[2], q[0]), x(a[3], b[3], r);\n"
            "assign s = a[4] ? b[4] : 1'bz; assign y = {p, q, r, s, one, zero};",
            "module drive(input en, d, output o); assign o = en ? d : 1'bz; endmodule",
        )


class Memories(Verilog):
    ROM = "reg [7:0] rom [%s]; initial %s; assign y = rom[a[2:0]];"

    def test_files_are_read_as_icarus_does(self):
        for bounds, call, text in (
            ("0:7", '$readmemh("m", rom)', "1 // a\n/* b\nc */ f_f @5 x3 Az\n@2 7"),
            ("7:0", '$readmemb("m", rom)', "1 10\n1x_0z 11110000"),
            ("2:6", '$readmemh("m", rom)', "@3 11 22"),
            ("0:7", '$readmemh("m", rom, 2)', "11 22 33"),
            ("0:7", '$readmemh("m", rom, 6, 3)', "11 22 33 44 55"),
        ):
            with self.subTest(call=call, text=text):
                self.write("m", text + "\n")
                self.as_icarus(self.ROM % (bounds, call))

    def test_a_bad_file_is_named(self):
        design = self.design(self.ROM % ("0:7", '$readmemb("m", rom)'))
        self.refused(design, saying="d.sv:2: cannot find 'm'")
        for text, saying in (("1\n12", "m:2: '12' is not a binary"), ("@8 1", "m:1: '@8' is not")):
            self.write("m", text)
            self.refused(design, saying=saying)

    def test_load_outranks_the_source(self):
        self.write("mine", "@1 21 22")
        fill = "for (int i = 0; i < 8; i++) rom[i] = i"
        formula = lambda a, b: a % 8 + 32 * (a % 8 in (1, 2))
        self.gives(self.ROM % ("0:7", fill), formula, options=("--load", "tb.dut.rom=mine"))
        self.refused("d.sv", "--load", "ram=mine", saying="its arrays include rom")
        self.refused("d.sv", "--load", "rom=none", saying="none")
        self.write("mine", "0 1 2 3 4 5 6 7")
        body = self.ROM % ("0:7", '$readmemh("gone", rom)')
        self.gives(body, lambda a, b: a % 8, options=("--load", "rom=mine"))

    def test_byte_enables_and_two_ports(self):
        self.as_icarus(
            """reg [15:0] m [0:3]; reg [15:0] p; reg [3:0] grid [0:1][0:1];
            always @(posedge clk) begin
              for (int i = 0; i < 2; i++) if (a[i]) m[{1'b0, a[2]}][8 * i +: 8] <= b;
              p <= m[b[1:0]]; grid[a[7]][a[6]] <= b; end
            always @(posedge clk) if (a[3]) m[{1'b1, a[4]}] <= {a, b};
            assign y = {p, m[a[6:5]][11:0], grid[b[7]][b[6]]};"""
        )


class Clocks(Verilog):
    def replay(self, body, others=""):
        """`a[0]` is a second clock, and the other inputs change away from all edges."""
        self.design(body, others)
        steps = "".join(f"a[7:1] = {a >> 1}; b = {b}; #20;\n" for a, b in ROWS)
        self.icarus(
            "module tb; reg clk = 0; reg [7:0] a = 0, b = 0; wire [31:0] y; top dut(.*);\n"
            "always #10 clk = !clk;\n"
            + "initial begin #1 forever #14 a[0] = !a[0]; end\n" * ("edge a[0]" in body)
            + f'initial begin $dumpfile("run.vcd"); $dumpvars(0, dut); #4 {steps} $finish; end\n'
            "endmodule\n"
        )
        report = self.json("d.sv", "--stimulus", "run.vcd", status=0)
        self.assertEqual(report["compared"]["unknown"], 0)
        self.assertGreater(report["compared"]["agreed"], 30 * CYCLES)
        return report["cycles"]

    def test_asynchronous_sets_and_resets(self):
        self.as_icarus(
            """reg [3:0] p, q, r, kept, s; reg [1:0] sync; wire rst = !a[0];
            wire set = a[2:1] == 3, clear = a[2:1] == 2;
            always @(posedge clk or posedge set or posedge clear)
              if (clear) p <= 0; else if (set) p <= 15; else p <= p + b;
            always @(posedge clk or posedge rst) if (rst) q <= 5; else q <= q + b;
            always @(negedge a[3] or posedge clk)
              if (!a[3]) r <= 9; else begin r <= r + 1; kept <= b; end
            wire rst_n = |a[7:5];
            always @(posedge clk or negedge rst_n) if (!rst_n) sync <= 0; else sync <= {sync, 1'b1};
            always @(posedge clk or negedge sync[1]) if (!sync[1]) s <= 0; else s <= s + 1;
            assign y = a ? {p, q, r, kept, sync, s} : 0;"""
        )
        self.assertFalse(self.info()["follows_clocks"])
        cycle = next(cycle for cycle, (a, b) in enumerate(ROWS) if cycle > 2 and a % 2 == 0)
        step = self.why(f"q@{cycle}")["story"][0]
        self.assertEqual((step["value"], step["line"], step["written"]), ("0101", 6, cycle))

    def test_a_reset_may_be_an_expression_or_tested_in_any_way(self):
        self.as_icarus(
            """reg [3:0] p, q, r; wire n = a[0], m = a[1];
            always @(posedge clk or negedge n) p <= !n ? 0 : p + b;
            always @(posedge clk or negedge n or negedge m) if (~n | ~m) q <= 1; else q <= q + b;
            always @(posedge clk or negedge n) begin r <= r + b; if (n == 1'b0) r <= 2; end
            assign y = a ? {p, q, r} : 0;"""
        )

    def test_a_block_sees_its_clock_after_the_edge(self):
        self.as_icarus("always @(posedge clk) if (clk) y <= {clk, a};")

    def test_one_clock_gives_one_cycle_a_period(self):
        for name, edge, clock in (
            ("falling", "negedge", "assign c = clk;"),
            ("buffered", "posedge", "wire n; not (n, clk); assign c = !n;"),
            ("and", "posedge", "reg en; always @* if (!clk) en = a[1]; assign c = clk & en;"),
            ("or", "posedge", "assign c = clk | a[1];"),
        ):
            with self.subTest(name):
                free = f"always @({edge} clk) if (!b[7]) p <= p + 1;"
                body = f"wire c; {clock} reg [7:0] p = 0, q = 0; {free}\n"
                body += f"always @({edge} c) q <= q + b + p; assign y = {{p, q}};"
                if name == "or":
                    # Its enable must change while the clock is high.
                    body = body.replace("a[1]", "p[0]")
                self.assertIn(self.replay(body), (CYCLES, CYCLES + 1))
                self.assertFalse(self.info()["follows_clocks"])

    def test_several_and_divided_clocks(self):
        self.replay(
            """reg half = 0; reg [7:0] p = 0, q = 0, r = 0, s = 0;
            always @(posedge clk) begin half <= !half; p <= b; end
            always @(posedge half) q <= q + b;
            always @(posedge a[0]) r <= p;
            always @(negedge clk) s <= r;
            assign y = {p, q, r, s};"""
        )
        self.assertTrue(self.info()["follows_clocks"])
        report = self.why("s@60", "run.vcd")
        chain = [report["story"][0]]
        while chain[-1]["from"]:
            chain.append(report["story"][chain[-1]["from"][0]])
        self.assertEqual([step["line"] for step in chain], [6, 5, 3, None])
        self.assertEqual({step["value"] for step in chain}, {chain[0]["value"]})

    def test_two_clocks_write_one_memory(self):
        self.replay(
            """reg [7:0] m [0:1]; reg [7:0] p = 0; initial begin m[0] = 0; m[1] = 0; end
            always @(posedge clk) if (a[1]) m[a[2]] <= b;
            always @(posedge a[0]) begin if (a[3]) m[a[4]] <= ~b; p <= m[a[5]]; end
            assign y = {p, m[0], m[1]};"""
        )
        for cycle in (50, 70, 90):
            report = self.why(f"m[1]@{cycle}", "run.vcd")
            step = report["story"][0]
            given = int(report["story"][step["from"][0]]["value"], 2)
            self.assertEqual(int(step["value"], 2), {3: given, 4: 255 - given}[step["line"]])


class Checks(Verilog):
    def first(self, test):
        return next(cycle for cycle, row in enumerate(ROWS) if test(*row))

    def test_assertions_fail_where_they_stand(self):
        self.design(
            """function automatic [7:0] less(input [7:0] v); called: assert (v[2:0] != 5); return v - 1;
            endfunction
            always_comb begin y = less(a); if (b[0]) settled: assert (a > 60); end
            always @(posedge clk) if (a[0]) ; else clocked: assert (b < 200) else $error("no");
            always_comb for (int i = 0; i < 4; i++) looped: assert (a[i +: 3] != 3'b010);
            initial started: assert (1 + 1 == 3);
            always_comb assert (a + b < 511);
            always @(posedge clk) odd: cover (a[0]);"""
        )
        report = self.json("d.sv", "--stimulus", "s.csv")
        expected = {
            "called": (2, self.first(lambda a, b: a % 8 == 5)),
            "settled": (4, self.first(lambda a, b: b % 2 and a <= 60)),
            "clocked": (5, self.first(lambda a, b: a % 2 == 0 and b >= 200)),
            "looped": (6, self.first(lambda a, b: "010" in f"{a % 64:06b}")),
            "started": (7, 0),
            "d.sv:8": (8, None),
        }
        cycles = {entry["name"]: entry["cycle"] for entry in report["assertions"]}
        self.assertEqual(cycles, {name: cycle for name, (_, cycle) in expected.items()})
        hits = sum(a % 2 for a, b in ROWS)
        cover = {"name": "odd", "hits": hits, "cycle": 1, "file": "d.sv", "line": 9}
        self.assertEqual(report["covers"], [cover | {"text": "cover (a[0]);"}])
        for name, (line, cycle) in expected.items():
            with self.subTest(name):
                story = self.why(f"{name}@{cycle or 0}")["story"]
                self.assertEqual(
                    (story[0]["line"], story[0]["value"]), (line, "01"[cycle is not None])
                )
                self.assertEqual(name != "started", any(s["signal"][0] in "ab" for s in story))

    def test_random_inputs_keep_to_an_assumption(self):
        self.design("always_comb begin assume (a[1:0] != 0); assert (a != 0); assert (a != 1); end")
        report = self.json("d.sv", "--cycles", 3000)
        self.assertEqual([entry["status"] for entry in report["assertions"]], ["pass", "fail"])

    def test_a_failure_is_told_with_its_label_and_line(self):
        self.design(
            "reg [1:0] c = 0; always @(posedge clk) c <= c + 1;\n"
            "always @* never_three: assert (c != 3);"
        )
        self.assertRegex(self.mvlseq("d.sv", status=1).stdout, r"never_three.*cycle 3")
        self.assertRegex(self.mvlseq("why", "d.sv", "never_three@3").stdout, r"never_three.*d.sv:3")


class Stories(Verilog):
    def test_the_accumulator(self):
        report = self.why("sum@6", self.write("run.csv", ACC_RUN), self.write("acc.v", ACC))
        story = report["story"]
        self.assertEqual(
            story[0],
            {"id": 0, "signal": "sum[7:0]", "cycle": 6, "value": "00101010", "label": None}
            | {"kind": "register", "file": "acc.v", "line": 7, "written": 3}
            | {"from": [1], "when": [2, 3], "cut": False},
        )
        told = [(step["signal"], step["cycle"], step["kind"], step["line"]) for step in story]
        inputs = [("rst", 3, "input", None), ("add", 3, "input", None)]
        self.assertEqual(told[1:4], [("next[7:0]", 3, "wire", 3), *inputs])
        operands = [("sum[7:0]", 3, "register", 6), ("held[7:0]", 3, "register", 5)]
        self.assertEqual([told[number] for number in story[1]["from"]], operands)
        self.assertEqual(
            [
                (
                    skip["file"],
                    skip["line"],
                    [told[n][:2] for n in skip["when"]],
                    skip["overridden_by"],
                )
                for skip in report["skipped"]
            ],
            [("acc.v", 6, [("rst", 5)], None), ("acc.v", 7, [("add", 5)], None)],
        )

    def test_the_address_of_a_word_is_named(self):
        self.design(
            "reg [7:0] m [0:3]; reg [1:0] at = 0;\n"
            "always @(posedge clk) at <= at + 1;\n"
            "always @(posedge clk) begin m[at] <= a; y <= m[at ^ 2'd2]; end"
        )
        report = self.why("y@7")
        self.assertEqual(self.names(report, report["story"][0], "from"), ["m[0][7:0]"])
        self.assertEqual(self.names(report, report["story"][0], "when"), ["at[1:0]"])

    def test_neighbouring_slices_keep_their_lines(self):
        for body in (
            "assign w[1] = a[0];\nassign w[0] = b[0];",
            "assign w[1] = a[0],\nw[0] = b[0];",
            "not (w[1], a[0]);\nnot (w[0], b[0]);",
            "always @(posedge clk) begin w[1] <= a[0];\nw[0] <= b[0]; end",
            "always_comb begin w.high = a[0];\nw.low = 1; end",
        ):
            with self.subTest(body):
                kind = "struct packed { logic high, low; }" if "." in body else "logic [1:0]"
                self.design(f"{kind} w; {body}")
                report = self.why("w@1")
                slices = [report["story"][number] for number in report["story"][0]["from"]]
                self.assertEqual([step["line"] for step in slices], [2, 3])

    def test_states_have_their_names(self):
        for kind in (
            "enum logic [1:0] {IDLE, BUSY, DONE} state = IDLE, next;",
            "localparam [1:0] IDLE = 0, BUSY = 1, DONE = 2; reg [1:0] state = IDLE, next;",
            "localparam IDLE = 0, BUSY = 1, DONE = 2; reg [1:0] state = IDLE, next;",
        ):
            with self.subTest(kind):
                self.design(
                    f"{kind} always @(posedge clk) state <= next; always_comb case (state)\n"
                    "IDLE: next = BUSY; BUSY: next = DONE; default: next = IDLE; endcase"
                )
                story = self.why("state@2")["story"]
                labels = [step["label"] for step in story[:5]]
                self.assertEqual(labels, ["DONE", "DONE", "BUSY", "BUSY", "IDLE"])


class Errors(Verilog):
    def test_two_drivers(self):
        self.fails("assign y = a;\nassign y[3] = b;", 3, r"'y\[3\]' has two drivers.*d.sv:2")
        self.fails("always @(posedge clk) y <= a;\nalways @(posedge clk) y <= b;", 3, "two drivers")
        self.fails("always @(posedge clk) y <= a;\nalways @* y = b;", 3, "two drivers")

    def test_an_assigned_input(self):
        self.fails("assign a = b;", 2, "input.*'a'|d.sv:2:.*'a'.*input")

    def test_a_loop_without_a_bound(self):
        self.fails("always @* begin y = a;\nwhile (y[7:0] != b) y = y ^ 1; end", 3, "no bound")
        self.fails("always @* begin y = {a, b};\nwhile (y < 1 << 30) y++; end", 3, "no bound")
        self.fails("always @* begin y = 0;\nforever y = !y; end", 3, "no bound")

    def test_a_combinational_loop_across_files(self):
        self.design("wire p, q;\nassign p = q & a[0];\ninv u(p, q); assign y = q;")
        self.write("inv.v", "module inv(input i, output o);\n\n\n\nassign o = !i;\nendmodule\n")
        error = self.mvlseq("d.sv", "inv.v", status=2).stderr
        self.assertRegex(error, r"(d.sv:[34]|inv.v:5):.*(loop|cycle)")
        self.assertIn("u.o", error)

    def test_what_has_no_gates_is_named(self):
        for body, saying in (
            ("always @(posedge clk) y <= $random;", r"\$random"),
            ("always @(posedge clk) y <= $time;", r"\$time"),
            ("real r; always @(posedge clk) begin r = r + 0.5; y <= r; end", "real"),
            ("int q[$]; always @(posedge clk) q.push_back(a);", "queue"),
            ("always @(posedge clk) force y = a;", "force"),
            ("always @(posedge clk or posedge a[0]) y <= b;", "its clock"),
        ):
            with self.subTest(body):
                self.fails(body, 2, saying)


class Commands(Verilog):
    def setUp(self):
        super().setUp()
        self.write("acc.v", ACC)

    def test_initialisation(self):
        self.assertIsNone(self.json("init", "acc.v", "--hold", "load=0")["init"]["known_at"])
        self.mvlseq("init", "acc.v", "--search", "--save-stimulus", "found")
        self.assertEqual(self.json("acc.v", "--stimulus", "found")["init"]["known_at"], 1)
        self.design("reg [7:0] q = 7; always @(posedge clk) q <= q; assign y = q;")
        self.assertEqual(self.values("--power-up", "x")[0][-8:], "x" * 8)
        self.assertEqual(self.values("--power-up", "x", "--ground", "--guess", 1)[0][-8:], "1" * 8)

    def test_a_hunt_gives_a_valid_witness(self):
        self.design("reg [7:0] q = 0; always @(posedge clk) begin q <= a; assert (q != 77); end")
        self.mvlseq("hunt", "d.sv", "--save-witness", "w", status=1)
        self.mvlseq("check", "d.sv", "w")
        self.mvlseq("d.sv", "--seeds", 8, "--cycles", 1000, status=1)

    def test_mined_assertions_hold(self):
        self.design(
            "reg [2:0] ring = 1; always @(posedge clk) if (a[0]) ring <= {ring[1:0], ring[2]};"
        )
        self.assertIn("ring", self.mvlseq("mine", "d.sv").stdout)
        self.mvlseq("d.sv", "--assert", self.write("p.sva", "assert property ($onehot(ring));"))
        self.mvlseq(
            "d.sv", "--assert", self.write("p.sva", "assert property (ring < 4);"), status=1
        )

    def test_equiv_of_two_sources(self):
        os.rename(self.design("assign y = a * 3;"), "first.sv")
        self.mvlseq("equiv", "first.sv", self.design("assign y = (a << 2) - a;"))
        self.mvlseq("equiv", "first.sv", self.design("assign y = a == 99 ? 0 : a * 3;"), status=1)

    @needs("yosys")
    def test_equiv_of_a_source_and_its_netlist(self):
        self.write("acc.v", ACC.replace("sum);", "sum = 0);").replace("held;", "held = 0;", 1))
        self.tool(EXAMPLES / "verilog-to-aiger", "acc", "acc.v")
        self.mvlseq("equiv", "acc.v", "acc.aag")

    def test_commands_on_one_cycle(self):
        self.write("m.v", "module m(input s, p, q, output o); assign o = s ? p : q; endmodule\n")
        self.assertEqual(
            self.json("forms", "m.v")["positive"]["primes"], ["s & p", "!s & q", "p & q"]
        )
        self.assertEqual(self.json("eval", "m.v", "--values", "1,-2,3")["outputs"][0]["value"], "0")
        self.assertEqual(self.json("abstract", "m.v", "--values", "1,-2,3")["vector"], "10x")

    def test_one_clock_steps_every_register(self):
        body = "reg [7:0] p = 0, q = 0; always @(posedge clk) p <= p + 1;\n"
        self.design(body + "always @(posedge a[0]) q <= q + 2; assign y = {p, q};")
        self.assertEqual(int(self.values("--one-clock")[5], 2), 5 * 256 + 10)


if __name__ == "__main__":
    main()
