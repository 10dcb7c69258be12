"""Checks a story against the assignments that ran in Icarus.

What a name means depends on who reads it: a process sees its own blocking assignments as far as it
has come. So the story is walked from its root, with the *moments*, (run, number of writes so far),
at which each step may have been read.
"""

import re

from verilog_trace import IN_SUBROUTINE


class Wrong(Exception):
    pass


def require(condition, step, complaint):
    if not condition:
        raise Wrong(f"{complaint}: {step}")


class Checker:
    def __init__(self, trace, tally):
        self.trace, self.design, self.tally = trace, trace.design, tally
        self.steps, self.seen = {}, set()

    def select(self, step):
        """The signal, through any port connections, and the indices that a step names."""
        name, signals = step["signal"], self.design.signals
        if name in signals:
            return self.driver(name), signals[name].bits
        match = re.fullmatch(r"(.*)\[(-?\d+)(?::(-?\d+))?\]", name)
        require(match and match[1] in signals, step, "no such signal")
        bits, ends = signals[match[1]].bits, (int(match[2]), int(match[3] or match[2]))
        require(set(ends) <= set(bits), step, "no such bits")
        return self.driver(match[1]), bits[bits.index(ends[0]) : bits.index(ends[1]) + 1]

    def driver(self, name):
        while name in self.design.aliases:
            name = self.design.aliases[name]
        return name

    def writes(self, name, cycle):
        runs = self.trace.runs[cycle].values()
        return [write for run in runs for write in run.writes if name in write.bits]

    def in_reset(self, name, cycle):
        return (
            self.design.signals[name].asynchronous and self.trace.stimulus[cycle]["arst_n"] == "0"
        )

    def history(self, name, cycle):
        """The writes behind the value that is printed for a cycle, oldest first."""
        kind = self.design.signals[name].kind
        if kind == "wire":
            return self.writes(name, cycle)
        end = cycle + (kind == "latch" or self.in_reset(name, cycle))
        return [write for past in range(end) for write in self.writes(name, past)]

    def views(self, name, cycle, moments):
        """Yields (digits, writes behind them, writes of the reading process among those)."""
        kind = self.design.signals[name].kind
        if kind in IN_SUBROUTINE:
            runs = self.trace.calls[cycle]
            inside = [(run, end) for run, end in moments if run in runs]
            inside = [(run, end) for run, end in inside if any(name in w.bits for w in run.writes)]
            for run, end in inside or [(run, len(run.writes)) for run in runs]:
                if own := [write for write in run.writes[:end] if name in write.bits]:
                    yield own[-1].values[name], own, own
            return
        for run, end in moments or [(None, 0)]:
            if run in self.trace.calls[cycle]:
                continue
            own = [write for write in run.writes[:end] if name in write.values] if run else []
            if own:
                before = self.history(name, cycle) if kind == "register" else []
                yield own[-1].values[name], before + own, own
            else:
                yield self.trace.values[cycle][name], self.history(name, cycle), []
        if moments and all(run in self.trace.calls[cycle] for run, _ in moments):
            yield self.trace.values[cycle][name], self.history(name, cycle), []

    def account(self, name, cycle, write, own):
        """The (kind, line, written) that are right for a bit that `write` gave."""
        signal = self.design.signals[name]
        if signal.kind == "input":
            return [("input", line, None) for line in (None, signal.line)]
        if write is None:
            return [("power-up", signal.line, None)]
        if signal.kind == "wire" or write in own:
            return [("wire", write.line, None)]
        kind = "memory" if signal.words else "register"
        cycles = [write.run.cycle]
        if cycle > 0 and self.in_reset(name, cycle) and self.in_reset(name, cycle - 1):
            cycles.append(cycle - 1)
        return [(kind, write.line, written) for written in cycles]

    def match(self, step, name, bits, moments):
        """The writes that a step may stand for; or None if it rightly lists slices."""
        signal, cycle = self.design.signals[name], step["cycle"]
        claim, found, expected, sliced = (
            (step["kind"], step["line"], step["written"]),
            [],
            [],
            False,
        )
        for digits, writes, own in self.views(name, cycle, moments):
            value = "".join(digits[signal.bits.index(bit)] for bit in bits)
            last = {next((w for w in writes[::-1] if bit in w.bits[name]), None) for bit in bits}
            accounts = [self.account(name, cycle, write, own) for write in last]
            expected.append((value, accounts))
            if value != step["value"]:
                continue
            sliced |= step["line"] is None and len(last) > 1
            # An argument is given its value by the call, which has no record of its own.
            passed = signal.kind == "argument" and (step["kind"], step["written"]) == ("wire", None)
            if passed or all(claim in account for account in accounts):
                found += last
        require(found or sliced, step, f"Icarus has (value, [(kind, line, written)]) {expected}")
        return [write for write in found if write] if found else None

    def visit(self, number, moments):
        step = self.steps[number]
        if (number, moments) in self.seen:
            return
        self.seen.add((number, moments))
        name, bits = self.select(step)
        require(step["line"] is None or step["file"] == "d.v", step, "wrong file")
        writes = self.match(step, name, bits, moments)
        self.tally["slices" if writes is None else step["kind"]] += 1
        if step["cut"] or writes == []:
            require(not step["from"] and not step["when"], step, "the story goes on")
        elif writes is None:
            self.slices(step, name, bits, moments)
        else:
            self.operands(step, name, writes, moments)

    def slices(self, step, name, bits, moments):
        pieces = [self.select(self.steps[number]) for number in step["from"]]
        covered = sorted((signal, bit) for signal, some in pieces for bit in some)
        require(covered == sorted((name, bit) for bit in bits), step, "the slices do not add up")
        for number in step["from"]:
            require(self.steps[number]["cycle"] == step["cycle"], step, "a slice of another cycle")
            self.visit(number, moments)

    def operands(self, step, name, writes, moments):
        cycle = step["cycle"] if step["written"] is None else step["written"]
        kind, site = self.design.signals[name].kind, self.design.sites[writes[0].line]
        calls = self.trace.calls[cycle]
        # Arguments are read where the subroutine was called.
        outer = {m for m in moments if m[0] not in calls} if kind in IN_SUBROUTINE else set()
        reading = outer | {(write.run, write.place) for write in writes if kind != "argument"}
        choosing = reading | {
            (write.run, max(end for end in write.run.tests[line] if end <= write.place))
            for write in writes
            for line in site.guards
        }
        for key, names, at in (
            ("from", site.reads, reading),
            ("when", site.reads | site.choosers, choosing),
        ):
            for number in step[key]:
                operand = self.steps[number]
                require(operand["cycle"] == cycle, step, f"{operand} is of another cycle")
                source = self.select(operand)[0]
                require(operand["signal"].startswith(source), operand, "not the driver's name")
                if kind not in IN_SUBROUTINE:
                    require(self.among(source, names, writes[0]), step, f"{source} is not read")
                self.visit(number, frozenset(at))
        if kind not in IN_SUBROUTINE:
            self.complete(step, site, writes[0])

    def complete(self, step, site, write):
        """Other bits than the lowest of a value may be zeros that widen it, and read nothing."""
        lowest = site.targets[-1].signal.bits[-1]
        reaches = (
            len(site.targets) == 1 and not site.targets[0].low and lowest in self.select(step)[1]
        )
        for key, names in (("from", site.certain if reaches else ()), ("when", site.deciders)):
            sources = {self.select(self.steps[number])[0] for number in step[key]}
            for wanted in names:
                found = any(self.among(source, {wanted}, write) for source in sources)
                require(found, step, f"`{key}` lacks {wanted}")
                self.tally[key] += 1

    def among(self, source, names, write):
        """Whether one of `names`, in the scope of a write, stands for `source`."""
        words = re.findall(r"[a-z]\w*", source)
        if self.design.signals[source].words or self.design.signals[source].kind in IN_SUBROUTINE:
            return bool(names & set(words))
        return source in {self.driver(self.trace.find(write.run.scope, name)) for name in names}

    def skipped(self, report, name, cycle):
        signal = self.design.signals[name]
        if signal.kind in ("register", "memory"):
            if cycle == 0 or self.in_reset(name, cycle):
                return
            cycle -= 1
        writes, listed = self.writes(name, cycle), report["skipped"]
        last = {bit: write for write in writes for bit in write.bits[name]}
        sites = {
            line: target
            for line, site in self.design.sites.items()
            for target in site.targets
            if target.signal.name == signal.name
        }
        for entry in listed:
            require(entry["line"] in sites, entry, f"skipped, but no assignment to {name}")
            self.tally["skipped"] += 1
        for line, target in sites.items():
            ran = [write for write in writes if write.line == line and write.bits[name]]
            entries = [entry for entry in listed if entry["line"] == line]
            if any(write in ran for write in last.values()):
                # Another pass of the same loop may have had no effect.
                require(
                    self.design.sites[line].looped or not entries,
                    entries,
                    f"line {line} took effect",
                )
            elif ran:
                later = [write for write in writes if write.place > ran[0].place]
                touched = set().union(*(write.bits[name] for write in ran))
                rivals = {write.line for write in later if write.bits[name] & touched}
                named = any(entry["overridden_by"] in rivals for entry in entries)
                require(named, listed, f"line {line} was overridden by one of {rivals}")
                self.tally["overridden"] += 1
            else:
                require(entries or target.may_miss, listed, f"line {line} did not run")
                for entry in entries:
                    require(entry["overridden_by"] is None, entry, "it did not run")

    def check(self, report, name, cycle):
        """Raises Wrong unless this is the report of `why NAME@CYCLE`."""
        story = report["story"]
        self.steps, self.seen, root = {step["id"]: step for step in story}, set(), story[0]
        require(len(self.steps) == len(story), story, "an id is used twice")
        asked = (self.driver(name), self.design.signals[name].bits)
        named = root["signal"].startswith(name) and self.select(root) == asked
        require(named and root["cycle"] == cycle, root, "not what was asked")
        self.visit(root["id"], frozenset())
        self.skipped(report, asked[0], cycle)
        self.stoppers(report, cycle)
        missed = set(self.steps) - {number for number, _ in self.seen}
        require(not missed, sorted(missed), "nothing leads to these steps")

    def stoppers(self, report, cycle):
        """Visits the steps that stopped an assignment, as its conditions and indices read them."""
        for entry in report["skipped"]:
            for number in entry["when"]:
                read = self.steps[number]["cycle"]
                require(read in (cycle, cycle - 1), entry, "stopped in another cycle")
                runs = self.trace.runs[read].values()
                guards = self.design.sites[entry["line"]].guards
                at = {(r, end) for r in runs for line in guards for end in r.tests.get(line, ())}
                at |= {(r, w.place) for r in runs for w in r.writes if w.line == entry["line"]}
                # A condition that was not reached has a value all the same.
                owners = {r for r, _ in at if any(line not in r.tests for line in guards)}
                at |= {(r, end) for r in owners for end in range(len(r.writes) + 1)}
                self.visit(number, frozenset(at))
