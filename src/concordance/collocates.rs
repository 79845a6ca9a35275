//! A word's collocates by grammatical relation, each with the combination's usual translation.
//!
//! Relations are read off the parts of speech around each use, with no parser: a modifier stands
//! next to its noun, and a verb or preposition is the nearest one beyond the rest of the phrase.
//! Text without tags gets its neighbours by position instead. Collocates are ranked by logDice
//! (Rychlý 2008), which does not depend on the size of the corpus.

use std::cmp::Reverse;

use foldhash::HashMap;
use rayon::prelude::*;

use super::facets::citation_form;
use super::{Concordancer, Hits, SideId, spread};
use crate::corpus::{Occurrence, Side, WordId};
use crate::text::{PartOfSpeech, TokenKind, is_unspaced};
use crate::{Progress, Result};

/// The collocates that are listed for each relation.
const LISTED: usize = 12;
/// A collocate must be seen this often.
const LEAST_COUNT: usize = 2;
/// A verb or preposition is looked for within this many tokens.
const REACH: usize = 5;
/// The usual translation is that of this many uses.
const TRANSLATED: usize = 60;

/// How a collocate stands to the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Relation {
    Modifier,
    Head,
    VerbBefore,
    VerbAfter,
    NounBefore,
    NounAfter,
    PrepositionBefore,
    PrepositionAfter,
    // These four are for text without tags.
    WordBefore,
    WordAfter,
    GrammaticalBefore,
    GrammaticalAfter,
}

