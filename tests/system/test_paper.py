"""eval, abstract and forms, on the paper's worked examples and against brute force."""

import itertools
import random

from machines import all_vectors, ascii_text, conjoin, from_text, settle, sign, signs
from netlist import Aiger, random_aiger
from support import CORPUS, Case, main, needs_corpus


def bench(inputs, body):
    return (
        "".join(f"INPUT({name})\n" for name in inputs)
        + "OUTPUT(f)\n"
        + body.replace("; ", "\n")
        + "\n"
    )


def combinational(case, seed, inputs, gates, outputs=1):
    """A random circuit whose outputs are its last gates."""
    aig = from_text(case, random_aiger(random.Random(seed), inputs, 0, gates, 0))
    aig.outputs = sorted(aig.gates)[-outputs:]
    case.write("d.aag", ascii_text(aig))
    return aig


def literals_of(term):
    return {
        (int(word.strip("!i")), -1 if "!" in word else 1)
        for word in term.split(" & ")
        if word != "1"
    }


class Eval(Case):
    def test_table_1(self):
        outputs = "na = NOT(a)\nnb = NOT(b)\nboth = AND(a, b)\neither = OR(a, b)\none = XOR(a, b)\n"
        names = [line.split()[0] for line in outputs.splitlines()]
        self.write(
            "d.bench", "INPUT(a)\nINPUT(b)\n" + "".join(f"OUTPUT({n})\n" for n in names) + outputs
        )
        for values, row in [
            ("-2,-1", "2 1 -2 -1 -1"),
            ("-2,1", "2 -1 -2 1 1"),
            ("-1,2", "1 -2 -1 2 1"),
            ("1,2", "-1 -2 1 2 -1"),
            ("inf,-inf", "-inf inf -inf inf inf"),
        ]:
            self.assertEqual(
                self.mvlseq("eval", "d.bench", "--values=" + values).stdout,
                row.replace(" ", "\n") + "\n",
            )

    def test_origins_thresholds_and_inputs_that_do_not_matter(self):
        for seed in range(30):
            aig, dice = combinational(self, seed, 5, 14, 3), random.Random(seed)
            values = [m * dice.choice((-1, 1)) for m in dice.sample(range(1, 6), 5)]
            report = self.json(
                "eval", "d.aag", "--values=" + ",".join(map(str, values)), "--threshold", 3
            )
            for literal, item in zip(aig.outputs, report["outputs"], strict=True):
                result = settle(aig, values)(literal)
                self.assertEqual(item["integer"], str(result))
                self.assertEqual(abs(values[int(item["origin"][1:])]), abs(result))
                coarse = [value * (abs(value) >= 3) for value in values]
                self.assertEqual(signs(item["value"]), [sign(settle(aig, coarse)(literal))])
                free = [f"i{k}" in item["irrelevant"] for k in range(5)]
                self.assertTrue(
                    all(f for f, value in zip(free, values) if abs(value) < abs(result))
                )
                self.assertEqual(
                    settle(aig, [v * (not f) for v, f in zip(values, free)])(literal), result
                )

    def test_latches_take_values_or_else_their_reset_values(self):
        self.write("d.aag", "aag 3 1 2 2 0\n2\n4 2 1\n6 2 6\n4\n6\n")
        self.assertEqual(self.mvlseq("eval", "d.aag", "--values=1").stdout, "inf\nx\n")
        self.assertEqual(self.mvlseq("eval", "d.aag", "--values=1,-5,7").stdout, "-5\n7\n")
        self.refused("eval", "d.aag", "--values=1,2", saying="2 values, but the design has 1 input")
        self.assertEqual(
            self.mvlseq("eval", self.write("k.aag", "aag 0 0 0 1 0\n1\n")).stdout, "inf\n"
        )
        for word in ("0", "1.5", "9" * 19, "--1"):
            self.refused("eval", "d.aag", "--values=" + word, saying="non-zero integer")


