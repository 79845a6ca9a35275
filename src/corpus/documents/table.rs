//! Cuts the documents of one language into sentences, and notes what scoring reads of each: its
//! stems, its length and its ending.

use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;

use super::parameters::UNMATCHED_NUMBER_PRIOR;
use super::sentences;
use super::style::Ending;
use crate::corpus::side::Texts;
use crate::corpus::{Rows, SegmentId, Side, intern};
use crate::text::{Lang, TokenKind, is_han};
use crate::{Progress, Result};

/// All sentences of one language, numbered across the documents, with what scoring reads of each.
pub struct SentenceTable {
    pub side: Side,
    /// The sentences of each document.
    pub documents: Vec<Range<usize>>,
    /// The bytes of each sentence in its document.
    pub bytes: Vec<Range<usize>>,
    pub endings: Vec<Ending>,
    /// The distinct stems of each sentence.
    pub stems: Rows<u32>,
    /// The number of tokens in each sentence.
    pub words: Vec<u32>,
    /// The length of each sentence in letters, of which a Chinese character counts as three.
    pub lengths: Vec<u32>,
    /// Each stem's share of all tokens.
    pub rates: Vec<f32>,
    /// How far each stem is expected in a translation even if it has no link. Only numbers are.
    pub unmatched_priors: Vec<f32>,
    /// The embeddings of the uncertain sentences, if an encoder is given. The others' are empty.
    pub vectors: Vec<Vec<f32>>,
}

impl SentenceTable {
    pub fn new(documents: Vec<&str>, language: Lang, progress: &Progress) -> Result<Self> {
        let cut: Vec<Vec<&str>> =
            documents.par_iter().map(|text| sentences(text, language)).collect();
        let bytes = documents
            .iter()
            .zip(&cut)
            .flat_map(|(text, sentences)| bytes_in(text, sentences))
            .collect();
        let ending = |text: &str, sentence: &str| {
            Ending::of(
                sentence,
                &text[sentence.as_ptr().addr() + sentence.len() - text.as_ptr().addr()..],
            )
        };
        let endings = (documents.iter().zip(&cut))
            .flat_map(|(text, sentences)| sentences.iter().map(|sentence| ending(text, sentence)))
            .collect();
        let (mut texts, mut documents) = (Texts::default(), Vec::new());
        for document in &cut {
            documents.push(texts.ends.len()..texts.ends.len() + document.len());
            document.iter().for_each(|sentence| texts.push(sentence));
        }
        let all = cut.concat();
        let side = intern::side(language, texts, progress)?;
        let vocabulary = side.vocabulary();
        let mut rates = vec![0.0; vocabulary.stems().len()];
        let mut unmatched_priors = rates.clone();
        // A Chinese word is too often rare or cut differently, so its characters count as stems too.
        let (mut characters, mut stems_of_word) = (HashMap::default(), Vec::new());
        for word in vocabulary.words() {
            let characters_of_word = || word.key.chars().filter(|&c| is_han(c));
            let is_one_character =
                characters_of_word().count() == 1 && word.key.chars().count() == 1;
            let mut stems =
                if is_one_character { Vec::new() } else { vec![word.stem.index() as u32] };
            for character in characters_of_word() {
                let next = (vocabulary.stems().len() + characters.len()) as u32;
                stems.push(*characters.entry(character).or_insert(next));
            }
            rates.resize(vocabulary.stems().len() + characters.len(), 0.0);
            stems.iter().for_each(|&stem| {
                rates[stem as usize] += word.count as f32 / side.token_count() as f32
            });
            if word.kind == TokenKind::Number {
                unmatched_priors[word.stem.index()] = UNMATCHED_NUMBER_PRIOR;
            }
            stems_of_word.push(stems);
        }
        unmatched_priors.resize(rates.len(), 0.0);
        let stems_of = |id: SegmentId| {
            let mut stems: Vec<u32> = side
                .tokens(id)
                .iter()
                .flat_map(|word| &stems_of_word[word.index()])
                .copied()
                .collect();
            stems.sort_unstable();
            stems.dedup();
            stems
        };
        let stems: Rows<u32> = side.segment_ids().map(stems_of).collect();
        let length = |text: &&str| text.chars().map(|c| if is_han(c) { 3 } else { 1 }).sum();
        Ok(Self {
            documents,
            bytes,
            endings,
            stems,
            words: side.segment_ids().map(|id| side.tokens(id).len() as u32).collect(),
            lengths: all.iter().map(length).collect(),
            rates,
            unmatched_priors,
            vectors: Vec::new(),
            side,
        })
    }

    pub fn text(&self, sentences: Range<usize>) -> String {
        sentences.map(|at| self.side.text(SegmentId::new(at))).collect::<Vec<_>>().join(" ")
    }

    pub fn keys(&self, sentences: Range<usize>) -> Vec<&str> {
        let tokens = sentences.flat_map(|at| self.side.tokens(SegmentId::new(at)));
        let words = tokens.map(|&word| &self.side.vocabulary()[word]);
        words.filter(|word| word.kind == TokenKind::Word).map(|word| &*word.key).collect()
    }

    pub fn length(&self, sentences: Range<usize>) -> f32 {
        self.lengths[sentences].iter().map(|&length| u64::from(length)).sum::<u64>() as f32
    }
}

/// The bytes that each of `parts`, which are slices of `text`, takes in it.
pub fn bytes_in(text: &str, parts: &[&str]) -> Vec<Range<usize>> {
    let start = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    parts.iter().map(|part| start(part)..start(part) + part.len()).collect()
}
