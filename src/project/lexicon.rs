//! Reads the curated lexicon out of the log: the accepted pairs with their notes, examples and
//! senses, sorted by the Unicode collation of each language, ready to be exported.

use rayon::prelude::*;

use super::{Key, Kind, Log, Verdict};

use crate::formats::{LexiconPair, Sense};
use crate::text::Alphabet;

impl Log {
    /// The accepted pairs, by headword, sense and translation.
    pub fn lexicon(&self) -> Vec<LexiconPair> {
        let facts: Vec<_> = self.iter().collect();
        let mut pairs = Vec::new();
        for headword in facts.chunk_by(|(a, _), (b, _)| a.source == b.source) {
            let mut groups = Vec::new();
            let by_pair = headword.chunk_by(|(a, _), (b, _)| a.target == b.target);
            pairs.extend(by_pair.filter_map(|facts| self.pair(facts, &mut groups)));
        }
        let (from, to) = self.direction();
        let (from, to) = (Alphabet::new(from), Alphabet::new(to));
        let sense = |pair: &LexiconPair| pair.sense.as_ref().map_or(u32::MAX, |sense| sense.number);
        pairs.par_sort_by(|a, b| {
            (from.compare(&a.source, &b.source).then_with(|| sense(a).cmp(&sense(b))))
                .then_with(|| to.compare(&a.target, &b.target))
        });
        pairs
    }

    /// The pair that `facts` are about, if it is accepted. `groups` numbers its headword's senses.
    fn pair<'a>(
        &self,
        facts: &[(&Key, &'a str)],
        groups: &mut Vec<&'a str>,
    ) -> Option<LexiconPair> {
        let value = |kind| facts.iter().find(|(key, _)| key.kind == kind).map(|(_, value)| *value);
        value(Kind::VERDICT).filter(|&verdict| verdict == Verdict::Accepted.name())?;
        let (Key { source, target, .. }, _) = facts[0];
        let sense = value(Kind::SENSE).map(|group| {
            if !groups.contains(&group) {
                groups.push(group);
            }
            let number = 1 + groups.iter().take_while(|&&earlier| earlier != group).count() as u32;
            let label = self.get(&Key::new(Kind::SENSE_LABEL, source, "").with_detail(group));
            Sense { number, label: label.to_owned() }
        });
        let starred = facts.iter().filter(|(key, _)| key.kind == Kind::EXAMPLE);
        Some(LexiconPair {
            source: source.clone(),
            target: target.clone(),
            part_of_speech: value(Kind::PART_OF_SPEECH).unwrap_or_default().to_owned(),
            note: value(Kind::NOTE).unwrap_or_default().to_owned(),
            examples: starred.map(|(key, _)| self.usage(key)).collect(),
            sense,
        })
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
