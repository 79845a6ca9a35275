//! The ways to use a set of third languages that a sweep compares: none, each alone, all as
//! evidence, and all as a filter. The filter starts from a list that is cut short, so it is set
//! beside a run with no pivot and the same cut.

use super::Pivots;
use crate::text::Lang;

/// Some of the third languages, as evidence or as the paper's filter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    pub via: Vec<Lang>,
    pub filter: bool,
}

impl Variant {
    /// What to compare it with: no pivot, each of several alone, and the other way to use them.
    pub fn alternatives(&self) -> Vec<Self> {
        if self.via.is_empty() {
            return Vec::new();
        }
        let alone = self.via.iter().filter(|_| self.via.len() > 1).map(|&language| vec![language]);
        let fewer = [Vec::new()].into_iter().chain(alone).map(|via| Self { via, ..*self });
        let other_way =
            [self.via.clone(), Vec::new()].map(|via| Self { via, filter: !self.filter });
        fewer.chain(other_way).collect()
    }

    /// Such as `Via French, filtered`.
    pub fn label(&self) -> String {
        let names: Vec<_> = self.via.iter().map(Lang::name).collect();
        match (names.join(" and "), self.filter) {
            (none, true) if none.is_empty() => "No pivot, same cut".to_owned(),
            (none, false) if none.is_empty() => "No pivot".to_owned(),
            (names, true) => format!("Via {names}, filtered"),
            (names, false) => format!("Via {names}"),
        }
    }

    pub fn apply(&self, pivots: &mut Pivots) {
        pivots.all.retain(|pivot| self.via.contains(&pivot.language()));
        pivots.filter = self.filter;
    }
}
