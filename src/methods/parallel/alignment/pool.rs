//! Adds up the translations of a headword's occurrences, gathering their inflections.
//!
//! Each occurrence gives weighted spans of target words. Spans with the same lemmas, or without a
//! language pack the same stems, are pooled into one translation, which keeps its forms and its
//! best examples.

use std::mem::take;

use foldhash::HashMap;

use super::Links;
use super::ownership::owned_shares;
use super::spans::{Span, SpanReader};
use super::witness::{self, ByClass, Rereading};
use crate::corpus::{Corpus, Occurrence, Phrase, SegmentId, Side, WeighedForm, WordId};

/// For a listed word, what its other inflections weigh against the form that was asked for.
const OTHER_FORMS: f32 = 0.5;
/// What a translation gains from the links to other words of its stem.
const DERIVATIONS: f32 = 0.3;
/// What the words of the same stem (derivations, mostly) weigh together, at most.
const RELATIVES: f32 = 0.5;
/// What a use weighs that belongs to a longer term. It decides only where there is no other.
const OWNED_USE: f32 = 0.05;
/// Up to this many occurrences, words without any link are candidates too.
const RARE: usize = 6;
/// Of the words of the same stem, so many occurrences are read.
const RELATIVES_SAMPLE: usize = 40;
/// Of a function word, which may stand in every other segment, so many occurrences are read.
const FUNCTION_WORD_SAMPLE: usize = 300;
/// A translation with this share of the links is a contender, and is worth a closer look.
pub const CONTENDER: f32 = 0.05;

/// A translation in all its inflections.
#[derive(Clone, Debug, Default)]
pub struct Pooled {
    /// The weights of its spans, each times that of its occurrence.
    pub weight: f32,
    /// The same, with all the headword's inflections alike.
    pub linked: f32,
    /// Its mean weight among the words of the same stem.
    pub relatives: f32,
    /// How much of the headword it accounted for, summed like `weight`.
    pub covers: f32,
    /// The part of `weight` that comes from uses which a longer term owns.
    pub owned: f32,
    /// The occurrences whose likeliest translation it is.
    pub count: u32,
    pub forms: Vec<WeighedForm>,
    /// The part of `weight` that comes from each part of speech of the headword.
    pub by_source_class: ByClass,
    /// The weight of the other translations that have its stem, as *Prüfung* has that of *prüfen*.
    pub derivations: f32,
    /// The best segments so far, best first.
    pub examples: Vec<RatedExample>,
    /// Its dictionary form, where the headword has shown that the tagger misread some of its forms.
    pub rereading: Option<Rereading>,
    /// Whether it has turned out to be a form of another translation, which now has its links.
    pub is_absorbed: bool,
}

/// A segment that shows a translation, and how well it does.
#[derive(Clone, Copy, Debug)]
pub struct RatedExample {
    pub segment: SegmentId,
    merit: f32,
}

/// The translations of one headword.
pub struct Pool<'a> {
    corpus: &'a Corpus,
    links: &'a Links,
    reader: SpanReader<'a>,
    by_key: HashMap<u64, usize>,
    by_stem: HashMap<u64, f32>,
    spans: Vec<Span>,
    /// The first `by_key.len()` are in use; the rest keep their memory for the next headword.
    translations: Vec<Pooled>,
    /// The occurrences that were read, and the number of all.
    pub occurrences: Vec<Occurrence>,
    pub frequency: usize,
    /// The sum of the occurrences' weights.
    total: f32,
}

impl<'a> Pool<'a> {
    pub fn new(corpus: &'a Corpus, links: &'a Links) -> Self {
        Self {
            corpus,
            links,
            reader: SpanReader::new(corpus, links),
            by_key: HashMap::default(),
            by_stem: HashMap::default(),
            spans: Vec::new(),
            translations: Vec::new(),
            occurrences: Vec::new(),
            frequency: 0,
            total: 0.0,
        }
    }

    /// In the order in which they were met.
    pub fn translations(&self) -> &[Pooled] {
        &self.translations[..self.by_key.len()]
    }

