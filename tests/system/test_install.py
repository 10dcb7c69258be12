"""What is installed works away from the source."""

import os
from pathlib import Path

from support import PROGRAM, ROOT, Case, main, needs


@needs("make")
class Installed(Case):
    def test_the_main_job_runs_with_only_what_was_installed(self):
        environment = {key: value for key, value in os.environ.items() if "MAKE" not in key}
        where = f"prefix={Path.cwd()}/my tools"
        self.tool("make", "-C", Path(PROGRAM).parent, "install", where, env=environment)
        share = Path("my tools/share")
        example = share / "doc/mvlseq/examples/pipeline.aag"
        self.tool("my tools/bin/mvlseq", example, "--cycles", 1000, "--fst", "out.fst")
        self.assertGreater(os.path.getsize("out.fst"), 1000)
        for name in ("man/man1/mvlseq.1", "bash-completion/completions/mvlseq"):
            self.assertTrue((share / name).is_file(), name)
        for folder in ("docs", "examples"):
            self.assertEqual(
                sorted(os.listdir(share / "doc/mvlseq" / folder)),
                sorted(set(os.listdir(ROOT / folder)) - {"Makemodule.am"}),
            )


@needs("bash")
class Completion(Case):
    def offers(self, *words):
        script = (
            '. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))\n'
            '_mvlseq "$1" "${@: -1}" "${@: -2:1}"; printf "%s\\n" "${COMPREPLY[@]}"'
        )
        return self.tool(
            "bash", "-c", script, "-", ROOT / "completion/mvlseq", PROGRAM, *words
        ).stdout.split()

    def test_commands_and_designs_come_first(self):
        self.write("inverter.aag", "")
        self.assertEqual(self.offers("in"), ["info", "init", "inverter.aag"])

    def test_options_are_those_of_the_command(self):
        self.assertEqual(self.offers("d.aag", "--no-"), ["--no-redraw", "--no-provenance"])
        self.assertEqual(self.offers("hunt", "d.aag", "--thr"), ["--threads"])
        self.assertEqual(self.offers("info", "--q"), ["--quiet"])

    def test_choices_follow_their_option(self):
        self.assertEqual(self.offers("d.aag", "--blame", ""), ["oldest", "newest", "data"])
        self.assertEqual(self.offers("d.aag", "--power-up", "=", "d"), ["design"])
        self.assertEqual(self.offers("d.aag", "--cycles", "-"), [])


if __name__ == "__main__":
    main()
