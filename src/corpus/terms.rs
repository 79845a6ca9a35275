//! Finds the words and multi-word terms of a side, with no part-of-speech tagger.
//!
//! Given a first word, it gives every candidate that starts with it, with its occurrences and
//! quality. The word's occurrences are sorted by the words that follow, as in a suffix array, so
//! that every run of words is one slice. A run is a term if its words attract each other, it is no
//! fragment of a longer run, and it stands where noun phrases do: after articles and before
//! punctuation.

use super::{Occurrence, Phrase, Side, WordId};
use crate::text::{self, TokenKind};

/// The most tokens in a term.
const LONGEST: usize = 5;
/// A run is a fragment if one and the same neighbour continues this share of its occurrences.
const FRAGMENT: f32 = 0.75;
/// The same for a single word, which is likelier to have a life of its own.
const WORD_FRAGMENT: f32 = 0.9;
/// The words of a term meet at least this many times as often as by chance.
const LEAST_LIFT: f32 = 4.0;
/// The rarest runs need this [`TermCandidate::quality`], and commoner ones less in proportion.
const LEAST_QUALITY: f32 = 0.012;

/// No word: the run cannot go on here.
const END: u32 = u32::MAX;

/// Where a word form tends to stand, each as a share of its occurrences.
#[derive(Clone, Copy, Default)]
struct PositionProfile {
    after_article: f32,
    /// High for transitive verbs.
    before_article: f32,
    /// Before punctuation or last in its segment.
    closing: f32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Content,
    Joiner,
    /// Any other word, which is in a term only where a hyphen ties it in.
    Grammatical,
    NoWord,
}

/// One occurrence of a first word.
#[derive(Clone, Copy)]
struct Start {
    at: Occurrence,
    /// The lemmas from here on, as far as a term could reach, and two more.
    following: [u32; LONGEST + 2],
    before: Neighbour,
}

/// The content word next to a run, over which a longer term could reach.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Neighbour {
    /// [`END`] if there is none.
    lemma: u32,
    /// Whether a joiner such as *of* stands between them.
    over_joiner: bool,
}

/// A word or a run of words, with its occurrences.
pub struct TermCandidate {
    pub occurrences: Vec<Occurrence>,
    /// How much it looks like a term, from 0 to 1. A single word has 1.
    pub quality: f32,
}

pub struct TermFinder<'a> {
    side: &'a Side,
    min_count: usize,
    roles: Vec<Role>,
    is_article: Vec<bool>,
    profiles: Vec<PositionProfile>,
}

impl<'a> TermFinder<'a> {
    pub fn new(side: &'a Side, min_count: u32) -> Self {
        let vocabulary = side.vocabulary();
        let role = |word: &super::Word| match word.kind {
            TokenKind::Word if word.stop => Role::Grammatical,
            TokenKind::Word => Role::Content,
            _ => Role::NoWord,
        };
        let mut roles: Vec<Role> = vocabulary.words().iter().map(role).collect();
        let mut is_article = vec![false; roles.len()];
        for id in text::joiners(side.language()).filter_map(|key| vocabulary.by_key(key)) {
            roles[id.index()] = Role::Joiner;
        }
        for id in text::articles(side.language()).filter_map(|key| vocabulary.by_key(key)) {
            is_article[id.index()] = true;
        }
        let mut counts = vec![[0u32; 3]; roles.len()];
        for tokens in side.segment_ids().map(|segment| side.tokens(segment)) {
            for pair in tokens.windows(2) {
                let (first, second) = (pair[0].index(), pair[1].index());
                counts[second][0] += u32::from(is_article[first]);
                counts[first][1] += u32::from(is_article[second] && roles[second] != Role::Joiner);
                counts[first][2] += u32::from(roles[second] == Role::NoWord);
            }
            tokens.last().into_iter().for_each(|last| counts[last.index()][2] += 1);
        }
        // One unseen occurrence of an average noun keeps a rare word's profile moderate.
        let profiles = (vocabulary.words().iter().zip(counts))
            .map(|(word, [after, before, closing])| {
                let share =
                    |count: u32, usual: f32| (count as f32 + usual) / (word.count + 1) as f32;
                PositionProfile {
                    after_article: share(after, 0.2),
                    before_article: share(before, 0.0),
                    closing: share(closing, 0.2),
                }
            })
            .collect();
        // Chance repeats grow with the text.
        let floor = 3 + (side.token_count() / 10_000).max(1).ilog10();
        Self { side, min_count: min_count.max(floor) as usize, roles, is_article, profiles }
    }

