"""Checks that the source keeps to its layout, and prints every place where it does not.

Usage: python3 layout.py SOURCE_FOLDER
"""

import graphlib
import os
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# A folder may include only from itself and from those before it.
LAYERS = [
    "src/base",
    "waves",
    "src/circuit",
    "src/solve",
    "src/design",
    "src/sva",
    "src/engine",
    "src/stimulus",
    "src/track",
    "src/search",
    "src/job",
    "src/report",
    "src/cli",
]
CLI = "src/cli"
MOST_MODULES = 20

INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)[">]')
OPTION = re.compile(r"\b(OPTION_\w*|Options)\b")

# The lines of each C file, by its path from the top of the source.
Tree = dict[Path, list[str]]


@dataclass(frozen=True)
class Include:
    file: Path
    line: int
    name: str
    target: Path | None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: includes {self.name}"


def read_tree(root: Path) -> Tree:
    paths = sorted(path for top in ("src", "waves") for path in (root / top).rglob("*.[ch]"))
    return {
        path.relative_to(root): path.read_text("utf-8", "replace").splitlines()
        for path in paths
        if path.is_file()
    }


def layer_of(file: Path) -> str | None:
    return next((layer for layer in LAYERS if file.is_relative_to(layer)), None)


def module_of(file: Path) -> str:
    return str(file.with_suffix(""))


def includes(tree: Tree) -> Iterator[Include]:
    """Finds headers as the compiler does, so that no spelling gets round a rule."""
    for file, lines in tree.items():
        for number, line in enumerate(lines, 1):
            if match := INCLUDE.match(line):
                quoted, name = match[1] == '"', match[2]
                folders = ([file.parent] if quoted else []) + [Path("src"), Path()]
                places = (Path(os.path.normpath(folder / name)) for folder in folders)
                target = next((place for place in places if place in tree), None)
                if target or quoted:
                    yield Include(file, number, name, target)


def unknown_folders(tree: Tree) -> Iterator[str]:
    for folder in sorted({file.parent for file in tree if not layer_of(file)}):
        yield f"{folder}: this folder is not among the LAYERS of tests/layout.py"


def includes_out_of_order(tree: Tree) -> Iterator[str]:
    for include in includes(tree):
        if not include.target:
            yield f"{include}, which is not in src or waves"
            continue
        user, used = layer_of(include.file), layer_of(include.target)
        if user and used and LAYERS.index(used) > LAYERS.index(user):
            yield f"{include}, but {used} comes after {user}"


def options_outside_cli(tree: Tree) -> Iterator[str]:
    for file, lines in tree.items():
        if layer_of(file) != CLI:
            for number, line in enumerate(lines, 1):
                if match := OPTION.search(line):
                    yield f"{file}:{number}: {match[0]} belongs in {CLI} only"


def crowded_folders(tree: Tree) -> Iterator[str]:
    modules: defaultdict[Path, set[str]] = defaultdict(set)
    for file in tree:
        modules[file.parent].add(file.stem)
    for folder, stems in modules.items():
        if len(stems) > MOST_MODULES:
            yield f"{folder}: holds {len(stems)} modules, and the limit is {MOST_MODULES}"


def circles(tree: Tree) -> Iterator[str]:
    uses: defaultdict[str, list[str]] = defaultdict(list)
    for include in includes(tree):
        if include.target:
            user, used = module_of(include.file), module_of(include.target)
            if user != used and used not in uses[user]:
                uses[user].append(used)
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            # graphlib lists each module before its user, and the first one again at the end.
            circle: list[str] = error.args[1][::-1]
        yield "modules include each other: " + " -> ".join(circle)
        # Breaking this circle lets the next one show.
        uses[circle[0]].remove(circle[1])


def oversized_cli(tree: Tree) -> Iterator[str]:
    total = sum(len(lines) for lines in tree.values())
    cli = sum(len(lines) for file, lines in tree.items() if layer_of(file) == CLI)
    if cli * 10 >= total:
        yield f"{CLI}: has {cli:,} of {total:,} lines, and must stay under a tenth"


RULES = [
    unknown_folders,
    includes_out_of_order,
    options_outside_cli,
    crowded_folders,
    circles,
    oversized_cli,
]


def main() -> int:
    if len(sys.argv) != 2:
        print("usage: layout.py SOURCE_FOLDER", file=sys.stderr)
        return 2
    tree = read_tree(Path(sys.argv[1]))
    if not tree:
        print(f"layout.py: {sys.argv[1]} has no C files in src or waves", file=sys.stderr)
        return 2
    problems = [problem for rule in RULES for problem in rule(tree)]
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
