//! The installed packs: one folder for each language, in `packs` under the program's home.
//!
//! A pack is compiled in a hidden folder beside the others and then renamed, so the store never
//! shows half of one.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;
use tempfile::TempDir;

use super::{Catalogue, CatalogueEntry, Manifest, megabytes};
use crate::download::{self, Network};
use crate::text::Lang;
use crate::text::pack::{Pack, Packs};
use crate::{Error, Progress, Result};

/// The compiled pack, within its folder.
pub(super) const PACK_FILE: &str = "pack.bin";

/// Begins the names of the folders in which packs are compiled or wait to be deleted.
const SCRATCH_PREFIX: &str = ".scratch-";

static IS_SWITCHED_OFF: AtomicBool = AtomicBool::new(false);

/// Makes this process work as if no pack were installed, as `--no-packs` asks.
pub fn switch_off() {
    IS_SWITCHED_OFF.store(true, Relaxed);
}

pub fn is_switched_off() -> bool {
    IS_SWITCHED_OFF.load(Relaxed)
}

/// The packs of this machine, with the catalogue and the network through which more can be had.
#[derive(Clone, Debug)]
pub struct Store {
    home: PathBuf,
    catalogue: Result<Arc<Catalogue>>,
    pub network: Network,
}

/// Two stores are the same if they keep their packs in the same place.
impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        self.home == other.home
    }
}

/// What the store has for a language.
#[derive(Clone, Debug)]
pub enum Status {
    Installed(Manifest),
    /// The error names the pack, the fault and the remedy.
    Damaged(Error),
    Absent,
}

impl Store {
    pub fn from_environment() -> Self {
        Self::in_home(&crate::home::folder())
    }

    pub fn in_home(home: &Path) -> Self {
        let catalogue = Catalogue::from_environment();
        Self { home: home.to_owned(), catalogue, network: Network::from_environment() }
    }

    /// A store that ignores the environment.
    #[cfg(feature = "internals")]
    pub fn new(home: &Path, catalogue: Catalogue) -> Self {
        let network = Network::from_variables(|_| None);
        Self { home: home.to_owned(), catalogue: Ok(Arc::new(catalogue)), network }
    }

    pub fn catalogue(&self) -> Result<&Catalogue> {
        self.catalogue.as_deref().map_err(Error::clone)
    }

    /// The catalogue's pack for a language.
    pub fn entry(&self, language: Lang) -> Option<&CatalogueEntry> {
        self.catalogue().ok()?.find(language)
    }

    pub(super) fn home(&self) -> &Path {
        &self.home
    }

    pub fn folder(&self) -> PathBuf {
        self.home.join("packs")
    }

    /// Where a language's files wait between their download and the end of the install.
    pub(super) fn downloads(&self, language: Lang) -> PathBuf {
        self.home.join("downloads").join(language.as_str())
    }

    /// The folder of the pack that serves a language: that of `pt-BR` itself, or else of `pt`.
    fn locate(&self, language: Lang) -> Option<PathBuf> {
        let listed = self.entry(language).map(|entry| entry.language.as_str());
        let names = [language.as_str(), language.primary()].into_iter().chain(listed);
        names.map(|name| self.folder().join(name)).find(|folder| folder.exists())
    }

    /// The languages that have a pack here, whether sound or damaged, in the order of their codes.
    pub fn languages(&self) -> Vec<Lang> {
        let items = fs::read_dir(self.folder()).into_iter().flatten().flatten();
        let language = |name: String| name.parse().ok().filter(|code: &Lang| code.as_str() == name);
        let mut languages: Vec<Lang> =
            items.filter_map(|item| language(item.file_name().into_string().ok()?)).collect();
        languages.sort_unstable();
        languages
    }

    /// Checks the pack that serves a language.
    pub fn status(&self, language: Lang) -> Status {
        let Some(folder) = self.locate(language) else { return Status::Absent };
        match verify(&folder) {
            Ok(manifest) => Status::Installed(manifest),
            Err(fault) => Status::Damaged(self.damaged(language, &folder, &fault)),
        }
    }

    /// Loads the packs that serve some languages. A damaged one is named in a warning and passed
    /// over.
    pub fn open(&self, languages: &[Lang], progress: &Progress) -> Packs {
        let open = |&language: &Lang| {
            let folder = self.locate(language).filter(|_| !is_switched_off())?;
            let load = |_| Pack::from_bytes(&fs::read(folder.join(PACK_FILE))?);
            let pack = verify(&folder).and_then(load);
            Some((language, pack.map_err(|fault| self.damaged(language, &folder, &fault))))
        };
        let mut packs = Packs::default();
        for (language, pack) in languages.par_iter().filter_map(open).collect::<Vec<_>>() {
            match pack {
                Ok(pack) => packs.add(language, Arc::new(pack)),
                Err(damage) => progress.warn(damage.to_string()),
            }
        }
        packs
    }

