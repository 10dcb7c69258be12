"""Policies, why, follow, the flow report, witnesses, maps and pictures."""

import os
import random
import re
import shlex
import xml.etree.ElementTree as xml
from pathlib import Path

from netlist import provenance, random_aiger, random_rows, read_aiger, stimulus_text
from support import CORPUS, EXAMPLES, Case, corpus_files, main, needs, needs_corpus
from waveform import ask_gtkwave, read_vcd

PIPELINE = [EXAMPLES / "pipeline.aag", "--reset", "rst"]  # with seed 1, dout@6 is din@2
FIFO = EXAMPLES / "fifo.aag"
AND3 = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\ny = AND(a, b, c)\n"
# y is this cycle's `a` AND the last cycle's `b`.
DELAYED = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nq = DFF1(b)\ny = AND(a, q)\n"
# l0 is uninitialised and l1 starts at 1; both keep their values. b0 is l0 & l1 & i0.
KEEPER = "aag 5 1 2 0 2 1\n2\n4 4 4\n6 6 1\n10\n8 4 6\n10 8 2\n"


def steps(items):
    return [(item["signal"], item["cycle"], item["value"]) for item in items]


class Policies(Case):
    def origins(self, design, *options):
        rows = self.csv(self.write("d.bench", design), "--watch", "y", *options)
        return [f"{row['origin']}@{row['birth']}" for row in rows]

    def test_control_data_and_blame_choose_the_origin(self):
        for options, expected in [
            ([], ["q@-1", "b@0"]),
            (["--control", "b"], ["a@0", "a@1"]),
            (["--data", "b"], ["q@-1", "b@0"]),
            (["--data", "a"], ["a@0", "a@1"]),
            (["--control", "q"], ["a@0", "a@1"]),
            (["--control", "a,b"], ["q@-1", "b@0"]),
            (["--blame", "newest"], ["a@0", "a@1"]),
        ]:
            self.assertEqual(
                self.origins(DELAYED, "--hold", "*=1", "--cycles", 2, *options), expected, options
            )

    def test_listed_ranks_come_first(self):
        for options, expected in [
            ([], "a@0"),
            (["--rank", "c,b"], "c@0"),
            (["--rank", "b", "--rank", "c"], "b@0"),
        ]:
            self.assertEqual(
                self.origins(AND3, "--hold", "*=1", "--cycles", 1, *options), [expected]
            )

    def test_random_ranks_give_each_input_its_turn(self):
        found = self.origins(AND3, "--hold", "*=1", "--cycles", 300, "--rank", "random")
        for name in "abc":
            self.assertGreater(sum(origin.startswith(name) for origin in found), 70)

    def test_blocks_nearer_the_outputs_rank_higher(self):
        design = "INPUT(n)\nINPUT(f)\nOUTPUT(o)\nfar.q = DFF(f)\nm = AND(n, far.q)\nnear.q = DFF(m)\no = BUF(near.q)\ny = AND(n, f)\n"
        options = ["--hold", "*=1", "--cycles", 1]
        self.assertEqual(self.origins(design, *options), ["n@0"])
        self.assertEqual(self.origins(design, *options, "--rank", "block"), ["f@0"])
        self.assertEqual(
            self.origins(design, *options, "--rank", "block", "--block", "front=f,near.q"), ["n@0"]
        )

    def test_ranking_for_coverage_covers_more(self):
        design = self.write(
            "d.bench",
            "".join(f"INPUT(i{k})\n" for k in range(64))
            + f"OUTPUT(y)\ny = AND({', '.join(f'i{k}' for k in range(64))})\n",
        )
        options = [
            design,
            "--hold",
            "*=1",
            "--stimulus",
            self.write("s", ("1" * 64 + "\n") * 32),
            "--flow",
        ]
        covered = [
            self.json(*options, *rank)["coverage"]["gates"]["covered"]
            for rank in ([], ["--rank", "random"], ["--rank", "coverage"])
        ]
        self.assertEqual(covered[0], 6)
        self.assertTrue(covered[0] < covered[1] < covered[2], covered)

    def test_signed_permutations_give_levels_and_ranks(self):
        rows = self.write("s", "3 1 2\n111\n-2, -3, 1\n03002 03003 +03001\n")
        self.assertEqual(self.origins(AND3, "--stimulus", rows), ["b@0", "a@1", "b@2", "c@3"])
        self.assertEqual(
            [line[1] for line in self.vectors("d.bench", "--stimulus", rows)],
            ["111", "111", "001", "111"],
        )
        saved = self.mvlseq("d.bench", "--stimulus", rows, "--save-stimulus", "-").stdout
        self.assertEqual(saved, "3 1 2\n111\n-2 -3 1\n2 3 1\n.\n")
        for row, message in [
            ("1 2 2", "magnitude 2 twice"),
            ("1 2 4", "magnitudes 1 to 3"),
            ("1 -2", "has 2 values"),
        ]:
            self.refused("d.bench", "--stimulus", self.write("s", row), saying=message)

    def test_windows_are_reported_only_under_the_default_policy(self):
        for options in (
            ["--control", "rst"],
            ["--data", "din"],
            ["--blame", "newest"],
            ["--rank", "random"],
        ):
            init = self.json(*PIPELINE, *options)["init"]
            self.assertEqual(
                [init["known_at"], init["independent_at"], init["shortest_window"]], [1, None, None]
            )

    def check_suggestion(self, *options):
        self.assertIsNotNone(self.json(*options)["owner"])
        advice = re.search(r"try (--\w+ \S+)", self.mvlseq(*options).stdout)[1]
        self.assertIsNone(self.json(*options, *shlex.split(advice))["owner"])

    def test_the_suggested_option_ends_the_reign_of_one_origin(self):
        self.check_suggestion(FIFO)

    @needs_corpus
    def test_the_suggestion_helps_on_a_processor(self):
        self.check_suggestion(
            CORPUS / "hwmcc/picorv32-check-p05.aig", "--reset", "resetn=0:4", "--cycles", 1000
        )


