//! An optional pretrained encoder, as one more signal for the default methods.
//!
//! An [`EncoderModel`] names it, the [`Hub`] finds or fetches its files, and an [`Encoder`] turns texts
//! into vectors, each once. [`Embeddings`] compares those across the languages, and a [`Reliability`]
//! measured on the corpus says how much that may count. Only `bert` and `download` need the
//! `encoder` feature.

#[cfg(feature = "encoder")]
mod bert;
#[cfg(feature = "encoder")]
mod download;
mod embeddings;
mod hub;
mod model;
mod reliability;
mod rerank;
mod store;
mod vector;

use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use foldhash::HashSet;

pub(super) use embeddings::{Embedding, Embeddings};
pub use hub::Hub;
use model::Files;
pub use model::{EncoderModel, RECOMMENDED};
pub(super) use reliability::{Reliability, needs_both_languages};
pub(super) use rerank::advise;
use store::Store;
pub use vector::Vector;

use crate::corpus::documents::SentenceVectors;
use crate::{Error, Progress, Result};

/// Vectors are stored after this many texts, so that a cancelled build keeps its work.
const BATCH: usize = 2048;

/// Fails in a build that has no encoder.
pub fn check_built_in() -> Result<()> {
    if cfg!(feature = "encoder") {
        return Ok(());
    }
    Err(Error::new("this Counterterm was built without the encoder").with_remedy(
        "Install one with the Cargo feature `encoder`, or do without: leave out --encoder, or \
         build the project with --no-encoder.",
    ))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A model on this machine, with the vectors that it has made so far. A clone shares them.
#[derive(Clone)]
pub struct Encoder(Arc<Shared>);

struct Shared {
    files: Files,
    store: Mutex<Store>,
    /// Loaded for the first text that the store lacks.
    #[cfg(feature = "encoder")]
    network: Mutex<Option<Arc<bert::Bert>>>,
}

impl fmt::Debug for Encoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Encoder").field(&self.0.files).finish()
    }
}

impl Encoder {
    /// Checks the model's files, and never downloads. With a `cache` folder, vectors are kept there.
    pub fn open(model: &EncoderModel, hub: &Hub, cache: Option<&Path>) -> Result<Self> {
        check_built_in()?;
        let files = model.files(hub)?;
        #[cfg(feature = "encoder")]
        bert::check(&files)?;
        let name = format!("vectors-{:016x}", files.fingerprint()?);
        Ok(Self(Arc::new(Shared {
            files,
            store: Mutex::new(Store::new(cache.map(|folder| folder.join(name)))),
            #[cfg(feature = "encoder")]
            network: Mutex::default(),
        })))
    }

    /// A vector for each text, which does not depend on the other texts. If any is new, this is
    /// a stage of `progress`.
    pub fn embed(&self, texts: &[&str], progress: &Progress) -> Result<Vec<Vector>> {
        let mut new: Vec<&str> = {
            let (mut store, mut seen) = (lock(&self.0.store), HashSet::default());
            texts.iter().copied().filter(|t| store.get(t).is_none() && seen.insert(*t)).collect()
        };
        if !new.is_empty() {
            progress.stage("Consulting the encoder", new.len())?;
        }
        // Texts of a length in letters have few lengths in tokens, so their batches are full.
        new.sort_by_key(|text| text.len());
        for batch in new.chunks(BATCH) {
            let vectors = self.compute(batch, progress)?;
            if let Err(error) = lock(&self.0.store).add(batch, vectors) {
                progress.warn(format!(
                    "The encoder's vectors could not be cached, so they will be computed again. \
                     {error}"
                ));
            }
        }
        let mut store = lock(&self.0.store);
        Ok(texts.iter().map(|text| store.get(text).expect("every text was embedded")).collect())
    }

    #[cfg(feature = "encoder")]
    fn compute(&self, texts: &[&str], progress: &Progress) -> Result<Vec<Vector>> {
        let network = match &mut *lock(&self.0.network) {
            Some(network) => network.clone(),
            empty => empty.insert(Arc::new(bert::Bert::load(&self.0.files)?)).clone(),
        };
        network.embed(texts, progress)
    }

    #[cfg(not(feature = "encoder"))]
    fn compute(&self, _: &[&str], _: &Progress) -> Result<Vec<Vector>> {
        check_built_in().map(|()| Vec::new())
    }
}

impl SentenceVectors for Encoder {
    fn vectors(&self, sentences: &[&str], progress: &Progress) -> Result<Vec<Vec<f32>>> {
        Ok(self.embed(sentences, progress)?.iter().map(Vector::values).collect())
    }
}
