//! The list of the packs that can be installed: `assets/packs.ron` in, pinned files out.

use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use super::Credit;
use crate::text::Lang;
use crate::{Error, Result};

/// What a source contributes to a pack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Part {
    /// The dictionary form of each written form.
    WordList,
    /// Parts of speech, gender, number and case, learnt from a treebank.
    Tagger,
    /// The words of unspaced text, with their base forms and parts of speech.
    Analyser,
    /// How common each word is in general language.
    Frequencies,
}

impl Part {
    pub fn name(self) -> &'static str {
        match self {
            Self::WordList => "word list",
            Self::Tagger => "tagger",
            Self::Analyser => "analyser",
            Self::Frequencies => "frequencies",
        }
    }
}

/// A published set of files.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Source {
    name: String,
    part: Part,
    licence: String,
    /// The folder that holds its files, or the zip archive that does.
    address: String,
}

/// One file of a source, pinned by its content.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PinnedFile {
    source: String,
    pub name: String,
    pub size: u64,
    pub sha256: String,
    /// The checksum of a distribution's corrected copy, which a folder may hold in its place.
    #[serde(default)]
    pub patched_sha256: Option<String>,
    /// Where its deflated bytes lie, if the source is a zip archive.
    #[serde(default)]
    pub in_zip: Option<Range<u64>>,
    /// Whether a folder may lack it.
    #[serde(default)]
    pub optional: bool,
    /// Filled in from its source.
    #[serde(skip)]
    pub address: String,
}

/// A language's pack, as the catalogue lists it.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CatalogueEntry {
    pub language: Lang,
    /// Other codes that the pack serves, as `nb` serves `no`.
    #[serde(default)]
    also: Vec<Lang>,
    pub(super) files: Vec<PinnedFile>,
    /// The sources of its files, each once.
    #[serde(skip)]
    pub credits: Vec<Credit>,
}

impl CatalogueEntry {
    /// The size of its download.
    pub fn bytes(&self) -> u64 {
        self.files.iter().map(|file| file.size).sum()
    }

    /// Whether it knows dictionary forms, and not only frequencies.
    pub fn has_grammar(&self) -> bool {
        self.credits.iter().any(|credit| credit.part != Part::Frequencies)
    }

    pub(super) fn credit_of(&self, file: &PinnedFile) -> &Credit {
        let credit = self.credits.iter().find(|credit| credit.source == file.source);
        credit.expect("parsing gave each file a credit")
    }
}

/// A size as people read it, such as `4.9 MB`.
pub fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", (bytes as f64 / 1e6).max(0.1))
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Catalogue {
    sources: Vec<Source>,
    packs: Vec<CatalogueEntry>,
}

impl Catalogue {
    /// The catalogue that `COUNTERTERM_CATALOGUE` names, or else the built-in one.
    pub fn from_environment() -> Result<Arc<Self>> {
        match std::env::var_os("COUNTERTERM_CATALOGUE").filter(|path| !path.is_empty()) {
            Some(path) => Self::read(Path::new(&path))
                .map(Arc::new)
                .map_err(|error| error.with_remedy("Correct it, or unset COUNTERTERM_CATALOGUE.")),
            None => Ok(Self::built_in()),
        }
    }

    pub fn built_in() -> Arc<Self> {
        static BUILT_IN: LazyLock<Arc<Catalogue>> = LazyLock::new(|| {
            let text = include_str!("../../assets/packs.ron");
            Arc::new(Catalogue::parse(text).expect("a test reads the catalogue"))
        });
        BUILT_IN.clone()
    }

    pub fn read(path: &Path) -> Result<Self> {
        let text = std::fs::read_to_string(path).map_err(|error| Error::io(path, error))?;
        Self::parse(&text).map_err(|error| error.in_file(path))
    }

    fn parse(text: &str) -> Result<Self> {
        let mut catalogue: Self = ron::from_str(text)
            .map_err(|error| Error::new(error.code).at_line(error.span.start.line as u64))?;
        for CatalogueEntry { files, credits, .. } in &mut catalogue.packs {
            for file in files {
                let source = catalogue.sources.iter().find(|source| source.name == file.source);
                let Source { name, part, licence, address } = source
                    .ok_or_else(|| Error::new(format!("there is no source {}", file.source)))?;
                // The name becomes a part of a path and of an address.
                let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
                if file.name.starts_with('.') || !file.name.chars().all(is_plain) {
                    return Err(Error::new(format!("{:?} is not a plain file name", file.name)));
                }
                file.address = match file.in_zip {
                    Some(_) => address.clone(),
                    None => format!("{address}{}", file.name),
                };
                let credit = Credit { part: *part, source: name.clone(), licence: licence.clone() };
                if !credits.contains(&credit) {
                    credits.push(credit);
                }
            }
        }
        Ok(catalogue)
    }

    pub fn entries(&self) -> &[CatalogueEntry] {
        &self.packs
    }

    /// The pack that serves a language, whatever its script and region.
    pub fn find(&self, language: Lang) -> Option<&CatalogueEntry> {
        self.packs.iter().find(|entry| {
            entry.also.iter().chain([&entry.language]).any(|code| code.same_language(language))
        })
    }

    /// Like [`Self::find`], where the lack of a pack is an error.
    pub fn require(&self, language: Lang) -> Result<&CatalogueEntry> {
        self.find(language).ok_or_else(|| {
            Error::new(format!("there is no pack for {}", language.name())).with_remedy(
                "Counterterm works without one. `counterterm packs list` shows the packs that \
                 exist, and `counterterm packs make` makes one from your own files.",
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_is_pinned_and_free_for_commercial_use() {
        let catalogue = Catalogue::built_in();
        assert!(catalogue.entries().len() >= 50);
        let is_hash = |text: &str, digits| {
            text.len() == digits && text.bytes().all(|byte| byte.is_ascii_hexdigit())
        };
        for entry in catalogue.entries() {
            assert_eq!(catalogue.find(entry.language).unwrap().language, entry.language);
            for file in &entry.files {
                let is_fixed = |part| is_hash(part, 40) || is_hash(part, 60);
                assert!(file.address.split('/').any(is_fixed), "{}", file.address);
                assert!(file.address.starts_with("https://") && is_hash(&file.sha256, 64));
                assert!(!entry.credit_of(file).licence.contains("NC"), "{}", file.name);
                assert!(!file.name.contains("_pud-"), "{}", file.name);
            }
        }
        // simplemma's Latin and Ancient Greek are for non-commercial use only.
        assert!(["la", "grc"].iter().all(|code| catalogue.find(code.parse().unwrap()).is_none()));
    }

    #[test]
    fn a_pack_serves_its_regions_and_its_other_codes() {
        let catalogue = Catalogue::built_in();
        for (asked, served_by) in [("pt-BR", "pt"), ("no", "nb"), ("nn", "nn"), ("fil", "tl")] {
            let entry = catalogue.find(asked.parse().unwrap()).unwrap();
            assert_eq!(entry.language.as_str(), served_by);
        }
    }

    #[test]
    fn a_file_name_cannot_leave_its_folder() {
        let text = include_str!("../../assets/packs.ron").replace("\"de.plzma", "\"../de.plzma");
        assert!(Catalogue::parse(&text).unwrap_err().to_string().contains("plain file name"));
    }
}
