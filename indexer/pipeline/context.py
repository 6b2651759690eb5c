"""What the stages of one run share."""

from typing import NamedTuple

from indexer.pipeline.progress import Progress
from indexer.pipeline.report import Report
from indexer.pipeline.spool import Spool
from indexer.pipeline.workers import Workers
from indexer.settings import Settings
from indexer.store.writer import StoreWriter


class RunContext(NamedTuple):
    store: StoreWriter
    settings: Settings
    spool: Spool
    workers: Workers
    progress: Progress
    report: Report
