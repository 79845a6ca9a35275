//! A gold dictionary, indexed for judging candidates.
//!
//! Pairs of source and target go in. Headwords are indexed by their normalised spelling and by
//! their stems, so that an inflected form finds its entry. [`Gold::answers`] gives a headword's
//! right translations, which say of any candidate whether it is right, partly right or wrong.

use std::fmt;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use rayon::prelude::*;

use super::matching::{Analysed, Matcher, Matching};
use crate::formats::{self, Input, LexiconPair};
use crate::text::{Lang, Packs};
use crate::{Error, Progress, Result};

/// What a gold dictionary says of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GoldMatch {
    /// It is one of the headword's translations.
    Right,
    /// It is part of a translation of several words, which lenient scoring accepts (Hjelm 2006).
    Part,
    /// The dictionary lacks it.
    Wrong,
}

/// A headword as first written, with its translations.
#[derive(Clone, Debug)]
pub struct GoldEntry {
    pub headword: String,
    pub translations: Vec<String>,
}

/// The pairs that count as right.
pub struct Gold {
    source: Matcher,
    target: Matcher,
    /// In the order of the file.
    entries: Vec<GoldEntry>,
    by_key: HashMap<String, usize>,
    by_stem: HashMap<String, Vec<usize>>,
    file: Option<PathBuf>,
}

impl Gold {
    /// Indexes `(source, target)` pairs. An empty target lists a headword for which nothing is right.
    pub fn new<S: AsRef<str>>(
        pairs: impl IntoIterator<Item = (S, S)>,
        from: Lang,
        to: Lang,
        matching: Matching,
    ) -> Self {
        let mut written: Vec<GoldEntry> = Vec::new();
        for (source, target) in pairs {
            let (source, target) = (source.as_ref().trim(), target.as_ref().trim());
            match written.last_mut() {
                _ if source.is_empty() => {}
                Some(last) if last.headword == source => last.translations.push(target.to_owned()),
                _ => written.push(GoldEntry {
                    headword: source.to_owned(),
                    translations: vec![target.to_owned()],
                }),
            }
        }
        Self::index(written, Matcher::new(from, matching), Matcher::new(to, matching))
    }

    /// The same dictionary, matching also the inflections that these language packs know.
    pub fn with_packs(mut self, packs: &Packs) -> Self {
        for matcher in [&mut self.source, &mut self.target] {
            matcher.pack = packs.get(matcher.language).cloned();
        }
        match self.source.pack {
            Some(_) => {
                Self { file: self.file, ..Self::index(self.entries, self.source, self.target) }
            }
            None => self,
        }
    }

    /// The languages of its headwords and of its translations.
    pub fn languages(&self) -> [Lang; 2] {
        [self.source.language, self.target.language]
    }

    fn index(written: Vec<GoldEntry>, source: Matcher, target: Matcher) -> Self {
        let keys = |entry: &GoldEntry| {
            let headword = source.analyse(&entry.headword);
            (source.index_keys(&headword), headword.key)
        };
        let keys: Vec<_> = written.par_iter().map(keys).collect();
        let mut entries: Vec<GoldEntry> = Vec::new();
        let (mut by_key, mut by_stem) = (HashMap::default(), HashMap::<_, Vec<_>>::default());
        for (GoldEntry { headword, translations }, (stems, key)) in written.into_iter().zip(keys) {
            let at = *by_key.entry(key).or_insert(entries.len());
            if at == entries.len() {
                entries.push(GoldEntry { headword, translations: Vec::new() });
                stems.into_iter().for_each(|stem| by_stem.entry(stem).or_default().push(at));
            }
            entries[at]
                .translations
                .extend(translations.into_iter().filter(|target| !target.is_empty()));
        }
        Self { source, target, entries, by_key, by_stem, file: None }
    }

    /// Reads a dictionary file in any format.
    pub fn read(
        input: &Input,
        from: Lang,
        to: Lang,
        matching: Matching,
        progress: &Progress,
    ) -> Result<Self> {
        let pairs = formats::read_dictionary(input, from, to, progress)?;
        Self::of_file(&input.path, &pairs, from, to, matching)
    }

