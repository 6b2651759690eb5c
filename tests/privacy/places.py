"""Model-written records with markers in every kind of private place.

In a line, SECRET becomes a marker that is never public, and PUBLIC one that always is. HIDDEN is
public until the record is sent again with the second half of each <<open|hidden>>.
"""

SETTINGS = """
[sources.marc]
suppress_fields = [{ tag = "599", subfield = "a", value = "gesperrt" }]
suppress_locations = ["Giftschrank", "DE-99"]
copy_fields = [{ tag = "945", location = "l", shelfmark = "a", barcode = "i" }]

[sources.mab]
suppress_fields = [{ tag = "078", value = "gesperrt" }]
suppress_locations = ["Giftschrank", "DE-99"]
copy_fields = [{ tag = "079", location = "l", shelfmark = "s" }]

[sources.mods]
suppress_fields = [{ tag = "accessCondition[@type='restriction']", value = "gesperrt" }]
suppress_locations = ["Giftschrank", "DE-99"]
copy_fields = [{ tag = "extension/copy", location = "@room", shelfmark = "mark", barcode = "@n" }]

[sources.sheet]
suppress_fields = [{ tag = "subjects", value = "gesperrt" }]
"""

ROOM = "<<Lesesaal|Giftschrank>>"
LIBRARY = "<<DE-2|DE-99>>"
LOCK = "<<frei|gesperrt>>"

