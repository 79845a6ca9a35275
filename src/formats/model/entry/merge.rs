//! Gathers the pieces that a file has about one headword, such as rows or concepts, into entries.
//!
//! A piece joins the first entry with its spelling that it does not contradict in part of speech,
//! gender or usage status; otherwise it becomes a homograph. Senses join if they have the same
//! number or concept. Where two pieces give different texts for a field, both texts are kept.

use foldhash::HashMap;

use super::{Entry, Example, OwnFields, Property, Sense, Term, Translation};

/// A piece is compared with at most so many homographs and senses, which keeps the time linear.
const SEARCHED: usize = 500;
/// Past so many bytes, a text is not searched for what is appended to it, for the same reason.
const SEARCHED_BYTES: usize = 1 << 14;

/// Entries, while pieces are added to them.
#[derive(Default)]
pub struct EntryMerger {
    entries: Vec<Entry>,
    /// For each entry, what the file calls it to tell it from its homographs, if anything.
    keys: Vec<String>,
    by_spelling: HashMap<String, Vec<usize>>,
}

impl EntryMerger {
    /// Adds a piece. A file that tells homographs apart gives each its own `key`, which is otherwise
    /// empty.
    pub fn add(&mut self, piece: Entry, key: &str) {
        let homographs = self.by_spelling.entry(piece.headword.text.clone()).or_default();
        let fits = |&&at: &&usize| self.keys[at] == key && self.entries[at].agrees_with(&piece);
        let Some(&at) = homographs.iter().take(SEARCHED).find(fits) else {
            homographs.push(self.entries.len());
            self.entries.push(piece);
            self.keys.push(key.to_owned());
            return;
        };
        let entry = &mut self.entries[at];
        entry.id = entry.id.or(piece.id);
        entry.headword.absorb(piece.headword);
        entry.references.extend(piece.references);
        for sense in piece.senses {
            match entry
                .senses
                .iter_mut()
                .rev()
                .take(SEARCHED)
                .find(|known| is_same_sense(known, &sense))
            {
                Some(known) => known.absorb(sense),
                None => entry.senses.push(sense),
            }
        }
    }

    /// The entries in the order of their first pieces. Each sense that has several translations or
    /// a label gets a number.
    pub fn finish(mut self) -> Vec<Entry> {
        self.entries.iter_mut().for_each(Entry::number_senses);
        self.entries
    }
}

impl Entry {
    /// Whether two pieces with one spelling can be the same entry, and are not homographs.
    pub fn agrees_with(&self, other: &Self) -> bool {
        compatible(self.id, other.id) && agree(&self.headword, &other.headword)
    }

    /// Adds all that `other` has, as further senses.
    pub fn absorb(&mut self, other: Self) {
        self.id = self.id.or(other.id);
        self.headword.absorb(other.headword);
        self.references.extend(other.references);
        self.senses.extend(other.senses);
    }

    /// Gives the next free number to each sense that needs one and lacks it.
    pub fn number_senses(&mut self) {
        let mut last = self.senses.iter().filter_map(|sense| sense.number).max().unwrap_or(0);
        for sense in self.senses.iter_mut().filter(|sense| sense.lacks_number()) {
            last = last.saturating_add(1);
            sense.number = Some(last);
        }
    }
}

/// Whether two values can be those of one thing.
fn compatible<T: PartialEq>(a: Option<T>, b: Option<T>) -> bool {
    a.is_none() || b.is_none() || a == b
}

fn agree(first: &Term, second: &Term) -> bool {
    compatible(first.part_of_speech, second.part_of_speech)
        && compatible(first.gender, second.gender)
        && compatible(first.status, second.status)
        && first.is_discouraged() == second.is_discouraged()
}

