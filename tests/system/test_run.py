"""The run and info commands: stimulus options, reports and usage."""

import gzip
import itertools
import random
from pathlib import Path

from netlist import provenance, random_aiger, random_rows, read_aiger, stimulus_text
from support import CORPUS, EXAMPLES, Case, main, needs, needs_corpus, needs_real_memory

PIPELINE = EXAMPLES / "pipeline.aag"  # its inputs are clk, din[0] to din[3], stall and rst
SHIFTER = "aag 4 1 3 1 0\n2\n4 2 4\n6 4 1\n8 6 0\n8\n"


class Values(Case):
    def test_csv_equals_an_independent_simulation(self):
        for seed in range(40):
            dice = random.Random(seed)
            design = self.write("d.aag", random_aiger(dice))
            rows = random_rows(dice, 4, 12, x_share=0.1)
            stimulus = self.write("s.txt", stimulus_text(rows))
            found = self.csv(
                design, "--stimulus", stimulus, "--engine", ("loop", "native")[seed % 2]
            )
            self.assertEqual(list(found[0]), ["cycle", "signal", "value", "origin", "birth"])
            self.assertEqual(
                [list(row.values()) for row in found], list(provenance(read_aiger(design), rows))
            )

    def test_vectors_show_the_state_before_and_after(self):
        result = self.mvlseq(
            self.write("d.aag", SHIFTER), "--stimulus", "-", "--vectors", "-", input="1\nx\n0\n.\n"
        )
        self.assertEqual(result.stdout, "x10 1 0 1x1\n1x1 x 1 x1x\nx1x 0 x 0x1\n")

    def test_without_inputs_an_empty_line_is_a_cycle(self):
        design = self.write("d.aag", "aag 1 0 1 0 0\n2 3\n")
        self.assertEqual(
            self.vectors(design, "--stimulus", self.write("s", "\n\n.\n")),
            [["0", "", "", "1"], ["1", "", "", "0"]],
        )

    def test_the_guess_decides_which_x_is_blamed_and_what_grounding_gives(self):
        design = self.write("d.aag", "aag 3 0 2 1 1\n2 2 2\n4 4 4\n6\n6 2 4\n")
        for guess, origin in [("0", "l1"), ("1", "l0")]:
            options = [design, "--cycles", 1, "--watch", "o0", "--guess", guess]
            self.assertEqual(
                [(row["value"], row["origin"]) for row in self.csv(*options)], [("x", origin)]
            )
            self.assertEqual(self.csv(*options, "--ground")[0]["value"], guess)
        states = {
            self.vectors(design, "--guess", "random", "--ground", "--seed", seed)[0][0]
            for seed in range(30)
        }
        self.assertEqual(states, {"00", "01", "10", "11"})

    def test_csv_keeps_awkward_names_as_text(self):
        design = self.write("d.aag", 'aag 2 2 0 0 0\n2\n4\ni0 a,"b"\ni1 =1+1\n')
        self.assertEqual(
            [row["origin"] for row in self.csv(design, "--cycles", 1)], ['a,"b"', "'=1+1"]
        )


