//! What a side without a language pack knows of tags and general frequencies: nothing.

use crate::corpus::{SegmentId, Side, WordId};
use crate::text::PartOfSpeech;
impl Side {
    pub fn is_tagged(&self) -> bool {
        false
    }
    pub fn part_of_speech(&self, _: SegmentId, _: usize) -> Option<PartOfSpeech> {
        None
    }
    pub fn general_frequency(&self, _: WordId) -> Option<f32> {
        None
    }
}