    fn damaged(&self, language: Lang, folder: &Path, fault: &Error) -> Error {
        let remedy = match self.entry(language) {
            Some(_) => format!("Install it again: `counterterm packs install {language}`."),
            None => format!("Make it again, or run `counterterm packs remove {language}`."),
        };
        let cause = format!("the {} pack is damaged and is passed over: {fault}", language.name());
        Error::new(cause).in_file(folder).with_remedy(remedy)
    }

    /// One line on the languages that have no pack here, and on what installing theirs would give.
    pub fn hint(&self, languages: &[Lang]) -> Option<String> {
        if is_switched_off() {
            return None;
        }
        let (mut wanted, mut unlisted) = (Vec::<&CatalogueEntry>::new(), Vec::new());
        for &language in languages.iter().filter(|&&language| self.locate(language).is_none()) {
            match self.entry(language) {
                Some(entry) if wanted.iter().any(|other| other.language == entry.language) => {}
                Some(entry) => wanted.extend(entry.has_grammar().then_some(entry)),
                None => unlisted.push(language.name()),
            }
        }
        let codes: Vec<&str> = wanted.iter().map(|entry| entry.language.as_str()).collect();
        let offer = (!wanted.is_empty()).then(|| {
            format!(
                "For dictionary forms and parts of speech, run `counterterm packs install {}` ({}).",
                codes.join(" "),
                megabytes(wanted.iter().map(|entry| entry.bytes()).sum())
            )
        });
        let lack = (!unlisted.is_empty()).then(|| {
            let names = unlisted.join(" or ");
            format!("There is no language pack for {names}; its forms come from the text alone.")
        });
        offer.into_iter().chain(lack).reduce(|offer, lack| format!("{offer} {lack}"))
    }

    /// Deletes the pack that serves a language, and returns the name that it had.
    pub fn remove(&self, language: Lang, progress: &Progress) -> Result<String> {
        let Some(folder) = self.locate(language) else {
            return Err(Error::new(format!("no {} pack is installed", language.name()))
                .with_remedy("`counterterm packs list` shows those that are."));
        };
        let _turn = self.lock(progress)?;
        let trash = self.scratch()?;
        fs::rename(&folder, trash.path().join("old")).map_err(|error| Error::io(&folder, error))?;
        Ok(folder.file_name().unwrap_or_default().to_string_lossy().into_owned())
    }

    /// Lets `fill` write a pack into an empty folder, and then puts that in the place of any other.
    pub(super) fn replace<T>(
        &self,
        language: Lang,
        progress: &Progress,
        fill: impl FnOnce(&Path) -> Result<T>,
    ) -> Result<T> {
        let _turn = self.lock(progress)?;
        let (scratch, folder) = (self.scratch()?, self.folder().join(language.as_str()));
        let (new, old) = (scratch.path().join("new"), scratch.path().join("old"));
        let on_disk = |error| Error::io(&folder, error);
        fs::create_dir(&new).map_err(on_disk)?;
        let value = fill(&new).map_err(|error| error.in_file(&folder))?;
        progress.check()?;
        if folder.exists() {
            fs::rename(&folder, &old).map_err(on_disk)?;
        }
        if let Err(error) = fs::rename(&new, &folder) {
            let is_lost = old.exists() && fs::rename(&old, &folder).is_err();
            let error = on_disk(error);
            return Err(if is_lost { error.with_remedy("Install the pack again.") } else { error });
        }
        Ok(value)
    }

    /// Waits for other changes to the store, and clears away what an interrupted one left.
    fn lock(&self, progress: &Progress) -> Result<fs::File> {
        crate::formats::create_folder(&self.folder())?;
        let turn = download::lock(&self.home.join("packs.lock"), progress)?;
        for item in fs::read_dir(self.folder()).into_iter().flatten().flatten() {
            if item.file_name().to_string_lossy().starts_with(SCRATCH_PREFIX) {
                // What cannot be deleted now does no harm, and is tried again next time.
                fs::remove_dir_all(item.path()).ok();
            }
        }
        Ok(turn)
    }

    /// A hidden folder in the store, which is deleted when it is dropped.
    fn scratch(&self) -> Result<TempDir> {
        let scratch = tempfile::Builder::new().prefix(SCRATCH_PREFIX).tempdir_in(self.folder());
        scratch.map_err(|error| Error::io(self.folder(), error))
    }
}

/// Checks a pack's files without loading it.
fn verify(folder: &Path) -> Result<Manifest> {
    let (manifest, mut start) = (Manifest::read_verified(folder)?, Vec::new());
    fs::File::open(folder.join(PACK_FILE))?.take(64).read_to_end(&mut start)?;
    if !Pack::is_current(&start) {
        return Err(Error::new("another version of Counterterm made it"));
    }
    Ok(manifest)
}
