//! Aligns the sentences of translated documents.
//!
//! [`align`] takes pairs of whole texts, and gives for each pair either the sentences that
//! translate each other or the finding that the two texts are unrelated. It follows Moore (2002).
//! The first pass scores sentences by their lengths and by the tokens that are spelt alike. Each
//! later pass adds a lexicon learnt from the confident pairs of the pass before. If an encoder is
//! given, a last pass realigns the uncertain passages with sentence embeddings.
//!
//! A *bead* (Gale and Church 1993) is a group of source and target sentences that translate each
//! other. Arrays of two hold the source's value first and the target's second.

mod alignment;
mod band;
mod embeddings;
mod lexicon;
mod parameters;
mod score;
mod search;
mod sentences;
#[cfg(test)]
mod tests;

use std::ops::Range;

use rayon::prelude::*;

use self::alignment::DocumentAlignment;
use self::lexicon::Lexicon;
use self::parameters::{LENGTH_SMOOTHING, UNMATCHED_NUMBER_PRIOR};
use self::score::Scorer;
pub use self::sentences::sentences;
use super::side::Texts;
use super::{Rows, SegmentId, Side, intern};
use crate::text::{Lang, TokenKind, is_han};
use crate::{Progress, Result};

/// No aligned pair has more words a side.
const MOST_WORDS: usize = 200;

/// A pair with this [doubt](SentencePair::doubt) or more is marked for the user to check.
pub const DOUBTFUL: f32 = 0.5;

const PASSES: usize = 3;

/// A further signal for the score: sentences as vectors, whose cosine is near 1 for a translation
/// and below a half for unrelated text.
pub trait SentenceVectors: Sync {
    /// One vector for each sentence, all of one length.
    fn vectors(&self, sentences: &[&str], progress: &Progress) -> Result<Vec<Vec<f32>>>;
}

/// Whether a segment is a page that needs aligning, and not a few sentences.
pub fn is_page(text: &str, language: Lang) -> bool {
    let words = |least: usize| {
        text.len() > 2 * least && sentences::token_starts(text, language).len() > least
    };
    text.len() > 300 && (sentences::uncut(text).nth(4).is_some() && words(60) || words(MOST_WORDS))
}

/// Sentences that translate each other.
#[derive(Clone, Debug, PartialEq)]
pub struct SentencePair {
    pub texts: [String; 2],
    /// The aligner's uncertainty: 0 if no other reading comes near, and 1 if another is as good.
    pub doubt: f32,
}

/// What became of a pair of documents.
#[derive(Clone, Debug, PartialEq)]
pub enum Aligned {
    Pairs {
        pairs: Vec<SentencePair>,
        /// Sentences of either side that have no partner.
        unpaired: usize,
        /// Pairs that were dropped because the target all but copies the source.
        copied: usize,
    },
    /// One is no translation of the other.
    Unrelated,
}

/// All sentences of one language, numbered across the documents, with what scoring reads of each.
struct SentenceTable {
    side: Side,
    /// The sentences of each document.
    documents: Vec<Range<usize>>,
    /// The distinct stems of each sentence.
    stems: Rows<u32>,
    /// The number of tokens in each sentence.
    words: Vec<u32>,
    /// The length of each sentence in letters, of which a Chinese character counts as three.
    lengths: Vec<u32>,
    /// Each stem's share of all tokens.
    rates: Vec<f32>,
    /// How far each stem is expected in a translation even if it has no link. Only numbers are.
    unmatched_priors: Vec<f32>,
    /// The embeddings of the uncertain sentences, if an encoder is given. The others' are empty.
    vectors: Vec<Vec<f32>>,
}

impl SentenceTable {
    fn new(documents: Vec<&str>, language: Lang, progress: &Progress) -> Result<Self> {
        let cut: Vec<Vec<&str>> =
            documents.par_iter().map(|text| sentences(text, language)).collect();
        let (mut texts, mut documents) = (Texts::default(), Vec::new());
        for document in &cut {
            documents.push(texts.ends.len()..texts.ends.len() + document.len());
            document.iter().for_each(|sentence| texts.push(sentence));
        }
        let all = cut.concat();
        let side = intern::side(language, texts, progress)?;
        let vocabulary = side.vocabulary();
        let stems_of = |id: SegmentId| {
            let mut stems: Vec<u32> =
                side.tokens(id).iter().map(|&word| vocabulary[word].stem.index() as u32).collect();
            stems.sort_unstable();
            stems.dedup();
            stems
        };
        let stems: Rows<u32> = side.segment_ids().map(stems_of).collect();
        let count = vocabulary.stems().len();
        let (mut rates, mut unmatched_priors) = (vec![0.0; count], vec![0.0; count]);
        for word in vocabulary.words() {
            rates[word.stem.index()] += word.count as f32 / side.token_count() as f32;
            if word.kind == TokenKind::Number {
                unmatched_priors[word.stem.index()] = UNMATCHED_NUMBER_PRIOR;
            }
        }
        let length = |text: &&str| text.chars().map(|c| if is_han(c) { 3 } else { 1 }).sum();
        Ok(Self {
            documents,
            stems,
            words: side.segment_ids().map(|id| side.tokens(id).len() as u32).collect(),
            lengths: all.iter().map(length).collect(),
            rates,
            unmatched_priors,
            vectors: Vec::new(),
            side,
        })
    }

    fn text(&self, sentences: Range<usize>) -> String {
        sentences.map(|at| self.side.text(SegmentId::new(at))).collect::<Vec<_>>().join(" ")
    }