    /// Indexes the pairs that were read from `file`, which its errors then name.
    pub fn of_file(
        file: &Path,
        pairs: &[LexiconPair],
        from: Lang,
        to: Lang,
        matching: Matching,
    ) -> Result<Self> {
        let pairs = pairs.iter().filter(|p| !p.target.is_empty()).map(|p| (&p.source, &p.target));
        let gold = Self { file: Some(file.to_owned()), ..Self::new(pairs, from, to, matching) };
        if gold.entries.is_empty() {
            let remedy = "Give a headword and its translation on each row.";
            return Err(gold.error("the gold dictionary has no pairs", remedy));
        }
        Ok(gold)
    }

    /// The same pairs, from the translations to the headwords.
    pub fn reversed(&self) -> Self {
        let turned = |entry: &GoldEntry| -> Vec<GoldEntry> {
            let of = |word: &String| GoldEntry {
                headword: word.clone(),
                translations: vec![entry.headword.clone()],
            };
            entry.translations.iter().map(of).collect()
        };
        let entries = self.entries.iter().flat_map(turned).collect();
        Self {
            file: self.file.clone(),
            ..Self::index(entries, self.target.alike(), self.source.alike())
        }
    }

    /// Indexes other headwords, to be found as this dictionary's are.
    pub(super) fn index_alike<'a>(&self, headwords: impl Iterator<Item = &'a str>) -> Self {
        let entry =
            |word: &str| GoldEntry { headword: word.trim().to_owned(), translations: Vec::new() };
        let entries = headwords.map(entry).filter(|entry| !entry.headword.is_empty()).collect();
        Self::index(entries, self.source.alike(), self.target.alike())
    }

    pub(super) fn error(&self, cause: impl fmt::Display, remedy: impl Into<String>) -> Error {
        self.file.iter().fold(Error::new(cause).with_remedy(remedy), Error::in_file)
    }

    /// Refuses a dictionary that is the wrong way round for `subject`, or has none of its
    /// headwords. `has` says whether a word is one of those.
    pub(super) fn check_fit(&self, subject: &str, has: impl Fn(&str) -> bool + Sync) -> Result<()> {
        let headwords = self.entries.par_iter().filter(|entry| has(&entry.headword)).count();
        let is_reversed = |entry: &&GoldEntry| entry.translations.iter().any(|target| has(target));
        // Names and loan words fit both ways, so only a clear majority proves the direction wrong.
        if self.entries.par_iter().filter(is_reversed).count() > 2 * headwords {
            let cause = format!(
                "the gold dictionary runs in the other direction: its translations, not its \
                 headwords, match {subject}"
            );
            let remedy = "Swap its columns, or head them with their language codes.";
            return Err(self.error(cause, remedy));
        }
        if headwords == 0 {
            let cause = format!("the gold dictionary shares no word with {subject}");
            return Err(self.error(cause, "Check that it is for the same languages and subject."));
        }
        Ok(())
    }

    /// Each headword with its translations, in the order of the file.
    pub fn entries(&self) -> &[GoldEntry] {
        &self.entries
    }

    /// The headword's own entry or, failing that, those of its inflections.
    pub(super) fn find(&self, headword: &str) -> Vec<usize> {
        let headword = self.source.analyse(headword);
        if let Some(&exact) = self.by_key.get(&headword.key) {
            return vec![exact];
        }
        let keys = self.source.index_keys(&headword);
        let mut found: Vec<usize> =
            keys.iter().filter_map(|key| self.by_stem.get(key)).flatten().copied().collect();
        found.sort_unstable();
        found.dedup();
        found.retain(|&at| {
            self.source.same(&headword, &self.source.analyse(&self.entries[at].headword))
        });
        found
    }

    pub fn has_headword(&self, headword: &str) -> bool {
        !self.find(headword).is_empty()
    }

    /// To judge several candidates of one headword, [`Self::answers`] is quicker.
    pub fn has_pair(&self, source: &str, target: &str) -> bool {
        self.answers(source).is_some_and(|answers| answers.judge(target) == GoldMatch::Right)
    }

    /// The translations of a headword, if the dictionary has it.
    pub fn answers(&self, headword: &str) -> Option<Answers<'_>> {
        let mut distinct: Vec<GoldTranslation<'_>> = Vec::new();
        let found = self.find(headword);
        for text in found.iter().flat_map(|&at| &self.entries[at].translations) {
            let form = self.target.analyse(text);
            match distinct.iter_mut().find(|known| self.target.same(&known.forms[0], &form)) {
                Some(known) => known.forms.push(form),
                None => distinct.push(GoldTranslation { text, forms: vec![form] }),
            }
        }
        (!found.is_empty()).then_some(Answers { matcher: &self.target, distinct })
    }
}

