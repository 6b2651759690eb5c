from tests.webapp.sites import link, marc, page, text, texts


def test_a_person_has_works_by_and_about_them(sample):
    person = page(sample, link(page(sample, "/search?q=Nezvestny"), "Kafka, Franz", ".byline a"))
    assert texts(person, "h1") == ["Kafka, Franz"]
    assert "Amerika" in texts(person, "#role-by .title a")
    assert link(person, "Authority record") == "https://d-nb.info/gnd/118559230"
    assert "Franz Kafka, Der Proceß" in texts(person, "#role-about .title a")


def test_contributions_stand_by_role(sample):
    translator = page(sample, link(page(sample, "/records/main/100004"), "Čermák", "#fields a"))
    assert texts(translator, "main h2") == ["Contributed: translator 1"]
    assert texts(translator, ".title a") == ["Amerika"]


def test_a_long_role_is_cut_short_and_paged(site):
    author = "100 1  $aMay, Karl"
    records = [marc(f"r{n}", author, f"245 10 $aReise {n} nach Ort{n}") for n in range(35)]
    client = site(
        [*records, marc("about", "245 00 $aDer Reiseschriftsteller", "600 14 $aMay, Karl")]
    )
    person = page(client, link(page(client, "/browse/name"), "May, Karl"))
    assert len(person.cssselect("#role-by .hit")) == 10
    whole = page(client, link(person, "All 35 works"))
    assert len(page(client, link(whole, "Next")).cssselect(".hit")) == 5


def test_a_series_lists_its_titles_in_order(site):
    titles = {"10": "Witiko", "2": "Bergkristall", "1": "Nachsommer"}
    client = site(
        [marc(n, f"245 00 $a{title}", f"490 0  $aKleine Reihe$v{n}") for n, title in titles.items()]
    )
    series = page(client, link(page(client, "/browse/series"), "Kleine Reihe"))
    assert texts(series, ".numbered > li > bdi") == ["1", "2", "10"]
    assert texts(series, ".edition .title") == ["Nachsommer", "Bergkristall", "Witiko"]


def test_a_subject_has_its_works(sample):
    subject = page(sample, link(page(sample, "/browse/subject"), "Auswanderer"))
    assert "Amerika" in texts(subject, ".title a")
    assert "Amerika" in text(page(sample, link(subject, "Search and filter")))


def test_the_index_jumps_past_articles_and_pages_both_ways(sample):
    index = page(sample, "/browse/title?start=Blech")
    assert texts(index, ".index a")[0] == "Die Blechtrommel"
    following = page(sample, link(index, "Next"))
    assert texts(page(sample, link(following, "Previous")), ".index a") == texts(index, ".index a")


def test_names_file_by_family_name_and_the_jump_box_needs_no_comma(site):
    names = ["Mueller, Claus", "Müller, Uwe", "Müller-Crusius, Jenny", "Muller, Anna"]
    bodies = ["Stadt Aachen", "Stadt Ulm"]
    headings = [f"100 1  $a{name}" for name in names] + [f"110 2  $a{name}" for name in bodies]
    client = site([marc(str(n), name, "245 10 $aBriefe") for n, name in enumerate(headings)])
    index = page(client, "/browse/name")
    assert texts(index, ".index a") == names + bodies
    assert texts(page(client, link(index, "Müller, Uwe")), "h1") == ["Müller, Uwe"]
    for start, first in (("müller, u", names[1]), ("Müller Uwe", names[1]), ("Stadt U", bodies[1])):
        assert texts(page(client, "/browse/name", params={"start": start}), ".index a")[0] == first
