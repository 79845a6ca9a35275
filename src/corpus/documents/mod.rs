//! Aligns the sentences of translated documents.
//!
//! [`align`] takes pairs of whole texts, and gives for each pair either the sentences that
//! translate each other or the finding that the two texts are unrelated. It follows Moore (2002).
//! The first pass scores sentences by their lengths and by the tokens that are spelt alike. Each
//! later pass learns a lexicon and the translator's style from the pass before, and the last ones
//! allow longer groups of sentences. If an encoder is given, one more pass realigns the uncertain
//! passages with sentence embeddings. Last, the user's corrections are applied.
//!
//! A *bead* (Gale and Church 1993) is a group of source and target sentences that translate each
//! other. Arrays of two hold the source's value first and the target's second.

mod alignment;
mod band;
mod corrections;
mod embeddings;
mod lexicon;
mod parameters;
mod score;
mod search;
mod sentences;
mod style;
mod table;
#[cfg(test)]
mod tests;

use std::ops::Range;

use rayon::prelude::*;

use self::alignment::DocumentAlignment;
pub use self::corrections::Correction;
use self::lexicon::Lexicon;
use self::parameters::{BASIC_BEAD_TYPES, BEAD_TYPES};
use self::score::Scorer;
pub use self::sentences::{sentences, uncut_sentences};
use self::style::Style;
use self::table::{SentenceTable, bytes_in};
use crate::text::Lang;
use crate::{Progress, Result};

/// No aligned pair has more words a side.
const MOST_WORDS: usize = 200;

/// A pair with this [doubt](SentencePair::doubt) or more is marked for the user to check.
pub const DOUBTFUL: f32 = 0.5;

/// The passes that search a wide band with the basic shapes of beads, and those that then search
/// near their path with all shapes.
const WIDE_PASSES: usize = 3;
const NARROW_PASSES: usize = 2;

/// A further signal for the score: sentences as vectors, whose cosine is near 1 for a translation
/// and below a half for unrelated text.
pub trait SentenceVectors: Sync {
    /// One vector for each sentence, all of one length.
    fn vectors(&self, sentences: &[&str], progress: &Progress) -> Result<Vec<Vec<f32>>>;
}

/// What the aligner may know beside the texts.
#[derive(Clone, Copy, Default)]
pub struct Aids<'a> {
    pub vectors: Option<&'a dyn SentenceVectors>,
    pub corrections: &'a [Correction],
}

/// Whether a segment is a page that needs aligning, and not a few sentences.
pub fn is_page(text: &str, language: Lang) -> bool {
    let words = |least: usize| {
        text.len() > 2 * least && sentences::token_starts(text, language).len() > least
    };
    text.len() > 300 && (uncut_sentences(text).nth(4).is_some() && words(60) || words(MOST_WORDS))
}

/// Sentences that translate each other.
#[derive(Clone, Debug, PartialEq)]
pub struct SentencePair {
    pub texts: [String; 2],
    /// Which of its document's sentences each text is made of.
    pub spans: [Range<usize>; 2],
    /// The aligner's uncertainty: 0 if no other reading comes near, and 1 if another is as good.
    pub doubt: f32,
}

/// What became of a pair of documents.
#[derive(Clone, Debug, PartialEq)]
pub enum Aligned {
    Pairs {
        pairs: Vec<SentencePair>,
        /// The bytes of each sentence in its document.
        sentences: [Vec<Range<usize>>; 2],
        /// Sentences of either side that have no partner.
        unpaired: usize,
        /// Pairs that were dropped because the target all but copies the source.
        copied: usize,
    },
    /// One is no translation of the other.
    Unrelated,
}

