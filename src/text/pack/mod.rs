//! A language pack: what is known of a language before any corpus is read.
//!
//! [`Pack::compile`] turns up to four [sources](PackSources) into a pack, in a few seconds:
//!
//! - A list of forms with their lemmas becomes the word list, which also gives paradigms and
//!   guesses at words that it lacks.
//! - A small treebank trains the part-of-speech tagger, the choice among a form's possible lemmas,
//!   the classifiers of gender and number, and the rules by which a term's words agree.
//! - General word frequencies tell what is special about a text.
//! - A MeCab dictionary becomes the analyser, which stands in for the first two in Japanese.
//!
//! Any source may be missing. This module knows only bytes; where they are stored is not its concern.

mod analyser;
mod edit;
mod frequencies;
mod lemmatiser;
mod linear;
mod nouns;
mod sources;
mod string_map;
mod syntax;
mod tagger;
mod treebank;
mod word_list;

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

pub use analyser::{Analyser, Analysis};
pub use lemmatiser::LemmaQuery;
pub use nouns::{NounUse, NumberChances};
pub use sources::{AnalyserSources, AnnotatedWord, FormTable, PackSources};
pub use syntax::{AgreesWith, Syntax};
pub use tagger::{Shape, TAGS, Tag, Tagger, Trellis, WordScores};
pub use treebank::plain_lemma;
pub use word_list::Listing;

use self::frequencies::Frequencies;
use self::lemmatiser::Lemmatiser;
use self::nouns::NounModels;
use self::treebank::Treebank;
use self::word_list::WordList;
use super::{Gender, Lang, PartOfSpeech, TokenKind, fold};
use crate::{Error, Progress, Result};

/// The first bytes of a compiled pack. The digit changes whenever the layout or a feature does.
const MAGIC: &[u8; 8] = b"CTPACK1\n";

/// The compiled knowledge of one language.
#[derive(Serialize, Deserialize)]
pub struct Pack {
    language: Lang,
    words: WordList,
    frequencies: Frequencies,
    tagger: Option<Tagger>,
    lemmatiser: Lemmatiser,
    nouns: NounModels,
    syntax: Syntax,
    analyser: Option<Analyser>,
}

impl Pack {
    /// Builds the word list and trains the models. Equal sources give equal bytes.
    pub fn compile(language: Lang, sources: &PackSources, progress: &Progress) -> Result<Self> {
        progress.stage("Compiling the word list", 0)?;
        let mut treebank = Treebank::new(language, &sources.treebank);
        let (words, frequencies) = rayon::join(
            || WordList::compile(language, &sources.lemmas, &mut treebank),
            || Frequencies::compile(language, &sources.frequencies),
        );
        progress.stage("Training the tagger", 0)?;
        let (tagger, (lemmatiser, nouns)) = rayon::join(
            || Tagger::train(&treebank, &words),
            || {
                (
                    Lemmatiser::train(&treebank, &words, &frequencies),
                    NounModels::train(&treebank, &words),
                )
            },
        );
        progress.check()?;
        let syntax = Syntax::learn(&treebank, &words);
        let analyser = sources.analyser.as_ref().map(Analyser::compile).transpose()?;
        Ok(Self { language, words, frequencies, tagger, lemmatiser, nouns, syntax, analyser })
    }

