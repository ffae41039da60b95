"""Runs each job on gramkernel and on its peers, and rewrites that section of docs/performance.md.

With --only, --ours or --small it writes nothing. The exit status is 1 if answers differ;
a missed target is only marked in the table.
"""

import argparse
import sys
import time
from collections.abc import Iterable
from itertools import chain

import growth
import launch
import races
import reach
import report
from answers import Disagreement


def shown(rows: Iterable[report.Row]) -> list[report.Row]:
    kept = []
    for row in rows:
        print(" | ".join(row), flush=True)
        kept.append(row)
    return kept


def main() -> int:
    parser = argparse.ArgumentParser("bench/run", description=__doc__)
    parser.add_argument("--only", default="", metavar="TEXT", help='the jobs with TEXT in their names, or "growth"')
    parser.add_argument("--ours", action="store_true", help="skip the peers")
    parser.add_argument("--small", action="store_true", help="small sizes, to see that all runs and agrees")
    parser.add_argument("--limit", type=float, default=10, metavar="SECONDS", help="for one run (default: 10)")
    options = report.Options(**vars(parser.parse_args()))
    if options.limit <= 0:
        parser.error("--limit must be positive")

    start = time.perf_counter()
    try:
        compared = shown(chain(races.rows(options), reach.rows(options), launch.rows(options)))
        grown = shown(growth.rows(options))
    except Disagreement as error:
        print(f"The answers differ. {error}", file=sys.stderr)
        return 1
    if not compared and not grown:
        parser.error(f"no job has {options.only!r} in its name")
    if not (options.only or options.ours or options.small):
        report.write(report.section(compared, grown, options.limit))
        print(f"Wrote {report.PAGE} after {time.perf_counter() - start:.0f} s.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
