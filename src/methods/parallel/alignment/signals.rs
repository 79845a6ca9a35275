//! The features of a candidate, and how they are weighed into a score, a confidence and reasons.
//!
//! The score is log-linear in the features, and the confidence is a logistic curve over them. The
//! weights of both are in [`weights`](super::weights).

use super::weights::{CONFIDENCE, SCORE};
use crate::methods::{Confidence, Evidence};

/// The features of one candidate for one headword.
#[derive(Clone, Copy, Debug)]
pub struct Signals {
    /// Its share of the headword's links.
    pub share: f32,
    /// Its links to the headword, summed.
    pub linked: f32,
    /// Its own occurrences.
    pub frequency: f32,
    /// The share of those that are linked to the headword, with one unseen occurrence.
    pub leads_back: f32,
    /// How much of it the headword accounts for, where it accounts for the headword.
    pub wholeness: f32,
    /// The share of its links that come from uses which a longer term owns.
    pub owned: f32,
    /// How far its spelling is nearer the headword's than chance, from 0 to 1.
    pub spelling: f32,
    /// Dice's coefficient of the two's segments: a second opinion that owes nothing to the links.
    pub overlap: f32,
    /// Whether the headword has several words.
    pub is_term: bool,
    /// The share of its links in which it has the headword's part of speech.
    pub same_class: f32,
    /// Whether it is the headword itself, which is often text left untranslated.
    pub copy: bool,
    /// Whether it is in Latin letters and its language is not.
    pub other_script: bool,
    /// Whether it is a grammatical word and the headword is none.
    pub grammatical: bool,
    /// In an unspaced script, its words beyond the headword's number. Their boundaries are guesses,
    /// so neighbours join a translation too easily.
    pub extra_unspaced_words: f32,
    /// The factor that the reviewer's choices for other words suggest; 1 where there are none.
    pub preferences: f32,
}

/// A candidate's place among the others.
#[derive(Clone, Copy, Debug)]
pub struct Placing {
    /// From 0.
    pub rank: usize,
    /// Its share of all candidates' scores.
    pub lead: f32,
    /// That of its strongest rival.
    pub rival: f32,
}

impl Signals {
    pub fn score(&self) -> f32 {
        let overlap_weight = if self.is_term { SCORE.term_overlap } else { SCORE.overlap };
        let log = SCORE.leads_back * (self.leads_back + 1e-3).ln()
            + overlap_weight * (self.overlap + 0.01).ln()
            + SCORE.wholeness * (self.wholeness + 0.05).ln()
            + SCORE.spelling * self.spelling.sqrt()
            + SCORE.same_class * (self.same_class - 1.0)
            + SCORE.copy * f32::from(self.copy)
            + SCORE.other_script * f32::from(self.other_script)
            + SCORE.grammatical * f32::from(self.grammatical)
            + SCORE.extra_unspaced_word * self.extra_unspaced_words;
        self.share * self.preferences * log.exp()
    }

    /// A logistic curve over the signals. The lead over the other candidates counts most, then
    /// the number of links that it rests on.
    pub fn confidence(&self, placing: Placing) -> Confidence {
        let weights = CONFIDENCE;
        let lead = weights.lead * placing.lead + weights.log_lead * (placing.lead + 1e-3).ln();
        let support = weights.log_links * (self.linked.min(weights.enough_links) + 0.3).ln();
        let agreement = weights.leads_back * self.leads_back
            + weights.overlap * self.overlap
            + weights.wholeness * self.wholeness;
        let spelling = weights.spelling * self.spelling.sqrt();
        let penalties = weights.copy * f32::from(self.copy)
            + weights.owned * self.owned
            + weights.other_script * f32::from(self.other_script)
            + weights.grammatical * f32::from(self.grammatical)
            + weights.extra_unspaced_word * self.extra_unspaced_words;
        Confidence::from_log_odds(weights.bias + lead + support + agreement + spelling + penalties)
    }

    /// The reasons worth telling, for a candidate that translates `count` of `of` occurrences.
    pub fn evidence(
        &self,
        placing: Placing,
        count: u32,
        of: u32,
    ) -> impl Iterator<Item = Evidence> {
        let Placing { rank, lead, rival } = placing;
        [
            Some(Evidence::Linked { linked: count, of }),
            (count > 0)
                .then_some(Evidence::LeadsBack { share: (count as f32 / self.frequency).min(1.0) }),
            (self.preferences > 1.5).then_some(Evidence::LikeAccepted),
            self.copy.then_some(Evidence::Copied),
            (self.spelling > 0.4 && !self.copy).then_some(Evidence::SpeltAlike),
            ((self.wholeness < 0.6 || self.owned > 0.5) && count > 0)
                .then_some(Evidence::PartOfLonger),
            (rank == 0 && rival < 0.15 * lead).then_some(Evidence::ClearLead),
            (rank < 2 && rival.min(lead) > 0.7 * rival.max(lead)).then_some(Evidence::CloseRival),
        ]
        .into_iter()
        .flatten()
    }
}
