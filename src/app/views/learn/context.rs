//! The lesson on the standard approach to comparable text. It translates a word's context vector
//! through the seed dictionary, and ranks the other language's words by cosine.

use egui::Ui;

use super::parts::{bars, compute_live, ranking, word_menu};
use super::text::{self, WordSelection, hint};
use super::{About, Lesson};
use crate::app::widgets::Text;
use crate::app::{Memo, State};
use crate::corpus::{Corpus, CorpusBuilder, Phrase};
use crate::methods::comparable::gaussier::{Bilingual, Contexts, Gaussier, Standard};
use crate::methods::{Candidate, Guidance, Method, keep_best};
use crate::{Progress, Result};

/// The entries of a vector that are drawn.
const SHOWN: usize = 6;

/// The text and the word.
type Input = (String, String);

/// A vector's strongest entries, by their words.
type Entries = Vec<(String, f32)>;

struct Vectors {
    selection: WordSelection,
    original: Entries,
    /// Its words that the dictionary lacks.
    lost: Vec<String>,
    translated: Entries,
    candidates: Vec<Candidate>,
    /// The context vector of the first candidate.
    best: Entries,
}

#[derive(Default)]
pub struct ContextVectorLesson {
    word: String,
    is_translated: bool,
    vectors: Memo<Input, Vectors>,
}

fn read(text: &str, progress: &Progress) -> Result<(Corpus, Guidance)> {
    let mut builder = CorpusBuilder::comparable(text::language(0), text::language(1));
    let mut guidance = Guidance::default();
    for (number, line) in text::lines(text)? {
        match (text::split_language(line), line.split_once('=')) {
            (Some((0, sentence)), _) => drop(builder.push_source(sentence)?),
            (Some((_, sentence)), _) => drop(builder.push_target(sentence)?),
            (None, Some((a, b))) => {
                guidance.seed_dictionary.push((a.trim().into(), b.trim().into()))
            }
            _ => {
                return Err(hint(
                    number,
                    "it is neither a sentence nor a pair",
                    "“en: A bell.”, or “loud = laut”",
                ));
            }
        }
    }
    Ok((builder.finish(progress)?, guidance))
}

fn translate_vector((text, word): &Input, progress: &Progress) -> Result<Vectors> {
    let (corpus, guidance) = read(text, progress)?;
    let contexts = Contexts { min_frequency: 1, mass: 1.0, ..Contexts::default() };
    let space = Bilingual::new(&corpus, &guidance, contexts, progress)?;
    let sides = [corpus.source(), corpus.target()];
    let written = |side: usize, at: u32| {
        sides[side].vocabulary()[space.sides[side].words[at as usize]].written.to_string()
    };
    let entries = |side: usize, mut vector: Vec<(u32, f32)>| -> Entries {
        keep_best(&mut vector, SHOWN);
        vector.into_iter().map(|(at, value)| (written(side, at), value)).collect()
    };
    let vector =
        |side: usize, phrase: &Phrase| space.sides[side].profile(sides[side], phrase).vector;
    let (selection, known) = (WordSelection::new(sides[0], word)?, space.entries(0));
    let original = vector(0, &selection.phrase);
    let method = Method::Standard(Gaussier { contexts, measure: Standard::default() });
    let candidates = selection.ranked(&corpus, &method, &guidance, 3, progress)?;
    let first = candidates.first().and_then(|first| sides[1].phrase(&first.target));
    Ok(Vectors {
        lost: original
            .iter()
            .filter(|(word, _)| !known.contains(word))
            .map(|&(word, _)| written(0, word))
            .collect(),
        translated: entries(1, space.translate(0, &original)),
        original: entries(0, original),
        best: first.map(|phrase| entries(1, vector(1, &phrase))).unwrap_or_default(),
        candidates,
        selection,
    })
}

fn vector(ui: &mut Ui, title: &str, entries: &Entries) {
    bars(ui, title, entries.iter().map(|(word, weight)| (&**word, *weight)));
}

impl Lesson for ContextVectorLesson {
    fn about(&self) -> &'static About {
        &About {
            tab: "Context vectors",
            title: "Translate the company, and find who else keeps it",
            idea: "These texts are not translations. But a small seed dictionary can translate_vector the words \
                   around a word into the other language, where its translation has the same ones.",
            task: "Delete “oil = Öl” and “rusty = rostig” from the dictionary. Who catches up?",
            paper: "Gaussier, Renders, Matveeva, Goutte and Déjean (2004), A geometric view on \
                    bilingual lexicon extraction from comparable corpora",
            notation: "Sentences after en: or de:, and the seed dictionary as English = German",
            text: include_str!("../../../../assets/lessons/context.txt"),
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, text: &str) {
        let input = (text.to_owned(), self.word.clone());
        let Some(found) = compute_live(ui, state, &mut self.vectors, input, translate_vector)
        else {
            return;
        };
        ui.horizontal_wrapped(|ui| {
            word_menu(ui, "Word", &found.selection, &mut self.word);
            let label = if self.is_translated { "Take it back" } else { "Carry it across" };
            self.is_translated ^= ui.button(label).clicked();
        });
        ui.spacing_mut().item_spacing.x = 24.0;
        ui.columns_const(|[original, translated, best]| {
            vector(original, &format!("Around {}", found.selection.word), &found.original);
            if self.is_translated {
                vector(translated, "→ Carried across", &found.translated);
                found.candidates.iter().take(1).for_each(|first| {
                    vector(best, &format!("Around {}", first.target), &found.best)
                });
            }
        });
        if self.is_translated {
            if !found.lost.is_empty() {
                let lost = found.lost.join(", ");
                let text = format!("Lost on the way, as the dictionary lacks them: {lost}.");
                Text::new(&text).weak().show(ui);
            }
            ui.separator();
            ui.columns_const(|[left, _]| ranking(left, "Nearest by cosine", &found.candidates));
        }
    }
}
