//! Tags every token, and then lets the whole corpus correct the tagger.
//!
//! A tagger that was trained on a small treebank errs on single tokens, but seldom on most uses of
//! a word. So each spelling keeps only the tags that a fair share of its uses got, and its other
//! uses take its commonest tag.

use rayon::prelude::*;

use crate::corpus::{SegmentId, Side, Word};
use crate::text::pack::{Listing, Pack, Shape, TAGS, Tag, Tagger, Trellis, WordScores};
use crate::text::{PartOfSpeech, TokenKind};
use crate::{Progress, Result};

/// Segments go to the threads in blocks of this many.
const BLOCK: usize = 1024;
/// A spelling has a further tag if that got this share of its votes, and at least this many
/// sure uses' worth of them.
const LEAST_SHARE: f32 = 0.12;
const FEWEST_USES: f32 = 1.5;
/// A word that stop lists lack is in a closed class only if it is this common in general language.
const CLOSED_CLASS_ZIPF: f32 = 4.25;
/// The vote of a use that the tagger is sure of.
const SURE: u8 = 15;

/// How often a spelling stands in the middle of a sentence in lower case, and with a capital.
#[derive(Clone, Copy, Default)]
pub struct Capitals {
    pub lower: u32,
    pub capital: u32,
}

impl Capitals {
    /// The share with a capital, if there is any use to tell by.
    pub fn share(self) -> Option<f32> {
        let all = self.lower + self.capital;
        (all > 0).then(|| self.capital as f32 / all as f32)
    }
}

pub fn count_capitals(side: &Side) -> Vec<Capitals> {
    let mut counts = vec![Capitals::default(); side.vocabulary().words().len()];
    for segment in side.segment_ids() {
        for (word, shape) in side.tokens(segment).iter().zip(side.shapes(segment)) {
            counts[word.index()].lower += u32::from(shape == Shape::Lower);
            counts[word.index()].capital += u32::from(shape == Shape::Capital);
        }
    }
    counts
}

/// A token's likeliest tag in the low half of a byte, and its chance in the high half.
#[derive(Clone, Copy)]
struct Vote(u8);

impl Vote {
    #[inline(always)]
    fn new(chances: [f32; TAGS]) -> Self {
        // The bits of positive floats sort as the floats do, so the last four can carry the tag.
        let best = (0..TAGS).map(|tag| chances[tag].to_bits() & !15 | tag as u32).fold(0, u32::max);
        let weight = (f32::from_bits(best) * f32::from(SURE) + 0.5) as u8;
        Self(weight.min(SURE) << 4 | (best & 15) as u8)
    }

    fn tag(self) -> Tag {
        Tag::new(usize::from(self.0 & 15))
    }

    fn weight(self) -> u32 {
        u32::from(self.0 >> 4)
    }
}

/// The tagging of some segments, compiled for each set of vector instructions.
struct Block<'a> {
    side: &'a Side,
    tagger: &'a Tagger,
    scores: &'a [WordScores],
    trellis: Trellis,
    segments: std::ops::Range<usize>,
}

impl pulp::WithSimd for Block<'_> {
    type Output = Vec<Vote>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(mut self, _: S) -> Vec<Vote> {
        let (mut votes, mut sentence) = (Vec::new(), Vec::new());
        for segment in self.segments.map(SegmentId::new) {
            let words = self.side.tokens(segment).iter().map(|word| &self.scores[word.index()]);
            sentence.clear();
            sentence.extend(words.zip(self.side.shapes(segment)));
            let start = votes.len();
            votes.resize(start + sentence.len(), Vote(0));
            self.tagger.tag(
                &sentence,
                &mut self.trellis,
                #[inline(always)]
                |at, chances| votes[start + at] = Vote::new(chances),
            );
        }
        votes
    }
}

