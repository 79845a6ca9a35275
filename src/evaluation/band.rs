//! Frequency bands: a headword's count in the corpus goes in, and the range of counts under which
//! results are reported for it comes out.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Each band's lowest count and its name.
const BANDS: [(u32, &str); 9] = [
    (0, "1–4"),
    (5, "5–9"),
    (10, "10–49"),
    (50, "50–99"),
    (100, "100–499"),
    (500, "500–999"),
    (1_000, "1k–5k"),
    (5_000, "5k–10k"),
    (10_000, "10k+"),
];

/// One of the eight bands of Sahlgren and Karlgren (2005, section 6.1), or the rare words below
/// them. It is stored as its lowest count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "u32", into = "u32")]
pub struct Band(usize);

impl Band {
    /// The rarest first.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..BANDS.len()).map(Self)
    }
}

/// The band of a word that occurs this often.
impl From<u32> for Band {
    fn from(count: u32) -> Self {
        Self(BANDS.partition_point(|&(lowest, _)| lowest <= count) - 1)
    }
}

impl From<Band> for u32 {
    fn from(Band(index): Band) -> Self {
        let (lowest, _) = BANDS[index];
        lowest
    }
}

impl fmt::Display for Band {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (_, name) = BANDS[self.0];
        f.pad(name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_belongs_to_the_band_above_it() {
        let names =
            [4, 5, 9, 10, 4_999, 5_000, u32::MAX].map(|count| Band::from(count).to_string());
        assert_eq!(names, ["1–4", "5–9", "5–9", "10–49", "1k–5k", "5k–10k", "10k+"]);
    }
}
