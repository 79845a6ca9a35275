//! Gathers the facts of one headword into its entries.
//!
//! The facts of each row make a piece of an entry. The pieces are put in their order, and are then
//! merged as the rows of an imported table are: those that disagree in grammar or status become
//! homographs, and where two give different texts for a field, both are kept.

use std::cmp::Ordering;

use super::keys::{self, property_named, split_occurrence};
use crate::formats::entry::{
    Entry, EntryMerger, Example, PART_OF_SPEECH_TEXT, Property, Sense, Translation, append_text,
};
use crate::project::log::Side;
use crate::project::{Facts, Key, Kind, Verdict};
use crate::text::{Alphabet, Gender, PartOfSpeech};

/// A key with its value.
pub type Fact<'a> = (&'a Key, &'a str);

/// A row as the log has it.
#[derive(Default)]
pub struct StoredRow<'a> {
    pub target: &'a str,
    pub occurrence: usize,
    pub position: Option<u32>,
    pub homograph: &'a str,
    /// The id of the group of translations that it is in, or `""`.
    pub group: &'a str,
    pub sense: Sense,
    entry: Entry,
    translation: Translation,
    has_sense: bool,
    /// What `decide --part-of-speech` and the first release record, for the pair as a whole.
    part_of_speech: &'a str,
}

/// What decides a row's place where the user has set no order: senses come before translations
/// that stand alone, and the rest is alphabetical.
#[derive(Clone, Copy)]
pub struct DefaultOrder<'a> {
    /// The first translation of its group, and the group's id.
    pub group: Option<(&'a str, &'a str)>,
    pub target: &'a str,
    pub occurrence: usize,
}

impl<'a> DefaultOrder<'a> {
    /// The order of each row, which is given as its group, target and occurrence.
    pub fn of(rows: impl Iterator<Item = (&'a str, &'a str, usize)> + Clone) -> Vec<Self> {
        let mut members: Vec<_> = rows.clone().map(|(group, target, _)| (group, target)).collect();
        members.sort_unstable();
        let first = |group: &str| members[members.partition_point(|(id, _)| *id < group)].1;
        let order = |(group, target, occurrence): (&'a str, _, _)| Self {
            group: (!group.is_empty()).then(|| (first(group), group)),
            target,
            occurrence,
        };
        rows.map(order).collect()
    }

    pub fn compare(&self, other: &Self, alphabet: &Alphabet) -> Ordering {
        ((self.group.is_none(), self.group).cmp(&(other.group.is_none(), other.group)))
            .then_with(|| alphabet.compare(self.target, other.target))
            .then(self.occurrence.cmp(&other.occurrence))
    }
}

impl Facts {
    /// The entries that have this spelling, in their order.
    pub fn entries(&self, headword: &str) -> Vec<Entry> {
        self.read_entries(headword, &self.about(headword).collect::<Vec<_>>())
    }

