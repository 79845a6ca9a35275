//! How documents were aligned: the segment, the document and the doubt of each pair.
//!
//! The corpus has only the text of the pairs. So that a user can regroup their sentences, this also
//! keeps where sentences were joined, and the sentences that are in no pair. Arrays of two hold the
//! source's value first, in the direction in which the inputs were read.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::naming::{FILES_NAMED, naming};
use crate::corpus::documents::{DOUBTFUL, SentencePair};
use crate::corpus::{SegmentId, Side};

/// So many sentences are given before a pair's own, and so many after them.
const CONTEXT: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Alignment {
    /// The name of each source document that gave pairs.
    pub documents: Vec<String>,
    /// The segments that came from them, in order.
    pub pairs: Vec<AlignedPair>,
    /// Sentences that have no partner.
    pub unpaired: usize,
    /// The documents that their partners do not translate.
    pub left_out: Vec<String>,
    joints: [Vec<Joint>; 2],
    lone_sentences: [Vec<LoneSentence>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct AlignedPair {
    pub segment: SegmentId,
    /// Its place in [`Alignment::documents`].
    pub document: u32,
    /// From 0 to 1.
    pub doubt: f32,
}

/// The space between two sentences in the text of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Joint {
    pair: usize,
    byte: usize,
}

/// A sentence that is not in the corpus, as it has no partner or its pair is a repeat or a copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct LoneSentence {
    /// The number of pairs before it, in all documents.
    next_pair: usize,
    document: u32,
    text: String,
}

/// One side of a pair, sentence by sentence, with the sentences around it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Passage {
    pub sentences: Vec<String>,
    /// Those that belong to the pair.
    pub paired: Range<usize>,
}

impl AlignedPair {
    pub fn is_doubtful(&self) -> bool {
        self.doubt >= DOUBTFUL
    }
}

impl Alignment {
    /// Adds a document with all its `sentences`, and the pairs of it that the corpus has `kept`.
    pub fn add_document(
        &mut self,
        name: String,
        sentences: [Vec<&str>; 2],
        kept: &[(SegmentId, SentencePair)],
    ) {
        let (document, first_pair) = (self.documents.len() as u32, self.pairs.len());
        self.documents.push(name);
        for (side, sentences) in sentences.iter().enumerate() {
            let spans = kept.iter().map(|(_, pair)| pair.spans[side].clone());
            let (end, mut done) = (sentences.len()..sentences.len(), 0);
            for (pair, span) in (first_pair..).zip(spans.chain(std::iter::once(end))) {
                let lone = sentences[done..span.start].iter().map(|&text| LoneSentence {
                    next_pair: pair,
                    document,
                    text: text.to_owned(),
                });
                self.lone_sentences[side].extend(lone);
                let mut start = 0;
                for neighbours in sentences[span.clone()].windows(2) {
                    start += neighbours[0].len() + 1;
                    self.joints[side].push(Joint { pair, byte: start - 1 });
                }
                done = span.end;
            }
        }
        self.pairs.extend(kept.iter().map(|(segment, pair)| AlignedPair {
            segment: *segment,
            document,
            doubt: pair.doubt,
        }));
    }

    /// What is known of a segment, if it came from a document.
    pub fn of(&self, segment: SegmentId) -> Option<&AlignedPair> {
        Some(&self.pairs[self.pairs.binary_search_by_key(&segment, |pair| pair.segment).ok()?])
    }

    /// The name of a pair's document, without its folder.
    pub fn file_of(&self, pair: &AlignedPair) -> &str {
        let name = &self.documents[pair.document as usize];
        name.rsplit(std::path::is_separator).next().unwrap_or(name)
    }

    /// The passage around the pair of index `pair`, on `side` 0 or 1, whose segments `texts` has.
    pub fn passage(&self, pair: usize, side: usize, texts: &Side) -> Passage {
        let document = self.pairs[pair].document;
        let (mut sentences, mut paired) = (Vec::new(), 0..0);
        for at in pair.saturating_sub(CONTEXT)..=pair + CONTEXT {
            let lone = &self.lone_sentences[side];
            let lone = lone[lone.partition_point(|it| it.next_pair < at)..].iter();
            let lone = lone.take_while(|it| it.next_pair == at);
            sentences.extend(lone.filter(|it| it.document == document).map(|it| it.text.as_str()));
            let Some(found) = self.pairs.get(at).filter(|it| it.document == document) else {
                continue;
            };
            let (text, first, mut start) = (texts.text(found.segment), sentences.len(), 0);
            let joints = &self.joints[side];
            let joints = joints[joints.partition_point(|it| it.pair < at)..].iter();
            for end in joints.take_while(|it| it.pair == at).map(|it| it.byte).chain([text.len()]) {
                sentences.extend(text.get(start..end));
                start = end + 1;
            }
            if at == pair {
                paired = first..sentences.len();
            }
        }
        let shown = paired.start.saturating_sub(CONTEXT)..sentences.len().min(paired.end + CONTEXT);
        Passage {
            paired: paired.start - shown.start..paired.end - shown.start,
            sentences: sentences[shown].iter().map(|&text| text.to_owned()).collect(),
        }
    }

    pub(super) fn notes(&self) -> impl Iterator<Item = String> {
        let Self { documents, pairs, unpaired, left_out, .. } = self;
        let summary = (!documents.is_empty()).then(|| {
            let doubtful = pairs.iter().filter(|pair| pair.is_doubtful()).count();
            format!(
                "Documents aligned: {}. Pairs: {}, of which doubtful: {doubtful}. Sentences with no partner: {unpaired}.",
                documents.len(),
                pairs.len()
            )
        });
        summary.into_iter().chain(naming(
            "Left out, as their partners do not translate them",
            FILES_NAMED,
            left_out.iter().cloned(),
        ))
    }
}
