"""mvlseq check and mvlseq mine."""

import random
from pathlib import Path

from netlist import random_aiger
from support import CORPUS, EXAMPLES, Case, corpus_files, main, needs, needs_corpus

# l0 follows i0, and is b0. i1 is the constraint. b1 is i0 or not i0.
FOLLOWER = "aag 4 2 1 0 1 2 1\n2\n4\n6 2\n6\n9\n4\n8 2 3\n"
# l0 toggles when i0 is 1. j0 wants l0 and not l0; the fairness literal is i1.
TOGGLER = "aag 6 2 1 0 3 0 0 1 1\n2\n4\n6 13\n2\n6\n7\n4\n8 6 3\n10 7 2\n12 9 11\n"


class Check(Case):
    def findings(self, design, witness, status):
        report = self.json("check", design, self.write("w", witness), status=status)
        self.assertEqual(report["valid"], status == 0)
        return [(item["finding"], item["cycle"]) for item in report["witnesses"]]

    def test_bad_literals_and_constraints(self):
        design = self.write("d.aag", FOLLOWER)
        for witness, status, expected in [
            ("1\nb0\n0\n11\n01\n00\n.\n", 0, [("reached", 1)]),
            ("1\nb0\n0\n11\n00\n.\n", 1, [("constraint", 1)]),
            ("1\nb0\n0\n11\n.\n", 1, [("not_reached", None)]),
            ("1\nb1\n0\nx1\n.\n", 0, [("grounded", 0)]),
            ("1\nb0b1\n0\n01\n.\n", 1, [("not_reached", None), ("reached", 0)]),
            ("1\nb0\n1\n01\n.\n", 1, [("reset", None)]),
            ("1\nb1\n0\n01\n.\n0\nb0\n.\n1\nb0\n0\n1\n.\n", 1, [("reached", 0), ("misfit", None)]),
            ("1\n11\n01\n", 0, [("reached", 0)]),
            ("0\n01# DONE\n", 0, [("reached", 0)]),
            ("2\nb0\n.\n", 1, [("no_trace", None)]),
        ]:
            self.assertEqual(self.findings(design, witness, status), expected, witness)
        self.assertIn(
            "x as given, 1 when grounded",
            self.mvlseq("check", design, "-", input="1\nb1\n0\nx1\n.\n").stdout,
        )
        self.assertIn(
            "1 value, but the design has 2 inputs",
            self.mvlseq("check", design, "-", input="1\nb1\n0\n1\n.\n", status=1).stdout,
        )
        self.refused("check", design, self.write("w", "1\nb0\n0\n1?\n.\n"), saying="w:4: value 2")

    def test_justice_needs_a_fair_loop(self):
        design = self.write("d.aag", TOGGLER)
        for vectors, status, expected in [
            ("11 10", 0, ("reached", 0)),
            ("10 01 10 10", 0, ("reached", 1)),
            ("11", 1, ("no_loop", None)),
            ("11 01", 1, ("justice", 1)),
            ("11 10 10", 1, ("fairness", 1)),
            ("11 x0 10", 0, ("grounded", 0)),
        ]:
            self.assertEqual(
                self.findings(design, "1\nj0\n0\n" + vectors.replace(" ", "\n") + "\n.\n", status),
                [expected],
                vectors,
            )

    @needs("berkeley-abc")
    def test_a_counterexample_from_abc_is_valid_as_it_comes(self):
        # l0 starts at 1 and l1 at 0; ABC writes zeros for both.
        design = self.write("d.aig", b"aig 4 1 2 1 1\n4 1\n2\n8\n\x02\x02")
        self.tool("berkeley-abc", "-c", "read d.aig; zero; bmc3; write_cex -a w")
        self.assertEqual(self.findings(design, Path("w").read_text(), 0), [("reached", 1)])

    @needs_corpus
    def test_corpus_witnesses_are_valid_until_they_are_harmed(self):
        pairs = [(CORPUS / "hwmcc" / f"{path.stem}.aig", path) for path in corpus_files(".aiw")]
        for design, path in pairs + [
            (path.with_suffix(".aag"), path) for path in corpus_files(".wit")
        ]:
            with self.subTest(path.name):
                lines = path.read_text().splitlines(keepends=True)
                self.assertEqual(self.findings(design, "".join(lines), 0)[0][0], "reached")
                first = self.findings(design, "".join(lines), 0)[0][1]
                forced = lines[3] == "\n"  # without inputs, one more cycle counts
                self.assertEqual(
                    self.findings(design, "".join(lines[: 3 + first - forced]), 1),
                    [("not_reached", None)],
                )
                self.assertEqual(
                    self.findings(design, "".join(lines[:3] + ["0" + lines[3]] + lines[4:]), 1),
                    [("misfit", None)],
                )
                self.assertEqual(
                    self.findings(design, "".join(lines[:2] + ["0" + lines[2]] + lines[3:]), 1),
                    [("misfit", None)],
                )
        lines = (
            (CORPUS / "hwmcc/witness/shift_register_top_w16_d8_e0.aiw")
            .read_text()
            .splitlines(keepends=True)
        )
        altered = lines[:3] + [lines[3].translate(str.maketrans("01", "10"))] + lines[4:]
        self.assertEqual(
            self.findings(CORPUS / "hwmcc/shift_register_top_w16_d8_e0.aig", "".join(altered), 1),
            [("constraint", 0)],
        )


