//! Lists a language's function words: stop words, articles, and the joiners that may stand in a
//! term.
//!
//! They come from the `stop-words` crate and `assets/grammar.txt`. Function words make poor
//! headwords, and show where a term ends.

use foldhash::HashSet;

use super::unspaced::traditional_forms;
use super::{Lang, fold};

const CLASSES: &str = include_str!("../../assets/grammar.txt");

/// The lines of an asset between `[code]` and the next heading.
pub(super) fn section(asset: &'static str, language: Lang) -> impl Iterator<Item = &'static str> {
    let heading = format!("[{}]", language.resource_code());
    let lines = asset.lines().skip_while(move |line| *line != heading).skip(1);
    lines.take_while(|line| !line.starts_with('['))
}

fn class(language: Lang, name: &'static str) -> impl Iterator<Item = &'static str> {
    section(CLASSES, language)
        .filter_map(move |line| line.strip_prefix(name))
        .flat_map(str::split_whitespace)
}

/// The folded stop words of a language. Empty where no list is known.
pub fn stop_words(language: Lang) -> HashSet<String> {
    let list = stop_words::lookup(language.resource_code()).unwrap_or_default();
    let further = ["stop", "article", "joiner"].into_iter().flat_map(|name| class(language, name));
    let mut words: HashSet<_> =
        list.iter().copied().chain(further).map(|word| fold(word, language)).collect();
    if language.primary() == "zh" {
        // The list is in simplified characters, of which each may have several traditional forms.
        let traditional: Vec<_> = words.iter().flat_map(|word| traditional_forms(word)).collect();
        words.extend(traditional);
    }
    words
}

/// The words that open a noun phrase, where they are known.
pub fn articles(language: Lang) -> impl Iterator<Item = &'static str> {
    class(language, "article")
}

/// The grammatical words that may stand inside a term, where they are known.
pub fn joiners(language: Lang) -> impl Iterator<Item = &'static str> {
    class(language, "joiner")
}

/// The adjectives that only say how many, and so are no part of a term.
pub fn quantifiers(language: Lang) -> impl Iterator<Item = &'static str> {
    class(language, "quantifier")
}

/// Pairs of letters that spell the same word, each the variant and then the usual spelling. A
/// variant that ends in `$` counts only at the end of a word.
pub fn spelling_variants(language: Lang) -> impl Iterator<Item = (&'static str, &'static str)> {
    class(language, "spelling").filter_map(|pair| pair.split_once('='))
}

/// Whether a noun may modify the noun after it, so that *Y X* means *X of Y*.
pub fn is_head_final(language: Lang) -> bool {
    class(language, "compounds").any(|order| order == "head-final")
}

/// One way in which a language makes a verb reflexive.
pub struct Reflexive {
    /// How a dictionary cites such a verb, with `_` for the verb. A second pattern after `/` is for
    /// a verb that starts with a vowel or *h*.
    pattern: &'static str,
    /// The folded pronouns by which the text shows it.
    pub pronouns: Vec<&'static str>,
}

impl Reflexive {
    pub fn cite(&self, verb: &str) -> String {
        let (usual, elided) = self.pattern.split_once('/').unwrap_or((self.pattern, self.pattern));
        let pattern =
            if verb.starts_with(|c| "aâeéêiîouh".contains(c)) { elided } else { usual };
        pattern.replace('_', verb)
    }
}

/// The language's reflexive pronouns, where they are known.
pub fn reflexives(language: Lang) -> Vec<Reflexive> {
    let reflexive = |line: &'static str| {
        let (pattern, pronouns) = line.strip_prefix("reflexive ")?.split_once(": ")?;
        Some(Reflexive { pattern, pronouns: pronouns.split_whitespace().collect() })
    };
    section(CLASSES, language).filter_map(reflexive).collect()
}