impl Relation {
    pub fn title(self) -> &'static str {
        match self {
            Self::Modifier => "Its modifiers",
            Self::Head => "What it modifies",
            Self::VerbBefore => "Verbs before it",
            Self::VerbAfter => "Verbs after it",
            Self::NounBefore => "Nouns before it",
            Self::NounAfter => "Nouns after it",
            Self::PrepositionBefore => "Prepositions before it",
            Self::PrepositionAfter => "Prepositions after it",
            Self::WordBefore => "Words before it",
            Self::WordAfter => "Words after it",
            Self::GrammaticalBefore => "Grammatical words before it",
            Self::GrammaticalAfter => "Grammatical words after it",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Collocate {
    /// In its dictionary form.
    pub word: String,
    /// The word and its collocate as they usually stand together.
    pub combination: String,
    /// The usual translation of the combination, where one is known.
    pub translation: Option<String>,
    pub log_dice: f32,
    /// The indices of the hits that it was seen with.
    pub hits: Vec<u32>,
}

/// The collocates of one relation, the most typical first.
#[derive(Clone, Debug, PartialEq)]
pub struct Collocations {
    pub relation: Relation,
    pub collocates: Vec<Collocate>,
}

/// logDice = 14 + log₂(2·f(x,y) / (f(x) + f(y))). It is 14 for words that only occur together.
pub(super) fn log_dice(together: f32, first: f32, second: f32) -> f32 {
    14.0 + (2.0 * together / (first + second)).log2()
}

/// Whether adjectives mostly follow their noun in the side's language.
fn adjectives_follow(side: &Side) -> bool {
    let languages = ["fr", "es", "pt", "it", "ro", "ca", "gl", "ar", "he", "fa", "vi", "id", "th"];
    languages.contains(&side.language().primary())
}

/// Calls `emit` with the relation and the position of each collocate of a use in tagged text.
fn tagged_collocates(side: &Side, at: Occurrence, mut emit: impl FnMut(Relation, usize)) {
    use PartOfSpeech::{
        Adjective, Adposition, Adverb, Auxiliary, Determiner, Noun, Numeral, Particle, Pronoun,
        ProperNoun, Verb,
    };
    let (positions, length) = (at.positions(), side.tokens(at.segment).len());
    let tag = |position| side.part_of_speech(at.segment, position);
    // The first token in one direction that has a `wanted` tag, with only `skipped` ones before it.
    let seek = |forward: bool, wanted: &[PartOfSpeech], skipped: &[PartOfSpeech]| {
        let step = |distance: usize| match forward {
            true => Some(positions.end + distance).filter(|&position| position < length),
            false => positions.start.checked_sub(distance + 1),
        };
        let is_among = |position, tags: &[_]| tag(position).is_some_and(|it| tags.contains(&it));
        let stop = (0..REACH).map_while(step).find(|&position| !is_among(position, skipped))?;
        is_among(stop, wanted).then_some(stop)
    };
    let mut relate = |relation, found: Option<usize>| found.map(|at| emit(relation, at));
    let (before, after, head_first) = (false, true, adjectives_follow(side));
    let in_phrase = [Determiner, Adjective, Numeral, Pronoun];
    let in_verb_group = [Adverb, Auxiliary, Particle];
    let is_nominal = |position| matches!(tag(position), Some(Noun | ProperNoun));
    match tag(if head_first { positions.start } else { positions.end - 1 }) {
        _ if positions.clone().any(is_nominal) => {
            let modifiers: &[_] =
                if head_first { &[Adjective] } else { &[Adjective, Noun, ProperNoun] };
            relate(Relation::Modifier, seek(before, modifiers, &[]));
            if head_first {
                relate(Relation::Modifier, seek(after, &[Adjective], &[]));
            }
            let compound_head = seek(!head_first, &[Noun], &[]);
            if relate(Relation::Head, compound_head).is_some() {
                // The verbs and prepositions around a compound belong to its head.
                return;
            }
            relate(Relation::VerbBefore, seek(before, &[Verb], &in_phrase));
            relate(Relation::VerbAfter, seek(after, &[Verb], &in_verb_group));
            relate(Relation::PrepositionBefore, seek(before, &[Adposition], &in_phrase));
            relate(Relation::PrepositionAfter, seek(after, &[Adposition], &[]));
        }
        Some(Adjective) => {
            relate(Relation::Modifier, seek(before, &[Adverb], &[]));
            let usual = seek(!head_first, &[Noun], &[Adjective]);
            relate(Relation::Head, usual.or_else(|| seek(after, &[Noun], &[])));
            relate(Relation::VerbBefore, seek(before, &[Verb], &[Adverb]));
            relate(Relation::PrepositionAfter, seek(after, &[Adposition], &[]));
        }
        Some(Adverb) => {
            relate(Relation::Head, seek(after, &[Adjective, Verb], &[]));
            relate(Relation::VerbBefore, seek(before, &[Verb], &[]));
        }
        _ => {
            relate(Relation::Modifier, seek(before, &[Adverb], &[]));
            relate(Relation::Modifier, seek(after, &[Adverb], &[]));
            relate(Relation::NounBefore, seek(before, &[Noun], &in_verb_group));
            relate(Relation::NounAfter, seek(after, &[Noun], &in_phrase));
            relate(Relation::PrepositionAfter, seek(after, &[Adposition], &[]));
        }
    }
}

/// Like [`tagged_collocates`] for text without tags: on each side, the nearest content word within
/// three tokens, and the grammatical word next to the use or its article.
fn untagged_collocates(
    side: &Side,
    articles: &[WordId],
    at: Occurrence,
    mut emit: impl FnMut(Relation, usize),
) {
    let (tokens, positions) = (side.tokens(at.segment), at.positions());
    let mut walk = |away: &mut dyn Iterator<Item = usize>, content, grammatical| {
        let mut grammatical = Some(grammatical);
        for position in away.take(3) {
            let word = &side.vocabulary()[tokens[position]];
            if word.is_content() {
                return emit(content, position);
            } else if word.kind != TokenKind::Word {
                return;
            } else if !articles.contains(&tokens[position])
                && let Some(relation) = grammatical.take()
            {
                emit(relation, position);
            }
        }
    };
    walk(&mut (0..positions.start).rev(), Relation::WordBefore, Relation::GrammaticalBefore);
    walk(&mut (positions.end..tokens.len()), Relation::WordAfter, Relation::GrammaticalAfter);
}

/// One use of the word with a collocate.
#[derive(Clone, Copy)]
struct Cooccurrence {
    hit: u32,
    word: Occurrence,
    /// The position of the collocate in the segment.
    collocate: u32,
}

impl Cooccurrence {
    fn collocate(self) -> Occurrence {
        Occurrence { start: self.collocate, length: 1, ..self.word }
    }

    /// The word, the collocate and all between them.
    fn whole(self) -> Occurrence {
        covering(self.word, self.collocate())
    }
}

fn covering(first: Occurrence, second: Occurrence) -> Occurrence {
    let start = first.start.min(second.start);
    let end = first.positions().end.max(second.positions().end) as u32;
    Occurrence { start, length: end - start, ..first }
}

/// Two runs of one segment, and how they are cited together.
struct Combination {
    /// In the order of the text.
    parts: [Occurrence; 2],
}

impl Combination {
    fn new(mut parts: [Occurrence; 2]) -> Self {
        parts.sort_by_key(|part| part.start);
        Self { parts }
    }

    fn whole(&self) -> Occurrence {
        covering(self.parts[0], self.parts[1])
    }

    /// Whether nothing but grammatical words stands between the parts, and few of those.
    fn is_compact(&self, side: &Side) -> bool {
        let [first, second] = self.parts;
        let between = side.tokens(first.segment).get(first.positions().end..second.start as usize);
        let is_grammatical = |&word: &WordId| side.vocabulary()[word].stop;
        between.is_none_or(|words| words.len() <= 2 && words.iter().all(is_grammatical))
    }

    fn lemmas(&self, side: &Side) -> Vec<WordId> {
        let words = self.parts.iter().flat_map(|&part| side.words_at(part));
        let mut lemmas: Vec<_> = words.map(|&word| side.vocabulary().lemma(word)).collect();
        lemmas.sort_unstable();
        lemmas.dedup();
        lemmas
    }
}

/// How some uses of one combination are cited: in an attested form where the parts ever stand
/// together, and else as their dictionary forms in the order of the first use.
fn cite(side: &Side, uses: &[Combination]) -> String {
    let compact = uses.iter().filter(|it| it.is_compact(side));
    let compact: Vec<_> = compact.map(Combination::whole).collect();
    if !compact.is_empty() {
        let shortest = compact.iter().map(|at| at.length).min().unwrap_or(0);
        let is_one_word = |at: &Occurrence| at.length == 1;
        let alike: Vec<_> =
            compact.into_iter().filter(|at| is_one_word(at) == (shortest == 1)).collect();
        return citation_form(side, &alike);
    }
    let [first, second] = uses[0].parts.map(|part| citation_form(side, &[part]));
    let space = if first.ends_with(is_unspaced) { "" } else { " " };
    format!("{first}{space}{second}")
}

impl Concordancer {
    /// The collocates of the hits on one side, by relation. Relations without any are left out.
    pub fn collocations(
        &self,
        hits: &Hits,
        side: SideId,
        progress: &Progress,
    ) -> Result<Vec<Collocations>> {
        let (text, vocabulary) = (self.side(side), self.side(side).vocabulary());
        let articles = crate::text::articles(text.language());
        let articles: Vec<_> = articles.flat_map(|word| vocabulary.readings(word)).collect();
        let mut seen: HashMap<(Relation, WordId), Vec<Cooccurrence>> = HashMap::default();
        for (index, hit) in (0..).zip(hits.iter()).filter(|(_, hit)| hit.side == side) {
            progress.check()?;
            let note = |relation, position: usize| {
                let lemma = vocabulary.lemma(text.tokens(hit.at.segment)[position]);
                let found = Cooccurrence { hit: index, word: hit.at, collocate: position as u32 };
                seen.entry((relation, lemma)).or_default().push(found);
            };
            match text.is_tagged() {
                true => tagged_collocates(text, hit.at, note),
                false => untagged_collocates(text, &articles, hit.at, note),
            }
        }
        let frequency = hits.on(side).len() as f32;
        let mut scored: Vec<_> = (seen.into_iter().filter(|(_, uses)| uses.len() >= LEAST_COUNT))
            .map(|((relation, lemma), uses)| {
                let other = vocabulary.lemma_count(lemma) as f32;
                (relation, log_dice(uses.len() as f32, frequency, other), lemma, uses)
            })
            .collect();
        scored.sort_by_key(|&(relation, score, lemma, _)| {
            (relation, Reverse((score * 1e4) as i64), lemma)
        });
        let describe = |(_, log_dice, lemma, uses): &(Relation, f32, WordId, Vec<Cooccurrence>)| {
            let sample = spread(uses, TRANSLATED);
            let combinations: Vec<_> =
                sample.map(|it| Combination::new([it.word, it.collocate()])).collect();
            Collocate {
                word: vocabulary[*lemma].written.to_string(),
                combination: cite(text, &combinations),
                translation: self.usual_translation(side, uses),
                log_dice: *log_dice,
                hits: uses.iter().map(|it| it.hit).collect(),
            }
        };
        let by_relation = scored.chunk_by(|(a, ..), (b, ..)| a == b).map(|all| {
            let (relation, ..) = all[0];
            let collocates = all.par_iter().take(LISTED).map(describe).collect();
            Collocations { relation, collocates }
        });
        Ok(by_relation.collect())
    }

    /// The commonest translation of a combination. Its two parts are translated one by one, so
    /// they may stand apart, as a German verb and its object do, or meet in one compound.
    fn usual_translation(&self, side: SideId, uses: &[Cooccurrence]) -> Option<String> {
        let other = self.side(side.opposite());
        let mut translator = self.translator(side, &[]);
        let mut by_lemmas: HashMap<Vec<WordId>, Vec<Combination>> = HashMap::default();
        for found in spread(uses, TRANSLATED) {
            let parts = [found.word, found.collocate()].map(|part| translator.translate(part));
            let parts = match parts {
                [Some(word), Some(collocate)] => Some([word, collocate]),
                _ => translator.translate(found.whole()).map(|whole| [whole, whole]),
            };
            if let Some(combination) = parts.map(Combination::new) {
                by_lemmas.entry(combination.lemmas(other)).or_default().push(combination);
            }
        }
        let usual = by_lemmas
            .into_iter()
            .min_by_key(|(lemmas, uses)| (Reverse(uses.len()), lemmas.clone()));
        usual.map(|(_, uses)| cite(other, &uses))
    }
}
