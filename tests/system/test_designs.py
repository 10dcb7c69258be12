"""Design files as tools write them and as people save them."""

import bz2
import gzip
import lzma
import os
import random
import re
from pathlib import Path

from netlist import random_rows, stimulus_text
from support import CORPUS, EXAMPLES, Case, main, needs, needs_corpus

PIPELINE = (EXAMPLES / "pipeline.aag").read_bytes()


class Designs(Case):
    def outputs(self, design, rows, *options):
        stimulus = self.write("in.txt", stimulus_text(rows))
        return [line[2] for line in self.vectors(design, "--stimulus", stimulus, *options)]


class Packing(Designs):
    def test_the_content_tells_the_packing_in_a_file_and_in_a_pipe(self):
        expected = self.vectors(self.write("plain", PIPELINE))
        for pack in (gzip.compress, lzma.compress):
            wide = PIPELINE.decode().replace("\n", "\r\n").encode("utf-16")
            for content in (pack(PIPELINE), pack(wide), pack(PIPELINE[:99]) + pack(PIPELINE[99:])):
                self.assertEqual(self.vectors(self.write("D.BLIF; true", content)), expected)
                piped = self.mvlseq("-", "--vectors", "-", input=content, text=False).stdout
                self.assertEqual(
                    [line.split(" ") for line in piped.decode().splitlines()], expected
                )

    def test_a_large_file_unpacks_whole(self):
        rows = stimulus_text(random_rows(random.Random(1), 7, 60_000)).encode()
        job = [EXAMPLES / "pipeline.aag", "--save-stimulus", "-", "--stimulus"]
        for pack in (gzip.compress, lzma.compress):
            self.assertEqual(
                self.mvlseq(*job, self.write("s", pack(rows)), text=False).stdout, rows + b".\n"
            )

    def test_damage_is_an_error_even_after_the_end_of_the_design(self):
        for pack, name in ((gzip.compress, "gzip"), (lzma.compress, "xz")):
            whole = pack(PIPELINE)
            self.refused(self.write("d", whole[:-3]), saying=f"d: the {name} data is cut short")
            self.refused(
                self.write("d", whole[:-6] + b"?" * 6), saying=f"the {name} data is damaged"
            )

    def test_another_packing_is_named(self):
        self.refused(self.write("d", bz2.compress(PIPELINE)), saying="packed with bzip2")


