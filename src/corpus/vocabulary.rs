//! The distinct words of one side, with their stems, dictionary forms and usual letter case.
//!
//! At first a word is a spelling, and rules guess its dictionary form among the other words. A
//! language pack or a tagged input then gives a new vocabulary, in which one spelling may be several
//! words, each with its own part of speech and dictionary form.

use std::ops::Index;
use std::sync::Arc;

use foldhash::{HashMap, HashMapExt};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Rows, StemId, WordId};
use crate::text::{
    self, Attested, Casing, Gender, Inflector, Lang, Pack, PartOfSpeech, Stemmer, TokenKind,
    WordClass,
};

/// One distinct token, whatever its letter case. In tagged text, one reading of such a token.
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
    /// Its dictionary form, which is its own dictionary form. One that the text lacks has a count of 0.
    pub lemma: WordId,
    /// Whether it is a grammatical word.
    pub stop: bool,
    /// Known only in tagged text.
    pub part_of_speech: Option<PartOfSpeech>,
    /// For a dictionary form that is used as a noun.
    pub gender: Option<Gender>,
    /// For a verb form whose dictionary form holds a particle, that particle as it stands apart.
    pub particle: Option<Box<str>>,
}

impl Word {
    /// Whether it is made of letters and is no grammatical word.
    pub fn is_content(&self) -> bool {
        self.kind == TokenKind::Word && !self.stop
    }
}