fn is_same_sense(a: &Sense, b: &Sense) -> bool {
    match (a.number, b.number, &a.translations[..], &b.translations[..]) {
        (Some(first), Some(second), ..) => first == second,
        _ if !a.concept.is_empty() || !b.concept.is_empty() => a.concept == b.concept,
        // A pair that is listed twice is one pair, unless it is said to have two meanings.
        (None, None, [first], [second]) => {
            first.term.text == second.term.text
                && agree(&first.term, &second.term)
                && a.values().eq(b.values())
        }
        _ => false,
    }
}

/// Appends `more` to `text`, unless it is there already.
pub fn append_text(text: &mut String, more: &str) {
    let is_known = || {
        text == more
            || text.len() < SEARCHED_BYTES && format!("; {text}; ").contains(&format!("; {more}; "))
    };
    if text.is_empty() {
        text.push_str(more);
    } else if !more.is_empty() && !is_known() {
        text.push_str("; ");
        text.push_str(more);
    }
}

fn append_new<T: PartialEq>(items: &mut Vec<T>, more: Vec<T>) {
    for item in more {
        if !items.iter().take(SEARCHED).any(|known| *known == item) {
            items.push(item);
        }
    }
}

fn append_fields(fields: &mut OwnFields, more: OwnFields) {
    for (name, value) in more {
        append_text(fields.entry(name).or_default(), &value);
    }
}

impl Term {
    /// Adds what `other` says. Of two statuses, the stronger warning stands.
    fn absorb(&mut self, other: Self) {
        self.part_of_speech = self.part_of_speech.or(other.part_of_speech);
        self.gender = self.gender.or(other.gender);
        self.status = self.status.max(other.status);
        append_new(&mut self.inflected_forms, other.inflected_forms);
        append_new(&mut self.variants, other.variants);
        append_text(&mut self.abbreviation, &other.abbreviation);
        append_text(&mut self.note, &other.note);
        append_fields(&mut self.fields, other.fields);
    }

    /// Adds a value to those that it has, and says whether a term can hold it.
    pub(in crate::formats) fn add(&mut self, property: &Property, value: &str) -> bool {
        let mut other = Self::default();
        let fits = other.set(property, value).is_ok();
        // A later part of speech or gender refines an earlier one, such as TBX's "other".
        self.part_of_speech = other.part_of_speech.or(self.part_of_speech);
        self.gender = other.gender.or(self.gender);
        self.absorb(other);
        fits
    }
}

impl Sense {
    /// Whether it has no number although it has several translations or a label.
    pub fn lacks_number(&self) -> bool {
        self.number.is_none() && (self.translations.len() > 1 || !self.label.is_empty())
    }

    /// Adds all that `other` has.
    pub fn absorb(&mut self, other: Self) {
        self.id = self.id.or(other.id);
        for (property, value) in other.values() {
            self.add(&property, &value);
        }
        append_new(&mut self.examples, other.examples);
        other.translations.into_iter().for_each(|translation| self.add_translation(translation));
    }

    /// Adds a translation, or what it says to the one with its spelling.
    pub(in crate::formats) fn add_translation(&mut self, translation: Translation) {
        match self.translations.iter_mut().find(|known| known.term.text == translation.term.text) {
            Some(known) => {
                known.id = known.id.or(translation.id);
                known.term.absorb(translation.term);
                append_new(&mut known.examples, translation.examples);
            }
            None => self.translations.push(translation),
        }
    }

    /// Adds a value to those that it has, and says whether a sense can hold it.
    pub(in crate::formats) fn add(&mut self, property: &Property, value: &str) -> bool {
        let text = match property {
            Property::Own(name) => Some(self.fields.entry(name.clone()).or_default()),
            _ => self.text_mut(property),
        };
        text.map(|text| append_text(text, value)).is_some()
    }
}

impl Example {
    /// Adds a value to those that it has. What an example has no place for becomes an own field.
    pub(in crate::formats) fn add(&mut self, property: &Property, value: &str) {
        match property {
            _ if value.is_empty() => {}
            Property::Source => append_text(&mut self.origin, value),
            _ => append_text(self.fields.entry(property.name().to_owned()).or_default(), value),
        }
    }
}
