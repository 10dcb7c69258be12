"""Random Verilog statements, each written twice: plainly, and into an instrumented copy.

The copy prints these records, which verilog_trace.py reads:

    run SCOPE LINE            a process or a subroutine begins
    test SCOPE LINE VALUE     an `if` or a `case` reads its condition
    set SCOPE LINE INDEX...   an assignment runs, with the word and lowest bit of each target
    now SCOPE LINE VALUE...   what a blocking assignment has left in its variables
"""

import itertools
import re
from dataclasses import dataclass, field, replace

from verilog_expressions import Expressions, Signal, Target, part, whole

WIDTHS = [1, 1, 2, 3, 4, 4, 5, 6, 7, 8, 8, 8, 9, 12, 16]


@dataclass
class Site:
    """An assignment in the source."""

    targets: list
    blocking: bool
    # The names on its right, and those in its indices and around it.
    reads: set
    choosers: set
    # The lines of the conditions around it.
    guards: tuple
    looped: bool
    # Those that no value can keep out of `from`, and out of `when`.
    certain: set
    deciders: set


@dataclass
class Process:
    """Where a statement stands, and what it may do."""

    reads: Expressions
    writes: list
    # Nonblocking assignments go to `writes`, except for these.
    at_once: list
    gate: str = ""
    # By the name of the variable that it gives a value.
    tasks: dict = field(default_factory=dict)
    guards: tuple = ()
    choosers: frozenset = frozenset()
    deciders: frozenset = frozenset()
    looped: bool = False
    indent: int = 2

    def under(self, line, condition):
        choosers = self.choosers | names_in(condition)
        inner = replace(self, choosers=choosers, deciders=self.deciders | surely_read(condition))
        return replace(inner, guards=(*self.guards, line), indent=self.indent + 1)


def names_in(text):
    return set(re.findall(r"(?<![\w'$])[a-z]\w*", text))


def surely_read(text):
    """The names in a simple expression: one signal or slice, or one operator between two of those
    that reads all of both."""
    leaf = r"([a-z]+\d*)(?:\[-?\d+(?::-?\d+)?\])?"
    match = re.fullmatch(rf"[!^]?{leaf}|\({leaf} [-+*] {leaf}\)", text)
    return set(match.groups()) - {None} if match else set()


