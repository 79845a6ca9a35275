//! The units that an alignment model links in place of words.
//!
//! Inflected forms and compounds are too rare to be aligned as they stand. So each word is replaced
//! by its stem in one [`View`], and by the beginnings of its compound parts in the other.

use foldhash::HashMap;

use crate::corpus::{Compounds, Corpus, Rows, Side, WordId};
use crate::text::{Spelling, TokenKind, is_han, is_hangul};

/// A beginning has this many letters.
const BEGINNING: usize = 5;

/// How words are turned into units. The two err in different places, so both are trained.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// A word is its stem.
    Stems,
    /// A word is the beginnings of its compound parts, or its Chinese characters.
    Parts,
}

/// A unit of either side. The source's come first.
pub type Unit = u32;

pub struct Units {
    /// The units of each word of the source and of the target.
    pub of_word: [Rows<Unit>; 2],
    /// The lemmas that hold each unit.
    pub lemmas: Rows<WordId>,
    pub counts: Vec<u32>,
    pub spellings: Vec<Spelling>,
    /// The first unit of the target.
    pub first_target: Unit,
}

impl Units {
    pub fn new(corpus: &Corpus, view: View) -> Self {
        let sides = [corpus.source(), corpus.target()];
        let ((source_units, source_spellings), (target_units, target_spellings)) =
            rayon::join(|| cut(sides[0], view), || cut(sides[1], view));
        let first_target = source_spellings.len() as Unit;
        let shifted =
            target_units.iter().map(|row| row.iter().map(|unit| unit + first_target)).collect();
        let of_word = [source_units, shifted];
        let spellings = [source_spellings, target_spellings].concat();

        let mut counts = vec![0; spellings.len()];
        let words =
            || (0..2).flat_map(|side| sides[side].vocabulary().iter().map(move |w| (side, w)));
        for (side, (id, word)) in words() {
            of_word[side]
                .row(id.index())
                .iter()
                .for_each(|&unit| counts[unit as usize] += word.count);
        }
        let lemmas = Rows::grouped(counts.len(), |rows| {
            for (side, (id, _)) in words().filter(|(_, (id, word))| word.lemma == *id) {
                of_word[side].row(id.index()).iter().for_each(|&unit| rows.add(unit as usize, id));
            }
        });
        Self { of_word, lemmas, counts, spellings, first_target }
    }

    pub fn count(&self) -> usize {
        self.counts.len()
    }

    /// 0 for a source unit, 1 for a target unit.
    #[inline]
    pub fn side(&self, unit: Unit) -> usize {
        usize::from(unit >= self.first_target)
    }

    /// Whether a pair is filed under `unit`: under the rarer of the two, so that rows stay short.
    #[inline]
    pub fn owns(&self, unit: Unit, partner: Unit) -> bool {
        (self.counts[unit as usize], unit) < (self.counts[partner as usize], partner)
    }
}

/// The units of each word of a side, numbered from 0, and their spellings.
fn cut(side: &Side, view: View) -> (Rows<Unit>, Vec<Spelling>) {
    let vocabulary = side.vocabulary();
    let stem = |word: WordId| &*vocabulary.stems()[vocabulary[word].stem.index()];
    let compounds = (view == View::Parts).then(|| Compounds::new(vocabulary));
    let mut ids: HashMap<&str, Unit> = HashMap::default();
    let mut spellings = Vec::new();
    let mut rows = Rows::default();
    let mut pieces: Vec<(&str, &str)> = Vec::new();
    for (id, word) in vocabulary.iter() {
        let lemma = &*vocabulary[word.lemma].key;
        match &compounds {
            Some(_) if lemma.contains(is_han) => {
                pieces
                    .extend(lemma.matches(is_han).take(4).map(|character| (character, character)));
            }
            Some(compounds) if word.kind == TokenKind::Word => {
                pieces.extend(
                    compounds.parts(id).iter().map(|&part| (beginning(stem(part)), stem(part))),
                );
            }
            _ => pieces.push((stem(id), stem(id))),
        }
        rows.push(pieces.drain(..).map(|(name, spelt)| {
            *ids.entry(name).or_insert_with(|| {
                spellings.push(Spelling::new(spelt));
                spellings.len() as Unit - 1
            })
        }));
    }
    (rows, spellings)
}

fn beginning(stem: &str) -> &str {
    let letters = if stem.starts_with(is_hangul) { 2 } else { BEGINNING };
    stem.char_indices().nth(letters).map_or(stem, |(at, _)| &stem[..at])
}
