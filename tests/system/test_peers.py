"""Values against ABC and Icarus Verilog."""

import random
from pathlib import Path

from netlist import (
    plain_binary_aiger,
    random_aiger,
    random_rows,
    read_aiger,
    read_netlist,
    stimulus_text,
    testbench,
)
from support import CORPUS, EXAMPLES, Case, corpus_files, main, needs, needs_corpus

CYCLES = 40
RESET_FUNCTION = "negated_reset_witness.aag"
# They have black boxes, .exdc, .conn, a state table beside their logic, or no inputs.
NOT_FOR_ABC = """blink.abc.blif blink.abc_no_clock.blif blink.odin.blif test_blank_param_attr.eblif
    tiny_murax_stratix10_arch_timing.blif dekoder.blif misex3c.blif conn_order.eblif test_eblif.eblif
    controllore_ottimizzato.blif rcn25.blif s27c.blif constant_outputs_only.blif""".split()


def aiger_files():
    return [path for path in corpus_files(".aag", ".aig") if path.name != RESET_FUNCTION]


@needs("berkeley-abc")
class Abc(Case):
    """ABC has no x: it starts an uninitialised latch at 0 and reads an undriven net as 0, as --ground does."""

    def with_a_latch(self, path):
        """ABC's simulator refuses a combinational circuit."""
        self.tool("berkeley-abc", "-c", f"read {path}; strash; write_blif latched.blif")
        return self.write(
            "latched.blif",
            Path("latched.blif").read_text().replace(".end", ".latch idle idle 0\n.end"),
        )

    def both(self, ours, theirs, *options):
        self.mvlseq(ours, "--cycles", CYCLES, "--save-stimulus", "in.txt", *options, status=(0, 1))
        vectors = self.vectors(ours, "--stimulus", "in.txt", "--ground", *options)
        self.write("in.txt", stimulus_text(line[1] for line in vectors))
        Path("in_out.txt").unlink(missing_ok=True)
        if not vectors[0][0]:
            theirs = self.with_a_latch(theirs)
        self.tool("berkeley-abc", "-c", f"read {theirs}; strash; zero; &get; &sim -I in.txt")
        return vectors, Path("in_out.txt").read_text().split()

    def check_state_and_outputs(self, path):
        aig = read_aiger(path)
        if not aig.inputs:  # ABC counts cycles by input bits
            return
        shown = [latch[0] for latch in aig.latches] + aig.outputs
        vectors, expected = self.both(path, self.write("plain.aig", plain_binary_aiger(aig, shown)))
        self.assertEqual([line[0] + line[2] for line in vectors], expected)

    def test_examples_and_random_designs(self):
        for path in EXAMPLES.glob("*.aag"):
            self.check_state_and_outputs(path)
        for seed in range(10):
            self.check_state_and_outputs(
                self.write("d.aag", random_aiger(random.Random(seed), 8, 20, 200))
            )

    @needs_corpus
    def test_state_and_outputs_of_every_aiger_file(self):
        self.assertGreater(len(aiger_files()), 60)
        for path in aiger_files():
            with self.subTest(path.name):
                self.check_state_and_outputs(path)

    @needs_corpus
    def test_properties_as_abc_reads_them_itself(self):
        checked = 0
        for path in corpus_files(".aig"):
            sizes = self.json("info", path)
            if not sizes["bad"] or sizes["justice"] or not sizes["inputs"]:
                continue
            with self.subTest(path.name):
                _, expected = self.both(path, path)
                names = [
                    f"{letter}{k}"
                    for letter, key in [("o", "outputs"), ("b", "bad"), ("c", "constraints")]
                    for k in range(sizes[key])
                ]
                rows = self.csv(
                    path,
                    "--stimulus",
                    "in.txt",
                    "--ground",
                    "--watch",
                    ",".join(names) if len(names) < 999 else "b*",
                )
                # ABC shows a constraint as 1 when it is broken.
                first_constraint = len(names) - sizes["constraints"]
                found = "".join(
                    str(int(row["value"]) ^ (k % len(names) >= first_constraint))
                    for k, row in enumerate(rows)
                )
                self.assertEqual(found, "".join(expected))
                checked += 1
        self.assertGreater(checked, 10)

    @needs_corpus
    def test_outputs_of_every_benchmark_as_abc_reads_it_itself(self):
        paths = [
            path
            for path in corpus_files(".bench", ".blif", ".aig")
            if path.parent.name in ("iscas89", "itc99", "comb")
        ]
        self.assertGreater(len(paths), 60)
        for path in paths:
            with self.subTest(path.name):
                vectors, expected = self.both(path, path)
                self.assertEqual([line[2] for line in vectors], expected)

    @needs_corpus
    def test_outputs_of_the_blif_of_every_tool_as_abc_reads_it_itself(self):
        """ABC steps all latches together. The state table is checked in test_designs.py."""
        paths = [path for path in corpus_files(".blif", ".eblif") if path.parents[1].name == "blif"]
        left_out = {*Loading.REFUSED, *NOT_FOR_ABC, "controllore.blif"}
        self.assertGreater(len(paths) - len(left_out), 15)
        for path in paths:
            if path.name not in left_out:
                with self.subTest(path.name):
                    vectors, expected = self.both(path, path, "--one-clock")
                    self.assertEqual([line[2] for line in vectors], expected)

    def test_a_blif_hierarchy(self):
        design = self.write(
            "d.blif",
            ".model top\n.inputs a b\n.outputs y z\n.subckt stage i=a e=b o=y\n.subckt stage i=y e=a o=z\n.end\n"
            ".model stage\n.inputs i e\n.outputs o\n.subckt toggle t=n q=o\n.names i e n\n00 0\n.end\n"
            ".model toggle\n.inputs t\n.outputs q\n.latch d q 1\n.names t q d\n01 1\n10 1\n.end\n",
        )
        vectors, expected = self.both(design, design)
        self.assertEqual([line[2] for line in vectors], expected)


