//! What a pretrained encoder adds to the combined method.
//!
//! Every source and target is embedded once. A source's nearest targets join its short list, and
//! each candidate gets four more signals, scaled by the encoder's reliability on this corpus.

use super::signals::{Signal, Signals, Spaces};
use super::space::Item;
use crate::corpus::Phrase;
use crate::methods::Basis;
use crate::methods::comparable::seed::base;
use crate::methods::comparable::sparse::{Sparse, by_blocks};
use crate::methods::encoder::{Embedding, Embeddings, Encoder, Reliability, needs_both_languages};
use crate::{Progress, Result};

/// A seed of fewer words cannot test the encoder.
const FEWEST_SEEDS: usize = 40;

/// Without a seed, the contexts test this many of the encoder's commonest pairs. They confirm a
/// pair if they rank its target among the first `CONFIRMING_RANKS`.
const TESTED: usize = 200;
const CONFIRMING_RANKS: f32 = 5.0;

/// No pair counts as less close than this: the encoder may just not know the words.
const FARTHEST: f32 = -0.3;

pub struct EncoderSignals {
    /// The embeddings of the sources and the targets, in the order of their items.
    embeddings: Embeddings,
    reliability: Reliability,
}

fn texts(items: &[Item]) -> Vec<&str> {
    items.iter().map(|item| &*item.text).collect()
}

impl EncoderSignals {
    /// Tests the encoder on the seed. Where there is next to none, it proposes pairs itself, and
    /// if the contexts confirm them they join the `links`.
    pub fn new(
        encoder: &Encoder,
        spaces: &Spaces,
        links: &mut Vec<Sparse>,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let (sources, targets) = (texts(&spaces.source.items), texts(&spaces.target.items));
        let embeddings = || Embeddings::new(encoder, &sources, &targets, progress);
        let commonest =
            |(&source, seeds): (&_, &Vec<u32>)| Some((source, targets[*seeds.first()? as usize]));
        let seed: Vec<(&str, &str)> =
            sources.iter().zip(&spaces.seeds).filter_map(commonest).collect();
        if seed.len() >= FEWEST_SEEDS {
            let reliability = Reliability::measure(encoder, &seed, &spaces.corpus, progress)?;
            return reliability
                .map(|reliability| Ok(Self { embeddings: embeddings()?, reliability }))
                .transpose();
        }

        let embeddings = embeddings()?;
        let proposed: Vec<_> =
            (embeddings.mutual_nearest()).filter(|&(source, _)| links[source].is_empty()).collect();
        let mut trial = links.clone();
        proposed.iter().for_each(|&(source, target)| trial[source].push((target as u32, 1.0)));
        let tested = proposed
            .iter()
            .filter(|&&(source, target)| needs_both_languages(sources[source], targets[target]));
        let tested: Vec<_> = tested.take(TESTED).collect();
        let round = super::next_round(spaces, &trial, progress)?;
        let confirmed = by_blocks(&tested, progress, |block| {
            let queries: Vec<_> = block
                .iter()
                .map(|&&(source, _)| spaces.query(&spaces.source.items[source]))
                .collect();
            let lists = round.short_lists(spaces, &queries, 0).into_iter().zip(block);
            lists
                .map(|(list, &&(_, target))| {
                    list.iter().any(|found| {
                        found.target as usize == target && is_confirmed(&found.signals)
                    })
                })
                .collect()
        })?;
        let agreed = confirmed.into_iter().filter(|&agrees| agrees).count();
        let reliability =
            Reliability::from_agreement(agreed, tested.len(), &spaces.corpus, progress);
        if reliability.is_some() {
            *links = trial;
        }
        Ok(reliability.map(|reliability| Self { embeddings, reliability }))
    }

    pub fn of_source(&self, place: u32) -> &Embedding {
        &self.embeddings.sources[place as usize]
    }

    /// For each phrase its embedding, unless it is among the sources or there is no encoder.
    pub fn of_others(
        spaces: &Spaces,
        phrases: &[Phrase],
        progress: &Progress,
    ) -> Result<Vec<Option<Embedding>>> {
        let Some(signals) = &spaces.encoder else { return Ok(vec![None; phrases.len()]) };
        let side = spaces.corpus.source();
        let other = |phrase| Some(base(side, phrase)).filter(|p| spaces.source.place(p).is_none());
        let others: Vec<_> = phrases.iter().map(other).collect();
        let found = signals.embeddings.of_phrases(side, others.iter().flatten(), progress)?;
        progress.stage("Ranking", phrases.len())?;
        let mut found = found.into_iter();
        Ok(others.iter().map(|other| other.as_ref().and_then(|_| found.next())).collect())
    }

    /// Fills in the encoder's signals. The others are there already.
    pub fn measure(&self, signals: &mut Signals, source: &Embedding, count: u32, target: u32) {
        let opposite = &self.embeddings.targets[target as usize];
        let closeness = 10.0 * source.closeness(opposite).max(FARTHEST);
        let place = source.nearest.iter().position(|&near| near == target);
        let spelling = signals[Signal::Spelling as usize];
        let mut set = |signal: Signal, value: f32| {
            signals[signal as usize] = self.reliability.weight() * value
        };
        set(Signal::Closeness, closeness);
        set(Signal::ClosenessOfCommon, closeness * (count.min(1000) as f32 / 30.0).ln() / 3.0);
        set(Signal::ClosenessBySpelling, spelling);
        set(Signal::Nearest, place.map_or(0.0, |place| 1.0 / (1.0 + place as f32)));
    }
}

/// The corpus speaks for a pair by its contexts, its spelling or its parts.
pub fn basis(signals: &Signals) -> Basis {
    let signal = |signal: Signal| signals[signal as usize];
    let by_form = signal(Signal::Spelling) >= 0.4 || signal(Signal::Parts) > 0.0;
    Basis::new(is_confirmed(signals) || by_form, signal(Signal::Closeness) > 0.0)
}

fn is_confirmed(signals: &Signals) -> bool {
    signals[Signal::Place as usize] < CONFIRMING_RANKS.ln_1p()
}
