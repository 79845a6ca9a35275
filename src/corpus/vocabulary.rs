//! The distinct words of one side, with their stems, dictionary forms and usual letter case.
//!
//! It takes the counted words of a side, marks the stop words, stems each word and asks the
//! [`Inflector`] for its dictionary form. The result finds a word by any spelling or inflection,
//! and lists the forms of each dictionary form and of each stem.

use std::ops::Index;

use foldhash::{HashMap, HashMapExt};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Rows, StemId, WordId};
use crate::text::{self, Attested, Casing, Inflector, Lang, Stemmer, TokenKind};

/// One distinct token, whatever its letter case.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Word {
    /// Its [folded](text::fold) spelling.
    pub key: Box<str>,
    /// As it is usually written in the middle of a sentence.
    pub written: Box<str>,
    pub kind: TokenKind,
    pub casing: Casing,
    /// Occurrences of this very form.
    pub count: u32,
    pub stem: StemId,
    /// Its dictionary form, which is a word of the corpus too, and its own dictionary form.
    pub lemma: WordId,
    /// Whether it is a grammatical word.
    pub stop: bool,
}

impl Word {
    /// Whether it is made of letters and is no grammatical word.
    pub fn is_content(&self) -> bool {
        self.kind == TokenKind::Word && !self.stop
    }
}

/// The words of one side. Index it with a [`WordId`].
#[derive(Debug)]
pub struct Vocabulary {
    language: Lang,
    words: Vec<Word>,
    stems: Vec<Box<str>>,
    /// Each word's `lemma` again, packed for the loops that read nothing else.
    lemmas: Vec<WordId>,
    lemma_counts: Vec<u32>,
    by_key: HashMap<Box<str>, WordId>,
    by_stem: HashMap<Box<str>, StemId>,
    forms_of_lemma: Rows<WordId>,
    forms_of_stem: Rows<WordId>,
    inflector: Inflector,
}

impl Vocabulary {
    /// Fills in the stem, the dictionary form and the stop mark of each word.
    pub(super) fn analyse(language: Lang, mut words: Vec<Word>) -> Self {
        let stemmer = Stemmer::new(language);
        let stop_words = text::stop_words(language);
        let form_stems: Vec<Box<str>> = words
            .par_iter()
            .map(|word| match word.kind {
                TokenKind::Word => stemmer.stem(&word.key).into(),
                _ => word.key.clone(),
            })
            .collect();
        for word in &mut words {
            word.stop = stop_words.contains(&*word.key) || text::is_kana_particle(&word.key);
        }
        let inflecting: Vec<usize> =
            (0..words.len()).filter(|&at| words[at].is_content()).collect();
        let attest = |&at: &usize| {
            let Word { key, count, casing, .. } = &words[at];
            Attested { key, stem: &form_stems[at], count: *count, casing: *casing }
        };
        let attested: Vec<_> = inflecting.iter().map(attest).collect();
        let bases = Inflector::new(language).dictionary_forms(&attested);

        for (at, word) in words.iter_mut().enumerate() {
            word.lemma = WordId::new(at);
        }
        for (&at, base) in inflecting.iter().zip(bases) {
            words[at].lemma = WordId::new(inflecting[base]);
        }
        lower_capitals(&mut words, language);
        // A form takes its dictionary form's stem, so that a stem never cuts through a headword.
        let mut stems = Vec::new();
        let mut ids: HashMap<&str, StemId> = HashMap::with_capacity(words.len());
        for word in &mut words {
            let stem = &form_stems[word.lemma.index()];
            word.stem = *ids.entry(stem).or_insert_with(|| {
                stems.push(stem.clone());
                StemId::new(stems.len() - 1)
            });
        }
        Self::from_parts(language, words, stems)
    }

    pub(super) fn from_stored(
        language: Lang,
        words: Vec<Word>,
        stems: Vec<Box<str>>,
    ) -> std::io::Result<Self> {
        let sound = |w: &Word| w.lemma.index() < words.len() && w.stem.index() < stems.len();
        if !words.iter().all(sound) {
            return Err(std::io::ErrorKind::InvalidData.into());
        }
        Ok(Self::from_parts(language, words, stems))
    }