/// The tag of each token of the side. Without a tagger, all have the same.
pub fn tag(
    side: &Side,
    pack: &Pack,
    listings: &[Listing<'_>],
    capitals: &[Capitals],
    progress: &Progress,
) -> Result<Vec<Tag>> {
    let Some(tagger) = pack.tagger() else { return Ok(vec![Tag::default(); side.token_count()]) };
    let words = side.vocabulary().words();
    let scores: Vec<WordScores> = (words.par_iter().zip(listings))
        .map_init(|| tagger.scorer(), |score, (word, listing)| score(listing, word.kind))
        .collect();
    let tag_block = |block: usize| {
        let segments = block * BLOCK..side.segment_count().min((block + 1) * BLOCK);
        progress.advance(segments.len())?;
        Ok(pulp::Arch::new().dispatch(Block {
            side,
            tagger,
            scores: &scores,
            trellis: tagger.trellis(),
            segments,
        }))
    };
    let blocks: Vec<Vec<Vote>> = (0..side.segment_count().div_ceil(BLOCK))
        .into_par_iter()
        .map(tag_block)
        .collect::<Result<_>>()?;
    drop(scores);

    let votes = || side.tokens.items().iter().zip(blocks.iter().flatten());
    let mut tallies = vec![[0u32; TAGS]; words.len()];
    votes().for_each(|(word, vote)| {
        let tally = &mut tallies[word.index()][vote.tag().index()];
        *tally = tally.saturating_add(vote.weight());
    });
    let settled: Vec<[Tag; TAGS]> = (tallies.into_par_iter().enumerate())
        .map(|(at, tally)| settle(tally, &words[at], &listings[at], capitals[at], pack))
        .collect();
    let mut tags = Vec::with_capacity(side.token_count());
    votes().for_each(|(word, vote)| tags.push(settled[word.index()][vote.tag().index()]));
    Ok(tags)
}

/// For each tag that the tagger may have given a spelling, the tag that such a use gets.
fn settle(
    mut tally: [u32; TAGS],
    word: &Word,
    listing: &Listing<'_>,
    capitals: Capitals,
    pack: &Pack,
) -> [Tag; TAGS] {
    use PartOfSpeech::{Adjective, Noun, Numeral, ProperNoun, Punctuation};
    match word.kind {
        TokenKind::Word => {}
        TokenKind::Number => return [Tag::of(Numeral); TAGS],
        TokenKind::Symbol => return [Tag::of(Punctuation); TAGS],
    }
    let [noun, name] = [Noun, ProperNoun].map(|class| Tag::of(class).index());
    let mut refused = vec![Tag::of(Punctuation).index()];
    let mut fallback = Tag::of(Noun);
    // Headings and labels capitalise ordinary words, whereas names are hardly ever in lower case.
    if capitals.share().is_some_and(|share| share < 0.5) {
        refused.push(name);
    }
    // Where nouns have capitals, the list knows that *Europäische* is none.
    if pack.syntax().capitalises_nouns && listing.is_never_capitalised() {
        refused.extend([noun, name]);
        fallback = Tag::of(Adjective);
    }
    // Nor do capitals tell names there, and a treebank calls the nouns within a name names too.
    if pack.syntax().capitalises_nouns && listing.inflects_like_a_noun() {
        tally[noun] = tally[noun].saturating_add(std::mem::take(&mut tally[name]));
    }
    // A language has few prepositions and pronouns, and all are common. *Devour* only ends like one.
    if !word.stop
        && pack.has_frequencies()
        && pack.zipf(&word.key).is_none_or(|zipf| zipf < CLOSED_CLASS_ZIPF)
    {
        use PartOfSpeech::{
            Adposition, Auxiliary, Conjunction, Determiner, Particle, Pronoun, Subordinator,
        };
        let closed =
            [Adposition, Auxiliary, Conjunction, Determiner, Particle, Pronoun, Subordinator];
        refused.extend(closed.map(|class| Tag::of(class).index()));
    }
    refused.into_iter().for_each(|tag| tally[tag] = 0);

    let commonest = |among: &dyn Fn(Tag) -> bool| {
        let voted =
            (0..TAGS).rev().map(Tag::new).filter(|&tag| tally[tag.index()] > 0 && among(tag));
        voted.max_by_key(|tag| tally[tag.index()])
    };
    let usual = commonest(&|_| true).unwrap_or(fallback);
    let total: f32 = tally.iter().map(|&votes| votes as f32).sum();
    let least = (LEAST_SHARE * total).max(FEWEST_USES * f32::from(SURE));
    std::array::from_fn(|tag| {
        // Few uses of *off* or *an* are particles, but those few make other verbs.
        let is_kept =
            tally[tag] as f32 >= least || Tag::new(tag) == Tag::VERB_PARTICLE && tally[tag] > 0;
        if is_kept { Tag::new(tag) } else { usual }
    })
}
