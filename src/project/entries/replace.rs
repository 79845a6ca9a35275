//! Find and replace: entries and a search go in, and the list of texts that would change comes out.
//! That list is shown first, and then applied as one edit.

use super::{Edit, EntryRef, Part, Place, Slot};
use crate::formats::entry::{Entry, Field, FieldDefinition, Level, Property};
use crate::project::Pair;
use crate::{Error, Result};

/// What to find, where, and what to put in its place.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Search {
    pub find: String,
    pub replace: String,
    /// With none, it looks in every field that takes any text, and in the examples.
    pub field: Option<Field>,
    pub matches_case: bool,
    pub whole_words: bool,
}

/// One text, before and after.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    pub place: Place,
    pub slot: Slot,
    pub old: String,
    pub new: String,
}

impl Replacement {
    /// What its text is, for people.
    pub fn label(&self) -> String {
        match &self.slot {
            Slot::Property(property) => {
                Field::new(self.place.part.level(), property.clone()).label()
            }
            _ => "example".to_owned(),
        }
    }
}

impl Search {
    /// The length of the match with which `text` starts, if it does.
    fn match_at(&self, text: &str) -> Option<usize> {
        let mut letters = text.chars();
        let is_same = |a: char, b: char| {
            a == b || !self.matches_case && a.to_lowercase().eq(b.to_lowercase())
        };
        let has_all =
            self.find.chars().all(|wanted| letters.next().is_some_and(|it| is_same(it, wanted)));
        has_all.then(|| text.len() - letters.as_str().len())
    }

    /// The text with every match replaced, if that changes it.
    fn apply(&self, text: &str) -> Option<String> {
        let (mut new, mut copied) = (String::new(), 0);
        for (at, _) in text.char_indices() {
            let Some(length) = self.match_at(&text[at..]).filter(|_| at >= copied) else {
                continue;
            };
            let is_within_a_word = text[..at].ends_with(char::is_alphanumeric)
                || text[at + length..].starts_with(char::is_alphanumeric);
            if !(self.whole_words && is_within_a_word) {
                new.extend([&text[copied..at], &self.replace]);
                copied = at + length;
            }
        }
        (copied > 0).then(|| new + &text[copied..]).filter(|new| new != text)
    }

    /// The texts that it would change in these entries. `own` are the project's own fields.
    pub fn replacements<'a>(
        &self,
        entries: impl Iterator<Item = (usize, &'a Entry)>,
        own: &[FieldDefinition],
    ) -> Vec<Replacement> {
        let is_searched = |field: &Field| match &self.field {
            Some(only) => field == only,
            None => field.choices(own).is_empty(),
        };
        let fields = Field::all(own).filter(is_searched);
        let mut slots: Vec<_> = fields.map(|it| (it.level, Slot::Property(it.property))).collect();
        if self.field.is_none() {
            slots.extend(
                [Slot::SourceSentence, Slot::TargetSentence].map(|it| (Level::Example, it)),
            );
        }
        let mut found = Vec::new();
        for (homograph, entry) in entries.filter(|_| !self.find.is_empty()) {
            let parts = Level::ALL.map(|level| Part::all(entry, level));
            for (level, slot) in &slots {
                for &part in &parts[*level as usize] {
                    let old = part.get(entry, slot).unwrap_or_default();
                    let Some(new) = self.apply(&old) else { continue };
                    let entry = EntryRef { headword: entry.headword.text.clone(), homograph };
                    found.push(Replacement {
                        place: Place { entry, part },
                        slot: slot.clone(),
                        old,
                        new,
                    });
                }
            }
        }
        found
    }
}

impl Edit<'_> {
    /// Makes all the replacements. One that would merge two headwords is refused.
    pub fn replace(&mut self, replacements: &[Replacement]) -> Result<()> {
        let is_word = |it: &&Replacement| it.slot == Slot::Property(Property::Text);
        // From the last, as an example that is emptied goes and shifts those after it.
        for Replacement { place, slot, new, .. } in
            replacements.iter().rev().filter(|it| !is_word(it))
        {
            self.set_text(place, slot, new)?;
        }
        let words = || replacements.iter().filter(is_word);
        for Replacement { place, old, new, .. } in
            words().filter(|it| it.place.part != Part::Headword)
        {
            let pair = Pair::new(&place.entry.headword, old);
            if self.verdict(&pair).is_some() {
                self.respell_translation(&pair, new)?;
            }
        }
        for Replacement { old, new, .. } in words().filter(|it| it.place.part == Part::Headword) {
            if !self.has_headword(old) {
                continue;
            } else if self.has_headword(new.trim()) {
                return Err(Error::new(format!(
                    "“{old}” would become “{new}”, which is a headword"
                ))
                .with_remedy("Merge the two first, or leave it out of the list."));
            }
            self.respell_headword(old, new)?;
        }
        Ok(())
    }
}
