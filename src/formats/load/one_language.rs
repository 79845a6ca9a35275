//! Loads text of one language alone: a corpus to find terms in, or a reference corpus.

use std::path::PathBuf;

use super::corpus::{LoadOptions, Loaded, load_corpus};
use crate::corpus::{Corpus, CorpusKind, Side};
use crate::formats::detect::folder::{self, Listing};
use crate::formats::detect::open::open;
use crate::formats::detect::opened::Opened;
use crate::formats::model::input::Input;
use crate::formats::model::languages;
use crate::formats::registry;
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// The language of a reference corpus is judged by so many segments, spread over all of it.
const SAMPLED_SEGMENTS: usize = 60;

/// Reads all that the inputs have in `language` into a [monolingual](Corpus::is_monolingual)
/// corpus. An input that names no language, and holds no several, is taken to be in this one.
pub fn load_monolingual(inputs: &[Input], language: Lang, progress: &Progress) -> Result<Loaded> {
    let options = LoadOptions {
        from: language,
        to: Lang::NONE,
        kind: CorpusKind::Comparable,
        sentences: true,
    };
    let mut named = Vec::new();
    for input in inputs {
        named.extend(with_language(input, language, progress)?);
    }
    load_corpus(&named, options, progress)
}

/// The input with its language named, unless it holds several. Of a folder whose documents are
/// named by language, as *manual.en.docx* is, only those of this language are given.
fn with_language(input: &Input, language: Lang, progress: &Progress) -> Result<Vec<Input>> {
    let named = |path| Input { path, language: Some(language), ..input.clone() };
    if input.language.is_some() || registry::is_named_multilingual(&input.path) {
        return Ok(vec![input.clone()]);
    }
    let is_plain = if input.path.is_dir() {
        let documents = Listing::of(&input.path)?.documents;
        let marked = folder::marked(&documents, language, Lang::NONE);
        let is_foreign = |path: &PathBuf| {
            languages::in_name(path, &[]).is_some_and(|named| !languages::same(named, language))
        };
        if !marked.is_empty() && documents.iter().any(is_foreign) {
            return Ok(marked.into_iter().map(|path| named(input.path.join(path))).collect());
        }
        !documents.is_empty()
    } else {
        let opened = open(input, &[language], &progress.part());
        let opened = opened.map_err(|error| error.in_file(&input.path))?;
        matches!(opened, Opened::Lines(_) | Opened::Document(_) | Opened::Parsed(_))
    };
    Ok(vec![if is_plain { named(input.path.clone()) } else { input.clone() }])
}

/// Reads general text against which the keyness of words is measured. Text in another language is
/// refused, since every word would then look like a term.
pub fn load_reference(input: &Input, language: Lang, progress: &Progress) -> Result<Corpus> {
    let refusal = |found: Lang| {
        let cause =
            format!("the reference corpus is in {}, not in {}", found.name(), language.name());
        let remedy =
            format!("Give general text in {}, or leave the reference out.", language.name());
        Error::new(cause).in_file(&input.path).with_remedy(remedy)
    };
    if let Some(named) = input.language.filter(|&named| !languages::same(named, language)) {
        return Err(refusal(named));
    }
    let corpus = load_monolingual(std::slice::from_ref(input), language, progress)?.corpus;
    match languages::found_instead(&sample(corpus.source()), language) {
        Some(found) => Err(refusal(found)),
        None => Ok(corpus),
    }
}

fn sample(side: &Side) -> String {
    let segments = side.segment_ids().step_by(side.segment_count().div_ceil(SAMPLED_SEGMENTS));
    segments.map(|segment| side.text(segment)).collect::<Vec<_>>().join("\n")
}
