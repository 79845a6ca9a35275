//! Alphabetical order by the Unicode Collation Algorithm, as each language tailors it.

use std::cmp::Ordering;

use icu_collator::{Collator, CollatorBorrowed, CollatorPreferences};

use super::Lang;

/// The order in which the readers of a language expect its words.
pub struct Alphabet(CollatorBorrowed<'static>);

impl Alphabet {
    pub fn new(language: Lang) -> Self {
        let locale = language.as_str().parse::<icu_locale_core::Locale>();
        let preferences = locale.map_or_else(|_| CollatorPreferences::default(), Into::into);
        let collator = Collator::try_new(preferences, Default::default())
            .or_else(|_| Collator::try_new(Default::default(), Default::default()));
        Self(collator.expect("the root order is built in"))
    }

    /// Only equal texts compare as equal.
    pub fn compare(&self, a: &str, b: &str) -> Ordering {
        self.0.compare(a, b).then_with(|| a.cmp(b))
    }
}
