//! Addresses the parts of an entry, and changes them as an editor does: set, add, move and remove.

use super::Edit;
use crate::formats::entry::{Entry, Example, Field, Level, Property, Sense, Translation};
use crate::project::Pair;
use crate::text::{WordClass, tidy};
use crate::{Error, Result};

/// An entry: its spelling, and its place among the entries that have that spelling.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntryRef {
    pub headword: String,
    pub homograph: usize,
}

/// A part of an entry, by its indexes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Headword,
    Sense(usize),
    Translation {
        sense: usize,
        translation: usize,
    },
    /// With no translation, it is an example of the whole sense.
    Example {
        sense: usize,
        translation: Option<usize>,
        example: usize,
    },
}

/// A text of a part.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Property(Property),
    SourceSentence,
    TargetSentence,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub entry: EntryRef,
    pub part: Part,
}

/// A move of a part among its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    Up,
    Down,
}

impl Shift {
    /// The neighbour of an item of a list, if it has one on this side.
    fn from(self, at: usize, count: usize) -> Option<usize> {
        if self == Self::Up { at.checked_sub(1) } else { Some(at + 1).filter(|&next| next < count) }
    }
}

fn gone() -> Error {
    Error::new("the entry has been changed meanwhile").with_remedy("Try again.")
}

fn sense_of(entry: &mut Entry, sense: usize) -> Result<&mut Sense> {
    entry.senses.get_mut(sense).ok_or_else(gone)
}

/// A sense that is to be worked on. The one after the last is a new one.
fn sense_or_new(entry: &mut Entry, sense: usize) -> Result<&mut Sense> {
    if sense == entry.senses.len() {
        entry.senses.push(Sense::default());
    }
    // Senses that a person has worked on are numbered in print.
    if entry.senses.len() > 1 {
        entry.senses.iter_mut().for_each(|sense| sense.number = sense.number.or(Some(0)));
    }
    sense_of(entry, sense)
}

fn examples_of(entry: &mut Entry, sense: usize, of: Option<usize>) -> Result<&mut Vec<Example>> {
    let sense = sense_of(entry, sense)?;
    match of {
        Some(at) => Ok(&mut sense.translations.get_mut(at).ok_or_else(gone)?.examples),
        None => Ok(&mut sense.examples),
    }
}

fn remove<T>(items: &mut Vec<T>, at: usize) -> Result<T> {
    (at < items.len()).then(|| items.remove(at)).ok_or_else(gone)
}

impl Part {
    pub fn level(self) -> Level {
        match self {
            Self::Headword => Level::Entry,
            Self::Sense(_) => Level::Sense,
            Self::Translation { .. } => Level::Translation,
            Self::Example { .. } => Level::Example,
        }
    }

    /// The parts of an entry that are at a level, in their order.
    pub fn all(entry: &Entry, level: Level) -> Vec<Self> {
        let mut parts = vec![Self::Headword];
        for (sense, Sense { translations, examples, .. }) in entry.senses.iter().enumerate() {
            let examples_at = |translation, count| {
                (0..count).map(move |example| Self::Example { sense, translation, example })
            };
            parts.push(Self::Sense(sense));
            for (translation, found) in translations.iter().enumerate() {
                parts.push(Self::Translation { sense, translation });
                parts.extend(examples_at(Some(translation), found.examples.len()));
            }
            parts.extend(examples_at(None, examples.len()));
        }
        parts.retain(|part| part.level() == level);
        parts
    }

    /// One of its texts as tables have it, if the entry has such a part.
    pub fn get(self, entry: &Entry, slot: &Slot) -> Option<String> {
        let term = |sense: usize, at: usize| entry.senses.get(sense)?.translations.get(at);
        Some(match (self, slot) {
            (Self::Example { sense, translation, example }, slot) => {
                let example = match translation {
                    Some(at) => term(sense, at)?.examples.get(example)?,
                    None => entry.senses.get(sense)?.examples.get(example)?,
                };
                match slot {
                    Slot::SourceSentence => example.source.clone(),
                    Slot::TargetSentence => example.target.clone(),
                    Slot::Property(property) => example.get(property).to_owned(),
                }
            }
            (Self::Headword, Slot::Property(property)) => entry.get(property).into_owned(),
            (Self::Sense(at), Slot::Property(property)) => {
                entry.senses.get(at)?.get(property).into()
            }
            (Self::Translation { sense, translation }, Slot::Property(property)) => {
                term(sense, translation)?.term.get(property).into_owned()
            }
            _ => return None,
        })
    }

