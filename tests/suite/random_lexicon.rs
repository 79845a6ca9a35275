//! Seeded random lexicons that use every field, with texts that are awkward for some format.

use std::collections::BTreeMap;

use counterterm::internals::formats::entry::{
    CrossReference, Entry, Example, FieldDefinition, Id, Level, Lexicon, OwnFields, Relation,
    Sense, Term, Translation, UsageStatus,
};
use counterterm::internals::text::{Gender, PartOfSpeech};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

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

pub struct Generator {
    random: ChaCha8Rng,
    fields: Vec<FieldDefinition>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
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

    pub fn with_fields(self, fields: Vec<FieldDefinition>) -> Self {
        Self { fields, ..self }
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

    pub fn lexicon(mut self) -> Lexicon {
        let [from, to] = ["en", "de"].map(|code| code.parse().unwrap());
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

/// Shows only the lines around the first difference.
#[track_caller]
pub fn assert_same(found: &Lexicon, expected: &Lexicon, context: &str) {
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