/// Aligns each source and target text of `documents`, in whose texts a line break ends a sentence.
pub fn align(
    documents: &[[String; 2]],
    languages: [Lang; 2],
    aids: Aids<'_>,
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

    let count = documents.len();
    progress.stage("Aligning sentences", (WIDE_PASSES + NARROW_PASSES) * count)?;
    let (mut style, mut alignments) = (Style::initial(&sides), Vec::<DocumentAlignment>::new());
    let mut lexicon = Lexicon::learn(&sides, &cognates, &[]);
    for pass in 0..WIDE_PASSES + NARROW_PASSES {
        let is_narrow = pass >= WIDE_PASSES;
        if pass > 0 {
            // Once there is a lexicon to judge by, unrelated documents may not confirm themselves.
            let can_choose = pass > 1 && alignments.iter().any(|other| !other.is_unrelated);
            let training: Vec<_> = (alignments.iter())
                .filter(|alignment| !(can_choose && alignment.is_unrelated))
                .flat_map(DocumentAlignment::training_beads)
                .collect();
            lexicon = Lexicon::learn(&sides, &cognates, &training);
            let related = alignments.iter().filter(|alignment| !alignment.is_unrelated);
            let beads: Vec<_> = related.flat_map(|alignment| alignment.translations(1.0)).collect();
            style.learn(
                &sides,
                &beads,
                if is_narrow { BEAD_TYPES.len() } else { BASIC_BEAD_TYPES },
            );
        }
        let scorer = Scorer { sides: &sides, lexicon: &lexicon, style: &style };
        let find = |document: usize| {
            progress.advance(1)?;
            Ok(match alignments.get(document).filter(|_| is_narrow) {
                Some(earlier) if earlier.is_unrelated => earlier.clone(),
                // Long beads are always in more doubt, so the wide passes judge what is unrelated.
                Some(earlier) => DocumentAlignment {
                    is_unrelated: false,
                    ..DocumentAlignment::find(&scorer, document, Some(earlier))
                },
                None => DocumentAlignment::find(&scorer, document, None),
            })
        };
        alignments = (0..count).into_par_iter().map(find).collect::<Result<_>>()?;
    }
    if let Some(vectors) = aids.vectors {
        let uncertain = embeddings::embed_uncertain(&mut sides, &alignments, vectors, progress)?;
        let scorer = Scorer { sides: &sides, lexicon: &lexicon, style: &style };
        let find = |&document: &usize| {
            DocumentAlignment::find(&scorer, document, Some(&alignments[document])).beads
        };
        let found: Vec<_> = uncertain.par_iter().map(find).collect();
        uncertain
            .into_iter()
            .zip(found)
            .for_each(|(document, beads)| alignments[document].beads = beads);
    }
    let scorer = Scorer { sides: &sides, lexicon: &lexicon, style: &style };
    let finish = |(mut alignment, texts): (DocumentAlignment, &[String; 2])| {
        corrections::confirm(&mut alignment, &scorer, aids.corrections);
        let mut aligned =
            cut_in_proportion(texts, languages).unwrap_or_else(|| alignment.finish(&sides));
        corrections::refuse(&mut aligned, aids.corrections);
        aligned
    };
    Ok(alignments.into_par_iter().zip(documents).map(finish).collect())
}

/// Cuts two texts into equally many pieces, if each is one endless sentence with nothing to align.
fn cut_in_proportion(texts: &[String; 2], languages: [Lang; 2]) -> Option<Aligned> {
    if texts.iter().any(|text| text.len() < MOST_WORDS || uncut_sentences(text).nth(1).is_some()) {
        return None;
    }
    let starts = [0, 1].map(|side| sentences::token_starts(&texts[side], languages[side]));
    let count = starts[0].len().max(starts[1].len()).div_ceil(MOST_WORDS / 2).max(1);
    let pieces = [0, 1].map(|side| sentences::pieces(&texts[side], &starts[side], count));
    let doubt = if count == 1 { 0.0 } else { 1.0 };
    let sentences = [0, 1].map(|side| bytes_in(&texts[side], &pieces[side]));
    let pair = |at: usize| SentencePair {
        texts: pieces.each_ref().map(|pieces| pieces[at].to_owned()),
        spans: [at..at + 1, at..at + 1],
        doubt,
    };
    Some(Aligned::Pairs {
        pairs: (0..count).map(pair).collect(),
        sentences,
        unpaired: 0,
        copied: 0,
    })
}
