"""Random Verilog expressions and targets, for verilog_generator.py.

What is `clean` is never x. Conditions are mostly made of that, because a Verilog simulator stops
being a reference once one has been x.
"""

from dataclasses import dataclass

BINARY = "+ + - - * & & | | ^ ^ ~^".split()
COMPARISONS = "== != < <= > >=".split()
UNARY = "~ ~ - ! & | ^ ~& ~| ~^".split()
SHIFTS = "<< >> <<< >>>".split()


@dataclass
class Signal:
    name: str
    left: int
    right: int
    clean: bool = True
    signed: bool = False
    # input, wire, latch, register, memory, or for a subroutine argument and local.
    kind: str = "wire"
    words: tuple = ()
    # Its width is the parameter W, so it is only used whole.
    stretches: bool = False
    asynchronous: bool = False
    # The line that explains its value until something is written.
    line: int = 0

    @property
    def bits(self):
        """Its indices, from the most significant."""
        step = 1 if self.right >= self.left else -1
        return list(range(self.left, self.right + step, step))

    @property
    def width(self):
        return abs(self.left - self.right) + 1

    @property
    def divisible(self):
        return self.width > 1 and not self.stretches

    def declared(self):
        bounds = f"[{self.left}:{self.right}] " if self.width > 1 else ""
        return "signed " * self.signed + ("[W-1:0] " if self.stretches else bounds) + self.name


@dataclass
class Target:
    """`width` bits from the index `low` up, or without one the whole signal or word."""

    signal: Signal
    text: str
    low: str = None
    width: int = 0
    word: str = None
    # An index may point outside the signal, so that nothing is written.
    may_miss: bool = False


def whole(signal):
    return Target(signal, signal.name)


def part(signal, bits):
    text = f"{signal.name}[{bits[0]}:{bits[-1]}]" if len(bits) > 1 else f"{signal.name}[{bits[0]}]"
    return Target(signal, text, str(min(bits)), len(bits))


