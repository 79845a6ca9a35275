//! Finds the dictionary form of each word among the other words of its corpus.
//!
//! It takes a corpus's words with their counts, and gives for each the word that is its dictionary
//! form. It gathers inflections (*brake*, *brakes*) and leaves derivations apart (*regulate*,
//! *regulation*), which a stemmer cannot do. Rules that rewrite an ending are tried in order, and
//! the first whose result the corpus holds wins. The rules and their syntax are in
//! `assets/inflections.txt`. A language without rules groups its words by Snowball stem, and one
//! without a stemmer either learns its commonest endings from the text.

use foldhash::{HashMap, HashMapExt};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Lang, Stemmer, is_han, is_hangul, is_unspaced};

const RULES: &str = include_str!("../../assets/inflections.txt");

/// No rule leaves less of a word than this many letters.
const SHORTEST_BASE: usize = 3;

/// How a word is written in the middle of a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Casing {
    Lower,
    Capitalised,
    /// Both ways, or never seen there.
    Unknown,
}

impl Casing {
    fn admits(self, other: Self) -> bool {
        self == other || self == Self::Unknown || other == Self::Unknown
    }
}

/// What a corpus knows of one of its words.
#[derive(Clone, Copy, Debug)]
pub struct Attested<'a> {
    pub key: &'a str,
    pub stem: &'a str,
    pub count: u32,
    pub casing: Casing,
}

/// A rule that leads from an inflected form to its dictionary form.
#[derive(Clone, Debug)]
struct Rule {
    prefix: &'static str,
    ending: String,
    base: &'static str,
    /// The corpus must have the word with one of these endings, if any are listed.
    required: Vec<&'static str>,
    /// The corpus must have the word with none of these endings.
    forbidden: Vec<&'static str>,
    flags: &'static str,
}

impl Rule {
    fn parse(rule: &'static str) -> Option<Self> {
        let split = |text: &'static str, mark| text.split_once(mark).unwrap_or((text, ""));
        let (rule, flags) = split(rule, ':');
        let (rule, forbidden) = split(rule, '^');
        let (rule, required) = split(rule, '?');
        let (ending, base) = rule.split_once('>')?;
        let (prefix, ending) = ending.split_once('-').unwrap_or(("", ending));
        Some(Self {
            prefix,
            ending: ending.to_owned(),
            base,
            required: required.split_terminator(',').collect(),
            forbidden: forbidden.split_terminator(',').collect(),
            flags,
        })
    }

    /// One rule for each way to replace the names of sets in its ending by their members.
    fn expand_sets(self, sets: &[(&str, &str)]) -> Vec<Self> {
        let Some((name, members)) = sets.iter().find(|(name, _)| self.ending.contains(name)) else {
            return vec![self];
        };
        let with = |member: &str| self.ending.replacen(name, member.trim_matches('0'), 1);
        let rules = members.split_whitespace().map(|m| Self { ending: with(m), ..self.clone() });
        rules.flat_map(|rule| rule.expand_sets(sets)).collect()
    }

    fn casing(&self) -> Casing {
        match (self.flags.contains('N'), self.flags.contains('l')) {
            (true, _) => Casing::Capitalised,
            (_, true) => Casing::Lower,
            _ => Casing::Unknown,
        }
    }

    /// The word without its affixes and the base form that it leads to, if the rule fits.
    fn apply<'a>(&self, word: &'a str) -> Option<(&'a str, String)> {
        let rest = word.strip_suffix(&self.ending)?.strip_prefix(self.prefix)?;
        let mut base = rest.to_owned();
        if self.flags.contains('d') {
            let last = base.pop()?;
            base.ends_with(last).then_some(())?;
        }
        if self.flags.contains('i') {
            let inner = |infix| base.match_indices(infix).map(|(at, _)| at).find(|&at| at >= 2);
            let at = inner("ge").or_else(|| inner("zu")).filter(|at| at + 4 < base.len())?;
            base.replace_range(at..at + 2, "");
        }
        if self.flags.contains('u') {
            let (at, umlaut) = base.rmatch_indices(['ä', 'ö', 'ü']).next()?;
            let plain = ["a", "o", "u"]["äöü".find(umlaut)? / 2];
            base.replace_range(at..at + 2, plain);
        }
        base.push_str(self.base);
        let long = base.chars().count() >= SHORTEST_BASE - usize::from(self.flags.contains('s'))
            && (rest.chars().count() >= 2 || self.base.len() > 4);
        (long || rest.contains(is_han) || rest.matches(is_hangul).count() > 1)
            .then_some((rest, base))
    }
}