# Each entry is the lines of one place. Any of them may meet in a record.
MARC_PLACES = [
    ["852 __ $aDE-1$bMagazin$hPUBLIC$xSECRET$pSECRET"],
    ["084 __ $aPUBLIC$2rvk", "852 __ $aDE-1$hPUBLIC"],
    [
        f"852 __ $aDE-1$b{ROOM}$hHIDDEN$zHIDDEN$871$6880-07",
        "866 30 $aHIDDEN$xSECRET",
        "853 20 $av.$xSECRET",
        "865 40 $aHIDDEN$xSECRET",
        "867 40 $aHIDDEN$xSECRET",
        "876 __ $3HIDDEN$xSECRET$pSECRET",
        "561 1_ $aHIDDEN$871",
        "856 40 $uhttps://example.org/HIDDEN$871",
        "880 __ $6852-07$hSECRET",
    ],
    ["852 4_ $bBR1$bBR1$cStacks$jHIDDEN$xreference$x<<unholdable|hidden>>"],
    [f"924 0_ $b{LIBRARY}$gHIDDEN$khttps://example.org/HIDDEN$aSECRET"],
    ["945 __ $aHIDDEN$iSECRET$lmain$mSECRET$nSECRET$o<<-|n>>"],
    [f"945 __ $aHIDDEN$l{ROOM}"],
    ["949 __ $aHIDDEN$iSECRET$lmain$mSECRET$nSECRET$vSECRET$w0$o<<-|n>>"],
    [f"949 __ $aHIDDEN$wLC$iSECRET$mMAIN$l{ROOM}$oSECRET"],
    [f"949 __ $BNET$FB1$bB1$1{ROOM}$jHIDDEN$xSECRET$pSECRET"],
    [f"952 __ $aMAIN$bMAIN$c{ROOM}$oHIDDEN$zHIDDEN$xSECRET$eSECRET$pSECRET"],
    ["952 ff $cMain$eHIDDEN$mSECRET$t<<0|1>>", "952 __ $aSECRET$bSECRET", "924 __ $bSECRET"],
    [
        "HOL __ $822$g<<false|true>>$aSECRET",
        "H52 8_ $bMAIN$cSTACKS$hHIDDEN$822$xSECRET",
        "H56 40 $uhttps://example.org/HIDDEN$822",
        "H66 30 $aHIDDEN$822$xSECRET",
        "ITM __ $H22$wMAIN$xSTACKS$nHIDDEN$JHIDDEN$bSECRET$LSECRET$VSECRET",
        "500 __ $aHIDDEN$822",
    ],
    ["HOL __ $823", f"H52 8_ $bMAIN$c{ROOM}$hHIDDEN$823", "ITM __ $H23$wMAIN$xDESK"],
    ["ITM __ $nSECRET$xSECRET"],
    [f"AVA __ $bMAIN$c{ROOM}$dHIDDEN"],
    ["POR __ $ehttps://example.org/HIDDEN$qHIDDEN$b<<Available|Not Available>>$BSECRET"],
    [
        "LOK __ $0000  xxxxx",
        f"LOK __ $0852  $a{LIBRARY}",
        "LOK __ $0852 1$cHIDDEN$xSECRET",
        "LOK __ $0856  $uhttps://example.org/HIDDEN$xSECRET",
        "LOK __ $0935  $aSECRET",
    ],
    [f"856 40 $uhttps://example.org/HIDDEN$M{LIBRARY}$xSECRET$9SECRET"],
    ["856 40 $uhttps://example.org/HIDDEN$t<<0|1>>$xSECRET$kSECRET$lSECRET"],
    ["561 <<1|0>>_ $6880-02$aHIDDEN", "880 __ $6561-02$aHIDDEN"],
    ["541 __ $aSECRET", "583 0_ $aSECRET", "583 1_ $aPUBLIC$xSECRET$kSECRET"],
    ["500 __ $aPUBLIC$9SECRET", "700 1_ $aPUBLIC, Ada$9SECRET", "650 _0 $aPUBLIC$9SECRET"],
    ["590 __ $6880-03$aSECRET", "880 __ $6590-03$aSECRET", "594 __ $aSECRET", "MNG __ $aSECRET"],
]
MARC_LOCKS = [
    ["MNG __ $e<<false|true>>"],
    ["STA __ $a<<NEW|SUPPRESSED>>"],
    ["942 __ $n<<0|1>>"],
    ["999 ff $t<<0|1>>"],
    ["907 __ $a.b10000012", "998 __ $amain$e<<-|n>>"],
    [f"599 __ $a{LOCK}"],
]
MARC_TITLE = [
    "100 1_ $aMARKER, Ida",
    "245 10 $aMARKER",
    "264 _1 $aBerlin$bMARKER$c2001",
    "490 0_ $aMARKER",
    "650 _0 $aMARKER",
]
MARC_HOLDINGS = [
    [f"852 __ $bMain$c{ROOM}$hHIDDEN", "856 40 $uhttps://example.org/HIDDEN", "866 30 $aHIDDEN"],
    ["852 __ $bMain$hHIDDEN", f"599 __ $a{LOCK}"],
    ["852 __ $bMain$hHIDDEN", "999 ff $t<<0|1>>"],
    ["852 __ $bMain$hPUBLIC$xSECRET", "541 __ $aSECRET"],
]

