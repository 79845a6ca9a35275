//! Gives every token of a side the part that it can play in a term.
//!
//! With a tagger the class follows from the token's part of speech, corrected for the participles
//! and verbal nouns that small taggers miss. Without one, every content word is [`Class::Untagged`],
//! and where the word tends to stand (after articles, before punctuation) hints at what it is.

use rayon::prelude::*;

use crate::corpus::{SegmentId, Side, Word, WordId};
use crate::text::{self, PartOfSpeech, TokenKind};

/// A form that is tagged as a noun or an adjective this often may be one where it is tagged a verb.
const LEAST_OTHER_READING: f32 = 0.2;
/// An inflected verb that follows an article this often is a participle.
const PARTICIPLE_AFTER_ARTICLE: f32 = 0.05;
/// Adjectives may end a term where they end a noun phrase this often for each that opens one.
const LEAST_POSTPOSED: f32 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Noun,
    /// An adjective, or a participle that modifies a noun.
    Adjective,
    /// A content word of a text that has no tags.
    Untagged,
    /// A small number, as in *type 2 diabetes*.
    Number,
    /// A function word that often stands inside a term, such as *of*.
    Joiner,
    Preposition,
    Article,
    Conjunction,
    /// Whatever else, which no term of several words holds.
    Other,
}

impl Class {
    /// Whether it can be a word of a noun phrase with a meaning of its own.
    pub fn is_nominal(self) -> bool {
        matches!(self, Self::Noun | Self::Adjective | Self::Untagged)
    }
}

/// Where a word form tends to stand and how it is tagged, each as a share of its occurrences.
#[derive(Clone, Copy, Default)]
pub struct Profile {
    pub after_article: f32,
    /// High for transitive verbs.
    pub before_article: f32,
    /// Before punctuation or last in its segment.
    pub closing: f32,
    as_noun: f32,
    as_adjective: f32,
}

pub struct Classes<'a> {
    side: &'a Side,
    of_token: Vec<Class>,
    profiles: Vec<Profile>,
    pub is_tagged: bool,
    /// Whether the text has articles that we know.
    pub has_articles: bool,
    /// Whether a term may end in an adjective, as in French. It is measured on the text.
    pub adjectives_follow: bool,
}

impl<'a> Classes<'a> {
    pub fn new(side: &'a Side) -> Self {
        let vocabulary = side.vocabulary();
        let mut of_word: Vec<Class> = vocabulary.words().iter().map(untagged_class).collect();
        let readings = |key| vocabulary.readings(key).map(WordId::index);
        text::articles(side.language())
            .flat_map(readings)
            .for_each(|at| of_word[at] = Class::Article);
        text::joiners(side.language())
            .flat_map(readings)
            .for_each(|at| of_word[at] = Class::Joiner);
        text::quantifiers(side.language())
            .flat_map(readings)
            .for_each(|at| of_word[at] = Class::Other);
        let mut classes = Self {
            side,
            of_token: Vec::new(),
            profiles: profiles(side, &of_word),
            is_tagged: side.is_tagged(),
            has_articles: of_word.iter().take(200).any(|&class| class == Class::Article),
            adjectives_follow: false,
        };
        classes.of_token = (0..side.segment_count())
            .into_par_iter()
            .flat_map_iter(|segment| classes.classify(SegmentId::new(segment), &of_word))
            .collect();
        classes.adjectives_follow = adjectives_follow(&classes.of_token);
        classes
    }

    /// The class of each token of a segment.
    #[inline]
    pub fn of(&self, segment: SegmentId) -> &[Class] {
        &self.of_token[self.side.tokens.range(segment.index())]
    }

    pub fn profile(&self, word: WordId) -> Profile {
        self.profiles[word.index()]
    }

    fn classify(&self, segment: SegmentId, of_word: &[Class]) -> Vec<Class> {
        let (side, tokens) = (self.side, self.side.tokens(segment));
        let mut classes: Vec<Class> = tokens.iter().map(|word| of_word[word.index()]).collect();
        if self.is_tagged {
            for (position, class) in classes.iter_mut().enumerate() {
                *class = tagged_class(*class, side.part_of_speech(segment, position));
            }
            for position in (0..tokens.len()).rev() {
                if side.part_of_speech(segment, position) == Some(PartOfSpeech::Verb)
                    && of_word[tokens[position].index()] == Class::Untagged
                {
                    classes[position] = self.verb_class(tokens[position], &classes, position);
                }
            }
        }
        // The parts of a hyphenated word share one class, whatever they are on their own.
        let mut start = 0;
        for end in 1..=tokens.len() {
            if self.is_tied(segment, end) {
                continue;
            }
            let parts = &mut classes[start..end];
            if let [first, .., last] = *parts {
                let words = &tokens[start..end];
                let has_content = words.iter().any(|&word| side.vocabulary()[word].is_content());
                parts.fill(match (first, last) {
                    _ if !has_content => Class::Other,
                    _ if !self.is_tagged => Class::Untagged,
                    (Class::Noun, _) | (_, Class::Noun) => Class::Noun,
                    _ => Class::Adjective,
                });
            }
            start = end;
        }
        classes
    }

