//! Reads and writes `project.ron`, which holds the format version, the languages, the inputs and
//! the method. Paths are stored relative to the folder where that is possible, so that it can
//! move.

use std::path::{Path, PathBuf};

use ron::extensions::Extensions;
use serde::{Deserialize, Serialize};

use super::paths;
use crate::corpus::CorpusKind;
use crate::corpus::documents::Correction;
use crate::formats::{Input, LoadOptions};
use crate::methods::encoder::EncoderModel;
use crate::methods::{Limits, Method};
use crate::text::Lang;
use crate::{Error, Result};

/// The newest format of the project folder that this program reads, and the one that it writes.
pub(super) const FORMAT: u32 = 1;

/// What a project is built from. In memory its paths are absolute.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    format: u32,
    /// The language of the headwords.
    pub from: Lang,
    /// The language of the translations.
    pub to: Lang,
    /// Whether the files were given for the opposite direction. A table that names no languages
    /// is still read as it was then.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    swapped: bool,
    #[serde(default)]
    pub kind: CorpusKind,
    /// Whether only the text in the language of the headwords is read. The user then gives the
    /// translations.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub monolingual: bool,
    #[serde(default)]
    pub inputs: Vec<Input>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gold: Option<Input>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed_dictionary: Option<Input>,
    /// General text against which terms are told from other words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reference: Option<Input>,
    #[serde(default = "parallel_default")]
    pub method: Method,
    /// The third languages that bear witness for the pairs.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub via: Vec<Lang>,
    /// Whether candidates without a path back over them are dropped.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub pivot_filter: bool,
    /// Words with their semantic codes, by which translations are grouped into senses.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub thesauri: Vec<Input>,
    /// A pretrained model that advises the default methods.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub encoder: Option<EncoderModel>,
    /// Whether it is built without the installed language packs.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub no_packs: bool,
    #[serde(default)]
    pub seed: u64,
    #[serde(default)]
    pub limits: Limits,
    /// What the user has mended in the alignment of documents, the oldest first. Like the inputs,
    /// they keep their direction when the project's is swapped.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub corrections: Vec<Correction>,
    /// Where the folder was, so that files outside it are found after it alone has moved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    saved_in: Option<PathBuf>,
}

fn parallel_default() -> Method {
    Method::default_for(CorpusKind::Parallel)
}

fn notation() -> ron::Options {
    let extensions = Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES;
    ron::Options::default().with_default_extension(extensions)
}

/// The refusal of a file that a later version wrote.
pub(super) fn too_new(format: u32) -> Error {
    Error::new(format!("it has format {format}, and this Counterterm reads up to format {FORMAT}"))
        .with_remedy("Install a newer Counterterm. Nothing was changed.")
}

impl Settings {
    /// Parallel text, the default method, and no inputs yet.
    pub fn new(from: Lang, to: Lang) -> Self {
        Self {
            format: FORMAT,
            from,
            to,
            swapped: false,
            kind: CorpusKind::Parallel,
            monolingual: false,
            inputs: Vec::new(),
            gold: None,
            seed_dictionary: None,
            reference: None,
            method: parallel_default(),
            via: Vec::new(),
            pivot_filter: false,
            thesauri: Vec::new(),
            encoder: None,
            no_packs: false,
            seed: 0,
            limits: Limits::default(),
            corrections: Vec::new(),
            saved_in: None,
        }
    }

    /// Turns the direction round.
    pub fn swap(&mut self) {
        (self.from, self.to, self.swapped) = (self.to, self.from, !self.swapped);
    }

    /// Whether what is read by [`Self::load_options`] is then turned round.
    pub fn is_swapped(&self) -> bool {
        self.swapped
    }

    /// How the files are read, in the direction for which they were given.
    pub fn load_options(&self) -> LoadOptions {
        let (from, to) = if self.swapped { (self.to, self.from) } else { (self.from, self.to) };
        LoadOptions { from, to, kind: self.kind, sentences: self.method.needs_sentences() }
    }

