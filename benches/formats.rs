//! Reading a large TMX beside `xmllint --stream`, and writing and reading a large lexicon.
//!
//! `TMX_MEGABYTES=1000 cargo bench --bench formats`

use std::io::Write;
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
