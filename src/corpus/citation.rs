//! The citation form of a word or a term: what a dictionary prints for the forms that the text has.
//!
//! A word is cited by its lemma. A term is never lemmatised word by word. Its head goes into the
//! nominative singular, the head's adjectives agree with it, and the rest stays as it is written:
//! *sozialer Zusammenhalt*, *bod přerušení*. Where the text has that form it is taken, and else it
//! is built from the pack's paradigms. A term that is only ever plural stays so.

use std::ops::Range;

use super::{Occurrence, Phrase, Side, WordId};
use crate::text::capitals::{cased_like, upper_initial};
use crate::text::pack::{AgreesWith, Pack};
use crate::text::{PartOfSpeech, WordClass};

/// One form of a word or term.
#[derive(Clone, Copy, Debug)]
pub struct WeighedForm {
    /// A place where it stands.
    pub at: Occurrence,
    /// How often it occurs, or is linked to a headword.
    pub weight: f32,
}

/// A word or term as a dictionary prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Citation {
    pub text: String,
    pub class: WordClass,
}

/// The form for which `merit` is highest; of equals, the first.
pub(super) fn best(forms: &[WeighedForm], merit: impl Fn(&WeighedForm) -> f32) -> Occurrence {
    let best = forms.iter().rev().max_by(|a, b| merit(a).total_cmp(&merit(b)));
    best.expect("a word or term has a form").at
}

impl Side {
    /// The citation form of one word or term, given one or more of its forms. It is `None` for a
    /// side whose lemmas are mere guesses, as they are without a pack or an annotation.
    pub fn citation(&self, forms: &[WeighedForm]) -> Option<Citation> {
        if !self.vocabulary.is_analysed() {
            return None;
        }
        let commonest = best(forms, |form| form.weight);
        let (head, class) = (self.head(commonest), self.class_of(forms));
        if commonest.length == 1 {
            let written =
                &self.vocabulary[self.vocabulary.lemma(self.words_at(commonest)[0])].written;
            let is_capitalised = self
                .pack()
                .zip(class.part_of_speech)
                .is_some_and(|(pack, class)| pack.capitalises(class));
            let text = if is_capitalised {
                upper_initial(written, self.language())
            } else {
                written.to_string()
            };
            return Some(Citation { text, class });
        }
        // A head has one position only among forms of one length.
        let alike = forms.iter().filter(|form| form.at.length == commonest.length);
        let (at, words) = self.cited_words(&alike.copied().collect::<Vec<_>>(), head);
        Some(Citation { text: self.join(at, words.iter().map(String::as_str)), class })
    }

    /// The citation form of a phrase that the text has. Without a pack or an annotation, that is the
    /// commonest of its forms that are nearest to the guessed dictionary forms of its words.
    pub fn cite(&self, phrase: &Phrase) -> Citation {
        match phrase.single() {
            Some(word) => Citation {
                text: self.vocabulary[self.vocabulary.lemma(word)].written.to_string(),
                class: self.vocabulary.word_class(word),
            },
            None => self.cite_uses(&self.occurrences(phrase).collect::<Vec<_>>()),
        }
    }

    /// The citation form of a term, from one or more of its uses.
    pub fn cite_uses(&self, uses: &[Occurrence]) -> Citation {
        let forms = self.weighed_forms(uses);
        let Citation { text, class } = self.citation(&forms).unwrap_or_else(|| {
            let nearest = best(&forms, |form| form.weight * self.dictionary_fit(form.at));
            Citation { text: self.spell(nearest), class: WordClass::default() }
        });
        Citation { text: self.with_real_capitals(text, uses.iter().copied()), class }
    }

    /// The forms in which the text has a phrase, commonest first.
    pub fn written_forms(&self, phrase: &Phrase) -> Vec<String> {
        match phrase.single() {
            Some(word) => self.vocabulary.written_forms(word),
            None => self.spellings(&self.occurrences(phrase).collect::<Vec<_>>()),
        }
    }

    /// The part of speech that the head has in most of the forms, and its gender if it is a noun.
    pub fn class_of(&self, forms: &[WeighedForm]) -> WordClass {
        let head = |form: &WeighedForm| self.words_at(form.at)[self.head(form.at)];
        let mut weights = [0.0; PartOfSpeech::ALL.len()];
        for form in forms {
            let class = self.vocabulary[head(form)].part_of_speech;
            class.into_iter().for_each(|class| weights[class as usize] += form.weight);
        }
        let of_class = |form: &&WeighedForm| {
            self.vocabulary[head(form)].part_of_speech.map_or(0.0, |class| weights[class as usize])
        };
        let usual = forms.iter().rev().max_by(|a, b| of_class(a).total_cmp(&of_class(b)));
        usual.map(|form| self.vocabulary.class_as_read(head(form))).unwrap_or_default()
    }

