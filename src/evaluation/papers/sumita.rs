//! Sumita's (2000) experiment: choosing between the two major senses of a word.
//!
//! An aligned corpus goes in, and no dictionary: as in the paper, the aligner's link counts as right.
//! Each word's translations are clustered the paper's way, and the two largest clusters are its
//! senses. Five-fold cross-validation then gives the paper's tables 4 and 5: the accuracy beside the
//! majority's, and the share of the uses that the two senses cover.

use rayon::prelude::*;

use super::{Cell, Replication, ResultTable, verdict};
use crate::corpus::Phrase;
use crate::evaluation::statistics::Discordance;
use crate::methods::senses::{Senses, TwoSenses};
use crate::text::{PartOfSpeech, number};
use crate::{Error, Progress, Result};

/// In the paper's six words, the majority has from 50% to this share of the uses.
const BALANCED: f64 = 0.7;

const SUMMARY: &[&str] = &[
    "subset",
    "words",
    "uses",
    "coverage",
    "majority",
    "sumita",
    "regression",
    "gained",
    "lost",
    "p",
];
const BY_WORD: &[&str] = &[
    "word",
    "pos",
    "first_sense",
    "second_sense",
    "uses",
    "coverage",
    "majority",
    "sumita",
    "regression",
];

/// Which words take part.
#[derive(Clone, Debug)]
pub struct SumitaDesign {
    /// Without a list, every content word that has two senses.
    pub words: Option<Vec<String>>,
    /// The fewest uses of a word's second sense.
    pub min_uses: usize,
}

impl Default for SumitaDesign {
    /// Each fold then has a use of both senses.
    fn default() -> Self {
        Self { words: None, min_uses: 5 }
    }
}

struct Word {
    text: String,
    senses: TwoSenses,
}

pub fn sumita(senses: &Senses, design: &SumitaDesign, progress: &Progress) -> Result<Replication> {
    let source = senses.corpus().source();
    let vocabulary = source.vocabulary();
    let asked: Vec<(String, Option<Phrase>)> = match &design.words {
        Some(words) => words.iter().map(|word| (word.clone(), source.phrase(word))).collect(),
        None => (vocabulary.iter())
            .filter(|&(id, word)| word.lemma == id && word.is_content())
            .filter(|&(id, _)| vocabulary.lemma_count(id) as usize >= 2 * design.min_uses)
            .map(|(id, word)| (word.written.to_string(), Some(Phrase::new([id]))))
            .collect(),
    };
    progress.stage("Holding out uses", asked.len())?;
    let try_word = |(text, phrase): &(String, Option<Phrase>)| {
        progress.advance(1)?;
        let Some(phrase) = phrase else { return Ok(None) };
        let profile = senses.profile(phrase, &[], &[], progress)?;
        let found = senses.two_senses(&profile, design.min_uses, progress)?;
        Ok(found.map(|senses| Word { text: text.clone(), senses }))
    };
    let tried: Vec<Option<Word>> = asked.par_iter().map(try_word).collect::<Result<_>>()?;
    let words: Vec<&Word> = tried.iter().flatten().collect();
    if words.is_empty() {
        return Err(Error::new(format!(
            "Sumita's experiment needs a word with two senses of {} uses each, and finds none among \
             {} words",
            design.min_uses,
            number(asked.len())
        ))
        .with_remedy("Add text, or ask for fewer uses."));
    }
    let is_balanced = |word: &&Word| {
        let trials = &word.senses.trials;
        trials.iter().filter(|trial| trial.is_majority).count() as f64
            <= BALANCED * trials.len() as f64
    };
    let (balanced, skewed): (Vec<&Word>, Vec<&Word>) = words.iter().copied().partition(is_balanced);

    let mut notes = Vec::new();
    for (name, subset) in [("balanced", &balanced), ("other", &skewed)] {
        if !subset.is_empty() {
            let outcome = verdict(against_majority(subset), "the majority");
            notes.push(format!("On the uses of the {name} words, Sumita's chooser {outcome}."));
        }
    }
    notes.push(format!(
        "A word is balanced if its first sense has at most {:.0}% of the uses, as in the paper. The \
         aligner's link counts as right.",
        100.0 * BALANCED
    ));
    if !senses.has_target_thesaurus() {
        let note = "With no thesaurus, each translation is a sense, so the two may be synonyms.";
        notes.push(note.to_owned());
    }
    if design.words.is_some() && words.len() < asked.len() {
        let (left_out, all) = (asked.len() - words.len(), asked.len());
        notes.push(format!(
            "Left out for lack of two senses: {left_out} of the {all} listed words."
        ));
    }
    let subsets = [("balanced", &balanced), ("other", &skewed), ("all", &words)];
    let tables = vec![
        ResultTable {
            name: "sumita",
            title: "Held-out accuracy and coverage",
            header: SUMMARY,
            rows: subsets.map(|(name, words)| summary_row(name, words)).into(),
        },
        ResultTable {
            name: "sumita_words",
            title: "Word by word (the paper's tables 4 and 5)",
            header: BY_WORD,
            rows: words.iter().map(|word| word_row(word)).collect(),
        },
    ];
    Ok(Replication { notes, tables })
}

fn against_majority(words: &[&Word]) -> Discordance {
    let trials = words.iter().flat_map(|word| &word.senses.trials);
    Discordance::of(trials.map(|trial| (trial.is_majority, trial.by_sumita)))
}

/// The cells from `uses` to `regression`, over the uses of all the words together.
fn figures(words: &[&Word]) -> [Cell; 5] {
    let trials = || words.iter().flat_map(|word| &word.senses.trials);
    let uses = trials().count();
    [
        Cell::Count(uses),
        Cell::share(uses, words.iter().map(|word| word.senses.all_uses).sum()),
        Cell::share(trials().filter(|trial| trial.is_majority).count(), uses),
        Cell::share(trials().filter(|trial| trial.by_sumita).count(), uses),
        Cell::share(trials().filter(|trial| trial.by_regression).count(), uses),
    ]
}

fn summary_row(name: &str, words: &[&Word]) -> Vec<Cell> {
    let start = [Cell::text(name), Cell::Count(words.len())];
    [&start[..], &figures(words), &Cell::test(against_majority(words))].concat()
}

fn word_row(word: &Word) -> Vec<Cell> {
    let [first, second] = &word.senses.translations;
    let class = word.senses.part_of_speech.map_or("", PartOfSpeech::label);
    let labels = [&word.text, class, first, second].map(Cell::text);
    [&labels[..], &figures(&[word])].concat()
}