    /// The word itself unless it is a fragment, and the terms that start with it.
    pub fn candidates_from(&self, lemma: WordId) -> Vec<TermCandidate> {
        let content = self.roles[lemma.index()] == Role::Content;
        // Grammatical words start a term only as a letter before a hyphen, as in "T-shirt".
        let word = &self.side.vocabulary()[lemma];
        if !content && (word.kind != TokenKind::Word || word.key.len() > 1) {
            return Vec::new();
        }
        let phrase = Phrase::new([lemma]);
        let opens =
            |at: &Occurrence| content || self.side.is_hyphenated(at.segment, at.start as usize + 1);
        let mut starts: Vec<Start> =
            self.side.occurrences(&phrase).filter(opens).map(|at| self.start(at)).collect();
        starts.sort_by_key(|start| start.following);
        let mut runs = Vec::new();
        self.collect_runs(&starts, 1, &mut runs);
        runs.retain(|run| content || run.occurrences[0].length > 1);
        runs
    }

    fn start(&self, at: Occurrence) -> Start {
        let (tokens, first) = (self.side.tokens(at.segment), at.start as usize);
        let lemma = |position: usize| self.side.vocabulary().lemma(tokens[position]).index() as u32;
        let hyphen = |position: usize| self.side.is_hyphenated(at.segment, position);
        let role = |position: usize| match self.roles[tokens[position].index()] {
            Role::Grammatical if hyphen(position) || hyphen(position + 1) => Role::Content,
            role => role,
        };
        let mut following = [END; LONGEST + 2];
        let reach = (first..tokens.len())
            .take_while(|&at| matches!(role(at), Role::Content | Role::Joiner));
        following.iter_mut().zip(reach).for_each(|(slot, position)| *slot = lemma(position));
        let back =
            |steps| first.checked_sub(steps).map(|position| (role(position), lemma(position)));
        let before = match (back(1), back(2)) {
            (Some((Role::Content, word)), _) => Neighbour { lemma: word, over_joiner: false },
            (Some((Role::Joiner, _)), Some((Role::Content, word))) => {
                Neighbour { lemma: word, over_joiner: true }
            }
            _ => Neighbour { lemma: END, over_joiner: false },
        };
        Start { at, following, before }
    }

    /// Judges the run of `length` tokens that all of `starts` share, then its continuations.
    fn collect_runs(&self, starts: &[Start], length: usize, runs: &mut Vec<TermCandidate>) {
        let Some(first) = starts.first() else { return };
        if !self.is_joiner(first.following[length - 1]) && !self.is_fragment(starts, length) {
            let placed = |start: &Start| Occurrence { length: length as u32, ..start.at };
            let mut occurrences: Vec<Occurrence> = starts.iter().map(placed).collect();
            occurrences.sort_unstable_by_key(|at| (at.segment, at.start));
            let quality = if length == 1 { 1.0 } else { self.quality(starts, &occurrences) };
            if quality * starts.len() as f32 >= LEAST_QUALITY * self.min_count as f32 {
                runs.push(TermCandidate { occurrences, quality });
            }
        }
        for longer in starts.chunk_by(|a, b| a.following[length] == b.following[length]) {
            if length < LONGEST
                && longer.len() >= self.min_count
                && longer[0].following[length] != END
            {
                self.collect_runs(longer, length + 1, runs);
            }
        }
    }