class Expressions:
    """Over the signals that one place in a design may read."""

    def __init__(self, random, x_rate, signals=(), functions=(), constants=()):
        self.random, self.x_rate = random, x_rate
        self.signals, self.functions = list(signals), list(functions)
        self.constants = list(constants)

    def wider(self, signals=(), constants=()):
        signals, constants = [*self.signals, *signals], [*self.constants, *constants]
        return Expressions(self.random, self.x_rate, signals, self.functions, constants)

    def chance(self, probability):
        return self.random.random() < probability

    def risk(self, clean):
        return not clean and self.chance(self.x_rate)

    def pick(self, clean, least=1):
        risky = self.risk(clean)
        fit = [s for s in self.signals if not s.words and (s.clean or risky)]
        fit = [s for s in fit if least == 1 or (s.divisible and s.width >= least)]
        if risky and self.chance(0.5):
            fit = [s for s in fit if not s.clean] or fit
        # The latest signals are preferred, which makes stories deep.
        return self.random.choice(fit[-5:] if self.chance(0.4) else fit)

    def some_bits(self, signal, width=None):
        width = width or self.random.randint(1, signal.width - 1)
        start = self.random.randint(0, signal.width - width)
        return part(signal, signal.bits[start : start + width])

    def slice(self, width, clean):
        return self.some_bits(self.pick(clean, max(width, 2)), width).text

    def constant(self, clean=True):
        # Never 0, with which Verilator folds a product or a comparison although x is beside it.
        width = self.random.randint(2, 9)
        digits = f"{self.random.randrange(1, 2**width - 1):0{width}b}"
        if self.risk(clean) and self.chance(0.4):
            digits = "".join(self.random.choice([digit, "x"]) for digit in digits)
        # Verilator extends a constant whose sign is x with zeros.
        signed = self.chance(0.4) and digits[0] != "x"
        return f"{width}'{'s' * signed}b{digits}"

    def index(self, signal, width, clean, inside):
        """Of the lowest of `width` bits."""
        low, room = min(signal.bits), signal.width - width + 1
        size = room.bit_length() - 1 if inside else min(4, room.bit_length())
        if size == 0:
            return str(low)
        text = self.slice(min(size, 4), clean)
        if not inside and low < 0:
            return f"$signed({text})"
        return f"$signed({{1'b0, {text}}}) - {-low}" if low < 0 else text + f" + {low}" * (low > 0)

    def indexed(self, signal, clean, inside):
        width = self.random.randint(1, min(3, signal.width - 1))
        at = self.index(signal, width, clean, inside)
        if width == 1:
            return Target(signal, f"{signal.name}[{at}]", at, 1, may_miss=not inside)
        select = self.random.choice([f"{at} +: {width}", f"{at} + {width - 1} -: {width}"])
        return Target(signal, f"{signal.name}[{select}]", at, width, may_miss=not inside)

    def address(self, memory, clean):
        """It reaches every word, and perhaps more."""
        return self.slice(max(memory.words).bit_length(), clean)

    def target(self, signal, clean):
        if not signal.divisible or self.chance(0.55):
            return whole(signal)
        if self.chance(0.6):
            return self.some_bits(signal)
        return self.indexed(signal, clean, self.chance(0.5))

    def leaf(self, clean):
        memories = [s for s in self.signals if s.words and (s.clean or not clean)]
        if memories and self.chance(0.15):
            memory = self.random.choice(memories)
            at = self.random.choice(memory.words) if self.chance(0.2) else None
            return f"{memory.name}[{self.address(memory, clean) if at is None else at}]"
        signal = self.pick(clean)
        if not signal.divisible or self.chance(0.6):
            return signal.name
        if self.chance(0.65):
            return self.some_bits(signal).text
        return self.indexed(signal, clean, not self.risk(clean)).text

    def unlike(self, other, depth, clean):
        while (text := self.any(depth, clean)) == other:
            pass
        return text

    def operand(self, other, depth, clean):
        if self.constants and self.chance(0.15):
            return self.random.choice(self.constants)
        return self.constant(clean) if self.chance(0.2) else self.unlike(other, depth, clean)

    def condition(self, clean):
        a = self.leaf(clean) if self.chance(0.3) else self.slice(self.random.randint(1, 3), clean)
        if self.chance(0.55):
            return self.random.choice(["", "", "!", "^"]) + a
        operator = self.random.choice(COMPARISONS + ["&&", "||"])
        return f"{a} {operator} {self.unlike(a, self.random.randint(0, 1), clean)}"

    def arguments(self, arguments, clean):
        """A subroutine branches only on its first."""
        return [self.any(0, clean or place == 0) for place in range(arguments)]

    def any(self, depth, clean):
        """It reads at least one signal."""
        if depth <= 0 or self.chance(0.15):
            return self.leaf(clean)
        choose, depth = self.random.choice, depth - 1
        form = choose(
            "binary binary binary binary compare unary shift mux join cast hard call".split()
        )
        if form == "call" and self.functions:
            return f"{choose(self.functions)}({', '.join(self.arguments(2, clean))})"
        a = self.any(depth, clean)
        if form == "unary":
            return f"({choose(UNARY)}{a})"
        if form == "cast":
            return f"{choose(['$signed', '$signed', '$unsigned'])}({a})"
        if form == "shift":
            by = choose([self.slice(choose([1, 2, 3, 4]), clean), f"2'd{choose([1, 2, 3])}"])
            return f"({a} {choose(SHIFTS)} {by})"
        if form == "compare":
            return f"({a} {choose(COMPARISONS + ['&&', '||'])} {self.unlike(a, depth, clean)})"
        b = self.operand(a, depth, clean)
        if form == "mux":
            return f"(({self.condition(clean)}) ? {a} : {b})"
        if form == "join":
            return choose([f"{{{a}, {b}}}", f"{{{choose([2, 3])}{{{a}}}}}"])
        if form == "hard" and self.chance(0.3):
            return f"({a} ** {self.slice(2, clean)})"
        if form == "hard":
            b = self.unlike(a, 0, clean)
            # Never 1: in a continuous assignment of over 64 bits, Icarus 11 then gives 0.
            b = f"{{{self.slice(2, clean)}, 1'b0}}" if self.risk(clean) else f"({b} | 3'sd2)"
            return f"({a} {choose('/%')} {b})"
        return f"({a} {choose(BINARY)} {b})"
