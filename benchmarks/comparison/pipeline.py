"""The rows that need the platform, in parts that can each be measured alone."""

from typing import Iterable, Iterator

import fairness
import findings
import promptness
import stored_rows
import workers
from measure import Row
from private_platform import private_platform

PARTS = {
    "memory": stored_rows.memory_rows,
    "storing": stored_rows.storing_rows,
    "reading": stored_rows.reading_rows,
    "promptness": promptness.rows,
    "fairness": fairness.behind_rows,
    "sharing": fairness.sharing_rows,
    "findings": findings.rows,
    "scaling": workers.scaling_rows,
    "sleepers": workers.sleeping_rows,
}


def rows(parts: Iterable[str] = PARTS) -> Iterator[Row]:
    with private_platform() as platform:
        for part in parts:
            yield from PARTS[part](platform)
