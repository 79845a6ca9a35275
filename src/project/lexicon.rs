//! Reads the whole curated lexicon out of the log, sorted by the Unicode collation of its language.

use rayon::prelude::*;

use super::Facts;
use crate::formats::entry::Lexicon;
use crate::text::Alphabet;

impl Facts {
    /// Every entry, and the project's own fields.
    pub fn whole_lexicon(&self, title: &str) -> Lexicon {
        let (from, to) = self.direction();
        let (alphabet, mut headwords) = (Alphabet::new(from), self.sources().collect::<Vec<_>>());
        headwords.par_sort_by(|a, b| alphabet.compare(a, b));
        let entries =
            headwords.par_iter().flat_map_iter(|headword| self.entries(headword)).collect();
        let mut lexicon =
            Lexicon { fields: self.own_fields(), entries, ..Lexicon::new(title, from, to) };
        lexicon.define_used_fields();
        lexicon
    }

    /// The accepted pairs, by headword, sense and translation.
    #[cfg(feature = "internals")]
    pub fn lexicon(&self) -> Vec<crate::formats::LexiconPair> {
        self.whole_lexicon("").rows().filter_map(crate::formats::entry::Row::pair).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_has_its_own_order() {
        for (language, sorted) in [
            ("de", ["Apfel", "Ärger", "Straße", "Strauch", "zart"]),
            ("sv", ["apa", "Zebra", "år", "ägg", "öl"]),
            ("tr", ["cam", "çam", "ılık", "Irmak", "İğne"]),
            ("cs", ["cena", "čaj", "hora", "chata", "idea"]),
        ] {
            let (alphabet, mut words) = (Alphabet::new(language.parse().unwrap()), sorted);
            words.reverse();
            words.sort_by(|a, b| alphabet.compare(a, b));
            assert_eq!(words, sorted);
        }
    }
}
