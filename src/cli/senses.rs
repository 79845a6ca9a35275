//! `counterterm senses` prints the translations of some words, grouped into senses.

use clap::Args;

use super::arguments::CorpusArguments;
use super::encoder::{self, encoder_help};
use super::terminal::{Table, watch};
use crate::corpus::CorpusKind;
use crate::formats::{self, Input};
use crate::methods::Method;
use crate::methods::encoder::EncoderModel;
use crate::methods::senses::{self, Group, Profile};
use crate::pipeline::Request;
use crate::text::{Lang, PartOfSpeech};
use crate::{Progress, Result};

const CUE_WORDS: usize = 6;

/// Prints the translations of words, grouped into senses
#[derive(Args)]
#[command(mut_arg("comparable", |flag| flag.hide(true)), after_help = "Examples:
  counterterm senses memory.tmx --from en --to de --words words.txt
  counterterm senses memory.tmx --from en --to de --words words.txt --via fr")]
pub struct Senses {
    #[command(flatten)]
    corpus: CorpusArguments,

    /// The words or terms, one a line, in any inflection
    #[arg(long, value_name = "FILE")]
    words: Input,

    /// A third language of the inputs, whose translations help to group. It may be repeated
    #[arg(long, value_name = "LANG", value_delimiter = ',')]
    via: Vec<Lang>,

    #[arg(long, value_name = "MODEL", help = encoder_help())]
    encoder: Option<EncoderModel>,

    #[command(flatten)]
    senses: SenseArguments,
}

/// What senses are learnt with, besides the text.
#[derive(Args)]
pub struct SenseArguments {
    /// Rows of a word, a tab, and its semantic codes; LANG=FILE if it is for one language. It may
    /// be repeated [default: classes induced from the corpus]
    #[arg(long, value_name = "FILE")]
    thesaurus: Vec<Input>,

    /// Seeds whatever is drawn at random
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl SenseArguments {
    /// Aligns the text. `extend` may add third languages and an encoder to the request for it.
    pub fn train(
        &self,
        corpus: &CorpusArguments,
        extend: impl FnOnce(&mut Request) -> Result<()>,
        progress: &Progress,
    ) -> Result<senses::Senses> {
        let read = |input| formats::read_thesaurus(input, progress);
        let thesauri: Vec<_> = self.thesaurus.iter().map(read).collect::<Result<_>>()?;
        let mut request = corpus.request(Method::default_for(CorpusKind::Parallel));
        request.guidance.seed = self.seed;
        extend(&mut request)?;
        let (loaded, guidance) = request.load(progress)?;
        senses::Senses::train(&loaded.corpus, &thesauri, &guidance, progress)
    }
}

impl Senses {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let rows = watch(progress, || self.rows(progress))?;
        Table::print(&["source", "sense", "pos", "uses", "translations", "cues"], &rows)
    }

    fn rows(&self, progress: &Progress) -> Result<Vec<Vec<String>>> {
        let words = formats::read_words(&self.words, Some(self.corpus.from), progress)?;
        let extend = |request: &mut Request| {
            request.via.clone_from(&self.via);
            let obtain = |model| encoder::obtain(model, progress);
            request.guidance.encoder = self.encoder.as_ref().map(obtain).transpose()?;
            Ok(())
        };
        let senses = self.senses.train(&self.corpus, extend, progress)?;
        progress.stage("Grouping", words.len())?;
        let mut rows = Vec::new();
        for word in &words {
            progress.advance(1)?;
            let phrase = senses.corpus().source().phrase(word);
            let profile = phrase.map(|phrase| senses.profile(&phrase, &[], &[], progress));
            let Some(profile) = profile.transpose()?.filter(|found| !found.translations.is_empty())
            else {
                progress.warn(format!("The corpus has no translation of “{word}”."));
                continue;
            };
            for (ordinal, group) in (1..).zip(senses.groups(&profile, |_| None, progress)?) {
                rows.push(vec![
                    word.clone(),
                    if group.is_other { "other".to_owned() } else { format!("{ordinal}") },
                    group.part_of_speech(&profile).map_or("", PartOfSpeech::label).to_owned(),
                    group.count(&profile).to_string(),
                    translations(&profile, &group),
                    senses.cue_words(&profile, &group, CUE_WORDS).join("; "),
                ]);
            }
        }
        Ok(rows)
    }
}

/// Such as `Ufer (12); Böschung (3)`.
fn translations(profile: &Profile, group: &Group) -> String {
    let counted = |&member: &usize| {
        format!("{} ({})", profile.translations[member].text, group.count_of(profile, member))
    };
    group.members.iter().map(counted).collect::<Vec<_>>().join("; ")
}