class Mine(Case):
    def mined(self, design, *options):
        """Also checks that the report is an assertion file that holds on the runs it came from."""
        self.write("m.sva", self.mvlseq("mine", design, *options, "--json", "m.json").stdout)
        for seed in (1, 8):
            found = self.json(
                design, *options, "--assert", "m.sva", "--cycles", 500, "--seed", seed
            )["assertions"]
            self.assertLessEqual(
                {item["status"] for item in found if not item["name"].startswith("b")}, {"pass"}
            )
        return {item["property"]: item for item in self.json("mine", design, *options)["mined"]}

    def test_a_signal_named_like_a_bus_is_left_out(self):
        found = self.mined(self.write("d.aag", "aag 4 1 3 0 0\n2\n4 2\n6 2\n8 2\nl0 q\nl1 q[1]\n"))
        self.assertIn("l2 == q[1]", found)

    def test_each_kind_is_found_and_proved(self):
        design = self.write(
            "d.bench",
            "INPUT(go)\nINPUT(req)\nOUTPUT(ack)\nOUTPUT(late)\nn = NOT(req)\n"
            "p = DFF0(req)\ntwin = DFF0(req)\nanti = DFF1(n)\nlate = DFF0(p)\nboth = AND(req, go)\nq = DFF0(both)\n"
            "g = DFF0(go)\nsame = DFF0(m)\nm = MUX(go, req, req)\nzero = DFF0(z)\nz = AND(zero, go)\n"
            "s[0] = DFF1(s[2])\ns[1] = DFF0(s[0])\ns[2] = DFF0(s[1])\nack = MUX(s[0], seen, none)\nnone = gnd\n"
            "seen = DFF0(k)\nns = NOT(s[0])\nkeep = AND(seen, ns)\nk = OR(req, keep)\n",
        )
        found = self.mined(design)
        for text, kind, same in [
            ("##2 late == $past(req, 2)", "latency", None),
            ("twin == p", "equal", True),
            ("same == p", "equal", False),
            ("anti == !p", "opposite", True),
            ("!zero", "constant", None),
            ("q |-> p", "implication", None),
            ("$onehot(s[2:0])", "one_hot", None),
            ("req |-> ##[1:3] ack", "response", None),
        ]:
            self.assertEqual(
                [found[text][key] for key in ("kind", "proved", "same_value")],
                [kind, True, same],
                text,
            )
        self.assertFalse(
            any(item["proved"] for item in self.json("mine", design, "--no-sat")["mined"])
        )

    def test_a_rare_event_is_not_proved_away(self):
        names = [f"i{k}" for k in range(30)]
        design = "".join(f"INPUT({name})\n" for name in names) + f"r0 = AND({', '.join(names)})\n"
        found = self.mined(
            self.write("d.bench", design + "".join(f"r{k + 1} = DFF0(r{k})\n" for k in range(20)))
        )
        self.assertNotIn("!r1", found)
        self.assertEqual(
            (found["!r20"]["proved"], any(item["proved"] for item in found.values())),
            (False, False),
        )

    def test_what_is_proved_holds_in_long_runs(self):
        for seed in range(15):
            design = self.write("d.aag", random_aiger(random.Random(seed), 6, 8, 40))
            proved = [
                text for text, item in self.mined(design, "--ground").items() if item["proved"]
            ]
            self.write("p.sva", "".join(f"assert property ({text});\n" for text in proved))
            for guess in ("1", "random"):
                self.mvlseq(
                    design,
                    "--assert",
                    "p.sva",
                    "--ground",
                    "--guess",
                    guess,
                    "--cycles",
                    20000,
                    "--seed",
                    99,
                )

    def test_buses_are_mined_whole(self):
        found = self.mined(EXAMPLES / "pipeline.aag", "--reset", "rst", "--hold", "stall=0")
        self.assertTrue(found["##4 dout[3:0] == $past(din[3:0], 3)"]["proved"])

    @needs_corpus
    def test_corpus(self):
        for name in ("itc99/b12.blif", "iscas89/s1423.bench", "hwmcc/zipcpu-busdelay-p46.aig"):
            self.assertGreater(len(self.mined(CORPUS / name)), 5)


if __name__ == "__main__":
    main()