/// The words of one side. Index it with a [`WordId`].
#[derive(Clone, Debug)]
pub struct Vocabulary {
    language: Lang,
    words: Vec<Word>,
    stems: Vec<Box<str>>,
    /// Each word's `lemma` again, packed for the loops that read nothing else.
    lemmas: Vec<WordId>,
    /// Each word's `kind` again, likewise.
    kinds: Vec<TokenKind>,
    lemma_counts: Vec<u32>,
    /// The commonest word of each spelling. A reflexive verb is here under its citation form too.
    by_key: HashMap<Box<str>, WordId>,
    /// For each word, the next commonest one of the same spelling.
    next_reading: Vec<Option<WordId>>,
    by_stem: HashMap<Box<str>, StemId>,
    forms_of_lemma: Rows<WordId>,
    forms_of_stem: Rows<WordId>,
    inflector: Inflector,
    /// Whether a pack or an annotation gave the dictionary forms.
    is_analysed: bool,
    is_tagged: bool,
    pub(super) pack: Option<Arc<Pack>>,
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
        let stems = share_stems(&mut words, &form_stems);
        Self::from_parts(language, words, stems, false)
    }

    /// Fills in the stems of words whose dictionary forms a pack or an annotation has given.
    pub(super) fn of_readings(
        language: Lang,
        mut words: Vec<Word>,
        pack: Option<Arc<Pack>>,
    ) -> Self {
        let stemmer = Stemmer::new(language);
        let stem = |(at, word): (usize, &Word)| match word.kind {
            _ if word.lemma.index() != at => Box::default(),
            TokenKind::Word => stemmer.stem(&word.key).into(),
            _ => word.key.clone(),
        };
        let lemma_stems: Vec<Box<str>> = words.par_iter().enumerate().map(stem).collect();
        let stems = share_stems(&mut words, &lemma_stems);
        Self { pack, ..Self::from_parts(language, words, stems, true) }
    }

    pub(super) fn from_stored(
        language: Lang,
        words: Vec<Word>,
        stems: Vec<Box<str>>,
        is_analysed: bool,
    ) -> std::io::Result<Self> {
        let sound = |w: &Word| w.lemma.index() < words.len() && w.stem.index() < stems.len();
        if !words.iter().all(sound) {
            return Err(std::io::ErrorKind::InvalidData.into());
        }
        Ok(Self::from_parts(language, words, stems, is_analysed))
    }

    fn from_parts(
        language: Lang,
        words: Vec<Word>,
        stems: Vec<Box<str>>,
        is_analysed: bool,
    ) -> Self {
        let ids = || (0..).map(WordId::new).zip(&words);
        let mut lemma_counts = vec![0u32; words.len()];
        for word in &words {
            let count = &mut lemma_counts[word.lemma.index()];
            *count = count.saturating_add(word.count);
        }
        let mut by_key = HashMap::with_capacity(words.len());
        let mut next_reading = vec![None; words.len()];
        for (at, word) in words.iter().enumerate().rev() {
            next_reading[at] = by_key.insert(word.key.clone(), WordId::new(at));
        }
        for (id, word) in ids().filter(|&(id, word)| {
            word.lemma == id && word.part_of_speech == Some(PartOfSpeech::Verb)
        }) {
            by_key.entry(text::fold(&word.written, language).into()).or_insert(id);
        }
        Self {
            lemma_counts,
            by_key,
            next_reading,
            is_analysed,
            is_tagged: words.iter().any(|word| word.part_of_speech.is_some()),
            pack: None,
            kinds: words.iter().map(|word| word.kind).collect(),
            lemmas: words.iter().map(|word| word.lemma).collect(),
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

    /// The commonest word with exactly this folded spelling.
    pub fn by_key(&self, key: &str) -> Option<WordId> {
        self.by_key.get(key).copied()
    }

    /// Every word with this folded spelling, commonest first.
    pub fn readings(&self, key: &str) -> impl Iterator<Item = WordId> + Clone + use<'_> {
        std::iter::successors(self.by_key(key), |id| self.next_reading[id.index()])
    }

    /// Whether a language pack or an annotation gave the dictionary forms, and not mere rules.
    pub fn is_analysed(&self) -> bool {
        self.is_analysed
    }

    /// Whether the words have parts of speech.
    pub fn is_tagged(&self) -> bool {
        self.is_tagged
    }

    /// The word itself in any letter case, or failing that another inflection of it. Of several
    /// readings, one that is a dictionary form comes first, and then one that is written just so.
    pub fn find(&self, word: &str) -> Option<WordId> {
        let key = text::fold(word, self.language);
        let fit = |&id: &WordId| (self.lemma(id) != id, *self[id].written != *word);
        let by_pack = || {
            let lemmas = self.pack.as_ref()?.possible_lemmas(&key);
            lemmas.iter().find_map(|lemma| self.readings(lemma).find(|&id| self.lemma(id) == id))
        };
        self.readings(&key).min_by_key(fit).or_else(by_pack).or_else(|| {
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

    #[inline]
    pub fn kind(&self, word: WordId) -> TokenKind {
        self.kinds[word.index()]
    }

    /// The part of speech of this very reading, with its gender if it is a noun.
    pub fn class_as_read(&self, word: WordId) -> WordClass {
        let part_of_speech = self[word].part_of_speech;
        let gender = self[self.lemma(word)]
            .gender
            .filter(|_| part_of_speech.is_some_and(PartOfSpeech::is_nominal));
        WordClass { part_of_speech, gender }
    }

    /// The class that a word has most often in all its inflections.
    pub fn word_class(&self, word: WordId) -> WordClass {
        let mut counts = [0; PartOfSpeech::ALL.len()];
        let class = |form: &WordId| self[*form].part_of_speech.map(|class| class as usize);
        for form in self.forms(word) {
            class(form).into_iter().for_each(|class| counts[class] += u64::from(self[*form].count));
        }
        let usual =
            self.forms(word).iter().rev().max_by_key(|form| class(form).map(|class| counts[class]));
        usual.map(|&form| self.class_as_read(form)).unwrap_or_default()
    }

    /// The spellings that the text has of a word's inflections, commonest first. A verb that stands
    /// apart from its particle is shown with it, as in *stellt bereit*.
    pub fn written_forms(&self, word: WordId) -> Vec<String> {
        let mut spellings: Vec<String> = Vec::new();
        for form in self.forms(word).iter().map(|&form| &self[form]).filter(|form| form.count > 0) {
            // The citation form of a reflexive verb holds its pronoun, which this form does not.
            let is_cited =
                form.written.contains([' ', '\'', '-']) || form.written.len() > form.key.len() + 1;
            let mut spelling = if is_cited && form.part_of_speech == Some(PartOfSpeech::Verb) {
                form.key.to_string()
            } else {
                form.written.to_string()
            };
            form.particle.iter().for_each(|particle| spelling = format!("{spelling} {particle}"));
            if !spellings.contains(&spelling) {
                spellings.push(spelling);
            }
        }
        spellings
    }

    pub(super) fn set_gender(&mut self, lemma: WordId, gender: Gender) {
        self.words[lemma.index()].gender = Some(gender);
    }

    /// Lets a dictionary form be printed, and looked up, as `cited`.
    pub(super) fn set_citation(&mut self, lemma: WordId, cited: String) {
        self.by_key.entry(text::fold(&cited, self.language).into()).or_insert(lemma);
        self.words[lemma.index()].written = cited.into();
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

/// Gives each word the stem of its dictionary form, so that a stem never cuts through a headword,
/// and returns the distinct stems in the order of their ids.
fn share_stems(words: &mut [Word], stem_of_word: &[Box<str>]) -> Vec<Box<str>> {
    let mut stems = Vec::new();
    let mut ids: HashMap<&str, StemId> = HashMap::with_capacity(words.len());
    for word in words {
        let stem = &stem_of_word[word.lemma.index()];
        word.stem = *ids.entry(stem).or_insert_with(|| {
            stems.push(stem.clone());
            StemId::new(stems.len() - 1)
        });
    }
    stems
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
