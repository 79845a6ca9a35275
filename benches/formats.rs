//! Reading a large TMX beside `xmllint --stream`, writing and reading a large lexicon, and drafting
//! from two PDFs.
//!
//! `TMX_MEGABYTES=1000 PDF_EN=manual.en.pdf PDF_DE=manual.de.pdf cargo bench --bench formats`

#[path = "../tests/suite/formats/pdf_writer.rs"]
mod pdf_writer;

use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use counterterm::internals::corpus::CorpusKind;
use counterterm::internals::formats::{
    self, Input, LexiconFormat, LexiconPair, LoadOptions, entry::Lexicon,
};
use counterterm::{Lang, Progress};
use divan::Bencher;
use tempfile::NamedTempFile;

static LANGUAGES: LazyLock<[Lang; 2]> =
    LazyLock::new(|| ["en", "de"].map(|code| code.parse().unwrap()));

fn main() {
    divan::main();
}

/// The demo's sentences, numbered, again and again.
fn memory() -> NamedTempFile {
    let megabytes: usize = std::env::var("TMX_MEGABYTES").map_or(100, |text| text.parse().unwrap());
    let en = include_str!("../projects/bicycle/bicycle.en.txt").lines();
    let de = include_str!("../projects/bicycle/bicycle.de.txt").lines();
    let file = NamedTempFile::new().unwrap();
    let (mut out, mut size) = (std::io::BufWriter::new(file.reopen().unwrap()), 0);
    writeln!(out, r#"<tmx version="1.4"><header srclang="en"/><body>"#).unwrap();
    for (number, pair) in en.zip(de).cycle().enumerate() {
        let [en, de] = <[_; 2]>::from(pair).map(quick_xml::escape::escape);
        let unit = format!(
            "<tu tuid=\"{number}\">\n<tuv xml:lang=\"en\"><seg>{en} {number}</seg></tuv>\n\
             <tuv xml:lang=\"de\"><seg>{de} {number}</seg></tuv>\n</tu>\n"
        );
        out.write_all(unit.as_bytes()).unwrap();
        size += unit.len();
        if size > megabytes * 1_000_000 {
            break;
        }
    }
    writeln!(out, "</body></tmx>").and_then(|()| out.flush()).unwrap();
    file
}

#[divan::bench(sample_count = 3)]
fn read_tmx(bencher: Bencher) {
    let (file, [from, to]) = (memory(), *LANGUAGES);
    let options = LoadOptions { from, to, kind: CorpusKind::Parallel, sentences: true };
    let inputs = [Input::new(file.path())];
    bencher.bench(|| {
        formats::for_each_pair(&inputs, options, &Progress::new(), &mut |_, _| Ok(())).unwrap()
    });
}

#[divan::bench(sample_count = 3)]
fn read_tmx_by_xmllint(bencher: Bencher) {
    let file = memory();
    let run = || Command::new("xmllint").args(["--stream", "--noout"]).arg(file.path()).status();
    match run() {
        Ok(status) if status.success() => bencher.bench(run),
        failure => eprintln!("xmllint did not run: {failure:?}"),
    }
}

#[divan::bench(args = LexiconFormat::ALL, sample_count = 3)]
fn write_and_read_100_000_pairs(bencher: Bencher, format: LexiconFormat) {
    let pair = |number| LexiconPair {
        source: format!("brake pad {number}"),
        target: format!("Bremsbelag {number}"),
        part_of_speech: "noun".into(),
        ..LexiconPair::default()
    };
    let (pairs, [from, to]): (Vec<_>, _) = ((0..100_000).map(pair).collect(), *LANGUAGES);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("terms").with_extension(format.extension());
    let lexicon = Lexicon::from_pairs("Terms", from, to, &pairs);
    bencher.bench(|| {
        formats::write_lexicon(&path, format, &lexicon).unwrap();
        formats::import_lexicon(&Input::new(&path), from, to, &Progress::new()).unwrap()
    });
}

/// A manual of so many pages. Each has a head, a number and 25 of the demo's sentences, numbered.
fn manual(text: &str, pages: usize) -> Vec<u8> {
    let mut sentences = text.lines().cycle().zip(1..);
    let page = |number: usize| {
        let mut content = pdf_writer::line(60, 30, "Manual");
        for (at, (sentence, id)) in sentences.by_ref().take(25).enumerate() {
            let sentence = format!("{id} {sentence}");
            let words: Vec<&str> = sentence.split(' ').collect();
            let lines: Vec<_> =
                words.chunks(words.len().div_ceil(2)).map(|it| it.join(" ")).collect();
            let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
            content += &pdf_writer::column(30, 70 + 28 * at, &lines);
        }
        content + &pdf_writer::line(290, 820, &number.to_string())
    };
    pdf_writer::pdf(&(1..=pages).map(page).collect::<Vec<_>>(), "")
}

fn draft(en: &Path, de: &Path) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_counterterm"));
    command.args(["extract", "--from", "en", "--to", "de"]);
    command.args([format!("en={}", en.display()), format!("de={}", de.display())]);
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[divan::bench(args = [260, 2600], sample_count = 3)]
fn draft_from_pdfs_of_so_many_pages(bencher: Bencher, pages: usize) {
    let folder = tempfile::tempdir().unwrap();
    let [en, de] = ["en.pdf", "de.pdf"].map(|name| folder.path().join(name));
    std::fs::write(&en, manual(include_str!("../projects/bicycle/bicycle.en.txt"), pages)).unwrap();
    std::fs::write(&de, manual(include_str!("../projects/bicycle/bicycle.de.txt"), pages)).unwrap();
    bencher.bench(|| draft(&en, &de));
}

#[divan::bench(sample_count = 3)]
fn draft_from_given_pdfs(bencher: Bencher) {
    match ["PDF_EN", "PDF_DE"].map(std::env::var_os) {
        [Some(en), Some(de)] => bencher.bench(|| draft(en.as_ref(), de.as_ref())),
        _ => eprintln!("PDF_EN and PDF_DE name no files."),
    }
}
