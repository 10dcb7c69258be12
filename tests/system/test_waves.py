"""Waveforms, as fst2vcd and a real GTKWave read them."""

import os
import random
import re
import string
from pathlib import Path

from netlist import random_aiger
from support import CORPUS, EXAMPLES, Case, main, needs, needs_corpus
from waveform import ask_gtkwave, parse_vcd, read_vcd

PIPELINE = EXAMPLES / "pipeline.aag"
# Reset, then 9 goes in, then a stall, then 6, then zeros. The columns are clk, din[0..3], stall, rst.
ROWS = "0 0000 0 1\n0 1001 0 0\n0 1111 1 0\n0 0110 0 0\n0 0000 0 0\n0 0000 0 0\n0 0000 0 0\n"
AWKWARD = [
    "a b",
    "a c",
    "x:y",
    "x_y",
    "caf\u00e9",
    "$abc$1.v:3",
    "\\esc",
    "m[2][0]",
    "m[2][1]",
    "m[3][0]",
    "g[1].q",
    "u.v.w",
    "q",
    "q_from",
    "q",
    "s[7]",
    "s[6]",
    "s[1]",
    "s[0]",
    "s[0]",
    "[5]",
    "$end",
    "why?",
    "{a}",
    "#1",
    "!n[0]",
    "long" * 200,
]
AWKWARD += [
    name for c in string.punctuation for name in (f"{c}p", f"p{c}p", f"p{c}", f"{c}s.p")
] + ["9", "u.bus[1]", "u.bus[0]"]


def awkward_design():
    count = len(AWKWARD)
    lines = [f"aag {count + 1} 1 {count} 0 0", "2"] + [
        f"{2 * k + 4} {2 * k + 2}" for k in range(count)
    ]
    return (
        "\n".join(lines + ["i0 in:\\?put"] + [f"l{k} {name}" for k, name in enumerate(AWKWARD)])
        + "\n"
    )


