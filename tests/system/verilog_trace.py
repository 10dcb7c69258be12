"""What Icarus says of a generated design: every value, and every assignment that ran."""

import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

IN_SUBROUTINE = ("argument", "local")


@dataclass(eq=False)
class Run:
    """One pass through a process or a subroutine."""

    scope: str
    cycle: int
    writes: list = field(default_factory=list)
    # For the line of each condition, how many writes came before each reading of it.
    tests: dict = field(default_factory=dict)
    met_x: bool = False


@dataclass(eq=False)
class Write:
    run: Run
    place: int
    line: int
    # By signal: the indices written, and after a blocking assignment all the digits.
    bits: dict
    values: dict = field(default_factory=dict)


def testbench(design, stimulus, names):
    """Inputs change, `probe` makes logic report, the values are printed, and the clock rises."""
    inputs = design.top.inputs
    lines = ["module tb;", "reg probe = 0;", *(f"reg {signal.declared()};" for signal in inputs)]
    lines.append(f"top dut({', '.join(f'.{s.name}({s.name})' for s in inputs)});")
    lines += ["task step; begin", "#1 probe = 1; #1 probe = 0;"]
    lines.append(f'#1 $display("values{" %b" * len(names)}", dut.{", dut.".join(names)});')
    lines += ["clk = 1; #1 clk = 0; #1;", "end endtask", "initial begin", "clk = 0; #1;"]
    for row in stimulus:
        changes = "".join(f" {name} = {len(digits)}'b{digits};" for name, digits in row.items())
        lines.append(f'$display("cycle");{changes} step;')
    return "\n".join([*lines, "end", "endmodule", ""])


class Trace:
    """Runs Icarus in the current folder. For each cycle, `values` has the digits of each signal,
    `runs` the last run of each process, and `calls` every run of a subroutine that may count."""

    def __init__(self, design, cycles):
        self.design, self.stimulus = design, design.stimulus(cycles)
        self.names = [n for n, s in design.signals.items() if s.kind not in IN_SUBROUTINE]
        self.names = [name for name in self.names if not re.search(r"\bclk$", name)]
        Path("copy.v").write_text(
            design.instrumented + testbench(design, self.stimulus, self.names)
        )
        build = ["iverilog", "-g2012", "-gstrict-expr-width", "-o", "copy", "copy.v"]
        for command in (build, ["vvp", "-n", "copy"]):
            result = subprocess.run(command, capture_output=True, text=True, timeout=20)
            assert result.returncode == 0, result.stderr
        self.values, self.runs, self.calls = [], [], []
        self.read(result.stdout)
        assert len(self.values) == cycles, result.stderr
        # From this cycle on, Icarus may know what is not certain.
        self.optimistic = min(
            [run.cycle for runs in self.runs for run in runs.values() if run.met_x] + [cycles]
        )

    def csv(self):
        rows = [",".join(f"0b{digits}" for digits in row.values()) for row in self.stimulus]
        return "\n".join([",".join(self.stimulus[0]), *rows, ""])

    def find(self, scope, name):
        """The full name of what `name` means in `scope`, or None."""
        path = scope.split(".") if scope else []
        for depth in range(len(path), -1, -1):
            if (full := ".".join([*path[:depth], name])) in self.design.signals:
                return full
        return None

    def read(self, output):
        latest, calls = {}, []
        for what, *words in (line.split() for line in output.splitlines()):
            if what == "cycle":
                # A continuous assignment calls its function only when an argument changes.
                calls = list({run.scope: run for run in calls}.values())
                self.runs.append({})
                self.calls.append(calls)
            elif what == "values":
                self.values.append(dict(zip(self.names, (w.replace("z", "x") for w in words))))
            else:
                scope, line = words[0].removeprefix("tb.dut").lstrip("."), int(words[1])
                if what == "run":
                    run = latest.setdefault(scope, {})[line] = Run(scope, len(self.runs) - 1)
                    if re.search(r"\b[ft]\d+$", scope):
                        calls.append(run)
                    elif self.runs:
                        self.runs[-1][scope, line] = run
                else:
                    # Other processes of the scope may run while one calls a task.
                    start = max(start for start in latest[scope] if start <= line)
                    self.note(latest[scope][start], what, line, words[2:])

    def note(self, run, what, line, words):
        if what == "test":
            run.tests.setdefault(line, []).append(len(run.writes))
            run.met_x |= not words[0].isdigit()
        elif what == "now":
            write = run.writes[-1]
            write.values = dict(zip(write.bits, (word.replace("z", "x") for word in words)))
        else:
            bits = {}
            for target, word, low in zip(self.design.sites[line].targets, words[::2], words[1::2]):
                known = all(re.fullmatch(r"-?\d+", index) for index in (word, low))
                run.met_x |= not known
                name = self.find(run.scope, target.signal.name + f"[{word}]" * bool(target.word))
                if name:
                    bits[name] = set(self.design.signals[name].bits if known else ())
                if name and known and target.low:
                    bits[name] &= set(range(int(low), int(low) + target.width))
            run.writes.append(Write(run, len(run.writes), line, bits))

    def compare(self, rows, tally):
        """Yields what is wrong in the rows of mvlseq's CSV."""
        ours = {(int(row["cycle"]), row["signal"]): row["value"] for row in rows}
        for cycle, values in enumerate(self.values):
            exact = cycle < self.optimistic
            for name, digits in values.items():
                bits = self.design.signals[name].bits
                for bit, theirs in zip(bits, digits, strict=True):
                    label = f"{name}[{bit}]" if len(bits) > 1 else name
                    value = ours.get((cycle, label), "missing")
                    tally["bits"] += 1
                    tally["exact"] += exact
                    tally["x"] += exact and theirs == "x"
                    excused = not exact and value != "missing" and "x" in (value, theirs)
                    if value != theirs and not excused:
                        yield f"{label}@{cycle} is {value}, but {theirs} in Icarus"