class Aiger(Designs):
    # l0 starts as the input is, l1 as the negation of l0, and both then hold.
    RESETS = "aag 3 1 2 2 0 1\n2\n4 4 2\n6 6 5\n4\n6\n4\ni0 a\nl0 p\nl1 q\n"

    def test_a_reset_function_gives_the_first_value_only(self):
        design = self.write("d.aag", self.RESETS)
        for first, state in (("0", "01"), ("1", "10"), ("x", "xx")):
            self.write("s", f"{first}\n0\n1\n")
            self.assertEqual(
                [line[0] for line in self.vectors(design, "--stimulus", "s")], [state] * 3
            )
            init = self.json(design, "--stimulus", "s")["init"]
            self.assertEqual(
                (init["known_at"], init["independent_at"]), (None if first == "x" else 0, None)
            )
        self.assertEqual(self.outputs(design, "10", "--power-up", "x"), ["xx", "xx"])
        self.assertEqual(self.json("why", design, "l0@0", "--hold", "a=1")["value"], "1")
        self.assertEqual(self.mvlseq("eval", design, "--values=1,2,3").stdout, "2\n3\n")
        for blame in ("oldest", "newest"):
            why = self.json("why", design, "q@50", "--hold", "a=1", "--blame", blame)
            self.assertEqual(why["cause"], [{"signal": "a", "cycle": 0, "value": "1"}])
            self.assertEqual(
                (why["origin"], why["birth"]), ("a", 0) if blame == "newest" else ("p", -1)
            )

    def test_a_witness_must_agree_with_the_reset_functions(self):
        design = self.write("d.aag", self.RESETS)
        self.mvlseq("hunt", design, "--save-witness", "w", status=1)
        self.assertEqual(Path("w").read_text(), "1\nb0\n10\n1\n.\n")
        self.mvlseq("check", design, "w")
        report = self.json("check", design, self.write("w", "1\nb0\n11\n1\n.\n"), status=1)
        self.assertEqual(report["witnesses"][0]["finding"], "reset")

    def test_a_reset_function_may_not_depend_on_itself(self):
        design = self.write("d.aag", "aag 2 0 2 0 0\n2 2 4\n4 4 3\n")
        self.refused(design, saying="a reset function depends on itself")

    def test_a_latch_that_yosys_stores_inverted_answers_to_its_own_name(self):
        design = self.write("d.aag", "aag 2 0 2 0 0\n2 2\n4 4\nL0 q[0]\nl1 !q[1] !r\nC\n")
        self.assertEqual(self.json("why", design, "q@0")["value"], "10")
        self.assertEqual(self.json("why", design, "r@0")["value"], "1")
        self.assertEqual(self.json("why", design, "!r@0")["value"], "0")

    def test_only_those_of_abcs_records_that_carry_meaning_are_warned_of(self):
        head = b"aig 1 1 0 1 0\n2\ncn\0\0\0\3cs\0"
        self.assertEqual(self.mvlseq(self.write("d", head + b"\nsome text\n")).stderr, "")
        warning = self.mvlseq(self.write("d", head + b"c\0\0\0\4\0\0\0\1")).stderr
        self.assertIn("which outputs are constraints", warning)

    @needs("berkeley-abc")
    def test_what_abc_writes(self):
        self.write("d.bench", "INPUT(a)\nOUTPUT(y)\nq = DFF(y)\ny = XOR(a, q)\n")
        self.tool(
            "berkeley-abc",
            "-c",
            "read d.bench; strash; zero; write_aiger -s one; &get -n; &w two.aig",
        )
        for name in ("one", "two.aig"):
            self.assertEqual(self.outputs(name, "1101"), list("1001"))