    /// Every file and folder that the settings name.
    pub fn paths_mut(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        let inputs = self.inputs.iter_mut().chain(&mut self.gold).chain(&mut self.seed_dictionary);
        let paths = inputs
            .chain(&mut self.reference)
            .chain(&mut self.thesauri)
            .map(|input| &mut input.path);
        paths.chain(self.encoder.as_mut().and_then(EncoderModel::folder_mut))
    }

    /// The named files and folders that do not exist.
    pub fn missing(&self) -> Vec<PathBuf> {
        self.clone().paths_mut().filter(|path| !path.exists()).map(|path| path.clone()).collect()
    }

    /// Notes that `old` is now at or in `new`, and looks there for the other missing files too.
    pub fn relocate(&mut self, old: &Path, new: &Path) -> Result<()> {
        let new = paths::absolute(new)?;
        let inside = new.join(old.file_name().unwrap_or_default());
        let new = if inside.exists() { inside } else { new };
        new.metadata().map_err(|error| Error::io(&new, error))?;
        for path in self.paths_mut().filter(|path| !path.exists()) {
            if let Some(moved) = paths::moved_along(path, old, &new).filter(|at| at.exists()) {
                *path = moved;
            }
        }
        Ok(())
    }

    /// Refuses settings that no project can have.
    pub fn check(&self) -> Result<()> {
        if self.from == self.to {
            return Err(Error::new(format!("both languages are {}", self.from.name()))
                .with_remedy("Choose two different languages."));
        }
        Ok(())
    }

    /// Reads the text of the `project.ron` of `folder`.
    pub(super) fn parse(text: &str, folder: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        let malformed = |error: ron::error::SpannedError| {
            (Error::new(error.code).at_line(error.span.start.line as u64))
                .with_remedy("Correct it in a text editor.")
        };
        let Version { format } = notation().from_str(text).map_err(malformed)?;
        if format > FORMAT {
            return Err(too_new(format));
        }
        let mut settings: Self = notation().from_str(text).map_err(malformed)?;
        if settings.method == parallel_default() {
            settings.method = Method::default_for(settings.kind);
        }
        let saved_in = settings.saved_in.take();
        for path in settings.paths_mut() {
            let here = paths::resolve(folder, path);
            let there = saved_in.as_ref().map(|old| paths::resolve(old, path));
            *path = there.filter(|there| !here.exists() && there.exists()).unwrap_or(here);
        }
        settings.check()?;
        Ok(settings)
    }

    /// The text of the `project.ron` of `folder`.
    pub(super) fn print(&self, folder: &Path) -> Result<String> {
        let mut stored = self.clone();
        stored.paths_mut().for_each(|path| *path = paths::relative(folder, path));
        let leaves_folder = stored.paths_mut().any(|path| path.starts_with(".."));
        stored.saved_in = leaves_folder.then(|| folder.to_owned());
        let style = ron::ser::PrettyConfig::new().compact_structs(false).depth_limit(2);
        Ok(notation().to_string_pretty(&stored, style).map_err(Error::new)? + "\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_method_comes_back_as_it_was_saved() {
        let folder = std::env::temp_dir().join("project");
        for method in Method::all() {
            let mut settings = Settings::new("en".parse().unwrap(), "de".parse().unwrap());
            settings.inputs.push(Input::in_language(settings.from, folder.join("text/a.txt")));
            settings.gold = Some(Input::new(folder.join("gold.tsv")));
            settings.method = method;
            let text = settings.print(&folder).unwrap();
            assert!(text.contains("\"text/a.txt\""), "{text}");
            assert_eq!(Settings::parse(&text, &folder).unwrap(), settings);
        }
    }

    #[test]
    fn a_misspelt_setting_is_named_with_its_line() {
        let text = "(format: 1, from: \"en\", to: \"de\",\n sede: 4)";
        let message = Settings::parse(text, Path::new(".")).unwrap_err().to_string();
        assert!(message.contains("line 2") && message.contains("sede"), "{message}");
    }
}
