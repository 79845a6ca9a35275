//! How surely a word of the text is a form of a word of the lexicon.
//!
//! A text to be checked may be only a few lines long, so its vocabulary cannot be relied on to hold
//! a term's dictionary form. The two spellings are therefore compared directly: by their lemmas, by
//! the language's inflection rules, by their stems, and last by a loose rule for stems that change.

use icu_normalizer::DecomposingNormalizerBorrowed;
use rayon::prelude::*;

use crate::corpus::{Compounds, Side, WordId};
use crate::text::{Inflector, Stemmer, TokenKind, fold, is_unspaced, search_key};

/// The weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// The word is a part of a compound, or of a run of unspaced text.
    InCompound,
    /// They differ only by an ending and a usual change in the stem, as *pes* and *psa* do.
    AlternatingStem,
    SameStem,
    Inflection,
    Identical,
}

/// A word of the text or the lexicon, in the spellings by which it is compared.
pub struct Analysed {
    pub key: String,
    /// Without spaces, which a verb with a particle may have.
    pub lemma: String,
    /// The dictionary forms that the inflection rules or the language pack could lead to.
    pub guesses: Vec<String>,
    pub stem: String,
    /// Without diacritics.
    plain: String,
}

/// A word of a term.
pub struct TermWord {
    pub word: Analysed,
    pub is_content: bool,
    /// Whether the text has this very form.
    pub is_attested: bool,
    /// What its inflected forms may begin with, without diacritics.
    bases: Vec<String>,
}

/// A term of the lexicon, cut into words.
pub struct Spelt {
    pub words: Vec<TermWord>,
    /// Its folded words end to end.
    pub joined: String,
}

/// The words of one side, and what is needed to compare terms with them.
pub struct Lexis<'a> {
    pub side: &'a Side,
    words: Vec<Analysed>,
    inflector: Inflector,
    stemmer: Stemmer,
    stop_words: foldhash::HashSet<String>,
    /// Whether the language writes compounds as one word.
    pub compounds: bool,
}

const VOWELS: [char; 15] =
    ['a', 'e', 'i', 'o', 'u', 'y', 'а', 'е', 'и', 'о', 'у', 'ы', 'я', 'ю', 'ь'];

fn without_diacritics(key: &str) -> String {
    // In Czech, ů alternates with o: dům, domu.
    let key = key.replace('ů', "o");
    let letters = DecomposingNormalizerBorrowed::new_nfd().normalize(&key);
    letters.chars().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).collect()
}

/// The stems that a word may have in its other forms: without its last vowel, with a fleeting vowel
/// dropped or put in, and with its last consonant softened.
fn alternating_bases(plain: &str) -> Vec<String> {
    const SOFTENED: [(&str, &str); 5] =
        [("ch", "s"), ("k", "c"), ("h", "z"), ("g", "z"), ("sk", "st")];
    let base = plain.strip_suffix(VOWELS).unwrap_or(plain);
    let mut bases = vec![base.to_owned()];
    if let Some((last, _)) = base.char_indices().next_back() {
        let (front, consonant) = base.split_at(last);
        match front.strip_suffix(['e', 'е', 'о']) {
            Some(shorter) => bases.push(format!("{shorter}{consonant}")),
            None if !front.ends_with(VOWELS) => {
                bases.extend(['e', 'е', 'о'].map(|vowel| format!("{front}{vowel}{consonant}")));
            }
            None => {}
        }
    }
    let softened =
        |(hard, soft): &(&str, &str)| Some(format!("{}{soft}", base.strip_suffix(hard)?));
    bases.extend(SOFTENED.iter().filter_map(softened));
    bases.retain(|base| base.chars().count() >= 2);
    bases
}

/// Whether `rest` can be the ending of a word that begins with `base`.
fn is_ending(rest: &str, base: &str) -> bool {
    let longest = (1 + base.chars().count() / 2).clamp(2, 5);
    rest.is_empty() || rest.starts_with(VOWELS) && rest.chars().count() <= longest
}

impl<'a> Lexis<'a> {
    pub fn new(side: &'a Side) -> Self {
        let language = side.language();
        let mut lexis = Self {
            side,
            words: Vec::new(),
            inflector: Inflector::new(language),
            stemmer: Stemmer::new(language),
            stop_words: crate::text::stop_words(language),
            compounds: Compounds::are_written_in(language),
        };
        let words = side.vocabulary().words().par_iter();
        lexis.words = words.map(|word| lexis.analyse(&word.key, Some(word.lemma))).collect();
        lexis
    }

    pub fn word(&self, word: WordId) -> &Analysed {
        &self.words[word.index()]
    }