    /// A translation's share of the headword's links, with one unseen occurrence.
    pub fn share(&self, translation: &Pooled) -> f32 {
        let support = DERIVATIONS * translation.derivations.min(2.0 * translation.weight);
        (translation.weight + translation.relatives + support) / (self.total + 1.0)
    }

    /// Empties the pool and fills it for `phrase`.
    pub fn gather(&mut self, phrase: &Phrase) {
        let (source, target) = (self.corpus.source(), self.corpus.target());
        self.by_key.clear();
        self.occurrences.clear();
        self.occurrences.extend(source.occurrences(phrase));
        self.frequency = self.occurrences.len();
        if source.is_tagged() && phrase.single().is_some_and(|word| source.vocabulary()[word].stop)
        {
            let stride = self.frequency.div_ceil(FUNCTION_WORD_SAMPLE).max(1);
            self.occurrences = self.occurrences.iter().copied().step_by(stride).collect();
        }
        self.total = 0.0;
        self.reader.find_companions(&self.occurrences);

        // However common the other inflections are, they do not drown the form asked for.
        let key = |word: &WordId| &source.vocabulary()[*word].key;
        let asked = |at: Occurrence| {
            !phrase.as_written
                || source.words_at(at).iter().map(key).eq(phrase.words().iter().map(key))
        };
        let exact = self.occurrences.iter().filter(|&&at| asked(at)).count() as f32;
        let others = self.occurrences.len() as f32 - exact;
        let other_weight = OTHER_FORMS * ((exact + 2.0) / others.max(1.0)).min(1.0);
        let owned = owned_shares(self.corpus, self.links, &self.occurrences);
        for (&occurrence, owned) in self.occurrences.iter().zip(owned) {
            let factor = if asked(occurrence) { 1.0 } else { other_weight };
            let kept = 1.0 - (1.0 - OWNED_USE) * owned;
            self.total += factor * kept;
            let class = source.vocabulary()[source.words_at(occurrence)[source.head(occurrence)]]
                .part_of_speech;
            self.spans.clear();
            self.reader
                .read(occurrence, self.occurrences.len() <= RARE, |span| self.spans.push(span));
            let best = self.spans.iter().map(|span| span.weight).fold(0.1, f32::max);
            let mut counted = false;
            for span in self.spans.iter().filter(|span| span.weight > 0.001) {
                let next = self.by_key.len();
                let index = *self.by_key.entry(pool_key(target, span.at)).or_insert(next);
                if index == self.translations.len() {
                    self.translations.push(Pooled::default());
                } else if index == next {
                    self.translations[index].clear();
                }
                let pooled = &mut self.translations[index];
                pooled.add(
                    target,
                    &Span { weight: span.weight * kept, covers: span.covers * kept, ..*span },
                    factor,
                );
                class.into_iter().for_each(|class| {
                    pooled.by_source_class[class as usize] += span.weight * kept * factor
                });
                pooled.owned += span.weight * kept * factor * owned;
                if span.weight == best && !std::mem::replace(&mut counted, true) {
                    pooled.count += 1;
                }
            }
        }
        if let Some(word) = phrase.single() {
            self.add_relatives(word);
        }
        if target.vocabulary().is_analysed() {
            self.reread_contenders();
            self.add_derivations();
        }
    }

    /// How many of all the occurrences `count` of those that were read stand for.
    pub fn scaled(&self, count: f32) -> f32 {
        count * (self.frequency as f32 / self.occurrences.len().max(1) as f32)
    }

    /// Gives the translations that the tagger misread their true dictionary forms.
    fn reread_contenders(&mut self) {
        for index in 0..self.by_key.len() {
            let pooled = &self.translations[index];
            if pooled.rereading.is_some() || self.share(pooled) < CONTENDER {
                continue;
            }
            let Some(rereading) = witness::reread(self.corpus.target(), pooled) else { continue };
            let known = self.by_key.get(&hash([rereading.lemma.index()].into_iter())).copied();
            match known.and_then(|other| self.translations.get_disjoint_mut([index, other]).ok()) {
                Some([_, right]) if right.is_absorbed => {}
                Some([misread, right]) => {
                    right.absorb(misread);
                    right.rereading = Some(rereading);
                }
                None => self.translations[index].rereading = Some(rereading),
            }
        }
    }

