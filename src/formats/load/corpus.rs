//! Loads inputs into a corpus and a report.
//!
//! Segments go to the corpus as they are read. Documents are held back, aligned by sentence all
//! together, and added last.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::collector::Piece;
use super::provenance::{HeldProvenance, Provenance};
use super::segments;
use crate::corpus::documents::{self, Aids, Aligned, Correction};
use crate::corpus::{Corpus, CorpusBuilder, CorpusKind, SegmentId};
use crate::formats::model::input::Input;
use crate::formats::model::report::Report;
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// What to make of the inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LoadOptions {
    pub from: Lang,
    pub to: Lang,
    pub kind: CorpusKind,
    /// Whether documents and page-long segments are split into aligned sentences.
    pub sentences: bool,
}

/// A corpus and the report of its reading.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub corpus: Corpus,
    pub report: Report,
}

/// Reads all inputs into one corpus.
pub fn load_corpus(inputs: &[Input], options: LoadOptions, progress: &Progress) -> Result<Loaded> {
    load_corpus_with(inputs, options, Aids::default(), progress)
}

/// Reads all inputs into one corpus, and lets `aids` help to align documents.
pub fn load_corpus_with(
    inputs: &[Input],
    options: LoadOptions,
    aids: Aids<'_>,
    progress: &Progress,
) -> Result<Loaded> {
    fill(builder_for(options), inputs, options, aids, progress)
}

/// Like [`load_corpus`], but repeated and untranslated segments are kept. A search or a check of
/// the files must see every line.
pub fn load_every_segment(
    inputs: &[Input],
    options: LoadOptions,
    progress: &Progress,
) -> Result<Loaded> {
    fill(builder_for(options).keeping_repeats(), inputs, options, Aids::default(), progress)
}

fn builder_for(options: LoadOptions) -> CorpusBuilder {
    match options.kind {
        CorpusKind::Parallel => CorpusBuilder::parallel(options.from, options.to),
        CorpusKind::Comparable => CorpusBuilder::comparable(options.from, options.to),
    }
}

/// Adds a piece to the corpus, and says whether it was kept.
fn push(builder: &mut CorpusBuilder, piece: Piece<'_>) -> Result<bool> {
    match piece {
        Piece::Pair(source, target) => builder.push_pair(source, target),
        Piece::AnnotatedPair([source, target], words) => {
            let is_kept = builder.push_pair(source, target)?;
            let annotated = (0..2).filter(|&side| is_kept && !words[side].is_empty());
            annotated.for_each(|side| builder.annotate_last(side, words[side]));
            Ok(is_kept)
        }
        Piece::Documents(texts) => {
            let [source, target] = texts.map(|it| it.text.replace('\n', " "));
            builder.push_pair(&source, &target)
        }
        Piece::Single(0, segment) => builder.push_source(segment),
        Piece::Single(_, segment) => builder.push_target(segment),
        Piece::Parsed(side, text, words) => builder.push_parsed(side, text, words),
    }
}

fn fill(
    mut builder: CorpusBuilder,
    inputs: &[Input],
    options: LoadOptions,
    aids: Aids<'_>,
    progress: &Progress,
) -> Result<Loaded> {
    let splitting = Splitting { documents: options.sentences, pages: options.sentences, aids };
    let mut report = read(inputs, options, splitting, progress, &mut |piece, from| {
        let sides = match piece {
            Piece::Single(side, _) | Piece::Parsed(side, ..) => side..side + 1,
            _ => 0..2,
        };
        let is_kept = push(&mut builder, piece)?;
        if is_kept {
            sides.for_each(|side| builder.note_origin(side, from.files[side], from.places[side]));
        }
        Ok(is_kept)
    })?;
    let copied = report.skipped.untranslated;
    report.skipped = builder.skipped();
    report.skipped.untranslated += copied;
    Ok(Loaded { corpus: builder.finish(progress)?, report })
}

/// Calls `take` with each pair as it is read, repeated and copied ones too. Documents are always
/// aligned, and page-long segments if `options` say so. A segment of comparable text comes with an
/// empty other side.
#[cfg(feature = "internals")]
pub fn for_each_pair(
    inputs: &[Input],
    options: LoadOptions,
    progress: &Progress,
    take: &mut dyn FnMut(&str, &str) -> Result<()>,
) -> Result<Report> {
    for_each_pair_with(inputs, options, Aids::default(), progress, take)
}

/// Like [`for_each_pair`], and lets `aids` help to align documents.
pub fn for_each_pair_with(
    inputs: &[Input],
    options: LoadOptions,
    aids: Aids<'_>,
    progress: &Progress,
    take: &mut dyn FnMut(&str, &str) -> Result<()>,
) -> Result<Report> {
    let mut empty = 0;
    let splitting = Splitting { documents: true, pages: options.sentences, aids };
    let mut report = read(inputs, options, splitting, progress, &mut |piece, _| {
        match piece {
            Piece::Pair("", _)
            | Piece::Pair(_, "")
            | Piece::AnnotatedPair(["", _] | [_, ""], _) => {
                empty += 1;
                return Ok(false);
            }
            Piece::Pair(source, target) | Piece::AnnotatedPair([source, target], _) => {
                take(source, target)
            }
            Piece::Documents(pair) => take(&pair[0].text, &pair[1].text),
            Piece::Single(0, segment) | Piece::Parsed(0, segment, _) => take(segment, ""),
            Piece::Single(_, segment) | Piece::Parsed(_, segment, _) => take("", segment),
        }
        .map(|()| true)
    })?;
    report.skipped.empty = empty;
    Ok(report)
}