/// Says how many of the words that were `asked` are not among those `judged`.
pub(super) fn warn_of_unjudged(judged: usize, asked: usize, progress: &Progress) {
    if judged < asked {
        let left = asked - judged;
        progress.warn(format!(
            "Not judged, as the gold dictionary lacks them: {left} of {asked} words."
        ));
    }
}

impl fmt::Debug for Gold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Gold({} headwords)", self.entries.len())
    }
}

/// The right translations of one headword.
pub struct Answers<'a> {
    matcher: &'a Matcher,
    distinct: Vec<GoldTranslation<'a>>,
}

/// A translation as first written, with all the forms in which it is listed.
struct GoldTranslation<'a> {
    text: &'a str,
    forms: Vec<Analysed>,
}

impl<'a> Answers<'a> {
    /// The translations, with the inflections of one counted once.
    pub fn translations(&self) -> impl ExactSizeIterator<Item = &'a str> {
        self.distinct.iter().map(|translation| translation.text)
    }

    pub fn judge(&self, candidate: &str) -> GoldMatch {
        let (verdict, _) = self.identify(candidate);
        verdict
    }

    /// The verdict, and for a right candidate which of the [translations](Self::translations) it is.
    pub(super) fn identify(&self, candidate: &str) -> (GoldMatch, Option<usize>) {
        let candidate = self.matcher.analyse(candidate);
        let position = |fits: fn(&Matcher, &Analysed, &Analysed) -> bool| {
            let fits = |form| fits(self.matcher, &candidate, form);
            self.distinct.iter().position(|translation| translation.forms.iter().any(fits))
        };
        match position(Matcher::same) {
            Some(at) => (GoldMatch::Right, Some(at)),
            None if position(Matcher::is_part).is_some() => (GoldMatch::Part, None),
            None => (GoldMatch::Wrong, None),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gold(matching: Matching) -> Gold {
        let pairs = [
            ("wheels", "Räder"),
            ("child", "Kind"),
            ("build", "bauen"),
            ("building", "Gebäude"),
            ("penalty", "Stoß von der Marke"),
            ("Wheels", "Rad"),
        ];
        Gold::new(pairs, "en".parse().unwrap(), "de".parse().unwrap(), matching)
    }

    #[test]
    fn inflections_match_on_both_sides_unless_it_is_exact() {
        let (loose, exact) = (gold(Matching::Inflected), gold(Matching::Exact));
        for (source, target) in [("wheel", "Rädern"), ("children", "Kinder")] {
            assert!(loose.has_pair(source, target), "{source}");
            assert!(!exact.has_headword(source), "{source}");
        }
        assert!(exact.has_pair("WHEELS", "rad"));
        assert_eq!(loose.answers("wheel").unwrap().translations().collect::<Vec<_>>(), ["Räder"]);
    }

    #[test]
    fn a_headword_with_its_own_entry_borrows_from_no_other() {
        assert!(!gold(Matching::Inflected).has_pair("building", "bauen"));
        assert!(gold(Matching::Inflected).has_pair("builds", "bauen"));
    }

    #[test]
    fn part_of_a_term_is_told_from_a_stop_word_and_from_too_much() {
        let gold = gold(Matching::Inflected);
        let judge = |candidate| gold.answers("penalty").unwrap().judge(candidate);
        assert_eq!(judge("Marke"), GoldMatch::Part);
        assert_eq!(judge("von der"), GoldMatch::Wrong);
        assert_eq!(judge("ein Stoß von der Marke"), GoldMatch::Wrong);
        assert_eq!(judge(""), GoldMatch::Wrong);
    }
}
