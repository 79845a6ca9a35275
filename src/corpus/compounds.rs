//! Splits closed compounds into words that the corpus also has on their own.
//!
//! A word is split where its parts are, by their geometric mean, commoner than itself (Koehn and
//! Knight 2003). The split is a guess for statistics to lean on, and is never shown.

use rayon::prelude::*;

use super::{Rows, Vocabulary, WordId};

/// Languages that write compounds as one word freely.
const COMPOUNDING: [&str; 14] =
    ["af", "da", "de", "eo", "et", "fi", "fo", "fy", "hu", "is", "lb", "nl", "no", "sv"];

/// The linking elements that may stand between two parts, as the *s* of *Aktionsplan*.
const LINKS: [&str; 7] = ["", "s", "n", "e", "en", "es", "er"];
/// The endings that a first part may have lost, as the *e* of *Bremse* in *Bremshebel*.
const LOST: [&str; 4] = ["e", "a", "en", "n"];

const MOST_PARTS: usize = 4;

/// The parts of each word of a vocabulary.
#[derive(Debug)]
pub struct Compounds(Rows<WordId>);

impl Compounds {
    /// Whether a language freely writes compounds as one word.
    pub fn are_written_in(language: crate::text::Lang) -> bool {
        COMPOUNDING.contains(&language.resource_code())
    }

    pub fn new(vocabulary: &Vocabulary) -> Self {
        let compounding = Self::are_written_in(vocabulary.language());
        let splitter = Splitter { vocabulary, compounding };
        let parts = |at| {
            let (id, word) = (WordId::new(at), &vocabulary.words()[at]);
            let split = (word.lemma == id && word.is_content())
                .then(|| splitter.split(&word.key, MOST_PARTS));
            split.flatten().map(|split| split.parts).filter(|parts| parts.len() > 1)
        };
        let of_lemma: Vec<_> = (0..vocabulary.words().len()).into_par_iter().map(parts).collect();
        let row = |lemma: WordId| of_lemma[lemma.index()].clone().unwrap_or_else(|| vec![lemma]);
        Self(vocabulary.words().iter().map(|word| row(word.lemma)).collect())
    }

    /// The dictionary forms of a word's parts, in order: its own alone if it is no compound.
    pub fn parts(&self, word: WordId) -> &[WordId] {
        self.0.row(word.index())
    }
}

struct Part {
    lemma: WordId,
    log_count: f32,
}

/// One reading of a word as a sequence of parts.
struct Split {
    parts: Vec<WordId>,
    log_counts: f32,
}

impl Split {
    fn single(part: Part) -> Self {
        Self { parts: vec![part.lemma], log_counts: part.log_count }
    }

    fn mean(&self) -> f32 {
        self.log_counts / self.parts.len() as f32
    }
}

struct Splitter<'a> {
    vocabulary: &'a Vocabulary,
    compounding: bool,
}

impl Splitter<'_> {
    /// The part that `text` spells, if it is a word. Short strings are words by chance too often,
    /// so they need more occurrences.
    fn part(&self, text: &str) -> Option<Part> {
        let id = self.vocabulary.by_key(text).filter(|&id| self.vocabulary[id].is_content())?;
        let count = self.vocabulary.lemma_count(id);
        let proved = match text.chars().count() {
            ..3 => false,
            3 => self.compounding && count >= 5,
            _ => true,
        };
        proved.then(|| Part { lemma: self.vocabulary.lemma(id), log_count: (count as f32).ln() })
    }

    fn first_part(&self, text: &str) -> Option<Part> {
        if !self.compounding {
            return self.part(text);
        }
        let linked = LINKS.iter().filter_map(|link| self.part(text.strip_suffix(link)?));
        let shortened = || LOST.iter().find_map(|lost| self.part(&[text, lost].concat()));
        linked.max_by(|a, b| a.log_count.total_cmp(&b.log_count)).or_else(shortened)
    }

    /// The best reading of `text` as at most `most` parts.
    fn split(&self, text: &str, most: usize) -> Option<Split> {
        let mut best = self.part(text).map(Split::single);
        if most == 1 || text.len() > 64 {
            return best;
        }
        // The last part is looked up first, as that is cheap and mostly fails.
        for (at, _) in text.char_indices().skip(3) {
            let Some(last) = self.part(&text[at..]) else { continue };
            let first = self.first_part(&text[..at]);
            let simple = first.map(Split::single);
            let nested =
                LINKS[..2].iter().filter(|_| self.compounding && at >= 7).filter_map(|link| {
                    self.split(text[..at].strip_suffix(link)?, most - 1)
                        .filter(|s| s.parts.len() > 1)
                });
            for mut split in simple.into_iter().chain(nested) {
                split.parts.push(last.lemma);
                split.log_counts += last.log_count;
                if best.as_ref().is_none_or(|best| split.mean() > best.mean()) {
                    best = Some(split);
                }
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::corpus;

    #[test]
    fn compounds_split_at_links_and_lost_endings() {
        let text = "Aktion Aktion Plan Plan Aktionsplan Bremse Bremse Hebel Hebel Bremshebel \
                    Aktionsplanbremse Planet";
        let corpus = corpus("de", "en", &[(text, "x")]);
        let vocabulary = corpus.source().vocabulary();
        let compounds = Compounds::new(vocabulary);
        let parts = |word| -> Vec<&str> {
            let parts = compounds.parts(vocabulary.by_key(word).unwrap());
            parts.iter().map(|&part| &*vocabulary[part].key).collect()
        };
        assert_eq!(parts("aktionsplan"), ["aktion", "plan"]);
        assert_eq!(parts("bremshebel"), ["bremse", "hebel"]);
        assert_eq!(parts("aktionsplanbremse"), ["aktion", "plan", "bremse"]);
        assert_eq!(parts("planet"), ["planet"]);
    }
}
