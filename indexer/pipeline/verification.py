"""Reads a whole catalogue, or a backup, against its checksums. It needs no lock."""

from contextlib import closing
from pathlib import Path

from msgspec import Struct, field

from indexer.criteria.request import SearchRequest
from indexer.engines.choice import EngineChoice, choose, remembered_choice
from indexer.engines.columns.editions import EditionTables
from indexer.engines.tantivy.footers import failing_segment_files
from indexer.errors import CatalogError, SettingsError
from indexer.generation.folder import (
    INDEX_FOLDER,
    IndexUnusableError,
    check_files,
    damaged_index,
    forget_damage,
    generation_folder,
    note_damage,
    read_manifest,
)
from indexer.generation.graph import Components
from indexer.pipeline.foundation import refuse_emptied_store
from indexer.pipeline.own_files import (
    LISTING_FILE,
    Listing,
    damage_to_own_files,
    missing_own_files,
)
from indexer.settings import Settings, load_settings
from indexer.store.checking import check_file
from indexer.store.damage import Damage
from indexer.store.reader import StoreReader
from indexer.store.rewriting import has_wrong_header
from indexer.store.schema import OUTDATED_KEY, STORE_FILE, connect, no_catalogue


class Findings(Struct):
    checked: list[str] = field(default_factory=list)
    """What was found sound, and how far that could be told."""
    damage: list[str] = field(default_factory=list)
    """Each with its remedy."""
    records: list[str] = field(default_factory=list)
    """All whose stored copy is damaged."""


def verify(catalog: Path) -> Findings:
    findings = Findings()
    is_backup = (catalog / LISTING_FILE).exists() and not (catalog / INDEX_FOLDER).exists()
    damage = store_damage(catalog)
    findings.records = list(map(str, damage.records))
    if is_backup:
        _verify_backup(catalog, damage, findings)
        return findings
    damage.note(catalog)
    if damage:
        findings.damage.append(damage.message(catalog))
    else:
        findings.checked.append(_sound_store(catalog))
    findings.damage += damage_to_own_files(catalog)
    try:
        settings = load_settings(catalog)
    except SettingsError:
        settings = Settings()
    missing = missing_own_files(catalog, settings).values()
    findings.damage += [f"{sentence} Copy it from a backup." for sentence in missing]
    if damage.faults:
        findings.checked.append("The index was not checked, as only the store says which it is.")
        return findings
    try:
        findings.checked.append(check_index(catalog, settings))
    except (CatalogError, SettingsError) as error:
        findings.damage.append(str(error))
    return findings


def store_damage(catalog: Path) -> Damage:
    refuse_emptied_store(catalog, or_missing=True)
    if not (path := catalog / STORE_FILE).is_file() or not path.stat().st_size:
        raise no_catalogue(catalog)
    return Damage(("its header is wrong",)) if has_wrong_header(catalog) else check_file(catalog)


def _sound_store(catalog: Path) -> str:
    with closing(connect(catalog)) as connection:
        (records,) = connection.execute("SELECT count(*) FROM records WHERE digest").fetchone()
        sound = f"The store is sound. Stored records: {records:,}."
        if StoreReader(connection).format_version > 1:
            return sound
    return (
        f"{sound} It has format 1, in which only the records have checksums; a changed date or"
        " kind of record would not show. The next run adds the others."
    )


def _verify_backup(backup: Path, damage: Damage, findings: Findings) -> None:
    listing = Listing.read(backup)
    failing = [STORE_FILE] * bool(damage) + (listing.failing(backup) if listing else [LISTING_FILE])
    if failing:
        findings.damage.append(
            f"The backup in {backup} is damaged ({', '.join(failing)})."
            " `werkschau backup FOLDER` writes it again from the catalogue."
        )
    elif listing:
        findings.checked += [
            _sound_store(backup),
            f"This is a backup, which has no index. Other sound files: {len(listing.checksums):,}.",
        ]


def check_index(catalog: Path, settings: Settings) -> str:
    """Says how far it is known to be sound. Raises IndexUnusableError if it is not."""
    name, choice = _current(catalog, settings)
    while True:
        try:
            return _check_generation(generation_folder(catalog, name), choice)
        except (CatalogError, FileNotFoundError):
            # A run may have replaced it meanwhile.
            failed, (name, choice) = name, _current(catalog, settings)
            if name == failed:
                raise


def _current(catalog: Path, settings: Settings) -> tuple[str, EngineChoice]:
    with closing(connect(catalog)) as connection:
        connection.execute("BEGIN")
        store = StoreReader(connection)
        name, built = store.meta("generation"), remembered_choice(store)
        if not name and not store.last_number():
            raise no_catalogue(catalog)
        if not name:
            raise IndexUnusableError(catalog, "is missing")
        if name == store.meta(OUTDATED_KEY):
            raise IndexUnusableError(catalog, "is older than the store's repair")
    return name, EngineChoice(built.name, choose(Settings(), settings, built).solr)


def _check_generation(folder: Path, choice: EngineChoice) -> str:
    manifest = read_manifest(folder, even_if_noted=True)
    check_files(folder, manifest)
    files = f"{len(manifest.file_sizes):,} files"
    sound = f"The index is sound: {files} match their checksums."
    if not manifest.checksums:
        if failing := failing_segment_files(folder):
            raise note_damage(folder, f"wrong checksum of {', '.join(failing)}")
        sound = (
            f"The index has the right size in all {files}, but only Tantivy's own have checksums,"
            " and match them. The next run adds the others."
        )
    try:
        Components(folder)
        tables = EditionTables(folder)
    except (ValueError, EOFError) as error:
        raise damaged_index(folder, str(error)) from error
    reader = choice.engine(folder).reader(folder, tables)
    if choice.server(folder):
        works = len(tables.work_numbers)
        if (found := reader.match(None, SearchRequest()).total) != works:
            raise note_damage(folder, f"Solr finds {found:,} of its {works:,} works")
        sound += f" Solr finds all {works:,} works; it keeps its own files' checksums."
    forget_damage(folder)
    return sound
