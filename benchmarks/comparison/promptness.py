"""How soon a small study is done, on an idle platform and beside a huge study."""

import statistics
import time
from typing import Iterator

from findings import findings_grid
from measure import ROOT, Row, agree, duration, verdict
from private_platform import Platform, wide_grid

SMALL = (ROOT / "examples/hpv-stockpile.yaml").read_text().replace("step: 0.1", "count: 25")


def time_small_studies(platform: Platform, count: int, pause: float) -> list[float]:
    times = []
    for _ in range(count):
        time.sleep(pause)
        times.append(platform.complete(SMALL, poll=0.005)[1])
    return times


def row_of(work: str, times: list[float]) -> Row:
    median = duration(statistics.median(times))
    return Row(f"100 scenarios {work}, median of {len(times)}", median, f"slowest {duration(max(times))}")


def rows(platform: Platform) -> Iterator[Row]:
    platform.restart(1)

    # The pause is long enough for the platform to fall idle again.
    times = time_small_studies(platform, 15, pause=1.1)
    met = verdict(0.3 / statistics.median(times))
    yield row_of("on an idle platform", times)._replace(target="under 0.3 s", met=met)

    huge = {"100 million rows": wide_grid(100_000_000), "1 billion with `keep: findings`": findings_grid(1_000_000_000)}
    for name, text in huge.items():
        status = platform.call("studies", text)
        times = time_small_studies(platform, 5, pause=0.3)
        agree(platform.call(f"studies/{status['id']}")["status"] == "running", "whether the huge study was running")
        platform.delete(status)
        yield row_of(f"beside {name}", times)
