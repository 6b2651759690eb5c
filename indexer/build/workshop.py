"""What the stages of one run share."""

from typing import NamedTuple

from indexer.build.progress import Progress
from indexer.build.report import Report
from indexer.build.workbench import Workbench
from indexer.build.workers import Workers
from indexer.settings import Settings
from indexer.store.writer import StoreWriter


class Workshop(NamedTuple):
    store: StoreWriter
    settings: Settings
    workbench: Workbench
    workers: Workers
    progress: Progress
    report: Report
