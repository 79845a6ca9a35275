//! A random lexicon that uses every field comes back equal from each format that claims to carry it.

use std::collections::BTreeMap;

use counterterm::internals::formats::entry::{
    CrossReference, Entry, Example, FieldDefinition, Id, Level, Lexicon, OwnFields, Relation,
    Sense, Term, Translation, UsageStatus,
};
use counterterm::internals::formats::{LexiconFormat, import_lexicon, write_lexicon};
use counterterm::internals::text::{Gender, PartOfSpeech};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// Names a folder in which the exports are kept, so that `.ci/validate` can check them.
const KEEP: &str = "COUNTERTERM_KEEP_EXPORTS";

const WORDS: [&str; 16] = [
    "wheel",
    "brake pad",
    "Öl",
    "R&D <unit>",
    "-ung",
    "=sum",
    "\"quoted\"",
    "a; b",
    "a ¦ b",
    "x: y",
    "&amp;",
    "أهلا",
    "語",
    "007",
    "]]>",
    "it's",
];

struct Generator {
    random: ChaCha8Rng,
    fields: Vec<FieldDefinition>,
}

impl Generator {
    fn new(seed: u64) -> Self {
        let field = |name: &str, level, choices: &[&str]| FieldDefinition {
            choices: choices.iter().map(|&choice| choice.to_owned()).collect(),
            ..FieldDefinition::text(name, level)
        };
        let fields = vec![
            field("Client", Level::Entry, &["Acme", "B & B, Inc."]),
            field("Domain", Level::Sense, &[]),
            field("projectSubset", Level::Sense, &[]),
            field("Client", Level::Translation, &[]),
            field("register", Level::Translation, &["formal", "slang"]),
            field("fr", Level::Translation, &[]),
            field("checked by", Level::Example, &[]),
        ];
        Self { random: ChaCha8Rng::seed_from_u64(seed), fields }
    }

    fn maybe<T: Default>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        if self.random.random_bool(0.5) { make(self) } else { T::default() }
    }

    fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        *values.choose(&mut self.random).unwrap()
    }

    fn word(&mut self) -> String {
        self.pick(&WORDS).to_owned()
    }

    /// Up to `most` different words.
    fn words(&mut self, most: usize) -> Vec<String> {
        let count = self.random.random_range(0..=most);
        WORDS.sample(&mut self.random, count).map(|&word| word.to_owned()).collect()
    }

    fn text(&mut self) -> String {
        self.maybe(|this| format!("{}{}{}", this.word(), this.pick(&[" ", " ", "\n"]), this.word()))
    }

    fn id(&mut self) -> Option<Id> {
        self.maybe(|this| Some(Id::hash(&[&this.random.random::<u64>().to_string()])))
    }

    fn own_fields(&mut self, level: Level) -> OwnFields {
        let mut values = BTreeMap::new();
        for field in self.fields.clone().into_iter().filter(|field| field.level == level) {
            let choice = field.choices.choose(&mut self.random).cloned();
            values.insert(field.name, self.maybe(|this| choice.unwrap_or_else(|| this.text())));
        }
        values.retain(|_, value| !value.is_empty());
        values
    }

    fn term(&mut self, text: String, level: Level) -> Term {
        Term {
            text,
            part_of_speech: self.maybe(|this| Some(this.pick(PartOfSpeech::ALL))),
            gender: self.maybe(|this| Some(this.pick(Gender::ALL))),
            status: self.maybe(|this| Some(this.pick(&UsageStatus::ALL))),
            inflected_forms: self.words(2),
            variants: self.words(2),
            abbreviation: self.maybe(Self::word),
            note: self.text(),
            fields: self.own_fields(level),
        }
    }

    fn examples(&mut self) -> Vec<Example> {
        let words = self.words(2);
        let example = |word: String| {
            let (source, target) =
                self.pick(&[(true, true), (true, true), (true, false), (false, true)]);
            Example {
                source: if source { format!("See {word}.") } else { String::new() },
                target: if target { format!("Siehe {word}.") } else { String::new() },
                origin: self.maybe(Self::word),
                fields: self.own_fields(Level::Example),
            }
        };
        words.into_iter().map(example).collect()
    }

    /// A sense with no number. Its subject is its own, so that it is never a repetition of another.
    fn sense(&mut self, place: usize) -> Sense {
        let texts = self.words(3);
        let translation = |text| Translation {
            id: self.id(),
            term: self.term(text, Level::Translation),
            examples: self.examples(),
        };
        let translations = texts.into_iter().map(translation).collect();
        Sense {
            id: self.id(),
            number: None,
            concept: self.maybe(|this| {
                format!("{}{}", this.pick(&["c", "", "no. "]), this.random.random::<u32>())
            }),
            label: self.maybe(Self::word),
            definition: self.text(),
            target_definition: self.text(),
            subject: format!("subject {place}"),
            source: self.maybe(Self::word),
            note: self.text(),
            fields: self.own_fields(Level::Sense),
            translations,
            examples: self.examples(),
        }
    }

    fn entry(&mut self) -> Entry {
        let (text, related) = (self.word(), self.words(2));
        let reference = |headword| CrossReference { relation: self.pick(&Relation::ALL), headword };
        let references = related.into_iter().map(reference).collect();
        let senses = (0..self.random.random_range(0..4)).map(|place| self.sense(place)).collect();
        Entry { id: self.id(), headword: self.term(text, Level::Entry), references, senses }
    }

    fn lexicon(mut self) -> Lexicon {
        let [from, to] = en_de();
        let mut entries: Vec<_> = (0..8).map(|_| self.entry()).collect();
        // The first and the last entry are synonyms, as the second sense of one of them.
        let mut shared = Sense { concept: "shared".into(), ..self.sense(9) };
        shared.translations.push(Translation::new("gemeinsam"));
        entries[0].senses.insert(0, shared.clone());
        (shared.id, shared.examples) = (None, self.examples());
        shared.translations.iter_mut().for_each(|translation| translation.id = None);
        entries[7].senses.push(shared);
        entries.iter_mut().for_each(Entry::number_senses);
        Lexicon { fields: self.fields, entries, ..Lexicon::new("out", from, to) }
    }
}