class Content(Case):
    def wave(self, *arguments):
        return parse_vcd(self.mvlseq(*arguments, "--vcd", "-", status=(0, 1)).stdout)

    def test_every_row_agrees_with_the_csv(self):
        for seed in range(20):
            options = [self.write("d.aag", random_aiger(random.Random(seed))), "--cycles", 25]
            wave = self.wave(*options, "--age")
            self.assertEqual((wave.end, len(wave.shapes)), (25, 4 + 3 * (5 + 3)))
            for row in self.csv(*options):
                name, cycle, birth = "d." + row["signal"], int(row["cycle"]), int(row["birth"])
                self.assertEqual(wave.at(name, cycle), row["value"])
                if not row["signal"].startswith("i"):
                    suffix = (
                        "" if row["origin"] == "const" else "@init" if birth < 0 else f"@{birth}"
                    )
                    self.assertEqual(wave.at(name + "_from", cycle), row["origin"] + suffix)
                    self.assertEqual(int(wave.at(name + "_age", cycle), 2), cycle - birth)

    def test_only_changes_are_written(self):
        for design in (EXAMPLES / "fifo.aag", self.write("d.aag", "aag 1 0 1 1 0\n2 1\n0\n")):
            for name, changes in self.wave(design, "--age").changes.items():
                self.assertEqual(changes[0][0], 0, name)
                self.assertTrue(all(a[1] != b[1] for a, b in zip(changes, changes[1:])), name)

    def test_a_bus_has_rows_for_each_bit_and_for_the_whole(self):
        wave = self.wave(PIPELINE, "--stimulus", self.write("s", ROWS), "--age")
        self.assertEqual(
            wave.changes["pipeline.dout[3:0]"], [(0, "xxxx"), (1, "0000"), (5, "1001"), (6, "0110")]
        )
        self.assertEqual(
            wave.changes["pipeline.dout_from"],
            [(0, "dout@init"), (1, "rst@0"), (5, "din@1"), (6, "din@3")],
        )
        self.assertEqual(wave.at("pipeline.dout[3]_from", 5), "din[3]@1")
        self.assertEqual([int(wave.at("pipeline.dout_age", time), 2) for time in (5, 6)], [4, 3])

    def test_a_bus_of_mixed_ages_shows_its_oldest_origin(self):
        design = self.write("d.aag", "aag 3 1 2 0 0\n2\n4 2\n6 4\ni0 in\nl0 q[0]\nl1 q[1]\n")
        self.assertEqual(self.wave(design).at("d.q_from", 9), "in@7")

    def test_a_register_stays_whole_though_a_slice_has_another_name(self):
        symbols = "l0 z[0]\nl1 a[0] z[1]\nl2 a[1] z[2]\no0 p[0] same[0]\no1 p[1] same[1]\n"
        design = self.write("d.aag", "aag 3 0 3 2 0\n2 2 1\n4 4 0\n6 6 1\n3\n5\n" + symbols)
        self.assertEqual(
            self.wave(design, "--no-provenance").changes,
            {"d.z[2:0]": [(0, "101")], "d.a[1:0]": [(0, "10")], "d.p[1:0]": [(0, "10")]},
        )

    def test_two_buses_of_one_name_are_not_spliced(self):
        design = self.write(
            "d.aag", "aag 2 0 2 2 0\n2 2\n4 4\n3\n5\nl0 q[0]\nl1 q[1]\no0 q[0]\no1 q[1]\n"
        )
        self.assertEqual(
            self.wave(design, "--no-provenance").changes,
            {"d.q[1:0]": [(0, "00")], "d.q_2[1:0]": [(0, "11")]},
        )

    def test_options_choose_the_rows(self):
        def names(*options):
            return {
                name.removeprefix("missed_reset.")
                for name in self.wave(EXAMPLES / "missed_reset.aag", *options).shapes
            }

        self.assertEqual(
            names("--no-provenance"),
            {"clk", "rst", "sample[3:0]", "sum[5:0]", "timer.phase[1:0]", "tick"},
        )
        self.assertEqual(names("--watch", "timer.pulse,rst"), {"tick", "tick_from", "rst"})
        self.assertEqual(
            names("--watch", "sum", "--provenance", "sum[2]", "--age"),
            {"sum[5:0]", "sum[2]_from", "sum[2]_age"},
        )

    def test_a_watched_wire_is_written_though_nothing_needs_it(self):
        design = self.write("d.bench", "INPUT(a)\nINPUT(b)\nn = NAND(a, b)\n")
        wave = self.wave(design, "--watch", "n", "--stimulus", self.write("s", "11\n10\n"))
        self.assertEqual(
            wave.changes, {"d.n": [(0, "0"), (1, "1")], "d.n_from": [(0, "a@0"), (1, "b@1")]}
        )

    def test_a_clock_stretches_time_and_changes_nothing_else(self):
        plain, clocked = self.wave(PIPELINE), self.wave(PIPELINE, "--clock", "clk")
        self.assertEqual(
            clocked.changes.pop("pipeline.clk"), [(5 * k, "10"[k % 2]) for k in range(200)]
        )
        self.assertEqual(int(clocked.at("pipeline.cycle", 375), 2), 37)
        self.assertEqual(clocked.end, 1000)
        for name in set(plain.changes) - {"pipeline.clk"}:
            self.assertEqual(
                clocked.changes[name], [(10 * time, value) for time, value in plain.changes[name]]
            )
        falling = self.write("d.blif", ".model d\n.inputs c a\n.latch a q fe c 0\n")
        self.assertEqual(
            self.wave(falling, "--clock", "c").changes["d.c"][:2], [(0, "0"), (5, "1")]
        )


@needs("fst2vcd")
class ReadBack(Case):
    def check(self, *arguments):
        self.mvlseq(*arguments, "--fst", "o.fst", "--vcd", "o.vcd", status=(0, 1))
        self.assertTrue(read_vcd("o.vcd").changes)
        self.assertEqual(parse_vcd(self.tool("fst2vcd", "o.fst").stdout), read_vcd("o.vcd"))

    def test_fst_equals_vcd(self):
        for design in EXAMPLES.glob("*.aag"):
            self.check(design)
            self.check(design, "--clock", "clk", "--age", "--cycles", 1)
        self.check(self.write("awkward.aag", awkward_design()), "--age")
        self.check(self.write("empty.aag", "aag 0 0 0 0 0\n"))

    def test_fst_equals_vcd_across_blocks(self):
        self.check(PIPELINE, "--cycles", 60000)

    @needs_corpus
    def test_fst_equals_vcd_on_the_corpus(self):
        for name in [
            "hwmcc/picorv32-check-p05.aig",
            "hwmcc/VexRiscv-regch0-30-p1.aig",
            "aiger-misc/fourIc.aig",
            "itc99/b14.bench",
            "blif/yosys/__blif_prepare.blif",
            "blif/vtr/blink.odin.blif",
        ]:
            with self.subTest(name):
                self.check(CORPUS / name, "--cycles", 30, "--watch", "*")


