//! Draws a short list of targets for each source, and measures the signals of every candidate.
//!
//! In come the two languages' items ([`Spaces`]) and the links that a round of self-learning
//! believes ([`Round`]). A target is shortlisted for its contexts, its spelling, its parts, the
//! seed's translations of related words, or the encoder. Out come the features that the reranker
//! weighs.
//!
//! A new signal is a variant of [`Signal`], a prior weight in `priors.rs` and a line in
//! [`Round::measure`]. No signal may read a word's own seed pairs: that keeps each seed word held
//! out while the weights are learnt.

use foldhash::HashMap;

use super::bridge::{Bridge, Cosines};
use super::contexts::Contexts;
use super::embeddings::EncoderSignals;
use super::endings::Endings;
use super::space::{Item, Space, VIEWS};
use crate::corpus::{Corpus, Phrase, Rows, WordId};
use crate::methods::comparable::sparse::{
    LANES, Sparse, best_rows, inverse_root, summed, value_at,
};
use crate::methods::encoder::Embedding;
use crate::methods::keep_best;

/// A feature of a pair, and its position in [`Signals`].
#[derive(Clone, Copy)]
pub enum Signal {
    /// The mean of the views less the target's hubness, in standard deviations over all targets.
    Context,
    /// The log of the target's place by context alone.
    Place,
    /// How close the target is to sources in general.
    Hubness,
    /// How far the spellings agree beyond chance.
    Spelling,
    /// How far they begin alike.
    Beginning,
    /// The two are written the same, as are names, but also untranslated code and quotations.
    Identical,
    /// How much rarer the target is than the source, as a log ratio.
    Rarer,
    /// How much commoner it is.
    Commoner,
    /// Only one of the two is a grammatical word.
    Grammar,
    /// How well their endings and letter cases go together.
    Endings,
    /// How surely the target already translates other words.
    Taken,
    /// How far the parts of a compound or term translate each other.
    Parts,
    /// The target translates only some of the source's parts.
    Fragment,
    /// The target is a compound or term, and the source is a plain word.
    Longer,
    /// The target is a term, and the source is one word.
    Term,
    /// The seed translates a relative of the source by a relative of the target.
    Family,
    /// How close the encoder finds the two. This and the following are 0 without an encoder.
    Closeness,
    /// The same, growing with the source's frequency: a common word's contexts say more.
    ClosenessOfCommon,
    /// Their spelling once more, as the encoder sees it too and it must not count twice.
    ClosenessBySpelling,
    /// How high the target is among the encoder's nearest.
    Nearest,
}

pub const NAMED_SIGNALS: usize = Signal::Nearest as usize + 1;

/// The named signals, and then the cosine of each view.
pub const SIGNALS: usize = NAMED_SIGNALS + VIEWS;

pub type Signals = [f32; SIGNALS];

/// Targets that reach the short list by their contexts, by their spelling and by their parts.
const BY_CONTEXT: usize = 50;
const BY_SPELLING: usize = 6;
const BY_PARTS: usize = 12;

/// The share of a target's hubness that comes off its cosines.
const HUB_SHARE: f32 = 0.5;

/// Relatives share a beginning of this many letters.
const ROOT_LETTERS: usize = 4;

/// The items of both languages with their indexes and the seed: all that no round changes.
pub struct Spaces {
    pub corpus: Corpus,
    pub source: Space,
    pub target: Space,
    /// For each source, the targets that the seed gives it, in order.
    pub seeds: Vec<Vec<u32>>,
    pub encoder: Option<EncoderSignals>,
    /// The targets by the runs of three letters in them, and by the contexts that their parts are.
    by_letters: HashMap<[u16; 3], Vec<u32>>,
    by_part: Rows<u32>,
    /// The seed's source words by their beginning.
    by_root: HashMap<String, Vec<u32>>,
}

/// A source, with what is known of it before any round.
pub struct Query<'a> {
    pub item: &'a Item,
    pub place: Option<u32>,
    /// The targets that are shortlisted for their spelling, whatever their contexts say.
    pub spelt_alike: Vec<u32>,
    /// What the encoder makes of it.
    pub embedding: Option<&'a Embedding>,
    /// Its relatives in the seed.
    relatives: Vec<u32>,
}

fn root(item: &Item) -> String {
    item.text.to_lowercase().chars().take(ROOT_LETTERS).collect()
}

