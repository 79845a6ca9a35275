//! Weighs each segment by how much it looks like running text.
//!
//! A word that only a table, a list or a piece of code repeats is not thereby a term of the subject,
//! so a use there counts for less. The weight comes from the kinds of a segment's tokens alone.

use rayon::prelude::*;

use crate::corpus::{SegmentId, Side};
use crate::text::TokenKind;

/// The weight of a heading, a label or an item of a list: words, but no sentence.
const LABEL: f32 = 0.4;
/// The weight of a row of a table or a line of code.
const DATA: f32 = 0.05;
/// The characters that mark a token as code or as the rule of a table.
const CODE: [char; 12] = ['{', '}', '=', '<', '>', '_', '\\', '$', '|', '[', ']', '`'];

/// The weight of a use in each segment, from 1 for a sentence down to nearly 0.
pub fn segment_weights(side: &Side) -> Vec<f32> {
    let words = side.vocabulary().words();
    let is_code: Vec<bool> = words
        .iter()
        .map(|word| word.kind == TokenKind::Symbol && word.key.contains(CODE))
        .collect();
    let knows_function_words = words.iter().take(100).any(|word| word.stop);
    let weight = |segment: usize| {
        let tokens = side.tokens(SegmentId::new(segment));
        let (mut plain, mut function, mut code) = (0, 0, 0);
        for word in tokens.iter().map(|word| word.index()) {
            plain += usize::from(words[word].kind == TokenKind::Word);
            function += usize::from(words[word].stop && words[word].key.len() > 1);
            code += usize::from(is_code[word]);
        }
        if 2 * plain < tokens.len() || 5 * code >= tokens.len() {
            DATA
        } else if plain < 4 || function == 0 && knows_function_words {
            LABEL
        } else {
            1.0
        }
    };
    (0..side.segment_count()).into_par_iter().map(weight).collect()
}