/// The lexicon that is read back, and what the export said that it could not carry.
fn round_trip(lexicon: &Lexicon, format: LexiconFormat, seed: u64) -> (Lexicon, Vec<String>) {
    let (files, name) = (Files::new(), format!("out.{}", format.extension()));
    let mut losses = write_lexicon(&files.path(&name), format, lexicon).unwrap();
    // That some tools pass over synonyms is advice, and no loss.
    losses.retain(|loss| !loss.contains("translate-toolkit"));
    if let Some(folder) = std::env::var_os(KEEP) {
        std::fs::copy(files.path(&name), PathBuf::from(folder).join(format!("{seed}.{format}")))
            .unwrap();
    }
    let progress = Progress::new();
    let import = import_lexicon(&files.input(&name), lexicon.from, lexicon.to, &progress)
        .unwrap_or_else(|error| panic!("{format}, seed {seed}: {error}"));
    assert_eq!(progress.take_warnings(), [""; 0], "{format}, seed {seed}");
    (import.lexicon, losses)
}

#[track_caller]
fn assert_same(found: &Lexicon, expected: &Lexicon, context: &str) {
    if found == expected {
        return;
    }
    let [found, expected] = [found, expected].map(|lexicon| format!("{lexicon:#?}"));
    let [found, expected] =
        [&found, &expected].map(|text| text.lines().map(str::trim).collect::<Vec<_>>());
    if let Some(at) =
        (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at))
    {
        let around = |lines: &[&str]| {
            lines[at.saturating_sub(8).min(lines.len())..lines.len().min(at + 8)].join(" ")
        };
        panic!("{context}\n   found: {}\nexpected: {}", around(&found), around(&expected));
    }
}

fn comes_back_equal(format: LexiconFormat) {
    for seed in 0..12 {
        let lexicon = Generator::new(seed).lexicon();
        let (read, losses) = round_trip(&lexicon, format, seed);
        assert_eq!(losses, [""; 0], "seed {seed}");
        assert_same(&read, &lexicon, &format!("{format}, seed {seed}"));
    }
}

#[test]
fn tbx_2008_carries_every_field() {
    comes_back_equal(LexiconFormat::Tbx);
}

#[test]
fn tbx_basic_carries_every_field() {
    comes_back_equal(LexiconFormat::Tbx3);
}

#[test]
fn dmlex_carries_every_field() {
    comes_back_equal(LexiconFormat::Dmlex);
    comes_back_equal(LexiconFormat::DmlexJson);
}

#[test]
fn a_workbook_carries_every_field() {
    comes_back_equal(LexiconFormat::Xlsx);
}

#[test]
fn json_carries_every_field() {
    comes_back_equal(LexiconFormat::Json);
}

#[test]
fn lift_carries_every_field() {
    comes_back_equal(LexiconFormat::Lift);
}

#[test]
fn tei_carries_every_field() {
    comes_back_equal(LexiconFormat::Tei);
}

#[test]
fn csv_carries_every_built_in_field_and_says_what_own_fields_lose() {
    for seed in 0..12 {
        let lexicon = Generator {
            fields: vec![FieldDefinition::text("Client", Level::Translation)],
            ..Generator::new(seed)
        }
        .lexicon();
        let (read, losses) = round_trip(&lexicon, LexiconFormat::Csv, seed);
        assert_eq!(losses, [""; 0]);
        assert_same(&read, &lexicon, &format!("seed {seed}"));
    }
    let (_, losses) = round_trip(&Generator::new(0).lexicon(), LexiconFormat::Csv, 0);
    assert!(
        losses[0].contains("levels and pick lists of own fields: Client, Domain"),
        "{losses:?}"
    );
}

#[test]
fn the_printed_page_has_every_value_but_the_ids() {
    for seed in 0..12 {
        let mut lexicon = Generator::new(seed).lexicon();
        let (read, _) = round_trip(&lexicon, LexiconFormat::Html, seed);
        for entry in &mut lexicon.entries {
            entry.id = None;
            for sense in &mut entry.senses {
                (sense.id, sense.concept) = (None, String::new());
                sense.translations.iter_mut().for_each(|translation| translation.id = None);
            }
        }
        lexicon.fields.clear();
        lexicon.define_used_fields();
        assert_same(&read, &lexicon, &format!("seed {seed}"));
    }
}
