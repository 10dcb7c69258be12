"""Assertion files, redrawing, and what a failure leaves behind."""

import os
import random
import re
import shlex
import xml.etree.ElementTree as xml
from collections import Counter
from pathlib import Path

from netlist import random_rows, stimulus_text
from properties import Formula, boolean, ends_at, expression, prop, sequence, verdict
from support import CORPUS, EXAMPLES, PROGRAM, Case, main, needs, needs_corpus
from waveform import read_vcd

PIPELINE = [EXAMPLES / "pipeline.aag", "--reset", "rst"]  # with seed 1, dout@6 is din@2
NEVER = Formula("0", lambda trace, t: 0)


def inputs_only(*names):
    return "".join(f"INPUT({name})\n" for name in names)


class Monitors(Case):
    def outcomes(self, text, rows, *options, names="abcd"):
        design = self.write("d.bench", inputs_only(*names))
        return self.json(
            design,
            "--assert",
            self.write("p.sva", text),
            "--stimulus",
            self.write("s", stimulus_text(rows)),
            *options,
        )

    def test_monitors_equal_a_naive_evaluator(self):
        seen = Counter()
        for seed in range(30):
            dice = random.Random(seed)
            rows = random_rows(dice, 4, 9, x_share=0.15 * (seed % 3))
            trace = [
                {name: {"0": 0, "x": 0.5, "1": 1}[level] for name, level in zip("abcd", row)}
                for row in rows
            ]
            cases = [(prop(dice), dice.choice([NEVER, boolean(dice, 1)])) for _ in range(25)]
            covers = [sequence(dice) for _ in range(5)]
            text = "".join(
                f"assert property (disable iff ({off.text}) {formula.text});\n"
                for formula, off in cases
            )
            report = self.outcomes(
                text + "".join(f"cover property ({cover.text});\n" for cover in covers), rows
            )
            for (formula, off), found in zip(cases, report["assertions"], strict=True):
                self.assertEqual(
                    (found["status"], found["cycle"]),
                    verdict(formula, off, trace),
                    f"{off.text}: {formula.text} on {rows}",
                )
                seen[found["status"]] += 1
            for cover, found in zip(covers, report["covers"], strict=True):
                self.assertEqual(
                    found["hits"],
                    sum(
                        max(ends_at(cover, trace, s, t) for s in range(t + 1)) == 1
                        for t in range(9)
                    ),
                    cover.text,
                )
        self.assertGreater(min(seen[status] for status in ("pass", "unknown", "fail")), 50)

    @needs("verilator", "g++")
    def test_verilator_agrees_on_the_forms_it_has(self):
        dice = random.Random(1)
        forms = [expression(dice) for _ in range(120)]
        forms += [
            f"{off}{expression(dice, 1)} {arrow} {function}({expression(dice, 1)})"
            for off in ("", "disable iff (a && b) ")
            for arrow in ("|->", "|=>")
            for function in ("", "$rose", "$fell", "$stable", "$past")
        ]
        rows = random_rows(dice, 9, 60)
        text = "".join(
            f'p{k}: assert property (@(posedge clk) {form}) else $display("p{k} %0d", cycle);\n'
            for k, form in enumerate(forms)
        )
        steps = "".join(
            f"{{a, b, v, w}} = 9'b{row}; #1 clk = 1; #1 clk = 0; cycle++;\n" for row in rows
        )
        self.write(
            "t.sv",
            f"module t; reg clk = 0, a, b; reg [3:0] v; reg [2:0] w; int cycle;\n{text}initial begin\n{steps}$finish; end endmodule\n",
        )
        self.tool(
            "verilator",
            "--binary",
            "--assert",
            "-j",
            2,
            "-O0",
            "-Wno-fatal",
            "-MAKEFLAGS",
            "OPT_FAST=-O0 OPT_GLOBAL=-O0",
            "t.sv",
        )
        failures = set(re.findall(r"^(p\d+) (\d+)$", self.tool("obj_dir/Vt").stdout, re.MULTILINE))
        design = self.write(
            "d.bench", inputs_only("a", "b", "v[3]", "v[2]", "v[1]", "v[0]", "w[2]", "w[1]", "w[0]")
        )
        found = self.csv(
            design,
            "--assert",
            self.write("p.sva", text),
            "--stimulus",
            self.write("s", stimulus_text(rows)),
            "--watch",
            "p*",
        )
        differing = {
            (row["signal"], row["cycle"]) for row in found if row["value"] == "1"
        } ^ failures
        self.assertEqual({forms[int(name[1:])] for name, _ in differing}, set())
        self.assertGreater(len(failures), 1000)

    def test_open_obligations_are_pending_and_idle_implications_vacuous(self):
        cases = {
            "a |-> ##[1:5] b": 2,
            "a |=> c": 1,
            "a |-> eventually [0:4] c": 0,
            "a |-> always [1:3] c": 2,
            "a |-> c until b": 1,
            "b |-> d": 0,
        }
        text = "".join(f"assert property ({form});\n" for form in cases)
        found = self.outcomes(text, ["0000", "1010", "1010"])["assertions"]
        self.assertEqual(
            [(item["status"], item["pending"], item["vacuous"]) for item in found],
            [("pass", pending, form.startswith("b")) for form, pending in cases.items()],
        )

    def test_a_default_disable_and_names_of_every_spelling(self):
        text = "p: assert property (u.m[1][0] || \\or );\n/* c */ default disable iff (i2); // c\n"
        self.assertEqual(
            self.outcomes(text, ["001", "100", "000"], names=["u.m[1][0]", "or", "r"])[
                "assertions"
            ][0]["cycle"],
            2,
        )

    def test_errors_point_at_their_place(self):
        design = self.write("d.bench", inputs_only("a", "ready", "v[1]", "v[0]"))
        for marked, message in [
            ("(a |-> ^redy);", "no signal matches 'redy'"),
            ("(a |-> ##[1:^$] a);", "unbounded range"),
            ("(a ^throughout a);", "'throughout' is not supported"),
            ("(^s_eventually a);", "'s_eventually' is not supported"),
            ("(a &&^);", "expected a signal"),
            ("(a)^", "expected ';'"),
            ("(^$random(a));", "$random is not supported"),
            ("(^v[5:0] == 0);", "not a range of the bus"),
            ("(v == ^2'd4);", "does not fit"),
            ("(v == ^2'bx1);", "$isunknown"),
            ("(!(a ^##1 a));", "a Boolean expression is needed"),
            ("(a ##[3:^1] a);", "ends before it starts"),
            ("(^eventually a);", "needs a range"),
            ("(a ^[*0:1]);", "may be empty"),
            ("(^$age(a));", "part of a comparison"),
            ("(##^999999 a);", "at most 100000"),
            ("(a); ^p: assert property (a);", "used twice"),
            ("(a); ^ready: cover property (a);", "name of a signal"),
            ("(a); assume property (^$isunknown(a));", "an assumption cannot"),
            ("(a ^/* a);", "never closed"),
        ]:
            line = "p: assert property " + marked
            result = self.mvlseq(
                design,
                "--assert",
                self.write("p.sva", "\n" + line.replace("^", "") + "\n"),
                status=2,
            )
            first, excerpt, caret = result.stderr.splitlines()[:3]
            self.assertRegex(first, f"^p.sva:2: .*{re.escape(message)}")
            self.assertEqual(
                (excerpt.strip(), len(caret) - 5), (line.replace("^", ""), line.index("^")), marked
            )

    def test_monsters_are_refused(self):
        design = self.write("d.bench", inputs_only("a"))
        for form, message in [
            ("(" * 9999 + "a" + ")" * 9999, "nested more than"),
            ("a" + " && a" * 9999, "operators deep"),
            ("((a [*100000]) [*100000]) [*100000]", "narrow the windows"),
            ("##[0:100000] a ##[0:100000] a", "narrow the windows"),
        ]:
            self.refused(
                design,
                "--assert",
                self.write("p.sva", f"assert property ({form});"),
                saying=message,
            )


