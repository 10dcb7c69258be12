"""A first run on a fresh machine is quiet, says what it does, and hides no error."""

import os
import shlex
import shutil
import unittest
from pathlib import Path

from support import PROGRAM, ROOT, Case, main, needs


class Scripted(Case):
    def script(self, name, text):
        path = Path(name).resolve()
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"#!/bin/sh\n{text}\n")
        path.chmod(0o755)
        return path


class FirstRun(Scripted):
    """Every tool that would change the machine is a stand-in."""

    def setUp(self):
        super().setUp()
        shutil.copy(ROOT / "setup", "setup")
        self.script("bin/id", "echo 0")
        self.script("bin/pkg-config", "exit 1")
        self.script("bin/apt-get", '[ "$1" = update ] || echo "debconf: delaying" >&2')
        self.script("bin/autoreconf", "echo \"configure.ac:8: installing 'missing'\" >&2")
        self.script("bin/make", "")
        self.script("configure", "")

    def build(self, status):
        path = f"{Path.cwd()}/bin:{os.environ['PATH']}"
        return self.tool("sh", "setup", "build", env={"PATH": path}, status=status)

    def test_each_step_is_named_and_nothing_else_is_said(self):
        result = self.build(status=0)
        steps = [line.split()[1].rstrip(":") for line in result.stdout.splitlines()]
        self.assertEqual(steps, ["installing", "preparing", "configuring", "building"])
        self.assertEqual(result.stderr, "")

    def test_errors_of_apt_are_shown(self):
        self.script("bin/apt-get", 'echo "dpkg: disk full"; echo "E: cannot $1" >&2; exit 100')
        result = self.build(status=1)
        for message in ("E: cannot update", "E: cannot install", "dpkg: disk full"):
            self.assertIn(message, result.stderr)
        self.assertNotIn("preparing", result.stdout)

    def test_an_error_of_autoreconf_is_shown_and_ends_the_run(self):
        self.script("bin/autoreconf", "echo 'pkg.m4 is missing' >&2; exit 1")
        result = self.build(status=1)
        self.assertIn("pkg.m4 is missing", result.stderr)
        self.assertNotIn("configuring", result.stdout)


@needs("make", "pkg-config")
@unittest.skipIf((ROOT / "config.status").exists(), "the source folder is itself configured")
class WithoutCmocka(Scripted):
    def test_only_make_check_complains(self):
        environment = {key: value for key, value in os.environ.items() if "MAKE" not in key}
        build = Path(PROGRAM).parent
        options = shlex.split(self.tool(build / "config.status", "--config").stdout)
        hide = self.script("hide", 'case "$*" in *cmocka*) exit 1 ;; esac; exec pkg-config "$@"')
        # 'make distcheck' gives a --srcdir that is relative to its own build folder.
        options += ["--quiet", f"--srcdir={ROOT}", f"PKG_CONFIG={hide}"]
        result = self.tool(ROOT / "configure", *options)
        self.assertNotIn("cmocka", result.stdout + result.stderr)
        self.assertNotIn("recipe", self.tool("make", "config.h", env=environment).stderr)
        # -o saves building the program.
        result = self.tool("make", "-o", "all-am", "check", env=environment, status=2)
        self.assertIn("install libcmocka-dev", result.stderr)


if __name__ == "__main__":
    main()