/// The share of the shorter word that the two begin with, if that is long enough to tell.
fn common_beginning(a: &Item, b: &Item) -> f32 {
    let (a, b) = (a.spelling.sounds(), b.spelling.sounds());
    let common = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    if common < 3 { 0.0 } else { common as f32 / a.len().min(b.len()).max(5) as f32 }
}

fn triples(item: &Item) -> Vec<[u16; 3]> {
    let padded = [&[0], item.spelling.sounds(), &[0]].concat();
    padded.array_windows().copied().collect()
}

impl Spaces {
    pub fn new(corpus: &Corpus, source: Space, target: Space) -> Self {
        let mut by_letters: HashMap<_, Vec<u32>> = HashMap::default();
        for (place, item) in (0..).zip(&target.items) {
            triples(item)
                .into_iter()
                .for_each(|key| by_letters.entry(key).or_default().push(place));
        }
        let by_part = Rows::grouped(target.contexts.count(), |rows| {
            for (place, item) in (0..).zip(&target.items) {
                let parts = item.parts.iter().filter_map(|&w| Contexts::of(corpus.target(), w));
                parts.for_each(|part| rows.add(part as usize, place));
            }
        });
        let (seeds, by_root) = (vec![Vec::new(); source.items.len()], HashMap::default());
        Self {
            corpus: corpus.clone(),
            source,
            target,
            seeds,
            encoder: None,
            by_letters,
            by_part,
            by_root,
        }
    }

    /// The places of pairs that are in their dictionary forms.
    pub fn places(&self, pairs: &[(Phrase, Phrase)]) -> Vec<(u32, u32)> {
        pairs.iter().filter_map(|(a, b)| self.source.place(a).zip(self.target.place(b))).collect()
    }

    pub fn add_seeds(&mut self, pairs: &[(u32, u32)]) {
        for &(source, target) in pairs {
            let (item, seeds) =
                (&self.source.items[source as usize], &mut self.seeds[source as usize]);
            if seeds.is_empty() && item.context.is_some() {
                self.by_root.entry(root(item)).or_default().push(source);
            }
            if let Err(at) = seeds.binary_search(&target) {
                seeds.insert(at, target);
            }
        }
    }

    pub fn seeds_of(&self, query: &Query<'_>) -> &[u32] {
        query.place.map_or(&[], |place| &self.seeds[place as usize])
    }

    /// The targets that are spelt most like an item, with their likeness.
    pub fn spelt_alike(&self, item: &Item) -> Sparse {
        let keys = triples(item);
        let mut shared = vec![0_u8; self.target.items.len()];
        let mut met = Vec::new();
        for &target in keys.iter().filter_map(|key| self.by_letters.get(key)).flatten() {
            let count = &mut shared[target as usize];
            *count = count.saturating_add(1);
            met.extend((*count == 1).then_some(target));
        }
        let spelling = |target: u32| &self.target.items[target as usize].spelling;
        let overlap =
            |t: u32| f32::from(shared[t as usize]) / (keys.len() + spelling(t).letters()) as f32;
        let mut alike: Sparse = met.into_iter().map(|target| (target, overlap(target))).collect();
        keep_best(&mut alike, 5 * BY_SPELLING);
        alike
            .iter_mut()
            .for_each(|(target, like)| *like = item.spelling.similarity(spelling(*target)));
        alike.retain(|&(_, likeness)| likeness >= 0.6);
        keep_best(&mut alike, BY_SPELLING);
        alike
    }

    pub fn query<'a>(&'a self, item: &'a Item) -> Query<'a> {
        let place = self.source.place(&item.phrase);
        let related = |&other: &u32| {
            let other_item = &self.source.items[other as usize];
            Some(other) != place
                && item.context.is_some()
                && (other_item.context == item.context || common_beginning(item, other_item) >= 0.8)
        };
        let relatives =
            self.by_root.get(&root(item)).into_iter().flatten().copied().filter(related);
        let embedding = self.encoder.as_ref().zip(place).map(|(encoder, at)| encoder.of_source(at));
        Query {
            item,
            place,
            embedding,
            spelt_alike: self.spelt_alike(item).into_iter().map(|(target, _)| target).collect(),
            relatives: relatives.take(6).collect(),
        }
    }
}

/// A target on a short list.
pub struct Shortlisted {
    pub target: u32,
    pub signals: Signals,
    /// Whether only the seed put it there.
    pub from_seed: bool,
}

/// What one round of self-learning believes.
pub struct Round {
    /// For each source, its likely targets with their chances, by target.
    links: Vec<Sparse>,
    /// For each target, the sum of the chances of its links.
    taken: Vec<f32>,
    endings: Endings,
    pub bridge: Bridge,
}

