//! Keeps the word links that a build has trained, so that a reopened project need not train again.
//!
//! The links are stored in `cache/` under the fingerprint of the draft. Decisions are no part of that
//! fingerprint: a look-up is answered by the model of the last build, as the draft's own rows are.
//! Random Indexing's vectors are stored under no input's fingerprint, so that new text adds to them.

use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;

use super::Project;
use super::build::warn_if_uncached;
use super::cache::{Fingerprint, Slot};
use crate::concordance::Concordancer;
use crate::corpus::{Corpus, CorpusKind};
use crate::methods::parallel::alignment::{Alignment, Links};
use crate::methods::{Guidance, Method, ModelCache};
use crate::{Error, ErrorKind, Progress, Result};

/// The models of one build. Each is read or trained once, and then shared by all who ask for it.
pub struct Models {
    folder: PathBuf,
    fingerprint: Fingerprint,
    /// Whether they are for a new build, which must not take those of the last one from the disk.
    is_fresh: bool,
    /// Each has a lock of its own, so that different models can be trained at once.
    loaded: Mutex<HashMap<String, Arc<Mutex<Option<Links>>>>>,
}

impl Project {
    /// The models that the last build stored.
    pub fn stored_models(&self) -> Result<Arc<Models>> {
        self.models(false)
    }

    /// A place for the models of a new build, which replace those of the last.
    pub fn fresh_models(&self) -> Result<Arc<Models>> {
        self.models(true)
    }

    fn models(&self, is_fresh: bool) -> Result<Arc<Models>> {
        let (folder, fingerprint) = (self.folder.clone(), self.draft_fingerprint()?);
        Ok(Arc::new(Models { folder, fingerprint, is_fresh, loaded: Mutex::default() }))
    }

    /// The corpus with its word links. Under a method that makes none, they are trained once for it.
    pub fn concordancer(
        &self,
        corpus: &Corpus,
        models: &Arc<Models>,
        progress: &Progress,
    ) -> Result<Concordancer> {
        let alignment = match self.settings.method {
            _ if corpus.kind() != CorpusKind::Parallel => {
                return Ok(Concordancer::new(corpus, None));
            }
            Method::Alignment(alignment) => alignment,
            _ => Alignment::default(),
        };
        let guidance = Guidance { model_cache: Some(models.clone()), ..Guidance::default() };
        Ok(Concordancer::new(corpus, Some(alignment.links(corpus, &guidance, &[], progress)?)))
    }
}

/// A cache that gives the links that it has, and trains none.
#[derive(Debug)]
struct WithoutTraining(Arc<Models>);

impl ModelCache for WithoutTraining {
    fn links(
        &self,
        name: &str,
        _: &dyn Fn() -> Result<Links>,
        progress: &Progress,
    ) -> Result<Links> {
        let Self(models) = self;
        let missing = || Err(Error::new("no word links are kept").of_kind(ErrorKind::NotFound));
        models.links(name, &missing, progress)
    }
}

impl Models {
    /// The links of a corpus, if they are in memory or in the cache.
    pub fn kept_links(
        self: &Arc<Self>,
        corpus: &Corpus,
        progress: &Progress,
    ) -> Result<Option<Links>> {
        let cache = Arc::new(WithoutTraining(self.clone()));
        let guidance = Guidance { model_cache: Some(cache), ..Guidance::default() };
        match Alignment::default().links(corpus, &guidance, &[], progress) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            links => links.map(Some),
        }
    }
}

impl fmt::Debug for Models {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Models").field("folder", &self.folder).finish_non_exhaustive()
    }
}

impl ModelCache for Models {
    fn links(
        &self,
        name: &str,
        train: &dyn Fn() -> Result<Links>,
        progress: &Progress,
    ) -> Result<Links> {
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = loaded.entry(name.to_owned()).or_default().clone();
        drop(loaded);
        let mut kept = entry.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = Slot::new(&self.folder, name, &self.fingerprint);
        if kept.is_none() && !self.is_fresh {
            progress.stage("Loading the word links", 0)?;
            *kept = slot.read(|input, length| Links::read_from(input, length).ok());
        }
        if let Some(links) = &*kept {
            return Ok(links.clone());
        }
        let links = train()?;
        warn_if_uncached(slot.write(|mut out| links.write_to(&mut out)), progress);
        Ok(kept.insert(links).clone())
    }

    fn read_growing(&self, name: &str) -> Option<Vec<u8>> {
        Slot::new(&self.folder, name, &Fingerprint::new()).read(|input, _| {
            let mut bytes = Vec::new();
            input.read_to_end(&mut bytes).ok().map(|_| bytes)
        })
    }

    fn write_growing(&self, name: &str, bytes: &[u8], progress: &Progress) {
        let slot = Slot::new(&self.folder, name, &Fingerprint::new());
        warn_if_uncached(slot.write(|out| out.write_all(bytes)), progress);
    }
}
