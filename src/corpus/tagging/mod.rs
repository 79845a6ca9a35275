//! Gives every token of a side its part of speech and its lemma, with the help of a language pack.
//!
//! Without a pack a word is a spelling. With one it is a *reading*: a spelling with one part of
//! speech and one lemma, so that the noun *building* and the verb *building* are two words.
//!
//! 1. `tags` runs the tagger, and lets all uses of a spelling vote on the tags that it may have.
//! 2. `readings` finds the lemma of each spelling under each of its tags.
//! 3. `particles` puts verbs together with their particles, and `annotation` lets a tagged input
//!    overrule all of this.
//! 4. `lemmas` gathers the readings under their lemmas, and settles how each is written.
//! 5. `plurals` keeps nouns such as *goods* plural, `genders` finds each noun's gender, and
//!    `reflexives` gives a reflexive verb its pronoun.
//!
//! For Japanese and Chinese, `unspaced` takes the place of the first two steps.

mod annotation;
mod genders;
mod lemmas;
mod particles;
mod plurals;
mod readings;
mod reflexives;
mod tags;
mod unspaced;

use std::sync::Arc;

use rayon::prelude::*;

use self::readings::Readings;
use super::{Corpus, CorpusKind, Side};
use crate::text::is_chinese;
use crate::text::pack::{Pack, Packs};
use crate::{Progress, Result};

impl Corpus {
    /// The same text, analysed with the packs for its languages. Chinese needs none, and any
    /// other side with no pack stays as it is.
    pub fn with_packs(self, packs: &Packs, progress: &Progress) -> Result<Self> {
        let Self { kind, source, target } = self.attach_packs(packs);
        if [&source, &target].iter().all(|side| !side.can_be_analysed()) {
            return Ok(Self { kind, source, target });
        }
        progress
            .stage("Finding dictionary forms", source.segment_count() + target.segment_count())?;
        let analyse = |side: Arc<Side>| Arc::unwrap_or_clone(side).analysed(progress);
        let (source, target) = rayon::join(|| analyse(source), || analyse(target));
        let (mut source, mut target) = (source?, target?);
        let is_parallel = kind == CorpusKind::Parallel;
        let (source_plurals, target_plurals) = rayon::join(
            || plurals::find(&source, is_parallel.then_some(&target)),
            || plurals::find(&target, is_parallel.then_some(&source)),
        );
        rayon::join(
            || source.finish_lemmas(&source_plurals),
            || target.finish_lemmas(&target_plurals),
        );
        Ok(Self { kind, source: Arc::new(source), target: Arc::new(target) })
    }

    /// Hands the packs to a corpus that was analysed with them before it was stored. They are
    /// still needed to look up forms that the text lacks, and to put terms into dictionary form.
    pub fn attach_packs(mut self, packs: &Packs) -> Self {
        for side in [&mut self.source, &mut self.target] {
            if let Some(pack) = packs.get(side.language()) {
                Arc::make_mut(side).vocabulary.pack = Some(pack.clone());
            }
        }
        self
    }
}

impl Side {
    /// The language pack that it was analysed with.
    pub fn pack(&self) -> Option<&Pack> {
        self.vocabulary.pack.as_deref()
    }

    fn lemmatising_pack(&self) -> Option<Arc<Pack>> {
        self.vocabulary.pack.clone().filter(|pack| pack.has_word_list())
    }

    fn has_analyser(&self) -> bool {
        self.pack().is_some_and(|pack| pack.analyser().is_some())
    }

    fn can_be_analysed(&self) -> bool {
        self.lemmatising_pack().is_some() || self.has_analyser() || is_chinese(self.language())
    }

    fn analysed(self, progress: &Progress) -> Result<Self> {
        if self.has_analyser() {
            let side = unspaced::cut_again(self, progress)?;
            let readings = unspaced::by_analyser(&side, progress)?;
            return Ok(side.with_readings(readings));
        }
        match self.lemmatising_pack() {
            Some(pack) => self.tagged(&pack, progress),
            None if is_chinese(self.language()) => {
                let readings = unspaced::chinese(&self);
                Ok(self.with_readings(readings))
            }
            None => Ok(self),
        }
    }

    fn tagged(self, pack: &Pack, progress: &Progress) -> Result<Self> {
        let words = self.vocabulary.words();
        let listings: Vec<_> = words.par_iter().map(|word| pack.listing(&word.key)).collect();
        let capitals = tags::count_capitals(&self);
        let tags = tags::tag(&self, pack, &listings, &capitals, progress)?;
        let mut readings = Readings::find(&self, pack, &listings, &capitals, &tags);
        particles::join(&self, pack, &tags, &mut readings);
        annotation::overrule(&self, &mut readings);
        drop((listings, tags));
        Ok(lemmas::rebuild(self, readings, &capitals))
    }

    /// The side with the readings that its own annotation gives, for a text that has no pack.
    pub(super) fn annotated(self) -> Self {
        let readings = Readings::unchanged(&self);
        self.with_readings(readings)
    }

    fn with_readings(self, mut readings: Readings) -> Self {
        let capitals = tags::count_capitals(&self);
        annotation::overrule(&self, &mut readings);
        lemmas::rebuild(self, readings, &capitals)
    }

    fn finish_lemmas(&mut self, plurals: &[plurals::PluralNoun]) {
        let Some(pack) = self.lemmatising_pack() else { return };
        plurals::separate(self, plurals);
        // The postings are built before the threads ask for them.
        self.all_postings();
        let (genders, reflexives) = (genders::find(self, &pack), reflexives::find(self));
        genders.into_iter().for_each(|(noun, gender)| self.vocabulary.set_gender(noun, gender));
        reflexives.into_iter().for_each(|(verb, cited)| self.vocabulary.set_citation(verb, cited));
    }
}
