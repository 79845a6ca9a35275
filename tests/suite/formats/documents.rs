//! Documents give their running text, and nothing else.

use super::*;

/// What each of [`samples`] holds.
const TEXT: [&str; 2] = ["Check the brake pads.", "Ask a café for water."];

fn relationships(links: &[(&str, &str)]) -> String {
    let link = |(at, (kind, target)): (usize, &(&str, &str))| {
        format!(r#"<Relationship Id="r{at}" Type="http://x/{kind}" Target="{target}"/>"#)
    };
    format!(
        "<Relationships>{}</Relationships>",
        links.iter().enumerate().map(link).collect::<String>()
    )
}

const WORD: &str = r#"<w:document><w:body>
<w:p><w:pPr><w:pStyle w:val="V1"/></w:pPr><w:r><w:t>Brakes 3</w:t></w:r></w:p>
<w:p><w:pPr><w:tabs><w:tab w:pos="9"/></w:tabs><w:rPr><w:vanish/></w:rPr></w:pPr>
<w:r><w:t>Check</w:t><w:tab/><w:t xml:space="preserve">the br</w:t><w:softHyphen/><w:t>ake </w:t></w:r>
<w:r><w:rPr><w:vanish/></w:rPr><w:t>unseen </w:t></w:r><w:r><w:rPr><w:rStyle w:val="H"/></w:rPr><w:t>unseen</w:t></w:r>
<w:r><w:drawing><wp:docPr title="A photo"/></w:drawing><w:instrText>PAGEREF x</w:instrText></w:r>
<w:r><w:rPr><w:vanish w:val="0"/></w:rPr><w:t>pads.</w:t></w:r></w:p>
<w:p><w:r><w:t>Ask a café for water.</w:t></w:r></w:p></w:body></w:document>"#;

const WORD_STYLES: &str = r#"<w:styles><w:style w:styleId="V1"><w:name w:val="toc 1"/></w:style>
<w:style w:styleId="G"><w:rPr><w:vanish/></w:rPr></w:style><w:style w:styleId="H"><w:basedOn w:val="G"/></w:style></w:styles>"#;

const WRITER: &str = r#"<office:document-content><style:style style:name="T1"><style:text-properties text:display="none"/></style:style>
<text:p>Check<text:tab/>the <draw:frame><svg:title>A photo</svg:title><svg:desc>Of a brake</svg:desc></draw:frame>brake <text:span text:style-name="T1">unseen </text:span>pads.</text:p>
<text:h>Ask a café for water.</text:h></office:document-content>"#;

const XHTML: &str = r#"<?xml version="1.0"?>
<html><head><title/><script src="a.js"/></head><body><p>Check the<br/>br&shy;ake <span hidden="">unseen </span>pads.</p>
<div style="display: none"><p>Unseen.</p></div><p>Ask a café<img alt="A photo"/> for water.</p></body></html>"#;

const RTF: &str = r"{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}}{\info{\title Manual}}{\header Page}
Check\tab the br\-ake {\v unseen }{\*\bkmkstart x}{\pict 0a0b}{\field{\*\fldinst REF x}{\fldrslt pads}}.\par
Ask a caf\'e9 for w\u97?ter.\par}";

/// Each document with its text, or with the members of its archive.
pub(super) fn samples() -> Vec<(&'static str, Sample)> {
    let slide = |show: u8, text: &str| {
        format!(
            r#"<p:sld show="{show}"><p:sp><p:nvSpPr><p:nvPr><p:ph type="ftr"/></p:nvPr></p:nvSpPr><a:p><a:t>Foot</a:t></a:p></p:sp>
            <p:sp><a:p><a:r><a:t>{text}</a:t></a:r></a:p></p:sp></p:sld>"#
        )
    };
    let chapter = |text: &str| format!("<html><title>The book</title><p>{text}</p></html>");
    let word = vec![
        ("_rels/.rels", relationships(&[("officeDocument", "/word/document2.xml")])),
        ("word/document2.xml", WORD.into()),
        ("word/styles.xml", WORD_STYLES.into()),
    ];
    let slides = vec![
        (
            "ppt/presentation.xml",
            r#"<p:presentation><p:sldId id="7" r:id="r1"/><p:sldId r:id="r2"/><p:sldId r:id="r0"/></p:presentation>"#.into(),
        ),
        (
            "ppt/_rels/presentation.xml.rels",
            relationships(&[("slide", "s/1.xml"), ("slide", "s/2.xml"), ("slide", "s/3.xml")]),
        ),
        ("ppt/s/1.xml", slide(1, TEXT[1])),
        ("ppt/s/2.xml", slide(1, TEXT[0])),
        ("ppt/s/3.xml", slide(0, "Unseen.")),
    ];
    let book = vec![
        ("META-INF/container.xml", r#"<container><rootfile full-path="o/book.opf"/></container>"#.into()),
        (
            "o/book.opf",
            r#"<package><item id="n" href="n.html" properties="nav"/><item id="a" href="a.html"/><item id="b" href="b%201.html"/>
            <itemref idref="n"/><itemref idref="b"/><itemref idref="a"/></package>"#.into(),
        ),
        ("o/n.html", chapter("Contents")),
        ("o/a.html", chapter(TEXT[1])),
        ("o/b 1.html", chapter(TEXT[0])),
    ];
    let pages = [pdf_writer::line(60, 200, TEXT[0]), pdf_writer::line(60, 400, TEXT[1])];
    vec![
        ("a.docx", Sample::Zip(word)),
        ("a.odt", Sample::Zip(vec![("content.xml", WRITER.into())])),
        ("a.pptx", Sample::Zip(slides)),
        ("a.epub", Sample::Zip(book)),
        ("a.xhtml", Sample::Text(XHTML)),
        ("a.rtf", Sample::Text(RTF)),
        ("a.pdf", Sample::Binary(pdf_writer::pdf(&pages, ""))),
    ]
}

#[test]
fn every_kind_of_document_gives_only_the_text_that_a_reader_sees() {
    for (name, sample) in samples() {
        assert_eq!(Files::new().with(name, sample.bytes()).sentences(name), TEXT, "{name}");
    }
}

#[test]
fn rtf_is_decoded_by_the_character_set_of_each_font() {
    let text = r"{\rtf1\ansi{\fonttbl{\f1\fcharset204 A;}{\f2\fcharset128 B;}}\f1\'f6\'e5\'ef\'fc \f2\'8e\'d4\uc0\u-10179\u-8526}";
    assert_eq!(Files::new().with("a.rtf", text).sentences("a.rtf"), ["цепь 車🚲"]);
}

#[test]
fn words_that_wrapped_text_breaks_are_rejoined_by_its_own_evidence() {
    let text = "Clean the de-\r\nrailleur and the quick-\r\nrelease.\r\n\r\nA quick-release opens.";
    assert_eq!(
        Files::new().with("a/b.en.txt", text).with("a/b.de.txt", "Eins.").sentences("a"),
        ["Clean the derailleur and the quick-release.", "A quick-release opens."]
    );
}

#[test]
fn a_review_table_gives_its_rows_as_pairs() {
    let row = |cells: [&str; 4]| {
        let cell = |text| format!("<w:tc><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:tc>");
        format!("<w:tr>{}</w:tr>", cells.map(cell).concat())
    };
    let rows = [
        ["Segment ID", "Segment status", "Source segment", "Target segment"],
        ["1", "Translated (100%)", "&lt;3>big&lt;/3> wheel", "&lt;3>großes&lt;/3> Rad"],
        ["2", "Draft (0%)", "the wheels", "die Räder"],
    ];
    let files =
        Files::new().with("a.docx", docx(&format!("<w:tbl>{}</w:tbl>", rows.map(row).concat())));
    assert_eq!(files.pairs("a.docx"), PAIRS);
}
