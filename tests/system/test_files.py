"""Output files appear whole or not at all, whatever goes wrong."""

import json
import os
import pty
import resource
import signal
import subprocess
import time
from pathlib import Path

from support import EXAMPLES, PROGRAM, Case, limit, main, needs, needs_real_memory
from waveform import parse_vcd, read_vcd

PIPELINE = EXAMPLES / "pipeline.aag"
KINDS = ["fst", "vcd", "gtkw", "csv", "vectors", "json", "save-stimulus"]
ALL_OUTPUTS = [word for kind in KINDS for word in (f"--{kind}", f"out.{kind}")]


def folder_content(folder="."):
    return {path.name: path.is_file() and path.read_bytes() for path in Path(folder).iterdir()}


class Writing(Case):
    def test_output_is_the_same_byte_for_byte(self):
        for folder, zone, engine in [("a", "UTC", "loop"), ("b", "Asia/Tokyo", "native")]:
            os.mkdir(folder)
            self.mvlseq(
                PIPELINE,
                "--cycles",
                500,
                "--engine",
                engine,
                *ALL_OUTPUTS,
                cwd=folder,
                env=os.environ | {"TZ": zone},
            )
        self.assertEqual(len(folder_content("a")), len(KINDS))
        self.assertEqual(folder_content("a"), folder_content("b"))

    def test_standard_output_gets_the_same_bytes_and_no_report(self):
        self.mvlseq(PIPELINE, *ALL_OUTPUTS)
        for kind in set(KINDS) - {"gtkw"}:
            self.assertEqual(
                self.mvlseq(PIPELINE, f"--{kind}", "-", text=False).stdout,
                Path(f"out.{kind}").read_bytes(),
            )

    def test_links_permissions_and_neighbours_are_kept(self):
        os.chmod(self.write("real.fst", "old"), 0o640)
        os.symlink("real.fst", "link.fst")
        os.symlink("new.vcd", "link.vcd")
        self.write("real.fst.hier", "mine")
        self.mvlseq(PIPELINE, "--fst", "link.fst", "--vcd", "link.vcd")
        self.assertEqual(
            (os.readlink("link.fst"), os.readlink("link.vcd")), ("real.fst", "new.vcd")
        )
        self.assertGreater(os.path.getsize("real.fst"), 1000)
        self.assertEqual(read_vcd("new.vcd").end, 100)
        self.assertEqual(os.stat("real.fst").st_mode & 0o777, 0o640)
        self.assertEqual(Path("real.fst.hier").read_text(), "mine")