    /// The rows that the facts of one headword make, in their order.
    pub(super) fn read_rows<'a>(&self, facts: &[Fact<'a>]) -> Vec<StoredRow<'a>> {
        let mut rows = Vec::new();
        for of_pair in facts.chunk_by(|(a, _), (b, _)| a.target == b.target) {
            let target = of_pair[0].0.target.as_str();
            let is_accepted = of_pair.iter().any(|(key, value)| {
                key.kind == Kind::VERDICT && *value == Verdict::Accepted.name()
            });
            if !is_accepted && !target.is_empty() {
                continue;
            }
            let listed =
                (of_pair.iter().filter(|(key, _)| key.kind == Kind::ROW)).map(|(key, value)| {
                    (split_occurrence(&key.detail).0, *value != keys::BARE_HEADWORD)
                });
            for (occurrence, has_sense) in
                is_accepted.then_some((0, true)).into_iter().chain(listed)
            {
                let mut row = StoredRow { target, occurrence, has_sense, ..StoredRow::default() };
                self.read_row(&mut row, of_pair);
                rows.push(row);
            }
        }
        if rows.len() < 2 {
            return rows;
        }
        let orders =
            DefaultOrder::of(rows.iter().map(|row| (row.group, row.target, row.occurrence)));
        let mut ordered: Vec<_> = rows.into_iter().zip(orders).collect();
        let place = |row: &StoredRow| row.position.unwrap_or(u32::MAX);
        ordered.sort_by(|(a, a_order), (b, b_order)| {
            place(a).cmp(&place(b)).then_with(|| a_order.compare(b_order, self.target_alphabet()))
        });
        ordered.into_iter().map(|(row, _)| row).collect()
    }

    fn read_row<'a>(&self, row: &mut StoredRow<'a>, of_pair: &[Fact<'a>]) {
        let occurrence = row.occurrence;
        let of_row = of_pair.iter().filter_map(|&(key, value)| {
            let (number, detail) = split_occurrence(&key.detail);
            (number == occurrence).then_some((&key.kind, detail, value))
        });
        let mut note = String::new();
        for (kind, detail, value) in of_row.clone() {
            if *kind == Kind::TERM {
                self.read_term_field(row, detail, value);
            } else if *kind == Kind::CONCEPT {
                self.read_sense_field(&mut row.sense, detail, value);
            } else if *kind == Kind::NOTE {
                value.clone_into(&mut note);
            } else if *kind == Kind::PART_OF_SPEECH {
                row.part_of_speech = value;
            } else if *kind == Kind::SENSE {
                row.group = value;
            } else if *kind == Kind::REFERENCE {
                property_named(detail).into_iter().for_each(|it| drop(row.entry.set(&it, value)));
            } else if *kind == Kind::STRUCTURE {
                match detail {
                    keys::POSITION => row.position = value.parse().ok(),
                    keys::HOMOGRAPH => row.homograph = value,
                    keys::ENTRY_ID => row.entry.id = value.parse().ok(),
                    keys::SENSE_ID => row.sense.id = value.parse().ok(),
                    keys::TRANSLATION_ID => row.translation.id = value.parse().ok(),
                    _ => {}
                }
            }
        }
        // A note on the pair is shown with its translation, whichever way round that is read.
        append_text(&mut note, &row.translation.term.note);
        row.translation.term.note = note;
        row.translation.examples = self.read_examples(&Kind::EXAMPLE, of_row.clone());
        row.sense.examples = self.read_examples(&Kind::SENSE_EXAMPLE, of_row);
    }

    /// A value that this version's pick lists lack stays in the log, and is not shown.
    fn read_term_field(&self, row: &mut StoredRow, detail: &str, value: &str) {
        let Some((side, name)) = self.split_side(detail) else { return };
        let term = match side {
            Side::Source => &mut row.entry.headword,
            Side::Target => &mut row.translation.term,
        };
        match (property_named(name), PartOfSpeech::from_label(value)) {
            (Some(Property::PartOfSpeech), known) => term.part_of_speech = known,
            (Some(Property::Gender), _) => term.gender = Gender::from_label(value),
            (Some(property), _) => drop(term.set(&property, value)),
            (None, _) => {}
        }
    }

    fn read_sense_field(&self, sense: &mut Sense, detail: &str, value: &str) {
        let property = match self.split_side(detail) {
            Some((Side::Source, _)) => Some(Property::Definition),
            Some((Side::Target, _)) => Some(Property::TargetDefinition),
            None if detail == keys::CONCEPT_ID => return value.clone_into(&mut sense.concept),
            None => property_named(detail),
        };
        property.into_iter().for_each(|property| drop(sense.set(&property, value)));
    }

    fn read_examples<'a>(
        &self,
        wanted: &Kind,
        of_row: impl Iterator<Item = (&'a Kind, &'a str, &'a str)> + Clone,
    ) -> Vec<Example> {
        let mut examples = Vec::new();
        for (_, sentences, _) in of_row.clone().filter(|(kind, ..)| *kind == wanted) {
            let (mut example, mut position) = (self.example_of(sentences), u32::MAX);
            for (_, detail, value) in
                of_row.clone().filter(|(kind, ..)| **kind == Kind::EXAMPLE_FIELD)
            {
                let field = (detail.strip_prefix(wanted.name()))
                    .and_then(|rest| rest.strip_prefix('\t')?.strip_suffix(sentences))
                    .and_then(|name| name.strip_suffix('\t'));
                if field == Some(keys::POSITION) {
                    position = value.parse().unwrap_or(position);
                } else if let Some(property) = field.and_then(property_named) {
                    example.set(&property, value).ok();
                }
            }
            examples.push((position, example));
        }
        examples.sort_by_key(|(position, _)| *position);
        examples.into_iter().map(|(_, example)| example).collect()
    }

    /// The entries that the facts of one headword make.
    pub(super) fn read_entries(&self, headword: &str, facts: &[Fact]) -> Vec<Entry> {
        let rows = self.read_rows(facts);
        let mut said = rows.iter().map(|row| row.part_of_speech).filter(|text| !text.is_empty());
        let first = said.next().and_then(|text| text.parse::<PartOfSpeech>().ok());
        // Where the pairs agree on a part of speech, it is the headword's too.
        let agreed = first.filter(|_| said.all(|text| text.parse().ok() == first));
        let mut groups = Vec::new();
        let mut pieces = rows.into_iter().map(|row| {
            let number = (!row.group.is_empty()).then(|| {
                let known = groups.iter().position(|group| *group == row.group);
                known.unwrap_or_else(|| {
                    groups.push(row.group);
                    groups.len() - 1
                }) as u32
            });
            let is_label =
                |(key, _): &&Fact| key.kind == Kind::SENSE_LABEL && key.detail == row.group;
            let label = number.and_then(|_| facts.iter().find(is_label)).map_or("", |(_, it)| it);
            (row.homograph, row.into_piece(headword, number, label, agreed))
        });
        let mut entries = if pieces.len() == 1 {
            Vec::from_iter(pieces.next().map(|(_, piece)| piece))
        } else {
            let mut merger = EntryMerger::default();
            pieces.for_each(|(homograph, piece)| merger.add(piece, homograph));
            merger.finish()
        };
        for entry in &mut entries {
            let numbers = entry.senses.iter_mut().filter_map(|sense| sense.number.as_mut());
            numbers.zip(1..).for_each(|(number, next)| *number = next);
        }
        entries
    }
}

impl StoredRow<'_> {
    fn into_piece(
        self,
        headword: &str,
        number: Option<u32>,
        label: &str,
        of_headword: Option<PartOfSpeech>,
    ) -> Entry {
        let Self { mut entry, mut sense, mut translation, target, part_of_speech, .. } = self;
        headword.clone_into(&mut entry.headword.text);
        target.clone_into(&mut translation.term.text);
        let term = &mut translation.term;
        if !part_of_speech.is_empty() {
            entry.headword.part_of_speech = entry.headword.part_of_speech.or(of_headword);
            match part_of_speech.parse() {
                Ok(known) => term.part_of_speech = term.part_of_speech.or(Some(known)),
                Err(_) => {
                    drop(term.fields.insert(PART_OF_SPEECH_TEXT.into(), part_of_speech.into()))
                }
            }
        }
        (sense.number, sense.label) = (number, label.to_owned());
        if !target.is_empty() {
            sense.translations = vec![translation];
        }
        if self.has_sense {
            entry.senses = vec![sense];
        }
        entry
    }
}
