"""mvlseq hunt, runs over many seeds, and the merging of shards."""

import itertools
import json
import os
import random
import shlex
from pathlib import Path
from xml.etree import ElementTree

from machines import all_vectors, ascii_text, explore, from_text, power_up, step
from netlist import random_aiger
from support import CORPUS, EXAMPLES, PROGRAM, ROOT, Case, corpus_files, main, needs, needs_corpus

# Three assertions, which need 12, 14 and 30 ones in a row.
STREAKS = "INPUT(a)\nOUTPUT(s12)\nOUTPUT(s14)\nOUTPUT(s30)\ns0 = vdd\n" + "".join(
    f"n{k} = AND(s{k}, a)\ns{k + 1} = DFF0(n{k})\n" for k in range(30)
)


def can_fail(aig):
    """For each bad literal, from any start."""
    fails = [False] * len(aig.bads)

    def successors(state):
        for inputs in all_vectors(len(aig.inputs)):
            following, (held, *bads) = step(aig, state, inputs, aig.constraints + aig.bads)
            if held > 0:
                fails[:] = [before or bad > 0 for before, bad in zip(fails, bads)]
                yield following

    explore(list(itertools.product(*([x] if x else [-1, 1] for x in power_up(aig)))), successors)
    return fails


class Hunt(Case):
    def test_every_stage_agrees_with_brute_force(self):
        outcomes = []
        for seed in range(50):
            aig = from_text(self, random_aiger(random.Random(seed), 2, 4, 14, 3))
            aig.bads, aig.constraints, aig.outputs = aig.outputs[:2], [aig.outputs[2] | 1], []
            self.write("d.aag", ascii_text(aig))
            expected = can_fail(aig)
            outcomes += expected
            for stage in ("random", "walk", "sat"):
                report = self.json(
                    "hunt",
                    "d.aag",
                    "--stage",
                    stage,
                    "--cycles",
                    20,
                    "--timeout",
                    0.1,
                    "--save-witness",
                    "w",
                    status=int(any(expected)),
                )
                self.assertEqual(
                    [item["status"] == "fail" for item in report["assertions"]],
                    expected,
                    (seed, stage),
                )
                if any(expected):
                    self.mvlseq("check", "d.aag", "w")
        self.assertGreater(min(outcomes.count(True), outcomes.count(False)), 15)

    def test_an_x_is_no_failure_and_ties_hold(self):
        self.write(
            "d.blif",
            ".model m\n.inputs a r\n.outputs f g h\n.names a u f\n11 1\n.names a u g\n1- 1\n-1 1\n.names a r h\n10 1\n.end\n",
        )
        for stage in ("random", "walk", "sat"):
            hunt = ["hunt", "d.blif", "--stage", stage, "--timeout", 0.3]
            f, g, h = self.json(*hunt, "--reset", "r:3")["assertions"]
            self.assertEqual([item["status"] for item in (f, g, h)], ["pass", "fail", "fail"])
            self.assertGreaterEqual(h["cycle"], 3)
            self.assertIn("no proof", self.mvlseq(*hunt, "--hold", "a=0").stdout)

    def test_sat_goes_on_from_states_that_runs_reached(self):
        # Fourteen pigeons in thirteen holes keep the check from power-up busy in cycle 0; the counter is out of its reach.
        lines = ["OUTPUT(hard)", "OUTPUT(late)", "c0 = vdd", "q9 = DFF0(d9)", "d9 = OR(q9, c9)"]
        for k in range(9):
            lines += [
                f"q{k} = DFF0(d{k})",
                f"d{k} = XOR(q{k}, c{k})",
                f"c{k + 1} = AND(q{k}, c{k})",
            ]
        holes = [[f"p{i}_{k}" for k in range(13)] for i in range(14)]
        lines += [f"INPUT({name})" for row in holes for name in row]
        clauses = [f"OR({', '.join(row)})" for row in holes]
        clauses += [
            f"NAND({a[k]}, {b[k]})" for a, b in itertools.combinations(holes, 2) for k in range(13)
        ]
        lines += [f"k{i} = {clause}" for i, clause in enumerate(clauses)] + ["early = NOT(q9)"]
        lines += [f"hard = AND(early, {', '.join(f'k{i}' for i in range(len(clauses)))})"]
        lines += [f"late = AND(q9, {', '.join(holes[0] + holes[1] + holes[2])})"]
        self.write("d.bench", "\n".join(lines) + "\n")
        report = self.json("hunt", "d.bench", "--stage", "sat", "--timeout", 4)
        self.assertEqual([item["status"] for item in report["assertions"]], ["pass", "fail"])
        self.assertEqual(report["checked_cycles"], 0)

    def test_a_failure_comes_with_commands_that_work(self):
        self.write("d.bench", STREAKS)
        for options in (["--runs", 4096, "--cycles", 40], ["--stage", "walk"], ["--stage", "sat"]):
            for item in self.json("hunt", "d.bench", *options, status=1)["assertions"]:
                again = self.json(*shlex.split(item["reproduce"])[1:], status=1)["assertions"]
                self.assertIn(
                    (item["name"], item["cycle"]), [(x["name"], x["cycle"]) for x in again]
                )
        text = self.mvlseq("hunt", "d.bench", "--save-witness", "w", "--vcd", "v", status=1).stdout
        self.assertIn("12 input bits are enough", text)
        self.assertIn("s12_from", Path("v").read_text())
        command = text[text.index("mvlseq why") :].splitlines()[0]
        self.assertEqual(self.json(*shlex.split(command)[1:], status=0)["value"], "1")

    def test_commands_work_for_a_name_that_starts_with_a_dash(self):
        self.write("-d.bench", STREAKS)
        text = self.mvlseq(
            "hunt", "--stage", "sat", "--save-witness=--w", "--", "-d.bench", status=1
        )
        commands = [
            line[line.index("mvlseq ") :] for line in text.stdout.splitlines() if "mvlseq " in line
        ]
        again = self.mvlseq(*shlex.split(commands[0])[1:], status=1).stdout
        self.assertIn("s12 fails in cycle 12", again)
        self.assertIn("s12@12 is 1", self.mvlseq(*shlex.split(commands[-1])[1:]).stdout)

    def test_junit_has_failures_passes_and_what_was_not_searched(self):
        self.write("d.bench", STREAKS)
        self.write(
            "a.sva",
            "f: assert property (!s12); p: assert property (a || !a);"
            "s: assert property (!$isunknown(a) |-> !a);",
        )
        self.mvlseq("hunt", "d.bench", "--assert", "a.sva", "--runs", 512, "--junit", "j", status=1)
        suite = ElementTree.parse("j").getroot()[0]
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "skipped")], list("311"))
        found = {case.get("name"): [child.tag for child in case] for case in suite}
        self.assertEqual(found, {"f": ["failure"], "p": [], "s": ["skipped"]})
        self.mvlseq(*shlex.split(suite[0][0].text)[1:], status=1)
        self.write("never.aag", "aag 1 1 0 0 0 1 1\n2\n2\n0\n")
        self.mvlseq("hunt", "never.aag", "--runs", 1, "--junit", "j")
        self.assertEqual(ElementTree.parse("j").getroot()[0].get("skipped"), "1")

    def test_a_witness_from_any_state_is_checked_as_one(self):
        self.write("d.aag", "aag 1 0 1 0 0 1\n2 2\n2\n")
        self.mvlseq("hunt", "d.aag", "--power-up", "x", "--save-witness", "w", status=1)
        self.mvlseq("check", "d.aag", "w", "--power-up", "x")
        self.mvlseq("check", "d.aag", "w", status=1)

    def test_assertions_from_a_file_are_hunted(self):
        found = self.json(
            "hunt",
            EXAMPLES / "fifo.aag",
            "--assert",
            self.write("a.sva", "drains: assert property (full |-> ##[1:20] !full);\n"),
            status=1,
        )
        self.assertEqual(found["assertions"][-1]["status"], "fail")

    def test_threads_and_vector_widths_change_nothing(self):
        self.write("d.bench", STREAKS)
        reports = [
            self.json(
                "hunt",
                "d.bench",
                "--runs",
                20_000,
                "--cycles",
                31,
                "--threads",
                threads,
                "--vector-width",
                width,
            )
            for threads in (1, 2, 7)
            for width in ("512", "256", "portable")
        ]
        self.assertEqual(reports, [reports[0]] * 9)
        self.assertEqual(reports[0]["patterns"], 40 * 512 * 31)
        early = self.json("hunt", "d.bench", "--random-only", "--cycles", 31, "--threads", 7)
        self.assertEqual(early["assertions"], reports[0]["assertions"])

    @needs_corpus
    def test_every_corpus_design_with_a_witness_fails(self):
        for path in corpus_files(".aiw"):
            with self.subTest(path.name):
                design = CORPUS / "hwmcc" / f"{path.stem}.aig"
                self.mvlseq("hunt", design, "--timeout", 120, "--save-witness", "w", status=1)
                self.mvlseq("check", design, "w")


