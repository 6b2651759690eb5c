"""Model-written cases of cataloguing, each a list of works, each of those a list of books."""

from tests.indexer.grouping.books import Book as B

KAFKA, BOELL, GOETHE = "Kafka, Franz", "Böll, Heinrich", "Goethe, Johann Wolfgang von"
SCHILLER, ROTHFUSS, RILKE = "Schiller, Friedrich", "Rothfuss, Patrick", "Rilke, Rainer Maria"
SUESKIND, BEETHOVEN, ROTH = "Süskind, Patrick", "Beethoven, Ludwig van", "Roth, Ute"
MOZART = "Mozart, Wolfgang Amadeus"
ISBN, OTHER_ISBN = "978-3-16-148410-0", "978-3-540-49698-4"


def editor(name):
    return (("edt", name),)


def translator(name):
    return (("trl", name),)


def titled(author, *titles, **facts):
    return [B(title, author, **facts) for title in titles]


def named(title, *authors):
    return [B(title, author) for author in authors]


def each_alone(books):
    return [[book] for book in books]


ONE_WORK = {
    "with and without a form as subtitle": titled(
        ROTHFUSS, "Der Name des Windes", "Der Name des Windes : Roman"
    ),
    "a form in the title proper": titled(
        KAFKA, "Das Schloss", "Das Schloß. Roman", "Das Schloss (Roman)", "Das Schloss, Roman"
    ),
    "a subtitle that one edition lacks": titled(
        "Mann, Thomas", "Buddenbrooks", "Buddenbrooks : Verfall einer Familie",
        "Buddenbrooks : Verfall einer Familie ; Roman", "Die Buddenbrooks : Roman",
    ),
    "subtitles that name different prose forms": titled(
        "Storm, Theodor", "Der Schimmelreiter : Novelle", "Der Schimmelreiter : Erzählung"
    ),
    "u and v in an early print": titled(
        "Baldi, Marco", "De navigatione apud Indos suscepta", "De navigatione apvd Indos svscepta",
        "DE NAVIGATIONE APVD INDOS SVSCEPTA", "De nauigatione apud Indos suscepta",
    ),
    "an early spelling that only the date gives away": [
        B("Loue neuer dies", "Lodge, Ann", year=1620, language="eng"),
        B("Love never dies", "Lodge, Ann", language="eng"),
    ],
    "an alternative title": titled(
        "Shelley, Mary", "Frankenstein", "Frankenstein, or, The modern Prometheus",
        "Frankenstein : or the modern Prometheus",
    ),
    "spellings, and a translation with a uniform title": [
        *titled(KAFKA, "Der Process", "Der Prozeß", "DER PROZESS"),
        B("The trial", KAFKA, uniform="Der Prozess <engl.>", language="eng"),
    ],
    "an original title in a note": [
        B("Die Blechtrommel", "Grass, Günter"),
        B("The tin drum", "Grass, Günter", note="Originaltitel: Die Blechtrommel", language="eng"),
    ],
    "one record vouches for a translated title": [
        B("Das Schloss", KAFKA),
        B("The castle", KAFKA, uniform="Das Schloss <engl.>", language="eng"),
        B("The castle", KAFKA, language="eng"),
    ],
    "a parallel title": [
        B("Die Verwandlung", KAFKA, parallel="The metamorphosis"),
        B("The metamorphosis", KAFKA, language="eng"),
    ],
    "one authority record for the work": [
        B("Amerika", KAFKA, uniform="Amerika", work_id="4099248-2"),
        B("Der Verschollene", KAFKA, uniform="Der Verschollene", work_id="4099248-2"),
    ],
    "a loaded authority record has both titles": [
        B("Amerika", KAFKA, authority="Der Verschollene"),
        B("The man who disappeared", KAFKA, authority="Der Verschollene", language="eng"),
    ],
    "an ampersand, hyphens and apostrophes": titled(
        "Carroll, Lewis", "Alice's adventures & other-worldly trips",
        "Alices adventures and otherworldly trips", "Alice’s Adventures and other worldly trips",
    ),
    "a number in figures and in words": titled(
        "Dumas, Alexandre", "Die drei Musketiere", "Die 3 Musketiere"
    ),
    "the author's name in the title": titled(GOETHE, "Egmont", "Goethes Egmont", "Goethe's Egmont"),
    "an author with and without dates": named(
        "Ansichten eines Clowns", BOELL, f"{BOELL}|1917-1985", f"{BOELL}|1917-", "Boell, Heinrich"
    ),
    "initials, particles and titles": named(
        "Die Wahlverwandtschaften", GOETHE, "Goethe, J. W. von", "Goethe, Johann W. ¬von¬",
        "Goethe, Johann Wolfgang", "Göthe, Johann Wolfgang v.",
    ),
    "a hyphenated and a compound surname": named(
        "Le petit prince", "Saint-Exupéry, Antoine de", "Saint Exupery, Antoine de",
        "De Saint-Exupéry, Antoine",
    ),
    "two spellings with one GND id": named(
        "Der Idiot", "Dostoevskij, Fëdor||118527053", "Dostojewski, Fjodor||118527053"
    ),
    **{
        f"transcriptions of {names[0]}": named("Ein Roman aus Russland", *names)
        for names in (
            ("Čechov, Anton Pavlovič", "Tschechow, Anton", "Chekhov, Anton P.", "Cechov, A."),
            ("Dostoevskij, Fëdor M.", "Dostojewski, Fjodor", "Dostoyevsky, Fyodor"),
            ("Tolstoj, Lev N.", "Tolstoi, Leo", "Tolstoy, Leo", "Tolstoi, Lew"),
            ("Puškin, Aleksandr", "Puschkin, Alexander", "Pushkin, Aleksandr Sergeevich"),
            ("Gorʹkij, Maksim", "Gorki, Maxim", "Gor'kij, Maksim", "Gorky, Maksim"),
            ("Solženicyn, Aleksandr", "Solschenizyn, Alexander", "Solzhenitsyn, Aleksandr"),
        )
    },
    "a son with and without his mark": named("Heimkehr", "Holm, Olaf, Jr.", "Holm, Olaf"),
    "a ruler's number, however written": named("Testament", "Friedrich II.", "Friedrich <II.>"),
    "a story whose title is an ordinary noun": [
        *titled("Mann, Thomas", "Das Gesetz", "Das Gesetz : Erzählung"),
        B("La ley", "Mann, Thomas", uniform="Das Gesetz <span.>", language="spa"),
    ],
    "a title of two letters": titled("King, Stephen", "Es", "Es : Roman"),
    "a publisher's series after the title": titled(ROTH, "Ebbe", "Ebbe (Fischer Klassiker)"),
    "a text with notes": titled(
        KAFKA, "Der Bau", "Der Bau : mit Materialien", "Der Bau : Text und Kommentar"
    ),
    "a radio play under the novel's author": [
        B("Das Parfum", SUESKIND),
        B("Das Parfum : Hörspiel nach dem Roman", SUESKIND, kind="audiobook"),
    ],
    "abbreviated subtitles": titled(
        ROTH, "Die Seele : eine Betrachtung zur Entwicklung des Kindes",
        "Die Seele : e. Betrachtg z. Entwickl. d. Kindes",
    ),
    "forenames spelt in two ways": named("Winnetous Erben", "May, Karl", "May, Carl"),
    "two authors in either order": [
        B("Dialektik der Aufklärung", "Horkheimer, Max", co_author="Adorno, Theodor W."),
        B("Dialektik der Aufklärung", "Adorno, Theodor W.", co_author="Horkheimer, Max"),
        B("Dialektik der Aufklärung", "Horkheimer, Max"),
    ],
    "articles, however marked": titled(
        SCHILLER, "<<Die>> Räuber", "¬Die¬ Räuber", "\x98Die\x9c Räuber", "Die Räuber", "Räuber",
        "Die Raeuber : ein Schauspiel",
    ),
    "editions of a textbook": [
        B("Lineare Algebra", "Fischer, Gerd", edition="3. Aufl.", year=1978, isbn=ISBN),
        B("Lineare Algebra", "Fischer, Gerd", edition="4., verb. Aufl.", year=1979),
    ],
    "editions of a textbook whose subtitle is reworded": [
        B("Statistik : eine Einführung für Ingenieure", ROTH, edition="3. Aufl.", year=1990),
        B("Statistik : Lehrbuch für Ingenieure ; mit 80 Aufgaben", ROTH, edition="4. Aufl.",
          year=1995),
    ],
    "editions of an edited textbook": [
        B("Lehrbuch der Botanik", roles=editor(ROTH), edition="3. Aufl.", year=1990),
        B("Lehrbuch der Botanik", roles=editor(ROTH), edition="4. Aufl.", year=1995),
    ],
    "a collection reprinted page for page": [
        B("Gedichte", RILKE, year=year, publisher="Insel", pages=312) for year in (1980, 1997)
    ],
    "print, e-book and microfiche": [
        B("Wasserbau in Bayern", id="p1", year=1990),
        B("Wasserbau in Bayern", kind="online", year=2010,
          links=(("Druckausg.", "p1", "Wasserbau in Bayern"),)),
        B("Wasserbau in Bayern", kind="microfiche", year=1995,
          links=(("Druckausg.", "p1", "Wasserbau in Bayern"),)),
    ],
    "a journal in print and online": [
        B("Mitteilungen", id="p1", serial=True, body="Verein für Erdkunde", year=1950,
          links=(("Online-Ausg.", "o1", "Mitteilungen"),)),
        B("Mitteilungen", id="o1", serial=True, kind="online", year=2001),
    ],
    "a novel and its audiobook": [
        B("Das Parfum : die Geschichte eines Mörders", SUESKIND),
        B("Das Parfum : ungekürzte Lesung", SUESKIND, kind="audiobook",
          roles=(("nrt", "Korte, Hans"),)),
    ],
    "the number of a part, however written": [
        B("Die Furcht des Weisen", ROTHFUSS, number="Teil 1"),
        *titled(
            ROTHFUSS, "Die Furcht des Weisen (1)", "Die Furcht des Weisen/Band 1",
            "Die Furcht des Weisen I", "Die Furcht des Weisen, Bd. 1",
            "Die Furcht des Weisen : erster Teil", "Die Furcht des Weisen - Teil eins",
            "Die Furcht des Weisen : Roman ; Teil 1", "Die Furcht des Weisen. 1. Teil",
        ),
    ],
    "one edition from two sources in two formats": [
        B("Amerika", KAFKA, source="a", format="mab", isbn="3-16-148410-X", year=2004),
        B("Amerika : Roman", KAFKA, source="b", format="marc", isbn=ISBN, year=2004),
    ],
    "one collection from two sources": [
        B("Gedichte", RILKE, source="a", isbn=ISBN), B("Gedichte", RILKE, source="b", isbn=ISBN),
    ],
    "a collection reprinted with its editor": [
        B("Gedichte", RILKE, roles=editor(ROTH), year=year) for year in (1980, 1997)
    ],
    "an anonymous classic": [
        B("Das Nibelungenlied", uniform="Nibelungenlied"),
        B("The song of the Nibelungs", uniform="Nibelungenlied <engl.>", language="eng"),
        B("Das Nibelungenlied"),
    ],
    "one symphony": titled(
        BEETHOVEN, "Sinfonie Nr. 5 c-Moll op. 67", "Symphonie Nr. 5, c-moll, Op. 67", kind="score"
    ),
    "an edition or a carrier in the title": titled(
        ROTH, "Lineare Algebra", "Lineare Algebra, 4. Auflage", "Lineare Algebra (3rd edition)",
        "Lineare Algebra [Elektronische Ressource]", "Lineare Algebra (Hörbuch)",
    ),
    "a reader in the title": [
        B("Das Parfum", SUESKIND),
        *titled(
            SUESKIND, "Hans Korte liest Das Parfum", "Hans Korte liest Patrick Süskind, Das Parfum",
            kind="audiobook",
        ),
    ],
    "an abbreviated and": titled(ROTH, "Ebbe und Flut", "Ebbe u. Flut"),
    "British and American spelling": titled(ROTH, "The colour of tides", "The color of tides"),
    "a Gaelic prefix": named("Ebbe", "McCarthy, Ann", "MacCarthy, Ann", "Mac Carthy, Ann"),
    "a particle joined to the name": named("Ebbe", "Le Guin, Ann", "LeGuin, Ann", "Guin, Ann Le"),
    "the editions of a body's book": [
        B("Richtlinien für den Deichbau", body="Küstenamt", year=year, edition=edition)
        for year, edition in ((1980, ""), (1990, "2. Aufl."), (1999, "3. Aufl."))
    ],
    "the editions of a textbook that names nobody": [
        B("Lehrbuch der Botanik", publisher="Fischer", edition=f"{n}. Aufl.", year=1980 + n)
        for n in (3, 4)
    ],
    "a title in another script": titled("Толстой, Лев", "Война и мир", "Война и мир : роман"),
    "two editions of an omnibus": titled(
        KAFKA, "Aus Prag", "Aus Prag", contains=("Der Bau", "Das Urteil")
    ),
    "the name of a part, and the same words as a subtitle": [
        B("Bodenkunde", ROTH, part="Moore und Marschen"),
        B("Bodenkunde : Moore und Marschen", ROTH),
    ],
    "a misprint in the title of a translation": [
        B("The lighthouse keeper", ROTH, uniform="Der Wärter <engl.>", language="eng"),
        B("The lighthuose keeper", ROTH, language="eng", roles=translator("Blum, Anna")),
    ],
    "a selection that bears the title of its work": [
        B("Der Butt", ROTH),
        B("Gedichte aus dem Butt", ROTH, uniform="Der Butt <Ausz.>"),
    ],
    "a catalogue number under titles in two languages": [
        B("Sinfonie Nr. 41 C-Dur KV 551", MOZART, kind="score"),
        B("Symphony in C major, K. 551", MOZART, kind="score", language="eng"),
    ],
    "a volume that is numbered in its title, and in its series": [
        B("Lantern fox", ROTH, series="Lantern fox ; 2"), B("Lantern fox", ROTH, number="Vol. 2"),
    ],
    "stray subtitles beside many editions": titled(
        KAFKA, *["Der Bau : Erzählung"] * 10, "Der Bau : ein Tier gräbt", "Der Bau : der Klassiker"
    ),
    "a misprint beside many editions": titled(KAFKA, *["Die Verwandlung"] * 10, "Die Verwnadlung"),
    "one record of a union catalogue in two libraries": [
        B("Berlin", source=source, union_id="(DE-627)123456789", format="marc")
        for source in ("main", "branch")
    ],
}  # fmt: skip

