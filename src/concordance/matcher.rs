//! Runs a query over one side of a corpus: a [`Query`] in, every place where it matches out.
//!
//! Each pattern is first matched against the vocabulary, which gives a set of word ids. The postings
//! of those words narrow the search to the segments that hold them all. In each such segment the
//! query is then simulated from every start, keeping the set of positions that it can have reached,
//! so nothing is ever tried twice and the time is linear in the length of the text. Most queries are
//! simply one set of words after another, and those are compared with the tokens directly.

use rayon::prelude::*;

use super::query::{Element, Query, TokenPattern, WordPattern};
use crate::corpus::{Occurrence, SegmentId, Side, WordId};
use crate::text::{PartOfSpeech, TokenKind, fold};
use crate::{Error, Progress, Result};

/// The most tokens that the gap `**` stands for.
const LONGEST_GAP: usize = 5;
/// Segments are searched in blocks of this many, between which a search can be cancelled.
const BLOCK: usize = 8192;
/// Each thread searches so many blocks before their matches are gathered.
const BLOCKS_AT_ONCE: usize = 8;

/// A set of the numbers below some size.
#[derive(Clone)]
struct BitSet(Vec<u64>);

impl BitSet {
    fn new(size: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut blocks = vec![0; size.div_ceil(64)];
        members.into_iter().for_each(|member| blocks[member / 64] |= 1 << (member % 64));
        Self(blocks)
    }

    #[inline]
    fn contains(&self, member: usize) -> bool {
        let Self(blocks) = self;
        blocks[member / 64] >> (member % 64) & 1 == 1
    }
}

/// A [`TokenPattern`] in terms of one vocabulary.
struct TokenTest {
    /// The words that the token may be. For a spelling, those that its first token may be.
    words: BitSet,
    spelling: Option<String>,
    part_of_speech: Option<PartOfSpeech>,
    is_joined: bool,
}

enum Step {
    Gap,
    OneOf(Vec<Vec<TokenTest>>),
}

impl Step {
    fn is_plain(&self) -> bool {
        let is_plain = |tests: &Vec<TokenTest>| {
            matches!(
                tests[..],
                [TokenTest { spelling: None, part_of_speech: None, is_joined: false, .. }]
            )
        };
        matches!(self, Self::OneOf(alternatives) if alternatives.iter().all(is_plain))
    }
}

/// The matches of a query on one side.
#[derive(Default)]
pub(super) struct Matches {
    /// The first of them, in the order of the corpus. No two start at the same token.
    pub kept: Vec<Occurrence>,
    pub total: usize,
}

/// A query that is ready to run on one side.
pub(super) struct Matcher {
    steps: Vec<Step>,
    /// The words of each step, if every step is one token and asks nothing else of it.
    plain_steps: Option<Vec<BitSet>>,
    /// The rarest words that stand at a fixed distance from the start of every match, and that
    /// distance. Most starts fail this one test.
    anchor: (BitSet, usize),
    /// For each step, words of which every match has one, and how often they occur.
    required: Vec<(Vec<WordId>, u64)>,
}

/// The words that are spelt like `text` or are inflections of it. If it is itself inflected, they
/// are all the forms of the words that it may be.
fn inflections(side: &Side, text: &str) -> Vec<WordId> {
    let (vocabulary, key) = (side.vocabulary(), fold(text, side.language()));
    let readings = vocabulary.readings(&key);
    let mut lemmas: Vec<_> = readings.clone().filter(|&id| vocabulary.lemma(id) == id).collect();
    if lemmas.is_empty() {
        lemmas.extend(readings.clone().chain(vocabulary.find(text)));
    }
    if vocabulary.is_analysed() {
        // A verb with a particle, like *turn off*, is a word of its own. Its forms are the verb's too.
        let is_its_verb = |lemma: &str| lemma.split_once(' ').is_some_and(|(verb, _)| verb == key);
        lemmas
            .extend(vocabulary.iter().filter(|(_, word)| is_its_verb(&word.key)).map(|(id, _)| id));
    }
    let forms = lemmas.iter().flat_map(|&lemma| vocabulary.forms(lemma).iter().copied());
    let mut words: Vec<_> = forms.chain(readings).collect();
    words.sort_unstable();
    words.dedup();
    words
}

/// A query of plain words that a dictionary cites as one word, like *turn off*, also finds that word
/// where its parts stand apart.
fn with_cited_word(query: &Query, side: &Side) -> Option<Element> {
    let mut words = Vec::new();
    for element in &query.elements {
        let Element::OneOf(sequences) = element else { return None };
        let [sequence] = &sequences[..] else { return None };
        words.extend(sequence.iter().cloned());
    }
    let plain = words.iter().map(|token| match (&token.word, token.part_of_speech) {
        (WordPattern::Lemma(text), None) => Some(text.as_str()),
        _ => None,
    });
    let cited = plain.collect::<Option<Vec<_>>>().filter(|plain| plain.len() > 1)?.join(" ");
    side.vocabulary().by_key(&fold(&cited, side.language()))?;
    Some(Element::OneOf(vec![words, vec![WordPattern::Lemma(cited).into()]]))
}

