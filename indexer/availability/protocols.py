"""The protocols, by their names in werkschau.toml."""

from indexer.availability.alma_sru import ALMA_SRU
from indexer.availability.daia import DAIA
from indexer.availability.folio_rtac import FOLIO_RTAC
from indexer.availability.koha import KOHA
from indexer.availability.reports import Protocol
from indexer.settings import LiveProtocol

PROTOCOLS: dict[LiveProtocol, Protocol] = {
    "daia": DAIA,
    "alma-sru": ALMA_SRU,
    "folio-rtac": FOLIO_RTAC,
    "koha": KOHA,
}