class Stimulus(Case):
    def inputs(self, *options):
        return [line[1] for line in self.vectors(PIPELINE, *options)]

    def test_a_seed_gives_the_documented_inputs(self):
        def word(key, index, mask=2**64 - 1):
            x = key + (index + 1) * 0x9E3779B97F4A7C15 & mask
            x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 & mask
            x = (x ^ x >> 27) * 0x94D049BB133111EB & mask
            return x ^ x >> 31

        design = self.write("d.aig", "aig 70 70 0 0 0\n")
        for seed, options in [(1, []), (77, ["--seed", 77])]:
            keys = [word(word(seed, 0), cycle + 1) for cycle in range(100)]
            expected = [
                "".join(str(word(key, i // 64) >> i % 64 & 1) for i in range(70)) for key in keys
            ]
            self.assertEqual([line[1] for line in self.vectors(design, *options)], expected)

    def test_inputs_are_random_past_the_end_of_the_rows(self):
        stimulus = self.write("s", "# a comment\r\n1 xxxx_01\r\n\r\n0000000\r\n")
        self.assertEqual(self.inputs("--stimulus", stimulus), ["1xxxx01", "0000000"])
        self.assertEqual(self.inputs("--stimulus", stimulus, "--cycles", 1), ["1xxxx01"])
        self.assertEqual(
            self.inputs("--stimulus", stimulus, "--cycles", 9)[2:], self.inputs("--cycles", 9)[2:]
        )

    def test_a_saved_stimulus_repeats_the_run(self):
        first = self.csv(PIPELINE, "--seed", 9, "--reset", "rst:2", "--save-stimulus", "s")
        self.assertEqual(self.csv(PIPELINE, "--stimulus", "s"), first)

    def test_reset_is_active_and_then_inactive(self):
        for reset, expected in [
            ("rst", "1000"),
            ("rst=0", "0111"),
            ("rst:3", "1110"),
            ("i6=0:2", "0011"),
        ]:
            rows = self.inputs("--cycles", 4, "--reset", reset, "--hold", "*=x")
            self.assertEqual(rows, ["xxxxxx" + level for level in expected])

    def test_hold_gives_a_bus_a_number_and_a_pattern_a_level(self):
        cases = {
            "din=1": "1000",
            "din=0xc": "0011",
            "din=4'b1x00": "00x1",
            "din[*]=1": "1111",
            "din=x": "xxxx",
            "din[3:2]=1": "0010",
            "din[0],din[3]=1": "1001",
            "di*=6": "0110",
            "din[*]=0bx0": "0xxx",
        }
        for hold, expected in cases.items():
            self.assertEqual(
                set(self.inputs("--hold", "*=0", "--hold", hold)), {f"0{expected}00"}, hold
            )

    def test_power_up_x_forgets_the_reset_values(self):
        design = self.write("d.aag", SHIFTER)
        self.assertEqual(self.vectors(design, "--power-up", "x")[0][0], "xxx")
        self.assertEqual(self.vectors(design, "--power-up", "design")[0][0], "x10")

    def test_bad_rows_are_refused(self):
        for text, message in [
            ("0000000\n000\n", "s:2: the row has 3 values, but the design has 7 inputs"),
            ("00z0000\n", "s:1: value 3 of the row: expected 0, 1 or x"),
            (".\n0000000\n", "s:2: a row follows the closing"),
            ("", "s: the stimulus has no rows"),
        ]:
            self.refused(PIPELINE, "--stimulus", self.write("s", text), saying=message)


class Reports(Case):
    def test_json_has_the_promised_keys(self):
        report = self.json(
            self.write("d.aag", SHIFTER), "--stimulus", self.write("s", "0\nx\n1\n1\n0\n")
        )
        self.assertEqual((report["format"], report["cycles"], report["assertions"]), (1, 5, []))
        self.assertEqual(
            report["init"],
            {
                "known_at": 5,
                "independent_at": 5,
                "unknown": [],
                "unknown_from": [{"kind": "x input", "sources": ["i0"], "signals": ["o0"]}],
                "shortest_window": {"start": 2, "length": 3},
            },
        )

    def test_what_did_not_happen_is_null(self):
        init = self.json(self.write("d.aag", SHIFTER), "--cycles", 2)["init"]
        self.assertEqual(
            [init[key] for key in ("known_at", "independent_at", "shortest_window", "unknown")],
            [None, None, None, ["l2"]],
        )

    def test_only_a_pass_exits_0(self):
        design = self.write("d.aag", "aag 1 1 0 0 0 1\n2\n2\nb0 alarm\n")
        for rows, status, verdict, words in [
            ("0\n0\n", 0, ["pass", None], "1 passed"),
            ("0\n1\n", 1, ["fail", 1], "alarm fails in cycle 1, from i0@1"),
            ("x\n0\n", 1, ["unknown", 0], "alarm is x in cycle 0, from i0@0"),
        ]:
            options = [design, "--stimulus", self.write("s", rows)]
            self.assertIn(words, self.mvlseq(*options, status=status).stdout)
            found = self.json(*options, status=status)["assertions"][0]
            self.assertEqual([found["name"], found["status"], found["cycle"]], ["alarm", *verdict])

    def test_outputs_can_be_taken_as_bad_literals(self):
        options = [self.write("d.aag", SHIFTER), "--hold", "i0=0"]
        self.assertIn("--outputs-bad", self.mvlseq(*options).stdout)
        found = self.json(*options, "--outputs-bad", status=1)["assertions"]
        self.assertEqual([(item["name"], item["cycle"]) for item in found], [("b0", 1)])

    def test_a_broken_constraint_is_not_hidden_behind_a_pass(self):
        options = [
            self.write("d.aag", "aag 1 1 0 0 0 1 1\n2\n2\n3\n"),
            "--stimulus",
            self.write("s", "0\n1\n"),
        ]
        self.assertIn("c0 broke in cycle 1", self.mvlseq(*options).stdout)
        self.assertEqual(self.json(*options)["broken_constraint"], {"name": "c0", "cycle": 1})

    def test_the_summary_says_where_each_kind_of_x_comes_from(self):
        design = self.write(
            "d.blif", ".model m\n.inputs a\n.outputs y\n.latch a p 0\n.latch q q\n.conn open y\n"
        )
        result = self.mvlseq(design, "--hold", "a=x", "--cycles", 5)
        for words in [
            "2 of 2 latches, 1 of 1 output",
            "from a@4 (x input): p",
            "from open@4 (undriven): y",
            "from q@init (no reset value): q",
        ]:
            self.assertIn(words, result.stdout)
        self.assertIn("d.blif:6: warning: 1 net is undriven", result.stderr)

    def test_a_random_reset_is_pointed_out(self):
        self.assertIn("--reset rst", self.mvlseq(PIPELINE).stdout)
        self.assertNotIn("--reset", self.mvlseq(PIPELINE, "--reset", "rst").stdout)
        self.assertEqual(self.mvlseq(PIPELINE, "--quiet").stdout, "")

    def test_info_gives_sizes_depth_clocks_and_names(self):
        design = self.write(
            "d.blif",
            ".model m\n.inputs c a[0] a[1]\n.outputs q\n.latch n q fe c 1\n"
            ".names a[0] a[1] q n\n111 1\n",
        )
        report = self.json("info", design)
        self.assertEqual(
            [report[key] for key in ("inputs", "latches", "outputs", "gates", "depth")],
            [3, 1, 1, 2, 2],
        )
        self.assertEqual(report["clocks"], [{"name": "c", "trigger": "falling edge", "latches": 1}])
        self.assertRegex(self.mvlseq("info", design).stdout, r"inputs +3  c, a\[1:0\]")
        self.assertRegex(self.mvlseq("info", design, "--names").stdout, r"i2 +a\[1\]")


class Usage(Case):
    def test_mistakes_exit_2_and_say_what_is_wrong(self):
        for options, message in [
            (["--cycels", 5], "did you mean '--cycles'"),
            (["--cycles"], "--cycles needs a value"),
            (["--cycles", "-1"], "whole number"),
            (["--cycles", 0], "whole number"),
            (["--cycles", "1,5"], "whole number"),
            (["--cycles", 2**34], "from 1 to 17179869183"),
            (["--fst", "--age"], "--fst needs a value"),
            (["--guess", 2], "one of 0|1|random"),
            (["--watch", "stal"], "did you mean 'stall'"),
            (["--reset", "rst=2"], "not =0 or =1"),
            (["--reset", "rst:x"], "number of cycles"),
            (["--reset", "stage1"], "among the latches"),
            (["--hold", "din"], "has no '='"),
            (["--hold", "din=16"], "needs 5 bits, but 'din' has 4"),
            (["--hold", "*=2"], "not one bus"),
            (["--clock", "din"], "matches 4 signals"),
            (["--gtkw", "g"], "add --fst or --vcd"),
            (["--age", "--no-provenance"], "contradicts"),
            (["--top", "m"], "chooses a BLIF model"),
            (["--csv", "a", "--csv", "b"], "given twice"),
            (["extra"], "unexpected argument 'extra'"),
        ]:
            self.refused(PIPELINE, *options, saying=message)
        self.refused(saying="needs DESIGN")
        self.refused("inof", PIPELINE, saying="did you mean 'info'")
        self.refused("absent.aag", saying="absent.aag: cannot open: No such file")
        self.refused(".", saying="cannot read: Is a directory")
        self.refused("-", "--stimulus", "-", saying="only one file")
        self.refused("-", input="no design\n", saying="not an AIGER")
        self.assertEqual(list(Path().iterdir()), [])

    def test_counts_may_be_grouped_or_have_an_exponent(self):
        for count in ["--cycles=2000", "--cycles=2,000", "--cycles=2_000", "--cycles=2e3"]:
            self.assertEqual(self.json("run", count, PIPELINE)["cycles"], 2000)

    def test_gzip_is_told_from_the_content_and_must_be_whole(self):
        packed = gzip.compress(PIPELINE.read_bytes())
        expected = self.mvlseq(PIPELINE, "--vectors", "-", text=False).stdout
        self.assertEqual(
            self.mvlseq("-", "--vectors", "-", input=packed, text=False).stdout, expected
        )
        self.refused(
            self.write("cut.aag", packed[:-4]), saying="cut.aag: the gzip data is cut short"
        )
        self.refused(
            self.write("bad.aag", packed[:-8] + bytes(8)), saying="the gzip data is damaged"
        )

    def test_top_chooses_a_model(self):
        design = self.write(
            "d.blif", ".model a\n.inputs i\n.end\n.model b\n.inputs j k\n.subckt a i=j\n.end\n"
        )
        self.assertIn("though 'b' uses it", self.mvlseq(design).stderr)
        self.assertEqual(self.json("info", design, "--top", "b")["names"]["inputs"], ["j", "k"])

    def test_a_file_cannot_steer_the_terminal(self):
        result = self.mvlseq("info", self.write("d.aag", "aag 1 1 0 0 0\n2\ni0 a\x1b[2Jb\n"))
        self.assertIn("a?[2Jb", result.stdout)
        self.refused(self.write("e.aag", "\x1b[2J\n"), saying="'?[2J'")


@needs("time")
@needs_real_memory
class Memory(Case):
    def test_memory_does_not_grow_with_the_cycles(self):
        peaks = []
        for cycles in (300_000, 1_500_000):
            self.write(
                "s", "".join(itertools.islice(itertools.cycle(["0101000\n", "0011000\n"]), cycles))
            )
            peaks.append(
                self.peak_megabytes(
                    PIPELINE, "--stimulus", "s", "--fst", "o.fst", "--vcd", "/dev/null"
                )
            )
        self.assertLess(peaks[1], peaks[0] + 4)

    @needs_corpus
    def test_a_design_of_900_000_gates_fits_in_250_megabytes(self):
        self.assertLess(
            self.peak_megabytes(CORPUS / "hwmcc/6s286rb30297.aig", "--fst", "o.fst"), 250
        )


if __name__ == "__main__":
    main()