class Why(Case):
    def test_a_bit_has_an_origin_a_path_and_a_cause(self):
        report = self.json("why", *PIPELINE, "dout[2]@7")
        self.assertEqual(
            [report[key] for key in ("value", "origin", "birth", "age")], ["1", "din[2]", 2, 5]
        )
        self.assertEqual(
            [(hop["signal"], hop["cycle"], hop["until"]) for hop in report["path"]],
            [
                ("din[2]", 2, 2),
                ("stage1[2]", 3, 4),
                ("stage2[2]", 5, 5),
                ("dout[2]", 6, 6),
                ("dout[2]", 7, 7),
            ],
        )
        self.assertEqual(
            {step for step in steps(report["cause"]) if step[0].startswith("din")},
            {("din[2]", 2, "1")},
        )
        self.assertTrue(report["irredundant"])

    def test_a_bus_has_each_bit_and_one_cause(self):
        report = self.json("why", *PIPELINE, "dout@6")
        self.assertEqual(
            (report["signal"], report["value"], report["origin"]), ("dout[3:0]", "0101", "din[0]")
        )
        self.assertEqual(
            [bit["origin"] for bit in report["bits"]], [f"din[{k}]" for k in (3, 2, 1, 0)]
        )
        self.assertEqual(sum(fact["signal"].startswith("din") for fact in report["cause"]), 4)

    def test_the_saved_cause_gives_the_value_in_an_independent_simulator(self):
        for seed in range(25):
            design = self.write("d.aag", random_aiger(random.Random(seed)))
            self.write("s", stimulus_text(random_rows(random.Random(seed), 4, 9)))
            report = self.json("why", design, "o0@8", "--stimulus", "s")
            if report["value"] == "x":
                self.refused(
                    "why",
                    design,
                    "o0@8",
                    "--stimulus",
                    "s",
                    "--save-stimulus",
                    "c",
                    saying="the value is x",
                )
                continue
            rows = self.mvlseq(
                "why", design, "o0@8", "--stimulus", "s", "--save-stimulus", "-"
            ).stdout.split()[:-1]
            self.assertEqual(sum(level != "x" for level in "".join(rows)), len(report["cause"]))
            self.assertIn(
                ["8", "o0", report["value"]],
                [row[:3] for row in provenance(read_aiger(design), rows)],
            )

    def test_an_x_lists_every_source_by_kind(self):
        design = self.write(
            "d.bench",
            "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nq = DFF(y)\nm = OR(b, one)\none = vdd\ny = AND(a, q, open, m)\n",
        )
        report = self.json("why", design, "y@2", "--stimulus", self.write("s", "1x\nxx\nxx\n"))
        self.assertEqual(
            [
                (item["signal"], item["kind"], item["cycle"], item["until"])
                for item in report["unknown_sources"]
            ],
            [
                ("a", "x input", 1, 2),
                ("open", "undriven net", 0, 2),
                ("q", "unreset latch", -1, -1),
            ],
        )
        self.assertEqual((report["value"], report["cause"]), ("x", []))

    def test_without_time_to_prune_the_cause_is_still_sufficient(self):
        options = ["why", FIFO, "count@40", "--timeout", 0]
        self.assertIn("perhaps redundant", self.mvlseq(*options, "--save-stimulus", "c").stdout)
        self.assertFalse(self.json(*options)["irredundant"])
        self.assertEqual(
            self.json("why", FIFO, "count@40", "--stimulus", "c")["value"],
            self.json(*options)["value"],
        )

    def test_a_cause_too_large_to_list_is_still_saved(self):
        names = [f"i{k}" for k in range(1000)]
        design = self.write(
            "d.bench",
            "".join(f"INPUT({name})\n" for name in names)
            + f"q = DFF1(n)\nn = AND(q, {', '.join(names)})\n",
        )
        report = self.json("why", design, "q@4300", "--hold", "*=1", "--save-stimulus", "c")
        self.assertEqual(
            (report["value"], report["cause"], report["irredundant"]), ("1", None, False)
        )
        self.assertEqual(Path("c").read_text().split(), ["1" * 1000] * 4300 + ["x" * 1000, "."])

    def test_a_long_path_is_outlined_in_text_and_whole_in_json(self):
        design = self.write("d.bench", "p = DFF1(q)\nq = DFF0(p)\n")
        self.assertEqual(len(self.json("why", design, "p@500")["path"]), 501)
        text, story = self.mvlseq("why", design, "p@500").stdout.split("\nstory ")
        self.assertIn("497 hops through p, q", text)
        self.assertLess(len(text.splitlines()), 10)
        self.assertLess(len(story.splitlines()), 10)

    def test_mistakes_are_refused(self):
        for arguments, message in [
            (["why", "dout@soon"], "expected a cycle"),
            (["why", "dot@1"], "did you mean 'dout'"),
            (["why", "stage*@1"], "name one signal or bus"),
            (["why", "dout@9", "--cycles", 9], "past the end"),
            (["why"], "needs DESIGN SIGNAL@CYCLE"),
            (["follow", "din@2"], "follow one, such as din[0]"),
            (["follow", "stage1[0]@2"], "only at power-up"),
            (["follow", "rst"], "needs the cycle"),
            (["run", "--rank", "random", "--rank", "rst"], "cannot be combined"),
            (["run", "--block", "din"], "NAME=GLOB"),
            (["why", "dout", "--timeout", "soon"], "seconds"),
        ]:
            self.refused(arguments[0], PIPELINE[0], *arguments[1:], saying=message)

    @needs("gtkwave", "xvfb-run")
    def test_gtkwave_opens_on_the_path_with_both_markers(self):
        self.mvlseq("why", *PIPELINE, "dout[2]@6", "--fst", "o.fst", "--gtkw", "o.gtkw")
        marker, rows = ask_gtkwave(self, 6, "o.gtkw")
        self.assertEqual(
            [name for name, _ in rows],
            [
                "din[2]",
                *(
                    f"{name}[2]{row}"
                    for name in ("stage1", "stage2", "dout")
                    for row in ("", "_from")
                ),
            ],
        )
        self.assertEqual((marker, rows[-1][1]), (6, "din[2]@2"))
        self.assertRegex(Path("o.gtkw").read_text(), r"\*\S+ 6 6 2 -1")


