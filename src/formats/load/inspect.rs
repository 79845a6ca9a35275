//! A quick look at the beginning of inputs, before anything is loaded.

use std::path::PathBuf;

use super::collector::Piece;
use super::provenance::Provenance;
use super::{documents, segments};
use crate::corpus::CorpusKind;
use crate::formats::codecs::{conllu, moses};
use crate::formats::detect::folder::Listing;
use crate::formats::detect::guess;
use crate::formats::detect::open::open;
use crate::formats::detect::opened::Opened;
use crate::formats::io::decode::Text;
use crate::formats::model::input::Input;
use crate::formats::model::languages;
use crate::formats::model::lexicon::Usage;
use crate::formats::model::separator::Separator;
use crate::formats::model::unit::{Column, Unit, Units};
use crate::formats::registry;
use crate::text::{Lang, tidy};
use crate::{Error, ErrorKind, Progress, Result};

const ROWS: usize = 300;

/// What an input seems to be, with its corrections applied.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inspection {
    /// Such as `a table`.
    pub format: &'static str,
    /// Whether it holds one language only, and so needs [`Input::language`].
    pub single: bool,
    /// Whether it is plain text, and so could be an [`Input::document`] instead.
    pub is_lines: bool,
    /// Whether [`Input::columns`] applies to it.
    pub has_columns: bool,
    /// `None` where the format leaves no choice, like the separator and the header.
    pub encoding: Option<&'static str>,
    pub separator: Option<Separator>,
    pub header: Option<bool>,
    pub sheets: Vec<String>,
    /// Each column's heading or tag, which may be empty, and its language where that is clear.
    pub columns: Vec<(String, Option<Lang>)>,
    /// The first rows, with a cell for each column.
    pub rows: Vec<Vec<String>>,
}

impl Inspection {
    /// Its languages, as far as they are clear, the source first.
    pub fn languages(&self) -> Vec<Lang> {
        let mut languages = Vec::new();
        for language in self.columns.iter().filter_map(|(_, language)| *language) {
            if !languages.contains(&language) {
                languages.push(language);
            }
        }
        languages
    }
}

/// Reads the beginning of `input`. Its languages come from the file, its name or its text.
pub fn inspect(input: &Input) -> Result<Inspection> {
    inspect_beginning(input).map_err(|error| error.in_file(&input.path))
}

fn inspect_beginning(input: &Input) -> Result<Inspection> {
    let progress = Progress::new();
    let mut input = input.clone();
    input.language = input.language.filter(|_| !registry::is_named_multilingual(&input.path));
    if input.path.is_dir() {
        return folder(&input);
    }
    let opened = open(&input, &[], &progress)?;
    let (format, is_lines) = (opened.name(), matches!(opened, Opened::Lines(_)));
    let found = match opened {
        Opened::Lines(text) => monolingual(&input, text.lines_ahead(), Some(text.encoding())),
        Opened::Parsed(text) => monolingual(
            &input,
            &conllu::first_sentences(text.lines_ahead())?,
            Some(text.encoding()),
        ),
        Opened::Document(document) => monolingual(&input, &document.text, document.encoding),
        Opened::Moses(mut archive) => {
            let mut found = Inspection::default();
            for (name, language) in moses::members(&archive, &[]).into_iter().take(50) {
                let bytes = archive.member(&name, &progress)?;
                let text = Text::new(bytes, input.encoding.as_deref(), &[language])?;
                let mut lines = text.lines_ahead().lines();
                found.rows.resize(
                    lines.clone().take(ROWS).count().max(found.rows.len()),
                    vec![String::new(); found.columns.len()],
                );
                found
                    .rows
                    .iter_mut()
                    .for_each(|row| row.push(tidy(lines.next().unwrap_or("")).into()));
                found.columns.push((name, Some(language)));
                found.encoding = Some(text.encoding());
            }
            found
        }
        opened => multilingual(&input, opened)?,
    };
    Ok(Inspection { format, is_lines, ..found })
}

