"""Several clocks, level-sensitive latches and Yosys's cells, against Icarus."""

import random
import re
import shutil
from pathlib import Path

from netlist import blif_netlist, stimulus_text
from support import CORPUS, Case, main, needs, needs_corpus

FOLLOWED = "a cycle is one step of time"


def event_bench(path, rows):
    """Verilog for a flat BLIF file, with each latch as an `always`. Logic is written out where it is
    used, since an `assign` would race with the clocks."""
    netlist = blif_netlist(path)
    logic = dict(netlist.gates)

    def inline(text):
        return re.sub(r"\bn\d+", lambda n: inline(logic[n[0]]) if n[0] in logic else n[0], text)

    driven = {*netlist.inputs, *logic, *(latch[0] for latch in netlist.latches)}
    lines = ["module bench; reg armed = 0;"] + [f"reg {net};" for net in netlist.inputs]
    lines += [f"wire {net} = 1'bx;" for net in netlist.nets.values() if net not in driven]
    lines += [f"reg {net} = 1'b{reset};" for net, _, reset in netlist.latches]
    for d, q, kind, clock in re.findall(
        r"^\.latch (\S+) (\S+) (\w+) (\S+)", path.read_text(), re.M
    ):
        d, q, clock = inline(netlist.net(d)), netlist.net(q), inline(netlist.net(clock))
        lines.append(
            {
                "re": f"always @(posedge {clock}) if (armed) {q} <= {d};",
                "fe": f"always @(negedge {clock}) if (armed) {q} <= {d};",
                "ah": f"always @* if ({clock}) {q} <= {d};",
                "al": f"always @* if (!{clock}) {q} <= {d};",
            }[kind]
        )
    shown = ", ".join(map(inline, netlist.outputs))
    lines.append("initial begin")
    for row in rows:
        lines.append(f"#1 {{{', '.join(netlist.inputs)}}} = {len(row)}'b{row};")
        lines.append(f'#1 $display("%b", {{{shown}}}); armed = 1;')
    return "\n".join(lines + ["end endmodule\n"])


def random_clocked_blif(dice):
    """Data comes from anywhere, but only earlier latches control a latch or pass through it."""
    clocks, data, count = ["c0", "c1"], ["d0", "d1", "d2"], 10
    states = [f"q{k}" for k in range(count)]
    lines = [".model m", f".inputs {' '.join(clocks + data)}", f".outputs {' '.join(states)}"]
    for k, q in enumerate(states):
        kind = dice.choice(["re", "re", "fe", "ah", "al"])
        a, b = dice.sample(data + (states if kind in ("re", "fe") else states[:k]), 2)
        lines += [f".names {a} {b} to_{q}", dice.choice(["01 1\n10 1", "10 0", "00 0"])]
        lines += [f".latch to_{q} {q} {kind} {dice.choice(clocks)} {dice.choice('01')}"]
        if kind in ("re", "fe"):
            clocks.append(q)
    return "\n".join(lines) + "\n"


def steps(dice, groups, count):
    """Rows in each of which the inputs of just one group change."""
    row, rows = dice.choices("01", k=1 + max(map(max, groups))), []
    for _ in range(count):
        rows.append("".join(row))
        for place in dice.choice(groups):
            row[place] = dice.choice("01")
    return rows


class Clocked(Case):
    def icarus(self, *sources):
        self.tool("iverilog", "-o", "bench.vvp", *sources)
        return self.tool("vvp", "-n", "bench.vvp").stdout.split()

    def outputs(self, design, rows, *options):
        stimulus = self.write("in.txt", stimulus_text(rows))
        return [line[2] for line in self.vectors(design, "--stimulus", stimulus, *options)]


