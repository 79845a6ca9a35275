//! Learns a reviewer's preferences from the pairs accepted so far, to rerank the undecided words.
//!
//! Reviewers choose alike from one headword to the next: a verb for a word in *-ed*, a translation
//! over a loan, a short form over a long one. A small log-linear model over such features learns
//! that from the accepted pairs, against the candidates that were passed over. It gives a factor
//! by which a candidate's score is multiplied.

use foldhash::HashMap;

use crate::methods::Candidate;

/// Passes of gradient ascent over the accepted pairs.
const PASSES: usize = 3;
/// The learning rate of the first pass. It falls with each further one.
const RATE: f32 = 0.25;
/// The method's own log score counts this many times a feature's weight.
const SCORE_WEIGHT: f32 = 2.0;
/// A choice is learnt from if it was among this many candidates.
pub const CHOICES: usize = 5;

/// Something that a pair shares with other pairs. An ending is two letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Feature {
    Target(u64),
    Ending([char; 2]),
    Endings([char; 2], [char; 2]),
    EndingAndCapital([char; 2], bool),
    Shape { several_words: bool, capital: bool, copy: bool },
    RelativeLength(i8),
}

fn features(headword: &str, target: &str) -> [Feature; 6] {
    let lower = target.to_lowercase();
    let ending = |text: &str| [0, 1].map(|back| text.chars().nth_back(back).unwrap_or(' '));
    let capital = target.starts_with(char::is_uppercase);
    let ratio = lower.chars().count() as f32 / headword.chars().count() as f32;
    [
        Feature::Target(xxhash_rust::xxh3::xxh3_64(lower.as_bytes())),
        Feature::Ending(ending(&lower)),
        Feature::Endings(ending(headword), ending(&lower)),
        Feature::EndingAndCapital(ending(headword), capital),
        Feature::Shape { several_words: lower.contains(' '), capital, copy: lower == headword },
        Feature::RelativeLength((2.0 * ratio.ln()).round().clamp(-3.0, 3.0) as i8),
    ]
}

/// A folded headword with its candidates, and which of them the reviewer accepted.
pub struct ReviewedEntry {
    pub headword: String,
    pub candidates: Vec<(Candidate, bool)>,
}

/// The learnt weight of each feature.
#[derive(Default)]
pub struct Preferences {
    weights: HashMap<Feature, f32>,
}

impl Preferences {
    /// Gradient ascent on the likelihood of the accepted candidates, in the order given.
    pub fn learn(entries: &[ReviewedEntry]) -> Self {
        let mut preferences = Self::default();
        for pass in 1..=PASSES {
            for ReviewedEntry { headword, candidates } in entries {
                let accepted = candidates.iter().filter(|(_, is_accepted)| *is_accepted).count();
                let odds = |(candidate, _): &(Candidate, bool)| {
                    let score = candidate.score.value().max(1e-5);
                    (score * preferences.factor(headword, &candidate.target)).powf(SCORE_WEIGHT)
                };
                let odds: Vec<f32> = candidates.iter().map(odds).collect();
                let total: f32 = odds.iter().sum();
                for ((candidate, chosen), odds) in
                    candidates.iter().zip(odds).filter(|_| accepted > 0)
                {
                    let error = f32::from(*chosen) / accepted as f32 - odds / total;
                    for feature in features(headword, &candidate.target) {
                        *preferences.weights.entry(feature).or_default() +=
                            RATE / pass as f32 * error;
                    }
                }
            }
        }
        preferences
    }

    pub fn is_empty(&self) -> bool {
        self.weights.is_empty()
    }

    /// What a candidate's score is multiplied by, for a folded headword.
    pub fn factor(&self, headword: &str, target: &str) -> f32 {
        let sum: f32 =
            features(headword, target).iter().filter_map(|feature| self.weights.get(feature)).sum();
        (sum / SCORE_WEIGHT).clamp(-3.0, 3.0).exp()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::Score;

    #[test]
    fn a_reviewer_who_takes_verbs_over_nouns_gets_verbs_for_other_words() {
        let reviewed = |(headword, noun, verb): (&str, &str, &str)| {
            let candidate = |target: &str| Candidate {
                target: target.into(),
                score: Score::new(0.5),
                ..Candidate::default()
            };
            ReviewedEntry {
                headword: headword.into(),
                candidates: vec![(candidate(noun), false), (candidate(verb), true)],
            }
        };
        let chosen = [("opened", "Öffnung", "öffnen"), ("tested", "Prüfung", "prüfen")];
        let preferences = Preferences::learn(&chosen.map(reviewed));
        assert!(preferences.factor("paid", "zahlen") > 1.1);
        assert!(preferences.factor("paid", "Zahlung") < 0.9);
        assert_eq!(Preferences::default().factor("paid", "zahlen"), 1.0);
    }
}
