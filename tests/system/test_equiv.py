"""mvlseq equiv, against brute force and against ABC."""

import random
from pathlib import Path

from machines import (
    all_vectors,
    ascii_text,
    explore,
    from_text,
    mutant,
    planted_pair,
    power_up,
    signs,
    step,
)
from netlist import plain_binary_aiger, random_aiger, read_aiger
from support import CORPUS, Case, main, needs, needs_corpus

PAIRS = [
    ("comb/adder.aig", "comb/adder_size_2022.blif"),
    ("comb/adder.blif", "comb/adder_depth_2023.blif"),
    ("comb/arbiter.aig", "comb/arbiter_size_2024.blif"),
    ("comb/ctrl.aig", "comb/ctrl_size_2023.blif"),
    ("comb/int2float.aig", "comb/int2float_size_2024.blif"),
    ("comb/int2float.blif", "comb/int2float_depth_2024.blif"),
    ("comb/C6288.blif", "comb/c6288.bench"),
    ("itc99/b01.blif", "itc99/b01_opt.blif"),
    ("itc99/b04.blif", "itc99/b04.blif"),
    ("itc99/b08.blif", "itc99/b08.blif"),
    ("itc99/b10.blif", "itc99/b10.blif"),
    ("itc99/b12.blif", "itc99/b12_opt.blif"),
]


def can_differ(a, b):
    differences = []

    def successors(states):
        for inputs in all_vectors(len(a.inputs)):
            nexts, outputs = zip(
                *(step(d, state, inputs, d.outputs) for d, state in zip((a, b), states))
            )
            differences.append(outputs[0] != outputs[1])
            yield nexts

    explore([(power_up(a), power_up(b))], successors)
    return any(differences)


def last_outputs(aig, vectors):
    state = power_up(aig)
    for vector in vectors:
        state, outputs = step(aig, state, signs(vector), aig.outputs)
    return outputs


