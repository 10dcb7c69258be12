"""The manual and the examples say what the program does."""

import os
import re
import shlex
from pathlib import Path

from support import EXAMPLES, PROGRAM, ROOT, Case, main, needs

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Manual(Case):
    @needs("yosys", "iverilog", "verilator", "dot")
    def test_console_blocks_show_the_real_output(self):
        os.symlink(EXAMPLES, "examples")
        environment = os.environ | {"PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}"}
        blocks = [
            block
            for page in PAGES
            for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.DOTALL)
        ]
        self.assertGreater(len(blocks), 3)
        for step in re.split(r"^\$ ", "".join(blocks), flags=re.MULTILINE)[1:]:
            command, expected = step.split("\n", 1)
            with self.subTest(command):
                self.assertEqual(
                    self.tool("sh", "-c", command, env=environment, status=(0, 1)).stdout, expected
                )

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")

    def test_the_manual_page_has_the_options_of_the_help(self):
        commands = re.findall(r"^  ([a-z]+)   ", self.mvlseq("--help").stdout, re.MULTILINE)
        helped = "".join(self.mvlseq(command, "--help").stdout for command in commands)
        page = (ROOT / "man/mvlseq.1").read_text().replace("\\-", "-")
        described = "\n".join(re.findall(r"^\.TP\n(.*)", page, re.MULTILINE))
        self.assertEqual(*(set(re.findall(r"--[a-z-]+", text)) for text in (helped, described)))
        self.assertLessEqual({f".B {command}" for command in commands}, set(described.splitlines()))

    @needs("groff")
    def test_the_manual_page_is_well_formed(self):
        self.assertEqual(self.tool("groff", "-man", "-ww", "-z", ROOT / "man/mvlseq.1").stderr, "")


class Examples(Case):
    def try_example(self, name, status):
        command = re.search(r"//     mvlseq (.*)", (EXAMPLES / f"{name}.v").read_text())[1]
        self.write(f"{name}.v", (EXAMPLES / f"{name}.v").read_bytes())
        return self.mvlseq(*shlex.split(command), status=status).stdout

    @needs("verilator")
    def test_each_example_teaches_what_it_says(self):
        self.assertIn("known in cycle 1", self.try_example("pipeline", 0))
        self.assertIn("fifo.v:36 fails", self.try_example("fifo", 1))
        self.assertIn("from timer.phase", self.try_example("missed_reset", 0))

    @needs("iverilog")
    def test_the_shipped_dump_is_that_of_the_testbench(self):
        self.tool("iverilog", "-g2012", "-o", "tb", EXAMPLES / "fifo_tb.sv", EXAMPLES / "fifo.v")
        self.tool("vvp", "-n", "tb")
        ours, shipped = (
            (folder / "fifo.vcd").read_text().split("$timescale")[1]
            for folder in (Path(), EXAMPLES)
        )
        self.assertEqual(ours, shipped)

    @needs("yosys")
    def test_the_recipe_gives_the_shipped_circuits(self):
        def values(design):
            return {(row["cycle"], row["signal"], row["value"]) for row in self.csv(design)}

        for source in EXAMPLES.glob("*.v"):
            self.tool(EXAMPLES / "verilog-to-aiger", source.stem, source)
            self.assertEqual(values(f"{source.stem}.aag"), values(source.with_suffix(".aag")))

    @needs("yosys")
    def test_the_recipe_keeps_the_name_of_a_register_with_an_asynchronous_reset(self):
        self.write(
            "c.v",
            "module c(input clk, rst_n, output y); reg [1:0] count; assign y = &count;\n"
            "always @(posedge clk or negedge rst_n) if (!rst_n) count <= 2; else count <= count + 1;\nendmodule\n",
        )
        self.tool(EXAMPLES / "verilog-to-aiger", "c", "c.v")
        self.assertEqual(self.json("why", "c.aag", "count@2", "--reset", "rst_n=0")["value"], "11")

    @needs("yosys")
    def test_the_recipe_can_end_in_blif(self):
        recipe = (EXAMPLES / "verilog-to-aiger").read_text()
        recipe = re.sub(
            r"setundef -undriven.*", 'write_blif $top.blif" "$@"', recipe, flags=re.DOTALL
        )
        self.tool("sh", self.write("recipe", recipe), "pipeline", EXAMPLES / "pipeline.v")
        options = ["--reset", "rst", "--watch", "dout[0],dout[1],dout[2],dout[3]"]
        expected = self.csv(EXAMPLES / "pipeline.aag", *options)
        self.assertEqual(self.csv("pipeline.blif", *options), expected)


if __name__ == "__main__":
    main()
