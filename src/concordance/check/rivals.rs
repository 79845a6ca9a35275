//! Says what a translator used in place of a missing translation.
//!
//! The checked text is aligned, with the lexicon's pairs as hints. The rival is the run of target
//! words that the headword is linked to. A short text gives weak links, so a run also gains by being
//! a known rival, or by being spelt like an accepted translation.

use rayon::prelude::*;

use super::{Checked, Checker, Finding, Problem, Translation, overlap};
use crate::concordance::facets::citation_form;
use crate::concordance::translator::Translator;
use crate::concordance::{Concordancer, SideId};
use crate::corpus::Occurrence;
use crate::methods::Guidance;
use crate::methods::parallel::alignment::Alignment;
use crate::{Progress, Result};

/// What a known rival counts for, against a sure link's 1.
const KNOWN_RIVAL: f32 = 0.5;
/// What a run counts for if it is spelt almost like an accepted translation.
const ALIKE: f32 = 0.5;
/// With less merit than this, nothing is named: the headword may not be translated at all.
const LEAST_MERIT: f32 = 0.03;

/// Fills in what was found for each missing translation. `uses` counts those of each term.
pub(super) fn identify(
    Translation { corpus, links }: &Translation,
    checker: &Checker<'_>,
    uses: &[usize],
    checked: &mut [Checked],
    progress: &Progress,
) -> Result<()> {
    let is_missing = |finding: &Finding| finding.problem == Problem::Missing;
    if !checked.iter().flat_map(|it| &it.findings).any(is_missing) {
        return Ok(());
    }
    if links.get().is_none() {
        let used = checker.terms.iter().zip(uses).filter(|(_, uses)| **uses > 0);
        let accepted = used.flat_map(|(term, _)| {
            term.accepted.iter().map(|translation| (term.headword.clone(), translation.clone()))
        });
        let guidance = Guidance { accepted: accepted.collect(), ..Guidance::default() };
        let trained = Alignment::default().links(corpus, &guidance, &[], progress)?;
        links.get_or_init(|| trained);
    }
    let concordancer = Concordancer::new(corpus, links.get().cloned());
    let translator = || concordancer.translator(SideId::Source, &[]);
    checked.par_iter_mut().for_each_init(translator, |translator, checked| {
        for finding in checked.findings.iter_mut().filter(|finding| is_missing(finding)) {
            finding.found = rival(checker, finding, &checked.explained, translator);
            let cited = finding.found.map(|at| citation_form(corpus.target(), &[at]));
            finding.rival = cited.unwrap_or_default();
        }
    });
    Ok(())
}

fn rival(
    checker: &Checker<'_>,
    finding: &Finding,
    explained: &[Occurrence],
    translator: &mut Translator<'_>,
) -> Option<Occurrence> {
    let (target, segment) = (&checker.target, finding.at.segment);
    let (term, vocabulary) = (&checker.terms[finding.term], target.side.vocabulary());
    let mut candidates: Vec<(Occurrence, f32)> = Vec::new();
    translator.candidates(finding.at, true, |at, weight| {
        let words = target.side.words_at(at);
        if !words.iter().any(|&word| vocabulary[word].is_content()) {
            return;
        }
        let spelling: String = words.iter().map(|&word| target.word(word).key.as_str()).collect();
        let accepted = checker.expectations[finding.term].accepted.iter();
        let likeness = accepted.map(|it| strsim::sorensen_dice(&it.joined, &spelling) as f32);
        let likeness = likeness.filter(|&dice| dice > 0.35).fold(0.0, f32::max);
        candidates.push((at, weight + ALIKE * likeness));
    });
    // The headword itself is a rival too, since it may have been left untranslated.
    for known in term.rivals.iter().chain([&term.headword]) {
        for found in target.find_translation(segment, &target.spell(known)) {
            let linked = candidates.iter().find(|(at, _)| *at == found.at);
            candidates.push((found.at, KNOWN_RIVAL + linked.map_or(0.0, |&(_, merit)| merit)));
        }
    }
    // Words that translate another of the segment's terms are taken, unless the link is firm.
    let is_free = |at: Occurrence| !explained.iter().any(|&other| overlap(other, at));
    candidates.retain(|&(at, merit)| merit >= LEAST_MERIT && (is_free(at) || merit > 0.7));
    candidates.into_iter().max_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(at, _)| at)
}
