"""What the stages of one run share."""

from typing import NamedTuple

from indexer.pipeline.progress import Progress
from indexer.pipeline.report import Report
from indexer.pipeline.workbench import Workbench
from indexer.pipeline.workers import Workers
from indexer.settings import Settings
from indexer.store.writer import StoreWriter


class Workshop(NamedTuple):
    store: StoreWriter
    settings: Settings
    workbench: Workbench
    workers: Workers
    progress: Progress
    report: Report
