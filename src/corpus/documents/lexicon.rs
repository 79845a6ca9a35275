//! The rough bilingual lexicon by which the sentence aligner scores.
//!
//! It links stems of the two languages in two ways: by their spelling (numbers, names and
//! cognates), and by Dunning's G² over the sentence pairs that the previous pass was confident of.
//! For each stem it also estimates how often a translation really holds one of the linked stems.

use foldhash::HashMap;
use rayon::prelude::*;

use super::SentenceTable;
use super::parameters::{
    COGNATE_PRIOR, FARTHER_SHARE_OF_BEST, IDENTICAL_WORD_PRIOR, LEAST_G_SQUARED, MOST_RELIABILITY,
    NEARER_SHARE_OF_BEST, NUMBER_PRIOR, PRIOR_WEIGHT, SYMBOL_PRIOR,
};
use super::style::Spans;
use crate::corpus::{Rows, Side};
use crate::text::{Spelling, TokenKind};

/// The lexicon is learnt from at most this many sentence pairs. More would only cost time.
const MOST_PAIRS: usize = 40_000;

/// Links between the stems of the two sides.
pub struct Lexicon {
    /// The targets of each source stem, and the sources of each target stem.
    pub links: [Rows<u32>; 2],
    /// For each stem, how likely it is that a translation holds one of its links; 0 if it has none.
    pub reliability: [Vec<f32>; 2],
}

/// A source and a target stem that are spelt alike.
#[derive(Clone, Copy)]
pub struct Cognate {
    stems: [u32; 2],
    /// How likely one is to translate the other, before anything is learnt.
    prior: f32,
}

/// The stems of one side, filed under the spellings by which the other side can match them.
#[derive(Default)]
struct SpellingIndex<'a> {
    /// Each token's stem, and the prior of a match with it.
    by_text: HashMap<&'a str, (u32, f32)>,
    /// The stems of the three commonest words for each sound of the first five letters.
    by_beginning: HashMap<Spelling, Vec<u32>>,
}

impl<'a> SpellingIndex<'a> {
    fn new(side: &'a Side) -> Self {
        let mut index = Self::default();
        for word in side.vocabulary().words() {
            let stem = word.stem.index() as u32;
            let letters = word.key.chars().count();
            let prior = match word.kind {
                TokenKind::Number => Some(NUMBER_PRIOR),
                TokenKind::Symbol => Some(SYMBOL_PRIOR),
                TokenKind::Word => (letters >= 3 && !word.stop).then_some(IDENTICAL_WORD_PRIOR),
            };
            index.by_text.extend(prior.map(|prior| (&*word.key, (stem, prior))));
            if word.kind == TokenKind::Word && letters >= 5 {
                let beginning: String = word.key.chars().take(5).collect();
                index.by_beginning.entry(Spelling::new(&beginning)).or_default().push(stem);
            }
        }
        index.by_beginning.values_mut().for_each(|stems| stems.truncate(3));
        index
    }
}

/// The stems that are spelt alike on the two sides: numbers, names, codes and loan words.
pub fn cognates(sides: [&Side; 2]) -> Vec<Cognate> {
    let [sources, targets] = sides.map(SpellingIndex::new);
    let mut found = Vec::new();
    for (text, &(source, prior)) in &sources.by_text {
        if let Some(&(target, _)) = targets.by_text.get(text) {
            found.push(Cognate { stems: [source, target], prior });
        }
    }
    for (beginning, stems) in sources.by_beginning.iter().filter(|(key, _)| key.letters() >= 4) {
        for &target in targets.by_beginning.get(beginning).into_iter().flatten() {
            let cognate = |&source| Cognate { stems: [source, target], prior: COGNATE_PRIOR };
            found.extend(stems.iter().map(cognate));
        }
    }
    found.sort_by(|a, b| a.stems.cmp(&b.stems).then(b.prior.total_cmp(&a.prior)));
    found.dedup_by_key(|cognate| cognate.stems);
    found
}