/// A folder is judged by its first documents, or by its first memory or catalogue.
fn folder(input: &Input) -> Result<Inspection> {
    let listing = Listing::of(&input.path)?;
    if let (Some(first), None) = (listing.multilingual.first(), input.language) {
        let found = inspect(&Input { path: input.path.join(first), ..input.clone() })?;
        return Ok(Inspection { format: "a folder of files with several languages", ..found });
    }
    // Loading names the documents that cannot be read.
    let read = |path: &PathBuf| documents::read_member(input, path, input.language).ok();
    let first: Vec<_> = listing.documents.iter().take(5).filter_map(read).collect();
    if first.is_empty() {
        return Err(Error::new("the folder has no document that can be read")
            .with_remedy(format!("It needs {}.", registry::DOCUMENT_TYPES)));
    }
    let text: String = first.iter().map(|document| document.text.as_str()).collect();
    let mut found = monolingual(input, &text, first[0].encoding);
    let of_path =
        |path: &PathBuf| path.iter().find_map(|part| languages::in_name(part.as_ref(), &[]));
    let mut marked: Vec<Lang> =
        listing.documents.iter().map(of_path).collect::<Option<_>>().unwrap_or_default();
    marked.sort();
    marked.dedup();
    if marked.len() > 1 && input.language.is_none() {
        let columns =
            marked.into_iter().map(|language| (language.to_string(), Some(language))).collect();
        found = Inspection { columns, ..Inspection::default() };
    }
    Ok(Inspection { format: "a folder of documents", ..found })
}

fn monolingual(input: &Input, text: &str, encoding: Option<&'static str>) -> Inspection {
    let language = (input.language)
        .or_else(|| {
            languages::in_name(&input.path, &[])
                .filter(|&language| languages::found_instead(text, language).is_none())
        })
        .or_else(|| languages::guess(text));
    Inspection {
        single: true,
        encoding,
        columns: vec![(String::new(), language)],
        rows: text.lines().take(ROWS).map(|line| vec![tidy(line).into()]).collect(),
        ..Inspection::default()
    }
}

fn multilingual(input: &Input, opened: Opened) -> Result<Inspection> {
    let mut first: Vec<Unit> = Vec::new();
    let mut keep = |_: &[Column], unit: &Unit| {
        first.push(unit.clone());
        if first.len() < ROWS { Ok(()) } else { Err(Error::cancelled()) }
    };
    let mut units = Units::new(&[], &mut keep);
    ignore_early_stop(opened.read_units(input, &mut units))?;
    let found = units.found;

    let mut columns: Vec<_> =
        found.columns.iter().map(|column| (column.name.clone(), column.language)).collect();
    if input.columns.is_empty() {
        let samples = guess::nameless_text(&found.columns, &first);
        let by_name = languages::pair_in_name(&input.path).filter(|_| samples.len() >= 2);
        for (at, sample) in samples.iter().enumerate() {
            let named = by_name.and_then(|pair| {
                let (named, other) = (*pair.get(at)?, pair[1 - at]);
                Some(if languages::is_rather(&sample.text, other, named) { other } else { named })
            });
            let (_, language) = &mut columns[sample.column];
            *language = named.or_else(|| languages::guess(&sample.text));
        }
    } else {
        for (at, (_, language)) in columns.iter_mut().enumerate() {
            *language = input.columns.get(at).copied().flatten();
        }
    }
    let row = |unit: &Unit| {
        (0..columns.len()).map(|at| unit.texts(at).collect::<Vec<_>>().join("; ")).collect()
    };
    Ok(Inspection {
        has_columns: !found.has_languages_in_rows,
        encoding: found.encoding,
        separator: found.separator,
        header: found.header,
        sheets: found.sheets,
        rows: first.iter().map(row).collect(),
        columns,
        ..Inspection::default()
    })
}

/// Reading stops early the way that it is cancelled.
fn ignore_early_stop<T>(outcome: Result<T>) -> Result<()> {
    match outcome {
        Err(error) if error.kind() != ErrorKind::Cancelled => Err(error),
        _ => Ok(()),
    }
}

/// The first `count` pairs of parallel `inputs`, as loading would read them.
pub fn preview(inputs: &[Input], from: Lang, to: Lang, count: usize) -> Result<Vec<Usage>> {
    let mut pairs = Vec::new();
    let mut keep = |piece: Piece<'_>, _: Provenance<'_>| {
        match piece {
            Piece::Pair(source, target) | Piece::AnnotatedPair([source, target], _)
                if !source.is_empty() && !target.is_empty() =>
            {
                pairs.push(Usage { source: source.to_owned(), target: target.to_owned() });
            }
            // Sentences are aligned only by loading, so a document shows as its beginning.
            Piece::Documents(texts) => {
                let [source, target] =
                    texts.map(|it| tidy(&it.text[..it.text.floor_char_boundary(300)]).into());
                pairs.push(Usage { source, target });
            }
            _ => {}
        }
        if pairs.len() < count { Ok(()) } else { Err(Error::cancelled()) }
    };
    ignore_early_stop(segments::read(
        inputs,
        [from, to],
        CorpusKind::Parallel,
        &Progress::new(),
        &mut keep,
    ))?;
    Ok(pairs)
}
