//! Files in and files out.

mod conllu;
mod documents;
mod exports;
mod hostile;
mod lists;
mod pdf;
mod pdf_writer;
mod readers;
mod round_trips;
mod scripts;
mod strings;
mod tables;
mod termbases;
mod variants;

use std::io::{Cursor, Write};
use std::path::PathBuf;

use counterterm::internals::corpus::CorpusKind;
use counterterm::internals::formats::{
    Input, LexiconPair, LoadOptions, for_each_pair, read_dictionary,
};
use counterterm::{Lang, Progress, Result};
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn en_de() -> [Lang; 2] {
    ["en", "de"].map(|code| code.parse().unwrap())
}

/// A temporary folder, whose files are read from English to German.
struct Files(tempfile::TempDir);

impl Files {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    fn input(&self, text: &str) -> Input {
        let mut input: Input = text.parse().unwrap();
        input.path = self.0.path().join(&input.path);
        input
    }

    /// The pairs, each as `source=target`, and the notes.
    fn corpus(&self, inputs: &str) -> Result<(Vec<String>, String)> {
        self.corpus_to("de", inputs)
    }

    fn corpus_to(&self, to: &str, inputs: &str) -> Result<(Vec<String>, String)> {
        self.read(CorpusKind::Parallel, to, inputs)
    }

    /// The sentences of a document in English, or of a folder of them.
    #[track_caller]
    fn sentences(&self, name: &str) -> Vec<String> {
        let read = self.read(CorpusKind::Comparable, "de", &format!("en={name} de={name}"));
        let segments = read.unwrap_or_else(|error| panic!("{error}")).0;
        segments.iter().filter_map(|segment| segment.strip_suffix('=')).map(str::to_owned).collect()
    }

    fn read(&self, kind: CorpusKind, to: &str, inputs: &str) -> Result<(Vec<String>, String)> {
        let inputs: Vec<_> = inputs.split(' ').map(|text| self.input(text)).collect();
        let ([from, to], mut pairs) = (["en", to].map(|code| code.parse().unwrap()), Vec::new());
        let options = LoadOptions { from, to, kind, sentences: true };
        let report = for_each_pair(&inputs, options, &Progress::new(), &mut |source, target| {
            pairs.push(format!("{source}={target}"));
            Ok(())
        })?;
        Ok((pairs, report.notes().join("\n")))
    }

    #[track_caller]
    fn pairs(&self, inputs: &str) -> Vec<String> {
        self.corpus(inputs).unwrap_or_else(|error| panic!("{error}")).0
    }

    #[track_caller]
    fn refusal(&self, inputs: &str) -> String {
        self.corpus(inputs).unwrap_err().to_string()
    }

    fn dictionary(&self, input: &str) -> Result<Vec<LexiconPair>> {
        let [from, to] = en_de();
        read_dictionary(&self.input(input), from, to, &Progress::new())
    }
}