_LOCAL, _COPY = (f"LOK 000 xxxxxnM2.01200024      {kind}" for kind in "le")
MAB_PLACES = [
    ["088 $aDE-1$bMagazin$cPUBLIC$xSECRET"],
    [f"088 $aDE-1$b{ROOM}$cHIDDEN$eHIDDEN"],
    [f"088 $a{LIBRARY}$cHIDDEN"],
    ["088 Rechnung an SECRET", "088 $aSECRET", "070 SECRET", "537 SECRET", "CAT $aSECRET"],
    [f"544 {LIBRARY}#HIDDEN"],
    [f"LOC $aDE-1$b{ROOM}$dHIDDEN"],
    [f"079 $l{ROOM}$sHIDDEN$xSECRET"],
    ["088 $a61$cTWIN$d1.1950 -", f"200 $b1.1950 -$fTWIN$g{ROOM}$2D1$eHIDDEN$kSECRET"],
    ["Z30 $1W1$2GS$3HIDDEN$5SECRET", f"AVA $bW1$jGS$c{ROOM}$dHIDDEN"],
    ["655e$uhttps://example.org/PUBLIC$kSECRET$lSECRET$xVerlag; 2019 an SECRET"],
    [_LOCAL, "LOK 071 DE-1", "LOK 100 PUBLIC", "LOK 125bSECRET", "LOK 115 SECRET"],
    [
        *(_LOCAL, "LOK 071 DE-3", "LOK 100 HIDDEN", f"LOK 105 {ROOM}"),
        *("LOK 655e$uhttps://example.org/HIDDEN", _COPY, "LOK 100 HIDDEN"),
    ],
    [_LOCAL, "LOK 071 DE-4", "LOK 100 HIDDEN", f"LOK 200 $b1.1950 -$g{ROOM}$eHIDDEN"],
    [_LOCAL.replace("xn", "x<<n|d>>"), "LOK 071 DE-5", "LOK 100 HIDDEN"],
]
MAB_LOCKS = [[f"078 {LOCK}"], ["STA <<NEW|SUPPRESSED>>"]]
MAB_TITLE = ["100 MARKER, Ida", "331 MARKER", "412 MARKER", "451 MARKER", "710 MARKER"]
MAB_HOLDINGS = [
    [f"071 {LIBRARY}", "100 HIDDEN", "655e$uhttps://example.org/HIDDEN"],
    ["071 DE-1", "100 HIDDEN", f"105 {ROOM}"],
    ["071 DE-1", "100 HIDDEN", f"078 {LOCK}"],
    ["071 DE-1", "100 PUBLIC", "120 SECRET", "125bSECRET"],
]


def _copy(room, *parts):
    return f"<copyInformation><subLocation>{room}</subLocation>{''.join(parts)}</copyInformation>"


def _location(library, *parts):
    return f"<location><physicalLocation>{library}</physicalLocation>{''.join(parts)}</location>"


def _holding(*copies):
    return f"<holdingSimple>{''.join(copies)}</holdingSimple>"


_HIDDEN_MARK, _PUBLIC_MARK = (f"<shelfLocator>{m}</shelfLocator>" for m in ("HIDDEN", "PUBLIC"))
_HIDDEN_LINK = "<electronicLocator>https://example.org/HIDDEN</electronicLocator>"
MODS_PLACES = [
    [
        _location(
            "DE-1",
            _holding(
                _copy(ROOM, _HIDDEN_MARK, _HIDDEN_LINK, "<note>HIDDEN</note>"),
                _copy("Magazin", _PUBLIC_MARK, '<note type="nonpublic">SECRET</note>'),
            ),
        )
    ],
    [_location("DE-1", _HIDDEN_MARK, _holding(_copy(ROOM)))],
    [_location(LIBRARY, _HIDDEN_MARK, "<url>https://example.org/HIDDEN</url>")],
    [f"<relatedItem>{_location(LIBRARY, _HIDDEN_MARK)}</relatedItem>"],
    [f'<extension><copy room="{ROOM}"><mark>HIDDEN</mark><price>SECRET</price></copy></extension>'],
    ['<extension><copy n="SECRET"><mark>PUBLIC</mark></copy></extension>'],
    ['<note type="admin">SECRET</note>', '<note displayLabel="Staff">SECRET</note>'],
    ['<abstract shareable="no">SECRET</abstract>', "<note>PUBLIC</note>"],
    ['<location><url displayLabel="internal">https://example.org/SECRET</url></location>'],
    ["<location><holdingExternal>SECRET</holdingExternal></location>"],
    ["<recordInfo><recordInfoNote>SECRET</recordInfoNote></recordInfo>"],
]
MODS_LOCKS = [[f'<accessCondition type="restriction">{LOCK}</accessCondition>']]
MODS_TITLE = [
    "<titleInfo><title>MARKER</title></titleInfo>",
    "<name><namePart>MARKER, Ida</namePart></name>",
    "<subject><topic>MARKER</topic></subject>",
]

SHEET = [
    "ID,Titel,Autor,Signatur,Schlagworte,Preis,Freitext (intern)",
    "s1,PUBLIC,PUBLIC,PUBLIC,Prag,SECRET,SECRET",
    f"s2,HIDDEN,HIDDEN,HIDDEN,HIDDEN | {LOCK},SECRET,SECRET",
]