/// The inflection of one language.
#[derive(Clone, Debug, Default)]
pub struct Inflector {
    rules: Vec<Rule>,
    irregular: HashMap<&'static str, &'static str>,
    /// The endings of dictionary forms, each with how many times its count weighs.
    citation_endings: Vec<(&'static str, u64)>,
    snowball: bool,
}

impl Inflector {
    pub fn new(language: Lang) -> Self {
        let mut inflector =
            Self { snowball: Stemmer::new(language).is_snowball(), ..Self::default() };
        let mut sets = Vec::new();
        for line in super::grammar::section(RULES, language) {
            if let Some(set) = line.strip_prefix("set ") {
                sets.extend(set.split_once(' '));
                continue;
            }
            if let Some(endings) = line.strip_prefix("cite ") {
                let (sure, likely) = endings.split_once('|').unwrap_or(("", endings));
                let weighed =
                    |list: &'static str, weight| list.split_whitespace().map(move |e| (e, weight));
                inflector.citation_endings = weighed(sure, 12).chain(weighed(likely, 4)).collect();
                continue;
            }
            for item in line.split_whitespace() {
                match item.split_once('=') {
                    Some((form, base)) => drop(inflector.irregular.insert(form, base)),
                    None => {
                        let rule = Rule::parse(item).expect("a well-formed rule");
                        inflector.rules.extend(rule.expand_sets(&sets));
                    }
                }
            }
        }
        inflector
    }

    /// The base forms that a folded word may have, likeliest first, whether they exist or not.
    pub fn guesses<'a>(&'a self, word: &'a str) -> impl Iterator<Item = String> + 'a {
        let irregular = self.irregular.get(word).map(|&base| base.to_owned());
        irregular
            .into_iter()
            .chain(self.rules.iter().filter_map(|rule| rule.apply(word)).map(|(_, base)| base))
    }

    /// Whether the language's rules are full enough for its [guesses](Self::guesses) to stand
    /// alone.
    pub fn has_rules(&self) -> bool {
        !self.rules.is_empty() && self.citation_endings.is_empty()
    }

