//! Turns a project's settings and decisions into a [`Request`], and caches what comes of it.

use std::path::PathBuf;
use std::sync::Arc;

use super::cache::{Fingerprint, Slot};
use super::{Models, Project, Verdict};
use crate::corpus::{Corpus, CorpusKind};
use crate::formats::{Input, LexiconPair, Loaded};
use crate::methods::{Draft, Extractor, Guidance};
pub use crate::pipeline::Built;
use crate::pipeline::{CorpusCache, Request};
use crate::{Error, Progress, Result};

/// The corpora in a project's cache that were read from the inputs as they are now.
struct CachedCorpora {
    folder: PathBuf,
    fingerprint: Fingerprint,
}

impl CorpusCache for CachedCorpora {
    fn read(&self, name: &str) -> Option<Loaded> {
        Slot::new(&self.folder, name, &self.fingerprint).read_corpus()
    }

    fn write(&self, name: &str, loaded: &Loaded, progress: &Progress) {
        let slot = Slot::new(&self.folder, name, &self.fingerprint);
        warn_if_uncached(slot.write_corpus(loaded), progress);
    }
}

impl Project {
    /// Computes the candidates anew, guided by the decisions so far, and caches them.
    pub fn build(&self, progress: &Progress) -> Result<Built> {
        self.build_with(&self.fresh_models()?, progress)
    }

    /// Like [`Self::build`], for a caller that goes on using the [fresh](Self::fresh_models) models.
    pub fn build_with(&self, models: &Arc<Models>, progress: &Progress) -> Result<Built> {
        self.settings.method.check()?;
        let (slot, packs) = (self.draft_slot()?, self.installed_packs());
        let mut request = self.guided_request()?;
        request.guidance.model_cache = Some(models.clone());
        let built = request.run(progress)?;
        progress.stage("Saving", 0)?;
        warn_if_uncached(slot.write_draft(&built.draft), progress);
        if let Err(error) = self.record_packs(packs) {
            progress.warn(format!("The project's language packs could not be recorded. {error}"));
        }
        Ok(built)
    }

    /// The last build, if the files and the settings are still those that it was made from.
    pub fn cached_draft(&self) -> Option<Draft> {
        self.draft_slot().ok()?.read_draft()
    }

    /// The cached draft, or else a new one.
    pub fn draft(&self, progress: &Progress) -> Result<Draft> {
        self.cached_draft().map_or_else(|| Ok(self.build(progress)?.draft), Ok)
    }

    /// The corpus in the project's direction, from the cache if that is fresh.
    pub fn corpus(&self, progress: &Progress) -> Result<Loaded> {
        let mut request = self.cached_request()?;
        // The text can be read while its model is missing. A build says what is wrong.
        request.guidance.encoder =
            self.encoder_fingerprint().map_or(Ok(None), |_| self.encoder())?;
        request.corpus(progress)
    }

    /// The project's method, trained on its corpus.
    pub fn train(&self, corpus: &Corpus, progress: &Progress) -> Result<Extractor> {
        Extractor::train(corpus, &self.settings.method, &self.guidance(progress)?, progress)
    }

    /// The project's method as the last build left it. Only what `models` lack is trained.
    pub fn restore(
        &self,
        corpus: &Corpus,
        models: &Arc<Models>,
        progress: &Progress,
    ) -> Result<Extractor> {
        let guidance = Guidance { model_cache: Some(models.clone()), ..self.guidance(progress)? };
        Extractor::train(corpus, &self.settings.method, &guidance, progress)
    }

    /// What a method may know: the encoder, the pivots, the seed dictionary and the reviewer's verdicts.
    pub fn guidance(&self, progress: &Progress) -> Result<Guidance> {
        self.guided_request()?.full_guidance(progress)
    }

    /// The pairs of the gold dictionary, if there is one, in the project's direction.
    pub fn gold(&self, progress: &Progress) -> Result<Vec<LexiconPair>> {
        let read = |input| self.request().dictionary(input, progress);
        self.settings.gold.as_ref().map_or(Ok(Vec::new()), read)
    }

    /// The headwords of the seed dictionary, if there is one.
    pub fn seed_headwords(&self, progress: &Progress) -> Result<Vec<String>> {
        let read = |input| self.request().dictionary(input, progress);
        let pairs = self.seed_dictionary().map_or(Ok(Vec::new()), read)?;
        Ok(pairs.into_iter().map(|pair| pair.source).collect())
    }

