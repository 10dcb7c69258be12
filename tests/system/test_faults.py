"""Files that ask for too much, too little memory, and names that look like something else."""

import csv
import gzip
import io
import json
import re
import resource
import signal
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

from support import EXAMPLES, PROGRAM, Case, limit, main, needs, needs_real_memory
from waveform import read_vcd

PIPELINE = EXAMPLES / "pipeline.aag"


def models(count, body):
    return (
        "".join(f".model m{k}\n" + body.format(f"m{k + 1}") for k in range(count))
        + f".model m{count}\n"
    )


def multiplier(bits, swapped):
    """No SAT solver sees that a * b is b * a."""
    lines = [f"INPUT({name}{k})" for name in "ab" for k in range(bits)] + ["zero = gnd"]
    a, b = "ba" if swapped else "ab"
    sums = ["zero"] * bits
    for i in range(bits):
        carry = "zero"
        for k in range(i, bits):
            n = f"{i}_{k}"
            lines += [f"p{n} = AND({a}{i}, {b}{k - i})", f"h{n} = XOR(p{n}, {sums[k]})"]
            lines += [f"s{n} = XOR(h{n}, {carry})", f"c{n} = MUX(h{n}, {carry}, p{n})"]
            sums[k], carry = f"s{n}", f"c{n}"
    return "\n".join(lines + [f"y = BUF({sums[-1]})", "OUTPUT(y)"])


@needs_real_memory
class Limits(Case):
    """Each is refused for what it is, and not because memory ran out."""

    def refused_within_a_gigabyte(self, *arguments, saying):
        self.refused(*arguments, saying=saying, preexec_fn=limit(resource.RLIMIT_AS, 10**9))

    def test_designs(self):
        for text, saying in [
            (
                "aig 1000000000 0 0 0 1000000000\n",
                "d:1: header: 1000000000 variables are more than",
            ),
            ("aig 100000000 0 0 0 100000000\n", "gate 1 of 100000000: the file ends"),
            ("aag 0 0 0 4000000000 0\n", "ends before output 1 of 4000000000"),
            ("aag 0 0 0 0 0 0 0 1\n4000000000\n", "ends before justice literal 1"),
            (".model m\n.subckt m\n", "d:2: model 'm' contains itself"),
            (models(60, ".subckt {0}\n.subckt {0}\n"), "flattens to more than"),
            (models(100_000, ".subckt {0}\n"), "nested more than 1000 deep"),
            (
                models(22, ".subckt {0}\n.cname " + "n" * 500 + "\n.subckt {0}\n.names a\n"),
                "1 GiB of names",
            ),
            (".i 4000000000\n.o 1\n0 a a 1\n", "d:3: the row has 1 input value"),
            ("y = LUT 0x1 (" + ", ".join("a" * 40) + ")\n", "at most 16 operands"),
            (gzip.compress(b"." * 2**20) * 300, "d:1: the line is longer than 256 MiB"),
        ]:
            with self.subTest(saying):
                self.refused_within_a_gigabyte(self.write("d", text), saying=saying)

    def test_files_that_search_without_end(self):
        for k in range(1001):
            self.write(f"f{k}", f".model m{k}\n.search f{k + 1}\n.search f0\n")
        self.refused_within_a_gigabyte(
            "f0", saying="f999:2: .search: the design has more than 1000 files"
        )

    def test_assertions(self):
        for text, saying in [
            ("rst |-> ##[1:1000000000] stall", "100000"),
            ("(" * 100_000 + "rst" + ")" * 100_000, "500"),
            ("din == 1000000000'h0", "65536"),
            ("((rst[*90000])[*90000])[*90000]", "4194304"),
        ]:
            with self.subTest(saying):
                self.write("a", f"assert property ({text});")
                self.refused_within_a_gigabyte(PIPELINE, "--assert", "a", saying=saying)

    def test_a_wide_variable_in_a_dump_costs_nothing(self):
        self.write("s", "$var wire 2000000000 ! din $end $enddefinitions $end")
        self.refused_within_a_gigabyte(
            PIPELINE, "--stimulus", "s", saying="has 2000000000 bits here"
        )

    def test_a_solver_that_runs_out_of_memory_ends_the_run_cleanly(self):
        pair = [self.write(name, multiplier(64, name == "b")) for name in "ab"]
        job = [
            "equiv",
            *pair,
            "--stage",
            "sat",
            "--timeout",
            1,
            "--json",
            self.write("out", "earlier"),
        ]
        failures = 0
        for megabytes in range(16, 64, 4):
            result = self.mvlseq(
                *job, status=(0, 2), preexec_fn=limit(resource.RLIMIT_AS, megabytes << 20)
            )
            if result.returncode == 0:
                break
            failures += 1
            self.assertEqual(
                (result.stderr, Path("out").read_text()), ("mvlseq: out of memory\n", "earlier")
            )
        self.assertGreater(failures, 1)

    def test_libfst_runs_out_of_memory_cleanly_too(self):
        statuses = set()
        for kilobytes in range(10_000, 420_000, 10_000):
            cap = limit(resource.RLIMIT_AS, kilobytes << 10)
            statuses.add(
                self.mvlseq(PIPELINE, "--fst", "out", status=(0, 2), preexec_fn=cap).returncode
            )
        self.assertEqual(statuses, {0, 2})