    /// For each word, the index of its dictionary form, which is its own dictionary form.
    pub fn dictionary_forms(&self, words: &[Attested<'_>]) -> Vec<usize> {
        let index: HashMap<&str, usize> = words.iter().map(|word| word.key).zip(0..).collect();
        let must_induce = self.rules.is_empty() && !self.snowball;
        let induced = if must_induce { induce_rules(words, &index) } else { Vec::new() };
        let step = |(at, word): (usize, &Attested<'_>)| {
            let irregular = self.irregular.get(word.key).and_then(|base| index.get(base).copied());
            let mut rules = self.rules.iter().chain(&induced);
            irregular
                .or_else(|| rules.find_map(|rule| follow(rule, word, words, &index)))
                .unwrap_or(at)
        };
        let mut bases: Vec<usize> = words.par_iter().enumerate().map(step).collect();
        if self.snowball && !self.has_rules() {
            let mut ruled = vec![false; words.len()];
            for (at, &base) in bases.iter().enumerate().filter(|&(at, &base)| at != base) {
                (ruled[at], ruled[base]) = (true, true);
            }
            let cited = self.by_stem(words).into_iter().enumerate();
            cited.filter(|&(at, _)| !ruled[at]).for_each(|(at, cited)| bases[at] = cited);
        }
        for start in 0..bases.len() {
            // Rules chain (plural, then feminine). Where they circle, the chain ends there.
            let mut chain = vec![start];
            let mut last = start;
            while !chain.contains(&bases[last]) {
                last = bases[last];
                chain.push(last);
            }
            chain.into_iter().for_each(|word| bases[word] = last);
        }
        bases
    }

    /// Gives the words of one stem one dictionary form. Words with long endings are left alone, as
    /// those tend to derive a new word.
    fn by_stem(&self, words: &[Attested<'_>]) -> Vec<usize> {
        const LONGEST_ENDING: usize = 4;
        let ending = |word: &Attested<'_>| {
            let shared =
                word.key.chars().zip(word.stem.chars()).take_while(|(a, b)| a == b).count();
            word.key.chars().skip(shared).collect::<String>()
        };
        let mut classes: HashMap<&str, Vec<usize>> = HashMap::new();
        for (at, word) in words.iter().enumerate() {
            if ending(word).chars().count() <= LONGEST_ENDING {
                classes.entry(word.stem).or_default().push(at);
            }
        }
        let mut bases: Vec<usize> = (0..words.len()).collect();
        for class in classes.values() {
            let preference = |&&at: &&usize| {
                let Attested { key, count, .. } = words[at];
                let cited = self.citation_endings.iter().find(|(ending, _)| key.ends_with(ending));
                let bare = if ending(&words[at]).is_empty() { 4 } else { 1 };
                (u64::from(count) * cited.map_or(bare, |&(_, weight)| weight), usize::MAX - at)
            };
            let cited = class.iter().max_by_key(preference);
            if let Some(&cited) = cited {
                class.iter().for_each(|&at| bases[at] = cited);
            }
        }
        bases
    }
}

/// The word that `rule` leads to from `word`, if the corpus bears it out.
fn follow(
    rule: &Rule,
    word: &Attested<'_>,
    words: &[Attested<'_>],
    index: &HashMap<&str, usize>,
) -> Option<usize> {
    let (rest, base) = rule.apply(word.key)?;
    let at = *index.get(base.as_str())?;
    let base = &words[at];
    let has = |affix: &str| {
        let form =
            if affix.contains('-') { affix.replace('-', word.key) } else { [rest, affix].concat() };
        index.contains_key(form.as_str())
    };
    let cased = rule.casing().admits(word.casing) && rule.casing().admits(base.casing);
    // A base far rarer than its form is mostly a slip of the pen or another word.
    let rarest = if rule.casing() == Casing::Capitalised { 25 } else { 200 };
    let plausible = base.count.saturating_mul(rarest) >= word.count;
    (cased
        && plausible
        && (rule.flags.contains('x')
            || base.stem == word.stem
            || word.key.starts_with(is_unspaced))
        && (rule.required.is_empty() || rule.required.iter().any(|ending| has(ending)))
        && !rule.forbidden.iter().any(|ending| has(ending)))
    .then_some(at)
}

/// Rules for the short endings that most often turn one word of the corpus into another.
fn induce_rules(words: &[Attested<'_>], index: &HashMap<&str, usize>) -> Vec<Rule> {
    let mut uses: HashMap<&str, usize> = HashMap::new();
    for word in words.iter().filter(|word| !word.key.starts_with(is_unspaced)) {
        for (at, _) in word.key.char_indices().rev().take(3) {
            if word.key[..at].chars().count() > SHORTEST_BASE && index.contains_key(&word.key[..at])
            {
                *uses.entry(&word.key[at..]).or_default() += 1;
            }
        }
    }
    let mut endings: Vec<_> =
        uses.into_iter().filter(|&(_, uses)| uses >= 10.max(words.len() / 200)).collect();
    endings.sort_unstable_by_key(|&(ending, uses)| (usize::MAX - uses, ending));
    let rule = |(ending, _): (&str, usize)| Rule {
        prefix: "",
        ending: ending.to_owned(),
        base: "",
        required: Vec::new(),
        forbidden: Vec::new(),
        flags: "x",
    };
    endings.into_iter().take(12).map(rule).collect()
}

#[cfg(test)]
mod tests {
    use crate::testing::corpus;

    /// Checks each `form>base` in a text that has these words, in the middle of a sentence.
    fn check(language: &str, other_words: &str, expected: &str) {
        let text = format!("X {other_words} {}", expected.replace('>', " "));
        let corpus = corpus(language, "und", &[(&text, "-")]);
        let vocabulary = corpus.source().vocabulary();
        for (form, base) in expected.split(' ').filter_map(|pair| pair.split_once('>')) {
            let lemma = vocabulary.lemma(vocabulary.find(form).unwrap());
            assert_eq!(&*vocabulary[lemma].written, base);
        }
    }

    #[test]
    fn inflections_are_gathered_and_derivations_are_not() {
        check("en", "regulate build buildings", "brakes>brake running>run children>child");
        check("en", "regulate build buildings", "regulation>regulation building>building");
        check("de", "Spiel Menu rotes", "Bremsen>Bremse Räder>Rad roten>rot ausgewählt>auswählen");
        check("de", "Spiel Menu", "Spieler>Spieler spielen>spielen Menü>Menü");
        check("fr", "", "chevaux>cheval roues>roue");
        check("es", "caso casos activa", "casas>casa activas>activo");
        check("cs", "", "ženou>žena ženy>žena");
        check("pl", "strony lampę", "stronę>strona lampami>lampa zamka>zamek");
        check("fi", "", "pyörän>pyörä jarruissa>jarru sininen>sininen sinisellä>sininen");
        check("hu", "", "féket>fék lámpákat>lámpa");
        check("tr", "dilimler", "frenlerinde>fren tekerleği>tekerlek dil>dil dilim>dilim");
        check("ar", "الوقت", "الدراجة>دراجة للدراجات>دراجة وقت>وقت");
        check("he", "המסמך סמך", "בטבלה>טבלה גלגלים>גלגל מסמך>מסמך");
        check("ja", "行き 新しき", "歩き>歩く 行い>行く 新しく>新しい");
        check("ko", "", "자전거를>자전거");
    }

    #[test]
    fn a_form_seen_only_with_a_capital_takes_the_case_of_its_inflections() {
        let corpus = corpus("en", "und", &[("Brake early, with both brakes, in Paris.", "-")]);
        let vocabulary = corpus.source().vocabulary();
        let written = |word| &*vocabulary[vocabulary.find(word).unwrap()].written;
        assert_eq!([written("brake"), written("paris")], ["brake", "Paris"]);
    }

    #[test]
    fn a_language_without_rules_or_stemmer_learns_its_endings() {
        let words = ('a'..='l').map(|letter| format!("kol{letter}a kol{letter}ami "));
        check("sl", &words.collect::<String>(), "mizami>mizami kolbami>kolba");
    }

    #[test]
    fn every_rule_is_well_formed() {
        for code in
            super::RULES.lines().filter_map(|line| line.strip_prefix('[')?.strip_suffix(']'))
        {
            let inflector = super::Inflector::new(code.parse().unwrap());
            assert!(inflector.rules.len() + inflector.citation_endings.len() > 0, "{code}");
        }
    }
}
