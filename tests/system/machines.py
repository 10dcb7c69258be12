"""Small circuits by brute force, and changed copies of them, for testing the searches."""

import itertools
from dataclasses import replace

from netlist import Aiger, read_aiger

X = 0  # beside -1 and 1, or any signed integers: AND is min and NOT is minus


def settle(aig, inputs, state=()):
    """Returns a function from a literal to its value."""
    values = {0: -float("inf")} | dict(zip(aig.inputs, inputs))
    values |= {latch[0]: value for latch, value in zip(aig.latches, state)}

    def read(literal):
        return -values[literal & ~1] if literal & 1 else values[literal]

    for gate in aig.ordered_gates():
        values[gate] = min(map(read, aig.gates[gate]))
    return read


def sign(value):
    return (value > 0) - (value < 0)


def signs(vector):
    return ["0x1".index(level) - 1 for level in vector]


def power_up(aig):
    return tuple({0: -1, 1: 1}.get(reset, X) for _, _, reset in aig.latches)


def step(aig, state, inputs, literals):
    """The next state, and the signs of the literals."""
    read = settle(aig, inputs, state)
    return tuple(sign(read(latch[1])) for latch in aig.latches), [sign(read(x)) for x in literals]


def all_vectors(count):
    return list(itertools.product((-1, 1), repeat=count))


def explore(starts, successors):
    seen, waiting = set(starts), list(starts)
    while waiting:
        new = set(successors(waiting.pop())) - seen
        seen |= new
        waiting += new


def ascii_text(aig):
    used = [*aig.inputs, *(latch[0] for latch in aig.latches), *aig.gates]
    parts = [aig.inputs, aig.latches, aig.outputs, aig.gates, aig.bads, aig.constraints]
    lines = [["aag", max(used) // 2, *map(len, parts)], *zip(aig.inputs), *aig.latches]
    lines += [*zip(aig.outputs + aig.bads + aig.constraints)]
    lines += [(gate, *operands) for gate, operands in aig.gates.items()]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def from_text(case, text):
    return read_aiger(case.write("scratch.aag", text))


def mutant(aig, dice):
    """One operand of one gate is negated."""
    gate = dice.choice(list(aig.gates))
    left, right = dice.sample(list(aig.gates[gate]), 2)
    return replace(aig, gates=aig.gates | {gate: (left ^ 1, right)})


def conjoin(aig, literals):
    """Adds the gates of an AND, and returns its literal."""
    result, *rest = literals
    for literal in rest:
        gate = max([*aig.inputs, *(latch[0] for latch in aig.latches), *aig.gates]) + 2
        aig.gates[gate] = (result, literal)
        result = gate
    return result


def planted_pair(dice):
    """A sum of six short terms on 48 inputs, and the same with one more term of 40 literals."""
    inputs = list(range(2, 98, 2))

    def term(length):
        return [literal ^ dice.randrange(2) for literal in dice.sample(inputs, length)]

    planted = term(40)
    terms = []
    while len(terms) < 6:  # each is 0 wherever the planted one is 1, so that it makes a difference
        candidate = term(4)
        if any(literal ^ 1 in planted for literal in candidate):
            terms.append(candidate)
    pair = Aiger(inputs), Aiger(inputs)
    for aig, own in zip(pair, (terms, terms + [planted])):
        aig.outputs = [conjoin(aig, [conjoin(aig, literals) ^ 1 for literals in own]) ^ 1]
    return pair
