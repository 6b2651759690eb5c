"""An article is passed over however a format marks it, and where none does."""

from werkschau import index_files

NAME = "Schiller, Friedrich"


def mab(number, title):
    return f"### 00001nM2.01200024      h\n001 {number}\n100 {NAME}\n331 {title}\n\n"


def mrk(number, indicator, title):
    leader = "00000nam a2200000 c 4500"
    return f"=LDR  {leader}\n=001  {number}\n=100  1\\$a{NAME}\n=245  1{indicator}$a{title}\n\n"


def test_every_way_to_mark_an_article_gives_one_work(tmp_path):
    titles = ["<<Die>> Räuber", "¬Die¬ Räuber", "\x98Die\x9c Räuber", "Die Räuber", "Räuber"]
    exports = {
        "a.mab": "".join(mab(f"a{at}", title) for at, title in enumerate(titles)),
        "b.mrk": mrk("b", 4, "Die Räuber") + "".join(mrk(n, 0, t) for n, t in enumerate(titles)),
        "c.xml": '<mods xmlns="http://www.loc.gov/mods/v3">'
        "<titleInfo><nonSort>Die </nonSort><title>Räuber</title></titleInfo>"
        f'<name type="personal"><namePart>{NAME}</namePart>'
        '<role><roleTerm type="code">aut</roleTerm></role></name></mods>',
    }
    for name, text in exports.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    report = index_files(tmp_path / "catalog", [tmp_path / name for name in exports])
    assert (report.records, report.works) == (12, 1)