    /// The pack as a file holds it, with a checksum.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let body = postcard::to_stdvec(self).map_err(Error::new)?;
        Ok([&MAGIC[..], &xxh3_64(&body).to_le_bytes(), &body].concat())
    }

    /// Reads what [`Self::to_bytes`] gave, and refuses bytes that are damaged or of another version.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let rest = (bytes.strip_prefix(MAGIC))
            .ok_or_else(|| Error::new("it is no language pack of this version of Counterterm"))?;
        let sound =
            rest.split_first_chunk().filter(|(sum, body)| xxh3_64(body).to_le_bytes() == **sum);
        (sound.and_then(|(_, body)| postcard::from_bytes(body).ok()))
            .ok_or_else(|| Error::new("the language pack is damaged"))
    }

    /// Whether a file that starts with these bytes is a pack that this version can read.
    pub fn is_current(start: &[u8]) -> bool {
        start.starts_with(MAGIC)
    }

    /// Whether it can lead from a form to its dictionary form.
    pub fn has_word_list(&self) -> bool {
        !self.words.is_empty()
    }

    pub fn has_frequencies(&self) -> bool {
        !self.frequencies.is_empty()
    }

    /// Whether the language's nouns have genders, and the pack can tell them.
    pub fn has_genders(&self) -> bool {
        self.nouns.has_genders()
    }

    /// The part-of-speech tagger, if there was a treebank to train it on.
    pub fn tagger(&self) -> Option<&Tagger> {
        self.tagger.as_ref()
    }

    pub fn analyser(&self) -> Option<&Analyser> {
        self.analyser.as_ref()
    }

    /// How the language builds its phrases, as far as the treebank showed.
    pub fn syntax(&self) -> &Syntax {
        &self.syntax
    }

    /// How common a [folded](fold) form is in general language, on the Zipf scale: the decimal
    /// logarithm of its uses in a thousand million words. A word too rare to be listed has none.
    pub fn zipf(&self, key: &str) -> Option<f32> {
        self.frequencies.zipf(key)
    }

    /// What the word list says of a folded form. The methods below take it, so that it is looked
    /// up once.
    pub fn listing<'a>(&'a self, key: &'a str) -> Listing<'a> {
        self.words.listing(key)
    }

    /// The likeliest dictionary form. Its first letter is in lower case unless others are capitals.
    pub fn lemma(&self, query: &LemmaQuery<'_>) -> String {
        self.lemmatiser.lemma(query, &self.words, &self.frequencies)
    }

    /// The dictionary form that a folded form has in one part of speech, out of context.
    pub fn lemma_as(&self, key: &str, part_of_speech: PartOfSpeech) -> String {
        let (listing, part_of_speech) = (&self.listing(key), Some(part_of_speech));
        self.lemma(&LemmaQuery { listing, part_of_speech, is_attested: &|_| false })
    }

    /// The chance that a folded form has a part of speech, out of context. It is 0 without a tagger.
    pub fn chance_by_spelling(&self, key: &str, part_of_speech: PartOfSpeech) -> f32 {
        let scores = |tagger: &Tagger| tagger.scorer()(&self.listing(key), TokenKind::Word);
        self.tagger().map_or(0.0, |tagger| scores(tagger).chance(Tag::of(part_of_speech)))
    }

    /// The folded dictionary forms that a folded form may have, out of context. A form that the
    /// list lacks gets its likeliest one.
    pub fn possible_lemmas(&self, key: &str) -> Vec<String> {
        let listing = self.listing(key);
        let mut lemmas: Vec<String> = listing.lemmas().collect();
        if lemmas.is_empty() && self.has_word_list() {
            let query =
                LemmaQuery { listing: &listing, part_of_speech: None, is_attested: &|_| false };
            lemmas.push(self.lemma(&query));
        }
        lemmas.iter().map(|lemma| fold(lemma, self.language)).collect()
    }

    /// Whether the word list has this very spelling as a dictionary form.
    pub fn is_lemma(&self, lemma: &str) -> bool {
        self.words.paradigm(lemma).is_some()
    }

    /// A noun's gender, from its folded dictionary form and some of its uses.
    pub fn gender(&self, lemma: &str, uses: &[NounUse<'_>]) -> Option<Gender> {
        self.nouns.gender(lemma, uses, &self.words)
    }

    /// How likely one use of a noun is to be singular or plural.
    pub fn number(&self, lemma: &str, noun: &NounUse<'_>) -> Option<NumberChances> {
        self.nouns.number(lemma, noun)
    }

    /// The form that an adjective, written as `form`, takes beside a noun in dictionary form.
    pub fn agreeing_form(&self, form: &str, lemma: &str, noun: AgreesWith) -> Option<String> {
        self.syntax.agreeing_form(form, lemma, noun, &self.words)
    }

    /// Whether a dictionary prints words of this class with a capital.
    pub fn capitalises(&self, part_of_speech: PartOfSpeech) -> bool {
        part_of_speech == PartOfSpeech::ProperNoun
            || part_of_speech == PartOfSpeech::Noun && self.syntax.capitalises_nouns
    }
}

impl fmt::Debug for Pack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Pack({})", self.language)
    }
}

/// The packs that a piece of work may use. A clone shares them.
#[derive(Clone, Debug, Default)]
pub struct Packs(Vec<(Lang, Arc<Pack>)>);

impl Packs {
    /// Uses `pack` for text in `language`, which may be a regional variant of the pack's own.
    pub fn add(&mut self, language: Lang, pack: Arc<Pack>) {
        self.0.push((language, pack));
    }

    pub fn get(&self, language: Lang) -> Option<&Arc<Pack>> {
        self.0.iter().find(|(known, _)| *known == language).map(|(_, pack)| pack)
    }
}
