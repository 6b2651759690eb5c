"""The Solr that the tests use, seen as its operator sees it."""

import json
import os
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

from tests import needs


def configured_url():
    return os.environ.get("WERKSCHAU_TEST_SOLR_URL") or needs.missing(
        "needs WERKSCHAU_TEST_SOLR_URL, as `scripts/solr start` prints it"
    )


def get(url, path, **parameters):
    address = f"{url.split(',')[0]}/{path}?{urlencode(parameters)}"
    with build_opener(ProxyHandler({})).open(address, timeout=120) as response:
        return json.load(response)


def aliases(url, prefix):
    found = get(url, "admin/collections", action="LISTALIASES")["aliases"]
    return {name: target for name, target in found.items() if name.startswith(prefix)}


def collections(url, prefix):
    found = get(url, "admin/collections", action="LIST")["collections"]
    return sorted(name for name in found if name.startswith(prefix))


def configsets(url, prefix):
    found = get(url, "admin/configs", action="LIST")["configSets"]
    return sorted(name for name in found if name.startswith(prefix))


def remove_all(url, prefix):
    for name in aliases(url, prefix):
        get(url, "admin/collections", action="DELETEALIAS", name=name)
    for name in collections(url, prefix):
        get(url, "admin/collections", action="DELETE", name=name)
    for name in configsets(url, prefix):
        get(url, "admin/configs", action="DELETE", name=name)
