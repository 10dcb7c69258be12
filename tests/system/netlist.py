"""A second, simple reader and simulator, which shares no code with the product.

It gives peers a gate-for-gate copy of a design, and gives tests their expected origins.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Aiger:
    inputs: list = field(default_factory=list)
    latches: list = field(default_factory=list)  # (literal, next, reset)
    outputs: list = field(default_factory=list)
    bads: list = field(default_factory=list)
    constraints: list = field(default_factory=list)
    gates: dict = field(default_factory=dict)  # literal -> operands
    has_liveness: bool = False

    def ordered_gates(self):
        done, order = set(), []
        for root in self.gates:
            stack = [root]
            while stack:
                gate = stack[-1]
                waiting = [
                    x & ~1 for x in self.gates[gate] if x & ~1 in self.gates and x & ~1 not in done
                ]
                if waiting:
                    stack += waiting
                elif stack.pop() not in done:
                    done.add(gate)
                    order.append(gate)
        return order


def read_aiger(path):
    with open(path, "rb") as file:
        tag, *counts = file.readline().split()
        _, i, l, o, a, b, c, j, f = (list(map(int, counts)) + [0] * 4)[:9]
        binary = tag == b"aig"

        def lines(count):
            return [list(map(int, file.readline().split())) for _ in range(count)]

        def delta():
            number = shift = 0
            while (byte := file.read(1)[0]) & 0x80:
                number, shift = number | (byte & 0x7F) << shift, shift + 7
            return number | byte << shift

        aig = Aiger(has_liveness=j + f > 0)
        aig.inputs = list(range(2, 2 * i + 1, 2)) if binary else [x for x, in lines(i)]
        for k, line in enumerate(lines(l)):
            aig.latches.append(tuple(([2 * (i + k + 1)] * binary + line + [0])[:3]))
        aig.outputs, aig.bads, aig.constraints = ([x for x, in lines(n)] for n in (o, b, c))
        lines(sum(size for size, in lines(j)) + f)
        for gate in range(2 * (i + l + 1), 2 * (i + l + a + 1), 2):
            if binary:
                left = gate - delta()
                aig.gates[gate] = (left, left - delta())
            else:
                gate, *aig.gates[gate] = lines(1)[0]
    return aig


def plain_binary_aiger(aig, outputs):
    """AIGER 1.0, so a latch that starts at 1 is stored inverted, and an uninitialised one is 0."""
    order = aig.ordered_gates()
    old = [0] + aig.inputs + [latch[0] for latch in aig.latches] + order
    new = {literal: 2 * k for k, literal in enumerate(old)}
    new |= {literal: new[literal] ^ 1 for literal, _, reset in aig.latches if reset == 1}

    def renumber(literal):
        return new[literal & ~1] ^ literal & 1

    lines = [f"aig {len(old) - 1} {len(aig.inputs)} {len(aig.latches)} {len(outputs)} {len(order)}"]
    lines += [str(renumber(following) ^ (reset == 1)) for _, following, reset in aig.latches]
    lines += [str(renumber(literal)) for literal in outputs]
    data = bytearray("\n".join(lines).encode() + b"\n")
    for gate in order:
        low, high = sorted(map(renumber, aig.gates[gate]))
        for delta in (new[gate] - high, high - low):
            while delta > 0x7F:
                data.append(delta & 0x7F | 0x80)
                delta >>= 7
            data.append(delta)
    return bytes(data)


def provenance(aig, rows):
    """Yields cycle, signal, value, origin and birth for a design without symbols or constant gates."""

    def source(level, birth, rank, name):
        return (level == "1", (level != "x", birth, rank, name))

    def read(literal):
        sign, strength = values[literal & ~1]
        return (sign ^ literal & 1, strength)

    def conjoin(a, b):
        zeros = [value for value in (a, b) if not value[0]]
        return max(zeros) if zeros else min(a, b)

    values = {
        literal: source({0: "0", 1: "1"}.get(reset, "x"), -1, k, f"l{k}")
        for k, (literal, _, reset) in enumerate(aig.latches)
    }
    groups = {"i": aig.inputs, "l": [latch[0] for latch in aig.latches], "o": aig.outputs}
    for cycle, row in enumerate(rows):
        values[0] = source("0", cycle, len(row), "const")
        values |= {aig.inputs[k]: source(level, cycle, k, f"i{k}") for k, level in enumerate(row)}
        for gate in aig.ordered_gates():
            values[gate] = conjoin(*map(read, aig.gates[gate]))
        for letter, literals in groups.items():
            for k, (sign, (known, birth, _, name)) in enumerate(map(read, literals)):
                yield [
                    str(cycle),
                    f"{letter}{k}",
                    str(int(sign)) if known else "x",
                    name,
                    str(birth),
                ]
        values |= {literal: read(following) for literal, following, _ in aig.latches}


def settle(aig, sources):
    """The level of every literal, from those of the inputs and latches."""
    levels = {0: "0"} | sources
    invert = {"0": "1", "1": "0", "x": "x"}
    levels |= {literal ^ 1: invert[level] for literal, level in levels.items()}
    for gate in aig.ordered_gates():
        levels[gate] = min((levels[operand] for operand in aig.gates[gate]), key="0x1".index)
        levels[gate ^ 1] = invert[levels[gate]]
    return levels


def levels_and_writes(aig, rows):
    """Yields for each cycle the levels, and for each latch the last earlier cycle in which its next
    state was anything but itself, whatever it held; or None."""
    state = {latch: {0: "0", 1: "1"}.get(reset, "x") for latch, _, reset in aig.latches}
    written = dict.fromkeys(state)
    for cycle, row in enumerate(rows):
        sources = state | dict(zip(aig.inputs, row))
        levels = settle(aig, sources)
        yield levels, dict(written)
        for latch, following, _ in aig.latches:
            if any(settle(aig, sources | {latch: own})[following] != own for own in "01"):
                written[latch] = cycle
        state = {latch: levels[following] for latch, following, _ in aig.latches}


@dataclass
class Netlist:
    """Nets are Verilog identifiers, and their drivers Verilog expressions."""

    inputs: list = field(default_factory=list)
    outputs: list = field(default_factory=list)
    latches: list = field(default_factory=list)  # (net, next, "0" | "1" | "x")
    gates: list = field(default_factory=list)  # (net, expression)
    nets: dict = field(default_factory=dict)

    def net(self, name):
        return self.nets.setdefault(name, f"n{len(self.nets)}")


def aiger_netlist(path):
    aig, netlist = read_aiger(path), Netlist()

    def read(literal):
        return "~" * (literal & 1) + (netlist.net(literal & ~1) if literal > 1 else "1'b0")

    netlist.inputs, netlist.outputs = list(map(read, aig.inputs)), list(map(read, aig.outputs))
    netlist.latches = [(read(q), read(d), {0: "0", 1: "1"}.get(r, "x")) for q, d, r in aig.latches]
    netlist.gates = [(read(y), f"{read(a)} & {read(b)}") for y, (a, b) in aig.gates.items()]
    return netlist


def bench_netlist(path):
    netlist = Netlist()
    operators = {"AND": "&", "NAND": "&", "OR": "|", "NOR": "|", "XOR": "^", "NOT": "", "BUFF": ""}
    text = re.sub("#.*", "", Path(path).read_text())
    for name, kind, arguments in re.findall(r"(?:(\S+)\s*=\s*)?(\w+)\((.*)\)", text):
        nets = [netlist.net(argument.strip()) for argument in arguments.split(",")]
        if kind in ("INPUT", "OUTPUT"):
            (netlist.inputs if kind == "INPUT" else netlist.outputs).extend(nets)
        elif kind == "DFF":
            netlist.latches.append((netlist.net(name), nets[0], "x"))
        else:
            expression = "~" * kind.startswith("N") + f"({operators[kind].join(nets)})"
            netlist.gates.append((netlist.net(name), expression))
    return netlist


def blif_netlist(path):
    """For the first model, whose subcircuits must be black boxes."""
    netlist = Netlist()
    text = re.sub("#.*", "", Path(path).read_text()).replace("\\\n", " ")
    text = re.split(r"^\.(?:exdc|end)\b", text, flags=re.MULTILINE)[0]
    for statement in re.split(r"^\.", text, flags=re.MULTILINE)[1:]:
        (directive, *names), *rows = [
            line.split() for line in statement.splitlines() if line.split()
        ]
        if directive in ("inputs", "outputs"):
            getattr(netlist, directive).extend(map(netlist.net, names))
        elif directive == "latch":
            reset = names[-1] if len(names) % 2 and names[-1] in "01" else "x"
            netlist.latches.append((netlist.net(names[1]), netlist.net(names[0]), reset))
        elif directive == "conn":
            netlist.gates.append((netlist.net(names[1]), netlist.net(names[0])))
        elif directive == "names" and names not in (["$undef"], ["unconn"]):
            *inputs, output = map(netlist.net, names)
            products = [
                "&".join(
                    ["1'b1"]
                    + ["~" * (c == "0") + net for c, net in zip(row[0], inputs) if c != "-"]
                )
                for row in rows
            ]
            inverted = "~" if rows and rows[0][-1] == "0" else ""
            netlist.gates.append((output, inverted + "(" + " | ".join(["1'b0"] + products) + ")"))
    return netlist


def read_netlist(path):
    readers = {".bench": bench_netlist, ".blif": blif_netlist, ".eblif": blif_netlist}
    return readers.get(path.suffix, aiger_netlist)(path)


def testbench(netlist, rows):
    """Verilog that prints STATE and OUTPUTS in each cycle."""
    state = [latch[0] for latch in netlist.latches]
    driven = {*netlist.inputs, *state, *(net for net, _ in netlist.gates)}
    lines = ["module bench;"] + [f"reg {net};" for net in netlist.inputs]
    lines += [f"reg {net} = 1'b{reset};" for net, _, reset in netlist.latches]
    lines += [f"wire {net} = 1'bx;" for net in netlist.nets.values() if net not in driven]
    lines += [f"wire {net};" for net, _ in netlist.gates]
    lines += [f"assign {net} = {expression};" for net, expression in netlist.gates]
    lines += ["task cycle; begin #1;"] + [f'$write("%b", {net});' for net in state]
    lines += ['$write(" ");'] + [f'$write("%b", {net});' for net in netlist.outputs]
    lines += ["$display;"] + [f"{net} <= {following};" for net, following, _ in netlist.latches]
    lines += ["#1; end endtask", "initial begin"]
    for row in rows:
        lines += [f"{net} = 1'b{level};" for net, level in zip(netlist.inputs, row)] + ["cycle;"]
    return "\n".join(lines + ["end", "endmodule", ""])


def random_aiger(dice, inputs=4, latches=5, gates=30, outputs=3):
    """The text of an ASCII file, with its gates shuffled."""
    last = inputs + latches + gates
    lines = [f"aag {last} {inputs} {latches} {outputs} {gates}"]
    lines += [str(2 * var) for var in range(1, inputs + 1)]
    for var in range(inputs + 1, inputs + latches + 1):
        lines.append(f"{2 * var} {dice.randrange(2 * last + 2)} {dice.choice([0, 1, 2 * var])}")
    lines += [str(dice.randrange(2 * last + 2)) for _ in range(outputs)]
    for var in dice.sample(range(last - gates + 1, last + 1), gates):
        lines.append(f"{2 * var} {dice.randrange(2, 2 * var)} {dice.randrange(2, 2 * var)}")
    return "\n".join(lines) + "\n"


def random_rows(dice, width, count, x_share=0.0):
    weights = [1 - x_share, 1 - x_share, 2 * x_share]
    return ["".join(dice.choices("01x", weights, k=width)) for _ in range(count)]


def stimulus_text(rows):
    return "".join(row + "\n" for row in rows)
