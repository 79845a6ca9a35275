//! Text of one language: normalising, words with their offsets, stems, inflection and spelling.
//!
//! It knows nothing of files, corpora or translation.

mod alphabet;
mod anaphora;
pub mod capitals;
mod figures;
mod grammar;
mod inflection;
mod japanese;
mod katakana;
mod language;
mod normalise;
pub mod pack;
mod spelling;
mod stem;
mod symbols;
mod tokenise;
mod unspaced;
mod word_class;

pub use alphabet::Alphabet;
pub use anaphora::{anaphors, connectives};
pub use figures::number;
pub use grammar::{
    Reflexive, articles, is_head_final, joiners, quantifiers, reflexives, spelling_variants,
    stop_words,
};
pub use inflection::{Attested, Casing, Inflector};
pub use japanese::is_kana_particle;
pub use language::Lang;
pub use normalise::{fold, search_key, tidy};
pub use pack::{Pack, Packs};
pub use spelling::Spelling;
pub use stem::Stemmer;
pub use tokenise::{Joint, TokenKind, Tokeniser};
pub use unspaced::{
    chinese_part_of_speech, is_chinese, is_han, is_hangul, is_unspaced, simplified,
};
pub use word_class::{Gender, PartOfSpeech, WordClass};