class Signals(Case):
    def test_a_scheduler_or_a_time_limit_leaves_complete_files_and_no_draft(self):
        for stop in (signal.SIGUSR1, signal.SIGALRM, signal.SIGXCPU):
            job = [PROGRAM, PIPELINE, "--cycles", "1e10", "-q", "--vectors", "out"]
            with subprocess.Popen(job, preexec_fn=limit(resource.RLIMIT_CORE, 0)) as process:
                while not any(path.stat().st_size for path in Path().glob(".mvlseq-*/draft")):
                    time.sleep(0.002)
                process.send_signal(stop)
            self.assertEqual(process.returncode, -stop)
            self.assertEqual([path.name for path in Path().iterdir()], ["out"])
            self.assertRegex(Path("out").read_text()[-100:], r"\n[01x]+ [01]{7} [01x]+ [01x]+\n$")


NAMES = [
    "=cmd()",
    "+1",
    "-q",
    "@sum",
    'a"b,c',
    "<x>&]]>",
    "$end",
    "$(touch${IFS}hit)",
    "`touch${IFS}hit`;'",
    "back\\",
    "{brace}%s%n",
    "\x1b[2J\x07\x9b",
    "gr\xfcn\ufffe",
    "[dumpfile]",
]
SHOWN = [
    re.sub("[\x1b\x07]", "?", name).replace("\x9b", "??").replace("\ufffe", "???") for name in NAMES
]


class Names(Case):
    """Each name is an input, which is also a bad literal, and with a suffix its output."""

    def setUp(self):
        super().setUp()
        count = len(NAMES)
        literals = "".join(f"{2 * k + 2}\n" for k in range(count))
        symbols = "".join(
            f"i{k} {name}\no{k} {name}o\nb{k} {name}\n" for k, name in enumerate(NAMES)
        )
        self.design = self.write(
            "$(d).aag", f"aag {count} {count} 0 {count} 0 {count}\n{literals * 3}{symbols}"
        )

    def test_json_and_xml_hold_them_as_they_are(self):
        report = self.json(self.design, "--junit", "out.xml", status=1)
        self.assertEqual([item["name"] for item in report["assertions"]], SHOWN)
        cases = ElementTree.parse("out.xml").iter("testcase")
        self.assertEqual([case.get("name") for case in cases], SHOWN)

    def test_no_cell_of_a_csv_is_a_formula(self):
        rows = self.csv(self.design, "--cycles", 1)
        self.assertEqual([row["signal"].removeprefix("'") for row in rows[: len(NAMES)]], SHOWN)
        self.assertFalse(
            [row for row in rows if {row["signal"][0], row["origin"][0]} & set("=+-@")]
        )

    def test_nothing_steers_the_terminal(self):
        for command in (
            ["run"],
            ["info"],
            ["info", "--names"],
            ["hunt"],
            ["mine"],
            ["init"],
            ["run", "--watch", "\x1b"],
        ):
            result = self.mvlseq(*command, self.design, status=(0, 1, 2))
            self.assertNotRegex(result.stdout + result.stderr, "[\x00-\x09\x0b-\x1f\x7f-\x9f]")

    def test_a_waveform_has_one_variable_and_one_row_for_each(self):
        self.mvlseq(
            self.design, "--watch", "i*", "--vcd", "out.vcd", "--gtkw", "out.gtkw", status=1
        )
        self.assertEqual(
            len(
                re.findall(r"^\$var wire 1 \S+ [^$\s]\S* \$end$", Path("out.vcd").read_text(), re.M)
            ),
            len(NAMES),
        )
        self.assertEqual(read_vcd("out.vcd").end, 100)
        top = re.search(r"\$scope module (\S+)", Path("out.vcd").read_text())[1]
        lines = Path("out.gtkw").read_text().splitlines()
        self.assertEqual(sum(line.startswith(top + ".") for line in lines), len(NAMES))
        self.assertEqual(sum(line.startswith("[dumpfile]") for line in lines), 1)

    @needs("dot")
    def test_a_picture_shows_them_as_text(self):
        for k, name in enumerate(SHOWN):
            self.mvlseq("why", self.design, f"o{k}@0", "--svg", "out.svg")
            self.assertIn(
                name,
                "".join(ElementTree.parse("out.svg").getroot().itertext()),
            )

    def test_a_suggested_command_asks_about_that_very_signal(self):
        for k, name in enumerate(SHOWN):
            table = io.StringIO()
            csv.writer(table).writerows([[f"i{k}", f"o{k}"], [0, 1]])
            command = self.json(self.design, "--stimulus", self.write("s", table.getvalue()))[
                "mismatch"
            ]["explain"]
            script = f'mvlseq() {{ shift; "{PROGRAM}" why --json - "$@"; }}; {command}'
            self.assertEqual(json.loads(self.tool("sh", "-c", script).stdout)["signal"], name + "o")
            self.assertFalse(Path("hit").exists())


if __name__ == "__main__":
    main()