@needs("iverilog", "vvp")
class Events(Clocked):
    def check(self, path, rows):
        expected = self.icarus(self.write("bench.v", event_bench(Path(path), rows)))
        self.assertEqual(self.outputs(path, rows), expected)
        return expected

    def test_random_designs_with_every_kind_of_clock(self):
        seen = set()
        for seed in range(60):
            dice = random.Random(seed)
            design = self.write("d.blif", random_clocked_blif(dice))
            with self.subTest(seed):
                seen |= set(self.check(design, steps(dice, [[0], [1], [0, 1], [2, 3, 4]], 80)))
        self.assertGreater(len(seen), 200)

    def test_a_ripple_counter_settles_within_each_step(self):
        bits = 40
        text = f".inputs q-1\n.outputs {' '.join(f'q{k}' for k in range(bits))}\n"
        text += "".join(
            f".names q{k} n{k}\n0 1\n.latch n{k} q{k} re q{k - 1} 0\n" for k in range(bits)
        )
        self.assertEqual(self.check(self.write("d.blif", text), list("010101"))[1], "1" * bits)

    def test_loops_through_two_phases_and_through_a_clock_gate(self):
        phases = ".latch d m al c 0\n.latch m q ah c 0\n.names q e d\n01 1\n10 1\n"
        gated = (
            ".latch want en al c 0\n.names c en g\n11 1\n.latch n q re g 0\n.names q n\n0 1\n"
            ".names q e want\n0- 1\n-1 1\n"
        )
        for body in (phases, gated):
            design = self.write("d.blif", ".inputs c e\n.outputs q\n" + body)
            outputs = self.check(design, steps(random.Random(1), [[0], [0], [1]], 200))
            self.assertGreater("".join(outputs).count("01"), 3)
            self.assertIn("feed back into what controls them", self.mvlseq(design).stderr)

    @needs_corpus
    def test_the_corpus_designs_with_several_clocks(self):
        for name, groups in [
            ("vtr/clock_divider.blif", [[0, 1, 2], [3], [3]]),
            ("vtr/multiclock.blif", [[0, 1, 2], [3], [4], [3, 4]]),
            ("yosys/clock_aliases.blif", [[0]]),
        ]:
            rows = steps(random.Random(1), groups, 1500)
            self.assertGreater(len(set(self.check(CORPUS / "blif" / name, rows))), 1)


@needs("iverilog", "vvp", "yosys")
class Cells(Clocked):
    """Each cell gets the same signals, inverted where its pin is active low."""

    def library(self):
        return Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys/simcells.v"

    def check(self, cells, inputs, rows):
        blif = [
            f".inputs {' '.join(inputs)}",
            f".outputs {' '.join(f'o{k}' for k in range(len(cells)))}",
        ]
        blif += [f".names {name} not_{name}\n0 1" for name in inputs]
        bench = [f"module bench; reg {', '.join(inputs)}; wire [0:{len(cells) - 1}] o;"]
        bench += [f"wire not_{name} = ~{name};" for name in inputs]
        for k, (name, output, nets) in enumerate(cells):
            blif.append(
                f".subckt {name} {output}=o{k} " + " ".join(f"{p}={n}" for p, n in nets.items())
            )
            bench.append(
                f"\\{name} u{k} (.{output}(o[{k}])"
                + "".join(f", .{p}({n})" for p, n in nets.items())
                + ");"
            )
        bench.append("initial begin")
        bench += [
            f"#1 {{{', '.join(inputs)}}} = {len(row)}'b{row}; #1 $display(\"%b\", o);"
            for row in rows
        ]
        self.write("bench.v", "\n".join(bench) + "\nend endmodule\n")
        expected = self.icarus("-s", "bench", "bench.v", self.library())
        self.assertEqual(self.outputs(self.write("d.blif", "\n".join(blif)), rows), expected)
        for column in zip(*expected):
            self.assertLessEqual({"0", "1"}, set(column))

    def declared(self, output):
        found = re.findall(
            rf"^module \\(\S+) \((.*), {output}\);", self.library().read_text(), re.M
        )
        return [
            (name, pins.split(", ")) for name, pins in found if name not in ("$_TBUF_", "$_FF_")
        ]

    def test_every_gate(self):
        cells = [(name, "Y", {pin: pin for pin in pins}) for name, pins in self.declared("Y")]
        self.assertEqual(len(cells), 19)
        inputs = sorted({pin for _, _, pins in cells for pin in pins})
        self.check(cells, inputs, steps(random.Random(1), [range(len(inputs))], 400))

    def test_every_flip_flop_and_latch(self):
        cells = []
        for name, pins in self.declared("Q"):
            polarities = zip(
                [pin for pin in "CLSRE" if pin in pins], re.sub("[01]", "", name.split("_")[2])
            )
            if "DLATCH" in name:
                polarities = zip(
                    [pin for pin in "ESR" if pin in pins], re.sub("[01]", "", name.split("_")[2])
                )
            inverted = {pin for pin, polarity in polarities if polarity == "N"}
            cells.append((name, "Q", {pin: "not_" * (pin in inverted) + pin for pin in pins}))
        self.assertGreater(len(cells), 120)
        dice, now = random.Random(1), dict.fromkeys(["C", "D", "E", "R", "S", "L", "AD"], 0)
        rows = ["0x00000"]
        while len(rows) < 1500:
            pin = dice.choices(
                list(now), [8, 5, 3, 1 + 3 * now["R"], 1 + 3 * now["S"], 1 + 3 * now["L"], 3]
            )[0]
            # The library's models see only edges, and so miss these two changes of level.
            if not (pin == "R" and now["R"] and now["S"]) and not (pin == "AD" and now["L"]):
                now[pin] ^= 1
                rows.append("".join(map(str, now.values())))
        rows.insert(1, "0000000")
        self.check(cells, list(now), rows)