/// The words of a side that a pattern matches.
fn matching_words(side: &Side, pattern: &WordPattern, progress: &Progress) -> Result<Vec<WordId>> {
    let vocabulary = side.vocabulary();
    Ok(match pattern {
        WordPattern::Any => {
            let words = vocabulary.iter().filter(|(_, word)| word.kind != TokenKind::Symbol);
            words.map(|(id, _)| id).collect()
        }
        WordPattern::Lemma(text) => inflections(side, text),
        WordPattern::Form(key) => vocabulary.readings(key).collect(),
        WordPattern::Unspaced(text) => {
            let ends = text.char_indices().map(|(at, c)| at + c.len_utf8());
            ends.flat_map(|end| vocabulary.readings(&text[..end])).collect()
        }
        WordPattern::Regex(regex) => {
            let mut words = Vec::new();
            for (id, word) in vocabulary.iter() {
                progress.check()?;
                words.extend(regex.is_match(&word.key).then_some(id));
            }
            words
        }
    })
}

impl Matcher {
    pub fn new(query: &Query, side: &Side, progress: &Progress) -> Result<Self> {
        if query.has_part_of_speech() && !side.is_tagged() {
            let language = side.language();
            let cause =
                format!("a search by part of speech needs a language pack for {}", language.name());
            let remedy = format!(
                "Install one in the Corpus view, or with: counterterm packs install {}",
                language.primary()
            );
            return Err(Error::new(cause).with_remedy(remedy));
        }
        let (vocabulary, size) = (side.vocabulary(), side.vocabulary().words().len());
        let set = |words: &[WordId]| BitSet::new(size, words.iter().map(|word| word.index()));
        let (mut steps, mut required) = (Vec::new(), Vec::new());
        let (mut anchors, mut distance) = (Vec::new(), Some(0));
        let cited = with_cited_word(query, side);
        for element in cited.as_ref().map_or(&query.elements[..], std::slice::from_ref) {
            let Element::OneOf(sequences) = element else {
                steps.push(Step::Gap);
                distance = None;
                continue;
            };
            let (mut alternatives, mut first_words) = (Vec::new(), Vec::new());
            for sequence in sequences {
                let mut tests = Vec::new();
                for TokenPattern { word, part_of_speech, is_joined } in sequence.iter().cloned() {
                    let words = matching_words(side, &word, progress)?;
                    first_words.extend(words.iter().filter(|_| tests.is_empty()));
                    let spelling = match word {
                        WordPattern::Unspaced(text) => Some(text),
                        _ => None,
                    };
                    tests.push(TokenTest {
                        words: set(&words),
                        spelling,
                        part_of_speech,
                        is_joined,
                    });
                }
                alternatives.push(tests);
            }
            let count: u64 =
                first_words.iter().map(|&word: &WordId| u64::from(vocabulary[word].count)).sum();
            anchors.extend(distance.map(|distance| (count, set(&first_words), distance)));
            let is_one_token =
                |tests: &Vec<TokenTest>| matches!(&tests[..], [test] if test.spelling.is_none());
            distance = distance.filter(|_| alternatives.iter().all(is_one_token)).map(|at| at + 1);
            required.push((first_words, count));
            steps.push(Step::OneOf(alternatives));
        }
        let rarest = anchors.into_iter().min_by_key(|(count, ..)| *count);
        let (_, words, distance) = rarest.expect("a query starts with a word");
        let plain_steps = (steps.iter().all(Step::is_plain))
            .then(|| required.iter().map(|(words, _)| set(words)).collect());
        Ok(Self { steps, plain_steps, anchor: (words, distance), required })
    }

    /// For each step whose words are rare enough to be worth it, the segments that hold them.
    fn sieves(&self, side: &Side) -> Vec<BitSet> {
        let is_selective = |(_, count): &&(_, u64)| *count < side.segment_count() as u64;
        let segments_of = |(words, _): &(Vec<WordId>, u64)| {
            let mut lemmas: Vec<_> = words.iter().map(|&id| side.vocabulary().lemma(id)).collect();
            lemmas.sort_unstable();
            lemmas.dedup();
            let segments = lemmas.into_iter().flat_map(|lemma| side.postings(lemma));
            BitSet::new(side.segment_count(), segments.map(|segment| segment.index()))
        };
        self.required.iter().filter(is_selective).map(segments_of).collect()
    }

