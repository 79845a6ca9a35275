//! CoNLL-U, as treebanks have it and as UDPipe, Stanza and spaCy write it: one word a line, with
//! its lemma, its part of speech, its features and its head. Text goes in, and sentences come out.

use std::ops::Range;
use std::path::Path;

use crate::corpus::ParsedWord;
use crate::formats::io::bytes::Bytes;
use crate::formats::io::decode::Text;
use crate::text::pack::AnnotatedWord;
use crate::text::{Gender, tidy};
use crate::{Error, Progress, Result};

const COLUMNS: usize = 10;

/// Whether text begins as CoNLL-U does.
pub fn is_conllu(start: &str) -> bool {
    let first = start.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#'));
    first.is_some_and(|line| {
        ["1\t", "1-", "0.1\t"].iter().any(|id| line.starts_with(id))
            && line.split('\t').count() == COLUMNS
    })
}

/// Several words that are written as one, like German *am* for *an dem*.
struct MultiwordToken {
    form: String,
    /// The positions of its words, from 0.
    words: Range<usize>,
}

#[derive(Default)]
pub struct Sentence {
    /// As it was written.
    pub text: String,
    words: Vec<AnnotatedWord>,
    multiword_tokens: Vec<MultiwordToken>,
    /// The number of the furthest head so far, and the line that names it.
    furthest_head: (usize, u64),
}

fn malformed(cause: String) -> Error {
    Error::new(cause).with_remedy("Give the file as the parser wrote it, in CoNLL-U.")
}

impl Sentence {
    fn add(&mut self, line: &str, number: u64) -> Result<()> {
        let cells: Vec<&str> = line.trim_end().split('\t').collect();
        let [id, form, lemma, tag, _, features, head, relation, _, other] = cells[..] else {
            return Err(malformed(format!("the line has {} columns, not {COLUMNS}", cells.len())));
        };
        let whole = |text: &str| {
            (text.parse::<u32>().map(|number| number as usize))
                .map_err(|_| malformed(format!("{text:?} is not the number of a word")))
        };
        // An empty node stands for no written word.
        if id.contains('.') {
            return Ok(());
        }
        let position = self.words.len();
        if self.multiword_tokens.last().is_none_or(|token| !token.words.contains(&position)) {
            self.text.push_str(form);
            if !other.split('|').any(|note| note == "SpaceAfter=No") {
                self.text.push(' ');
            }
        }
        if let Some((_, last)) = id.split_once('-') {
            let (form, words) = (tidy(form).into_owned(), position..whole(last)?);
            self.multiword_tokens.push(MultiwordToken { form, words });
            return Ok(());
        }
        if whole(id)? != position + 1 {
            return Err(malformed(format!("word {id} stands where word {} is due", position + 1)));
        }
        let head = if head == "_" { 0 } else { whole(head)? };
        self.furthest_head = self.furthest_head.max((head, number));
        let field = |cell: &str| if cell == "_" { String::new() } else { tidy(cell).into_owned() };
        let [form, lemma, tag, features, relation] =
            [form, lemma, tag, features, relation].map(field);
        let head = head.checked_sub(1).map(|head| head as u32);
        self.words.push(AnnotatedWord { form, lemma, tag, features, relation, head });
        Ok(())
    }

    fn finish(self) -> Result<Self> {
        let ((head, line), length) = (self.furthest_head, self.words.len());
        if head > length {
            let cause = format!("the head is word {head}, but the sentence has {length} words");
            return Err(malformed(cause).at_line(line));
        }
        Ok(Self { text: tidy(&self.text).into_owned(), ..self })
    }

    /// Its words as a corpus keeps them, each with its own form.
    pub fn parsed_words(&self) -> Vec<ParsedWord<String>> {
        let parsed = |word: &AnnotatedWord| {
            let AnnotatedWord { form, lemma, tag, features, head, relation } = word.clone();
            let gender = features.split('|').find_map(|feature| feature.strip_prefix("Gender="));
            ParsedWord {
                form,
                lemma,
                tag,
                relation,
                head,
                gender: gender.and_then(Gender::from_label),
            }
        };
        self.words.iter().map(parsed).collect()
    }

    /// Its words as a tagger meets them: the first word of a multiword token has the whole token
    /// as its form, and the others have none.
    fn into_written_words(mut self) -> Vec<AnnotatedWord> {
        for MultiwordToken { mut form, words } in self.multiword_tokens {
            for word in self.words.iter_mut().take(words.end).skip(words.start) {
                word.form = std::mem::take(&mut form);
            }
        }
        self.words
    }
}

/// Reads the sentences of a text one by one.
pub struct Sentences {
    pub text: Text,
    /// The number of the last line that was read.
    line: u64,
}

impl Sentences {
    pub fn new(text: Text) -> Self {
        Self { text, line: 0 }
    }

    pub fn next_sentence(&mut self) -> Result<Option<Sentence>> {
        let mut sentence = Sentence::default();
        while let Some(line) = self.text.next_line()? {
            self.line += 1;
            if line.trim().is_empty() && !sentence.words.is_empty() {
                break;
            } else if !line.trim().is_empty() && !line.starts_with('#') {
                sentence.add(line, self.line).map_err(|error| error.at_line(self.line))?;
            }
        }
        (!sentence.words.is_empty()).then(|| sentence.finish()).transpose()
    }
}

/// The sentences of a file, for training a tagger.
pub fn read_treebank(path: &Path) -> Result<Vec<Vec<AnnotatedWord>>> {
    let read = || -> Result<_> {
        let text = Text::new(Bytes::open(path, &Progress::new())?, None, &[])?;
        let (mut sentences, mut treebank) = (Sentences::new(text), Vec::new());
        while let Some(sentence) = sentences.next_sentence()? {
            treebank.push(sentence.into_written_words());
        }
        Ok(treebank)
    };
    read().map_err(|error| error.in_file(path))
}

/// The sentences at the start of a file, one a line, for a first look.
pub fn first_sentences(start: &str) -> Result<String> {
    let (mut sentence, mut lines) = (Sentence::default(), String::new());
    for (number, line) in (1..).zip(start.lines()).filter(|(_, line)| !line.starts_with('#')) {
        if !line.trim().is_empty() {
            sentence.add(line, number).map_err(|error| error.at_line(number))?;
        } else if !sentence.text.is_empty() {
            lines = lines + &std::mem::take(&mut sentence).text + "\n";
        }
    }
    Ok(lines + &sentence.text)
}