class Writer:
    def __init__(self, random):
        self.random, self.serial = random, itertools.count()
        self.plain, self.copy, self.sites = [], [], {}
        self.x_rate = random.choice([0, 0.3, 0.5, 0.7])
        # Its conditions and write addresses may be x.
        self.reckless = self.x_rate > 0 and self.chance(0.3)
        # The loop counters that the current process has left.
        self.counters = []

    # Lines and declarations

    def chance(self, probability):
        return self.random.random() < probability

    def times(self, least, most):
        return range(self.random.randint(least, most))

    @property
    def line(self):
        """The number of the next one."""
        return len(self.plain) + 1

    def emit(self, indent, text, before="", after=""):
        lines = ("  " * indent + text).split("\n")
        self.plain += lines
        self.copy += f"{before} {'  ' * indent}{text} {after}".split("\n")

    def record(self, what, values=(), gate=""):
        formats = "".join(" %0d" if what == "set" else " %b" for _ in values)
        arguments = "".join(f", {value}" for value in values)
        return f'{gate}$display("{what} %m {self.line}{formats}"{arguments});'

    def name(self, letter):
        return f"{letter}{next(self.serial)}"

    def signal(self, letter, kind, widths=WIDTHS):
        width = self.random.choice([33, 67] if widths is WIDTHS and self.chance(0.03) else widths)
        low = self.random.choice([0] * 7 + [1, 3, -2]) if width > 1 else 0
        bounds = (low, low + width - 1) if self.chance(0.15) else (low + width - 1, low)
        clean = self.x_rate == 0 or self.chance(0.5)
        return Signal(self.name(letter), *bounds, clean, width > 1 and self.chance(0.3), kind)

    def declare(self, scope, keyword, signal, rest=";"):
        signal.line = self.line
        scope.signals.append(signal)
        self.emit(1, f"{keyword} {signal.declared()}{rest}")
        return signal

    # Statements

    def trusted(self):
        return not (self.reckless and self.chance(0.3))

    def value(self, reads, targets):
        clean = any(target.signal.clean for target in targets)
        return reads.constant(clean) if self.chance(0.08) else reads.any(2, clean)

    def site(self, process, targets, value, blocking):
        """Notes an assignment on the next line, and gives the records for before and after it."""
        indices = [index or "0" for target in targets for index in (target.word, target.low)]
        choosers = process.choosers | names_in(" ".join(indices))
        self.sites[self.line] = Site(
            targets,
            blocking,
            names_in(value),
            choosers,
            process.guards,
            process.looped,
            surely_read(value),
            process.deciders,
        )
        now = self.record("now", [target.signal.name for target in targets], process.gate)
        return self.record("set", indices, process.gate), now * blocking

    def assign(self, process, targets, value=None):
        value = value or self.value(process.reads, targets)
        blocking = targets[0].signal in process.at_once
        left = ", ".join(target.text for target in targets)
        left = f"{{{left}}}" if len(targets) > 1 else left
        gap = "\n" + "  " * (process.indent + 2) if self.chance(0.08) else " "
        text = f"{left} {'=' if blocking else '<='}{gap}{value};"
        self.emit(process.indent, text, *self.site(process, targets, value, blocking))

    def store(self, process, memory):
        word = process.reads.address(memory, memory.clean or self.trusted())
        if self.chance(0.5):
            return self.assign(process, [Target(memory, f"{memory.name}[{word}]", word=word)])
        half = memory.width // 2
        for bits in (memory.bits[:half], memory.bits[half:]):
            lane = part(memory, bits)
            lane.text, lane.word = lane.text.replace("[", f"[{word}][", 1), word
            self.branch(process, lambda inner: self.assign(inner, [lane]))

    def branch(self, process, *arms, condition=None):
        condition = condition or process.reads.condition(self.trusted())
        inner = process.under(self.line, condition)
        test = self.record("test", [f"!({condition})"], process.gate)
        self.emit(process.indent, f"if ({condition}) begin", test)
        for place, arm in enumerate(arms):
            if place:
                self.emit(process.indent, "end else begin")
            arm(inner)
        self.emit(process.indent, "end")

    def case(self, process, arm, complete):
        """A complete one has no default, yet a label for every value."""
        keyword = self.random.choice(["case", "case", "casez", "casex"])
        width = 2 if complete else self.random.randint(2, 3)
        clean = complete or self.trusted()
        subject = process.reads.slice(width, clean)
        labels = [f"{value:0{width}b}" for value in self.random.sample(range(2**width), 4)]
        if keyword != "case":
            wild = self.random.choice("?z" if keyword == "casez" else "?xz")
            loose = ["".join(self.random.choice([d, d, wild]) for d in label) for label in labels]
            labels = [f"1{wild}", f"{wild}1", "00"] if complete else loose
        labels = [f"{width}'b{label}" for label in labels[: 4 if complete else 3]]
        if self.chance(0.4):
            labels[:2] = [", ".join(labels[:2])]
        if not complete and (not clean or self.chance(0.6)):
            labels.append("default")
        inner = process.under(self.line, subject)
        test = self.record("test", [subject], process.gate)
        self.emit(process.indent, f"{keyword} ({subject})", test)
        for label in labels:
            self.emit(inner.indent, f"{label}: begin")
            arm(replace(inner, indent=inner.indent + 1))
            self.emit(inner.indent, "end")
        self.emit(process.indent, "endcase")

    def loop(self, process, signal):
        counter = self.counters.pop()
        low = min(signal.bits)
        end = low + min(signal.width, 4)
        up = f"{counter} = {low}; {counter} < {end}; {counter} = {counter} + 1"
        down = f"{counter} = {end - 1}; {counter} >= {low}; {counter} = {counter} - 1"
        self.emit(process.indent, f"for ({self.random.choice([up, down])}) begin")
        source = process.reads.pick(signal.clean, 4)
        bit = f"{source.name}[{counter} + {min(source.bits) - low}]"
        target = self.random.choice(
            [Target(signal, f"{signal.name}[{counter}]", counter, 1)] * 2 + [whole(signal)]
        )
        value = f"{process.reads.unlike(bit, 1, signal.clean)} {self.random.choice('^+')} {bit}"
        inner = replace(process, looped=True, indent=process.indent + 1)
        if source.clean and self.chance(0.4):
            self.branch(inner, lambda arm: self.assign(arm, [target]), condition=bit)
        else:
            self.assign(inner, [target], value)
        self.emit(process.indent, "end")

    def call(self, process, signal):
        task = process.tasks[signal.name]
        text = f"{task}({', '.join(process.reads.arguments(2, signal.clean))}"
        self.emit(
            process.indent,
            f"{text}, {signal.name});",
            *self.site(process, [whole(signal)], text, True),
        )

    def statement(self, process, depth):
        def arm(inner):
            self.block(inner, depth - 1)

        signal, roll = self.random.choice(process.writes), self.random.random()
        at_once = signal in process.at_once
        if depth and roll < 0.35:
            return self.branch(process, *[arm] * self.random.randint(1, 2))
        if depth and roll < 0.5:
            return self.case(
                process, lambda inner: self.statement(inner, depth - 1), self.chance(0.2)
            )
        if signal.words:
            return self.store(process, signal)
        if self.counters and signal.divisible and self.chance(0.12):
            return self.loop(process, signal)
        if signal.name in process.tasks and self.chance(0.5):
            return self.call(process, signal)
        others = [s for s in process.writes if s != signal and (s in process.at_once) == at_once]
        if others and self.chance(0.15) and not (other := self.random.choice(others)).words:
            # An index that reads the other target would depend on the order of the two writes.
            parts = [process.reads.some_bits(other) if other.divisible else whole(other)]
            return self.assign(process, parts + [whole(signal)])
        return self.assign(process, [process.reads.target(signal, signal.clean or self.trusted())])

    def block(self, process, depth):
        for _ in self.times(1, 2):
            self.statement(process, depth)