    fn keys(&self, sentences: Range<usize>) -> Vec<&str> {
        let tokens = sentences.flat_map(|at| self.side.tokens(SegmentId::new(at)));
        let words = tokens.map(|&word| &self.side.vocabulary()[word]);
        words.filter(|word| word.kind == TokenKind::Word).map(|word| &*word.key).collect()
    }

    fn length(&self, sentences: Range<usize>) -> f32 {
        self.lengths[sentences].iter().map(|&length| u64::from(length)).sum::<u64>() as f32
    }
}

/// Aligns each source and target text of `documents`, in whose texts a line break ends a sentence.
pub fn align(
    documents: &[[String; 2]],
    languages: [Lang; 2],
    vectors: Option<&dyn SentenceVectors>,
    progress: &Progress,
) -> Result<Vec<Aligned>> {
    progress.stage("Finding sentences", 0)?;
    let of_side = |side: usize| {
        SentenceTable::new(
            documents.iter().map(|texts| texts[side].as_str()).collect(),
            languages[side],
            progress,
        )
    };
    let (source, target) = rayon::join(|| of_side(0), || of_side(1));
    let mut sides = [source?, target?];
    let cognates = lexicon::cognates([&sides[0].side, &sides[1].side]);

    progress.stage("Aligning sentences", PASSES * documents.len())?;
    let (mut log_length_ratio, mut training, mut alignments) =
        (initial_log_ratio(&sides), Vec::new(), Vec::new());
    for _ in 0..PASSES {
        let scorer = Scorer {
            sides: &sides,
            lexicon: &Lexicon::learn(&sides, &cognates, &training),
            log_length_ratio,
        };
        alignments = (0..documents.len())
            .into_par_iter()
            .map(|document| {
                progress.advance(1)?;
                Ok(DocumentAlignment::find(&scorer, document))
            })
            .collect::<Result<_>>()?;
        training = alignments.iter().flat_map(DocumentAlignment::training_pairs).collect();
        let ratios = training.iter().map(|pair| {
            [0, 1].map(|side| sides[side].lengths[pair[side]] as f32 + LENGTH_SMOOTHING)
        });
        log_length_ratio = median_log_ratio(ratios, 10).unwrap_or(log_length_ratio);
    }
    if let Some(vectors) = vectors {
        let uncertain = embeddings::embed_uncertain(&mut sides, &alignments, vectors, progress)?;
        let scorer = Scorer {
            sides: &sides,
            lexicon: &Lexicon::learn(&sides, &cognates, &training),
            log_length_ratio,
        };
        let found: Vec<_> = uncertain
            .par_iter()
            .map(|&document| DocumentAlignment::find(&scorer, document))
            .collect();
        uncertain
            .into_iter()
            .zip(found)
            .for_each(|(document, alignment)| alignments[document] = alignment);
    }
    let finish = |(alignment, texts): (DocumentAlignment, &[String; 2])| {
        cut_in_proportion(texts, languages).unwrap_or_else(|| alignment.finish(&sides))
    };
    Ok(alignments.into_par_iter().zip(documents).map(finish).collect())
}

/// The median logarithm of the ratio of target to source length, if there are `enough` pairs.
fn median_log_ratio(lengths: impl Iterator<Item = [f32; 2]>, enough: usize) -> Option<f32> {
    let mut logarithms: Vec<f32> =
        lengths.map(|[source, target]| (target.max(1.0) / source.max(1.0)).ln()).collect();
    logarithms.sort_by(f32::total_cmp);
    (logarithms.len() >= enough).then(|| logarithms[logarithms.len() / 2])
}

/// The log length ratio for the first pass: the median over the documents. Among only a few, one
/// that lacks a long passage would mislead, so there the ratio of the mean sentences stands in.
fn initial_log_ratio(sides: &[SentenceTable; 2]) -> f32 {
    let lengths = |document: usize| {
        sides.each_ref().map(|side| side.length(side.documents[document].clone()))
    };
    let means = sides
        .each_ref()
        .map(|side| side.length(0..side.lengths.len()) / side.lengths.len().max(1) as f32);
    let is_short = sides[0].lengths.len().min(sides[1].lengths.len()) < 20;
    median_log_ratio((0..sides[0].documents.len()).map(lengths), if is_short { 1 } else { 5 })
        .or_else(|| median_log_ratio([means].into_iter(), 1))
        .unwrap_or(0.0)
}

/// Cuts two texts into equally many pieces, if each is one endless sentence with nothing to align.
fn cut_in_proportion(texts: &[String; 2], languages: [Lang; 2]) -> Option<Aligned> {
    if texts.iter().any(|text| text.len() < MOST_WORDS || sentences::uncut(text).nth(1).is_some()) {
        return None;
    }
    let starts = [0, 1].map(|side| sentences::token_starts(&texts[side], languages[side]));
    let count = starts[0].len().max(starts[1].len()).div_ceil(MOST_WORDS / 2).max(1);
    let [sources, targets] =
        [0, 1].map(|side| sentences::pieces(&texts[side], &starts[side], count));
    let doubt = if count == 1 { 0.0 } else { 1.0 };
    let pair = |(source, target): (&str, &str)| SentencePair {
        texts: [source, target].map(str::to_owned),
        doubt,
    };
    Some(Aligned::Pairs {
        pairs: sources.into_iter().zip(targets).map(pair).collect(),
        unpaired: 0,
        copied: 0,
    })
}
