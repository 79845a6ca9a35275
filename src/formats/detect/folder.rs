//! Folders of documents: what is in them, and which document translates which.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::formats::io::bytes::Bytes;
use crate::formats::io::decode::Text;
use crate::formats::io::{file_name, limits};
use crate::formats::model::languages;
use crate::formats::registry;
use crate::text::{Lang, tidy};
use crate::{Error, Progress, Result};

/// The files of a folder and of the folders in it, as paths from there, in order.
#[derive(Debug, Default)]
pub struct Listing {
    pub documents: Vec<PathBuf>,
    /// Memories, catalogues and the like, which hold several languages.
    pub multilingual: Vec<PathBuf>,
    /// Links, which are never followed, and files of other types.
    pub others: Vec<PathBuf>,
}

impl Listing {
    pub fn of(folder: &Path) -> Result<Self> {
        let mut listing = Self::default();
        listing.add(folder, Path::new(""))?;
        Ok(listing)
    }

    fn add(&mut self, root: &Path, within: &Path) -> Result<()> {
        let folder = root.join(within);
        if within.components().count() > limits::DEPTH {
            return Err(Error::new("folders are nested deeper than the limit").in_file(folder));
        }
        let entries = folder.read_dir().and_then(|entries| {
            entries
                .map(|entry| entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?))))
                .collect()
        });
        let entries: BTreeMap<_, _> = entries.map_err(|error| Error::io(&folder, error))?;
        for (name, kind) in entries {
            let (path, name) = (within.join(&name), name.to_string_lossy());
            let is_plain = languages::named(&file_name::extension(&path), &[]).is_some();
            match () {
                // What systems and word processors leave beside a user's files.
                _ if name.starts_with(['.', '~'])
                    || ["Thumbs.db", "__MACOSX"].contains(&&*name) => {}
                _ if kind.is_dir() => self.add(root, &path)?,
                _ if !kind.is_file() => self.others.push(path),
                _ if is_typescript(&root.join(&path)) => self.others.push(path),
                _ if registry::is_named_multilingual(&path) => self.multilingual.push(path),
                _ if is_plain || registry::is_document(&file_name::extension(&path)) => {
                    self.documents.push(path)
                }
                _ => self.others.push(path),
            }
        }
        Ok(())
    }
}

/// Qt's catalogues share their extension with TypeScript and with video.
fn is_typescript(path: &Path) -> bool {
    let begins_as_xml = || -> Result<bool> {
        let text = Text::new(Bytes::open(path, &Progress::new())?, None, &[])?;
        Ok(text.ahead().trim_start().starts_with('<'))
    };
    file_name::extension(path) == "ts" && !begins_as_xml().unwrap_or(false)
}

/// A path without its extension and without what marks it as its language, so that
/// `en/Manual_EN.docx` and `de/manual.de-DE.odt` come out alike.
struct NameKey {
    text: String,
    /// Whether the path had a mark of the language.
    is_marked: bool,
}

fn name_key(path: &Path, language: Lang) -> NameKey {
    let name = tidy(&path.to_string_lossy()).to_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let name = name
        .rsplit_once('.')
        .filter(|(_, extension)| registry::is_document(extension))
        .map_or(name, |(stem, _)| stem);
    let words: Vec<&str> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_mark = |word: &&str| {
        languages::named(word, &[language]).is_some_and(|named| languages::same(named, language))
    };
    let Some(at) = words.iter().rposition(is_mark) else {
        return NameKey { text: words.join(" "), is_marked: false };
    };
    let is_region = |word: &str| word.len() == 2 && word.chars().all(char::is_alphabetic);
    let has_region = at > 0 && at + 2 == words.len() && is_region(words[at + 1]);
    let rest = words[..words.len() - usize::from(has_region)].iter().filter(|word| !is_mark(word));
    NameKey { text: rest.copied().collect::<Vec<_>>().join(" "), is_marked: true }
}

/// Those of a folder's documents that are marked as being in `language`.
pub fn marked(documents: &[PathBuf], language: Lang) -> Vec<PathBuf> {
    documents.iter().filter(|path| name_key(path, language).is_marked).cloned().collect()
}

/// Pairs documents by their whole names, then without their extensions, then without the marks of
/// their languages. Leaves those that have no partner in `sides`.
pub fn pair(sides: &mut [Vec<PathBuf>; 2], languages: [Lang; 2]) -> Vec<[PathBuf; 2]> {
    let keys: [fn(&Path, Lang) -> String; 3] = [
        |path, _| path.to_string_lossy().into(),
        |path, _| path.with_extension("").to_string_lossy().to_lowercase(),
        |path, language| name_key(path, language).text,
    ];
    let mut pairs = Vec::new();
    for key in keys {
        let mut by_key: BTreeMap<String, [Vec<PathBuf>; 2]> = BTreeMap::new();
        for side in 0..2 {
            for path in sides[side].drain(..) {
                by_key.entry(key(&path, languages[side])).or_default()[side].push(path);
            }
        }
        for [mut sources, mut targets] in by_key.into_values() {
            if sources.len() == 1 && targets.len() == 1 {
                pairs.push([sources.remove(0), targets.remove(0)]);
            }
            sides[0].append(&mut sources);
            sides[1].append(&mut targets);
        }
    }
    pairs.sort();
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn documents_pair_by_name_whatever_their_type_and_language_mark() {
        let paths = |names: &str| names.split(' ').map(PathBuf::from).collect::<Vec<_>>();
        let mut sides = [
            paths("a.txt a.md Guide_EN.docx part/1.html notes_en-US.txt only.txt"),
            paths("a.md a.txt guide.de.odt part/1.md notes_de-DE.txt 1.html"),
        ];
        let pairs = pair(&mut sides, ["en", "de"].map(|code| code.parse().unwrap()));
        let partners: Vec<_> = pairs.into_iter().map(|[_, target]| target).collect();
        assert_eq!(partners, paths("guide.de.odt a.md a.txt notes_de-DE.txt part/1.md"));
        assert_eq!(sides, [paths("only.txt"), paths("1.html")]);
    }
}
