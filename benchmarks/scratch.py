"""The files that the benchmarks keep in SCRATCH, for one another and for their next run."""

import shutil
from pathlib import Path
from typing import NamedTuple

from benchmarks.synthetic.catalogue import make_catalogue
from benchmarks.synthetic.changes import make_changes

SMALL_UPDATE, LARGE_UPDATE = 10, 1000


class ChangeFiles(NamedTuple):
    large: Path
    small: list[Path]


class Scratch(NamedTuple):
    """Its files for one catalogue. Exports and changes are made when they are first asked for."""

    folder: Path
    sample: Path
    records: int
    form: str = "mrc"

    @property
    def catalog(self) -> Path:
        return self.folder / f"catalog-{self.records}-{self.form}"

    @property
    def build_seconds(self) -> Path:
        return self.catalog.with_suffix(".seconds")

    def export(self) -> Path:
        path = self.folder / f"{self.records}.{self.form}"
        if not path.exists():
            self.folder.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_stem(f"unfinished-{self.records}")
            make_catalogue(self.sample, self.records, unfinished)
            unfinished.rename(path)
        return path

    def changes(self, small_updates: int = 0) -> ChangeFiles:
        folder = self.folder / f"changes-{self.records}"
        names = {"large.mrc": LARGE_UPDATE}
        names |= {f"small-{number:04}.mrc": SMALL_UPDATE for number in range(small_updates)}
        if not all((folder / name).exists() for name in names):
            export, unfinished = self.export(), folder.with_name(f"unfinished-{folder.name}")
            unfinished.mkdir(exist_ok=True)
            files = {unfinished / name: size for name, size in names.items()}
            make_changes(self.sample, export, self.records, files)
            shutil.rmtree(folder, ignore_errors=True)
            unfinished.rename(folder)
        large, *small = (folder / name for name in names)
        return ChangeFiles(large, small)
