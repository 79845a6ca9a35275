//! The difference between a form and its lemma, as the affixes that one has and the other lacks.
//!
//! *gemacht* and *machen* share the core *mach*. Their edit is the prefix *ge*, the ending *t* and
//! the lemma's ending *en*, and the same edit leads from *gesagt* to *sagen*.

use crate::text::capitals::lower_initial;

/// The most letters in an inflectional prefix.
const LONGEST_PREFIX: usize = 3;
/// A prefix is split off only if the core then has this many letters.
const SHORTEST_CORE: usize = 3;

/// Parts the fields of an edit's text. No word holds it.
const SEPARATOR: char = '\u{1}';

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edit<'a> {
    pub prefix: &'a str,
    pub ending: &'a str,
    pub lemma_ending: &'a str,
}

/// The length in bytes of the beginning that two words share.
pub fn shared_start(a: &str, b: &str) -> usize {
    let bytes = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    a.floor_char_boundary(bytes)
}

/// The last `count` letters of a word, or all of a shorter one.
pub fn last_letters(word: &str, count: usize) -> &str {
    &word[word.char_indices().rev().take(count).last().map_or(word.len(), |(at, _)| at)..]
}

impl<'a> Edit<'a> {
    /// The edit that keeps the longest core.
    pub fn between(form: &'a str, lemma: &'a str) -> Self {
        let (mut start, mut core) = (0, shared_start(form, lemma));
        for (at, _) in form.char_indices().skip(1).take(LONGEST_PREFIX) {
            let shared = shared_start(&form[at..], lemma);
            if shared > core && lemma[..shared].chars().count() >= SHORTEST_CORE {
                (start, core) = (at, shared);
            }
        }
        Self { prefix: &form[..start], ending: &form[start + core..], lemma_ending: &lemma[core..] }
    }

    /// Reads what [`Self::write`] wrote.
    pub fn parse(text: &'a str) -> Self {
        let mut fields = text.as_bytes().split(|&byte| byte == SEPARATOR as u8).map(<[u8]>::len);
        let prefix = fields.next().unwrap_or_default();
        let ending = prefix + 1 + fields.next().unwrap_or_default();
        let part = |range: std::ops::Range<usize>| text.get(range).unwrap_or_default();
        Self {
            prefix: part(0..prefix),
            ending: part(prefix + 1..ending),
            lemma_ending: part(ending + 1..text.len()),
        }
    }

    pub fn write(self, out: &mut String) {
        for field in [self.prefix, self.ending] {
            out.push_str(field);
            out.push(SEPARATOR);
        }
        out.push_str(self.lemma_ending);
    }

    /// The lemma of `form`, if the edit fits it.
    pub fn lemma_of(self, form: &str) -> Option<String> {
        let core = form.strip_prefix(self.prefix)?.strip_suffix(self.ending)?;
        Some([core, self.lemma_ending].concat())
    }

    /// The form of `lemma`, if the edit fits it.
    pub fn form_of(self, lemma: &str) -> Option<String> {
        let lemma = lower_initial(lemma);
        Some([self.prefix, lemma.strip_suffix(self.lemma_ending)?, self.ending].concat())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn an_edit_carries_over_to_other_words() {
        assert_eq!(Edit::between("gemacht", "machen").lemma_of("gesagt").unwrap(), "sagen");
        assert_eq!(Edit::between("buňky", "buňka").form_of("žena").unwrap(), "ženy");
        assert_eq!(Edit::between("cities", "city").lemma_of("towns"), None);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(64))]

        #[test]
        fn an_edit_leads_both_ways_and_survives_storing(form in "[aäöbж]{0,7}", lemma in "[aäöbж]{0,7}") {
            let (edit, mut text) = (Edit::between(&form, &lemma), String::new());
            edit.write(&mut text);
            prop_assert_eq!(Edit::parse(&text), edit);
            prop_assert_eq!(edit.lemma_of(&form), Some(lemma.clone()));
            prop_assert_eq!(edit.form_of(&lemma), Some(form.clone()));
        }
    }
}
