//! Respells a headword or a translation, and merges it with one that has the new spelling.
//!
//! Every fact of the word moves to the key with the new text, and the old text is left pointing to
//! the new. Where both have a value, texts are joined, and of anything else the new one's stands.

use super::Edit;
use super::keys::{self, split_occurrence};
use crate::formats::entry::{Entry, Id, Property, append_text, join_list, split_list};
use crate::project::log::Side;
use crate::project::{Key, Kind, Pair, Record, Verdict};
use crate::text::tidy;
use crate::{Error, Result};

/// The value of [`Kind::HEADWORD`] for a form that is not to count for its dictionary form.
pub const SPLIT_OFF: &str = "split off";

fn refuse_empty(text: &str) -> Result<String> {
    let error = || Error::new("the new spelling is empty").with_remedy("Type a word.");
    Some(tidy(text).into_owned()).filter(|text| !text.is_empty()).ok_or_else(error)
}

impl Edit<'_> {
    /// Whether a headword has an entry or a decision, so that respelling another as it merges them.
    pub fn has_headword(&self, headword: &str) -> bool {
        let is_decision = |key: &Key| key.kind == Kind::VERDICT || key.kind == Kind::ROW;
        self.about(headword).iter().any(|(key, _)| is_decision(key))
    }

    /// Gives a headword another spelling. If that is a headword already, the two become one.
    pub fn respell_headword(&mut self, old: &str, new: &str) -> Result<()> {
        let new = &refuse_empty(new)?;
        if old == new {
            return Ok(());
        }
        self.refuse_disputed(old, None)?;
        let (mut entries, has_rows) = (self.entries(old), !self.entries(new).is_empty());
        self.keep_ids(&mut entries, new, has_rows);
        self.store(old, &entries);
        let rows = self.entries(new).iter().flat_map(Entry::rows).count();
        let untranslated = self.about(new).into_iter().filter(|(key, _)| key.kind == Kind::ROW);
        let untranslated = untranslated.filter(|(key, _)| key.target.is_empty()).count();
        let is_merge = self.about(new).iter().any(|(key, _)| key.kind != Kind::SPELLING);
        for (key, mut value) in self.take(old, None) {
            let mut moved = Key { source: new.clone(), ..key };
            let (occurrence, detail) = split_occurrence(&moved.detail);
            let is_of_headword = [Kind::HEADWORD, Kind::STATE].contains(&moved.kind);
            // The senses and the places of the two are kept apart.
            match &moved.kind {
                _ if !is_merge || is_of_headword => {}
                kind if *kind == Kind::SENSE_LABEL => moved.detail = format!("{old}: {detail}"),
                kind if *kind == Kind::SENSE => value = format!("{old}: {value}"),
                kind if *kind == Kind::STRUCTURE && detail == keys::POSITION => {
                    value = (rows + value.parse::<usize>().unwrap_or(0)).to_string();
                }
                _ => {}
            }
            if moved.target.is_empty() && !is_of_headword && moved.kind != Kind::SENSE_LABEL {
                let (_, detail) = split_occurrence(&moved.detail);
                moved.detail = keys::in_occurrence(occurrence + untranslated, detail);
            }
            // Ignoring one of two headwords does not ignore what they become.
            if !(is_merge && moved.kind == Kind::STATE) {
                self.combine(moved, &value);
            }
        }
        self.set(self.facts.spelling_key(old, "", Side::Source), new);
        self.change(self.facts.spelling_key(new, "", Side::Source), "");
        let decided = self.about(new).into_iter().filter(|(key, _)| key.kind == Kind::VERDICT);
        let decided: Vec<_> = decided.map(|(key, _)| Pair::new(new, &key.target)).collect();
        decided.iter().for_each(|pair| self.reclaim(pair));
        self.has_respelt = true;
        Ok(())
    }

    /// Stores the ids that follow from the old spelling, so that other tools know the entry again.
    fn keep_ids(&self, entries: &mut [Entry], new: &str, is_merge: bool) {
        let (from, to) = self.facts.direction();
        for (at, entry) in entries.iter_mut().enumerate() {
            let old = entry.headword.text.clone();
            let default = |text| Id::of_entry(from, text).of_homograph(at);
            entry.id = Some(entry.id.unwrap_or(default(&old)))
                .filter(|&id| id != default(new) && !is_merge);
            for found in entry.senses.iter_mut().flat_map(|sense| &mut sense.translations) {
                let default = |headword| Id::of_translation(from, headword, to, &found.term.text);
                found.id = Some(found.id.unwrap_or(default(&old))).filter(|&id| id != default(new));
            }
        }
    }

    /// Gives a translation of one headword another spelling, and returns the pair that it becomes.
    /// If the headword has that translation already, the two become one.
    pub fn respell_translation(&mut self, old: &Pair, target: &str) -> Result<Pair> {
        let new = Pair { source: old.source.clone(), target: refuse_empty(target)? };
        if *old == new {
            return Ok(new);
        }
        self.refuse_disputed(&old.source, Some(&old.target))?;
        let is_merge = self.verdict(&new) == Some(Verdict::Accepted);
        let mut entries = self.entries(&old.source);
        let is_in_lexicon = self.verdict(old) == Some(Verdict::Accepted);
        for (key, value) in self.take(&old.source, Some(&old.target)) {
            // In the other direction, the label of the pair's sense belongs to the old spelling.
            if key.kind == Kind::SENSE.turned() {
                let label = |target: &str| {
                    Key::new(Kind::SENSE_LABEL.turned(), "", target).with_detail(&value)
                };
                let text = self.get(&label(&old.target)).to_owned();
                self.combine(label(&new.target), &text);
            }
            if !(is_merge && key.kind == Kind::STRUCTURE) {
                self.combine(key.moved_to(&new), &value);
            }
        }
        if is_in_lexicon && !is_merge {
            // It keeps its id and its place, wherever the alphabet would now put it.
            let (from, to) = self.facts.direction();
            let default = |target| Id::of_translation(from, &old.source, to, target);
            let note = self.get(&new.key(Kind::NOTE)).to_owned();
            let senses = entries.iter_mut().flat_map(|entry| &mut entry.senses);
            let all = senses.flat_map(|sense| &mut sense.translations);
            for (at, found) in all.filter(|found| found.term.text == old.target).enumerate() {
                found.term.text.clone_from(&new.target);
                found.id = Some(found.id.unwrap_or(default(&old.target)))
                    .filter(|&id| id != default(&new.target));
                if at == 0 && note.contains(&found.term.note) {
                    found.term.note.clone_from(&note);
                }
            }
            self.store(&old.source, &entries);
        }
        self.reclaim(&new);
        self.set(self.facts.spelling_key(&old.source, &old.target, Side::Target), &new.target);
        Ok(new)
    }

    /// Makes a form a headword of its own, apart from the word that it was counted or merged with.
    pub fn split_off(&mut self, form: &str) {
        let pair = Pair::new(form, "");
        self.reclaim(&pair);
        self.set(pair.key(Kind::HEADWORD), SPLIT_OFF);
    }

    /// Settles a conflict. Of two spellings, the loser is merged into the winner.
    pub fn settle(&mut self, winner: &Record, rivals: &[Record]) -> Result<()> {
        let key = &winner.key;
        let losers =
            rivals.iter().filter(|it| key.kind == Kind::SPELLING && it.value != winner.value);
        for loser in losers {
            if key.detail == self.facts.tag(Side::Target) && !key.source.is_empty() {
                self.respell_translation(&Pair::new(&key.source, &loser.value), &winner.value)?;
            } else if key.target.is_empty() {
                self.respell_headword(&loser.value, &winner.value)?;
            }
        }
        self.set(key.clone(), &winner.value);
        Ok(())
    }

    /// Moving a fact would keep only one of the values that are in conflict.
    fn refuse_disputed(&self, source: &str, target: Option<&str>) -> Result<()> {
        let mut keys = self.facts.about(source).map(|(key, _)| key);
        if keys.any(|key| target.is_none_or(|it| it == key.target) && self.facts.is_disputed(key)) {
            return Err(Error::new(format!("“{source}” has a conflict from a merge"))
                .with_remedy("Settle that in the Lexicon view first."));
        }
        Ok(())
    }

    /// Clears the facts of a headword or of one of its pairs, and returns them.
    fn take(&mut self, source: &str, target: Option<&str>) -> Vec<(Key, String)> {
        let facts = self.about(source).into_iter().filter(|(key, _)| {
            let is_own_respelling =
                key.kind == Kind::SPELLING && (target.is_some() || key.target.is_empty());
            target.is_none_or(|it| it == key.target)
                && key.kind.follows_a_respelling()
                && !is_own_respelling
        });
        let taken: Vec<_> = facts.map(|(key, value)| (key.clone(), value.to_owned())).collect();
        taken.iter().for_each(|(key, _)| self.set(key.clone(), ""));
        taken
    }

    /// Adds a value to what a key has.
    fn combine(&mut self, key: Key, value: &str) {
        let (mut kept, (_, detail)) = (self.get(&key).to_owned(), split_occurrence(&key.detail));
        let name = self.facts.split_side(detail).map_or(detail, |(_, name)| name);
        let has_fields = [Kind::TERM, Kind::CONCEPT, Kind::REFERENCE].contains(&key.kind);
        match keys::property_named(name).filter(|_| has_fields) {
            _ if kept.is_empty() => value.clone_into(&mut kept),
            _ if key.kind == Kind::VERDICT && value == Verdict::Accepted.name() => {
                value.clone_into(&mut kept);
            }
            None if key.kind == Kind::NOTE => append_text(&mut kept, value),
            None | Some(Property::PartOfSpeech | Property::Gender | Property::Status) => {}
            Some(property) if property.is_list() => {
                let mut items = split_list(&kept);
                let more: Vec<_> =
                    split_list(value).into_iter().filter(|it| !items.contains(it)).collect();
                items.extend(more);
                kept = join_list(items);
            }
            Some(_) => append_text(&mut kept, value),
        }
        self.change(key, &kept);
    }

    /// Lets each cross-reference to a respelt headword point to its new spelling.
    pub(super) fn redirect_references(&mut self) {
        for key in self.keys_of_kind(Kind::REFERENCE) {
            let old = split_list(self.get(&key));
            let mut new: Vec<_> =
                old.iter().map(|it| self.respelt(&Pair::new(it, "")).source).collect();
            if new != old {
                new.retain(|headword| *headword != key.source);
                new.sort_unstable();
                new.dedup();
                self.set(key, join_list(new));
            }
        }
    }
}
