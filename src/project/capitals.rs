//! Matches imported or typed pairs with pairs that the project has in another letter case.
//!
//! Capitals can tell words apart (*Essen*, *essen*), so case is never ignored in the log. An
//! imported pair takes the project's capitals in two cases only: the project has already decided
//! that pair, or the file's whole column is capitalised or lower-cased as a matter of style.

use foldhash::{HashMap, HashSet};

use super::{Log, Project, Verdict};
use crate::formats::{LexiconPair, naming};
use crate::text::{Lang, fold, tidy};

/// So many terms of a column must differ from the project's before its capitals count as a style.
const FEWEST_FOR_STYLE: usize = 3;

/// A message names at most this many pairs.
const MOST_NAMED: usize = 5;

/// A pair that the project has, as a decision or as a candidate.
struct KnownPair {
    texts: [String; 2],
    is_decided: bool,
}

/// How a project spells some headwords and their translations.
pub(super) struct Spellings {
    languages: [Lang; 2],
    /// By the folded headword, the decided pairs first.
    known: HashMap<String, Vec<KnownPair>>,
}

impl Spellings {
    /// Gathers the decisions and the last build's candidates for `headwords`, in any letter case.
    pub fn of<'a>(project: &Project, log: &Log, headwords: impl Iterator<Item = &'a str>) -> Self {
        let (from, to) = log.direction();
        let mut known: HashMap<_, Vec<_>> =
            headwords.map(|word| (fold(word, from), Vec::new())).collect();
        for (key, _) in log.verdicts().filter(|(_, verdict)| *verdict != Verdict::Edited) {
            if let Some(pairs) = known.get_mut(&fold(&key.source, from)) {
                pairs.push(KnownPair {
                    texts: [key.source.clone(), key.target.clone()],
                    is_decided: true,
                });
            }
        }
        for entry in project.cached_draft().into_iter().flat_map(|draft| draft.entries) {
            if let Some(pairs) = known.get_mut(&fold(&entry.headword, from)) {
                let pair = |target| KnownPair {
                    texts: [entry.headword.clone(), target],
                    is_decided: false,
                };
                pairs.extend(entry.candidates.into_iter().map(|found| pair(found.target)));
            }
        }
        Self { languages: [from, to], known }
    }

    /// Whether the project has one of the gathered headwords, in any letter case.
    pub fn has_headword(&self, word: &str) -> bool {
        self.known.get(&fold(word, self.languages[0])).is_some_and(|pairs| !pairs.is_empty())
    }

    /// The known pairs that have this pair's text on `side` in any letter case, and its headword.
    fn matching_pairs(
        &self,
        pair: [&str; 2],
        side: usize,
    ) -> impl Iterator<Item = &KnownPair> + Clone {
        let language = self.languages[side];
        let folded = fold(pair[side], language);
        let all = self.known.get(&fold(pair[0], self.languages[0])).into_iter().flatten();
        all.filter(move |known| side == 0 || fold(&known.texts[side], language) == folded)
    }

    /// The project's spelling of one side of a pair, if it has any; the pair's own if it has that.
    fn spelling(&self, pair: [&str; 2], side: usize) -> Option<&str> {
        let mut spellings = self.matching_pairs(pair, side).map(|known| &*known.texts[side]);
        spellings.clone().find(|&spelling| spelling == pair[side]).or_else(|| spellings.next())
    }

    /// The pair as the project would spell it, if that differs.
    fn differing_spelling(&self, pair: [&str; 2]) -> Option<String> {
        let spelling = [0, 1].map(|side| self.spelling(pair, side).unwrap_or(pair[side]));
        (spelling != pair).then(|| spelling.join(" → "))
    }

    /// Whether a column starts every term with a capital, or has none, where the project often
    /// differs.
    fn is_case_a_style(&self, pairs: &[LexiconPair], side: usize) -> bool {
        let terms = || pairs.iter().map(|pair| texts(pair)[side]);
        let is_uniform = !terms().any(|term| term.starts_with(char::is_lowercase))
            || !terms().any(|term| term.contains(char::is_uppercase));
        let differs = |pair| Some(self.spelling(texts(pair), side)? != texts(pair)[side]);
        let compared: Vec<bool> = pairs.iter().filter_map(differs).collect();
        let differing = compared.iter().filter(|&&differs| differs).count();
        is_uniform && differing >= FEWEST_FOR_STYLE && 3 * differing >= compared.len()
    }

    /// Gives a dictionary's pairs the project's capitals where they have been decided here, or
    /// where the dictionary's are a mere style. Says which it changed, and which stay apart.
    pub fn reconcile(&self, pairs: &mut [LexiconPair]) -> Vec<String> {
        let is_style = [0, 1].map(|side| self.is_case_a_style(pairs, side));
        let listed: HashSet<[&str; 2]> = pairs.iter().map(texts).collect();
        let respell = |pair| {
            let pair = texts(pair);
            let decided = self.matching_pairs(pair, 1).filter(|known| known.is_decided);
            let mut decided = decided.map(|known| known.texts.each_ref().map(String::as_str));
            let styled = |side: usize| self.spelling(pair, side).filter(|_| is_style[side]);
            let new =
                (decided.clone().find(|&spelling| spelling == pair).or_else(|| decided.next()))
                    .unwrap_or_else(|| [0, 1].map(|side| styled(side).unwrap_or(pair[side])));
            // A dictionary that has both spellings means both.
            (!listed.contains(&new)).then(|| new.map(str::to_owned))
        };
        let respelt: Vec<_> = pairs.iter().map(respell).collect();
        let (mut changed, mut apart) = (Vec::new(), Vec::new());
        for (pair, new) in pairs.iter_mut().zip(respelt) {
            if let Some(new) = new {
                changed.push(new.join(" → "));
                [pair.source, pair.target] = new;
            } else if let Some(spelling) = self.differing_spelling(texts(pair)) {
                apart.push(format!("{} (here {spelling})", texts(pair).join(" → ")));
            }
        }
        [
            naming("Given the capitals that the project has", MOST_NAMED, changed.into_iter()),
            naming("Kept apart from pairs with other capitals", MOST_NAMED, apart.into_iter()),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

fn texts(pair: &LexiconPair) -> [&str; 2] {
    [&pair.source, &pair.target]
}

impl Project {
    /// A warning for a pair that is about to be decided for the first time, if the project spells
    /// it with other capitals.
    pub fn doubt_capitals(&self, log: &Log, source: &str, target: &str) -> Option<String> {
        let (source, target) = (tidy(source), tidy(target));
        if log.verdict(&source, &target).is_some() {
            return None;
        }
        let spelling = Spellings::of(self, log, [&*source].into_iter())
            .differing_spelling([&source, &target])?;
        Some(if source.contains(char::is_uppercase) || target.contains(char::is_uppercase) {
            format!("Capitals count, so this does not decide {spelling}, as the project spells it.")
        } else {
            format!("It is stored in lower case, although the project spells it {spelling}.")
        })
    }
}