@needs("iverilog", "vvp")
class Icarus(Case):
    def check(self, path):
        """Returns all the levels that were compared."""
        netlist = read_netlist(Path(path))
        dice, width = random.Random(1), len(netlist.inputs)
        rows = random_rows(dice, width, CYCLES) + random_rows(dice, width, CYCLES // 2, x_share=0.1)
        self.tool("iverilog", "-o", "bench.vvp", self.write("bench.v", testbench(netlist, rows)))
        expected = self.tool("vvp", "-n", "bench.vvp").stdout
        vectors = self.vectors(path, "--stimulus", self.write("in.txt", stimulus_text(rows)))
        self.assertEqual([f"{line[0]} {line[2]}" for line in vectors], expected.splitlines())
        return set(expected)

    def test_examples_and_random_designs(self):
        for path in EXAMPLES.glob("*.aag"):
            self.assertLessEqual(set("0x"), self.check(path))
        for seed in range(10):
            self.assertLessEqual(
                set("01x"),
                self.check(self.write("d.aag", random_aiger(random.Random(seed), 8, 20, 200))),
            )

    def test_a_cover_is_the_or_of_its_rows_as_written(self):
        design = self.write(
            "d.blif",
            ".model m\n.inputs s a b\n.outputs mux safe any\n.names s a b mux\n11- 1\n0-1 1\n"
            ".names s a b safe\n11- 1\n0-1 1\n-11 1\n.names s any\n0 0\n1 0\n",
        )
        self.assertIn("x", self.check(design))
        self.assertEqual(self.vectors(design, "--stimulus", self.write("s", "x11\n"))[0][2], "x1x")

    @needs_corpus
    def test_corpus(self):
        for name in [
            "iscas89/s27.bench",
            "iscas89/s1423.bench",
            "iscas89/s5378.bench",
            "iscas89/s13207.bench",
            "itc99/b12.bench",
            "itc99/b12_opt.blif",
            "comb/adder_depth_2023.blif",
            "blif/sis/mm4a.blif",
            "blif/abc/s38417.wiremap_depth.blif",
            "blif/yosys/riscv_core_lut6.blif",
            "aiger-misc/fourIc.aig",
            "hwmcc/zipcpu-busdelay-p46.aig",
            "hwmcc/picorv32-check-p05.aig",
        ]:
            with self.subTest(name):
                self.assertLessEqual(set("01x"), self.check(CORPUS / name))

    @needs_corpus
    def test_every_corpus_file_that_abc_cannot_simulate(self):
        paths = [path for path in corpus_files(".blif", ".eblif") if path.name in NOT_FOR_ABC]
        self.assertEqual(len(paths), len(NOT_FOR_ABC))
        for path in paths + [path for path in aiger_files() if not read_aiger(path).inputs]:
            with self.subTest(path.name):
                self.check(path)


@needs_corpus
class Loading(Case):
    # The first is invalid on purpose. The others use cells of a library that is not in the file.
    REFUSED = {
        RESET_FUNCTION: "a reset function depends on itself",
        "multiclock_buf.blif": "does not define the model or cell 'pll'",
        "unconnected.eblif": "does not define the model or cell 'dsp'",
        "carry.blif": "does not define the model or cell 'SB_LUT4'",
        "sb_up3down5.blif": "does not define the model or cell 'SB_LUT4'",
        "gatesi.blif": "does not define the model or cell 'ORNOT'",
    }

    def test_every_design_runs_or_is_refused_for_its_stated_reason(self):
        for path in corpus_files(".aag", ".aig", ".bench", ".blif", ".eblif"):
            with self.subTest(path.name):
                if path.name in self.REFUSED:
                    self.refused(path, saying=self.REFUSED[path.name])
                else:
                    self.assertEqual(self.json(path, "--cycles", 3, "--fst", "o.fst")["cycles"], 3)


if __name__ == "__main__":
    main()