class Temporal(Case):
    def levels(self, form, *options):
        rows = self.csv(
            *PIPELINE,
            "--assert",
            self.write("p.sva", f"p: cover property ({form});"),
            "--watch",
            "p",
            *options,
        )
        return [row["value"] for row in rows]

    def test_ages_births_and_origins_are_those_of_the_csv(self):
        rows = self.csv(*PIPELINE, "--watch", "dout[0]")
        for form, expected in {
            "$age(dout[0]) <= 4": lambda t, row: t - int(row["birth"]) <= 4,
            "$age(dout) > 5": lambda t, row: t - int(row["birth"]) > 5,
            "$birth(dout[0]) + 3 == $cycle": lambda t, row: int(row["birth"]) + 3 == t,
            "$birth(dout) == -1": lambda t, row: t == 0,
            "$origin(dout) == din": lambda t, row: row["origin"] == "din[0]",
            "rst != $origin(dout[0])": lambda t, row: row["origin"] != "rst",
            "$origin(dout) == din[0]": lambda t, row: False,
            "$isunknown(dout)": lambda t, row: row["value"] == "x",
            "$past($cycle == 7, 2)": lambda t, row: t == 9,
        }.items():
            self.assertEqual(
                self.levels(form), [str(int(expected(t, row))) for t, row in enumerate(rows)], form
            )

    def test_depends_follows_the_data(self):
        self.assertEqual("".join(self.levels("$depends(dout)", "--data", "din")[:8]), "x0000011")
        self.refused(*PIPELINE, "--assert", "p.sva", saying="$depends needs --data")

    def test_monitors_change_nothing_else(self):
        options = [
            "--assert",
            self.write("p.sva", "assert property (stall |=> ##[0:3] $age(dout) < 99);"),
        ]
        self.assertEqual(self.vectors(*PIPELINE, *options), self.vectors(*PIPELINE))
        with_monitor, plain = self.json(*PIPELINE, *options, "--power-up", "x"), self.json(
            *PIPELINE, "--power-up", "x"
        )
        self.assertEqual(with_monitor["init"], plain["init"])


