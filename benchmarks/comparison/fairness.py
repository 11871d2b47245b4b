"""How long comparisons share the workers: with other studies, and between themselves."""

import json
import statistics
import time
from typing import Any, Iterator

from measure import ROOT, Row, agree, duration, study, verdict
from private_platform import SHRINK, Platform

LONG = study("long-comparison").read_text()
NATIONAL = (ROOT / "examples/campaign-national.yaml").read_text()

ONE_SCENARIO = """
model: allocation
inputs: {doses: 100, high_demand: 30, low_demand: 70, target_high_service: 0.95}
"""

# One grid point, of about a minute's work.
ONE_POINT = LONG.replace("[0, 0.2, 0.4, 0.6]", "0.4").replace("65536", str(4096 // SHRINK))


def compare(platform: Platform, text: str) -> tuple[Any, float]:
    """A campaign is answered only when it has both its rows and its comparison."""
    start = time.perf_counter()
    status, _ = platform.complete(text)
    while "results" not in (report := platform.call(f"studies/{status['id']}/comparison")):
        time.sleep(0.1)
    return report, time.perf_counter() - start


def behind_rows(platform: Platform) -> Iterator[Row]:
    platform.restart(1)
    alone = min(compare(platform, NATIONAL)[1] for _ in range(3))

    ahead = [platform.call("studies", LONG) for _ in range(2)]
    time.sleep(5)
    slowest = max(platform.complete(ONE_SCENARIO, poll=0.005)[1] for _ in range(5))
    behind = statistics.median(compare(platform, NATIONAL)[1] for _ in range(3))
    unfinished, _ = platform.psql("select count(*) from decisions where status = 'running'")
    agree(int(unfinished) == len(ahead), "whether the long comparisons were running")
    for status in ahead:
        platform.delete(status)

    work = "behind two long comparisons on one worker"
    yield Row(f"one scenario {work}, slowest of 5", duration(slowest), target="under 5 s", met=verdict(5 / slowest))
    yield Row(
        f"the national campaign {work}",
        duration(behind),
        f"alone {duration(alone)}",
        f"{behind / alone:.1f}× as long",
        "at most 4×",
        verdict(4 * alone / behind),
    )


def sharing_rows(platform: Platform) -> Iterator[Row]:
    here = json.loads(platform.run_here(ONE_POINT).output)["comparison"]

    def best_time(workers: int) -> float:
        platform.restart(workers, VAXPLAN_THREADS="1")
        runs = [compare(platform, ONE_POINT) for _ in range(2)]
        agree(all(report == here for report, _ in runs), "the comparison's digits")
        return min(seconds for _, seconds in runs)

    one = best_time(1)
    two = best_time(2)
    yield Row(
        "a comparison of one grid point on two one-thread workers",
        duration(two),
        f"one worker {duration(one)}",
        f"{one / two:.2f}×",
        "1.6×",
        verdict(one / two / 1.6),
    )