class Blif(Designs):
    TOP = ".model top\n.inputs a\n.outputs y\n.subckt twice i=a o=y\n.end\n"
    TWICE = ".model twice\n.inputs i\n.outputs o\n.subckt not i=i o=m\n.subckt not i=m o=o\n.end\n"
    NOT = ".model not\n.inputs i\n.outputs o\n.names i o\n0 1\n.end\n"

    def test_search_reads_each_file_once_from_beside_its_namer(self):
        os.makedirs("src/lib")
        self.write(
            "src/top.blif", ".search lib/twice.blif\n.search lib/../lib/not.blif\n" + self.TOP
        )
        self.write("src/lib/twice.blif", self.TWICE + ".search not.blif\n.search ../top.blif\n")
        self.write("src/lib/not.blif", gzip.compress(self.NOT.encode()))
        self.assertEqual(self.outputs("src/top.blif", "01x"), list("01x"))
        self.assertEqual(self.outputs("src/top.blif", "01x", "--top", "not"), list("10x"))
        self.refused("src/top.blif", "--vcd", "src/lib/not.blif", saying="would overwrite an input")

    def test_a_fault_in_a_searched_file_is_placed_in_that_file(self):
        self.write("top.blif", self.TOP + ".search lib.blif\n")
        self.refused("top.blif", saying="top.blif:6: .search: cannot open 'lib.blif'")
        for fault, saying in [
            (".names i o\n2 1\n", "lib.blif:13: a row's inputs"),
            (
                ".names o\n",
                "lib.blif:12: 'twice_0.not_0.o' is already driven, on line 10 of lib.blif",
            ),
            (".model top\n", "lib.blif:12: model 'top' is already defined, on line 1 of top.blif"),
        ]:
            self.write("lib.blif", self.TWICE + self.NOT.replace(".end\n", fault))
            self.refused("top.blif", saying=saying)
        os.remove("lib.blif")
        os.mkfifo("lib.blif")
        self.refused("top.blif", saying="not a regular file")

    def test_unconn_leaves_a_pin_open(self):
        design = self.write(
            "d.blif",
            ".model m\n.inputs a\n.outputs y z\n.names unconn\n.subckt not i=a o=unconn\n"
            ".subckt not i=a o=unconn\n.subckt not i=unconn o=y\n.conn unconn z\n" + self.NOT,
        )
        self.assertEqual(self.outputs(design, "0"), ["xx"])
        self.assertEqual(self.mvlseq(design).stderr.count("warning"), 1)
        self.write(
            design, ".inputs a\n.outputs y\n.conn a unconn\n.subckt not i=unconn o=y\n" + self.NOT
        )
        self.assertEqual(self.outputs(design, "0"), ["1"])

    def test_an_inout_port_is_split_only_if_it_is_driven(self):
        text = (
            ".inputs e d p[0] w\n.outputs p[0] w y\n.subckt $_TBUF_ A=d E=e Y=p[0]\n.conn p[0] y\n"
        )
        self.assertEqual(
            self.json("info", self.write("d", text))["names"]["outputs"], ["p$out[0]", "w", "y"]
        )
        self.assertEqual(self.outputs("d", ["1101", "1010", "0111"]), ["110", "001", "x11"])
        self.assertIn("such as 'p[0]' is split", self.mvlseq("d").stderr)

    def test_a_cell_starts_at_x_unless_gateinit_says_otherwise(self):
        text = ".inputs c e\n.outputs q\n.gate $_DFFE_PP_ C=c E=e D=c Q=q\n"
        self.assertEqual(self.outputs(self.write("d", text + ".gateinit q=1\n"), ["00"]), ["1"])
        self.assertEqual(self.outputs(self.write("d", text), ["00"]), ["x"])
        self.assertIn("drops the initial values", self.mvlseq("d", "--hold", "e=0").stdout)

    def test_a_cell_needs_its_own_pins(self):
        for pins, saying in [
            ("A=a Y=y", "port 'B' of cell '$_AND_' is not connected"),
            ("A=a B=a C=a Y=y", "cell '$_AND_' has no port 'C'"),
            ("A=a A=a B=a Y=y", "port 'A' is connected twice"),
        ]:
            self.refused(
                self.write("d", f".inputs a\n.subckt $_AND_ {pins}\n"), saying="d:2: " + saying
            )

    @needs("yosys")
    def test_the_yosys_commands_that_a_refusal_gives_remove_the_cell(self):
        self.write("CELLS.v", "module pad(input i, output o); assign o = !i; endmodule\n")
        for body in [
            "assign y = a + b;",
            "assign y = a[0] ? b : 2'bz;",
            "reg [1:0] m [0:3]; always @(posedge c) m[a] <= b; assign y = m[b];",
            "always @* assert (1); always @* assume (c); assign y = 0;",
            "assign y = $anyseq;",
            "pad p (.i(c), .o(y[0]));",
            "SB_CARRY p (.I0(c), .I1(a[0]), .CI(b[0]), .CO(y[0]));",
        ]:
            self.write(
                "d.v", f"module d(input c, input [1:0] a, b, output [1:0] y); {body} endmodule\n"
            )
            script = "read_verilog -formal d.v; proc; memory_collect; opt_expr; tribuf; opt_clean"
            for attempt in range(4):
                self.tool("yosys", "-q", "-p", f"{script}; write_blif d.blif")
                result = self.mvlseq("d.blif", status=(0, 2))
                if result.returncode == 0:
                    break
                commands = re.findall("'([^']*)'", result.stderr.split("hint:")[1])
                script += "".join(f"; {text}" for text in commands if "liberty" not in text)
            self.assertEqual(
                (result.returncode, attempt > 0), (0, True), f"{script}\n{result.stderr}"
            )