    /// Lets translations of one stem support each other, though each stays a candidate of its own.
    fn add_derivations(&mut self) {
        let (target, translations) =
            (self.corpus.target(), &mut self.translations[..self.by_key.len()]);
        let stem = |pooled: &Pooled| stems_key(target, pooled.forms[0].at);
        self.by_stem.clear();
        translations
            .iter()
            .for_each(|pooled| *self.by_stem.entry(stem(pooled)).or_default() += pooled.weight);
        translations
            .iter_mut()
            .for_each(|pooled| pooled.derivations = self.by_stem[&stem(pooled)] - pooled.weight);
    }

    /// Adds weight to those of the word's translations that also translate other words of its stem,
    /// as *decide* can support a translation of *decision*.
    fn add_relatives(&mut self, word: WordId) {
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let vocabulary = source.vocabulary();
        let relatives: Vec<Phrase> = (vocabulary.forms_of_stem(vocabulary[word].stem).iter())
            .filter(|&&other| vocabulary.lemma(other) == other && other != vocabulary.lemma(word))
            .map(|&other| Phrase::new([other]))
            .collect();
        let sample: Vec<_> =
            relatives.iter().flat_map(|p| source.occurrences(p)).take(RELATIVES_SAMPLE).collect();
        for &occurrence in &sample {
            self.reader.read(occurrence, false, |span| {
                if let Some(&index) = self.by_key.get(&pool_key(target, span.at)) {
                    self.translations[index].relatives +=
                        RELATIVES * span.weight / sample.len() as f32;
                }
            });
        }
    }
}

impl Pooled {
    fn clear(&mut self) {
        let (mut forms, mut examples) = (take(&mut self.forms), take(&mut self.examples));
        forms.clear();
        examples.clear();
        *self = Self { forms, examples, ..Self::default() };
    }

    /// Takes over the links and the forms of `other`.
    fn absorb(&mut self, other: &mut Self) {
        other.is_absorbed = true;
        self.weight += take(&mut other.weight);
        self.linked += other.linked;
        self.relatives += other.relatives;
        self.covers += other.covers;
        self.owned += other.owned;
        self.count += other.count;
        self.forms.extend(&other.forms);
        self.by_source_class
            .iter_mut()
            .zip(other.by_source_class)
            .for_each(|(sum, added)| *sum += added);
    }

    fn add(&mut self, target: &Side, span: &Span, factor: f32) {
        let weight = span.weight * factor;
        self.weight += weight;
        self.linked += span.weight;
        self.covers += span.covers * factor;
        let words = target.words_at(span.at);
        match self.forms.iter_mut().find(|form| target.words_at(form.at) == words) {
            Some(form) => form.weight += weight,
            None => self.forms.push(WeighedForm { at: span.at, weight }),
        }

        // A good example is firmly linked, and a sentence of readable length.
        let length = target.tokens(span.at.segment).len() as f32;
        let merit = span.weight / (1.0 + (length - 12.0).abs() / 24.0);
        let example = RatedExample { segment: span.at.segment, merit };
        let better = self.examples.get(2).is_none_or(|last| last.merit < merit);
        if better && self.examples.iter().all(|known| known.segment != example.segment) {
            self.examples
                .insert(self.examples.partition_point(|known| known.merit >= merit), example);
            self.examples.truncate(3);
        }
    }
}

/// One number for all the inflections of a run of tokens. Where the lemmas are mere guesses, the
/// stems gather those better.
fn pool_key(side: &Side, at: Occurrence) -> u64 {
    let vocabulary = side.vocabulary();
    match vocabulary.is_analysed() {
        true => hash(side.words_at(at).iter().map(|&word| vocabulary.lemma(word).index())),
        false => stems_key(side, at),
    }
}

fn stems_key(side: &Side, at: Occurrence) -> u64 {
    hash(side.words_at(at).iter().map(|&word| side.vocabulary()[word].stem.index()))
}

fn hash(ids: impl Iterator<Item = usize>) -> u64 {
    ids.fold(0, |key, id| {
        (key.rotate_left(29) ^ (id as u64 + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}
