//! The data that a pack is compiled from, held in memory in no particular file format.

/// All that is known of a language. Any part may be empty.
#[derive(Debug, Default)]
pub struct PackSources {
    /// Written forms with their dictionary forms. Letter case counts: *Essen* is not *essen*.
    pub lemmas: FormTable,
    /// Annotated sentences.
    pub treebank: Vec<Vec<AnnotatedWord>>,
    /// Words with their frequency in general language, on the Zipf scale.
    pub frequencies: Vec<(String, f32)>,
    pub analyser: Option<AnalyserSources>,
}

/// The text of a MeCab dictionary's source files.
#[derive(Debug, Default)]
pub struct AnalyserSources {
    /// The rows of all its `.csv` files.
    pub entries: String,
    /// `matrix.def`
    pub connections: String,
    /// `char.def`
    pub characters: String,
    /// `unk.def`
    pub unknown_words: String,
}

/// Pairs of a form and its lemma. There may be millions, so they share one allocation.
#[derive(Debug, Default)]
pub struct FormTable {
    text: String,
    /// Where each form and each lemma ends in `text`.
    ends: Vec<[usize; 2]>,
}

impl FormTable {
    pub fn push(&mut self, form: &str, lemma: &str) {
        let ends = [form, lemma].map(|part| {
            self.text.push_str(part);
            self.text.len()
        });
        self.ends.push(ends);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Each form with its lemma, in the order in which they were added.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.ends.iter().scan(0, |start, &[middle, end]| {
            Some((&self.text[std::mem::replace(start, end)..middle], &self.text[middle..end]))
        })
    }
}

/// A word of a treebank, in the terms of Universal Dependencies. An unknown field is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AnnotatedWord {
    /// As the text has it. Where several words are written as one, like German *am*, the first of
    /// them has the whole token here and the others have nothing.
    pub form: String,
    pub lemma: String,
    /// Its universal part of speech, such as `NOUN`.
    pub tag: String,
    /// Such as `Case=Nom|Gender=Fem|Number=Sing`.
    pub features: String,
    /// The position of its head in the sentence, from 0.
    pub head: Option<u32>,
    /// Its relation to its head, such as `amod`.
    pub relation: String,
}
