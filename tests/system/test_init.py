"""mvlseq init: the report, its requirements, and the search."""

from support import CORPUS, EXAMPLES, Case, main, needs, needs_corpus
from waveform import ask_gtkwave, read_vcd

MISSED = [EXAMPLES / "missed_reset.aag", "--reset", "rst:2"]
# p takes d when e is 1, and q follows p.
ENABLED = "INPUT(d)\nINPUT(e)\nOUTPUT(q)\np = DFF(n)\nq = DFF(p)\nn = MUX(e, d, p)\n"
ROWS = "10\n11\n00\n00\n01\n11\n"


class Report(Case):
    def setUp(self):
        super().setUp()
        self.enabled = ["init", self.write("d.bench", ENABLED), "--stimulus", self.write("s", ROWS)]

    def test_windows_and_the_story_of_each_latch(self):
        self.assertEqual(
            self.mvlseq(*self.enabled, "--csv", "-").stdout,
            "cycle,unknown,window\n1,2,\n2,1,\n3,0,2\n4,0,3\n5,0,4\n6,0,2\n",
        )
        init = self.json(*self.enabled)["init"]
        self.assertEqual(
            [
                init[key]
                for key in (
                    "known_at",
                    "independent_at",
                    "shortest_window",
                    "median_window",
                    "longest_window",
                )
            ],
            [3, 3, {"start": 1, "length": 2}, 2, 4],
        )
        self.assertEqual(
            [(latch["known_at"], latch["origin"], latch["birth"]) for latch in init["latches"]],
            [(2, "d", 1), (3, "d", 1)],
        )

    def test_the_saved_window_initialises_from_all_x(self):
        self.assertEqual(self.mvlseq(*self.enabled, "--save-stimulus", "-").stdout, "11\n00\n.\n")
        result = self.mvlseq("init", *MISSED, "--save-stimulus", "-")
        self.assertEqual(result.stdout, ".\n")
        self.assertIn("no window", result.stderr)

    def test_the_missed_reset_is_found_and_its_fix_confirmed(self):
        init = self.json("init", *MISSED)["init"]
        self.assertEqual(
            init["suggested_resets"],
            {"latches": ["timer.phase[0]", "timer.phase[1]"], "unknown": []},
        )
        self.assertEqual(
            [
                (root["first_output"]["cycle"], root["last_output"]["cycle"])
                for root in init["roots"]
            ],
            [(4, 99)],
        )

    def test_roots_are_sorted_by_harm_even_when_another_x_is_the_origin(self):
        # Four latches keep their x: l0 is idle, l1 and l2 meet in an output, and l3 is a bad literal.
        design = self.write("d.aag", "aag 5 0 4 1 1 1\n2 2 2\n4 4 4\n6 6 6\n8 8 8\n10\n8\n10 4 6\n")
        roots = self.json("init", design, status=0)["init"]["roots"]
        self.assertEqual(
            [
                (root["sources"], bool(root["assertion"]), bool(root["first_output"]))
                for root in roots
            ],
            [
                (["l3"], True, False),
                (["l1"], False, True),
                (["l2"], False, True),
                (["l0"], False, False),
            ],
        )

    def test_a_latch_that_stops_listening_is_listed(self):
        deaf = self.json("init", "d.bench", "--reset", "e:5")["init"]["latches"]
        self.assertEqual([latch["deaf_since"] for latch in deaf], [5, 6])
        self.assertEqual(
            [latch["deaf_since"] for latch in self.json("init", "d.bench")["init"]["latches"]],
            [None, None],
        )

    def test_requirements_set_the_exit_status(self):
        for options, status in [
            (["--require-init", 3], 0),
            (["--require-init", 2], 1),
            (["--require-init", 50], 0),
            (["--require-known", "p@2"], 0),
            (["--require-known", "*@2"], 1),
            (["--require-known", "n@1"], 0),
            (["--require-known", "q@6"], 0),
            (["--require-known", "p@2", "--require-known", "q@2"], 1),
        ]:
            self.assertIn(
                "NOT MET" if status else ": met",
                self.mvlseq(*self.enabled, *options, status=status).stdout,
            )
        self.assertEqual(
            self.json("init", *MISSED, "--require-known", "sum[0]@500", status=1)["requirements"][
                0
            ]["unknown"],
            ["sum[0]"],
        )
        self.refused(*self.enabled, "--require-known", "p", saying="GLOB@CYCLE")
        self.refused(*self.enabled, "--target", "p", saying="no meaning without --search")

    @needs("gtkwave", "xvfb-run")
    def test_the_plot_is_in_the_terminal_and_the_waveform(self):
        text = self.mvlseq(*self.enabled, "--vcd", "o.vcd", "--gtkw", "o.gtkw").stdout
        self.assertRegex(text, r"x latches +2 +\|######\n")
        self.assertEqual(
            [(time, int(bits, 2)) for time, bits in read_vcd("o.vcd").changes["d.unknown_latches"]],
            [(0, 2), (2, 1), (3, 0)],
        )
        self.assertLessEqual(
            {("unknown_latches", "0"), ("init_window", "3")}, set(ask_gtkwave(self, 4, "o.gtkw")[1])
        )