class Follow(Case):
    def test_a_life_equals_the_rows_of_an_independent_simulator(self):
        for seed in range(30):
            design = self.write("d.aag", random_aiger(random.Random(seed), latches=8, gates=12))
            rows = random_rows(random.Random(seed), 4, 12, x_share=0.1)
            source, birth = (f"i{seed % 4}", 3) if seed % 3 else ("l1", -1)
            report = self.json(
                "follow",
                design,
                f"{source}@{'init' if birth < 0 else birth}",
                "--stimulus",
                self.write("s", stimulus_text(rows)),
            )
            expected = {}
            for cycle, signal, _, *origin in provenance(read_aiger(design), rows + ["0000"]):
                if origin == [source, str(birth)]:
                    expected.setdefault(int(cycle), set()).add(signal)
            self.assertEqual(
                report["died_at"], None if expected.pop(12, None) else max(expected) + 1
            )
            self.assertEqual(
                {item["cycle"]: set(item["signals"]) for item in report["alive"]}, expected
            )

    def test_it_says_when_the_value_reaches_an_output(self):
        self.assertEqual(
            self.json("follow", *PIPELINE, "din[0]@2", "--vcd", "o.vcd")["reaches"],
            [{"signal": "dout[0]", "cycle": 6}],
        )
        self.assertEqual(read_vcd("o.vcd").at("pipeline.stage2[0]_from", 5), "din[0]@2")
        self.assertIn(
            "reaches no output, and is gone in cycle 4",
            self.mvlseq("follow", *PIPELINE, "din[0]@3").stdout,
        )