    fn is_joiner(&self, lemma: u32) -> bool {
        self.roles.get(lemma as usize) == Some(&Role::Joiner)
    }

    fn is_fragment(&self, starts: &[Start], length: usize) -> bool {
        let share = if length == 1 { WORD_FRAGMENT } else { FRAGMENT };
        let nearly_all = |count: usize| count as f32 >= share * starts.len() as f32;
        let hyphenated = |offset: usize| {
            let tied = |start: &&Start| {
                self.side.is_hyphenated(start.at.segment, start.at.start as usize + offset)
            };
            starts.iter().filter(tied).count()
        };
        let commonest = |neighbour: &dyn Fn(&Start) -> Neighbour| {
            let mut all: Vec<_> =
                starts.iter().map(neighbour).filter(|word| word.lemma != END).collect();
            if !nearly_all(all.len()) {
                return 0;
            }
            all.sort_unstable();
            all.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0)
        };
        let after = |start: &Start| match start.following[length] {
            next if self.is_joiner(next) => {
                Neighbour { lemma: start.following[length + 1], over_joiner: true }
            }
            next => Neighbour { lemma: next, over_joiner: false },
        };
        let continued = commonest(&|start| start.before).max(commonest(&after));
        nearly_all(hyphenated(0).max(hyphenated(length)))
            || continued >= self.min_count && nearly_all(continued)
    }

    fn quality(&self, starts: &[Start], occurrences: &[Occurrence]) -> f32 {
        let (side, count) = (self.side, starts.len() as f32);
        let length = occurrences[0].length as usize;
        let share = |holds: &dyn Fn(&Start) -> bool| {
            starts.iter().filter(|s| holds(s)).count() as f32 / count
        };
        let mean = |position: usize, feature: fn(PositionProfile) -> f32| {
            let feature =
                |&at: &Occurrence| feature(self.profiles[side.words_at(at)[position].index()]);
            occurrences.iter().map(feature).sum::<f32>() / count
        };
        let tied = |s: &Start| {
            (1..length).all(|at| side.is_hyphenated(s.at.segment, s.at.start as usize + at))
        };
        if share(&tied) > 0.5 {
            return 0.3;
        }

        // Pointwise mutual information of the outer words, and how much of each the run takes up.
        let outer = [0, length - 1]
            .map(|at| side.vocabulary().lemma_count(side.words_at(occurrences[0])[at]) as f32);
        if count * (side.token_count() as f32) < LEAST_LIFT * outer[0] * outer[1] {
            return 0.0;
        }
        let cohesion = (count / (outer[0] * outer[1]).sqrt()).min(1.0).sqrt();

        let goes_on =
            |s: &Start| s.following[length] != END && !self.is_joiner(s.following[length]);
        let closed = (1.1 - share(&goes_on)).min(1.0)
            * (1.2 - share(&|s| s.before.lemma != END && !s.before.over_joiner)).min(1.0);
        let verbless: f32 = (0..length)
            .filter(|&at| !self.is_joiner(starts[0].following[at]))
            .map(|at| (1.15 - 5.0 * mean(at, |profile| profile.before_article)).clamp(0.05, 1.0))
            .product();
        let ends_in_noun =
            (mean(length - 1, |profile| profile.closing + profile.after_article) / 0.2).min(1.0);
        let has_articles = self.is_article.iter().take(200).any(|&article| article);
        let opens_phrase =
            if has_articles { (0.15 + mean(0, |h| h.after_article) / 0.2).min(1.0) } else { 1.0 };
        let joined =
            starts[0].following[..length].iter().filter(|&&word| self.is_joiner(word)).count();
        let short = 0.7f32.powi((length - 2 + joined) as i32);
        cohesion * closed * verbless * ends_in_noun * opens_phrase * short
    }
}
