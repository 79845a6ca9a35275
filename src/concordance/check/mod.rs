//! Checks a translation against a lexicon: parallel text and terms in, findings out.
//!
//! In each source segment the headwords are found in any inflection, and a longer term owns the words
//! of the shorter ones inside it. The target is then searched for each headword's translations,
//! inflected, reordered or inside a compound. Where no accepted one is there, the text is aligned,
//! with the lexicon as a hint, to say what was used instead.

mod headwords;
mod likeness;
mod report;
mod rivals;
mod term;
mod translations;

use std::sync::OnceLock;

use rayon::prelude::*;

use crate::corpus::{Corpus, CorpusKind, Occurrence, SegmentId};
use crate::formats::{self, Input, LoadOptions};
use crate::methods::parallel::alignment::Links;
use crate::text::{Lang, Packs};
use crate::{Error, Progress, Result};
use headwords::HeadwordIndex;
use likeness::{Lexis, Likeness, Spelt};
pub use report::{COLUMNS, Finding, Group, Problem, Report};
pub use term::Term;

/// The translations of a term, ready to be looked for.
struct Expectation {
    accepted: Vec<Spelt>,
    /// The forbidden ones first.
    banned: Vec<(Spelt, Problem)>,
}

/// What was found in one segment.
struct Checked {
    /// Each headword once, with a place where it stands.
    uses: Vec<(usize, Occurrence)>,
    findings: Vec<Finding>,
    /// The places in the target that are accepted translations of the segment's headwords.
    explained: Vec<Occurrence>,
}

struct Checker<'a> {
    terms: &'a [Term],
    headwords: HeadwordIndex<'a>,
    target: Lexis<'a>,
    expectations: Vec<Expectation>,
}

fn overlap(a: Occurrence, b: Occurrence) -> bool {
    a.positions().start < b.positions().end && b.positions().start < a.positions().end
}

impl Checker<'_> {
    fn check(&self, segment: SegmentId) -> Checked {
        let uses = self.headwords.find_in(segment);
        let accepted_of = |&(term, _): &(usize, Occurrence)| {
            let accepted = self.expectations[term].accepted.iter();
            accepted.flat_map(|spelt| self.target.find_translation(segment, spelt)).collect()
        };
        let accepted: Vec<Vec<_>> = uses.iter().map(accepted_of).collect();
        let mut findings = Vec::new();
        for (&(term, at), for_term) in uses.iter().zip(&accepted) {
            let Term { accepted: expected, forbidden, deprecated, .. } = &self.terms[term];
            let mut is_met = !for_term.is_empty();
            let mut finding = None;
            let banned = self.expectations[term].banned.iter();
            for ((spelt, problem), text) in banned.zip(forbidden.iter().chain(deprecated)) {
                for used in self.target.find_translation(segment, spelt) {
                    // A banned word is innocent inside an accepted translation, be it of another term.
                    let mut excuses =
                        accepted.iter().flatten().filter(|it| overlap(it.at, used.at));
                    if excuses.any(|excuse| excuse.fit() >= used.fit()) {
                        continue;
                    }
                    is_met &= for_term.iter().any(|it| !overlap(it.at, used.at));
                    if finding.is_none() && (!is_met || used.likeness >= Likeness::SameStem) {
                        let (problem, found, rival) = (*problem, Some(used.at), text.clone());
                        finding = Some(Finding { term, problem, at, found, rival });
                    }
                }
            }
            if finding.is_none() && !is_met && !expected.is_empty() {
                let (problem, rival) = (Problem::Missing, String::new());
                finding = Some(Finding { term, problem, at, found: None, rival });
            }
            findings.extend(finding);
        }
        let explained = accepted.iter().flatten().filter(|_| !findings.is_empty());
        Checked { explained: explained.map(|it| it.at).collect(), uses, findings }
    }
}

/// A text with its translation. It can be checked again and again as the lexicon changes.
pub struct Translation {
    corpus: Corpus,
    /// The word links, once a check has needed them.
    links: OnceLock<Links>,
}

impl Translation {
    pub fn new(corpus: Corpus) -> Result<Self> {
        if corpus.kind() != CorpusKind::Parallel {
            return Err(Error::new("only a text with its translation can be checked")
                .with_remedy("Give a translation memory, a bilingual file, or both documents."));
        }
        Ok(Self { corpus, links: OnceLock::new() })
    }

    /// Reads every segment, the repeated and the untranslated ones too.
    pub fn read(
        inputs: &[Input],
        from: Lang,
        to: Lang,
        packs: &Packs,
        progress: &Progress,
    ) -> Result<Self> {
        let options = LoadOptions { from, to, kind: CorpusKind::Parallel, sentences: true };
        let loaded = formats::load_every_segment(inputs, options, progress)?;
        loaded.report.notes().into_iter().for_each(|note| progress.warn(note));
        Self::new(loaded.corpus.with_packs(packs, progress)?)
    }

    /// Checks every segment.
    pub fn check(&self, terms: Vec<Term>, progress: &Progress) -> Result<Report> {
        let corpus = &self.corpus;
        progress.stage("Checking", corpus.source().segment_count())?;
        let target = Lexis::new(corpus.target());
        let expectation = |term: &Term| {
            let forbidden =
                term.forbidden.iter().map(|text| (target.spell(text), Problem::Forbidden));
            let deprecated =
                term.deprecated.iter().map(|text| (target.spell(text), Problem::Deprecated));
            Expectation {
                accepted: term
                    .accepted
                    .iter()
                    .chain(&term.variants)
                    .map(|text| target.spell(text))
                    .collect(),
                banned: forbidden.chain(deprecated).collect(),
            }
        };
        let expectations = terms.par_iter().map(expectation).collect();
        let headwords = HeadwordIndex::new(corpus.source(), &terms);
        let checker = Checker { terms: &terms, headwords, target, expectations };
        let mut checked: Vec<Checked> = ((0..corpus.source().segment_count()).into_par_iter())
            .map(|segment| progress.advance(1).map(|()| checker.check(SegmentId::new(segment))))
            .collect::<Result<_>>()?;
        let mut uses = vec![0; terms.len()];
        checked.iter().flat_map(|it| &it.uses).for_each(|&(term, _)| uses[term] += 1);
        rivals::identify(self, &checker, &uses, &mut checked, progress)?;
        let findings = checked.into_iter().flat_map(|it| it.findings).collect();
        drop(checker);
        Ok(Report { corpus: corpus.clone(), terms, uses, findings })
    }
}

#[cfg(test)]
mod tests;