APART = {
    **{
        f"{title} with different editors": each_alone(
            B(title, RILKE, roles=editor(name)) for name in (ROTH, "Blum, Anna")
        )
        for title in ("Gedichte", "Werke", "Briefe", "Sammlung", "Selections", "Poesie", "Wiersze")
    },
    **{
        f"{title} from different publishers": each_alone(
            B(title, RILKE, publisher=name, year=year)
            for name, year in (("Insel", 1950), ("Reclam", 1997))
        )
        for title in (
            "Gedichte", "Ausgewählte Werke", "Sämtliche Erzählungen", "Selected poems",
            "Œuvres complètes", "Rilkes Briefe", "Die schönsten Gedichte", "Liebesgedichte",
            "Hundert Gedichte", "Gesammelte Werke in fünf Bänden", "Opere scelte", "Eseje",
            "Novellák", "Runot", "Стихотворения", "Poesias completas", "Contos",
        )
    },
    "a generic title with different contents": each_alone([
        B("Erzählungen", KAFKA, contains=("Das Urteil", "Der Heizer")),
        B("Erzählungen", KAFKA, contains=("Der Bau", "Ein Landarzt")),
    ]),
    "a generic title with one editor and different contents": each_alone([
        B("Erzählungen", KAFKA, roles=editor(ROTH), contains=("Das Urteil", "Der Heizer")),
        B("Erzählungen", KAFKA, roles=editor(ROTH), contains=("Der Bau", "Ein Landarzt")),
    ]),
    "letters to different people, and of different years": each_alone(titled(
        KAFKA, "Briefe an Milena", "Briefe an Felice", "Briefe : 1900-1912", "Briefe : 1913-1914"
    )),
    "one collective title": each_alone(
        titled(KAFKA, "Der Bau", "Der Heizer", collective="Sammlung")
    ),
    "one collective uniform title": each_alone(
        B(title, RILKE, uniform=uniform, language="eng")
        for uniform in ("Gedichte <engl.>", "Works. Selections")
        for title in (f"Roses {uniform[0]}", f"Angels {uniform[0]}")
    ),
    "brothers": each_alone(
        named("Essays", "Mann, Thomas", "Mann, Heinrich")
        + named("Der Zauberberg", "Mann, Thomas", "Mann, Heinrich", "Mann")
    ),
    "two poets with one translator": each_alone(
        B("Gedichte", poet, roles=translator("Celan, Paul"), publisher="Fischer", year=1960)
        for poet in ("Mandelstam, Ossip", "Jessenin, Sergej")
    ),
    "namesakes with different GND ids, and one without": each_alone(named(
        "Heimkehr", "Müller, Hans||118584596", "Müller, Hans||11858460X", "Müller, Hans"
    )),
    "namesakes with different dates": each_alone(
        named("Heimkehr", "Dumas, Alexandre|1802-1870", "Dumas, Alexandre|1824-1895")
    ),
    "father and son": each_alone(named("Heimkehr", "Holm, Olaf, Jr.", "Holm, Olaf, Sr.")),
    "rulers of one name": each_alone(
        named("Politisches Testament", "Friedrich <I.>", "Friedrich <II.>")
    ),
    "the reports of two bodies": each_alone(
        B("Jahresbericht", body=body, serial=serial, year=2019)
        for body in ("Stadtwerke Ulm", "Stadtwerke Bonn") for serial in (False, True)
    ),
    "one body's reports of two years": each_alone(
        B(title.format(year), body="Stadtwerke Ulm", year=year + 1, publisher="Stadtwerke")
        for title in ("Jahresbericht {}", "Geschäftsbericht : {}", "Umwelterklärung", "Report")
        for year in (2019, 2020)
    ),
    "one person's guides of two years": each_alone(
        titled(ROTH, "Steuern 2019", "Steuern 2020", "Weinführer : 2019", "Weinführer : 2020")
    ),
    "fifty prefaces": each_alone(
        B("Vorwort", ROTH if n % 2 else "", host=(f"h{n % 5}", f"Blatt {n % 5}", f"{n}, S. 1"),
          year=2000)
        for n in range(50)
    ),
    "a column in two issues": each_alone(
        B("Blick ins Land", ROTH, host=("h", "Blatt", f"{n}, S. 1"), year=2000) for n in (1, 2)
    ),
    "the parts of Faust": [
        [B("Faust", GOETHE)],
        [
            B("Faust", GOETHE, number="1"),
            *titled(GOETHE, "Faust I", "Faust : der Tragödie erster Teil"),
        ],
        [
            B("Faust", GOETHE, number="2"),
            *titled(GOETHE, "Faust II", "Faust : der Tragödie zweiter Teil in fünf Akten"),
        ],
    ],
    "parts under the uniform title of the whole": each_alone(
        B(f"Faust, part {n}", GOETHE, uniform="Faust <engl.>", language="eng")
        for n in ("one", "two")
    ),
    **{
        f"one part, the other, and both: {both}": each_alone(
            titled(GOETHE, "Faust : erster Teil", "Faust : zweiter Teil", f"Faust : {both}")
        )
        for both in (
            "erster und zweiter Teil", "der Tragödie erster und zweiter Teil", "Teil 1 und 2",
            "eine Dichtung, erster und zweiter Teil",
        )
    },
    "spans of the alphabet": each_alone(titled(ROTH, "Lexikon : A - K", "Lexikon : L - Z")),
    "proceedings with one title and editor": each_alone(
        B("Advances in dyke research", roles=editor(ROTH), year=2000 + n, series=f"Notes ; {n}")
        for n in (1, 2)
    ),
    "one title in three forms": each_alone(
        titled(ROTH, "Heimkehr : Gedichte", "Heimkehr : Roman", "Heimkehr : Schauspiel")
    ),
    "parts that are named": each_alone(
        B("Der Herr der Ringe", "Tolkien, J. R. R.", part=part)
        for part in ("", "Die Gefährten", "Die zwei Türme")
    ),
    "the Bible and its parts": [
        [B("Die Bibel", uniform="Bibel"), B("Die Heilige Schrift", uniform="Bibel")],
        [B(title, uniform="Bibel <Psalmen>") for title in ("Die Psalmen", "Der Psalter")],
        [B("Das Neue Testament", uniform="Bibel <Neues Testament>")],
    ],
    "the Bible and its parts, in one subfield": each_alone(
        B("Die Bibel", uniform=uniform)
        for uniform in ("Bibel", "Bibel. Psalmen", "Bibel. Neues Testament")
    ),
    "symphonies by number or key": each_alone(titled(
        BEETHOVEN, "Sinfonie Nr. 5", "Sinfonie Nr. 7", "Sinfonie C-Dur", "Sinfonie c-Moll",
        "Sinfonie : Es-Dur", "Sinfonie : E-Dur", kind="score",
    )),
    "symphonies by uniform title": each_alone(
        B("Sinfonie", BEETHOVEN, uniform=f"Sinfonien, op. {opus}", kind="score")
        for opus in (67, 92)
    ),
    "subtitles, even with the bare title present": each_alone(
        titled(ROTH, "Mathematik : Analysis", "Mathematik : Lineare Algebra", "Mathematik")
    ),
    "subtitles, with many editions of one": [
        [B("Mathematik : Analysis", ROTH, year=year) for year in range(1990, 1996)],
        [B("Mathematik : Lineare Algebra", ROTH)],
    ],
    "subtitles, with many editions of the bare title": [
        [B("Mathematik", ROTH, year=year) for year in range(1980, 1996)],
        [B("Mathematik : Analysis", ROTH)],
        [B("Mathematik : Lineare Algebra", ROTH)],
    ],
    "subtitles of later editions": each_alone([
        B("Mathematik : Analysis", ROTH, edition="2. Aufl.", year=1990),
        B("Mathematik : Lineare Algebra", ROTH, edition="3. Aufl.", year=1995),
    ]),
    "subtitles that differ in a number": each_alone(
        titled(ROTH, "Mathematik : Klasse 5", "Mathematik : Klasse 6")
    ),
    "a novel and its film": each_alone([
        B("Das Parfum", SUESKIND),
        B("Das Parfum", SUESKIND, kind="film", uniform="Das Parfum"),
    ]),
    "a film and its remake": each_alone(
        B("Die Brücke", kind="film", roles=(("drt", name),)) for name in (ROTH, "Blum, Anna")
    ),
    "a novel and its study guides": each_alone([
        B("Das Parfum", SUESKIND),
        B("Das Parfum", ROTH, about="Süskind, Patrick: Das Parfum"),
        B("Patrick Süskind, Das Parfum : Interpretation", ROTH),
        B("Das Parfum : Lektüreschlüssel", SUESKIND),
    ]),
    **{
        f"a novel and {subtitle}, entered under its author": each_alone(
            titled(SUESKIND, "Das Parfum", f"Das Parfum : {subtitle}")
        )
        for subtitle in (
            "Interpretation", "Erläuterungen", "a study guide", "das Buch zum Film", "Comic",
            "Analyse und Interpretation", "Materialien für den Unterricht", "Kopiervorlagen",
            "Schauspiel nach dem Roman", "a critical commentary",
        )
    },
    "an adaptation that says so, entered under the novel's author": each_alone([
        B("Das Parfum", SUESKIND, id="n1"),
        B("Das Parfum", SUESKIND, links=(("Verfilmung von", "n1", "Das Parfum"),)),
    ]),
    "two films entered under the novel's author": each_alone(
        B("Das Parfum", SUESKIND, kind="film", roles=(("drt", name),))
        for name in (ROTH, "Blum, Anna")
    ),
    "subtitles that differ in a number word": each_alone(
        titled(ROTH, "Grow up : your one-month-old", "Grow up : your two-month-old")
    ),
    "two authors with one transcribed surname": each_alone(
        named("Kindheit", "Tolstoj, Lev", "Tolstoi, Alexej")
    ),
    "a textbook and its exercises": each_alone(titled(
        ROTH, "Statistik", "Statistik : Übungsbuch", "Statistik : Lösungen",
        "Arbeitsbuch Statistik",
    )),
    "a textbook and its exercises alone": each_alone(
        titled(ROTH, "Statistik", "Statistik : Übungsbuch")
    ),
    "a novel and its dramatisation": each_alone([
        B("Der Prozess : Roman", KAFKA),
        B("Der Prozess", "Weiss, Peter", co_author=KAFKA),
    ]),
    "two stories, and volumes that hold both": each_alone([
        B("Die Verwandlung", KAFKA),
        B("Das Urteil", KAFKA),
        B("Zwei Geschichten aus Prag", KAFKA, contains=("Die Verwandlung", "Das Urteil")),
        B("Das Urteil und andere Erzählungen", KAFKA),
    ]),
    **{
        f"two stories, and {title}": each_alone(
            titled(KAFKA, "Die Verwandlung", "Das Urteil", title)
        )
        for title in (
            "Die Verwandlung. Das Urteil", "Die Verwandlung ; Das Urteil",
            "Die Verwandlung / Das Urteil", "Die Verwandlung und Das Urteil",
            "Die Verwandlung : und sieben andere Erzählungen",
            "Die Verwandlung, suivi de Das Urteil",
        )
    },
    "a volume under the title of its first story": each_alone([
        B("Die Verwandlung", KAFKA),
        B("Das Urteil", KAFKA),
        B("Die Verwandlung", KAFKA, contains=("Die Verwandlung", "Das Urteil")),
    ]),
    "one translated title for two originals": each_alone([
        B("Heimkehr", ROTH, uniform="Homecoming <dt.>"),
        B("Heimkehr", ROTH, uniform="The return <dt.>"),
        B("Heimkehr", ROTH),
    ]),
    "a slip in one uniform title": [
        [
            *titled(KAFKA, *["Das Schloss"] * 5),
        ],
        [
            *titled(KAFKA, *["Der Prozess"] * 5),
            B("Das Schloss", KAFKA, uniform="Der Prozess"),
        ],
    ],
    "a shared variant title": each_alone(
        titled(ROTH, "Ebbe", "Flut", variant="Geschichten vom Meer")
    ),
    "a shared series": each_alone(titled(ROTH, "Ebbe", "Flut", series="Nordsee-Krimi ; 1")),
    "a shared ISBN of the set": each_alone(titled(ROTH, "Ebbe", "Flut", isbn=ISBN)),
    "volumes A - G of two sets": [
        [B(title, id=key, is_set=True), B("A - G", volume_of=(key, title, "1"))]
        for key, title in (("s1", "Lexikon der Kunst"), ("s2", "Lexikon der Musik"))
    ],
    "volumes A - G of two sets by one author": [
        [B(title, ROTH, id=key, is_set=True), B("A - G", ROTH, volume_of=(key, title, "1"))]
        for key, title in (("s1", "Lexikon der Kunst"), ("s2", "Lexikon der Musik"))
    ],
    "a volume whose title recurs only on a study guide": [
        [
            B("Werke", KAFKA, id="s1", is_set=True),
            B("Der Bau", KAFKA, volume_of=("s1", "Werke", "1")),
        ],
        [B("Der Bau : Lektürehilfe", KAFKA)],
    ],
    "one title without a creator": each_alone(
        B("Berlin", publisher=name, year=2000) for name in ("Prestel", "Taschen")
    ),
    "titles that differ in a sign": each_alone(
        titled(ROTH, "Programmieren in C", "Programmieren in C++", "Programmieren in C#")
    ),
    "a sequel": each_alone(titled(ROTH, "Tintenherz", "Tintenherz 2", "Tintenherz kehrt zurück")),
    "the journals of two parishes in one city": each_alone(
        B("Kirchenbote", serial=True, year=2024, place="Berlin", publisher=parish)
        for parish in ("Lukasgemeinde", "Pfarrei Sankt Karl")
    ),
    **{
        f"a story, and {title} under its original title": each_alone([
            B("Das Urteil", KAFKA), B(title, KAFKA, uniform="Das Urteil <engl.>", language="eng"),
        ])
        for title in (
            "The judgment [and other prose]", "The judgment, and The stoker",
            "The judgment : selected writings",
        )
    },
    "one story with different companions": each_alone([
        B("Das Urteil, suivi de Der Bau", KAFKA),
        B("Das Urteil : seguido de Der Heizer", KAFKA),
    ]),
    "collections in three languages that open with one story": each_alone([
        B("Das Urteil und andere Erzählungen", KAFKA),
        B("The judgment and other stories", KAFKA, uniform="Das Urteil <engl.>", language="eng"),
        B("Le verdict et autres récits", KAFKA, uniform="Das Urteil <franz.>", language="fre"),
    ]),
    "a journal and its successor": each_alone([
        B("Nachrichten", id="v1", serial=True, body="Verein für Erdkunde", year=1950),
        B("Nachrichten", serial=True, body="Verein für Erdkunde", year=1990,
          links=(("Vorg.", "v1", "Nachrichten"),)),
    ]),
}  # fmt: skip

CASES = {name: [books] for name, books in ONE_WORK.items()} | APART
