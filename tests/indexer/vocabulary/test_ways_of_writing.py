import subprocess
import sys

import pytest

from indexer.grouping.compare import lexicon
from indexer.grouping.compare.spelling import words
from indexer.vocabulary import early_print
from indexer.vocabulary.data_files import read_words
from indexer.vocabulary.early_print import modern_spelling, read_as_early
from indexer.vocabulary.han import has_han, simplified

EARLY = """apvd:apud svscepta:suscepta vniuersal:universal vniversalis:universalis vnd:und vber:uber
    qvae:quae lvdovicvs:ludovicus devs:deus evropae:europae lingva:lingua novvm:novum nouum:novum
    vvlgata:vulgata servvs:servus avgvstvs:augustus vrbis:urbis trivmphvs:triumphus vita:vita
    uita:vita diuina:divina euangelium:evangelium seruice:service heauen:heaven trauels:travels
    gouernment:government nouueau:nouveau vvilliam:william svvord:sword nevves:newes knovvn:known
    iohannes:johannes ivris:juris maior:major filij:filii jnhalt:inhalt"""
MODERN = """feuer fever neuer euer bauer graue treuen value valve louis louvre jouer deuil inuit
    ivre vacuum equus pavlov dostoevsky lindqvist havn vlag vrouw avvocato savvy dvd vs xviii iowa
    livre ionen iodine ian archivfuhrer neuauflage bauamt uebung polizeiuebergriff govt"""


@pytest.mark.parametrize("pair", EARLY.split())
def test_an_early_word_gets_its_modern_spelling(pair):
    early, modern = pair.split(":")
    assert modern_spelling(early) == modern_spelling(modern) == modern


def test_every_listed_part_of_a_word_is_respelt():
    listed = sorted(read_words(early_print.__file__, "early_word_parts.txt"))
    parts = [part + "e" if part.endswith("v") else part for part in listed]
    early = (part.translate(str.maketrans("vj", "ui")) for part in parts)
    assert list(map(modern_spelling, early)) == parts


def test_a_modern_word_keeps_its_spelling():
    assert list(map(modern_spelling, MODERN.split())) == MODERN.split()


def test_a_word_in_an_early_print_is_read_more_boldly():
    written = ["loue", "haue", "perpetva", "queene", "lingua", "xviii", "v"]
    read = ["love", "have", "perpetua", "queene", "lingua", "xviii", "v"]
    assert list(map(read_as_early, written)) == read


@pytest.mark.parametrize(
    "forms",
    ["历史 歷史 歴史", "联系 聯繫", "辩护士 辯護士 弁護士", "台湾 臺灣", "图书馆 圖書館 図書館"],
)
def test_the_forms_of_a_character_are_one(forms):
    assert set(map(simplified, forms.split())) == {forms.split()[0]}


def test_the_lists_for_grouping_have_chinese_as_it_is_compared():
    listed = sorted(filter(has_han, lexicon.GENERIC))
    assert listed and words(" ".join(listed)) == listed


def test_other_scripts_do_not_load_the_tables():
    code = (
        "import sys, indexer.pipeline.run, indexer.query.catalog\n"
        "from indexer.schema.analysis import TEXT\n"
        "TEXT.tokens(['Müller Война 한국 ノルウェイ'])\n"
        "sys.exit('opencc' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_grouping_compares_traditional_and_simplified_titles_as_one():
    assert words("紅樓夢") == words("红楼梦") != words("红楼")
