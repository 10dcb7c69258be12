"""Each rule of tests/layout.py refuses a small tree that breaks it, and nothing else."""

import sys
from pathlib import Path

from support import ROOT, Case, main

GOOD = {
    "src/base/text.h": "#include <stdio.h>\n",
    "src/base/text.c": '#include "base/text.h"\n' + "\n" * 100,
    "waves/vcd.h": '#include "base/text.h"\n',
    "src/search/hunt/walk.h": '#include "waves/vcd.h"\n',
    "src/job/files.h": '#include "search/hunt/walk.h"\nWaveOptions NO_OPTION_HERE, OptionsLeft;\n',
    "src/cli/options.h": '#include "job/files.h"\nOptions options = {OPTION_SEED};\n',
}


def modules(folder, count):
    return {f"{folder}/m{number}.{suffix}": "" for number in range(count) for suffix in "ch"}


class Layout(Case):
    def check(self, files, *problems):
        for name, text in (GOOD | files).items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, text)
        result = self.tool(sys.executable, ROOT / "tests/layout.py", ".", status=(0, 1))
        self.assertEqual(result.stderr.splitlines(), list(problems))
        self.assertEqual(result.returncode, 1 if problems else 0)

    def test_a_good_tree_passes(self):
        self.check({})

    def test_a_later_folder_is_refused_however_it_is_spelled(self):
        for name in ('"job/files.h"', "<job/files.h>", '"../job/files.h"', '"src/job/files.h"'):
            self.check(
                {"src/track/life.c": f"\n# include {name}\n"},
                f"src/track/life.c:2: includes {name[1:-1]}, but src/job comes after src/track",
            )

    def test_waves_comes_after_base(self):
        self.check(
            {"src/base/mem.c": '#include "waves/vcd.h"\n'},
            "src/base/mem.c:1: includes waves/vcd.h, but waves comes after src/base",
        )

    def test_a_header_from_elsewhere_is_refused(self):
        self.check(
            {"src/base/mem.c": '#include "tests/support.h"\n', "tests/support.h": ""},
            "src/base/mem.c:1: includes tests/support.h, which is not in src or waves",
        )

    def test_an_unknown_folder_is_refused(self):
        self.check(
            {"src/basement/a.c": "", "src/loose.c": ""},
            "src: this folder is not among the LAYERS of tests/layout.py",
            "src/basement: this folder is not among the LAYERS of tests/layout.py",
        )

    def test_options_stay_in_cli(self):
        self.check(
            {"src/report/table.c": "const Options *options;\nint which = OPTION_SEED;\n"},
            "src/report/table.c:1: Options belongs in src/cli only",
            "src/report/table.c:2: OPTION_SEED belongs in src/cli only",
        )

    def test_each_folder_and_subfolder_may_hold_twenty_modules(self):
        self.check(modules("src/report", 20) | modules("src/report/run", 20))
        self.check(
            modules("src/report/run", 21), "src/report/run: holds 21 modules, and the limit is 20"
        )

    def test_every_circle_is_named(self):
        uses = {"a.c": "b", "b.c": "a", "x.c": "y", "y.h": "z", "z.c": "x"}
        self.check(
            {f"src/sva/{name}.h": "" for name in "abxyz"}
            | {f"src/sva/{file}": f'#include "sva/{used}.h"\n' for file, used in uses.items()},
            "modules include each other: src/sva/a -> src/sva/b -> src/sva/a",
            "modules include each other: src/sva/x -> src/sva/y -> src/sva/z -> src/sva/x",
        )

    def test_modules_of_one_name_in_two_folders_are_distinct(self):
        self.check(
            {
                "src/job/text.h": '#include "job/files.h"\n',
                "src/job/files.c": '#include "base/text.h"\n',
            }
        )

    def test_cli_stays_under_a_tenth(self):
        self.check({"src/cli/main.c": "\n" * 9, "waves/fst.c": "\n" * 2})
        self.check(
            {"src/cli/main.c": "\n" * 10},
            "src/cli: has 12 of 120 lines, and must stay under a tenth",
        )

    def test_a_folder_without_source_does_not_pass(self):
        result = self.tool(sys.executable, ROOT / "tests/layout.py", ".", status=2)
        self.assertIn("no C files", result.stderr)


if __name__ == "__main__":
    main()