    /// What the settings alone ask for.
    fn request(&self) -> Request {
        let (settings, options) = (&self.settings, self.settings.load_options());
        let (inputs, method) = (settings.inputs.clone(), settings.method.clone());
        let mut request = Request::new(inputs, [options.from, options.to], settings.kind, method);
        request.swapped = settings.is_swapped();
        request.corrections.clone_from(&settings.corrections);
        request.monolingual = settings.monolingual;
        request.reference.clone_from(&settings.reference);
        if !settings.monolingual {
            request.via.clone_from(&settings.via);
        }
        request.pivot_filter = settings.pivot_filter;
        request.seed_dictionary = self.seed_dictionary().cloned();
        request.guidance.seed = settings.seed;
        request.limits = settings.limits;
        request.store = (!settings.no_packs).then(|| self.store.clone());
        request.suggests_packs = false;
        request
    }

    /// The request, with the project's cache for its corpora.
    fn cached_request(&self) -> Result<Request> {
        let (folder, fingerprint) = (self.folder.clone(), self.corpus_fingerprint()?);
        let mut request = self.request();
        request.cache = Some(Box::new(CachedCorpora { folder, fingerprint }));
        Ok(request)
    }

    /// The cached request, with the encoder and the reviewer's verdicts.
    fn guided_request(&self) -> Result<Request> {
        let mut request = self.cached_request()?;
        let guidance = &mut request.guidance;
        guidance.encoder = self.encoder()?;
        let log = self.log()?;
        guidance.ignored = log.ignored();
        for (key, verdict) in log.verdicts() {
            let pair = (key.source.clone(), key.target.clone());
            match verdict {
                Verdict::Accepted => guidance.accepted.push(pair),
                Verdict::Rejected => guidance.rejected.push(pair),
                Verdict::Edited => {}
            }
        }
        Ok(request)
    }

    fn seed_dictionary(&self) -> Option<&Input> {
        let comparable = self.settings.kind == CorpusKind::Comparable;
        self.settings.seed_dictionary.as_ref().filter(|_| comparable)
    }

    fn corpus_fingerprint(&self) -> Result<Fingerprint> {
        if self.settings.inputs.is_empty() {
            return Err((Error::new("the project has no text yet").in_file(&self.folder))
                .with_remedy("Add some in the Corpus view."));
        }
        let start = Fingerprint::new().with(&(self.settings.load_options(), &self.settings.via));
        let start = start.with(&self.encoder_fingerprint().unwrap_or_default());
        let start = start.with(&self.settings.monolingual.then_some(self.settings.from));
        let start = start.with(&self.installed_packs()).with(&self.settings.corrections);
        self.settings.inputs.iter().try_fold(start, Fingerprint::with_input).map_err(ask_where)
    }

    /// Every setting counts but the gold dictionary and the thesauri, which extraction never reads.
    pub(super) fn draft_fingerprint(&self) -> Result<Fingerprint> {
        let mut settings = self.settings.clone();
        settings.gold = None;
        settings.thesauri.clear();
        settings.paths_mut().for_each(|path| *path = path.file_name().unwrap_or_default().into());
        let start = self.corpus_fingerprint()?.with(&(&settings, self.encoder_fingerprint()?));
        self.seed_dictionary()
            .into_iter()
            .chain(&self.settings.reference)
            .try_fold(start, Fingerprint::with_input)
            .map_err(ask_where)
    }

    fn draft_slot(&self) -> Result<Slot> {
        let settings = &self.settings;
        let name = format!("draft-{}-{}-{}", settings.from, settings.to, settings.method.name());
        Ok(Slot::new(&self.folder, &name, &self.draft_fingerprint()?))
    }
}

fn ask_where(error: Error) -> Error {
    if error.kind() != crate::ErrorKind::NotFound {
        return error;
    }
    error.with_remedy("If it has moved, say where to in the Corpus view or in project.ron.")
}

pub(super) fn warn_if_uncached(written: Result<()>, progress: &Progress) {
    if let Err(error) = written {
        progress
            .warn(format!("The result could not be cached, so it will be computed again. {error}"));
    }
}
