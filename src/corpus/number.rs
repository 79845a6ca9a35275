//! Tells whether the uses of a word or term are singular or plural, and which plural form to cite.
//!
//! The pack's classifier judges the head of each use by its ending and its neighbours. A plural is
//! cited only in a form that the text has, and only if that may be a nominative.

use super::citation::best;
use super::{Occurrence, Side, WeighedForm};
use crate::text::pack::{NounUse, NumberChances};
use crate::text::{PartOfSpeech, articles};

/// A term with this many uses, of which that share are plural, is cited in the plural.
const PLURAL_USES: f32 = 8.0;
const PLURAL_SHARE: f32 = 0.98;
/// A plural form is cited only if it has this chance of being in the nominative.
const LEAST_NOMINATIVE: f32 = 0.1;

impl Side {
    /// The chances of the number of a use's head, if that is a noun.
    fn number_at(&self, at: Occurrence, head: usize) -> Option<NumberChances> {
        let word = &self.vocabulary[self.words_at(at)[head]];
        word.part_of_speech.filter(|class| class.is_nominal())?;
        let noun = self.noun_use(at.segment, at.start as usize + head);
        self.pack()?.number(&self.vocabulary[word.lemma].key, &noun)
    }

    /// The chances of a use's number, if its head is a noun in a plural form.
    fn plural_at(&self, at: Occurrence, head: usize) -> Option<NumberChances> {
        let is_inflected = !self.is_uninflected(self.words_at(at)[head]);
        is_inflected.then(|| self.number_at(at, head))?.filter(|chances| chances.singular < 0.5)
    }

    /// The chance that the form of a use's head is a nominative plural, whatever stands around it.
    /// It counts only in a language with articles, as those show the case where the noun does not.
    fn nominative_chance(&self, at: Occurrence, head: usize) -> f32 {
        let word = &self.vocabulary[self.words_at(at)[head]];
        let (lemma, alone) = (
            &self.vocabulary[word.lemma].key,
            NounUse { form: &word.key, before: [""; 2], after: "" },
        );
        let pack = self.pack().filter(|_| articles(self.language()).next().is_some());
        let chances = pack.and_then(|pack| pack.number(lemma, &alone));
        chances.map_or(0.0, |chances| chances.nominative_plural)
    }

    /// Whether the head of a use is a plural that is a dictionary form of its own, as *goods* is.
    pub(super) fn is_plural_of_another_word(&self, at: Occurrence, head: usize) -> bool {
        let Some(pack) = self.pack().filter(|_| self.is_uninflected(self.words_at(at)[head]))
        else {
            return false;
        };
        let noun = self.noun_use(at.segment, at.start as usize + head);
        let is_plural_of = |lemma: &String| {
            lemma != noun.form && pack.number(lemma, &noun).is_some_and(|it| it.singular < 0.2)
        };
        pack.possible_lemmas(noun.form).iter().all(is_plural_of)
    }

    /// Whether the head of a use is a noun in a plural form.
    pub fn is_plural(&self, at: Occurrence) -> bool {
        self.plural_at(at, self.head(at)).is_some()
    }

    /// The chance that the head of a use is a noun in the singular.
    pub fn singular_chance(&self, at: Occurrence) -> f32 {
        self.number_at(at, self.head(at)).map_or(0.0, |chances| chances.singular)
    }

    /// A word or term in the plural, if at least this `share` of its forms are plural, and the
    /// text has one in the case in which a dictionary would cite it.
    pub fn plural_citation(&self, forms: &[WeighedForm], share: f32) -> Option<String> {
        let at = self.plural_form(forms, self.head(best(forms, |form| form.weight)), share)?;
        Some(self.spell(at))
    }

    /// Whether the term that has these uses is cited in the plural.
    pub fn is_cited_in_plural(&self, uses: &[Occurrence]) -> bool {
        let forms = self.weighed_forms(uses);
        self.usual_plural(&forms, self.head(best(&forms, |form| form.weight))).is_some()
    }

    pub(super) fn weighed_forms(&self, uses: &[Occurrence]) -> Vec<WeighedForm> {
        let counted = self.variants(uses.iter().copied()).into_iter();
        counted.map(|(at, count)| WeighedForm { at, weight: count as f32 }).collect()
    }

    /// The form to cite for a term that the text has only in the plural, as it has *human rights*.
    pub(super) fn usual_plural(&self, forms: &[WeighedForm], head: usize) -> Option<Occurrence> {
        let is_common = forms.iter().map(|form| form.weight).sum::<f32>() >= PLURAL_USES;
        is_common.then(|| self.plural_form(forms, head, PLURAL_SHARE))?
    }

    fn plural_form(&self, forms: &[WeighedForm], head: usize, share: f32) -> Option<Occurrence> {
        let (mut plural, mut total, mut cited) = (0.0, 0.0, None);
        for &WeighedForm { at, weight } in forms {
            total += weight;
            let Some(chances) = self.plural_at(at, head) else { continue };
            plural += weight;
            // After an article the adjectives may have other forms than a dictionary gives them.
            let before = (at.start as usize).checked_sub(1);
            let before = before.and_then(|position| self.part_of_speech(at.segment, position));
            let is_bare =
                !matches!(before, Some(PartOfSpeech::Determiner | PartOfSpeech::Adposition));
            let merit =
                chances.nominative_plural.powi(2) * weight.sqrt() * if is_bare { 3.0 } else { 1.0 };
            if chances.nominative_plural.max(self.nominative_chance(at, head)) >= LEAST_NOMINATIVE
                && cited.is_none_or(|(best, _)| merit > best)
            {
                cited = Some((merit, at));
            }
        }
        cited.filter(|_| plural >= share * total).map(|(_, at)| at)
    }
}