class Abstract(Case):
    def abstract(self, *options):
        return signs(self.mvlseq("abstract", "d.aag", *options).stdout.removesuffix("\n"))

    def test_the_case_that_the_printed_algorithm_gets_wrong(self):
        self.write("d.aag", "aag 3 3 0 1 0\n2\n4\n6\n2\n")
        self.assertEqual(self.abstract("--values=1,2,3"), signs("1xx"))
        self.refused("abstract", "d.aag", "--values=1,2,2", saying="each of 1 to 3 once")
        self.refused("abstract", "d.aag", "--vector", "x11", saying="x already")

    def test_abstractions_are_maximal(self):
        for seed in range(150):
            aig, dice = combinational(self, seed, 7, 25, 1 + seed % 2), random.Random(seed)
            values = [m * dice.choice((-1, 1)) for m in dice.sample(range(1, 8), 7)]
            vector = "".join("01"[value > 0] for value in values)
            kept = self.abstract(
                f"--vector={vector}" if seed % 3 else "--values=" + ",".join(map(str, values))
            )
            self.assertTrue(
                all(level in (0, sign(value)) for level, value in zip(kept, values, strict=True))
            )
            self.assertTrue(all(map(settle(aig, kept), aig.outputs)), seed)
            for k in (k for k in range(7) if kept[k]):
                self.assertFalse(
                    all(map(settle(aig, kept[:k] + [0] + kept[k + 1 :]), aig.outputs)), seed
                )

    def test_flipping_gives_a_shorter_implicant(self):
        shortened = 0
        for seed in range(100):
            aig = combinational(self, seed, 4, 20)
            plain, short = self.abstract("--vector=0110"), self.abstract("--vector=0110", "--flip")
            shortened += short != plain
            self.assertTrue(all(s in (0, p) for s, p in zip(short, plain)))
            covered = [v for v in all_vectors(4) if all(s in (0, x) for s, x in zip(short, v))]
            self.assertEqual(len({settle(aig, v)(aig.outputs[0]) for v in covered}), 1)
        self.assertGreater(shortened, 3)