    /// The position of a phrase's head within it: the first or last noun before any preposition, as
    /// the language has it, or else its verb.
    pub fn head(&self, at: Occurrence) -> usize {
        let words = self.words_at(at);
        if words.len() == 1 {
            return 0;
        }
        let is = |position: usize, class: &dyn Fn(PartOfSpeech) -> bool| {
            self.vocabulary[words[position]].part_of_speech.is_some_and(class)
        };
        let is_verb = |&position: &usize| is(position, &|class| class == PartOfSpeech::Verb);
        let is_tied =
            |position: usize| self.is_hyphenated(at.segment, at.start as usize + position);
        let syntax = self.pack().map(Pack::syntax);
        // An infinitive at either end governs the rest, where a participle would only modify it.
        let is_infinitive =
            |position: &usize| is_verb(position) && self.is_uninflected(words[*position]);
        let last = words.len() - 1;
        if let Some(verb) =
            [0, last].into_iter().filter(|&end| !is_tied(end.max(1))).find(is_infinitive)
        {
            return verb;
        }
        // What follows a preposition only modifies, even if no noun was found before it.
        let is_preposition =
            |&position: &usize| is(position, &|class| class == PartOfSpeech::Adposition);
        let last = (1..last).find(is_preposition).map_or(last, |position| position - 1);
        let Some(mut head) = (0..=last).find(|&position| is(position, &PartOfSpeech::is_nominal))
        else {
            return (0..=last).find(is_verb).filter(|_| !is_tied(last)).unwrap_or(last);
        };
        let is_head_final = syntax.is_none_or(|syntax| syntax.nouns_are_head_final);
        let hyphen_leads_on = syntax.is_none_or(|syntax| syntax.adjectives_after < 0.5);
        for next in head + 1..words.len() {
            let goes_on = is_tied(next) && hyphen_leads_on && (head + 1..next).all(is_tied);
            if !(goes_on || is_head_final && is(next, &PartOfSpeech::is_lexical)) {
                break;
            }
            if goes_on || is(next, &PartOfSpeech::is_nominal) {
                head = next;
            }
        }
        head
    }

    pub(super) fn is_uninflected(&self, word: WordId) -> bool {
        self.vocabulary[word].key == self.vocabulary[self.vocabulary.lemma(word)].key
    }

    /// The words of a term's citation form, and the occurrence that they are laid out like.
    fn cited_words(&self, forms: &[WeighedForm], head: usize) -> (Occurrence, Vec<String>) {
        let vocabulary = &self.vocabulary;
        let written = |at| {
            self.words_at(at)
                .iter()
                .map(|&word| vocabulary[word].written.to_string())
                .collect::<Vec<_>>()
        };
        let has_plain_head = |form: &WeighedForm| self.is_uninflected(self.words_at(form.at)[head]);
        if let Some(at) = self.usual_plural(forms, head) {
            return (at, written(at));
        }
        let at = best(forms, |form| form.weight * if has_plain_head(form) { 1e6 } else { 1.0 });
        let (words, mut cited) = (self.words_at(at), written(at));
        let lemma = &vocabulary[vocabulary.lemma(words[head])];
        let was_plain = self.is_uninflected(words[head]);
        if !was_plain {
            cited[head] = cased_like(&lemma.written, &cited[head]);
        }
        let is_noun = vocabulary[words[head]].part_of_speech.is_some_and(PartOfSpeech::is_nominal);
        let Some(pack) = self
            .pack()
            .filter(|pack| is_noun && !(was_plain && pack.syntax().has_one_agreeing_form))
        else {
            return (at, cited);
        };
        let noun = match pack.syntax().is_plural_lemma(&lemma.key) {
            true if was_plain => return (at, cited),
            true => AgreesWith::Plural,
            false if self.is_plural_of_another_word(at, head) => AgreesWith::Plural,
            false => AgreesWith::Singular(lemma.gender),
        };
        for position in self.modifiers(at, head).filter(|&position| position != head) {
            let (word, is_tied) = (
                &vocabulary[words[position]],
                self.is_hyphenated(at.segment, at.start as usize + position + 1),
            );
            if is_tied
                || !matches!(
                    word.part_of_speech,
                    Some(PartOfSpeech::Adjective | PartOfSpeech::Verb)
                )
            {
                continue;
            }
            let base = &vocabulary[word.lemma].key;
            if let Some(agreeing) =
                pack.agreeing_form(&word.key, base, noun).filter(|_| pack.syntax().adjectives_agree)
            {
                cited[position] = cased_like(&agreeing, &word.written);
            }
        }
        (at, cited)
    }

    /// The positions of the head and of the words next to it that may agree with it.
    fn modifiers(&self, at: Occurrence, head: usize) -> Range<usize> {
        let words = self.words_at(at);
        let class = |position: usize| self.vocabulary[words[position]].part_of_speech;
        let is_modifier = |position: usize| {
            use PartOfSpeech::{Adjective, Adverb, Conjunction, Verb};
            matches!(class(position), Some(Adjective | Verb | Adverb | Conjunction))
        };
        let is_tied =
            |position: usize| self.is_hyphenated(at.segment, at.start as usize + position + 1);
        let start = head
            - (0..head)
                .rev()
                .take_while(|&position| is_modifier(position) || is_tied(position))
                .count();
        let end = head
            + 1
            + (head + 1..words.len()).take_while(|&position| is_modifier(position)).count();
        // In *úřad veřejné správy* the adjective belongs to the noun after it.
        let precedes_noun = end < words.len() && class(end).is_some_and(PartOfSpeech::is_nominal);
        let may_follow = self.pack().is_some_and(|pack| pack.syntax().adjectives_after > 0.02);
        start..if precedes_noun || !may_follow { head + 1 } else { end }
    }
}
