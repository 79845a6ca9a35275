//! General word frequencies, stored as a finite-state map from a word to its Zipf value.

use serde::{Deserialize, Serialize};

use super::string_map::StringMap;
use crate::text::{Lang, fold};

/// Zipf values are stored in hundredths.
const STEPS: f32 = 100.0;

#[derive(Serialize, Deserialize)]
pub struct Frequencies(StringMap);

/// Published frequency lists are case-folded as Unicode defines it, which spells *ß* as *ss*.
fn without_sharp_s(key: &str) -> std::borrow::Cow<'_, str> {
    if key.contains('ß') { key.replace('ß', "ss").into() } else { key.into() }
}

impl Frequencies {
    /// Where two spellings have one key, the commoner counts.
    pub fn compile(language: Lang, words: &[(String, f32)]) -> Self {
        let entry = |(word, zipf): &(String, f32)| {
            (without_sharp_s(&fold(word, language)).into_owned(), (zipf * STEPS).round() as u64)
        };
        let mut entries: Vec<_> = words.iter().map(entry).collect();
        entries.sort_unstable_by(|(a, a_zipf), (b, b_zipf)| a.cmp(b).then(b_zipf.cmp(a_zipf)));
        entries.dedup_by(|(a, _), (b, _)| a == b);
        Self(StringMap::from_sorted(entries))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn zipf(&self, key: &str) -> Option<f32> {
        self.0.get(&without_sharp_s(key)).map(|steps| steps as f32 / STEPS)
    }
}
