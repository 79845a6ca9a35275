//! The readings of Japanese and Chinese, which come from dictionaries and need no tagger.
//!
//! A pack's analyser cuts Japanese anew, and gives each token its part of speech and base form.
//! Chinese does not inflect, and jieba's dictionary gives each spelling one part of speech.

use foldhash::HashMap;
use rayon::prelude::*;

use super::readings::{Reading, Readings};
use crate::corpus::{SegmentId, Side, WordId, intern};
use crate::text::pack::Analysis;
use crate::text::{PartOfSpeech, TokenKind, Tokeniser, chinese_part_of_speech};
use crate::{Progress, Result};

/// Segments are analysed in blocks of this many, which bounds the memory.
const BLOCK: usize = 16_384;

/// The side cut by its pack's analyser.
pub fn cut_again(side: Side, progress: &Progress) -> Result<Side> {
    let Side { vocabulary, texts, parses, origins, .. } = side;
    let tokeniser = Tokeniser::new(vocabulary.language()).with_pack(vocabulary.pack.as_deref());
    let mut side = intern::side_cut_by(tokeniser, texts, progress)?;
    side.vocabulary.pack = vocabulary.pack;
    Ok(Side { parses, origins, ..side })
}

/// The readings of a side that its pack's analyser has cut.
pub fn by_analyser(side: &Side, progress: &Progress) -> Result<Readings> {
    let analyse = |segment: usize| {
        let mut analyses = Vec::new();
        let text = side.text(SegmentId::new(segment));
        side.tokeniser().for_each_analysed(text, |_, analysis| analyses.push(analysis));
        analyses
    };
    let mut readings =
        Readings { all: Vec::new(), of_token: Vec::with_capacity(side.token_count()) };
    let mut places: HashMap<(WordId, Option<Analysis<'_>>), u32> = HashMap::default();
    for start in (0..side.segment_count()).step_by(BLOCK) {
        progress.check()?;
        let block = start..side.segment_count().min(start + BLOCK);
        let analyses: Vec<_> = block.into_par_iter().flat_map_iter(analyse).collect();
        for (&form, analysis) in side.tokens.items()[readings.of_token.len()..].iter().zip(analyses)
        {
            let place = *places.entry((form, analysis)).or_insert_with(|| {
                let word = &side.vocabulary()[form];
                let class = analysis.map_or(class_of_kind(word.kind), |found| found.part_of_speech);
                let lemma = analysis.and_then(|found| found.base).unwrap_or(&word.key);
                readings.add(Reading::new(form, Some(class), lemma.to_owned()))
            });
            readings.of_token.push(place);
        }
    }
    Ok(readings)
}

/// The readings of a Chinese side.
pub fn chinese(side: &Side) -> Readings {
    let mut readings = Readings::unchanged(side);
    (readings.all.par_iter_mut().zip(side.vocabulary().words())).for_each(|(reading, word)| {
        reading.part_of_speech = Some(match word.kind {
            TokenKind::Word => chinese_part_of_speech(&word.key),
            kind => class_of_kind(kind),
        });
    });
    readings
}

/// The part of speech of a token that no dictionary has. A word in Latin letters is mostly a noun.
fn class_of_kind(kind: TokenKind) -> PartOfSpeech {
    match kind {
        TokenKind::Word => PartOfSpeech::Noun,
        TokenKind::Number => PartOfSpeech::Numeral,
        TokenKind::Symbol => PartOfSpeech::Punctuation,
    }
}
