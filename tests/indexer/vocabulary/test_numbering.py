import pytest

from indexer.vocabulary.numbering import place_key


@pytest.mark.parametrize(
    "numbers",
    [
        "Bd. 159|Bd. 162|Bd. 162/163|299|416|Nr. 442|# 927|Nr. 2.415|60922 : Sachbuch",
        "II|3|iv|V|Bd. VIII|IX|v. 10|XI|XLIX|CXII",
        "Erster Band|zweites Heft|3. H.|fourth|tome cinquième|Achter Theil|twenty|twenty-first",
        "Zwanzigster Band|einundzwanzigstes Heft|twenty-two|hundertster Band",
        "Bd. 300|N.F., 3|[Neue Folge], Heft 4|new ser., no. 5|n.s. 6|2nd ser., 7|3. Folge, Bd. 1",
        "Folge 2|Folge 12|13",
        "Jg. 2, H. 11|Jg. 12|Jg. 12, H. 3|12,4|v. 12, no. 10|XIII, 1",
        "no. 84-9000|no. 85-401|85-4012|no. 85-4012-A|[no. 85-4013]",
        "189|189-H|189-I|189 J|189k|189-V|189-W|190",
        "A 2|A 10|B 1|map I-9|I-1874",
        "3060|R.I. 3868|CR-171785|NASA CR-177237|177238|BTS-CD-177239",
        "ch. A|ch. B|ch. C|ch. D|ch. M",
    ],
)
def test_order(numbers):
    keys = [place_key(number) for number in numbers.split("|")]
    assert keys == sorted(set(keys))


def test_the_word_that_carries_a_number_does_not_count():
    forms = (
        "3|003|Bd. 3|3. Band|3. H.|H. 3|v.3|V. 3|III|v. III|[no. 3]|3rd|dritter Teil|lamdap thī 3"
    )
    assert {place_key(form) for form in forms.split("|")} == {place_key("3")}


def test_a_sorting_form_counts_only_where_nothing_printed_does():
    assert place_key("Bd. 159", "3159") == place_key("159")
    assert place_key("Register", "12") == place_key("12") < place_key("Register")
    assert place_key("") == place_key("...") == ""


def test_any_text_has_a_key():
    assert all(place_key(text) for text in ("9" * 5000, "²", "٣", "N.F.", "Folge", "und", "x : y"))