impl Round {
    pub fn new(spaces: &Spaces, links: Vec<Sparse>, bridge: Bridge) -> Self {
        let mut taken = vec![0.0; bridge.hubness.len()];
        links.iter().flatten().for_each(|&(target, chance)| taken[target as usize] += chance);
        let endings = Endings::new(&spaces.source.items, &spaces.target.items, &links);
        Self { links, taken, endings, bridge }
    }

    /// For a block of queries, the targets worth weighing. At least `top` come by their contexts.
    pub fn short_lists(
        &self,
        spaces: &Spaces,
        queries: &[Query<'_>],
        top: usize,
    ) -> Vec<Vec<Shortlisted>> {
        let cosines = self.bridge.cosines(&queries.iter().map(|q| q.item).collect::<Vec<_>>());
        let mut corrected = cosines[VIEWS].clone();
        let (mut sums, mut squares) = ([0.0; LANES], [0.0; LANES]);
        for (lanes, hubness) in corrected.iter_mut().zip(&self.bridge.hubness) {
            for lane in 0..LANES {
                lanes[lane] -= HUB_SHARE * hubness[VIEWS];
                sums[lane] += lanes[lane];
                squares[lane] += lanes[lane] * lanes[lane];
            }
        }
        let best = best_rows(&corrected, queries.len(), BY_CONTEXT.max(top));
        let list = |(lane, (query, best)): (usize, (&Query<'_>, Sparse))| {
            let (sum, squares) = (sums[lane], squares[lane]);
            let mean = sum / corrected.len() as f32;
            let scale = inverse_root(squares / corrected.len() as f32 - mean * mean);
            let parts = self.translated_parts(spaces, query.item);
            let family = self.family(spaces, query);
            let mut targets: Vec<u32> = best.iter().map(|&(target, _)| target).collect();
            targets.extend(query.spelt_alike.iter().copied().chain(by_parts(spaces, &parts)));
            targets.extend(family.iter().map(|&(target, _)| target));
            targets.extend(query.embedding.iter().flat_map(|embedding| &embedding.nearest));
            let seeds = spaces.seeds_of(query);
            let mut targets: Vec<(u32, bool)> =
                (targets.into_iter().map(|t| (t, false)).chain(seeds.iter().map(|&t| (t, true))))
                    .collect();
            targets.sort_unstable();
            targets.dedup_by_key(|&mut (target, _)| target);
            let candidate = |(target, from_seed): (u32, bool)| {
                let context = corrected[target as usize][lane];
                let place = best.partition_point(|&(_, other)| other > context).min(BY_CONTEXT);
                let mut signals = self.measure(spaces, query, &parts, &family, target);
                signals[Signal::Context as usize] = (context - mean) * scale;
                signals[Signal::Place as usize] = (place as f32).ln_1p();
                self.add_views(&mut signals, &cosines, target as usize, lane);
                Shortlisted { target, signals, from_seed }
            };
            targets.into_iter().map(candidate).collect()
        };
        queries.iter().zip(best).enumerate().map(list).collect()
    }

    fn add_views(&self, signals: &mut Signals, cosines: &Cosines, target: usize, lane: usize) {
        let hubness = &self.bridge.hubness[target];
        for (view, signal) in signals[NAMED_SIGNALS..].iter_mut().enumerate() {
            *signal = 10.0 * (cosines[view][target][lane] - HUB_SHARE * hubness[view]);
        }
        signals[Signal::Hubness as usize] = 10.0 * hubness[VIEWS];
    }

    /// The signals of a pair that do not come from its contexts.
    fn measure(
        &self,
        spaces: &Spaces,
        query: &Query<'_>,
        parts: &[Sparse],
        family: &[(u32, f32)],
        place: u32,
    ) -> Signals {
        let (source, target) = (query.item, &spaces.target.items[place as usize]);
        let sizes = spaces.corpus.target().token_count() as f32
            / spaces.corpus.source().token_count() as f32;
        let ratio = ((target.count as f32 + 1.0) / (source.count as f32 * sizes + 1.0)).ln();
        let letters = source.spelling.letters().max(target.spelling.letters());
        let alike = (2.0 * source.spelling.similarity(&target.spelling) - 1.0).max(0.0);
        let source_links = query.place.map_or(&[][..], |source| &self.links[source as usize]);
        let relatedness = |&(relative, chance): &(u32, f32)| {
            let relative = &spaces.target.items[relative as usize];
            let same = relative.context.is_some() && relative.context == target.context;
            chance.sqrt() * if same { 1.0 } else { common_beginning(relative, target).powi(2) }
        };
        let (all_parts, some_parts) = match_parts(spaces, parts, &target.parts);
        let is_term = |item: &Item| item.phrase.single().is_none();

        let mut signals = [0.0; SIGNALS];
        let mut set = |signal: Signal, value: f32| signals[signal as usize] = value;
        set(Signal::Spelling, alike * (letters as f32 / 6.0).min(1.0));
        set(Signal::Beginning, common_beginning(source, target));
        set(
            Signal::Identical,
            f32::from(alike == 1.0 && source.text.eq_ignore_ascii_case(&target.text)),
        );
        set(Signal::Rarer, (-ratio).max(0.0));
        set(Signal::Commoner, ratio.max(0.0));
        set(Signal::Grammar, f32::from(source.is_stop != target.is_stop));
        set(
            Signal::Taken,
            (self.taken[place as usize] - value_at(source_links, place)).clamp(0.0, 1.0),
        );
        set(
            Signal::Endings,
            self.endings.association(source, source_links, &spaces.target.items, target),
        );
        set(Signal::Parts, all_parts);
        set(Signal::Fragment, some_parts);
        set(Signal::Longer, f32::from(source.parts.len() < 2 && target.parts.len() > 1));
        set(Signal::Term, f32::from(!is_term(source) && is_term(target)));
        set(Signal::Family, family.iter().map(relatedness).fold(0.0, f32::max));
        if let Some((encoder, embedding)) = spaces.encoder.as_ref().zip(query.embedding) {
            encoder.measure(&mut signals, embedding, source.count, place);
        }
        signals
    }

    /// For each part of a compound or term, the target contexts that may translate it.
    fn translated_parts(&self, spaces: &Spaces, item: &Item) -> Vec<Sparse> {
        let translations = |&part: &WordId| {
            let Some(place) = spaces.source.place(&Phrase::new([part])) else { return Vec::new() };
            let seeds = spaces.seeds[place as usize].iter().map(|&target| (target, 0.25));
            let targets = self.links[place as usize].iter().copied().chain(seeds);
            let context =
                |(t, chance): (u32, f32)| Some((spaces.target.items[t as usize].context?, chance));
            summed(targets.filter_map(context).collect())
        };
        if item.parts.len() < 2 {
            Vec::new()
        } else {
            item.parts.iter().map(translations).collect()
        }
    }

    /// The seed's translations of a query's relatives, as far as the corpus confirms them.
    fn family(&self, spaces: &Spaces, query: &Query<'_>) -> Sparse {
        let confirmed = |&relative: &u32| {
            let seeds = &spaces.seeds[relative as usize];
            self.links[relative as usize]
                .iter()
                .copied()
                .filter(|(target, _)| seeds.contains(target))
        };
        query.relatives.iter().flat_map(confirmed).collect()
    }
}

/// How well a target's parts and the translated `parts` of a source account for each other, and
/// how well they do where the target leaves some out.
fn match_parts(spaces: &Spaces, parts: &[Sparse], target: &[WordId]) -> (f32, f32) {
    if parts.is_empty() || target.is_empty() {
        return (0.0, 0.0);
    }
    let strength = |part: &Sparse, &word: &WordId| {
        Contexts::of(spaces.corpus.target(), word)
            .map_or(0.0, |at| value_at(part, at).min(1.0).sqrt())
    };
    let forth =
        parts.iter().map(|part| target.iter().map(|w| strength(part, w)).fold(0.0, f32::max));
    let back =
        target.iter().map(|w| parts.iter().map(|part| strength(part, w)).fold(0.0, f32::max));
    let all = forth.chain(back);
    let mean = all.clone().sum::<f32>() / (parts.len() + target.len()) as f32;
    if target.len() > 1 && all.into_iter().all(|s| s > 0.0) { (mean, 0.0) } else { (0.0, mean) }
}

/// The targets that are best put together from translations of a source's parts.
fn by_parts(spaces: &Spaces, parts: &[Sparse]) -> impl Iterator<Item = u32> {
    let holders = parts.iter().flatten().flat_map(|&(context, chance)| {
        spaces.by_part.row(context as usize).iter().map(move |&target| (target, 1.0 + chance))
    });
    let mut found = summed(holders.collect());
    for (target, score) in &mut found {
        *score /= spaces.target.items[*target as usize].parts.len().max(parts.len()) as f32;
    }
    keep_best(&mut found, BY_PARTS);
    found.into_iter().map(|(target, _)| target)
}