class Flow(Case):
    def test_latencies_are_those_of_the_csv(self):
        options = [*PIPELINE, "--data", "din", "--block", "front=din"]
        ages = [
            int(row["cycle"]) - int(row["birth"])
            for row in self.csv(*options, "--watch", "dout")
            if row["origin"].startswith("din")
        ]
        reach = {"to": "dout", "least": 3, "greatest": max(ages), "count": len(ages)}
        self.assertEqual(
            self.json(*options, "--flow")["flow"],
            {"buses": [reach | {"from": "din"}], "blocks": [reach | {"from": "front"}]},
        )

    def test_what_was_never_covered_is_listed(self):
        design = self.write(
            "d.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nq = DFF(n)\nn = XOR(a, b)\ny = AND(a, q)\n"
        )
        coverage = self.json(design, "--flow", "--hold", "a=0")["coverage"]
        self.assertEqual(
            coverage,
            {
                "gates": {"covered": 1, "total": 4, "never": [{"signal": "n", "gates": 3}]},
                "latches": {"covered": 0, "total": 1, "never": ["q"]},
            },
        )


class Witnesses(Case):
    def test_each_dialect_gives_the_same_run(self):
        design = self.write("d.aag", KEEPER)
        for text in [
            "1\nb0\n11\n0\n1\n.\n",
            "c note\r\n0\r\nb0\r\n.\r\n1\r\nb0\r\n1x\r\n0\r\n1\r\n.\r\n",
            "11\n0\n1# DONE\n",
            "11\n0\n1\n.\n",
        ]:
            self.assertEqual(
                [line[:2] for line in self.vectors(design, "--witness", self.write("w", text))],
                [["11", "0"], ["11", "1"]],
                text,
            )
        self.assertEqual(
            [line[:2] for line in self.vectors(design, "--witness", self.write("w", "1\n0\n1\n"))],
            [["x1", "0"], ["x1", "1"]],
        )

    def test_a_witness_that_does_not_fit_is_refused(self):
        design = self.write("d.aag", KEEPER)
        for text, message in [
            (
                "1\nb0\n1\n1\n.\n",
                "w:3: the initial state has 1 value, but the design has 2 latches",
            ),
            (
                "1\nb0\n10\n1\n.\n",
                "w:3: the initial state gives latch 'l1' 0, but its reset value is 1",
            ),
            ("1\nb0\n11\n11\n.\n", "w:4: the row has 2 values"),
            ("1\nb1\n11\n1\n.\n", "w:2: the witness is for b1"),
            ("0\nb0\n.\n", "no trace"),
            ("1\nb0\n", "ends before its initial state"),
            ("", "no witness"),
        ]:
            self.refused(design, "--witness", self.write("w", text), saying=message)

    def test_a_chosen_power_up_value_is_a_fact_and_a_reset_value_is_not(self):
        options = [
            "why",
            self.write("d.aag", KEEPER),
            "b0",
            "--witness",
            self.write("w", "1\nb0\n11\n0\n1\n.\n"),
        ]
        self.assertEqual(steps(self.json(*options)["cause"]), [("l0", -1, "1"), ("i0", 1, "1")])
        self.assertEqual(
            self.mvlseq(*options, "--save-witness", "-").stdout, "1\nb0\n11\nx\n1\n.\n"
        )
        self.assertIn("--save-witness", self.mvlseq(*options, "--save-stimulus", "c").stderr)

    def test_a_saved_cause_is_read_back_whatever_the_shape_of_the_design(self):
        for text, witness, options in [
            ("aag 2 1 1 1 0\n2\n4 4\n5\n", "1\nb0\n1\n0\n0\n", ["--power-up", "x"]),
            ("aag 1 1 0 1 0\n2\n3\n", "\n0\n1\n", []),
            ("aag 0 0 0 1 0\n0\n", "\n\n\n", []),
        ]:
            question = ["why", self.write("d.aag", text), "o0", *options]
            first = self.json(
                *question, "--witness", self.write("w", witness), "--save-witness", "c"
            )
            self.assertEqual((first["cycle"], first["value"]), (1, "0"))
            self.assertEqual(self.json(*question, "--witness", "c"), first)

    @needs_corpus
    def test_corpus_witnesses_get_causes_that_replay(self):
        kept_by_abc = {"abp4pold": 887, "viseisenberg": 76, "counterp0": 61}  # write_cex -n -m
        self.assertEqual(len(corpus_files(".aiw")), 12)
        for witness in corpus_files(".aiw"):
            with self.subTest(witness.name):
                design = CORPUS / "hwmcc" / f"{witness.stem}.aig"
                report = self.json(
                    "why",
                    design,
                    "b0",
                    "--witness",
                    witness,
                    "--save-witness",
                    "c",
                    "--timeout",
                    200,
                )
                self.assertEqual((report["value"], report["irredundant"]), ("1", True))
                if witness.stem in kept_by_abc:
                    self.assertLessEqual(len(report["cause"]), kept_by_abc[witness.stem])
                old = [] if self.json("info", design)["bad"] else ["--outputs-bad"]
                self.assertEqual(
                    self.json(design, "--witness", "c", *old)["assertions"][0]["status"], "fail"
                )


