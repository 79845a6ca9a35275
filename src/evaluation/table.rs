//! Reads a table of ranked candidates, as `extract` or any other tool writes it, and scores it
//! against a gold dictionary. It also checks that the two fit each other in direction and in
//! language.

use std::path::PathBuf;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::gold::warn_of_unjudged;
use super::{Gold, Matching, Outcome, Scorecard};
use crate::formats::{self, Input};
use crate::methods::Candidate;
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// A source as first written, with its candidates, best first.
struct RankedList {
    source: String,
    candidates: Vec<Candidate>,
}

/// Ranked translations that were read from a file.
pub struct CandidateTable {
    file: PathBuf,
    lists: Vec<RankedList>,
    /// By the source in lower case.
    by_source: HashMap<String, usize>,
}

impl CandidateTable {
    /// Reads the columns `source`, `target` and, if there is one, `rank`. Without ranks the order
    /// of the rows counts.
    pub fn read(input: &Input, expected: &[Lang], progress: &Progress) -> Result<Self> {
        let mut table = formats::read_table(input, expected, progress)?;
        let fail = |cause: String| Error::new(cause).in_file(&input.path);
        let (_, columns) = (table.take_header(&["source", "target", "rank"]))
            .or_else(|| table.take_header(&["source", "target"]))
            .ok_or_else(|| {
                fail("it has no columns named source and target".to_owned()).with_remedy(
                    "Give a table that `counterterm extract` printed, or head its columns with \
                     source, target and rank.",
                )
            })?;
        let mut by_source = HashMap::default();
        let mut ranked: Vec<(String, Vec<(u64, String)>)> = Vec::new();
        for row in &table.rows {
            let (source, target) = (row.cell(columns[0]), row.cell(columns[1]));
            let rank = match columns.get(2).map(|&column| row.cell(column)) {
                Some(rank) if !target.is_empty() => whole_number(rank).ok_or_else(|| {
                    let error = fail(format!("the rank “{rank}” is not a whole number"));
                    error.at_line(row.line).with_remedy("Count each headword's candidates from 1.")
                })?,
                _ => row.line,
            };
            let at = *by_source.entry(source.to_lowercase()).or_insert(ranked.len());
            if at == ranked.len() {
                ranked.push((source.to_owned(), Vec::new()));
            }
            if !target.is_empty() {
                let (_, list) = &mut ranked[at];
                list.push((rank, target.to_owned()));
            }
        }
        let in_order = |(source, mut list): (String, Vec<(u64, String)>)| {
            list.sort_by_key(|&(rank, _)| rank);
            // A word that was asked for in two letter cases has the same list twice.
            list.dedup();
            let candidate = |(_, target)| Candidate { target, ..Candidate::default() };
            RankedList { source, candidates: list.into_iter().map(candidate).collect() }
        };
        let lists = ranked.into_iter().map(in_order).collect();
        Ok(Self { file: input.path.clone(), lists, by_source })
    }

    /// The length of the longest list.
    pub fn depth(&self) -> usize {
        self.lists.iter().map(|list| list.candidates.len()).max().unwrap_or(0)
    }

    /// Reads a gold dictionary when nobody has said what the languages are. One that names its
    /// languages is read in the direction that fits the table; any other as its columns stand.
    pub fn read_gold(
        &self,
        input: &Input,
        matching: Matching,
        progress: &Progress,
    ) -> Result<Gold> {
        let (unknown, other): (Lang, Lang) = ("und".parse()?, "mis".parse()?);
        let seen = formats::inspect(input)?;
        let refusal = match formats::read_dictionary(input, unknown, other, progress) {
            Ok(pairs) => {
                let [from, to] = match &seen.columns[..] {
                    [first, second] => {
                        [first.1, second.1].map(|language| language.unwrap_or(unknown))
                    }
                    _ => [unknown; 2],
                };
                return Gold::of_file(&input.path, &pairs, from, to, matching);
            }
            Err(refusal) => refusal,
        };
        let (from, to) = match seen.languages()[..] {
            [from, to] => (from, to),
            [] => return Err(refusal),
            _ => {
                let error = Error::new("it is unclear which languages to take from it");
                return Err(error.in_file(&input.path).with_remedy("Give --from and --to."));
            }
        };
        let mut pairs = formats::read_dictionary(input, from, to, progress)?;
        let known = |word: &str| i64::from(self.by_source.contains_key(&word.to_lowercase()));
        if pairs.iter().map(|pair| known(&pair.source) - known(&pair.target)).sum::<i64>() >= 0 {
            return Gold::of_file(&input.path, &pairs, from, to, matching);
        }
        progress.warn(format!(
            "The gold dictionary runs in the other direction, so it was read from {} to {}.",
            to.name(),
            from.name()
        ));
        pairs.iter_mut().for_each(|pair| std::mem::swap(&mut pair.source, &mut pair.target));
        Gold::of_file(&input.path, &pairs, to, from, matching)
    }