def walk_table(text, rows):
    """What a table says of each output, and x from where it leaves the state open."""
    lines = [line.split() for line in re.sub("#.*", "", text).splitlines()]
    state = next(words[1] for words in lines if words[:1] == [".r"])
    table = [words for words in lines if len(words) == 4 and words[0][0] in "01-"]
    for row in rows:
        fitting = [
            (to, outputs)
            for inputs, now, to, outputs in table
            if now in (state, "*") and all(a in (b, "-") for a, b in zip(inputs, row))
        ]
        said = [{outputs[k] for _, outputs in fitting} - {"-"} for k in range(len(table[0][3]))]
        yield "".join(levels.pop() if len(levels) == 1 else "x" for levels in said)
        states = {to for to, _ in fitting} - {"*"}
        if len(states) != 1:
            return
        state = states.pop()


class Kiss(Designs):
    def check(self, text, rows):
        expected = list(walk_table(text, rows))
        self.assertEqual(self.outputs(self.write("d", text), rows)[: len(expected)], expected)
        return expected

    def test_random_tables(self):
        seen = []
        for seed in range(30):
            dice = random.Random(seed)
            states = [f"s{k}" for k in range(dice.randint(1, 9))]
            rows = [(inputs, state) for state in states for inputs in ("00-", "01-", "1-0", "1-1")]
            rows = dice.sample(rows, len(rows) - seed % 2) + [("111", "*")] * (seed % 3 == 0)
            text = f".i 3\n.o 2\n.r {dice.choice(states)}\n" + "".join(
                f"{inputs} {state} {dice.choice(states)} {''.join(dice.choices('0011-', k=2))}\n"
                for inputs, state in rows
            )
            ports = ".model m\n.inputs a b c\n.outputs y z\n"
            text = f"{ports}.start_kiss\n{text}.end_kiss\n.end\n" if seed < 15 else text + ".e\n"
            seen += self.check(text, random_rows(dice, 3, 50))
        self.assertGreater(len(seen), 600)
        self.assertEqual(len(set(seen)), 9)

    def test_states_have_names_and_what_is_left_open_is_traced(self):
        design = self.write(
            "d",
            ".p 3\n.type fr\n.i 1\n.o 1\n.ilb go\n.ob y\n0 idle idle 0\n1 idle busy 0\n1 busy idle 1\n",
        )
        self.write("s", "1\n0\n1\n")
        self.assertEqual(
            self.json("why", design, "kiss.is.busy@1", "--stimulus", "s")["origin"], "kiss.state[0]"
        )
        self.assertEqual(
            self.json("why", design, "y@1", "--stimulus", "s")["origin"], "kiss.unspecified"
        )
        self.assertEqual(self.mvlseq(design).stderr, "")

    def test_a_bad_table_is_refused(self):
        for text, saying in [
            (".i 2\n.o 1\n0 a b 1\n", "d:3: the row has 1 input value, but the table has 2"),
            (".i 1\n.o 1\n0 1\n", "d:3: a row of a state table is"),
            (".i 1\n.o 1\n.r c\n0 a b 1\n", "no row has the reset state 'c'"),
            (
                ".inputs a\n.outputs y\n.start_kiss\n.i 2\n00 a a 1\n",
                "has 2 inputs, but its model has 1",
            ),
        ]:
            self.refused(self.write("d", text), saying=saying)

    @needs_corpus
    def test_the_corpus_table(self):
        text, dice = (CORPUS / "blif/sis/controllore.blif").read_text(), random.Random(1)
        rows = ["100000", "001010", "001010", "000000", "000001"] + random_rows(dice, 6, 200)
        self.assertEqual(len(self.check(text, rows)), len(rows))


if __name__ == "__main__":
    main()
