//! An extraction from start to end: load the corpus, train the method, and draft.
//!
//! [`Request::run`] does all three. The window, which shows a corpus before it is trained, and the
//! sweeps, which train many methods on one corpus, call the steps one by one.

use std::sync::OnceLock;

use crate::corpus::documents::{Aids, Correction};
use crate::corpus::{Corpus, CorpusKind, Pivot};
use crate::formats::{self, Input, InputGroups, LexiconPair, LoadOptions, Loaded, Report};
use crate::methods::pivot::Pivots;
use crate::methods::{Draft, Extractor, Guidance, Limits, Method};
use crate::packs::Store;
use crate::text::{Lang, Packs};
use crate::{Progress, Result};

/// Keeps corpora under names, so that their files need not be read again.
pub trait CorpusCache: Sync {
    /// The corpus, if it was stored and is still fresh.
    fn read(&self, name: &str) -> Option<Loaded>;

    /// Stores a corpus. A failure is only a warning, as the files can be read again.
    fn write(&self, name: &str, loaded: &Loaded, progress: &Progress);
}

/// All that an extraction needs.
pub struct Request {
    pub inputs: Vec<Input>,
    /// The languages as the inputs were given, and the kind of text.
    pub options: LoadOptions,
    /// Whether all that is read is then turned round, so that the target gives the headwords.
    pub swapped: bool,
    pub method: Method,
    /// What the user has mended in the alignment of documents.
    pub corrections: Vec<Correction>,
    /// The third languages of the inputs that serve as pivots.
    pub via: Vec<Lang>,
    pub pivot_filter: bool,
    pub seed_dictionary: Option<Input>,
    /// General text in the language of the headwords, to use in place of the pack's frequencies.
    pub reference: Option<Input>,
    /// Whether only the language of the headwords is read, for its terms and no translations.
    pub monolingual: bool,
    /// The random seed, the encoder and the reviewer's decisions. The pivots and the seed
    /// dictionary are added from their files.
    pub guidance: Guidance,
    /// Where the language packs are by which the text is tagged. Without a store, none is used.
    pub store: Option<Store>,
    /// Whether a warning says where installing a pack would help.
    pub suggests_packs: bool,
    /// The words to translate. Without them, the headwords are found in the corpus.
    pub words: Option<Vec<String>>,
    pub limits: Limits,
    /// A cache keeps the report of the reading with the corpus. Without one, what the report says
    /// is given as warnings.
    pub cache: Option<Box<dyn CorpusCache>>,
    /// Sorting the inputs reads them, so it is done once.
    groups: OnceLock<InputGroups>,
    packs: OnceLock<Packs>,
}

/// All that an extraction yields.
pub struct Built {
    pub loaded: Loaded,
    pub extractor: Extractor,
    pub draft: Draft,
}

impl Request {
    /// A request for `method` on the inputs, with no pivot, no guidance and the usual limits.
    pub fn new(
        inputs: Vec<Input>,
        [from, to]: [Lang; 2],
        kind: CorpusKind,
        method: Method,
    ) -> Self {
        Self {
            inputs,
            options: LoadOptions { from, to, kind, sentences: method.needs_sentences() },
            swapped: false,
            method,
            corrections: Vec::new(),
            via: Vec::new(),
            pivot_filter: false,
            seed_dictionary: None,
            reference: None,
            monolingual: false,
            guidance: Guidance::default(),
            store: Some(Store::from_environment()),
            suggests_packs: true,
            words: None,
            limits: Limits::default(),
            cache: None,
            groups: OnceLock::new(),
            packs: OnceLock::new(),
        }
    }

    /// Loads, trains and drafts.
    pub fn run(&self, progress: &Progress) -> Result<Built> {
        let (loaded, guidance) = self.load(progress)?;
        let extractor = Extractor::train(&loaded.corpus, &self.method, &guidance, progress)?;
        let draft = match &self.words {
            Some(words) => extractor.look_up(words, self.limits.top, progress),
            None => extractor.draft(self.limits, progress),
        }?;
        Ok(Built { loaded, extractor, draft })
    }

    /// Reads all that a method is trained on. The seed dictionary and the reference come first, so
    /// that a fault in them is reported before the long wait for the corpus.
    pub fn load(&self, progress: &Progress) -> Result<(Loaded, Guidance)> {
        let guidance = self.seeded_guidance(progress)?;
        let loaded = self.corpus(progress)?;
        Ok((loaded, Guidance { pivots: self.pivots(progress)?, ..guidance }))
    }

    /// All that a method may know besides the corpus.
    pub fn full_guidance(&self, progress: &Progress) -> Result<Guidance> {
        Ok(Guidance { pivots: self.pivots(progress)?, ..self.seeded_guidance(progress)? })
    }

    /// The text between the source and the target language.
    pub fn corpus(&self, progress: &Progress) -> Result<Loaded> {
        let mut loaded = match &self.cache {
            Some(cache) => self.cached_corpus(&**cache, progress)?,
            None => {
                let loaded = self.read_corpus(progress)?;
                loaded.report.notes().into_iter().for_each(|note| progress.warn(note));
                loaded
            }
        };
        if self.swapped && !self.monolingual {
            loaded.corpus = loaded.corpus.swapped();
        }
        Ok(loaded)
    }