    /// Replaces one of its texts. That of a headword or a translation needs respelling instead.
    pub(super) fn set(self, entry: &mut Entry, slot: &Slot, value: &str) -> Result<()> {
        match (self, slot) {
            (Self::Example { sense, translation, example }, slot) => {
                let examples = examples_of(entry, sense, translation)?;
                let found = examples.get_mut(example).ok_or_else(gone)?;
                match slot {
                    Slot::SourceSentence => value.clone_into(&mut found.source),
                    Slot::TargetSentence => value.clone_into(&mut found.target),
                    Slot::Property(property) => found.set(property, value)?,
                }
                examples.retain(|it| !it.source.is_empty() || !it.target.is_empty());
                Ok(())
            }
            (Self::Headword, Slot::Property(property)) => entry.set(property, value),
            (Self::Sense(at), Slot::Property(property)) => {
                sense_or_new(entry, at)?.set(property, value)
            }
            (Self::Translation { sense, translation }, Slot::Property(property)) => {
                let found = sense_of(entry, sense)?.translations.get_mut(translation);
                found.ok_or_else(gone)?.term.set(property, value)
            }
            _ => Err(gone()),
        }
    }

    /// Moves it among its neighbours, and returns the part that it then is. A translation at the
    /// edge of its sense goes into the next sense.
    pub fn shift(self, entry: &mut Entry, shift: Shift) -> Result<Self> {
        let senses = entry.senses.len();
        Ok(match self {
            Self::Headword => self,
            Self::Sense(at) => {
                sense_of(entry, at)?;
                let to = shift.from(at, senses).unwrap_or(at);
                entry.senses.swap(at, to);
                Self::Sense(to)
            }
            Self::Example { sense, translation, example } => {
                let examples = examples_of(entry, sense, translation)?;
                let moved = remove(examples, example)?;
                let example = shift.from(example, examples.len() + 1).unwrap_or(example);
                examples.insert(example, moved);
                Self::Example { sense, translation, example }
            }
            Self::Translation { sense, translation } => {
                let siblings = &mut sense_of(entry, sense)?.translations;
                let (neighbour, moved) =
                    (shift.from(translation, siblings.len()), remove(siblings, translation)?);
                let next_sense = shift.from(sense, senses).filter(|_| neighbour.is_none());
                let Some(mut to) = next_sense else {
                    let translation = neighbour.unwrap_or(translation);
                    siblings.insert(translation, moved);
                    return Ok(Self::Translation { sense, translation });
                };
                // The last translation takes all that its sense has along.
                if siblings.is_empty() {
                    let emptied = entry.senses.remove(sense);
                    to = to.min(sense);
                    entry.senses[to].absorb(emptied);
                }
                let others = &mut entry.senses[to].translations;
                let translation = if shift == Shift::Up { others.len() } else { 0 };
                others.insert(translation, moved);
                Self::Translation { sense: to, translation }
            }
        })
    }
}