class Search(Case):
    def search(self, design, *options, status=0):
        report = self.json(
            "init", design, "--search", "--save-stimulus", "found", *options, status=status
        )
        if report["sequence"] and "--target" not in options:
            replay = self.json(design, "--power-up", "x", "--stimulus", "found")
            self.assertEqual(
                (replay["cycles"], replay["init"]["unknown"]),
                (len(report["sequence"]), report["unknown"]),
            )
        return report

    def test_holds_targets_and_constraints_are_honoured(self):
        design = self.write("d.bench", ENABLED)
        self.assertEqual(
            [self.search(design)[key] for key in ("length", "minimal", "unknown")], [2, True, []]
        )
        self.assertEqual(self.search(design, "--target", "p")["length"], 1)
        self.assertEqual(self.search(design, "--reset", "e=0:3")["length"], 5)
        self.assertEqual(self.search(design, "--require-init", 1, status=1)["length"], 2)
        held = self.search(design, "--hold", "e=0", status=1)
        self.assertEqual(
            [held[key] for key in ("length", "minimal", "proved", "never_known")],
            [None, False, "never", ["p", "q"]],
        )
        # l0 is cleared by i0 at once, which the constraint forbids, or by i1 through l1.
        constrained = self.write(
            "c.aag", "aag 6 2 2 0 2 0 1\n2\n4\n6 12 6\n8 4 8\n3\n10 6 3\n12 10 9\n"
        )
        report = self.search(constrained)
        self.assertEqual(
            (report["length"], report["sequence"][0], report["sequence"][1][0]), (2, "01", "0")
        )

    def test_it_says_exactly_what_was_proved(self):
        design = self.write("d.bench", ENABLED)
        self.assertEqual(
            [self.search(design, "--no-sat")[key] for key in ("length", "minimal", "proved")],
            [2, False, "nothing"],
        )
        # Each latch can be set, but only by making the other x.
        rivals = self.write(
            "r.bench",
            "INPUT(a)\nna = NOT(a)\np = DFF(m)\nq = DFF(n)\nm = OR(a, open)\nn = OR(na, open)\n",
        )
        report = self.search(rivals, "--timeout", 0.5, status=1)
        self.assertEqual((report["proved"], len(report["unknown"])), ("bounded", 1))
        self.assertGreater(report["none_up_to"], 0)
        self.assertEqual(self.search(self.write("e.aag", "aag 0 0 0 0 0\n"))["length"], 0)

    @needs_corpus
    def test_iscas89_lengths_are_found_and_proved(self):
        for name, length in {
            "s27": 1,
            "s298": 2,
            "s382": 1,
            "s1196": 1,
            "s1423": 3,
            "s5378": 10,
            "s35932": 1,
        }.items():
            report = self.search(CORPUS / f"iscas89/{name}.bench", "--timeout", 200)
            self.assertEqual((report["length"], report["minimal"]), (length, True), name)

    @needs_corpus
    def test_partial_sequences_beat_random_cycles_and_abc(self):
        for name, most in {"s9234": 176, "s13207": 485, "s38417": 1264}.items():
            report = self.search(
                CORPUS / f"iscas89/{name}.bench", "--no-sat", "--timeout", 200, status=1
            )
            self.assertLessEqual(len(report["unknown"]), most, name)


if __name__ == "__main__":
    main()
