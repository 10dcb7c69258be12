"""Random Verilog designs, each with an instrumented copy that has the same line numbers.

There are no races or loops: logic reads only registers and the wires that were made before it, and
a variable that a clocked process assigns at once is read by that process alone.
"""

import itertools
from dataclasses import dataclass, field, replace
from random import Random

from verilog_expressions import Expressions, Signal, Target, part, whole
from verilog_statements import Process, Writer


@dataclass
class Scope:
    """A module, generate block or subroutine."""

    name: str
    signals: list = field(default_factory=list)
    # (name, scope, the value of W)
    children: list = field(default_factory=list)
    # Each plain port connection, from the driven name to the driver's.
    aliases: dict = field(default_factory=dict)
    inputs: list = field(default_factory=list)
    outputs: list = field(default_factory=list)


class Design(Writer):
    """`signals` has each signal and memory word under its full name, and `sites` each assignment
    under its line."""

    def __init__(self, seed):
        super().__init__(Random(seed))
        self.seed, self.filled = seed, {}
        self.has_async, self.has_latch = self.chance(0.4), self.chance(0.15)
        self.top = self.module("top", self.module("unit") if self.chance(0.6) else None)
        self.signals, self.aliases = {}, {}
        self.flatten(self.top, "", None)
        self.text, self.instrumented = (
            "\n".join(lines) + "\n" for lines in (self.plain, self.copy)
        )

    def flatten(self, scope, prefix, width):
        for signal in scope.signals:
            sized = replace(signal, left=width - 1) if signal.stretches else signal
            for word in [f"[{word}]" for word in signal.words] or [""]:
                line = self.filled.get(signal.name + word, signal.line)
                self.signals[prefix + signal.name + word] = replace(sized, line=line)
        self.aliases |= {prefix + name: prefix + driver for name, driver in scope.aliases.items()}
        for name, child, its_width in scope.children:
            self.flatten(child, f"{prefix}{name}.", its_width or width)

    def stimulus(self, cycles):
        """For each cycle, the digits of each input."""
        random = Random(f"stimulus {self.seed}")

        def digits(signal, cycle):
            if signal.name in ("rst", "arst_n"):
                active = cycle == 0 or random.random() < 0.08
                return str(int(active == (signal.name == "rst")))
            levels = "01x" if not signal.clean and random.random() < 0.3 else "01"
            levels = random.choice([levels] * 10 + ["0", "1"])
            return "".join(random.choice(levels) for _ in signal.bits)

        inputs = [signal for signal in self.top.inputs if signal.name != "clk"]
        return [{s.name: digits(s, cycle) for s in inputs} for cycle in range(cycles)]

    # Processes

    def begin(self, head, gate=""):
        """Each process has counters of its own, since a shared one would wake the others."""
        self.counters = [self.name("i")] if self.chance(0.5) else []
        for counter in self.counters:
            self.emit(1, f"integer {counter};")
        self.emit(1, f"{head} begin", after=self.record("run", gate=gate))

    def tasks(self, scope, variables):
        """No process shares one: Icarus would wake each for the other's arguments, without end."""
        if scope.name not in ("top", "unit"):
            return {}
        chosen = [variable for variable in variables if variable.width > 1 and self.chance(0.3)]
        return {signal.name: self.subroutine(scope, "task", [signal.width]) for signal in chosen}

    def subroutine(self, scope, keyword, widths=(3, 4, 8)):
        name = self.name(keyword[0])
        inner = Scope(name)
        scope.children.append((name, inner, None))
        result = self.signal("o", "local", widths)
        if keyword == "function":
            result.name = name
            self.declare(scope, "function", result)
        else:
            self.emit(1, f"task {name};")
        arguments = [self.signal("a", "argument", [4, 6, 8]) for _ in range(2)]
        local = self.signal("tmp", "local", [4, 5, 8])
        for signal in [*arguments, local, result]:
            signal.clean = True
        for argument in arguments:
            self.declare(inner, "  input", argument)
        if keyword == "task":
            self.declare(inner, "  output", result)
        self.declare(inner, "  reg", local)
        process = Process(Expressions(self.random, 0, arguments), [], [local, result], indent=3)
        entry = self.site(process, [whole(argument) for argument in arguments], "", True)
        self.emit(2, "begin", after=self.record("run") + "".join(entry))
        self.assign(process, [whole(local)], process.reads.any(1, True))
        process.reads = process.reads.wider([local])
        self.assign(process, [whole(result)], process.reads.any(2, True))
        if self.chance(0.6):
            target = process.reads.some_bits(result) if self.chance(0.5) else whole(result)
            condition = process.reads.some_bits(arguments[0], 1).text
            self.branch(process, lambda arm: self.assign(arm, [target]), condition=condition)
        self.emit(2, "end")
        self.emit(1, f"end{keyword}")
        return name

    def drive(self, reads, targets, value=None, text=None):
        """A continuous assignment, which the copy reports once a cycle."""
        value = value or reads.any(3, any(target.signal.clean for target in targets))
        records = self.record("run") + self.site(Process(reads, [], []), targets, value, False)[0]
        left = ", ".join(target.text for target in targets)
        left = f"{{{left}}}" if len(targets) > 1 else left
        gap = "\n      " if self.chance(0.08) else " "
        after = f"always @(posedge tb.probe) begin {records} end"
        self.emit(1, text or f"assign {left} ={gap}{value};", after=after)

    def continuous(self, scope, reads):
        reads = reads.wider()
        # A function that others call too would hide when this assignment last called it.
        name = self.subroutine(scope, "function") if self.chance(0.15) else None
        reads.functions = []
        wires = [self.declare(scope, "wire", self.signal("w", "wire")) for _ in self.times(1, 2)]
        if name:
            value = f"{name}({', '.join(reads.arguments(2, any(w.clean for w in wires)))})"
            self.drive(reads, [whole(wire) for wire in wires], value)
        elif self.chance(0.2):
            self.drive(reads, [whole(wire) for wire in wires])
        else:
            for wire in wires:
                cut = self.random.randrange(wire.width) if self.chance(0.3) else 0
                halves = (wire.bits[:cut], wire.bits[cut:])
                for target in [part(wire, bits) for bits in halves] if cut else [whole(wire)]:
                    self.drive(reads, [target])
        return wires

    def combinational(self, scope, reads):
        wires = [self.declare(scope, "reg", self.signal("c", "wire")) for _ in self.times(1, 2)]
        process = Process(reads, wires, wires, "if (tb.probe) ", self.tasks(scope, wires))
        self.begin("always @*", process.gate)
        for wire in wires:

            def give(inner):
                self.assign(inner, [whole(wire)], inner.reads.any(2, wire.clean))

            if self.chance(0.25):
                self.case(process, give, complete=True)
            elif self.chance(0.2):
                self.branch(process, give, give)
            else:
                give(process)
            process.reads = process.reads.wider([wire])
        self.block(process, 2)
        self.emit(1, "end")
        return wires

    def latch(self, scope):
        """It reads only inputs, which cannot glitch as it closes."""
        latch = self.declare(scope, "reg", replace(self.signal("l", "latch"), clean=False))
        data = [signal for signal in scope.inputs if signal.name[0] == "d"]
        process = Process(
            Expressions(self.random, self.x_rate, data), [], [latch], "if (tb.probe) "
        )
        self.begin("always @*", process.gate)
        value = process.reads.any(1, False)
        self.branch(process, lambda arm: self.assign(arm, [whole(latch)], value), condition="en")
        self.emit(1, "end")
        return latch

    def registers(self, scope, reads):
        """Declares the state of one clocked process."""
        asynchronous = self.has_async and self.chance(0.5)
        group = [self.signal("r", "register") for _ in self.times(1, 2)]
        if "K" in reads.constants and self.chance(0.5):
            group[0] = replace(group[0], left=1, right=0, stretches=True)
        for register in group:
            register.asynchronous = asynchronous
            known = not asynchronous and (register.clean or self.chance(0.2))
            self.declare(scope, "reg", register, f" = {reads.constant()};" if known else ";")
        if not asynchronous and scope.name in ("top", "unit") and self.chance(0.4):
            group.append(self.memory(scope))
        return group

    def memory(self, scope):
        memory = self.signal("mem", "memory", [4, 6, 8])
        low, count = self.random.choice([0, 0, 1, 4]), self.random.choice([3, 4, 6])
        if memory.clean:
            low, count = 0, 4
        memory.words = tuple(range(low, low + count))
        bounds = [low, low + count - 1][:: self.random.choice([1, -1])]
        self.declare(scope, "reg", memory, f" [{bounds[0]}:{bounds[1]}];")
        if memory.clean or self.chance(0.6):
            counter = self.name("i")
            words = memory.words[: None if memory.clean else self.random.randint(2, count)]
            self.emit(1, f"integer {counter};")
            self.filled |= {f"{memory.name}[{word}]": self.line for word in words}
            steps = f"{counter} = {low}; {counter} <= {words[-1]}; {counter} = {counter} + 1"
            self.emit(1, f"initial for ({steps}) {memory.name}[{counter}] = {counter} * 7 + 3;")
        return memory

    def clocked(self, scope, reads, group):
        def reset(inner):
            for register in group:
                if not register.words:
                    self.assign(inner, [whole(register)], reads.constant())

        def work(inner):
            for signal in inner.at_once:
                if self.chance(0.6):
                    self.assign(inner, [whole(signal)])
            for signal in group:
                # Every register has an assignment, and a memory often two write ports.
                self.statement(replace(inner, writes=[signal]), 1)
            self.block(inner, 2)

        private = []
        if not group[0].asynchronous and self.chance(0.4):
            private = [self.signal("b", "register")]
            self.declare(scope, "reg", private[0], f" = {reads.constant()};")
        process = Process(
            reads.wider(private), group + private, private, tasks=self.tasks(scope, private)
        )
        self.begin(f"always @(posedge clk{' or negedge arst_n' * group[0].asynchronous})")
        if group[0].asynchronous:
            self.branch(process, reset, work, condition="!arst_n")
        elif self.chance(0.4):
            self.branch(process, reset, work, condition="rst")
        else:
            work(process)
            if self.chance(0.4):
                self.branch(process, reset, condition="rst")
        self.emit(1, "end")

    # Hierarchy

    def generate(self, scope, reads):
        name, counter, count = self.name("g"), self.name("k"), self.random.randint(2, 3)
        bus = Signal(self.name("w"), 2 * count - 1, 0, self.x_rate == 0 or self.chance(0.5))
        self.declare(scope, "wire", bus)
        inner = Scope(name)
        scope.children += [(f"{name}[{place}]", inner, None) for place in range(count)]
        self.emit(1, f"genvar {counter};")
        self.emit(
            1, f"for ({counter} = 0; {counter} < {count}; {counter} = {counter} + 1) begin : {name}"
        )
        self.emit(1, f"localparam [3:0] P = 3 * {counter} + 2;")
        group = self.registers(inner, reads)
        reads = reads.wider(group, ["P"])
        self.clocked(inner, reads, group)
        reads.functions = []
        self.drive(reads, [Target(bus, f"{bus.name}[2 * {counter} +: 2]", f"2 * {counter}", 2)])
        self.emit(1, "end")
        return [bus]

    def instance(self, scope, reads, unit):
        name, width = self.name("u"), self.random.randint(2, 9)
        scope.children.append((name, unit, width))
        reads = reads.wider()
        reads.functions = []
        connections, outputs, computed = {}, [], None
        for port in unit.inputs + unit.outputs:
            if port.name in ("clk", "rst", "arst_n"):
                connections[port.name] = port.name
            elif port in unit.inputs and not computed and self.chance(0.3):
                computed = replace(port, name=f"{name}.{port.name}")
                # An operator keeps it from being a plain connection, which is no step.
                first = reads.any(1, port.clean)
                value = f"{{{first} + {reads.unlike(first, 0, port.clean)}}}"
                connections[port.name] = value
                continue
            else:
                wire = self.declare(scope, "wire", replace(port, name=self.name("w"), kind="wire"))
                connections[port.name] = wire.name
            if port in unit.outputs:
                scope.aliases[wire.name] = f"{name}.{port.name}"
                outputs.append(wire)
                continue
            scope.aliases[f"{name}.{port.name}"] = connections[port.name]
            if connections[port.name] != port.name:
                self.drive(reads, [whole(wire)])
        ports = ", ".join(f".{port}({wire})" for port, wire in connections.items())
        text = f"unit #(.W({width}), .K({self.random.randint(1, 30)})) {name}({ports});"
        if computed:
            self.drive(reads, [whole(computed)], value, text)
        else:
            self.emit(1, text)
        return outputs

    def header(self, scope):
        controls = ["clk", "rst"] + ["arst_n"] * self.has_async
        controls += ["en"] * (self.has_latch and scope.name == "top")
        kind = "input" if scope.name == "top" else "wire"
        data = [self.signal("d", kind, [6, 8]), *(self.signal("d", kind) for _ in self.times(1, 3))]
        data[0].clean = True
        scope.inputs = [Signal(name, 0, 0, kind=kind) for name in controls] + data
        scope.outputs = [self.signal("y", "wire") for _ in self.times(1, 2)]
        parameters = " #(parameter W = 4, parameter [4:0] K = 1)" * (scope.name != "top")
        self.emit(0, f"module {scope.name}{parameters} (")
        for port in scope.inputs:
            self.declare(scope, "input", port, ",")
        for port in scope.outputs:
            self.declare(scope, "output", port, "," * (port is not scope.outputs[-1]))
        self.emit(0, ");")
        return data

    def module(self, name, unit=None):
        scope, top = Scope(name), name == "top"
        reads = Expressions(self.random, self.x_rate, self.header(scope), [], ["K"] * (not top))
        reads.functions = [self.subroutine(scope, "function") for _ in self.times(0, 1)]
        groups = [self.registers(scope, reads) for _ in self.times(1, 1 + top)]
        reads.signals += itertools.chain(*groups)
        if top and self.has_latch:
            reads.signals.append(self.latch(scope))
        makers = [lambda: self.continuous(scope, reads) for _ in self.times(top, 2)]
        makers += [lambda: self.combinational(scope, reads) for _ in self.times(top, 1 + top)]
        makers += [lambda: self.generate(scope, reads)] * self.chance(0.4 if top else 0.15)
        makers += [lambda: self.instance(scope, reads, unit) for _ in self.times(1, 2) if unit]
        for make in self.random.sample(makers, len(makers)):
            reads.signals += make()
        for group in groups:
            self.clocked(scope, reads, group)
        reads.functions = []
        for output in scope.outputs:
            self.drive(reads, [whole(output)])
        self.emit(0, "endmodule")
        return scope
