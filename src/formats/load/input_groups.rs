//! Sorts the inputs by the pairs of languages that they join, and reads a corpus for each pair.

use std::ops::Range;

use super::corpus::{LoadOptions, Loaded, load_corpus, load_corpus_with};
use super::parallel_languages::parallel_languages;
use crate::corpus::documents::Aids;
use crate::corpus::{CorpusBuilder, CorpusKind, Pivot};
use crate::formats::io::lines::read_lines;
use crate::formats::model::input::Input;
use crate::formats::model::report::Report;
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// Inputs that translate each other.
struct InputGroup {
    inputs: Vec<Input>,
    /// The sets of languages that stand together in them.
    languages: Vec<Vec<Lang>>,
}

/// The inputs of an extraction, sorted into those that translate each other.
pub struct InputGroups(Vec<InputGroup>);

impl InputGroups {
    pub fn of(inputs: &[Input], progress: &Progress) -> Result<Self> {
        let (singles, several): (Vec<Input>, Vec<Input>) =
            inputs.iter().cloned().partition(|input| input.language.is_some());
        let mut groups = Vec::new();
        for run in runs(&singles)? {
            let languages =
                singles[run.clone()].iter().filter_map(|input| input.language).collect();
            groups.push(InputGroup { inputs: singles[run].to_vec(), languages: vec![languages] });
        }
        for input in several {
            let languages = parallel_languages(&input, progress)?;
            groups.push(InputGroup { inputs: vec![input], languages });
        }
        Ok(Self(groups))
    }

    fn languages(&self) -> impl Iterator<Item = Lang> {
        self.0.iter().flat_map(|group| group.languages.iter().flatten().copied())
    }

    /// The languages that the inputs join to both `from` and `to`.
    pub fn third_languages(&self, from: Lang, to: Lang) -> Vec<Lang> {
        let mut all: Vec<Lang> = Vec::new();
        for third in self.languages() {
            let joined = |end| end != third && !self.joining(end, third, [from, to]).is_empty();
            let is_end = [from, to].iter().any(|end| end.same_language(third));
            if !is_end && !all.contains(&third) && joined(from) && joined(to) {
                all.push(third);
            }
        }
        all
    }

    /// The inputs with text in both `one` and `other`. A tag stands for its regional variants,
    /// save those that are `taken` by a side of their own.
    fn joining(&self, one: Lang, other: Lang, taken: [Lang; 2]) -> Vec<Input> {
        let is = |found: Lang, wanted: Lang| {
            found == wanted || found.same_language(wanted) && !taken.contains(&found)
        };
        let has = |set: &[Lang], wanted| set.iter().any(|&found| is(found, wanted));
        let joins = |set: &Vec<Lang>| has(set, one) && has(set, other);
        (self.0.iter().filter(|group| group.languages.iter().any(joins)))
            .flat_map(|group| &group.inputs)
            .filter(|input| input.language.is_none_or(|found| is(found, one) || is(found, other)))
            .cloned()
            .collect()
    }

    /// Reads the text between each third language and the two others.
    pub fn pivots(
        &self,
        options: LoadOptions,
        via: &[Lang],
        progress: &Progress,
    ) -> Result<Vec<Pivot>> {
        self.check(options, via)?;
        let read = |from: Lang, to: Lang| {
            let inputs = self.joining(from, to, [options.from, options.to]);
            let loaded = load_corpus(&inputs, LoadOptions { from, to, ..options }, progress);
            loaded.map(|loaded| loaded.corpus)
        };
        let pivot = |&third| {
            Ok(Pivot { source: read(options.from, third)?, target: read(options.to, third)? })
        };
        via.iter().map(pivot).collect()
    }

    /// Reads the text between the source and the target. Where only third languages join them, it
    /// gives the text of the two ends as a comparable corpus.
    pub fn direct(
        &self,
        options: LoadOptions,
        via: &[Lang],
        aids: Aids<'_>,
        progress: &Progress,
    ) -> Result<Loaded> {
        self.check(options, via)?;
        let LoadOptions { from, to, .. } = options;
        let inputs = self.joining(from, to, [from, to]);
        if !inputs.is_empty() {
            return load_corpus_with(&inputs, options, aids, progress);
        }
        let mut ends = CorpusBuilder::comparable(from, to);
        for pivot in self.pivots(options, via, progress)? {
            let (source, target) = (pivot.source.source(), pivot.target.source());
            source.segment_ids().try_for_each(|id| ends.push_source(source.text(id)).map(drop))?;
            target.segment_ids().try_for_each(|id| ends.push_target(target.text(id)).map(drop))?;
        }
        let mut report = Report::default();
        report.remarks.push(format!(
            "No input joins {} to {}, so every pair is found over a third language.",
            from.name(),
            to.name()
        ));
        Ok(Loaded { corpus: ends.finish(progress)?, report })
    }

