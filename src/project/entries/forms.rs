//! Gives a new entry the inflected forms, the variants and the abbreviation that the draft has for
//! its headword.

use super::Edit;
use crate::formats::entry::{Entry, Term};
use crate::methods::OtherForms;
use crate::project::{DraftMap, Kind, Verdict};
use crate::text::{Lang, fold};

/// A word of a richly inflected language gets only so many of its forms, the commonest.
const MOST_FORMS: usize = 6;

impl Edit<'_> {
    /// Fills in the forms of the entries that this edit has made.
    pub fn fill_in_forms(&mut self, map: &DraftMap) {
        // A respelt entry is new only in its text.
        if self.has_respelt {
            return;
        }
        let makes_a_row = |kind: &Kind, value: &str| {
            *kind == Kind::VERDICT && value == Verdict::Accepted.name()
                || *kind == Kind::ROW && !value.is_empty()
        };
        let added = self.pending().filter(|(key, value)| makes_a_row(&key.kind, value));
        let mut headwords: Vec<_> = added.map(|(key, _)| key.source.clone()).collect();
        headwords.dedup();
        for headword in &headwords {
            let Some(row) = map.row_of(headword) else { continue };
            let (old, mut entries) = (self.facts.entries(headword), self.entries(headword));
            let is_new = |entry: &&mut Entry| old.iter().all(|known| !known.agrees_with(entry));
            let (found, language) = (&map.entry(row).other_forms, self.facts.direction().0);
            let mut has_changed = false;
            for entry in entries.iter_mut().filter(is_new) {
                let before = entry.headword.clone();
                fill_in(&mut entry.headword, found, language);
                has_changed |= entry.headword != before;
            }
            if has_changed {
                self.store(headword, &entries);
            }
        }
    }
}

fn fill_in(headword: &mut Term, found: &OtherForms, language: Lang) {
    let mut seen = vec![fold(&headword.text, language)];
    let mut is_new = |text: &&String| {
        let folded = fold(text, language);
        let is_new = !seen.contains(&folded);
        seen.push(folded);
        is_new
    };
    if headword.abbreviation.is_empty() && is_new(&&found.abbreviation) {
        headword.abbreviation.clone_from(&found.abbreviation);
    }
    if let Some(class) = headword.part_of_speech.filter(|_| headword.inflected_forms.is_empty()) {
        let forms = found.inflections(class).filter(&mut is_new);
        headword.inflected_forms = forms.take(MOST_FORMS).cloned().collect();
    }
    if headword.variants.is_empty() {
        let variants = found.variants.iter().filter(&mut is_new);
        headword.variants = variants.take(MOST_FORMS).cloned().collect();
    }
}