    /// The pairs of a dictionary, in the direction of the draft.
    pub fn dictionary(&self, input: &Input, progress: &Progress) -> Result<Vec<LexiconPair>> {
        let LoadOptions { from, to, .. } = self.options;
        let mut pairs = formats::read_dictionary(input, from, to, progress)?;
        if self.swapped {
            pairs.iter_mut().for_each(|pair| std::mem::swap(&mut pair.source, &mut pair.target));
        }
        Ok(pairs)
    }

    fn seeded_guidance(&self, progress: &Progress) -> Result<Guidance> {
        let mut guidance = self.guidance.clone();
        if let Some(input) = &self.seed_dictionary {
            let pairs = self.dictionary(input, progress)?.into_iter();
            guidance.seed_dictionary = pairs.map(|pair| (pair.source, pair.target)).collect();
        }
        if let Some(input) = &self.reference {
            guidance.reference =
                Some(formats::load_reference(input, self.source_language(), progress)?);
        }
        Ok(guidance)
    }

    /// The language of the headwords.
    fn source_language(&self) -> Lang {
        if self.swapped { self.options.to } else { self.options.from }
    }

    fn cached_corpus(&self, cache: &dyn CorpusCache, progress: &Progress) -> Result<Loaded> {
        progress.stage("Loading the corpus", 0)?;
        if let Some(loaded) = cache.read("corpus") {
            return Ok(Loaded {
                corpus: loaded.corpus.attach_packs(self.packs(progress)),
                ..loaded
            });
        }
        let loaded = self.read_corpus(progress)?;
        progress.stage("Saving", 0)?;
        cache.write("corpus", &loaded, progress);
        Ok(loaded)
    }

    fn read_corpus(&self, progress: &Progress) -> Result<Loaded> {
        let loaded = self.read_inputs(progress)?;
        Ok(Loaded { corpus: loaded.corpus.with_packs(self.packs(progress), progress)?, ..loaded })
    }

    fn read_inputs(&self, progress: &Progress) -> Result<Loaded> {
        let aids = Aids { vectors: None, corrections: &self.corrections };
        if self.monolingual {
            return formats::load_monolingual(&self.inputs, self.source_language(), progress);
        } else if !self.via.is_empty() {
            return self.groups(progress)?.direct(self.options, &self.via, aids, progress);
        }
        let vectors = self.guidance.encoder.as_ref().map(|encoder| encoder as _);
        formats::load_corpus_with(&self.inputs, self.options, Aids { vectors, ..aids }, progress)
    }

    /// The installed packs of all the request's languages, which are loaded on first need.
    pub fn packs(&self, progress: &Progress) -> &Packs {
        self.packs.get_or_init(|| {
            let Some(store) = &self.store else { return Packs::default() };
            let mut languages = [&[self.options.from, self.options.to], &self.via[..]].concat();
            languages.retain(|&language| language != Lang::NONE);
            let hint = self.suggests_packs.then(|| store.hint(&languages)).flatten();
            hint.into_iter().for_each(|hint| progress.warn(hint));
            store.open(&languages, progress)
        })
    }

    fn groups(&self, progress: &Progress) -> Result<&InputGroups> {
        if let Some(groups) = self.groups.get() {
            return Ok(groups);
        }
        let groups = InputGroups::of(&self.inputs, progress)?;
        Ok(self.groups.get_or_init(|| groups))
    }

    /// The corpora of the third languages, in the direction of the draft.
    fn pivots(&self, progress: &Progress) -> Result<Pivots> {
        let mut all = Vec::new();
        for &third in &self.via {
            let Pivot { source, target } = self.pivot(third, progress)?;
            all.push(match self.swapped {
                true => Pivot { source: target, target: source },
                false => Pivot { source, target },
            });
        }
        Ok(Pivots { all, filter: self.pivot_filter })
    }

    fn pivot(&self, third: Lang, progress: &Progress) -> Result<Pivot> {
        let names = ["source", "target"].map(|end| format!("pivot-{third}-{end}"));
        let cached = names.each_ref().map(|name| self.cache.as_ref()?.read(name));
        if let [Some(source), Some(target)] = cached {
            let [source, target] =
                [source, target].map(|loaded| loaded.corpus.attach_packs(self.packs(progress)));
            return Ok(Pivot { source, target });
        }
        let pivot = self.groups(progress)?.pivots(self.options, &[third], progress)?.remove(0);
        let tagged = |corpus: Corpus| corpus.with_packs(self.packs(progress), progress);
        let pivot = Pivot { source: tagged(pivot.source)?, target: tagged(pivot.target)? };
        if let Some(cache) = &self.cache {
            for (name, corpus) in names.iter().zip([&pivot.source, &pivot.target]) {
                let loaded = Loaded { corpus: corpus.clone(), report: Report::default() };
                cache.write(name, &loaded, progress);
            }
        }
        Ok(pivot)
    }
}
