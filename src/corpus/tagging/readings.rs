//! The readings of a side: each spelling under each of its tags, with the lemma that it then has.

use rayon::prelude::*;

use super::tags::Capitals;
use crate::corpus::{Side, WordId};
use crate::text::capitals::upper_initial;
use crate::text::pack::{LemmaQuery, Listing, Pack, TAGS, Tag};
use crate::text::{Casing, Gender, PartOfSpeech, TokenKind, fold};

/// One way to understand a spelling.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    /// The spelling, as a word of the side before it was analysed.
    pub form: WordId,
    pub part_of_speech: Option<PartOfSpeech>,
    pub lemma: String,
    /// Whether the lemma's source, the word list or an annotation, writes it with a capital.
    pub has_capital: bool,
    /// The gender that an annotation gives.
    pub gender: Option<Gender>,
    /// The particle that stands apart from this verb, if its lemma holds one.
    pub particle: Option<WordId>,
}

impl Reading {
    pub fn new(form: WordId, part_of_speech: Option<PartOfSpeech>, lemma: String) -> Self {
        Self { form, part_of_speech, lemma, has_capital: false, gender: None, particle: None }
    }
}

/// All readings, and the one that each token has.
pub struct Readings {
    pub all: Vec<Reading>,
    /// For each token of the side, a place in `all`.
    pub of_token: Vec<u32>,
}

impl Readings {
    /// One reading for each word, with the lemma that it has now.
    pub fn unchanged(side: &Side) -> Self {
        let vocabulary = side.vocabulary();
        let all = vocabulary
            .iter()
            .map(|(id, word)| Reading::new(id, None, vocabulary[word.lemma].key.to_string()));
        Self {
            all: all.collect(),
            of_token: side.tokens.items().iter().map(|word| word.index() as u32).collect(),
        }
    }

    pub fn find(
        side: &Side,
        pack: &Pack,
        listings: &[Listing<'_>],
        capitals: &[Capitals],
        tags: &[Tag],
    ) -> Self {
        const NONE: u32 = u32::MAX;
        let mut places = vec![[NONE; TAGS]; listings.len()];
        let mut tagged: Vec<(WordId, Tag)> = Vec::new();
        let place = |(&form, &tag): (&WordId, &Tag)| {
            let place = &mut places[form.index()][tag.index()];
            if *place == NONE {
                *place = tagged.len() as u32;
                tagged.push((form, tag));
            }
            *place
        };
        let of_token = side.tokens.items().iter().zip(tags).map(place).collect();
        let reading = |(form, tag): (WordId, Tag)| {
            let (listing, class) =
                (&listings[form.index()], pack.tagger().map(|_| tag.part_of_speech()));
            let lemma = lemma(side, pack, form, listing, class, capitals);
            let lemma = in_current_spelling(side, pack, listing, lemma);
            Reading {
                has_capital: listing.is_always_capitalised(),
                ..Reading::new(form, class, lemma)
            }
        };
        Self { all: tagged.into_par_iter().map(reading).collect(), of_token }
    }

    /// Adds a reading, and gives its place.
    pub fn add(&mut self, reading: Reading) -> u32 {
        self.all.push(reading);
        self.all.len() as u32 - 1
    }
}

/// A list may lead from *Prozess* to the older *Prozeß*. The newer spelling wins if the text has it.
fn in_current_spelling(side: &Side, pack: &Pack, listing: &Listing<'_>, lemma: String) -> String {
    if !lemma.contains('ß') {
        return lemma;
    }
    let (newer, has) =
        (lemma.replace('ß', "ss"), |key: &str| side.vocabulary().by_key(key).is_some());
    let is_written_so = has(&newer) && pack.possible_lemmas(&newer).contains(&lemma)
        || listing.key.starts_with(&newer) && !has(&lemma);
    if is_written_so { newer } else { lemma }
}

/// Where any infinitive can be a noun, a list takes the plural *Bremsen* for one. It is a form of
/// the noun that is a letter shorter, if the text has that.
fn singular_of_infinitive<'a>(side: &Side, pack: &Pack, key: &'a str) -> Option<&'a str> {
    let (vocabulary, shorter) = (side.vocabulary(), key.strip_suffix('n')?);
    (pack.syntax().capitalises_nouns
        && vocabulary.by_key(shorter).is_some_and(|word| vocabulary[word].casing != Casing::Lower)
        && pack.is_lemma(key)
        && pack.is_lemma(&upper_initial(shorter, side.language())))
    .then_some(shorter)
}

fn lemma(
    side: &Side,
    pack: &Pack,
    form: WordId,
    listing: &Listing<'_>,
    class: Option<PartOfSpeech>,
    capitals: &[Capitals],
) -> String {
    use PartOfSpeech::{Adjective, Auxiliary, Noun, ProperNoun, Verb};
    let (vocabulary, word) = (side.vocabulary(), &side.vocabulary()[form]);
    // Articles and prepositions keep their forms, by which the finding of terms knows them.
    let is_grammatical = word.stop && !matches!(class, Some(Noun | Verb | Adjective | Auxiliary));
    if word.kind != TokenKind::Word || is_grammatical || word.key.chars().nth(1).is_none() {
        return word.key.to_string();
    }
    let is_attested = |key: &str| vocabulary.by_key(key).is_some();
    let as_class = |part_of_speech| {
        pack.lemma(&LemmaQuery { listing, part_of_speech, is_attested: &is_attested })
    };
    if class == Some(Noun)
        && let Some(singular) = singular_of_infinitive(side, pack, &word.key)
    {
        return singular.to_owned();
    } else if class != Some(ProperNoun) {
        return as_class(class);
    }
    // A name that looks like an inflected word is that word if the plain form is capitalised too,
    // as with *Member States*. If it is not, the name is no word at all, as with *Windows*.
    let as_noun = as_class(Some(Noun));
    let plain = vocabulary.by_key(&fold(&as_noun, side.language())).filter(|&plain| plain != form);
    match plain.and_then(|plain| capitals[plain.index()].share()) {
        Some(0.5..) if listing.is_listed().contains(&true) => as_noun,
        Some(..0.5) if capitals[form.index()].capital > 2 => word.key.to_string(),
        _ => as_class(class),
    }
}