class Failures(Case):
    def setUp(self):
        super().setUp()
        self.rules = [
            "--assert",
            self.write(
                "p.sva",
                "stuck: assert property (disable iff (rst) !stall |=> dout != 5);\nfine: assert property (1);\n"
                "idle: assert property (0 |-> 0);\nnone: cover property (0);\n",
            ),
        ]

    def test_a_failure_comes_with_values_and_a_command_that_explains_it(self):
        found = self.json(*PIPELINE, *self.rules, status=1)["assertions"][0]
        self.assertEqual(found["cycle"], 6)
        self.assertIn(
            {"signal": "dout[2]", "value": "1", "origin": "din[2]", "birth": 2}, found["values"]
        )
        self.assertIn(
            found["explain"],
            self.mvlseq(
                *PIPELINE, *self.rules, "--vcd", "o.vcd", "--gtkw", "o.gtkw", status=1
            ).stdout,
        )
        why = self.json(*shlex.split(found["explain"])[1:])
        self.assertEqual(
            (why["value"], why["origin"], why["birth"]), ("1", found["origin"], found["birth"])
        )
        self.assertEqual(sum(fact["signal"].startswith("din") for fact in why["cause"]), 4)
        self.assertEqual(read_vcd("o.vcd").at("pipeline.stuck", 6), "1")
        self.assertIn("[markername] Astuck", Path("o.gtkw").read_text())

    def test_junit_has_a_case_for_each(self):
        self.mvlseq(*PIPELINE, *self.rules, "--junit", "o.xml", status=1)
        suite = xml.parse("o.xml").find("testsuite")
        self.assertEqual(
            [suite.get(key) for key in ("tests", "failures", "skipped")], ["4", "1", "2"]
        )
        self.assertEqual(
            [(case.get("name"), [child.tag for child in case]) for case in suite],
            [("stuck", ["failure"]), ("fine", []), ("idle", ["skipped"]), ("none", ["skipped"])],
        )
        self.mvlseq(
            self.write("d.aag", 'aag 0 0 0 0 0 1\n1\nb0 <a&"b">\n'), "--junit", "o.xml", status=1
        )
        self.assertEqual(xml.parse("o.xml").find(".//testcase").get("name"), '<a&"b">')

    def test_the_saved_witness_is_valid(self):
        self.mvlseq(*PIPELINE, *self.rules, "--save-witness", "w", status=1)
        self.assertEqual(
            self.mvlseq("check", PIPELINE[0], "w", *self.rules).stdout,
            "valid: stuck is 1 in cycle 6\n",
        )
        self.assertEqual(
            self.mvlseq(EXAMPLES / "fifo.aag", "--cycles", 3, "--save-witness", "-").stdout,
            "2\nb0\n.\n",
        )

    def test_the_regression_script_keeps_what_a_failure_needs(self):
        environment = os.environ | {"MVLSEQ": PROGRAM}
        self.tool(
            EXAMPLES / "regress",
            "bad",
            EXAMPLES / "fifo.aag",
            "--assert",
            EXAMPLES / "fifo.sva",
            env=environment,
            status=1,
        )
        witness = sorted(Path("bad").glob("*.aiw"))[0]
        self.mvlseq("check", EXAMPLES / "fifo.aag", witness, "--assert", EXAMPLES / "fifo.sva")
        self.assertTrue(witness.with_suffix(".fst").exists())
        self.tool(
            EXAMPLES / "regress",
            "good",
            *PIPELINE,
            "--assert",
            self.write("ok.sva", "assert property (rst |=> dout == 0);"),
            env=environment,
        )
        self.assertEqual({path.suffix for path in Path("good").iterdir()}, {".xml"})
        self.tool(EXAMPLES / "regress", "broken", "absent.aag", env=environment, status=2)