@needs("gtkwave", "xvfb-run")
class Viewer(Case):
    def unfolded(self):
        """GTKWave gives no value for a row in a closed group."""
        text = Path("o.gtkw").read_text()
        return self.write(
            "open.gtkw", text.replace("@c00200", "@800200").replace("@1401200", "@1000200")
        )

    def test_gtkwave_shows_each_signal_above_its_provenance(self):
        self.mvlseq(
            PIPELINE,
            "--stimulus",
            self.write("s", ROWS),
            "--clock",
            "clk",
            "--age",
            "--fst",
            "o.fst",
            "--vcd",
            "o.vcd",
            "--gtkw",
            "o.gtkw",
        )
        for dump in ("o.fst", "o.vcd"):
            _, rows = ask_gtkwave(self, 52, dump, "o.gtkw")
            self.assertEqual(rows[:2], [("cycle", "5"), ("clk", "1")])
            at = rows.index(("dout[3:0]", "9"))
            self.assertEqual(rows[at + 1 : at + 3], [("dout_from", "din@1"), ("dout_age", "4")])
            self.assertIn(("stage2[1]_from", ""), rows)
            self.assertIn(
                ("stage2[1]_from", "din[1]@3"), ask_gtkwave(self, 52, dump, self.unfolded())[1]
            )

    def test_gtkwave_finds_every_awkward_name(self):
        self.mvlseq(
            self.write("awkward.aag", awkward_design()),
            "--hold",
            "i0=1",
            "--cycles",
            300,
            "--fst",
            "o.fst",
            "--vcd",
            "o.vcd",
            "--gtkw",
            "o.gtkw",
        )
        for dump in ("o.fst", "o.vcd"):
            rows = {
                name: value
                for name, value in ask_gtkwave(self, 250, dump, self.unfolded())[1]
                if value
            }
            names = {
                name.removeprefix("awkward.").replace(".", "/") for name in read_vcd("o.vcd").shapes
            }
            self.assertEqual(sorted(name.removeprefix("awkward.") for name in rows), sorted(names))
            births = {
                int(match[1])
                for value in rows.values()
                if (match := re.fullmatch(r"in:__put@(\d+)", value))
            }
            self.assertEqual(births, set(range(250 - len(AWKWARD), 250)))

    def test_the_save_file_finds_its_dump_and_opens_at_the_failure(self):
        os.makedirs("a/waves")
        options = [EXAMPLES / "fifo.aag", "--seed", 5]
        self.mvlseq(*options, "--fst", "a/waves/o.fst", "--gtkw", "a/o.gtkw", status=1)
        os.rename("a", "moved")
        cycle = self.json(*options)["assertions"][0]["cycle"]
        marker, rows = ask_gtkwave(self, cycle, "moved/o.gtkw")
        self.assertEqual(marker, cycle)
        self.assertLessEqual({("b0", "1"), ("count[2:0]", "5")}, set(rows))


class Queue(Case):
    @needs("fst2vcd")
    def test_the_threads_pass_on_every_change_of_a_long_run(self):
        self.mvlseq(
            EXAMPLES / "fifo.aag",
            "--cycles",
            250_000,
            "--fst",
            "w.fst",
            "--vcd",
            "w.vcd",
            status=(0, 1),
        )
        texts = Path("w.vcd").read_text(), self.tool("fst2vcd", "w.fst").stdout
        self.assertGreater(len(texts[0]), 8 << 20)
        ours, theirs = (
            [sorted(re.findall(r"^s(\S+) ", step, re.MULTILINE)) for step in text.split("\n#")[1:]]
            for text in texts
        )
        self.assertTrue(ours == theirs)


class NegativeIndices(Case):
    def test_they_are_bits_of_one_bus(self):
        bits = range(1, -3, -1)
        design = self.write(
            "d.blif",
            ".model d\n"
            + "".join(f".inputs a[{i}]\n.outputs f[{i}]\n" for i in bits)
            + "".join(f".names a[{i}] f[{i}]\n1 1\n" for i in bits),
        )
        claim = self.write("p.sva", "assert property (f == 6 && f[0:-2] == 6 && !f[-2]);")
        self.mvlseq(design, "--hold", "a=6", "--assert", claim, "--cycles", 2, "--vcd", "o.vcd")
        self.assertIn(" f [1:-2] $end", Path("o.vcd").read_text())
        self.assertIn(" f[-2]_from $end", Path("o.vcd").read_text())
        for stimulus in ["o.vcd", self.write("s.csv", "a,f\n6,6\n")]:
            shown = self.mvlseq("why", design, "f[0:-2]@0", "--stimulus", stimulus).stdout
            self.assertIn("f[0:-2]@0 is 110", shown)


if __name__ == "__main__":
    main()