    /// The number of gold headwords for which the table has no candidate.
    pub fn unanswered(&self, gold: &Gold) -> usize {
        let answered = self.lists.iter().filter(|list| !list.candidates.is_empty());
        gold.entries().len()
            - answered.flat_map(|list| gold.find(&list.source)).collect::<HashSet<_>>().len()
    }

    /// Judges the table's headwords, or the listed `words`, as far as the dictionary has them.
    /// A listed word without candidates is a miss.
    pub fn score(
        &self,
        gold: &Gold,
        words: Option<&[String]>,
        progress: &Progress,
    ) -> Result<Scorecard> {
        if self.depth() == 0 && words.is_none() {
            let error = Error::new("the table has no candidates").in_file(&self.file);
            return Err(error.with_remedy("Check what the extraction printed."));
        }
        let sources = self.lists.iter().map(|list| &*list.source);
        let asked: Vec<&str> =
            words.map_or_else(|| sources.clone().collect(), |w| w.iter().map(|w| &**w).collect());
        let subject =
            if words.is_some() { "the listed words" } else { "the candidates' headwords" };
        let index = gold.index_alike(asked.iter().copied());
        gold.check_fit(subject, |word| index.has_headword(word))?;

        // A listed word borrows the list of another inflection only if that is not listed itself.
        let listed: HashSet<String> = asked.iter().map(|word| word.to_lowercase()).collect();
        let unlisted =
            gold.index_alike(sources.filter(|source| !listed.contains(&source.to_lowercase())));
        let list = |word: &str| {
            self.by_source.get(&word.to_lowercase()).map(|&at| &*self.lists[at].candidates)
        };
        let outcome = |word: &&str| {
            let borrowed = || list(&unlisted.entries()[*unlisted.find(word).first()?].headword);
            let candidates = list(word).or_else(borrowed).unwrap_or_default();
            Some(Outcome::new(word, 0, candidates, &gold.answers(word)?))
        };
        let outcomes: Vec<_> = asked.par_iter().filter_map(outcome).collect();
        warn_of_unjudged(outcomes.len(), asked.len(), progress);
        self.check_translations(gold, &outcomes, progress)?;
        Ok(Scorecard { outcomes })
    }

    /// Where few lists hold a right translation, either the method is weak or the dictionary
    /// translates into another language. Refuses it if that is plain, and warns otherwise.
    fn check_translations(
        &self,
        gold: &Gold,
        outcomes: &[Outcome],
        progress: &Progress,
    ) -> Result<()> {
        let hits = outcomes.iter().filter(|outcome| outcome.is_hit(usize::MAX)).count();
        let answered = outcomes.iter().filter(|outcome| outcome.confidence.is_some()).count();
        if answered == 0 {
            progress.warn("The table has no candidate for any of the words that are judged.");
        }
        if hits * 4 >= answered {
            return Ok(());
        }
        let candidates = sample(
            self.lists.iter().flat_map(|list| &list.candidates).map(|candidate| &candidate.target),
        );
        let translations = sample(gold.entries().iter().flat_map(|entry| &entry.translations));
        let gold_language = formats::guess_language(&translations);
        // A method that hands back its headwords is weak, whatever the dictionary.
        let copied = formats::guess_language(&sample(self.lists.iter().map(|list| &list.source)));
        if let Some(gold_language) = gold_language.filter(|_| hits * 10 < answered)
            && let Some(found) = formats::found_instead(&candidates, gold_language)
            && Some(found) != copied
        {
            let (gold_language, found) = (gold_language.name(), found.name());
            let cause = format!(
                "the gold dictionary translates into {gold_language}, but the candidates are {found}"
            );
            return Err(gold.error(cause, format!("Give one that translates into {found}.")));
        }
        progress.warn(format!(
            "Only {hits} of {answered} lists hold a translation of the gold dictionary. Check that \
             it translates into the language of the candidates."
        ));
        Ok(())
    }
}

/// Reads `2`, and `2.0` as spreadsheets and data frames write it.
fn whole_number(text: &str) -> Option<u64> {
    let number: f64 = text.replace(',', ".").parse().ok()?;
    (number >= 0.0 && number.fract() == 0.0).then_some(number as u64)
}

/// Enough of the words to tell their language.
fn sample<'a>(words: impl Iterator<Item = &'a String>) -> String {
    words.take(3_000).map(String::as_str).collect::<Vec<_>>().join(" ")
}