class Redrawing(Case):
    def setUp(self):
        super().setUp()
        self.design = self.write(
            "d.bench", inputs_only("a", "b", *(f"{bus}[{k}]" for bus in "vw" for k in range(32)))
        )

    def assuming(self, *forms):
        return [
            self.design,
            "--assert",
            self.write("p.sva", "".join(f"assume property ({form});\n" for form in forms)),
        ]

    def test_assumptions_hold_and_the_rest_stays_random(self):
        options = self.assuming("v == w", "a |=> !a && b")
        rows = [line[1] for line in self.vectors(*options, "--cycles", 300)]
        self.assertTrue(all(row[2:34] == row[34:] for row in rows))
        self.assertEqual({after[:2] for row, after in zip(rows, rows[1:]) if row[0] == "1"}, {"01"})
        self.assertEqual(len(set(rows)), 300)
        self.assertEqual(
            [
                line[1]
                for line in self.vectors(
                    *options, "--cycles", 300, "--blame", "newest", "--rank", "random"
                )
            ],
            rows,
        )
        self.assertEqual(self.json(*options, "--no-redraw")["broken_constraint"]["cycle"], 0)

    def test_it_looks_through_a_register(self):
        self.assertIsNone(self.json(*self.assuming("!$past(a || b)"))["broken_constraint"])

    def test_it_says_from_which_cycle_it_could_not(self):
        options = self.assuming("a |-> ##3 b")
        self.assertIn(
            "broke in cycle 3, where redrawing could not",
            self.mvlseq(*options, "--hold", "a=1", "--hold", "b=0").stdout,
        )

    @needs_corpus
    def test_other_commands_see_the_redrawn_inputs(self):
        design = CORPUS / "hwmcc/shift_register_top_w16_d8_e0.aig"
        self.assertIsNone(
            self.json(design, "--cycles", 2000, "--save-stimulus", "s")["broken_constraint"]
        )
        for command in (
            ["why", design, "l5@1500", "--no-cause"],
            ["init", design, "--cycles", 2000],
        ):
            self.assertEqual(self.json(*command), self.json(*command, "--stimulus", "s"))


if __name__ == "__main__":
    main()
