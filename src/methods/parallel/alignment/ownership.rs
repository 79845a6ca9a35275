//! Finds the uses of a headword that belong to a longer term.
//!
//! In *member states → Mitgliedstaaten* the word *member* has no translation of its own, so that use
//! says nothing about it. A use is owned by a longer term if the content word beside it links to the
//! same target word. A neighbour that recurs is judged by all its uses together, and then it is also
//! enough that it links to nothing else.

use foldhash::HashMap;

use super::Links;
use super::links::Link;
use crate::corpus::{Corpus, Occurrence, WordId};

/// A neighbour with this many uses beside the headword is judged by all of them.
const RECURRENT: u32 = 3;
/// A neighbour owns nothing up to the first share of itself absorbed, and all from the second.
const ABSORBED: [f32; 2] = [0.3, 0.7];
/// How far a recurrent neighbour that links to nothing counts as absorbed.
const UNLINKED: f32 = 0.7;

/// A content word straight before or after the headword.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Neighbour {
    lemma: WordId,
    is_before: bool,
}

/// Where a neighbour's links go, summed over some uses.
#[derive(Clone, Copy, Default)]
struct Absorption {
    uses: u32,
    /// To the target words of the headword.
    shared: f32,
    /// To no target word.
    unlinked: f32,
}

/// For each occurrence of a headword, how far a longer term owns it, from 0 to 1.
pub fn owned_shares(corpus: &Corpus, links: &Links, occurrences: &[Occurrence]) -> Vec<f32> {
    let mut totals: HashMap<Neighbour, Absorption> = HashMap::default();
    let mut found = Vec::new();
    for (index, &at) in occurrences.iter().enumerate() {
        for is_before in [true, false] {
            if let Some((neighbour, absorption)) = neighbour(corpus, links, at, is_before) {
                let total = totals.entry(neighbour).or_default();
                total.uses += 1;
                total.shared += absorption.shared;
                total.unlinked += absorption.unlinked;
                found.push((index, neighbour, absorption.shared));
            }
        }
    }
    let mut owned = vec![0.0f32; occurrences.len()];
    for (index, neighbour, shared) in found {
        let total = totals[&neighbour];
        let absorbed = match total.uses {
            ..RECURRENT => shared,
            uses => (total.shared + UNLINKED * total.unlinked) / uses as f32,
        };
        let [none, all] = ABSORBED;
        owned[index] = owned[index].max(((absorbed - none) / (all - none)).clamp(0.0, 1.0));
    }
    owned
}

fn neighbour(
    corpus: &Corpus,
    links: &Links,
    at: Occurrence,
    is_before: bool,
) -> Option<(Neighbour, Absorption)> {
    let (source, positions) = (corpus.source(), at.positions());
    let position = if is_before { positions.start.checked_sub(1)? } else { positions.end };
    let word = &source.vocabulary()[*source.tokens(at.segment).get(position)?];
    if !word.is_content() {
        return None;
    }
    let all = links.of(at.segment);
    let from = |start: usize, end: usize| -> &[Link] {
        let rest = &all[all.partition_point(|link| usize::from(link.source) < start)..];
        &rest[..rest.partition_point(|link| usize::from(link.source) < end)]
    };
    let of_headword = from(positions.start, positions.end);
    let mut absorption = Absorption { uses: 1, shared: 0.0, unlinked: 1.0 };
    for link in from(position, position + 1) {
        let same_target = of_headword.iter().filter(|other| other.target == link.target);
        let headword_share: f32 = same_target.map(|other| other.source_share()).sum();
        absorption.shared += link.source_share() * (2.0 * headword_share).min(1.0);
        absorption.unlinked = (absorption.unlinked - link.source_share()).max(0.0);
    }
    Some((Neighbour { lemma: word.lemma, is_before }, absorption))
}