    fn from_parts(language: Lang, words: Vec<Word>, stems: Vec<Box<str>>) -> Self {
        let ids = || (0..).map(WordId::new).zip(&words);
        let mut lemma_counts = vec![0u32; words.len()];
        for word in &words {
            let count = &mut lemma_counts[word.lemma.index()];
            *count = count.saturating_add(word.count);
        }
        Self {
            lemma_counts,
            lemmas: words.iter().map(|word| word.lemma).collect(),
            by_key: ids().map(|(id, word)| (word.key.clone(), id)).collect(),
            by_stem: stems.iter().cloned().zip((0..).map(StemId::new)).collect(),
            forms_of_lemma: Rows::grouped(words.len(), |rows| {
                ids().for_each(|(id, word)| rows.add(word.lemma.index(), id));
            }),
            forms_of_stem: Rows::grouped(stems.len(), |rows| {
                ids().for_each(|(id, word)| rows.add(word.stem.index(), id));
            }),
            inflector: Inflector::new(language),
            language,
            words,
            stems,
        }
    }

    pub fn language(&self) -> Lang {
        self.language
    }

    /// The words in the order of their ids, commonest first.
    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// The stems in the order of their ids.
    pub fn stems(&self) -> &[Box<str>] {
        &self.stems
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (WordId, &Word)> {
        self.words.iter().enumerate().map(|(at, word)| (WordId::new(at), word))
    }

    /// The word with exactly this folded spelling.
    pub fn by_key(&self, key: &str) -> Option<WordId> {
        self.by_key.get(key).copied()
    }

    /// The word itself in any letter case, or failing that another inflection of it.
    pub fn find(&self, word: &str) -> Option<WordId> {
        let key = text::fold(word, self.language);
        self.by_key(&key).or_else(|| {
            let stem = Stemmer::new(self.language).stem(&key).into_owned();
            let same_stem = self.by_stem.get(&*stem).map_or(&[][..], |&id| self.forms_of_stem(id));
            let loose = text::search_key(&key, self.language);
            let respelt = |id: &WordId| text::search_key(&self[*id].key, self.language) == loose;
            let inflects_it =
                |id: &WordId| self.inflector.guesses(&self[*id].key).any(|g| g == key);
            let near = |id: &WordId| strsim::levenshtein(&self[*id].key, &key) <= 3;
            (same_stem.iter().copied().find(respelt))
                .or_else(|| self.inflector.guesses(&key).find_map(|base| self.by_key(&base)))
                .or_else(|| same_stem.iter().copied().find(inflects_it))
                .or_else(|| same_stem.iter().copied().find(near))
        })
    }

    /// The dictionary form of a word.
    #[inline]
    pub fn lemma(&self, word: WordId) -> WordId {
        self.lemmas[word.index()]
    }

    /// Every inflection of a word, itself among them, commonest first.
    pub fn forms(&self, word: WordId) -> &[WordId] {
        self.forms_of_lemma.row(self[word].lemma.index())
    }

    /// Every word with this stem, commonest first.
    pub fn forms_of_stem(&self, stem: StemId) -> &[WordId] {
        self.forms_of_stem.row(stem.index())
    }

    /// Occurrences of a word in all its inflections.
    pub fn lemma_count(&self, word: WordId) -> u32 {
        self.lemma_counts[self.lemma(word).index()]
    }
}

/// Takes the capital off a dictionary form that the text has only in titles or at the start of a
/// sentence, where its inflections show that it is an ordinary word.
fn lower_capitals(words: &mut [Word], language: Lang) {
    let mut lead_of_lower = vec![0i64; words.len()];
    for word in words.iter() {
        lead_of_lower[word.lemma.index()] += match word.casing {
            Casing::Lower => i64::from(word.count),
            Casing::Capitalised => -i64::from(word.count),
            Casing::Unknown => 0,
        };
    }
    for (word, _) in words.iter_mut().zip(lead_of_lower).filter(|&(_, lead)| lead > 0) {
        let (initial, rest) = word.written.split_at(word.written.ceil_char_boundary(1));
        if initial.starts_with(char::is_uppercase) && !rest.contains(char::is_uppercase) {
            word.written = (text::fold(initial, language) + rest).into();
        }
    }
}

impl Index<WordId> for Vocabulary {
    type Output = Word;

    #[inline]
    fn index(&self, id: WordId) -> &Word {
        &self.words[id.index()]
    }
}