    /// Counts the matches in the segments that are `wanted`, and keeps the first `most` of them.
    pub fn find_all(
        &self,
        side: &Side,
        wanted: impl Fn(SegmentId) -> bool + Sync,
        most: usize,
        progress: &Progress,
    ) -> Result<Matches> {
        let (sieves, segments) = (self.sieves(side), side.segment_count());
        let search_block = |&first: &usize| {
            progress.check()?;
            let (mut found, mut cursor) = (Vec::new(), Cursor::default());
            for index in first..segments.min(first + BLOCK) {
                if sieves.iter().all(|sieve| sieve.contains(index)) {
                    let (segment, earlier) = (SegmentId::new(index), found.len());
                    self.search(side, segment, &mut cursor, &mut found);
                    if found.len() > earlier && !wanted(segment) {
                        found.truncate(earlier);
                    }
                }
            }
            Ok(found)
        };
        let rarest = self.required.iter().map(|&(_, count)| count as usize).min().unwrap_or(0);
        let mut matches = Matches { kept: Vec::with_capacity(rarest.min(most)), total: 0 };
        let blocks: Vec<usize> = (0..segments).step_by(BLOCK).collect();
        for some in blocks.chunks(BLOCKS_AT_ONCE * rayon::current_num_threads()) {
            for found in some.par_iter().map(search_block).collect::<Result<Vec<_>>>()? {
                let room = most - matches.kept.len();
                matches.kept.extend_from_slice(&found[..room.min(found.len())]);
                matches.total += found.len();
            }
        }
        Ok(matches)
    }

    /// The matches in one segment.
    pub fn find_in(&self, side: &Side, segment: SegmentId) -> Vec<Occurrence> {
        let mut found = Vec::new();
        self.search(side, segment, &mut Cursor::default(), &mut found);
        found
    }

    fn search(
        &self,
        side: &Side,
        segment: SegmentId,
        cursor: &mut Cursor,
        found: &mut Vec<Occurrence>,
    ) {
        let ((anchor, distance), tokens) = (&self.anchor, side.tokens(segment));
        let mut end_of_match = |start: usize| match &self.plain_steps {
            Some(steps) => {
                let mut pairs = steps.iter().zip(tokens.get(start..start + steps.len())?);
                pairs.all(|(words, word)| words.contains(word.index())).then(|| start + steps.len())
            }
            None => self.match_from(side, segment, start, cursor),
        };
        for (start, word) in tokens.get(*distance..).unwrap_or_default().iter().enumerate() {
            if anchor.contains(word.index())
                && let Some(end) = end_of_match(start)
            {
                found.push(Occurrence {
                    segment,
                    start: start as u32,
                    length: (end - start) as u32,
                });
            }
        }
    }

    /// Where the match that begins at `start` ends. It is the longest, unless the query has a gap.
    fn match_from(
        &self,
        side: &Side,
        segment: SegmentId,
        start: usize,
        Cursor { reached, next }: &mut Cursor,
    ) -> Option<usize> {
        let mut has_gap = false;
        reached.clear();
        reached.push(start);
        for step in &self.steps {
            next.clear();
            for &position in reached.iter() {
                match step {
                    Step::Gap => {
                        has_gap = true;
                        next.extend(position..=position + LONGEST_GAP);
                    }
                    Step::OneOf(alternatives) => {
                        let pass = |at, test: &TokenTest| test.consume(side, segment, at);
                        let end = |tests: &Vec<TokenTest>| tests.iter().try_fold(position, pass);
                        next.extend(alternatives.iter().filter_map(end));
                    }
                }
            }
            if next.len() > 1 {
                next.sort_unstable();
                next.dedup();
            }
            next.first()?;
            std::mem::swap(reached, next);
        }
        if has_gap { reached.first() } else { reached.last() }.copied()
    }
}

/// The positions that a match may have reached. It is kept between matches for its memory.
#[derive(Default)]
struct Cursor {
    reached: Vec<usize>,
    next: Vec<usize>,
}

impl TokenTest {
    /// The position after what the test matches at `position`, if it does.
    #[inline]
    fn consume(&self, side: &Side, segment: SegmentId, position: usize) -> Option<usize> {
        let tokens = side.tokens(segment);
        tokens.get(position).filter(|word| self.words.contains(word.index()))?;
        let end = match &self.spelling {
            Some(spelling) => position + spelt_length(side, &tokens[position..], spelling)?,
            None => position + 1,
        };
        let is_tagged_so = |wanted| side.part_of_speech(segment, end - 1) == Some(wanted);
        let fits = (!self.is_joined || side.is_glued(segment, position))
            && self.part_of_speech.is_none_or(is_tagged_so);
        fits.then_some(end)
    }
}

/// How many of the first `tokens` spell exactly the folded `text`, written end to end.
fn spelt_length(side: &Side, tokens: &[WordId], mut text: &str) -> Option<usize> {
    for (length, &word) in (1..).zip(tokens) {
        text = text.strip_prefix(&*side.vocabulary()[word].key)?;
        if text.is_empty() {
            return Some(length);
        }
    }
    None
}
