//! The word list: from a form to its lemma, from a lemma to its paradigm, and from an unknown
//! form's ending to the edits that known forms with that ending have.
//!
//! Millions of forms share a few thousand [edits](Edit), and lemmas share paradigms, which are sets
//! of edits. So the list is three finite-state maps into two small tables, and loads at once.

mod compile;

use serde::{Deserialize, Serialize};

use super::edit::{Edit, last_letters};
use super::linear::Feature;
use super::string_map::StringMap;
use crate::text::Lang;
use crate::text::capitals::upper_initial;

/// Guesses rest on endings of up to this many letters.
const LONGEST_ENDING: usize = 7;
/// The last part of a compound has at least this many letters, and so has the rest.
const SHORTEST_PART: usize = 3;
/// A paradigm is described to the models by this many of its edits.
const TELLING_EDITS: usize = 12;

/// An edit's place in the table. Commoner edits have lower ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct EditId(u32);

/// The edits that lead to one lemma, commonest in the language first.
#[derive(Clone, Copy)]
pub struct Paradigm<'a>(&'a [EditId]);

impl Paradigm<'_> {
    /// What the paradigm tells of its lemma's class: its size and its commonest edits.
    pub fn features(self) -> impl Iterator<Item = Feature> {
        let edits = self.0.iter().take(TELLING_EDITS).map(|edit| Feature::of(("paradigm", edit)));
        edits.chain([Feature::of(("paradigm size", (2 * self.0.len()).max(1).ilog2()))])
    }
}

/// One answer of the list for a form.
#[derive(Clone, Copy, Serialize, Deserialize, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Analysis {
    edit: EditId,
    has_capital: bool,
}

/// A lemma that the list gives for a form.
#[derive(Clone)]
pub struct Listed<'a> {
    /// With its first letter in lower case, unless it has other capitals.
    pub lemma: String,
    /// Whether the list writes the lemma with a capital.
    pub has_capital: bool,
    pub edit: EditId,
    pub paradigm: Option<Paradigm<'a>>,
}

/// What the list says of one form.
#[derive(Clone)]
pub struct Listing<'a> {
    /// The form, folded.
    pub key: &'a str,
    /// For a form that the list lacks, the length in bytes of what stands before its longest listed
    /// last part. The answers are then that part's, with the rest put before them.
    pub(super) unknown_start: usize,
    /// The answers for the form in lower case, and for it with a capital.
    pub(super) answers: [Option<Listed<'a>>; 2],
}

impl Listing<'_> {
    /// Whether the list has the form itself, in lower case and with a capital.
    pub fn is_listed(&self) -> [bool; 2] {
        self.answers.each_ref().map(|answer| answer.is_some() && self.unknown_start == 0)
    }

    /// Whether the list knows the form only as that of a word with a capital.
    pub fn is_always_capitalised(&self) -> bool {
        let has_capital = |listed: &Listed<'_>| {
            listed.has_capital || listed.lemma.starts_with(char::is_uppercase)
        };
        self.is_listed().contains(&true) && self.answers.iter().flatten().all(has_capital)
    }

    /// Whether the list knows the form, and only as that of words in lower case.
    pub fn is_never_capitalised(&self) -> bool {
        let is_lower = |listed: &Listed<'_>| {
            !listed.has_capital && !listed.lemma.starts_with(char::is_uppercase)
        };
        self.is_listed().contains(&true) && self.answers.iter().flatten().all(is_lower)
    }

    /// Whether the list gives the form a lemma that has more forms than a name with its genitive.
    pub fn inflects_like_a_noun(&self) -> bool {
        let mut paradigms = self.answers.iter().flatten().filter_map(|listed| listed.paradigm);
        self.is_listed().contains(&true) && paradigms.any(|paradigm| paradigm.0.len() > 2)
    }

    /// The lemmas that the list gives for the form itself.
    pub fn lemmas(&self) -> impl Iterator<Item = String> {
        self.answers
            .iter()
            .flatten()
            .filter(|_| self.unknown_start == 0)
            .map(|listed| listed.lemma.clone())
    }
}

/// An edit that forms with some ending tend to have.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Guess {
    pub edit: EditId,
    /// Its share of those forms, in whole quarters.
    pub share: u8,
}