    /// Refuses a language that cannot serve as a pivot.
    pub fn check(&self, options: LoadOptions, via: &[Lang]) -> Result<()> {
        let ends = [options.from, options.to];
        for (at, &third) in via.iter().enumerate() {
            let refuse = |cause: String, remedy: String| {
                let name = third.name();
                Err(Error::new(format!("{name} ({third}) cannot be the pivot: {cause}"))
                    .with_remedy(remedy))
            };
            let unjoined = ends.iter().find(|&&end| self.joining(end, third, ends).is_empty());
            if options.kind == CorpusKind::Comparable {
                let remedy = "Leave the pivot out, or give translated text.";
                return refuse("the text is comparable".into(), remedy.into());
            } else if let Some(side) = ends.iter().position(|&end| end == third) {
                let cause = format!("it is the {} language", ["source", "target"][side]);
                return refuse(cause, "Name a third language.".into());
            } else if via[..at].contains(&third) {
                return refuse("it is named twice".into(), "Name it once.".into());
            } else if let Some(end) = unjoined {
                let cause = match self.languages().any(|found| found.same_language(third)) {
                    true => format!("no input translates between it and {}", end.name()),
                    false => "no input has it".to_owned(),
                };
                let remedy = format!("Add {third}=PATH, or a file with both {end} and {third}.");
                return refuse(cause, remedy);
            }
        }
        Ok(())
    }
}

/// Cuts inputs of one language each into runs that translate each other: `en fr de fr` is two
/// corpora. Where no such reading exists, as in `en en de de`, they are one run.
fn runs(inputs: &[Input]) -> Result<Vec<Range<usize>>> {
    let distinct = |run: &Range<usize>| {
        let run = &inputs[run.clone()];
        (1..run.len()).all(|at| run[..at].iter().all(|other| other.language != run[at].language))
    };
    let whole = 0..inputs.len();
    if distinct(&whole) {
        return Ok(vec![whole]);
    }
    // Line counts tell `en de | fr de | en fr` from `en de fr | de en fr`.
    let length = |input: &Input| match input.path.is_dir() {
        true => Ok(0),
        false => read_lines(&input.path).map(|lines| lines.len()),
    };
    let lengths: Vec<usize> = inputs.iter().map(length).collect::<Result<_>>()?;
    let equal = |run: &Range<usize>| lengths[run.clone()].windows(2).all(|two| two[0] == two[1]);
    Ok(fewest_runs(inputs.len(), |run| distinct(run) && equal(run))
        .or_else(|| fewest_runs(inputs.len(), distinct))
        .unwrap_or_else(|| vec![whole]))
}

/// Covers `0..count` with the fewest runs of two or more that `fit`.
fn fewest_runs(count: usize, fit: impl Fn(&Range<usize>) -> bool) -> Option<Vec<Range<usize>>> {
    let mut best: Vec<Option<Vec<Range<usize>>>> = vec![Some(Vec::new())];
    for end in 1..=count {
        let last_runs = (0..end - 1).map(|start| start..end).filter(&fit);
        let covers =
            last_runs.filter_map(|run| Some([best[run.start].clone()?, vec![run]].concat()));
        best.push(covers.min_by_key(Vec::len));
    }
    best.pop().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lengths of the runs among files that are given as language and line count.
    fn run_lengths(files: &str) -> Vec<usize> {
        let folder = tempfile::tempdir().unwrap();
        let input = |(at, file): (usize, &str)| {
            let path = folder.path().join(format!("{at}.txt"));
            std::fs::write(&path, "line\n".repeat(file[2..].parse().unwrap())).unwrap();
            Input::in_language(file[..2].parse().unwrap(), path)
        };
        let inputs: Vec<_> = files.split(' ').enumerate().map(input).collect();
        runs(&inputs).unwrap().into_iter().map(|run| run.len()).collect()
    }

    #[test]
    fn line_files_are_sorted_into_corpora_by_their_order_and_length() {
        assert_eq!(run_lengths("en2 de2 fr2"), [3]);
        assert_eq!(run_lengths("en2 fr2 de2 fr2"), [2, 2]);
        assert_eq!(run_lengths("en2 de2 fr2 en3 de3"), [3, 2]);
        assert_eq!(run_lengths("en2 de2 fr3 de3 en4 fr4"), [2, 2, 2]);
        assert_eq!(run_lengths("en2 de2 fr2 de3 en3 fr3"), [3, 3]);
        assert_eq!(run_lengths("en2 en3 de2 de3 fr2 fr3"), [6]);
    }
}
