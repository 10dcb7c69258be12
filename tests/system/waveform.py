"""Reads waveforms back: VCD by itself, and anything through a real GTKWave."""

from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Waveform:
    shapes: dict = field(default_factory=dict)  # full name -> (type, width)
    changes: dict = field(default_factory=dict)  # full name -> [(time, value)]
    end: int = 0

    def at(self, name, time):
        return [value for when, value in self.changes[name] if when <= time][-1]


def parse_vcd(text):
    wave, scopes, codes = Waveform(), [], {}
    header, body = text.split("$enddefinitions $end")
    for kind, *words in filter(None, map(str.split, header.splitlines())):
        if kind == "$scope":
            scopes.append(words[1])
        elif kind == "$upscope":
            scopes.pop()
        elif kind == "$var":
            name = ".".join(scopes + ["".join(words[3:-1])])
            assert name not in wave.shapes and words[2] not in codes, name
            wave.shapes[name] = (words[0], int(words[1]))
            codes[words[2]] = wave.changes[name] = []
    for line in body.split("\n"):
        if line.startswith("#"):
            wave.end = int(line[1:])
        elif line and not line.startswith("$"):
            value, code = line[1:].split(" ") if line[0] in "bs" else (line[0], line[1:])
            codes[code].append((wave.end, value))
    return wave


def read_vcd(path):
    return parse_vcd(Path(path).read_text())


# An uncaught error would leave the window open, hence the catch.
SCRIPT = """
if {[catch {
    puts "MARK [gtkwave::getMarker]"
    gtkwave::setMarker %d
    for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} {
        puts "ROW [gtkwave::getTraceNameFromIndex $i] = [gtkwave::getTraceValueAtMarkerFromIndex $i]"
    }
} problem]} { puts stderr $problem; exit 3 }
exit 0
"""


def ask_gtkwave(case, time, *files):
    """Returns where the marker starts, and each row's name and value at `time`, in order."""
    script = case.write("ask.tcl", SCRIPT % time)
    lines = case.tool(
        "xvfb-run", "-a", "timeout", "60", "gtkwave", "-S", script, *files
    ).stdout.splitlines()
    marker = [int(line.split()[1]) for line in lines if line.startswith("MARK")][0]
    return marker, [tuple(line[4:].split(" = ")) for line in lines if line.startswith("ROW")]