#[derive(Serialize, Deserialize)]
pub struct WordList {
    language: Lang,
    /// From a folded form to its place in `analyses`.
    forms: StringMap,
    analyses: Vec<[Option<Analysis>; 2]>,
    /// From a lemma as it is written to its place in `paradigm_bounds`.
    lemmas: StringMap,
    paradigm_bounds: Vec<u32>,
    paradigm_edits: Vec<EditId>,
    /// From an ending to its place in `guesses`.
    endings: StringMap,
    guesses: Vec<[Option<Guess>; 3]>,
    /// The edits' texts end to end, and where each starts.
    edit_texts: String,
    edit_bounds: Vec<u32>,
}

impl WordList {
    pub fn is_empty(&self) -> bool {
        self.forms.is_empty()
    }

    pub fn edit(&self, id: EditId) -> Edit<'_> {
        let at = id.0 as usize;
        Edit::parse(
            &self.edit_texts[self.edit_bounds[at] as usize..self.edit_bounds[at + 1] as usize],
        )
    }

    /// The paradigm of a lemma that is spelt exactly so.
    pub fn paradigm(&self, lemma: &str) -> Option<Paradigm<'_>> {
        let at = self.lemmas.get(lemma)? as usize;
        let range = self.paradigm_bounds[at] as usize..self.paradigm_bounds[at + 1] as usize;
        Some(Paradigm(&self.paradigm_edits[range]))
    }

    /// The paradigm of a lemma in lower case or with a capital, whichever is tried first and found.
    pub fn paradigm_in_any_case(&self, lemma: &str, capital_first: bool) -> Option<Paradigm<'_>> {
        let find = |capital| match capital {
            true => self.paradigm(&upper_initial(lemma, self.language)),
            false => self.paradigm(lemma),
        };
        find(capital_first).or_else(|| find(!capital_first))
    }

    /// The folded forms of a lemma.
    pub fn forms(&self, lemma: &str) -> Vec<String> {
        let edits = self.paradigm(lemma).map_or(&[][..], |paradigm| paradigm.0);
        edits.iter().filter_map(|&edit| self.edit(edit).form_of(lemma)).collect()
    }

    pub fn listing<'a>(&'a self, key: &'a str) -> Listing<'a> {
        self.listing_from(key, 0).unwrap_or_else(|| self.listing_as_unknown(key))
    }

    /// The listing that a form would have if the list lacked it.
    pub fn listing_as_unknown<'a>(&'a self, key: &'a str) -> Listing<'a> {
        let last_start = key.len() - last_letters(key, SHORTEST_PART + 1).len();
        let starts = key.char_indices().skip(SHORTEST_PART).map(|(at, _)| at);
        (starts.take_while(|&at| at <= last_start).find_map(|at| self.listing_from(key, at)))
            .unwrap_or(Listing { key, unknown_start: key.len(), answers: [None, None] })
    }

    fn listing_from<'a>(&'a self, key: &'a str, start: usize) -> Option<Listing<'a>> {
        let analyses = self.analyses[self.forms.get(&key[start..])? as usize];
        let answer = |Analysis { edit, has_capital }| {
            let lemma = self.edit(edit).lemma_of(&key[start..])?;
            let paradigm = self.paradigm_in_any_case(&lemma, has_capital);
            let lemma =
                if start == 0 { lemma } else { [&key[..start], &lemma.to_lowercase()].concat() };
            Some(Listed { lemma, has_capital, edit, paradigm })
        };
        Some(Listing {
            key,
            unknown_start: start,
            answers: analyses.map(|analysis| answer(analysis?)),
        })
    }

    /// The last parts of a folded lemma that are lemmas themselves, longest first.
    pub fn heads<'a>(&'a self, lemma: &'a str) -> impl Iterator<Item = (&'a str, Paradigm<'a>)> {
        let last_start = lemma.len() - last_letters(lemma, SHORTEST_PART).len();
        let starts = lemma.char_indices().skip(SHORTEST_PART).map(|(at, _)| at);
        (starts.take_while(move |&at| at <= last_start))
            .filter_map(|at| Some((&lemma[at..], self.paradigm_in_any_case(&lemma[at..], true)?)))
    }

    /// For each ending of a form that listed forms share, longest first: its length in letters, and
    /// their commonest edits.
    pub fn guesses<'a>(
        &'a self,
        key: &'a str,
    ) -> impl Iterator<Item = (usize, [Option<Guess>; 3])> {
        let longest = LONGEST_ENDING.min(key.chars().count().saturating_sub(1));
        (1..=longest).rev().filter_map(|length| {
            Some((length, self.guesses[self.endings.get(last_letters(key, length))? as usize]))
        })
    }
}