class Forms(Case):
    def test_the_canonical_forms_of_section_4(self):
        for body, implicants, contradictory, primes in [
            ("s = OR(x, y); nx = NOT(x); t = NAND(nx, y); f = AND(s, t)", ["x"], ["y & !y"], ["x"]),
            ("ny = NOT(y); t = AND(x, ny); f = OR(t, y)", ["y", "x & !y"], [], ["x", "y"]),
        ]:
            form = self.json("forms", self.write("d.bench", bench("xy", body)))["positive"]
            self.assertEqual(
                [form["implicants"], form["contradictory"], form["primes"]],
                [implicants, contradictory, primes],
            )

    def complexities(self, aig):
        report = self.json("forms", self.write("d.aag", ascii_text(aig)))
        return report["functional"], report["structural"], len(report["tests"])

    def test_an_and_of_n_inputs_takes_n_plus_1(self):
        for n in (1, 2, 7, 20):
            aig = Aiger(list(range(2, 2 * n + 2, 2)))
            aig.outputs = [conjoin(aig, aig.inputs)]
            self.assertEqual(self.complexities(aig), (n + 1,) * 3)

    def test_a_multiplexer_of_n_inputs_takes_2n(self):
        for k in (1, 2, 3, 4):
            aig = Aiger(list(range(2, 2 * (k + 2**k) + 2, 2)))
            terms = [
                conjoin(aig, [data] + [s ^ (~i >> bit & 1) for bit, s in enumerate(aig.inputs[:k])])
                for i, data in enumerate(aig.inputs[k:])
            ]
            aig.outputs = [conjoin(aig, [term ^ 1 for term in terms]) ^ 1]
            self.assertEqual(self.complexities(aig), (2 * 2**k,) * 3)

    def test_forms_agree_with_brute_force(self):
        def covered(term):
            return {v for v in all_vectors(4) if all(v[k] == level for k, level in term)}

        def fewest(terms, wanted):
            choices = (c for n in range(len(terms) + 1) for c in itertools.combinations(terms, n))
            return next(len(c) for c in choices if set().union(*map(covered, c)) == wanted)

        def minimal(terms):
            return {term for term in terms if not any(other < term for other in terms)}

        cubes = {
            frozenset((k, x) for k, x in enumerate(c) if x): c
            for c in itertools.product((-1, 0, 1), repeat=4)
        }
        for seed in range(60):
            rows = random.Random(seed).sample(range(16), 11)
            aig = combinational(self, seed, 4, 24)
            if seed % 2:  # dense functions have covers without essential terms
                terms = [
                    conjoin(aig, [x ^ (row >> k & 1) for k, x in enumerate(aig.inputs)])
                    for row in rows
                ]
                aig.outputs = [conjoin(aig, [term ^ 1 for term in terms]) ^ 1]
            report = self.json("forms", self.write("d.aag", ascii_text(aig)))
            functional = structural = 0
            for key, level in (("positive", 1), ("negative", -1)):
                wanted = {v for v in all_vectors(4) if settle(aig, v)(aig.outputs[0]) == level}
                primes = minimal({term for term in cubes if covered(term) <= wanted})
                implicants = minimal(
                    {t for t, c in cubes.items() if settle(aig, c)(aig.outputs[0]) == level}
                )
                self.assertCountEqual(map(literals_of, report[key]["primes"]), map(set, primes))
                self.assertCountEqual(
                    map(literals_of, report[key]["implicants"]), map(set, implicants)
                )
                functional += fewest(primes, wanted)
                structural += fewest(implicants, wanted)
            self.assertEqual((report["functional"], report["structural"]), (functional, structural))
            tests = [signs(test) for test in report["tests"]]
            self.assertEqual(
                [settle(aig, t)(aig.outputs[0]) for t in tests], signs(report["results"])
            )
            for vector in all_vectors(4):
                self.assertTrue(
                    any(all(t in (0, x) for t, x in zip(test, vector)) for test in tests)
                )

    def test_theorem_4_3_the_blake_form_is_never_the_weaker(self):
        stronger = 0
        for seed in range(40):
            blake = Aiger(combinational(self, seed, 5, 16).inputs)
            primes = self.json("forms", "d.aag")["positive"]["primes"]
            if primes in ([], ["1"]):
                continue
            terms = [
                conjoin(blake, [2 * k + 2 + (x < 0) for k, x in literals_of(p)]) for p in primes
            ]
            blake.outputs = [conjoin(blake, [term ^ 1 for term in terms]) ^ 1]
            report = self.json(
                "equiv", "d.aag", self.write("b.aag", ascii_text(blake)), "--quality"
            )
            (output,) = report["quality"]["outputs"]
            self.assertEqual(
                (report["verdict"], output["stronger_in_a"]["count"]), ("equivalent", 0)
            )
            stronger += output["stronger_in_b"]["count"] > 0
        self.assertGreater(stronger, 3)

    def test_section_6_1_a_redundant_term_is_found(self):
        core = "t = AND(b, c); core = OR(t, d); "
        self.write("a.bench", bench("abcd", core + "f = BUFF(core)"))
        for extra in (
            "idle = AND(a, na); f = OR(core, idle)",
            "idle = OR(a, na); f = AND(core, idle)",
        ):
            self.write("b.bench", bench("abcd", core + "na = NOT(a); " + extra))
            report = self.json("equiv", "a.bench", "b.bench", "--quality")
            (output,) = report["quality"]["outputs"]
            better = output["stronger_in_a"]
            self.assertEqual(
                (report["verdict"], output["stronger_in_b"]["count"]), ("equivalent", 0)
            )
            self.assertEqual((better["cancelled"], better["gate"]), ("a", "B.idle"))
            a, b = (
                int(self.mvlseq("eval", d, "--values=" + better["example"][0]).stdout)
                for d in ("a.bench", "b.bench")
            )
            self.assertGreater(a / b, 1)

    def test_what_is_too_large_is_refused_with_its_size(self):
        for count, saying in (
            (21, "21 inputs and latches and 60 gates, is too large"),
            (16, "16 inputs and latches and 45 gates, takes too long"),
        ):
            names = [f"x{k}" for k in range(count)]
            self.refused(
                "forms",
                self.write("d.bench", bench(names, f"f = XOR({', '.join(names)})")),
                saying=saying,
            )

    @needs_corpus
    def test_several_outputs_need_a_choice(self):
        self.refused("forms", CORPUS / "comb/c17.bench", saying="choose with --output")


if __name__ == "__main__":
    main()