class Failing(Case):
    def refused_and_nothing_changed(self, *arguments, **options):
        before = folder_content()
        self.refused(*arguments, **options)
        self.assertEqual(folder_content(), before)

    def test_a_size_limit_leaves_the_earlier_file(self):
        for kind in set(KINDS) - {"gtkw"}:
            options = [PIPELINE, "--cycles", 3000, f"--{kind}", "out"]
            self.mvlseq(*options)
            whole = os.path.getsize("out")
            self.write("out", "earlier")
            for size in {0, 100, 4096, whole // 2, whole - 200, whole - 5, whole - 1}:
                if 0 <= size < whole:
                    with self.subTest(kind=kind, size=size):
                        self.refused_and_nothing_changed(
                            *options,
                            saying="cannot write",
                            preexec_fn=limit(resource.RLIMIT_FSIZE, size),
                        )

    def test_a_size_limit_stops_a_long_run_early(self):
        for kind in ("fst", "vcd"):
            self.refused_and_nothing_changed(
                PIPELINE,
                "--cycles",
                10**10,
                f"--{kind}",
                "out",
                saying="File too large",
                preexec_fn=limit(resource.RLIMIT_FSIZE, 10**6),
            )

    def test_one_failed_file_keeps_all_the_others_back(self):
        self.write("out.fst", "earlier")
        self.refused_and_nothing_changed(
            PIPELINE, "--fst", "out.fst", "--json", "/dev/full", saying="No space left"
        )
        self.refused_and_nothing_changed(
            PIPELINE, "--fst", "out.fst", "--csv", "absent/x", saying="absent/x: cannot write"
        )

    def test_libfst_is_never_given_a_pipe_or_a_folder(self):
        os.mkfifo("pipe")
        os.mkdir("folder")
        self.refused_and_nothing_changed(PIPELINE, "--fst", "pipe", saying="needs a regular file")
        self.refused_and_nothing_changed(PIPELINE, "--fst", "folder", saying="Is a directory")
        self.assertTrue(Path("pipe").is_fifo())

    def test_an_output_may_be_neither_an_input_nor_another_output(self):
        self.write("d.aag", PIPELINE.read_bytes())
        self.write("s", "0000000\n")
        os.link("d.aag", "same.aag")
        self.refused_and_nothing_changed(
            "d.aag", "--vcd", "same.aag", saying="would overwrite an input"
        )
        self.refused_and_nothing_changed(
            "d.aag", "--stimulus", "s", "--csv", "./s", saying="would overwrite an input"
        )
        self.refused_and_nothing_changed(
            "d.aag", "--vcd", "x", "--csv", "./x", saying="cannot both write"
        )
        self.refused_and_nothing_changed(
            "d.aag", "--vcd", "-", "--csv", "-", saying="cannot both write"
        )

    def test_a_closed_pipe_or_a_full_standard_output_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer, "w") as closed, open("/dev/full", "w") as full:
            self.refused(
                PIPELINE,
                "--cycles",
                10**10,
                "--vectors",
                "-",
                stdout=closed,
                saying="Broken pipe",
            )
            self.refused(PIPELINE, stdout=full, saying="No space left")

    def test_files_are_kept_back_when_the_report_cannot_be_printed(self):
        self.write("out", "earlier")
        with open("/dev/full", "w") as full:
            self.refused_and_nothing_changed(
                PIPELINE, "--vcd", "out", stdout=full, saying="No space left"
            )
        self.refused_and_nothing_changed(
            PIPELINE,
            "--csv",
            "-",
            "--json",
            "out",
            preexec_fn=lambda: os.close(1),
            saying="Bad file",
        )

    @needs_real_memory
    def test_exhausted_memory_is_an_error(self):
        self.write("d.aig", "aig 400000 400000 0 0 0\n")
        for megabytes in (20, 40, 60):
            self.refused_and_nothing_changed(
                "d.aig",
                "--fst",
                "out",
                saying="memory",
                preexec_fn=limit(resource.RLIMIT_AS, megabytes << 20),
            )


class Stopping(Case):
    def start(self, *options, **streams):
        process = subprocess.Popen(
            [PROGRAM, PIPELINE, "--cycles", "1e10", *options],
            stdout=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            **streams,
        )
        self.addCleanup(process.kill)
        return process

    @needs("fst2vcd")
    def test_an_interrupt_leaves_complete_files(self):
        for stop in (signal.SIGINT, signal.SIGTERM):
            process = self.start(*ALL_OUTPUTS)
            while process.poll() is None and not any(
                path.stat().st_size > 10**5 for path in Path().glob(".mvlseq-*/draft")
            ):
                time.sleep(0.002)
            process.send_signal(stop)
            self.assertIn("interrupted after", process.communicate(timeout=60)[0])
            self.assertEqual(process.returncode, -stop)
            report = json.loads(Path("out.json").read_text())
            self.assertTrue(report["interrupted"])
            self.assertEqual(len(Path("out.vectors").read_text().splitlines()), report["cycles"])
            self.assertEqual(read_vcd("out.vcd").end, report["cycles"])
            self.assertEqual(parse_vcd(self.tool("fst2vcd", "out.fst").stdout), read_vcd("out.vcd"))
            self.assertEqual(len(folder_content()), len(KINDS))

    def test_a_second_signal_ends_a_run_whose_pipe_is_stalled(self):
        process = self.start("--csv", "-", "--vcd", "out")
        process.stdout.read(1)
        time.sleep(0.3)
        while process.poll() is None:
            process.send_signal(signal.SIGTERM)
            time.sleep(0.2)
        self.assertEqual((process.returncode, folder_content()), (-signal.SIGTERM, {}))

    def test_a_terminal_shows_progress_and_then_loses_it(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = self.start(stderr=theirs, env=os.environ | {"TERM": "xterm"})
        os.close(theirs)
        seen = b""
        while b"left" not in seen:
            seen += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=60)
        self.assertRegex(seen.decode(), r"\r\[[#.]+\] \d+%, [\d,]+ cycles simulated, ")
        while not seen.endswith(b"\r\x1b[K"):
            seen += os.read(ours, 1000)  # fails at the end of the stream


if __name__ == "__main__":
    main()
