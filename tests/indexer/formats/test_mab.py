from indexer.formats.record import Field
from tests.indexer.formats.exports import MAB_LEADER, band, diskette


def test_band_with_literal_subfields_and_local_fields(reading):
    data = (
        f"{MAB_LEADER}001 1\x1e100bKern, Ada$$9(DE-588)1\x1e"
        f"LOK 000 {MAB_LEADER}\x1eLOK 100 A 1\x1e\x1a\x1d"
    )
    record = reading(data).only
    assert (record.format, record.leader) == ("mab", MAB_LEADER)
    assert record.fields == (
        Field("001", " ", "1"),
        Field("100", "b", "Kern, Ada\x1f9(DE-588)1"),
        Field("LOK", " ", f"000 {MAB_LEADER}"),
        Field("LOK", " ", "100 A 1"),
    )


def test_band_without_a_records_end(reading):
    result = reading(band("1", "A")[:-5] + band("2", "B"))
    assert (result.titles, [problem.id for problem in result.problems]) == (["B"], ["1"])


def test_diskette_continuation_lines(reading):
    data = f"### {MAB_LEADER}\n001 1\n331 Eins\n    zwei\ndrei\n1998 vier\n655e$uhttp://x$3Text\n"
    assert reading(data).contents("331", "655") == [
        "Eins zwei drei 1998 vier",
        "\x1fuhttp://x\x1f3Text",
    ]


def test_diskette_with_a_heading_that_is_no_leader(reading):
    assert reading("### 00000005 04 7\r\n001 7\r\n331 A\r\n").only.leader == MAB_LEADER


def test_diskette_with_a_damaged_heading_spares_the_record_before(reading):
    result = reading(diskette("1", "A") + diskette("2", "B")[1:] + diskette("3", "C"))
    assert (result.titles, [problem.id for problem in result.problems]) == (["A", "C"], ["2"])


def test_diskette_without_a_last_line_end_is_read_with_a_warning(reading):
    result = reading((diskette("1", "A") * 5).rstrip())
    assert (len(result.records), result.scopes) == (5, ["warning"])


def test_diskette_cut_short_of_the_usual_fields(reading):
    result = reading(diskette("1", "A") * 4 + diskette("2", "Long title")[:-16])
    assert (len(result.records), result.scopes) == (4, ["record", "file"])
    assert result.problems[0].id == "2"


def test_mabxml_mixed_content(reading):
    record = reading("""<datensatz typ="u" status="d">
      <feld nr="331" ind="a"><ns>Der</ns> <stw>Turm</stw><tf/>zu Babel</feld>
      <feld nr="655" ind="e">
        <uf code="u">http://x</uf>
        <uf code="3"><ns>Das</ns> Buch</uf>
      </feld></datensatz>""").only
    assert (len(record.leader), record.leader[5], record.leader[23]) == (24, "d", "u")
    assert record.fields == (
        Field("331", "a", "\x98Der\x9c Turm‡zu Babel"),
        Field("655", "e", "\x1fuhttp://x\x1f3\x98Das\x9c Buch"),
    )


def test_aleph_xml(reading):
    record = reading("""<record><controlfield tag="LDR">00000nM2.01200024------h</controlfield>
      <controlfield tag="050">a--</controlfield>
      <datafield tag="331" ind1="-" ind2="2">
        <subfield code="a">&lt;&lt;Der&gt;&gt; Turm</subfield></datafield>
      <datafield tag="088" ind1="" ind2=" "><subfield code="a">61</subfield></datafield>
    </record>""").only
    assert (record.format, record.leader) == ("mab", "00000nM2.01200024------h")
    assert record.fields[1:] == (
        Field("050", "", "a--"),
        Field("331", " 2", "\x1fa<<Der>> Turm"),
        Field("088", "  ", "\x1fa61"),
    )


def test_mab_in_marcxchange_reads_like_band(reading):
    xml = f"""<record format="MAB"><leader>{MAB_LEADER}</leader>
      <controlfield tag="001"> 1</controlfield>
      <datafield tag="331" ind1=" " ind2=" "><subfield code=" ">A</subfield></datafield>
      <datafield tag="425" ind1="a" ind2=" "><subfield code=" ">1998</subfield></datafield>
    </record>"""
    assert reading(xml).only == reading(band("1", "A")).only