class Equiv(Case):
    def compare(self, a, b, *options):
        report = self.json(
            "equiv",
            self.write("a.aag", ascii_text(a)),
            self.write("b.aag", ascii_text(b)),
            *options,
        )
        if report["verdict"] == "different":
            first, second = (last_outputs(d, report["counterexample"]) for d in (a, b))
            pair = int(report["difference"]["output"][1:])
            self.assertNotEqual(first[pair], second[pair])
            self.assertEqual(
                report["difference"]["kind"] == "value", bool(first[pair] * second[pair])
            )
        return report

    def test_every_stage_agrees_with_brute_force(self):
        verdicts = []
        for seed in range(160):
            dice = random.Random(seed)
            a = from_text(self, random_aiger(dice, 3, seed % 5, 16, 2))
            b = mutant(a, dice)
            differs = can_differ(a, b)
            verdicts.append(self.compare(a, b, "--stage", "sat", "--timeout", 1)["verdict"])
            self.assertEqual(verdicts[-1] == "different", differs, seed)
            for stage in ("random", "walk", "printed") if differs else ():
                self.assertEqual(self.compare(a, b, "--stage", stage)["verdict"], "different")
        self.assertGreater(min(verdicts.count("different"), verdicts.count("equivalent")), 25)
        self.assertLess(verdicts.count("undecided"), 5)

    def test_a_deep_difference_is_no_equivalence(self):
        def counter(bits, alarm):
            lines = ["INPUT(go)", "OUTPUT(f)", "c0 = BUFF(go)", f"f = {alarm}"]
            for k in range(bits):
                lines += [
                    f"q{k} = DFF0(d{k})",
                    f"d{k} = XOR(q{k}, c{k})",
                    f"c{k + 1} = AND(q{k}, c{k})",
                ]
            return "\n".join(lines) + "\n"

        self.write("a.bench", counter(1, "gnd"))
        report = self.json(
            "equiv", "a.bench", self.write("b.bench", counter(7, "BUFF(c7)")), status=1
        )
        self.assertEqual(report["counterexample"], ["1"] * 128)
        deep = ["equiv", "a.bench", self.write("b.bench", counter(40, "BUFF(c40)")), "--timeout", 1]
        self.assertEqual(self.json(*deep, status=0)["verdict"], "undecided")
        self.assertIn(
            "no inputs tell them apart", self.mvlseq(*deep, "--require-proof", status=1).stdout
        )

    def test_the_walk_finds_a_planted_term_of_40_literals(self):
        for seed in range(12):
            report = self.compare(*planted_pair(random.Random(seed)), "--no-sat")
            self.assertEqual(report["difference"]["found_by"], "walk")
            self.assertLess(report["evaluations"] - report["patterns"], 100_000)
            self.assertGreaterEqual(len(report["difference"]["cause"]), 40)

    def test_ports_match_by_name_or_else_by_position(self):
        def design(name, inputs, output="f"):
            ports = "".join(f"INPUT({x})\n" for x in inputs)
            first, second = sorted(inputs)[:2]
            return self.write(
                name, f"{ports}OUTPUT({output})\nn = NOT({second})\n{output} = AND({first}, n)\n"
            )

        design("a.bench", "ab")
        self.assertFalse(
            self.mvlseq("equiv", "a.bench", design("b.bench", "ba"), "--require-proof").stderr
        )
        for inputs, status, notice in [
            ("pq", 0, "by position"),
            ("qp", 1, "by position"),
            ("cba", 0, "only in B"),
        ]:
            self.assertIn(
                notice,
                self.mvlseq(
                    "equiv", "a.bench", design("b.bench", inputs), "--require-proof", status=status
                ).stderr,
            )
        self.refused("equiv", "a.bench", design("b.bench", "bc"), saying="'b' has another position")
        self.mvlseq("equiv", "a.bench", "b.bench", "--by-position", "--require-proof")
        self.mvlseq("equiv", design("b.bench", "cba"), "a.bench", "--require-proof")
        self.refused(
            "equiv", "a.bench", design("b.bench", "pqr"), saying="A has 2 inputs and B has 3"
        )

    def test_holds_and_grounding(self):
        self.write("a.bench", "INPUT(d)\nINPUT(scan)\nOUTPUT(q)\nq = DFF0(d)\n")
        self.write("b.bench", "INPUT(d)\nINPUT(scan)\nOUTPUT(q)\nq = DFF(n)\nn = XOR(d, scan)\n")
        for options, verdict in [
            ([], "different"),
            (["--ground"], "different"),
            (["--hold", "scan=0"], "different"),
            (["--ground", "--hold", "scan=0"], "equivalent"),
        ]:
            self.assertEqual(self.json("equiv", "a.bench", "b.bench", *options)["verdict"], verdict)
        self.assertEqual(self.json("equiv", "a.bench", "b.bench")["difference"]["kind"], "unknown")

    def test_a_counterexample_is_written_with_both_provenances(self):
        self.write("a.bench", "INPUT(d)\nOUTPUT(q)\nq = DFF0(d)\n")
        self.write("b.bench", "INPUT(d)\nOUTPUT(q)\nq = DFF0(p)\np = DFF0(d)\n")
        self.mvlseq("equiv", "a.bench", "b.bench", "--vcd", "w", "--save-stimulus", "s", status=1)
        self.assertRegex(Path("w").read_text(), r"(?s)module A.*q_from.*module B.*q_from")
        self.assertNotEqual(
            *(self.vectors(d, "--stimulus", "s")[-1][2] for d in ("a.bench", "b.bench"))
        )
        self.assertNotIn(
            "wrote", self.mvlseq("equiv", "a.bench", "a.bench", "--vcd", "none").stdout
        )
        self.assertEqual(sorted(p.name for p in Path().iterdir()), ["a.bench", "b.bench", "s", "w"])

    def abc_verdict(self, a, b):
        command = "dsec -n" if "itc99" in str(a) else "cec -n"
        text = self.tool("berkeley-abc", "-c", f"{command} {a} {b}").stdout
        self.assertRegex(text, "Networks are (equivalent|NOT EQUIVALENT)")
        return "different" if "NOT EQUIVALENT" in text else "equivalent"

    @needs_corpus
    @needs("berkeley-abc")
    def test_corpus_pairs_and_their_mutants_get_the_verdicts_of_abc(self):
        for a, b in ((CORPUS / a, CORPUS / b) for a, b in PAIRS):
            with self.subTest(b.name):
                self.assertEqual(
                    self.json("equiv", a, b, "--timeout", 100)["verdict"], self.abc_verdict(a, b)
                )
                self.tool("berkeley-abc", "-c", f"read {b}; strash; write_aiger b.aig")
                # In a minute, dsec does not settle the mutants of b12.
                for seed in range(0 if "b12" in b.name else 3):
                    changed = mutant(read_aiger("b.aig"), random.Random(seed))
                    self.write("m.aig", plain_binary_aiger(changed, changed.outputs))
                    self.assertEqual(
                        self.json("equiv", a, "m.aig", "--timeout", 100)["verdict"],
                        self.abc_verdict(a, "m.aig"),
                        seed,
                    )

    @needs_corpus
    def test_the_large_corpus_pairs(self):
        large = CORPUS / "hwmcc/6s400.aig"
        self.assertIn(
            "by their structure",
            self.mvlseq("equiv", large, large, "--stage", "sat", "--timeout", 200).stdout,
        )
        b14 = self.json(
            "equiv", CORPUS / "itc99/b14.blif", CORPUS / "itc99/b14_opt.blif", "--timeout", 200
        )
        self.assertEqual(b14["verdict"], "equivalent")
        self.mvlseq(
            "equiv",
            CORPUS / "comb/multiplier.aig",
            CORPUS / "comb/multiplier_size_2024.blif",
            "--timeout",
            2,
            status=0,
        )


if __name__ == "__main__":
    main()