/// The content of a file.
enum Sample {
    Text(&'static str),
    /// The name and the text of each member.
    Zip(Vec<(&'static str, String)>),
    Binary(Vec<u8>),
}

impl Sample {
    fn bytes(&self) -> Vec<u8> {
        self.changed(|_| {})
    }

    /// The file after a `change`. An archive's members are changed, so that its checksums hold.
    fn changed(&self, change: impl Fn(&mut Vec<u8>)) -> Vec<u8> {
        let changed = |bytes: &[u8]| {
            let mut bytes = bytes.to_vec();
            change(&mut bytes);
            bytes
        };
        match self {
            Self::Text(text) => changed(text.as_bytes()),
            Self::Binary(bytes) => changed(bytes),
            Self::Zip(members) => {
                let contents: Vec<_> =
                    members.iter().map(|(_, text)| changed(text.as_bytes())).collect();
                let names = members.iter().map(|(name, _)| *name);
                zipped(&names.zip(contents.iter().map(Vec::as_slice)).collect::<Vec<_>>())
            }
        }
    }
}

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn gzipped(content: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(content).unwrap();
    packer.finish().unwrap()
}

/// What each of [`SAMPLES`] holds.
const PAIRS: [&str; 2] = ["big wheel=großes Rad", "the wheels=die Räder"];

const SAMPLES: [(&str, &str); 12] = [
    ("a.tsv", "en\tde\nbig wheel\tgroßes Rad\nthe wheels\tdie Räder\n"),
    ("a.csv", "big wheel,großes Rad\n\"the wheels\",die Räder\n"),
    ("bars.txt", "big wheel ||| großes Rad\nthe wheels ||| die Räder\n"),
    (
        "ding.txt",
        "# Ding\nbig wheel [tech.] | the wheels :: großes Rad {n} (a; b) | die Räder {pl}\n",
    ),
    (
        "a.tmx",
        r#"<?xml version="1.0"?>
<!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx><header srclang="EN-us"/><body>
<tu><tuv xml:lang="EN-us"><seg>big<ph>&lt;br/></ph><hi>wheel</hi></seg></tuv>
<tuv lang="de_DE"><seg><bpt>&lt;a t="<sub>Titel</sub>"></bpt>groß<ept>&lt;/a></ept>es Rad</seg></tuv></tu>
<tu><tuv xml:lang="de"><seg>die R&#228;der</seg></tuv><tuv xml:lang="fr"><seg>les roues</seg></tuv>
<tuv xml:lang="en"><seg><![CDATA[the wheels]]></seg></tuv></tu></body></tmx>"#,
    ),
    (
        "a.sdlxliff",
        r#"<xliff version="1.2"><file source-language="en-GB" target-language="de"><header>
<internal-file>QUJD</internal-file></header><body><trans-unit><source>big wheel the wheels</source>
<seg-source><mrk mtype="seg" mid="1">big<x id="1"/>wheel</mrk> <mrk mtype="seg" mid="2">the wheels</mrk></seg-source>
<target><mrk mtype="seg" mid="2">die Räder</mrk><g><mrk mtype="seg" mid="1">großes Rad</mrk></g></target>
<alt-trans><target>Vorschlag</target></alt-trans></trans-unit></body></file></xliff>"#,
    ),
    (
        "two.xlf",
        r#"<xliff version="2.0" srcLang="de" trgLang="en"><file><unit><mtc:matches><mtc:match>
<source>x</source><target>y</target></mtc:match></mtc:matches>
<segment><source><pc>großes</pc> Rad</source><target>big wheel</target></segment>
<segment><source>die Räder</source><target>the wheels</target></segment></unit></file></xliff>"#,
    ),
    (
        "a.po",
        "msgid \"\"\nmsgstr \"Language: de\\n\"\n\nmsgctxt \"c\"\nmsgid \"big \"\n\"wheel\"\nmsgstr \"großes\\nRad\"\n\n\
         #, fuzzy\nmsgid \"bell\"\nmsgstr \"Ball\"\n\nmsgid \"the wheels\"\nmsgid_plural \"p\"\n\
         msgstr[0] \"die Räder\"\nmsgstr[1] \"P\"\n",
    ),
    (
        "a.tbx",
        r#"<martif><text><body><termEntry><langSet xml:lang="en"><ntig><termGrp><term>big wheel</term></termGrp></ntig></langSet>
<langSet xml:lang="de"><tig><term>großes Rad</term></tig></langSet></termEntry><termEntry>
<langSet xml:lang="de"><tig><term>die Räder</term></tig></langSet>
<langSet xml:lang="en"><tig><term>the wheels </term></tig></langSet></termEntry></body></text></martif>"#,
    ),
    (
        "a.lift",
        r#"<lift><entry><lexical-unit><form lang="en"><text>big wheel</text></form></lexical-unit>
<etymology><gloss lang="de"><text>Kreis</text></gloss></etymology><sense><gloss lang="de"><text>großes Rad</text></gloss></sense></entry>
<entry><lexical-unit><form lang="en"><text>the wheels</text></form></lexical-unit><sense>
<definition><form lang="de"><text>die Räder</text></form></definition></sense></entry></lift>"#,
    ),
    (
        "a.tei",
        r#"<TEI><text><body><entry><form><orth>big wheel</orth><form type="infl"><orth>big wheels</orth></form></form>
<sense><cit type="trans"><quote>großes Rad</quote></cit><cit type="example"><quote>It turns.</quote>
<cit type="trans"><quote>Es dreht sich.</quote></cit></cit></sense></entry>
<entry><form><orth>the wheels</orth></form><sense><def>die Räder</def></sense></entry></body></text></TEI>"#,
    ),
    (
        "a.json",
        "[{\"source\": \"big wheel\", \"target\": \"großes Rad\"},\n{\"source\": \"the wheels\", \"target\": \"die Räder\"}]",
    ),
];

/// The samples that are not text.
fn binary_samples() -> Vec<(&'static str, Vec<u8>)> {
    let strings = ["c\u{4}big wheel", "the wheels\0p", "großes Rad", "die Räder\0P"];
    let (mut numbers, mut at) = (vec![0x9504_12de_u32, 0, 2, 28, 44, 0, 0], 60);
    for string in strings {
        numbers.extend([string.len() as u32, at]);
        at += string.len() as u32 + 1;
    }
    let numbers = numbers.iter().flat_map(|number| number.to_le_bytes());
    let catalogue = numbers.chain((strings.join("\0") + "\0").into_bytes()).collect();

    let mut workbook = rust_xlsxwriter::Workbook::new();
    let rows = [
        ["Wheels", ""],
        ["Deutsch", "English"],
        ["großes Rad", "big wheel"],
        ["die Räder", "the wheels"],
    ];
    workbook.add_worksheet().write_row_matrix(1, 1, rows).unwrap();
    let moses = zipped(&[
        ("README", b"About"),
        ("Bikes.de-en.de", "großes Rad\ndie Räder\n".as_bytes()),
        ("Bikes.de-en.en", b"big wheel\nthe wheels\n"),
    ]);
    vec![("a.mo", catalogue), ("a.xlsx", workbook.save_to_buffer().unwrap()), ("a.zip", moses)]
}

fn all_samples() -> Vec<(&'static str, Vec<u8>)> {
    SAMPLES
        .iter()
        .map(|(name, text)| (*name, text.as_bytes().to_vec()))
        .chain(binary_samples())
        .chain(tables::samples().iter().map(|(name, sample)| (*name, sample.bytes())))
        .collect()
}

fn docx(body: &str) -> Vec<u8> {
    zipped(&[(
        "word/document.xml",
        format!("<w:document><w:body>{body}</w:body></w:document>").as_bytes(),
    )])
}