impl Edit<'_> {
    /// Lets `change` alter one entry.
    pub fn update_entry<T>(
        &mut self,
        entry: &EntryRef,
        change: impl FnOnce(&mut Entry) -> Result<T>,
    ) -> Result<T> {
        self.update(&entry.headword, |entries| {
            change(entries.get_mut(entry.homograph).ok_or_else(gone)?)
        })
    }

    /// Replaces a text. A value that its pick list lacks is refused, and a word is respelt.
    pub fn set_text(&mut self, place: &Place, slot: &Slot, text: &str) -> Result<()> {
        let Place { entry, part } = place;
        let value = match (slot, part) {
            (Slot::Property(Property::Text), Part::Headword) => {
                return self.respell_headword(&entry.headword, text);
            }
            (Slot::Property(Property::Text), _) => {
                let entries = self.entries(&entry.headword);
                let old = entries.get(entry.homograph).and_then(|found| part.get(found, slot));
                let old = Pair::new(&entry.headword, &old.ok_or_else(gone)?);
                return self.respell_translation(&old, text).map(drop);
            }
            (Slot::Property(property), _) => Field::new(part.level(), property.clone())
                .normalise(text, &self.facts.own_fields())?,
            _ => tidy(text).into_owned(),
        };
        self.update_entry(entry, |entry| part.set(entry, slot, &value))
    }

    /// Sets a field in every part of an entry that is at the field's level.
    pub fn set_everywhere(&mut self, entry: &EntryRef, field: &Field, text: &str) -> Result<()> {
        let value = field.normalise(text, &self.facts.own_fields())?;
        let slot = Slot::Property(field.property.clone());
        self.update_entry(entry, |entry| {
            if field.level == Level::Sense && entry.senses.is_empty() && !value.is_empty() {
                entry.senses.push(Sense::default());
            }
            let parts = Part::all(entry, field.level);
            parts.into_iter().try_for_each(|part| part.set(entry, &slot, &value))
        })
    }

    /// Adds an entry with nothing but a headword. It is a homograph if the spelling has entries.
    pub fn add_entry(&mut self, headword: &str) -> Result<EntryRef> {
        let headword = tidy(headword).into_owned();
        if headword.is_empty() {
            return Err(Error::new("the headword is empty").with_remedy("Type a word."));
        }
        let homograph = self.update(&headword, |entries| {
            entries.push(Entry::new(&headword));
            Ok(entries.len() - 1)
        })?;
        Ok(EntryRef { headword, homograph })
    }

    /// Like [`Self::add_entry`], with the part of speech and the gender that are known.
    pub fn add_classed_entry(&mut self, headword: &str, class: WordClass) -> Result<()> {
        let entry = self.add_entry(headword)?;
        self.update_entry(&entry, |Entry { headword, .. }| {
            (headword.part_of_speech, headword.gender) = (class.part_of_speech, class.gender);
            Ok(())
        })
    }

    /// Adds a translation to a sense. The sense after the last is a new one.
    pub fn add_translation(
        &mut self,
        entry: &EntryRef,
        sense: usize,
        translation: Translation,
    ) -> Result<()> {
        self.update_entry(entry, |entry| {
            let (translations, text) =
                (&mut sense_or_new(entry, sense)?.translations, &translation.term.text);
            if translations.iter().any(|known| known.term.text == *text) {
                return Err(Error::new(format!("this sense has “{text}” already")));
            }
            translations.push(translation);
            Ok(())
        })
    }

    /// Adds an example to a sense, and to its translation if it has just one.
    pub fn add_example(&mut self, entry: &EntryRef, sense: usize, example: Example) -> Result<()> {
        self.update_entry(entry, |entry| {
            let sense = sense_or_new(entry, sense)?;
            match &mut sense.translations[..] {
                [only] if sense.examples.is_empty() => only.examples.push(example),
                _ => sense.examples.push(example),
            }
            Ok(())
        })
    }

    /// Removes a part with all that is in it. The pairs that go are undecided again.
    pub fn remove(&mut self, Place { entry, part }: &Place) -> Result<()> {
        match *part {
            Part::Headword => {
                self.update(&entry.headword, |entries| remove(entries, entry.homograph).map(drop))
            }
            Part::Sense(at) => self.update_entry(entry, |it| remove(&mut it.senses, at).map(drop)),
            Part::Translation { sense, translation } => self.update_entry(entry, |entry| {
                let found = sense_of(entry, sense)?;
                remove(&mut found.translations, translation)?;
                if *found == (Sense { number: found.number, ..Sense::default() }) {
                    entry.senses.remove(sense);
                }
                Ok(())
            }),
            Part::Example { sense, translation, example } => self.update_entry(entry, |entry| {
                remove(examples_of(entry, sense, translation)?, example).map(drop)
            }),
        }
    }

    /// Gives a translation a sense of its own, or a sense an entry of its own.
    pub fn split(&mut self, Place { entry, part }: &Place) -> Result<()> {
        self.update(&entry.headword, |entries| {
            let found = entries.get_mut(entry.homograph).ok_or_else(gone)?;
            match *part {
                Part::Translation { sense, translation } => {
                    let moved = remove(&mut sense_of(found, sense)?.translations, translation)?;
                    found.senses.insert(sense + 1, Sense::default());
                    sense_or_new(found, sense + 1)?.translations.push(moved);
                }
                Part::Sense(at) => {
                    let senses = vec![remove(&mut found.senses, at)?];
                    entries.insert(
                        entry.homograph + 1,
                        Entry { senses, ..Entry::new(&entry.headword) },
                    );
                }
                _ => {}
            }
            Ok(())
        })
    }

    /// Makes one sense of a sense and the one before it.
    pub fn join_sense(&mut self, entry: &EntryRef, sense: usize) -> Result<()> {
        self.update_entry(entry, |entry| {
            let joined = remove(&mut entry.senses, sense)?;
            sense_of(entry, sense.wrapping_sub(1)).map(|earlier| earlier.absorb(joined))
        })
    }

    /// Makes one entry of a homograph and the first entry with its spelling.
    pub fn join_homograph(&mut self, entry: &EntryRef) -> Result<()> {
        self.update(&entry.headword, |entries| {
            let joined = remove(entries, entry.homograph)?;
            entries.first_mut().map(|first| first.absorb(joined)).ok_or_else(gone)
        })
    }
}