class Maps(Case):
    def test_a_map_names_ports_and_wires(self):
        design = self.write("d.aag", "aag 4 2 1 1 1\n2\n4\n6 9\n7\n8 2 4\ni0 d[0]\ni1 d[1]\n")
        names = "input 0 4 d\ninput 1 5 d\ninvlatch 0 0 q\nninitff 0\noutput 0 0 $x\noutput 0 0 y\nwire 2 4 d\nwire 8 0 both\nwire 7 0 q\n"
        options = [design, "--map", self.write("m", names)]
        found = self.json("info", *options)["names"]
        self.assertEqual(
            [found[key] for key in ("inputs", "latches", "outputs", "wires")],
            [["d[4]", "d[5]"], ["!q"], ["y"], ["both", "q"]],
        )
        self.assertEqual(
            steps(self.json("why", *options, "q@1", "--hold", "d=3")["path"]),
            [("d[4]", 0, "1"), ("both", 0, "1"), ("!q", 1, "0"), ("q", 1, "1")],
        )
        for text, message in [
            ("input 2 0 a\n", "m:1: the design has no input 2"),
            ("wire 10 0 w\n", "no literal 10"),
            ("output 0 0 y\nwire 8 0 y\n", "no literal 8 for 'y'"),
            ("input 0 a\n", "NUMBER BIT NAME"),
            ("{\n", "expected input"),
            ("", "no names"),
        ]:
            self.refused(design, "--map", self.write("m", text), saying=message)


@needs("dot")
class Pictures(Case):
    def texts(self, *arguments):
        self.mvlseq(*arguments, "--svg", "o.svg", status=(0, 1))
        return [node.text for node in xml.parse("o.svg").iter("{http://www.w3.org/2000/svg}text")]

    def test_a_path_and_a_life_have_cycles_as_columns(self):
        self.assertLessEqual(
            {"din[2]", "stage1[2]", "stage2[2]", "dout[2]", "2", "6"},
            set(self.texts("why", *PIPELINE, "dout[2]@6")),
        )
        self.assertLessEqual(
            {"din", "stage1", "stage2", "dout", "3..4", "6..7"},
            set(self.texts("follow", *PIPELINE, "din[2]@2")),
        )
        source = self.mvlseq("follow", *PIPELINE, "din[2]@2", "--dot", "-").stdout
        self.assertEqual(
            re.findall(r"b(\d)\S* -> b(\d)", source), [("0", "1"), ("1", "2"), ("2", "3")]
        )

    def test_a_forest_is_coloured_by_origin(self):
        source = self.mvlseq(
            self.write("d.bench", AND3), "--stimulus", self.write("s", "101\n"), "--dot", "-"
        ).stdout
        colours = {
            name: colour
            for colour, name in re.findall(r'fillcolor="(\S+)", label="(\w+) =', source)
        }
        self.assertEqual(colours["y"], colours["b"])
        self.assertEqual(len({colours[name] for name in "abc"}), 3)
        self.assertIn("next dout", self.texts(*PIPELINE))

    def test_names_stay_text(self):
        name = 'a"<b>&amp;\\N'
        design = self.write("d.aag", f"aag 1 1 0 1 0\n2\n2\ni0 {name}\n")
        for command in (["why", design, "o0@0"], ["follow", design, "i0@0"], ["run", design]):
            self.assertTrue(any(text.startswith(name) for text in self.texts(*command)), command)

    def test_without_graphviz_the_package_is_named(self):
        self.refused(
            *PIPELINE, "--svg", "o.svg", env=os.environ | {"PATH": "."}, saying="package graphviz"
        )
        self.assertEqual(os.listdir(), [])


if __name__ == "__main__":
    main()
