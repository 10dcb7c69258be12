"""What the system tests share. They run the built program as a user would, and report in TAP."""

import csv
import io
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
PROGRAM = str(Path(os.environ.get("MVLSEQ", ROOT / "build" / "mvlseq")).resolve())
CORPUS = Path(os.environ["MVLSEQ_CORPUS"]).resolve() if os.environ.get("MVLSEQ_CORPUS") else None
SANITIZED = b"__asan_init" in Path(PROGRAM).read_bytes()

needs_corpus = unittest.skipUnless(CORPUS, "MVLSEQ_CORPUS is not set")
needs_real_memory = unittest.skipIf(SANITIZED, "a sanitizer changes the use of memory")


def needs(*tools):
    missing = [tool for tool in tools if not shutil.which(tool)]
    return unittest.skipIf(missing, "not installed: " + ", ".join(missing))


def limit(which, size):
    """For `preexec_fn`."""
    return lambda: resource.setrlimit(which, (size, size))


def corpus_files(*suffixes):
    return sorted(path for path in CORPUS.rglob("*") if path.suffix in suffixes)


class Case(unittest.TestCase):
    """Each test runs in a folder of its own."""

    maxDiff = 2000

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def write(self, name, content):
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def tool(self, *command, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
        result = subprocess.run([str(word) for word in command], timeout=300, **options)
        allowed = status if isinstance(status, tuple) else (status,)
        self.assertIn(result.returncode, allowed, f"{command}\n{result.stderr}")
        return result

    def mvlseq(self, *arguments, **options):
        return self.tool(PROGRAM, *arguments, **options)

    def refused(self, *arguments, saying, **options):
        result = self.mvlseq(*arguments, status=2, **options)
        self.assertIn(saying, result.stderr)
        self.assertFalse(result.stdout)

    def json(self, *arguments, status=(0, 1)):
        return json.loads(self.mvlseq(*arguments, "--json", "-", status=status).stdout)

    def csv(self, *arguments):
        text = self.mvlseq(*arguments, "--csv", "-", status=(0, 1)).stdout
        return list(csv.DictReader(io.StringIO(text)))

    def vectors(self, *arguments):
        text = self.mvlseq(*arguments, "--vectors", "-", status=(0, 1)).stdout
        return [line.split(" ") for line in text.splitlines()]

    def peak_megabytes(self, *arguments):
        # A child of ours would start with our own memory on its account.
        result = self.tool("time", "-f", "%M", PROGRAM, *arguments, status=(0, 1))
        return int(result.stderr.split()[-1]) / 1000


def each_test(suite):
    for item in suite:
        yield from each_test(item) if isinstance(item, unittest.TestSuite) else [item]


def main():
    """Runs the tests of the calling file, or those whose names hold the first argument."""
    suite = unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"])
    tests = [test for test in each_test(suite) if "".join(sys.argv[1:2]) in test.id()]
    print(f"1..{len(tests)}")
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        test.run(result)
        problems = result.errors + result.failures
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped and not problems else ""
        name = test.id().removeprefix("__main__.")
        print(f"{'not ok' if problems else 'ok'} {number} - {name}{skip}", flush=True)
        for failed, trace in problems:
            print("".join(f"# {line}\n" for line in [str(failed), *trace.splitlines()]), end="")
