"""Shortest initialising sequences of the ISCAS89 circuits, beside ABC's `synch`."""

import re
import time

from common import Places, against, print_table, report, run

WITH_SEQUENCE = ["s27", "s298", "s382", "s1196", "s1423", "s5378", "s35932"]
WITHOUT = ["s9234", "s13207", "s38417"]


def ours(places: Places, name: str) -> tuple[str, str, float]:
    start = time.perf_counter()
    found = report(places, "init", places.corpus / f"iscas89/{name}.bench", "--search")
    took = time.perf_counter() - start
    result = f"{len(found['unknown'])} left x" if found["unknown"] else f"length {found['length']}"
    return (
        result,
        f"none up to {found['none_up_to']}" if found["proved"] == "bounded" else found["proved"],
        took,
    )


def synch(places: Places, name: str) -> tuple[str, float]:
    start = time.perf_counter()
    text = run(
        "berkeley-abc", "-c", f"read {places.corpus}/iscas89/{name}.bench; strash; synch"
    ).stdout
    took = time.perf_counter() - start
    left = re.search(r"not initialize (\d+) registers", text)
    length = re.search(r"sequence of length +(\d+)", text)
    return f"{left[1]} left x" if left else f"length {length[1] if length else '?'}", took


def main(places: Places) -> None:
    rows = [["design", "mvlseq", "proved", "seconds", "ABC synch", "seconds"]]
    total = 0.0
    for name in WITH_SEQUENCE + WITHOUT:
        result, proved, took = ours(places, name)
        theirs, their_time = synch(places, name)
        total += took if name in WITH_SEQUENCE else 0
        rows.append([name, result, proved, f"{took:.2f}", theirs, f"{their_time:.2f}"])
    print_table("Initialising sequences:", rows)
    print(f"\nThe first seven take {total:.2f} s in all ({against(total, 60, at_most=True)}).")