class Shards(Case):
    def shards(self, job, count):
        for k in range(1, count + 1):
            self.mvlseq(*job, "--shard", f"{k}/{count}", "--json", f"{k}.json", status=(0, 1))
        return [f"{k}.json" for k in range(count, 0, -1)]

    def test_merged_shards_equal_the_whole(self):
        self.write("d.bench", STREAKS)
        self.write(
            "x.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(q)\nq = DFF(n)\nn = OR(q, m)\nm = AND(a, b)\n"
        )
        for job in [
            ["hunt", "d.bench", "--runs", 9000, "--cycles", 31, "--seed", 5],
            ["run", "d.bench", "--outputs-bad", "--seeds", 40, "--cycles", 2000],
            ["init", "x.bench", "--seeds", 40, "--seed", 7, "--require-init", 6],
        ]:
            whole = self.json(*job, status=1)
            for count in (2, 5):
                self.assertEqual(self.json("merge", *self.shards(job, count), status=1), whole)

    def test_many_seeds_are_the_single_runs(self):
        job = [self.write("d.bench", STREAKS), "--outputs-bad", "--cycles", 2000]
        single = {seed: self.json(*job, "--seed", seed)["assertions"] for seed in range(3, 23)}
        failing = [seed for seed, found in single.items() if found[0]["status"] == "fail"]
        whole = self.json(*job, "--seed", 3, "--seeds", 20)
        self.assertEqual(whole["failing_seeds"], failing)
        self.assertEqual(whole["assertions"][0], single[failing[0]][0] | {"seed": failing[0]})
        self.refused(*job, "--seeds", 2, "--fst", "f", saying="--fst")
        self.refused(*job, "--shard", "1/2", saying="add --seeds")
        self.refused(*job, "--seeds", 2, "--shard", "0/2", saying="K from 1 to N")

    def test_many_seeds_fail_when_outputs_differ_from_the_file(self):
        job = [
            self.write("n.bench", "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n"),
            "--stimulus",
            "s.csv",
            "--seeds",
            4,
        ]
        self.write("s.csv", "a,y\n0,1\n1,0\n")
        self.assertIsNone(self.json(*job, status=0)["mismatch"])
        self.write("s.csv", "a,y\n0,1\n1,1\n")
        self.assertIn("MISMATCH: y is 0 in cycle 1, but 1", self.mvlseq(*job, status=1).stdout)
        whole = self.json(*job, status=1)
        self.assertEqual((whole["failing_seeds"], whole["mismatch"]["seed"]), ([1, 2, 3, 4], 1))
        self.assertEqual(self.json("merge", *self.shards(job, 2), status=1), whole)

    def test_reports_of_format_1_merge_with_new_ones(self):
        self.write("fifo.aag", (EXAMPLES / "fifo.aag").read_text())
        for name, job in [
            ("seeds", ["fifo.aag", "--seeds", 6, "--cycles", 30]),
            ("hunt", ["hunt", "fifo.aag", "--runs", 1024, "--cycles", 8]),
        ]:
            old = [ROOT / "tests/system/format1" / f"{name}-{k}.json" for k in (1, 2)]
            whole = self.json(*job, status=1)
            self.assertEqual(self.json("merge", *old, status=1), whole)
            self.assertEqual(self.json("merge", old[0], self.shards(job, 2)[0], status=1), whole)

    def test_a_pass_that_checked_nothing_says_so(self):
        self.write("never.aag", "aag 1 1 0 0 0 1 1\n2\n2\n0\n")
        self.assertIn("3 runs broke a constraint", self.mvlseq("never.aag", "--seeds", 3).stdout)
        self.assertIn(
            "can the constraints hold", self.mvlseq("hunt", "never.aag", "--runs", 1).stdout
        )
        job = [self.write("d.bench", STREAKS), "--assert", "a.sva"]
        self.write(
            "a.sva",
            "assert property (s30 |-> 1); assert property (s12 |-> 1); cover property (s30); cover property (s12);",
        )
        text = self.mvlseq(*job, "--seeds", 300).stdout
        self.assertRegex(text, "1 assertion never triggered\n.*1 cover was never hit")
        self.write("a.sva", "assert property (!$isunknown(a) |-> !a);")
        self.assertFalse(self.json("hunt", *job, "--runs", 1)["assertions"][0]["searched"])

    def test_what_does_not_belong_is_refused(self):
        job = ["hunt", self.write("d.bench", STREAKS), "--runs", 2048, "--cycles", 20]
        self.shards(job, 4)
        self.refused("merge", "2.json", "4.json", saying="missing shards 1/4, 3/4")
        self.refused("merge", "1.json", "2.json", "1.json", saying="shard 1/4 is repeated")
        for other, saying in [
            (job + ["--seed", 2, "--shard", "2/4"], "other options"),
            (job + ["--shard", "2/3"], "one of 3 shards"),
            (
                [
                    "hunt",
                    self.write("e.bench", STREAKS.replace("AND", "OR", 1)),
                    *job[2:],
                    "--shard",
                    "2/4",
                ],
                "another design",
            ),
            (["hunt", "d.bench", "--runs", "1e12", "--timeout", 0.05], "cut this shard short"),
            (["run", "d.bench"], "no report of hunt"),
        ]:
            self.write("other", json.dumps(self.json(*other)))
            self.refused("merge", "1.json", "other", saying=saying)
        self.refused(
            "merge", self.write("cut", Path("1.json").read_text()[:60]), saying="not a whole JSON"
        )

    @needs("parallel")
    def test_the_recipe_for_gnu_parallel(self):
        job = ["hunt", self.write("d.bench", STREAKS), "--runs", 4096, "--cycles", 31]
        environment = os.environ | {"MVLSEQ": PROGRAM, "HOME": os.getcwd()}
        self.tool(EXAMPLES / "farm-parallel", 4, "out", *job, env=environment, status=1)
        self.assertEqual(json.loads(Path("out/all.json").read_text()), self.json(*job))
        kept = Path("out/1.json").stat().st_mtime_ns
        Path("out/3.json").unlink()
        self.tool(EXAMPLES / "farm-parallel", 4, "out", *job, env=environment, status=1)
        self.assertEqual(json.loads(Path("out/all.json").read_text()), self.json(*job))
        self.assertEqual(Path("out/1.json").stat().st_mtime_ns, kept)


if __name__ == "__main__":
    main()
