<?xml version="1.0" encoding="UTF-8"?>
<modsCollection xmlns="http://www.loc.gov/mods/v3">
  <mods version="3.8">
    <titleInfo>
      <title>Amerika</title>
      <subTitle>Roman</subTitle>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/118559230">
      <namePart>Kafka, Franz</namePart>
      <namePart type="date">1883-1924</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <name type="personal">
      <namePart>Brod, Max</namePart>
      <role><roleTerm type="code" authority="marcrelator">edt</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">München</placeTerm></place>
      <publisher>Kurt Wolff</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1927</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">ger</languageTerm></language>
    <physicalDescription>
      <extent>391 S.</extent>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">Franz Kafka ; herausgegeben von Max Brod</note>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 979</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100001</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100001</recordIdentifier></recordInfo>
  </mods>
  <mods version="3.8">
    <titleInfo>
      <nonSort>Der </nonSort>
      <title>Prozess</title>
      <subTitle>Roman</subTitle>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/118559230">
      <namePart>Kafka, Franz</namePart>
      <namePart type="date">1883-1924</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <name type="personal">
      <namePart>Brod, Max</namePart>
      <role><roleTerm type="code" authority="marcrelator">edt</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">Berlin</placeTerm></place>
      <publisher>Die Schmiede</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1925</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">ger</languageTerm></language>
    <physicalDescription>
      <extent>411 S.</extent>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">Franz Kafka ; herausgegeben von Max Brod</note>
    <relatedItem type="series">
      <titleInfo><title>Die Romane des XX. Jahrhunderts</title></titleInfo>
    </relatedItem>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 386</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100010</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100010</recordIdentifier></recordInfo>
  </mods>
  <mods version="3.8">
    <titleInfo>
      <nonSort>Die </nonSort>
      <title>Verwandlung</title>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/118559230">
      <namePart>Kafka, Franz</namePart>
      <namePart type="date">1883-1924</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">Leipzig</placeTerm></place>
      <publisher>Kurt Wolff</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1915</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">ger</languageTerm></language>
    <physicalDescription>
      <extent>72 S.</extent>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">Franz Kafka</note>
    <relatedItem type="series">
      <titleInfo><title>Der jüngste Tag</title></titleInfo>
      <part><detail type="volume"><number>22/23</number></detail></part>
    </relatedItem>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 742</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100022</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100022</recordIdentifier></recordInfo>
  </mods>
  <mods version="3.8">
    <titleInfo>
      <nonSort>Das </nonSort>
      <title>Urteil</title>
      <subTitle>eine Geschichte</subTitle>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/118559230">
      <namePart>Kafka, Franz</namePart>
      <namePart type="date">1883-1924</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">Leipzig</placeTerm></place>
      <publisher>Kurt Wolff</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1916</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">ger</languageTerm></language>
    <physicalDescription>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">Franz Kafka</note>
    <relatedItem type="series">
      <titleInfo><title>Der jüngste Tag</title></titleInfo>
      <part><detail type="volume"><number>34</number></detail></part>
    </relatedItem>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 784</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100027</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100027</recordIdentifier></recordInfo>
  </mods>
  <mods version="3.8">
    <titleInfo>
      <nonSort>Der </nonSort>
      <title>Zauberberg</title>
      <subTitle>Roman</subTitle>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/118577166">
      <namePart>Mann, Thomas</namePart>
      <namePart type="date">1875-1955</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">Berlin</placeTerm></place>
      <publisher>S. Fischer</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1924</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">ger</languageTerm></language>
    <physicalDescription>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">Thomas Mann</note>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 295</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100042</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100042</recordIdentifier></recordInfo>
  </mods>
  <mods version="3.8">
    <titleInfo>
      <title>Pride and prejudice</title>
      <subTitle>a novel in three volumes</subTitle>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/118505173">
      <namePart>Austen, Jane</namePart>
      <namePart type="date">1775-1817</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">London</placeTerm></place>
      <publisher>Egerton</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1813</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">eng</languageTerm></language>
    <physicalDescription>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">by the author of "Sense and sensibility"</note>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 145</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100073</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100073</recordIdentifier></recordInfo>
  </mods>
  <mods version="3.8">
    <titleInfo>
      <title>Effi Briest</title>
      <subTitle>Roman</subTitle>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/118534262">
      <namePart>Fontane, Theodor</namePart>
      <namePart type="date">1819-1898</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">Berlin</placeTerm></place>
      <publisher>F. Fontane &amp; Co.</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1896</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">ger</languageTerm></language>
    <physicalDescription>
      <extent>520 S.</extent>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">Theodor Fontane</note>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 504</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100100</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100100</recordIdentifier></recordInfo>
  </mods>
  <mods version="3.8">
    <titleInfo>
      <title>Faust</title>
      <subTitle>eine Tragödie</subTitle>
    </titleInfo>
    <titleInfo type="uniform">
      <title>Faust I</title>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/118540238">
      <namePart>Goethe, Johann Wolfgang von</namePart>
      <namePart type="date">1749-1832</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">Tübingen</placeTerm></place>
      <publisher>Cotta</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1808</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">ger</languageTerm></language>
    <physicalDescription>
      <extent>309 S.</extent>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">Johann Wolfgang von Goethe</note>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 734</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100105</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100105</recordIdentifier></recordInfo>
  </mods>
  <mods version="3.8">
    <titleInfo>
      <title>Homers Odüßee</title>
    </titleInfo>
    <titleInfo type="uniform">
      <title>Odyssea</title>
    </titleInfo>
    <name type="personal" authority="gnd" valueURI="https://d-nb.info/gnd/11855333X">
      <namePart>Homerus</namePart>
      <role><roleTerm type="code" authority="marcrelator">aut</roleTerm></role>
    </name>
    <name type="personal">
      <namePart>Voß, Johann Heinrich</namePart>
      <role><roleTerm type="code" authority="marcrelator">trl</roleTerm></role>
    </name>
    <typeOfResource>text</typeOfResource>
    <originInfo eventType="publication">
      <place><placeTerm type="text">Hamburg</placeTerm></place>
      <publisher>auf Kosten des Verfassers</publisher>
      <dateIssued encoding="w3cdtf" keyDate="yes">1781</dateIssued>
    </originInfo>
    <originInfo eventType="digitization">
      <place><placeTerm type="text">Musterstadt</placeTerm></place>
      <publisher>Universitätsbibliothek Musterstadt</publisher>
      <dateCaptured encoding="w3cdtf">2021</dateCaptured>
    </originInfo>
    <language><languageTerm type="code" authority="iso639-2b">ger</languageTerm></language>
    <physicalDescription>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <note type="statement of responsibility">übersezt von Johann Heinrich Voß</note>
    <location>
      <physicalLocation>Universitätsbibliothek Musterstadt</physicalLocation>
      <shelfLocator>Rara 230</shelfLocator>
    </location>
    <location><url usage="primary display" access="object in context">https://example.org/scans/100128</url></location>
    <accessCondition type="restriction on access">Open Access</accessCondition>
    <recordInfo><recordIdentifier>100128</recordIdentifier></recordInfo>
  </mods>
</modsCollection>
