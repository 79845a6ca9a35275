//! Folders of documents: what is in them, and which document translates which.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::formats::io::bytes::Bytes;
use crate::formats::io::decode::Text;
use crate::formats::io::{file_name, limits};
use crate::formats::model::languages;
use crate::formats::model::variants::{self, Fit};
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

/// The words of a path without its extension, and the mark of a language among them.
struct Name {
    text: String,
    words: Vec<String>,
    language: Lang,
    mark: Option<Mark>,
}

/// The words of a name that tell its language, such as `pt_BR` or Android's `zh-rTW`.
struct Mark {
    words: Range<usize>,
    variant: Lang,
}

impl Name {
    fn of(path: &Path, language: Lang) -> Self {
        let name = tidy(&path.to_string_lossy()).into_owned();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        let name = name
            .rsplit_once('.')
            .filter(|(_, extension)| registry::is_document(&extension.to_lowercase()))
            .map_or(name, |(stem, _)| stem);
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let words = words.map(str::to_owned).collect();
        let mut name = Self { text: name.to_owned(), words, language, mark: None };
        name.mark = name.find_mark();
        name
    }

    fn named(&self, word: &str) -> Option<Lang> {
        languages::named(word, &[self.language])
            .filter(|&named| languages::same(named, self.language))
    }

    fn find_mark(&self) -> Option<Mark> {
        let last = self.words.iter().rposition(|word| self.named(word).is_some())?;
        // The region of `de-DE` or `nb-NO` looks like the language itself.
        let is_region =
            last > 0 && self.words[last].len() == 2 && self.named(&self.words[last - 1]).is_some();
        let first = last - usize::from(is_region);
        let subtags: Vec<&str> =
            (first + 1..self.words.len()).take(2).map_while(|at| self.subtag(at)).collect();
        let named = self.named(&self.words[first])?;
        let tag = subtags.iter().fold(named.to_string(), |tag, subtag| tag + "-" + subtag);
        Some(Mark {
            words: first..first + 1 + subtags.len(),
            variant: tag.parse().unwrap_or(named),
        })
    }

    /// The script or region that a word stands for. A region is in capitals, or ends the name.
    fn subtag(&self, at: usize) -> Option<&str> {
        let (before, word) = (&self.words[at - 1], self.words[at].as_str());
        if !['-', '_'].iter().any(|joint| self.text.contains(&format!("{before}{joint}{word}"))) {
            return None;
        }
        let word = word.strip_prefix('r').filter(|region| region.len() == 2).unwrap_or(word);
        let is_last = at + 1 == self.words.len() && word == self.words[at];
        let is_letter =
            |byte: u8| byte.is_ascii_uppercase() || is_last && byte.is_ascii_lowercase();
        let is_script = ["hans", "hant", "latn", "cyrl"].contains(&&*word.to_lowercase());
        (is_script || word.len() == 2 && word.bytes().all(is_letter)).then_some(word)
    }

    /// The name without the words that name its language, and without those at `dropped`.
    fn without(&self, dropped: Range<usize>) -> String {
        let words = self.words.iter().enumerate();
        let kept = words.filter(|(at, word)| !dropped.contains(at) && self.named(word).is_none());
        kept.map(|(_, word)| word.to_lowercase()).collect::<Vec<_>>().join(" ")
    }

    /// The name without all its mark, so that `en/Manual_EN.docx` and `de/manual.de-CH.odt` are alike.
    fn key(&self) -> String {
        self.without(self.mark.as_ref().map_or(0..0, |mark| mark.words.clone()))
    }
}

/// Those of a folder's documents that are marked as being in `language`: in its variant, or else in
/// the closest one. `other` is the language that is wanted beside it.
pub fn marked(documents: &[PathBuf], language: Lang, other: Lang) -> Vec<PathBuf> {
    let fit = |path: &PathBuf| {
        let mark = Name::of(path, language).mark;
        mark.map_or(Fit::None, |mark| variants::fit(mark.variant, language, other))
    };
    let fits: Vec<Fit> = documents.iter().map(fit).collect();
    let least = fits.iter().copied().max().unwrap_or(Fit::None).least_beside();
    documents
        .iter()
        .zip(fits)
        .filter(|(_, fit)| *fit >= least)
        .map(|(path, _)| path.clone())
        .collect()
}

/// The documents in `language` of a folder that also has the `other`. Originals often have no mark,
/// as `values/strings.xml` has none beside `values-de/strings.xml`.
pub fn in_language(documents: &[PathBuf], language: Lang, other: Lang) -> Vec<PathBuf> {
    let found = marked(documents, language, other);
    if !found.is_empty() {
        return found;
    }
    let translations = marked(documents, other, language);
    let keys: BTreeSet<String> =
        translations.iter().map(|path| Name::of(path, other).key()).collect();
    let is_original = |path: &&PathBuf| {
        let name = Name::of(path, other);
        name.mark.is_none() && keys.contains(&name.key())
    };
    documents.iter().filter(is_original).cloned().collect()
}

/// Pairs documents by their whole names, then without their extensions, then without their
/// languages, then without their regions too. Leaves those that have no partner in `sides`.
pub fn pair(sides: &mut [Vec<PathBuf>; 2], languages: [Lang; 2]) -> Vec<[PathBuf; 2]> {
    let keys: [fn(&Path, Lang) -> String; 4] = [
        |path, _| path.to_string_lossy().into(),
        |path, _| path.with_extension("").to_string_lossy().to_lowercase(),
        |path, language| Name::of(path, language).without(0..0),
        |path, language| Name::of(path, language).key(),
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
