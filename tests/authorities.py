"""Model-written MARC 21 authority records, from lines such as "100 1_ $aTwain, Mark"."""

from tests.werkschau.operating import marc


def authority(id, *lines, org="", status="n", changed=None):
    """ISO 2709. `org` is whose number `id` is; `status` "d" deletes the record."""
    whose = [f"003 {org}"] if org else []
    return marc(id, "", *whose, *lines, status=status, kind="z ", changed=changed)


def gnd(id, *lines, **options):
    """Titles cite it as "$0(DE-588)ID". The id needs a digit."""
    return authority(id, f"035 __ $a(DE-588){id}", "040 __ $bger", *lines, **options)


def lc(id, *lines, **options):
    """Titles cite it as "$0(DLC)ID". The id begins with "n" for a name, "sh" for a subject."""
    return authority(id, f"010 __ $a{id}", *lines, org="DLC", **options)


def redirect(old, new, **options):
    """What is left of a GND record that was merged into another."""
    return gnd(old, f"682 __ $iUmlenkung$0(DE-588){new}", status="x", **options)