TWO = ".inputs a b d\n.outputs p q\n.latch d p re a 0\n.latch p q fe b 0\n"
ASYNC = (
    ".inputs c r d\n.outputs y\n.subckt $_DFF_PP0_ C=c R=r D=d Q=q[0]\n"
    ".subckt $_DFF_PP1_ C=c R=r D=q[0] Q=q[1]\n.conn q[1] y\n"
)


class Modes(Clocked):
    def test_the_warning_says_what_is_special(self):
        for latches, words in [
            (".latch d p re a\n.latch d q re b", "has several clocks"),
            (".latch d p re a\n.latch d q fe a", "uses both edges"),
            (".latch d p re a\n.latch d q re p", "makes a clock of its own"),
            (".latch d p ah a", "has level-sensitive latches"),
        ]:
            self.write("d.blif", f".inputs a b d\n{latches}\n")
            self.assertRegex(self.mvlseq("d.blif").stderr, f"{words}.*{FOLLOWED}")
            self.assertTrue(self.json("info", "d.blif")["follows_clocks"])
            self.assertEqual(self.mvlseq("d.blif", "--one-clock").stderr, "")

    def test_one_edge_under_several_names_is_one_step_a_cycle(self):
        design = self.write("d.blif", TWO.replace("fe b", "fe n") + ".names a n\n0 1\n")
        self.assertEqual(self.mvlseq(design).stderr, "")
        self.assertEqual(self.outputs(design, ["001", "000", "000"]), ["00", "10", "01"])

    def test_one_clock_steps_everything_together(self):
        design = self.write("d.blif", TWO)
        self.assertEqual(self.outputs(design, ["001", "000", "000"]), ["00"] * 3)
        self.assertEqual(
            self.outputs(design, ["001", "000", "000"], "--one-clock"), ["00", "10", "01"]
        )

    def test_an_edge_takes_the_data_from_before_its_step(self):
        rows = ["111", "011", "110", "000", "101"]
        self.assertEqual(
            self.outputs(self.write("d.blif", TWO), rows), ["00", "00", "10", "11", "01"]
        )

    def test_clocks_that_nothing_drives_become_inputs_only_when_followed(self):
        design = self.write("d.blif", TWO.replace(".inputs a b d", ".inputs d\n.clock a b"))
        self.assertEqual(self.json("info", design)["names"]["inputs"], ["d", "a", "b"])
        self.assertEqual(self.outputs(design, ["1", "0", "0"], "--one-clock"), ["00", "10", "01"])
        self.write("d.blif", ".inputs d\n.clock ck\n.outputs q\n.latch d q re ck 0\n")
        self.assertEqual(self.json("info", design)["names"]["inputs"], ["d"])
        self.assertIn(" ck $end", self.mvlseq(design, "--clock", "ck", "--vcd", "-").stdout)

    def test_an_asynchronous_reset_shows_at_once_under_the_name_of_its_latch(self):
        design = self.write("d.blif", ASYNC)
        self.write("in.txt", "000\n010\n001\n000\n010\n")
        rows = self.csv(design, "--stimulus", "in.txt")
        self.assertEqual("".join(row["value"] for row in rows if row["signal"] == "q[1]"), "x1101")
        why = self.json("why", design, "q@4", "--stimulus", "in.txt")
        self.assertEqual((why["value"], why["origin"], why["birth"]), ("10", "r", 4))
        self.write("a.sva", "assert property (r |-> q == 2);\n")
        self.mvlseq(design, "--stimulus", "in.txt", "--assert", "a.sva")

    def test_a_value_keeps_its_origin_across_clocks(self):
        self.write("in.txt", "011\n110\n110\n100\n100\n")
        options = ["--stimulus", "in.txt", "--data", "d"]
        why = self.json("why", self.write("d.blif", TWO), "q@4", *options)
        self.assertEqual((why["value"], why["origin"], why["birth"]), ("1", "d", 0))
        life = self.json("follow", "d.blif", "d@0", *options)
        self.assertEqual(
            [step["signals"] for step in life["alive"]][1:4], [["p"], ["p"], ["p", "q"]]
        )

    def test_a_latch_that_holds_over_many_edges_is_one_hop_of_a_path(self):
        design = self.write(
            "d.blif", ".inputs a e d\n.subckt $_DFFE_PP_ C=a E=e D=d Q=p\n.latch d q fe a\n"
        )
        self.write("in.txt", "011\n100\n" + "000\n100\n" * 9)
        path = self.json("why", design, "p@18", "--stimulus", "in.txt", "--data", "d")["path"]
        self.assertEqual(
            [(hop["signal"], hop["cycle"], hop["until"]) for hop in path][-2:],
            [("p", 2, 18), ("p", 18, 18)],
        )

    def test_origin_can_name_a_latch_with_an_asynchronous_reset(self):
        self.write("a.sva", "cover property ($origin(y) == q[0]);")
        design = self.write("d.blif", ASYNC + ".gateinit q[0]=1\n.gateinit q[1]=0\n")
        self.assertEqual(
            self.json(design, "--hold", "r=0", "--assert", "a.sva")["covers"][0]["cycle"], 1
        )

    def test_the_other_commands_see_only_the_latches_of_the_design(self):
        design = self.write("d.blif", TWO.replace(" 0\n", " 3\n"))
        self.assertEqual(
            [item["name"] for item in self.json("init", design)["init"]["latches"]], ["p", "q"]
        )
        search = self.json("init", design, "--search")
        self.assertEqual((search["length"], search["minimal"]), (3, True))
        self.write("a.sva", "assert property (!(p && q));\n")
        self.write("d.blif", TWO)
        self.mvlseq("hunt", design, "--assert", "a.sva", "--save-witness", "w", status=1)
        self.assertEqual(Path("w").read_text().splitlines()[2], "00")
        self.mvlseq("check", design, "w", "--assert", "a.sva")
        self.assertEqual(self.json("equiv", design, design)["verdict"], "equivalent")
        other = self.write("e.blif", TWO.replace("fe b", "re b"))
        self.assertEqual(self.json("equiv", design, other)["verdict"], "different")
        self.assertEqual(self.json("equiv", design, other, "--one-clock")["verdict"], "equivalent")

    def test_equiv_follows_clocks_that_differ(self):
        def verdict(one, other, *options):
            for name, latches in (("a", one), ("b", other)):
                self.write(name, f".inputs a b d\n.outputs q\n{latches}\n")
            return self.json("equiv", "a", "b", *options)["verdict"]

        rising = ".latch d q re a 0"
        for other in (".latch d q fe a 0", ".latch d q re b 0"):
            self.assertEqual(verdict(rising, other), "different")
            self.assertEqual(verdict(rising, other, "--one-clock"), "equivalent")
        self.assertEqual(verdict(rising, rising + "\n.latch d idle fe a 0"), "equivalent")
        self.assertEqual(verdict(".latch d q 0", rising + "\n.latch d idle fe a 0"), "equivalent")

    def test_one_cycle_has_only_the_inputs_and_the_latches(self):
        design = self.write("d.blif", TWO)
        self.assertEqual(self.mvlseq("eval", design, "--values=1,2,3,-4,5").stdout, "-4\n5\n")
        self.assertEqual(self.json("follow", design, "q@init")["alive"][0]["signals"], ["q"])

    def test_what_is_mined_holds(self):
        for text in (TWO, ASYNC):
            design = self.write("d.blif", text)
            mined = self.mvlseq("mine", design, "--ground").stdout
            if "assert" in mined:
                self.mvlseq(design, "--ground", "--assert", self.write("m.sva", mined))
        self.assertIn("(r |-> ", mined)


if __name__ == "__main__":
    main()
