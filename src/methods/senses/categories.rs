//! Gives each word of one language its semantic categories. They come from a thesaurus, in which a
//! word is looked up as written, by its lemma and by its stem. Where no thesaurus has any word of
//! the corpus, `classes` can induce them.

use foldhash::HashMap;

use super::classes;
use crate::corpus::{Rows, Side, WordId};
use crate::formats::Thesaurus;
use crate::text::{Stemmer, fold};
use crate::{Progress, Result};

/// A semantic category of one language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Code(pub u32);

pub struct Categories {
    /// The codes of each word of the corpus.
    of_word: Rows<Code>,
    /// The thesaurus by folded entry and by stem, as it also knows words that the corpus lacks.
    by_entry: HashMap<String, Vec<Code>>,
    by_stem: HashMap<String, Vec<Code>>,
    /// What each code is called.
    names: Vec<String>,
    stemmer: Stemmer,
}

impl Categories {
    /// The categories that the thesauri give, which may be none.
    pub fn new(side: &Side, thesauri: &[Thesaurus]) -> Self {
        let (language, vocabulary) = (side.language(), side.vocabulary());
        let mut all = Self {
            of_word: Rows::default(),
            by_entry: HashMap::default(),
            by_stem: HashMap::default(),
            names: Vec::new(),
            stemmer: Stemmer::new(language),
        };
        let mut codes: HashMap<&str, Code> = HashMap::default();
        let fitting =
            thesauri.iter().filter(|t| t.language.is_none_or(|l| l.same_language(language)));
        for (word, names) in fitting.flat_map(|thesaurus| &thesaurus.entries) {
            let key = fold(word, language);
            let stem = all.stemmer.stem(&key).into_owned();
            for name in names {
                let code = *codes.entry(name).or_insert_with(|| {
                    all.names.push(name.clone());
                    Code(all.names.len() as u32 - 1)
                });
                for (listed, key) in [(&mut all.by_entry, &key), (&mut all.by_stem, &stem)] {
                    let known = listed.entry(key.clone()).or_default();
                    if !known.contains(&code) {
                        known.push(code);
                    }
                }
            }
        }
        let codes_of = |word: WordId| {
            let as_lemma = || all.by_entry.get(&*vocabulary[vocabulary.lemma(word)].key);
            let found = all.by_entry.get(&*vocabulary[word].key).or_else(as_lemma);
            found.map_or_else(|| all.listed(&vocabulary[word].key), Vec::as_slice).iter().copied()
        };
        all.of_word = vocabulary.iter().map(|(word, _)| codes_of(word)).collect();
        if all.of_word.items().is_empty() {
            (all.by_entry, all.by_stem) = Default::default();
        }
        all
    }

    /// These categories or, if no thesaurus had a word of `side`, classes induced from it.
    pub fn or_induced(mut self, side: &Side, seed: u64, progress: &Progress) -> Result<Self> {
        if !self.has_thesaurus() {
            (self.of_word, self.names) = classes::induce(side, seed, progress)?;
        }
        Ok(self)
    }

    pub fn has_thesaurus(&self) -> bool {
        !self.by_entry.is_empty()
    }

    pub fn of(&self, word: WordId) -> &[Code] {
        self.of_word.row(word.index())
    }

    /// The thesaurus's codes for a folded word or term, in any inflection.
    pub fn listed(&self, key: &str) -> &[Code] {
        let by_stem = || self.by_stem.get(&*self.stemmer.stem(key));
        self.by_entry.get(key).or_else(by_stem).map_or(&[], Vec::as_slice)
    }

    pub fn name(&self, code: Code) -> &str {
        &self.names[code.0 as usize]
    }
}

/// The cosine of two words' code vectors (Sumita 2000, section 3.2.1). Neither repeats a code.
pub fn similarity(one: &[Code], other: &[Code]) -> f32 {
    let shared = one.iter().filter(|code| other.contains(code)).count();
    shared as f32 / ((one.len() * other.len()).max(1) as f32).sqrt()
}