    /// Whether the token at `position` is one word with the token before it: by a hyphen, or by an
    /// apostrophe between two content words, as in *aujourd'hui*.
    #[inline]
    pub fn is_tied(&self, segment: SegmentId, position: usize) -> bool {
        let side = self.side;
        let is_content = |&word: &WordId| side.vocabulary()[word].is_content();
        side.is_glued(segment, position)
            && (side.is_hyphenated(segment, position)
                || side.tokens(segment)[position - 1..=position].iter().all(is_content))
    }

    /// What a token that is tagged as a verb can be in a noun phrase.
    fn verb_class(&self, word: WordId, classes: &[Class], position: usize) -> Class {
        // Any Chinese verb of two characters can serve as a noun, with no change of form.
        if text::is_chinese(self.side.language())
            && self.side.vocabulary()[word].key.chars().count() > 1
        {
            return Class::Noun;
        }
        let profile = self.profile(word);
        let before = position.checked_sub(1).map_or(Class::Other, |before| classes[before]);
        let after = classes.get(position + 1).copied().unwrap_or(Class::Other);
        let is_inflected = self.side.vocabulary().lemma(word) != word;
        let is_participle = matches!(before, Class::Article | Class::Adjective)
            || profile.after_article >= PARTICIPLE_AFTER_ARTICLE;
        let continues_phrase = before.is_nominal() && after != Class::Article;
        if is_inflected && is_participle && after.is_nominal() {
            Class::Adjective
        } else if continues_phrase && profile.as_noun >= LEAST_OTHER_READING {
            Class::Noun
        } else if continues_phrase && profile.as_adjective >= LEAST_OTHER_READING {
            Class::Adjective
        } else {
            Class::Other
        }
    }
}

fn untagged_class(word: &Word) -> Class {
    match word.kind {
        TokenKind::Word if !word.stop => Class::Untagged,
        TokenKind::Number if word.key.len() == 1 => Class::Number,
        _ => Class::Other,
    }
}

fn tagged_class(untagged: Class, tag: Option<PartOfSpeech>) -> Class {
    use PartOfSpeech as Tag;
    match (untagged, tag) {
        (Class::Untagged, Some(Tag::Noun | Tag::ProperNoun | Tag::Other) | None) => Class::Noun,
        (Class::Untagged, Some(Tag::Adjective)) => Class::Adjective,
        (Class::Untagged | Class::Other, Some(Tag::Adposition)) => Class::Preposition,
        (Class::Other, Some(Tag::Conjunction)) => Class::Conjunction,
        (Class::Untagged, _) => Class::Other,
        (class, _) => class,
    }
}

fn profiles(side: &Side, of_word: &[Class]) -> Vec<Profile> {
    let words = side.vocabulary().words();
    let mut profiles = vec![Profile::default(); words.len()];
    for segment in side.segment_ids() {
        let tokens = side.tokens(segment);
        for (position, word) in tokens.iter().enumerate() {
            let before = position.checked_sub(1).map(|before| of_word[tokens[before].index()]);
            let next = tokens.get(position + 1).map(|next| next.index());
            let tag = side.part_of_speech(segment, position);
            let profile = &mut profiles[word.index()];
            profile.after_article += f32::from(before == Some(Class::Article));
            profile.before_article +=
                f32::from(next.is_some_and(|at| of_word[at] == Class::Article));
            profile.closing += f32::from(next.is_none_or(|at| words[at].kind != TokenKind::Word));
            profile.as_noun += f32::from(tag == Some(PartOfSpeech::Noun));
            profile.as_adjective += f32::from(tag == Some(PartOfSpeech::Adjective));
        }
    }
    // Without tags, one unseen occurrence of an average noun keeps a rare word's profile moderate.
    let usual = if side.is_tagged() { 0.0 } else { 0.2 };
    let of_spelling = |word: &Word| {
        let readings = side.vocabulary().readings(&word.key).map(WordId::index);
        let uses = readings.clone().map(|at| words[at].count).sum::<u32>() as f32 + 1.0;
        let sum = |count: fn(&Profile) -> f32| {
            readings.clone().map(|at| count(&profiles[at])).sum::<f32>()
        };
        Profile {
            after_article: (sum(|counts| counts.after_article) + usual) / uses,
            before_article: sum(|counts| counts.before_article) / uses,
            closing: (sum(|counts| counts.closing) + usual) / uses,
            as_noun: sum(|counts| counts.as_noun) / uses,
            as_adjective: sum(|counts| counts.as_adjective) / uses,
        }
    };
    words.par_iter().map(of_spelling).collect()
}

fn adjectives_follow(classes: &[Class]) -> bool {
    let (mut before_noun, mut after_noun) = (0u32, 0u32);
    for window in classes.windows(3) {
        match window {
            [_, Class::Adjective, Class::Noun] => before_noun += 1,
            [Class::Noun, Class::Adjective, _] => after_noun += 1,
            _ => {}
        }
    }
    after_noun as f32 > LEAST_POSTPOSED * before_noun as f32
}
