//! Turns the text of one side into a [`Side`], in which every token is a word id.
//!
//! Chunks of segments are tokenised in parallel, each with its own table of spellings. The tables
//! are merged in the order of the text, spellings that fold to one key become one word, and words
//! are numbered by falling frequency. So the ids do not depend on the number of threads.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::OnceLock;

use foldhash::{HashMap, HashMapExt};
use rayon::prelude::*;

use super::side::Texts;
use super::{Rows, Side, StemId, Vocabulary, Word, WordId};
use crate::text::{self, Casing, Lang, TokenKind, Tokeniser};
use crate::{Progress, Result};

const SEGMENTS_A_CHUNK: usize = 16_384;

/// A chunk stores a token in one `u32`: its joint in this many low bits, and its form above them.
const JOINT_BITS: u32 = 2;

/// A token exactly as written.
#[derive(Clone, Copy)]
struct Form<'a> {
    written: &'a str,
    kind: TokenKind,
    count: u32,
    /// Occurrences whose letter case is the word's own: not first in a sentence, and not in a
    /// segment that is all lower case or a heading in capitals.
    mid_sentence: u32,
}

#[derive(Default)]
struct Forms<'a> {
    list: Vec<Form<'a>>,
    index: HashMap<&'a str, u32>,
}

impl<'a> Forms<'a> {
    #[inline]
    fn add(&mut self, form: Form<'a>) -> u32 {
        let at = *self.index.entry(form.written).or_insert_with(|| {
            self.list.push(Form { count: 0, mid_sentence: 0, ..form });
            self.list.len() as u32 - 1
        });
        let known = &mut self.list[at as usize];
        known.count += form.count;
        known.mid_sentence += form.mid_sentence;
        at
    }
}

fn tokenise_chunk<'a>(
    tokeniser: Tokeniser<'_>,
    texts: &'a Texts,
    range: Range<usize>,
) -> (Vec<Form<'a>>, Rows<u32>) {
    let (mut forms, mut tokens) = (Forms::default(), Rows::default());
    for segment in range.map(|at| texts.get(at)) {
        let cased = segment.contains(char::is_uppercase) && segment.contains(char::is_lowercase);
        let mut inside = false;
        tokeniser.for_each(segment, |token| {
            let written = &segment[token.range];
            let mid_sentence = u32::from(cased && inside);
            inside = token.kind == TokenKind::Word || (inside && written == ",");
            let at = forms.add(Form { written, kind: token.kind, count: 1, mid_sentence });
            tokens.items.push(at << JOINT_BITS | token.joint as u32);
        });
        tokens.push([]);
    }
    (forms.list, tokens)
}

/// The word that several spellings of one key make up.
fn word(key: String, spellings: &[Form<'_>]) -> Word {
    let capital = |form: &Form<'_>| form.written.starts_with(char::is_uppercase);
    let mid_sentence: u32 = spellings.iter().map(|form| form.mid_sentence).sum();
    let capitals: u32 = spellings.iter().filter(|f| capital(f)).map(|form| form.mid_sentence).sum();
    // Titles and labels capitalise ordinary words, whereas names are hardly ever in lower case.
    let casing = match f64::from(capitals) / f64::from(mid_sentence) {
        0.8.. => Casing::Capitalised,
        ..0.6 => Casing::Lower,
        _ => Casing::Unknown,
    };
    let usual = spellings.iter().min_by_key(|form| {
        (capital(form) != (casing == Casing::Capitalised), Reverse((form.mid_sentence, form.count)))
    });
    let usual = usual.expect("a word has a spelling");
    Word {
        key: key.into(),
        written: text::tidy(usual.written).into(),
        kind: usual.kind,
        casing,
        count: spellings.iter().map(|form| form.count).sum(),
        stem: StemId::default(),
        lemma: WordId::default(),
        stop: false,
        part_of_speech: None,
        gender: None,
        particle: None,
    }
}

pub(super) fn side(language: Lang, texts: Texts, progress: &Progress) -> Result<Side> {
    side_cut_by(Tokeniser::new(language), texts, progress)
}

pub(super) fn side_cut_by(
    tokeniser: Tokeniser<'_>,
    mut texts: Texts,
    progress: &Progress,
) -> Result<Side> {
    let language = tokeniser.language();
    texts.text.shrink_to_fit();
    let segments = texts.ends.len();
    let chunks: Vec<_> = (0..segments.div_ceil(SEGMENTS_A_CHUNK))
        .into_par_iter()
        .map(|chunk| {
            let range = chunk * SEGMENTS_A_CHUNK..segments.min((chunk + 1) * SEGMENTS_A_CHUNK);
            progress.advance(range.len())?;
            Ok(tokenise_chunk(tokeniser, &texts, range))
        })
        .collect::<Result<_>>()?;

    let mut forms = Forms::default();
    let chunks: Vec<(Vec<u32>, Rows<u32>)> = chunks
        .into_iter()
        .map(|(list, tokens)| (list.into_iter().map(|form| forms.add(form)).collect(), tokens))
        .collect();
    let mut spellings: HashMap<String, Vec<Form<'_>>> = HashMap::with_capacity(forms.list.len());
    let keys: Vec<String> =
        forms.list.par_iter().map(|f| text::fold(f.written, language)).collect();
    for (key, form) in keys.iter().zip(&forms.list) {
        spellings.entry(key.clone()).or_default().push(*form);
    }
    let mut words: Vec<Word> = spellings.into_iter().map(|(key, all)| word(key, &all)).collect();
    words.par_sort_unstable_by(|a, b| b.count.cmp(&a.count).then_with(|| a.key.cmp(&b.key)));
    let vocabulary = Vocabulary::analyse(language, words);
    let word_of_form: Vec<WordId> =
        keys.iter().map(|key| vocabulary.by_key(key).expect("every key is a word")).collect();

    let total: usize = chunks.iter().map(|(_, tokens)| tokens.items.len()).sum();
    let mut tokens = Rows { items: Vec::with_capacity(total), ..Rows::default() };
    let mut joints = vec![0; total.div_ceil(32)];
    let mut capitals = vec![0; total.div_ceil(64)];
    for (chunk_forms, chunk_tokens) in chunks {
        let is_capital =
            |&form: &u32| forms.list[form as usize].written.starts_with(char::is_uppercase);
        let has_capital: Vec<bool> = chunk_forms.iter().map(is_capital).collect();
        let chunk_words: Vec<WordId> =
            chunk_forms.iter().map(|&f| word_of_form[f as usize]).collect();
        for (at, token) in (tokens.items.len()..).zip(&chunk_tokens.items) {
            joints[at / 32] |= u64::from(token % (1 << JOINT_BITS)) << (at % 32 * 2);
            capitals[at / 64] |=
                u64::from(has_capital[(token >> JOINT_BITS) as usize]) << (at % 64);
        }
        for row in chunk_tokens.iter() {
            tokens.push(row.iter().map(|token| chunk_words[(token >> JOINT_BITS) as usize]));
        }
    }
    Ok(Side {
        vocabulary,
        texts,
        tokens,
        joints,
        capitals,
        postings: OnceLock::new(),
        parses: Default::default(),
        origins: Default::default(),
    })
}
