"""Follows a site's own links, spreading its visits evenly over the kinds of page."""

import random
from urllib.parse import parse_qsl, urldefrag, urlsplit

from lxml import html


def kind_of(url, prefix):
    parts = urlsplit(url)
    names = {name for name, _ in parse_qsl(parts.query)}
    return parts.path.removeprefix(prefix).split("/")[1], bool(names)


def crawl(client, starts, limit, prefix="", seed=0):
    """Yields each address with its response."""
    chance = random.Random(seed)
    seen, waiting, first = set(starts), {}, list(starts)
    for _ in range(limit):
        if first:
            url = first.pop(0)
        elif queues := [queue for queue in waiting.values() if queue]:
            queue = chance.choice(queues)
            url = queue.pop(chance.randrange(len(queue)))
        else:
            return
        response = client.get(url)
        yield url, response
        if "html" not in response.headers["content-type"]:
            continue
        for address in html.fromstring(response.text).xpath("//@href | //@src | //@action"):
            address = urldefrag(address).url.removeprefix(str(client.base_url))
            if address and address not in seen and not urlsplit(address).scheme:
                assert address.startswith(f"{prefix}/"), f"{address} on {url}"
                seen.add(address)
                waiting.setdefault(kind_of(address, prefix), []).append(address)
