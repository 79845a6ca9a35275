//! Other tools' tables, workbooks and memories.

use super::*;

/// An Excel 97 workbook whose two columns hold the shared `strings` of these indices.
fn xls(strings: &[&str], cells: impl Iterator<Item = u32>) -> Vec<u8> {
    let record = |kind: u16, content: &[u8]| {
        [&kind.to_le_bytes(), &(content.len() as u16).to_le_bytes(), content].concat()
    };
    let start = |kind: u8| record(0x809, &[&[0, 6, kind, 0][..], &[0; 12]].concat());
    let mut table = [(strings.len() as u32).to_le_bytes(); 2].concat();
    for string in strings {
        table.extend((string.chars().count() as u16).to_le_bytes());
        table.push(1);
        table.extend(string.encode_utf16().flat_map(u16::to_le_bytes));
    }
    let globals = |sheet_start: usize| {
        let sheet = [&(sheet_start as u32).to_le_bytes()[..], &[0, 0, 1, 0, b'A']].concat();
        [start(5), record(0x85, &sheet), record(0xfc, &table), record(0x0a, &[])].concat()
    };
    let mut stream = [globals(globals(0).len()), start(0x10)].concat();
    for (at, string) in cells.enumerate() {
        let place = [at / 2, at % 2, 0].map(|number| (number as u16).to_le_bytes()).concat();
        stream.extend(record(0xfd, &[&place[..], &string.to_le_bytes()].concat()));
    }
    stream.extend(record(0x0a, &[]));
    stream.resize(stream.len().max(4096), 0);
    let mut file =
        cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

fn ods(rows: &str) -> Sample {
    let content = format!(
        r#"<office:document-content><table:table table:name="A">{rows}</table:table></office:document-content>"#
    );
    Sample::Zip(vec![("content.xml", content)])
}

fn ods_row(repeats: usize, cells: [&str; 2]) -> String {
    let cells =
        cells.map(|text| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>"));
    format!(
        r#"<table:table-row table:number-rows-repeated="{repeats}">{}</table:table-row>"#,
        cells.concat()
    )
}

fn trados_memory() -> Vec<u8> {
    let files = Files::new();
    let text = |text: &str| format!("<Text><Value>{text}</Value></Text>");
    let segment = |elements: String| {
        format!("<Segment><Elements>{elements}</Elements><CultureName>x</CultureName></Segment>")
    };
    let tagged = segment(
        text("big") + "<Tag><Type>Standalone</Type><TagID>1</TagID></Tag>" + &text("wheel"),
    );
    let statements = format!(
        "PRAGMA page_size = 512;
         CREATE TABLE translation_memories (source_language, target_language);
         CREATE TABLE translation_units (source_segment, target_segment);
         INSERT INTO translation_memories VALUES ('en-US', 'de-DE');
         INSERT INTO translation_units VALUES ('{tagged}', '{}'), ('the wheels', 'die Räder');",
        segment(text("großes Rad"))
    );
    rusqlite::Connection::open(files.path("a")).unwrap().execute_batch(&statements).unwrap();
    std::fs::read(files.path("a")).unwrap()
}

/// Files that each hold [`PAIRS`].
pub(super) fn samples() -> Vec<(&'static str, Sample)> {
    let rows = [
        ods_row(1, ["English", "German"]),
        ods_row(1, ["big<text:s/>wheel", "großes Rad"]),
        ods_row(1, ["the wheels", "die Räder"]),
        ods_row(1_000_000, ["", ""]),
    ];
    vec![
        (
            "a.xls",
            Sample::Binary(xls(
                &["en", "de", "big wheel", "großes Rad", "the wheels", "die Räder"],
                0..6,
            )),
        ),
        ("a.ods", ods(&rows.concat())),
        ("a.sdltm", Sample::Binary(trados_memory())),
        (
            "deepl.csv",
            Sample::Text(
                "big wheel,großes Rad,EN,DE\nbell,sonnette,EN,FR\ndie Räder,the wheels,DE,EN\n",
            ),
        ),
        (
            "memoq.csv",
            Sample::Text(
                "Entry_ID,Entry_Subject,English_Def,English_United_States,Term_Info,German_Def,German,Term_Info\n\
                 0,Cycling,,big wheel,CasePermissive,,großes Rad,CasePermissive\n\
                 1,Cycling,They turn.,the wheels,CasePermissive,,die Räder,CasePermissive\n",
            ),
        ),
        (
            "iate.csv",
            Sample::Text(
                "E_ID|E_DOMAINS|L_CODE|T_TERM|T_TYPE|T_RELIABILITY\n71|transport|de|großes Rad|Term|Reliable\n\
                 71|transport|en|big wheel|Term|Reliable\n72|transport|en|the wheels|Term|Reliable\n\
                 72|transport|fr|les roues|Term|Reliable\n72|transport|de|die Räder|Term|Reliable\n",
            ),
        ),
        (
            "wordfast.txt",
            Sample::Text(
                "%20240102~101500\t%AB\t%TU=00000002\t%EN-US\t%Wordfast TM v.546/00\t%DE-01\t%---\n\
                 20240102~101501\tAB\t0\tEN-US\tbig &tA;wheel\tDE-01\tgro&'DF;es Rad\n\
                 20240102~101502\tAB\t0\tEN-US\tthe wheels\tDE-01\tdie Räder\n",
            ),
        ),
        (
            "weblate.csv",
            Sample::Text(
                "location,source,target,id,fuzzy,context,translator_comments,developer_comments\n\
                 a.c:1,big wheel,großes Rad,,False,,,\na.c:2,bell,Ball,,True,,,\na.c:3,the wheels,die Räder,,False,,,\n",
            ),
        ),
        (
            "multiterm.csv",
            Sample::Text(
                "Entry number;Subject;English (United Kingdom);Definition;German (Germany);Definition\n\
                 1;Cycling;big wheel;A large one.;großes Rad;Ein großes.\n2;Cycling;the wheels;;die Räder;\n",
            ),
        ),
    ]
}

#[test]
fn columns_of_codes_numbers_dates_or_one_value_are_never_text_and_are_named() {
    let words = [
        ["saddle", "Sattel"],
        ["spoke", "Speiche"],
        ["rim", "Felge"],
        ["fork", "Gabel"],
        ["bell", "Klingel"],
    ];
    type Filler = fn(usize) -> String;
    let fillers: [(&str, Filler); 5] = [
        ("codes", |at| format!("TRM-{at:04}")),
        ("codes", |at| format!("menu.item_{}", char::from(b'a' + at as u8))),
        ("numbers", |at| format!("{at}.5")),
        ("dates", |at| format!("{} March 2024", at + 1)),
        ("one repeated value", |_| "approved".to_owned()),
    ];
    for (kind, filler) in fillers {
        for column in 0..3 {
            let row = |(at, words): (usize, &[&str; 2])| {
                let mut cells = words.map(str::to_owned).to_vec();
                cells.insert(column, filler(at));
                cells.join("\t") + "\n"
            };
            let files =
                Files::new().with("a.tsv", words.iter().enumerate().map(row).collect::<String>());
            let (pairs, notes) = files.corpus("a.tsv").unwrap();
            assert_eq!(pairs, words.map(|pair| pair.join("=")), "{kind}");
            assert!(notes.contains(&format!("left out column {} ({kind})", column + 1)), "{notes}");
        }
        let rows =
            words.iter().enumerate().map(|(at, [word, _])| format!("{word}\t{}\n", filler(at)));
        let message = Files::new().with("a.tsv", rows.collect::<String>()).refusal("a.tsv");
        assert!(message.contains(kind), "{message}");
    }
}

#[test]
fn synonym_columns_give_pairs_and_notes_are_known_by_their_usual_names() {
    let text = "English,English synonym,German,German,Kommentar\nsaddle,seat,Sattel,Sitz,nicht Sessel\nrim,,Felge,,\n";
    let pairs = Files::new().with("a.csv", text).dictionary("a.csv").unwrap();
    let mut found: Vec<_> =
        pairs.iter().map(|pair| format!("{}={}", pair.source, pair.target)).collect();
    found.sort();
    assert_eq!(found, ["rim=Felge", "saddle=Sattel", "saddle=Sitz", "seat=Sattel", "seat=Sitz"]);
    assert_eq!(pairs[0].note, "nicht Sessel");
}

#[test]
fn a_small_workbook_that_repeats_one_long_text_is_refused() {
    let long = "wheel ".repeat(650);
    let cell = r#"<c t="s"><v>0</v></c>"#;
    let xlsx = Sample::Zip(vec![
        ("_rels/.rels", r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#.into()),
        ("xl/workbook.xml", r#"<workbook xmlns:r="r"><sheets><sheet name="A" r:id="r"/></sheets></workbook>"#.into()),
        ("xl/_rels/workbook.xml.rels", r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/a.xml"/></Relationships>"#.into()),
        ("xl/sharedStrings.xml", format!("<sst><si><t>{}</t></si></sst>", long.repeat(1000))),
        ("xl/worksheets/a.xml", format!("<worksheet><sheetData>{}</sheetData></worksheet>", format!("<row>{cell}{cell}</row>").repeat(50))),
    ]);
    for (name, content) in [
        ("a.xlsx", xlsx.bytes()),
        ("a.xls", xls(&[&long], std::iter::repeat_n(0, 100_000))),
        ("a.ods", ods(&ods_row(1_000_000, [&long, "Rad"])).bytes()),
    ] {
        let message = Files::new().with(name, content).refusal(name);
        assert!(message.contains(name) && message.contains("200 times its size"), "{message}");
    }
}

#[test]
fn an_entry_with_very_many_definitions_is_read() {
    let definitions: String = (0..20_000).map(|at| format!("<def>sense {at}</def>")).collect();
    let text = format!(
        r#"<TEI><entry><form><orth>wheel</orth></form><sense><cit type="trans"><quote>Rad</quote></cit>{definitions}</sense></entry></TEI>"#
    );
    let pairs = Files::new().with("a.tei", text).dictionary("a.tei").unwrap();
    assert_eq!((pairs.len(), &*pairs[0].target), (1, "Rad"));
}