/// What is split into sentences.
#[derive(Clone, Copy)]
struct Splitting<'a> {
    documents: bool,
    pages: bool,
    aids: Aids<'a>,
}

/// Hands all pieces to `keep`, which says whether it kept each. Documents are held back and come
/// last, since all of them together teach the lexicon that aligns each.
fn read(
    inputs: &[Input],
    options: LoadOptions,
    splitting: Splitting<'_>,
    progress: &Progress,
    keep: &mut dyn FnMut(Piece<'_>, Provenance<'_>) -> Result<bool>,
) -> Result<Report> {
    let languages = [options.from, options.to];
    let is_page =
        |side: usize, text: &str| splitting.pages && documents::is_page(text, languages[side]);
    let (mut names, mut texts, mut kept) = (Vec::new(), Vec::new(), 0);
    let mut held = Vec::new();
    let (mut last_file, mut number) = (Path::new("").to_owned(), 0);
    let remarks = segments::read(inputs, languages, options.kind, progress, &mut |piece, from| {
        let file = from.files[0];
        if file.as_os_str() != last_file.as_os_str() {
            (last_file, number) = (file.to_owned(), 0);
        }
        number += 1;
        match piece {
            Piece::Documents(pair) if splitting.documents => {
                names.push(file.display().to_string());
                held.push(HeldProvenance::new(from, Some(&pair)));
                texts.push(pair.map(|document| document.text));
            }
            Piece::Pair(source, target)
                if !source.is_empty()
                    && !target.is_empty()
                    && (is_page(0, source) || is_page(1, target)) =>
            {
                let file = file.file_name().unwrap_or_default().display();
                names.push(format!("{file} (segment {number})"));
                held.push(HeldProvenance::new(from, None));
                texts.push([source, target].map(str::to_owned));
            }
            Piece::Single(side, text) if is_page(side, text) => {
                for sentence in documents::sentences(text, languages[side]) {
                    kept += usize::from(keep(Piece::Single(side, sentence), from)?);
                }
            }
            piece => kept += usize::from(keep(piece, from)?),
        }
        Ok(())
    })?;

    let mut report = Report { remarks, ..Report::default() };
    let aligned = if texts.is_empty() {
        Vec::new()
    } else {
        documents::align(&texts, languages, splitting.aids, progress)?
    };
    report.remarks.extend(unmet_corrections(&aligned, splitting.aids));
    let alignment = &mut report.alignment;
    for ((name, aligned), (texts, mut held)) in
        names.into_iter().zip(aligned).zip(texts.into_iter().zip(held))
    {
        match aligned {
            Aligned::Pairs { pairs, sentences, unpaired, copied }
                if pairs.iter().any(|pair| pair.texts[0] != pair.texts[1]) =>
            {
                let mut kept_pairs = Vec::new();
                alignment.unpaired += unpaired;
                report.skipped.untranslated += copied;
                for pair in pairs {
                    let from = held.of_next(&texts, &pair.texts);
                    if keep(Piece::Pair(&pair.texts[0], &pair.texts[1]), from)? {
                        kept_pairs.push((SegmentId::new(kept), pair));
                        kept += 1;
                    }
                }
                let sentences = [0, 1].map(|side| {
                    sentences[side].iter().map(|bytes| &texts[side][bytes.clone()]).collect()
                });
                alignment.add_document(name, sentences, &kept_pairs);
            }
            _ => alignment.left_out.push(name),
        }
    }
    if kept == 0 {
        let error = Error::new("there is no text with a translation that differs from it");
        let notes = report.notes().into_iter().map(|note| format!("\n{note}")).collect::<String>();
        let error = error.with_remedy(format!("Check the inputs and their languages.{notes}"));
        return Err(inputs.iter().take(1).fold(error, |error, input| error.in_file(&input.path)));
    }
    Ok(report)
}

/// A note on the pairs that the user confirmed and that the documents do not give.
fn unmet_corrections(aligned: &[Aligned], aids: Aids<'_>) -> Option<String> {
    let pairs = aligned.iter().flat_map(|aligned| match aligned {
        Aligned::Pairs { pairs, .. } => &pairs[..],
        Aligned::Unrelated => &[],
    });
    let is_unmet = |correction: &&Correction| {
        correction.is_pair
            && !pairs.clone().any(|pair| correction.is_about(&pair.texts[0], &pair.texts[1]))
    };
    let count = aids.corrections.iter().filter(is_unmet).count();
    (count > 0 && !aligned.is_empty()).then(|| {
        format!("Corrections that a later one overrules, or whose text has changed: {count}.")
    })
}
