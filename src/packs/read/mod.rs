//! Parses source files into what a pack is compiled from. A file's name tells its format.

mod analyser;
mod frequencies;
mod word_list;

use std::path::{Path, PathBuf};

use super::Part;
use crate::formats::read_treebank;
use crate::text::pack::PackSources;
use crate::text::{Lang, PartOfSpeech};
use crate::{Error, Progress, Result};

/// What a packed file may unpack to. The largest in the catalogue has a tenth of it.
const MOST_UNPACKED_BYTES: u64 = 256_000_000;

/// A file, and the part of a pack that it is for.
pub struct SourceFile {
    pub part: Part,
    pub path: PathBuf,
}

/// Reads the word lists, treebanks, frequency lists and MeCab dictionaries among `files`.
pub fn read(files: &[SourceFile], language: Lang, progress: &Progress) -> Result<PackSources> {
    progress.stage(format!("Reading the {} files", language.name()), files.len())?;
    let mut sources = PackSources::default();
    for SourceFile { part, path } in files {
        add(&mut sources, *part, path, language, progress).map_err(|error| error.in_file(path))?;
        progress.advance(1)?;
    }
    Ok(sources)
}

fn add(
    sources: &mut PackSources,
    part: Part,
    path: &Path,
    language: Lang,
    progress: &Progress,
) -> Result<()> {
    let size = |all: &PackSources| all.lemmas.len() + all.treebank.len() + all.frequencies.len();
    let before = size(sources);
    match part {
        Part::WordList => {
            word_list::read(path, language, progress, &mut |form, lemma| {
                sources.lemmas.push(form, lemma);
            })?;
        }
        Part::Tagger => {
            let sentences = read_treebank(path)?;
            let mut tags = sentences.iter().flatten().map(|word| word.tag.as_str());
            let is_foreign =
                |tag: &&str| !tag.is_empty() && PartOfSpeech::from_label(tag).is_none();
            if let Some(tag) = tags.find(is_foreign) {
                return Err(Error::new(format!("{tag:?} is not a universal part of speech"))
                    .with_remedy("Put tags such as NOUN in the fourth column, or _ for none."));
            }
            sources.treebank.extend(sentences);
        }
        Part::Frequencies => {
            sources.frequencies.extend(frequencies::read(path, language, progress)?);
        }
        Part::Analyser => return analyser::add(sources.analyser.get_or_insert_default(), path),
    }
    if size(sources) == before {
        return Err(Error::new("it holds no words").with_remedy("Check that it is the right file."));
    }
    Ok(())
}

fn has_suffix(path: &Path, suffix: &str) -> bool {
    path.file_name().is_some_and(|name| name.to_string_lossy().to_lowercase().ends_with(suffix))
}
