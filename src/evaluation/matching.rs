//! Decides whether two spellings are the same word or term, without a corpus.
//!
//! A text is cut into words, and each word gets a normalised key, a stem and the base forms that
//! the language's pack and inflection rules allow. Two words match if one is a base form of the
//! other, if the pack gives both one lemma, or if they share a stem and a base form. In a language
//! without rules, a shared stem and a short difference at the end are enough.

use std::sync::Arc;

use foldhash::HashSet;

use crate::text::{self, Inflector, Lang, Pack, Stemmer, Tokeniser, is_unspaced};

/// Where a language has no rules, forms of one stem may differ in this many final letters.
const LONGEST_ENDING: usize = 3;

/// Text of an undetermined language (`und`) is tried by the rules of all of these.
const LIKELY_LANGUAGES: [&str; 6] = ["en", "de", "fr", "es", "it", "pt"];

/// How closely a word has to match the gold dictionary's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Matching {
    /// Any inflection, letter case and hyphenation. A derivation is another word.
    #[default]
    Inflected,
    /// The whole string, in any letter case.
    Exact,
}

/// A word, ready to be compared.
#[derive(Clone, Debug)]
struct Form {
    key: String,
    stem: String,
    /// The base forms that it may have.
    bases: Vec<String>,
    /// Those of them that a language pack gives.
    listed: Vec<String>,
}

/// A word or term, ready to be compared.
#[derive(Clone, Debug)]
pub(super) struct Analysed {
    /// Equal for two spellings of the same forms.
    pub key: String,
    words: Vec<Form>,
}

/// Compares the words and terms of one language.
pub(super) struct Matcher {
    pub language: Lang,
    pub matching: Matching,
    stemmer: Stemmer,
    inflectors: Vec<Inflector>,
    pub pack: Option<Arc<Pack>>,
    stop_words: HashSet<String>,
}

impl Matcher {
    pub fn new(language: Lang, matching: Matching) -> Self {
        let languages = match language.primary() {
            "und" => LIKELY_LANGUAGES.iter().flat_map(|code| code.parse()).collect(),
            _ => vec![language],
        };
        Self {
            language,
            matching,
            stemmer: Stemmer::new(language),
            inflectors: languages.into_iter().map(Inflector::new).collect(),
            pack: None,
            stop_words: text::stop_words(language),
        }
    }

    /// Another matcher that compares as this one does.
    pub fn alike(&self) -> Self {
        Self { pack: self.pack.clone(), ..Self::new(self.language, self.matching) }
    }

    pub fn analyse(&self, text: &str) -> Analysed {
        let text = text::tidy(text);
        let form = |word: &str| {
            let key = self.lower_case(word);
            let listed = self.listed_lemmas(word);
            match self.matching {
                Matching::Exact => Form { key, stem: String::new(), bases: Vec::new(), listed },
                Matching::Inflected => Form {
                    stem: self.stemmer.stem(&key).into_owned(),
                    bases: self
                        .inflectors
                        .iter()
                        .flat_map(|inflector| inflector.guesses(&key))
                        .chain(listed.iter().cloned())
                        .collect(),
                    key,
                    listed,
                },
            }
        };
        let mut words = Vec::new();
        Tokeniser::new(self.language).for_each(&text, |token| words.push(form(&text[token.range])));
        let key = match self.matching {
            Matching::Exact => self.lower_case(&text),
            Matching::Inflected => words.iter().map(|word| &*word.key).collect(),
        };
        Analysed { key, words }
    }

    fn listed_lemmas(&self, word: &str) -> Vec<String> {
        let pack = self.pack.iter().filter(|_| self.matching == Matching::Inflected);
        let lemmas = pack.flat_map(|pack| pack.possible_lemmas(&text::fold(word, self.language)));
        lemmas.map(|lemma| self.lower_case(&lemma)).collect()
    }

    fn lower_case(&self, text: &str) -> String {
        match (self.matching, self.language.primary()) {
            (Matching::Inflected, _) => text::search_key(text, self.language),
            (Matching::Exact, "tr" | "az") => text::fold(text, self.language),
            (Matching::Exact, _) => text.to_lowercase(),
        }
    }

    /// Keys for an index: two inflections of a word or term share at least one of them.
    pub fn index_keys(&self, text: &Analysed) -> Vec<String> {
        let (Matching::Inflected, Some((last, before))) = (self.matching, text.words.split_last())
        else {
            return Vec::new();
        };
        let start: String = before.iter().map(|word| &*word.stem).collect();
        let stems = last.bases.iter().map(|base| self.stemmer.stem(base));
        let mut keys: Vec<String> =
            stems.chain([(&last.stem).into()]).map(|stem| format!("{start}{stem}")).collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    pub fn same(&self, a: &Analysed, b: &Analysed) -> bool {
        a.key == b.key
            || self.matching == Matching::Inflected && self.same_words(&a.words, &b.words)
    }

    /// Whether `part` is some of the words of `whole` in a row, and not only grammatical ones.
    pub fn is_part(&self, part: &Analysed, whole: &Analysed) -> bool {
        part.words.len() < whole.words.len()
            && part.words.iter().any(|word| !self.stop_words.contains(&word.key))
            && whole.words.windows(part.words.len()).any(|run| self.same_words(run, &part.words))
    }

    fn same_words(&self, a: &[Form], b: &[Form]) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.same_word(a, b))
    }

    fn same_word(&self, a: &Form, b: &Form) -> bool {
        let shares_lemma = a.listed.iter().any(|lemma| b.listed.contains(lemma));
        if a.key == b.key || shares_lemma || a.bases.contains(&b.key) || b.bases.contains(&a.key) {
            return true;
        }
        if self.matching == Matching::Exact || a.stem != b.stem || a.key.starts_with(is_unspaced) {
            return false;
        }
        if self.inflectors.iter().any(Inflector::has_rules) {
            return a.bases.iter().any(|base| b.bases.contains(base));
        }
        let shared = a.key.chars().zip(b.key.chars()).take_while(|(a, b)| a == b).count();
        [a, b].iter().all(|word| word.key.chars().count() - shared <= LONGEST_ENDING)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn same(code: &str, matching: Matching, a: &str, b: &str) -> bool {
        let matcher = Matcher::new(code.parse().unwrap(), matching);
        matcher.same(&matcher.analyse(a), &matcher.analyse(b))
    }

    #[test]
    fn inflections_match_and_derivations_do_not() {
        for (code, a, b, expected) in [
            ("en", "brake pads", "Brake-Pad", true),
            ("en", "children", "child", true),
            ("en", "e-mail", "email", true),
            ("en", "regulate", "regulator", false),
            ("de", "Räder", "Rad", true),
            ("de", "europäischen", "europäisches", true),
            ("de", "STRASSE", "Straße", true),
            ("de", "Regel", "Regelung", false),
            ("und", "Häuser", "Haus", true),
            ("und", "cats", "cat", true),
            ("cs", "ženami", "žena", true),
            ("lv", "velosipēds", "velosipēdisti", false),
        ] {
            assert_eq!(same(code, Matching::Inflected, a, b), expected, "{a}, {b}");
        }
    }

    #[test]
    fn exact_matching_ignores_only_letter_case() {
        assert!(same("de", Matching::Exact, "RÄDER", "räder"));
        assert!(same("tr", Matching::Exact, "IŞIK", "ışık"));
        assert!(!same("de", Matching::Exact, "Räder", "Rad"));
        assert!(!same("de", Matching::Exact, "E-Mail", "E Mail"));
    }
}