impl Lexicon {
    /// Learns from `beads` that are taken for translations, which may be none.
    pub fn learn(sides: &[SentenceTable; 2], cognates: &[Cognate], beads: &[Spans]) -> Self {
        let beads: Vec<_> = beads.iter().step_by(beads.len() / MOST_PAIRS + 1).collect();
        let sizes = [0, 1].map(|side| sides[side].rates.len());
        let stems: [Rows<u32>; 2] = [0, 1].map(|side| {
            let distinct = |spans: &&Spans| {
                let mut stems: Vec<u32> =
                    spans[side].clone().flat_map(|at| sides[side].stems.row(at)).copied().collect();
                stems.sort_unstable();
                stems.dedup();
                stems
            };
            beads.iter().map(distinct).collect()
        });
        // The beads that have each stem.
        let postings = [0, 1].map(|side| {
            Rows::grouped(sizes[side], |rows| {
                for bead in 0..beads.len() {
                    stems[side]
                        .row(bead)
                        .iter()
                        .for_each(|&stem| rows.add(stem as usize, bead as u32));
                }
            })
        });
        let mut all = associated(&stems[1], &postings, beads.len());
        let mut priors = sizes.map(|size| vec![0.0f32; size]);
        for &Cognate { stems: link, prior } in cognates {
            all.push(link);
            (0..2).for_each(|side| {
                priors[side][link[side] as usize] = prior.max(priors[side][link[side] as usize])
            });
        }
        all.sort_unstable();
        all.dedup();
        let links = [0, 1].map(|side| {
            Rows::grouped(sizes[side], |rows| {
                all.iter().for_each(|link| rows.add(link[side] as usize, link[1 - side]))
            })
        });
        let reliability = [0, 1].map(|side| {
            let of_stem = |stem: usize| {
                let (linked, partners) = (links[side].row(stem), postings[side].row(stem));
                let is_hit = |partner: &&u32| {
                    stems[1 - side]
                        .row(**partner as usize)
                        .iter()
                        .any(|other| linked.contains(other))
                };
                let hits = partners.iter().filter(is_hit).count() as f32;
                let prior = priors[side][stem].max(sides[side].unmatched_priors[stem]);
                ((hits + PRIOR_WEIGHT * prior) / (partners.len() as f32 + PRIOR_WEIGHT))
                    .min(MOST_RELIABILITY)
            };
            (0..sizes[side]).into_par_iter().map(of_stem).collect()
        });
        Self { links, reliability }
    }
}

/// The pairs of stems that meet far more often than by chance, and nearly as often as either
/// meets its best partner.
fn associated(targets: &Rows<u32>, postings: &[Rows<u32>; 2], total: usize) -> Vec<[u32; 2]> {
    let of_source = |counts: &mut Vec<u32>, source: usize| {
        let partners = postings[0].row(source);
        let mut met = Vec::new();
        for &target in partners.iter().flat_map(|&partner| targets.row(partner as usize)) {
            met.extend((counts[target as usize] == 0).then_some(target));
            counts[target as usize] += 1;
        }
        let scored = |target: u32| {
            let both = std::mem::take(&mut counts[target as usize]) as usize;
            let margins = [partners.len(), postings[1].row(target as usize).len()];
            let score = if both >= 3 { g_squared(both, margins, total) } else { 0.0 };
            (score >= LEAST_G_SQUARED).then_some(([source as u32, target], score))
        };
        met.into_iter().filter_map(scored).collect::<Vec<_>>()
    };
    let scored: Vec<_> = (0..postings[0].len())
        .into_par_iter()
        .with_min_len(256)
        .map_init(|| vec![0; postings[1].len()], of_source)
        .flatten_iter()
        .collect();
    let mut best = [0, 1].map(|side| vec![0.0f32; postings[side].len()]);
    for &(link, score) in &scored {
        (0..2).for_each(|side| {
            best[side][link[side] as usize] = score.max(best[side][link[side] as usize])
        });
    }
    let is_close = |&(link, score): &([u32; 2], f32)| {
        let [a, b] = [0, 1].map(|side| score / best[side][link[side] as usize]);
        a.max(b) >= NEARER_SHARE_OF_BEST && a.min(b) >= FARTHER_SHARE_OF_BEST
    };
    scored.into_iter().filter(is_close).map(|(link, _)| link).collect()
}

/// Dunning's G², which is the mutual information times twice the total; 0 for a negative
/// association.
fn g_squared(both: usize, [a, b]: [usize; 2], total: usize) -> f32 {
    if both * total <= a * b {
        return 0.0;
    }
    let sum =
        |counts: &[usize]| counts.iter().map(|&n| n as f64 * (n.max(1) as f64).ln()).sum::<f64>();
    let cells = sum(&[both, a - both, b - both, total + both - a - b, total]);
    (2.0 * (cells - sum(&[a, total - a, b, total - b]))) as f32
}