    /// Whether the language's inflection rules are full enough to be trusted over its stemmer.
    pub fn has_rules(&self) -> bool {
        self.inflector.has_rules()
    }

    fn analyse(&self, folded: &str, lemma: Option<WordId>) -> Analysed {
        let (vocabulary, language) = (self.side.vocabulary(), self.side.language());
        let loose = |key: &str| search_key(key, language);
        let lemma = lemma.map(|lemma| &*vocabulary[lemma].key);
        let listed = self.side.pack().into_iter().flat_map(|pack| pack.possible_lemmas(folded));
        Analysed {
            key: loose(folded),
            lemma: loose(lemma.unwrap_or(folded)).replace(' ', ""),
            guesses: self
                .inflector
                .guesses(folded)
                .chain(listed)
                .map(|guess| loose(&guess))
                .collect(),
            stem: self.stemmer.stem(folded).into_owned(),
            plain: without_diacritics(&loose(folded)),
        }
    }

    /// Prepares a term of the lexicon. A remark in brackets after it is no part of it.
    pub fn spell(&self, term: &str) -> Spelt {
        let language = self.side.language();
        let term = term.split_once(" (").filter(|_| term.ends_with(')')).map_or(term, |(it, _)| it);
        let word = |(bytes, kind): (std::ops::Range<usize>, TokenKind)| {
            let folded = fold(&term[bytes], language);
            let vocabulary = self.side.vocabulary();
            let lemmas = vocabulary.readings(&folded).map(|word| vocabulary.lemma(word));
            let lemma = lemmas.min_by_key(|&lemma| *vocabulary[lemma].key != folded);
            let word = self.analyse(&folded, lemma);
            TermWord {
                is_content: kind != TokenKind::Word || !self.stop_words.contains(&folded),
                is_attested: lemma.is_some(),
                bases: alternating_bases(&word.plain),
                word,
            }
        };
        let tokens = self.side.tokeniser().tokens(term).into_iter();
        let words: Vec<_> = tokens.map(|token| word((token.range, token.kind))).collect();
        Spelt { joined: words.iter().map(|it| it.word.key.as_str()).collect(), words }
    }

    /// For the source, where a false match raises a false alarm: only what is surely the same word.
    pub fn strict_likeness(&self, term: &TermWord, word: WordId) -> Option<Likeness> {
        let (word, wanted) = (self.word(word), &term.word);
        if word.key == wanted.key {
            Some(Likeness::Identical)
        } else if word.lemma == wanted.key
            || !term.is_attested && word.guesses.contains(&wanted.key)
        {
            Some(Likeness::Inflection)
        } else {
            let is_guessing = !self.has_rules() && !self.side.vocabulary().is_analysed();
            (is_guessing && self.stemmer.is_snowball() && word.stem == wanted.stem)
                .then_some(Likeness::SameStem)
        }
    }

    /// For the target, where a missed match raises a false alarm: whatever may be the same word.
    pub fn lenient_likeness(&self, term: &TermWord, word: WordId) -> Option<Likeness> {
        let (word, wanted) = (self.word(word), &term.word);
        let alternates =
            |base: &String| word.plain.strip_prefix(base).is_some_and(|rest| is_ending(rest, base));
        if word.key == wanted.key {
            Some(Likeness::Identical)
        } else if word.lemma == wanted.lemma || word.guesses.contains(&wanted.key) {
            Some(Likeness::Inflection)
        } else if !term.is_content || wanted.key.starts_with(is_unspaced) {
            None
        } else if word.stem == wanted.stem && self.stemmer.is_snowball() {
            Some(Likeness::SameStem)
        } else if !self.has_rules() && term.bases.iter().any(alternates) {
            Some(Likeness::AlternatingStem)
        } else {
            (self.compounds && is_part(wanted, word)).then_some(Likeness::InCompound)
        }
    }
}

/// Whether a compound holds `part`: at its end in any inflection, and elsewhere perhaps without its
/// own ending, as *Bremshebel* holds *Bremse*. A short word counts only at either end.
fn is_part(part: &Analysed, compound: &Analysed) -> bool {
    let letters = part.plain.chars().count();
    if letters < 2 || compound.plain.chars().count() < letters + 2 {
        return false;
    }
    let mut lemmas = [&compound.key, &compound.lemma].into_iter().chain(&compound.guesses);
    let shortened = ["en", "e"].iter().find_map(|ending| part.plain.strip_suffix(ending));
    let root = shortened.filter(|root| root.len() >= 4).unwrap_or(&part.plain);
    lemmas.any(|lemma| lemma.ends_with(&part.key))
        || compound.key.starts_with(&part.key)
        || letters >= 4 && compound.plain.contains(root)
}
