//! The lesson on choosing a translation in context, by Sumita's vector-space model. The class types
//! a sentence, and sees which of its words decide the sense.

use egui::Ui;

use super::parts::{bars, compute_live, scaled, word_menu};
use super::text::{self, WordSelection};
use super::{About, Lesson};
use crate::app::widgets::{Text, field};
use crate::app::{Memo, State};
use crate::methods::Guidance;
use crate::methods::senses::{Chooser, SenseChoice, Senses};
use crate::{Progress, Result};

/// The text, the word and the sentence.
type Input = (String, String, String);

struct Chosen {
    selection: WordSelection,
    sentence: String,
    /// Each translation with its cue words.
    senses: Vec<(String, Vec<String>)>,
    choice: Option<SenseChoice>,
}

pub struct SenseLesson {
    word: String,
    sentence: String,
    chosen: Memo<Input, Chosen>,
}

impl Default for SenseLesson {
    fn default() -> Self {
        let sentence = "She went to the bank to see the river.".to_owned();
        Self { word: "bank".into(), sentence, chosen: Memo::default() }
    }
}

fn choose((text, word, sentence): &Input, progress: &Progress) -> Result<Chosen> {
    let corpus = text::parallel(text, progress)?;
    let selection = WordSelection::new(corpus.source(), word)?;
    let trained = Senses::train(&corpus, &[], &Guidance::default(), progress)?;
    let profile = trained.profile(&selection.phrase, &[], &[], progress)?;
    // A few lines cannot tell which translations mean the same, so each is a sense of its own.
    let groups = trained.clusters(&profile);
    let choice =
        trained.choose(&profile, &trained.learn(Chooser::Sumita, &profile, &groups), sentence);
    let senses = profile.translations.iter().enumerate().map(|(at, translation)| {
        let containing = groups.iter().filter(|group| group.members.contains(&at));
        (
            translation.text.clone(),
            containing.flat_map(|group| trained.cue_words(&profile, group, 6)).collect(),
        )
    });
    Ok(Chosen { senses: senses.collect(), selection, sentence: sentence.clone(), choice })
}

impl Lesson for SenseLesson {
    fn about(&self) -> &'static About {
        &About {
            tab: "Senses",
            title: "The rest of the sentence chooses the translation",
            idea: "The lines in which a word has one translation are pooled into a vector of the \
                   words around it. A new sentence gets the translation whose vector is nearest.",
            task: "Change “river” to “money”. Then find a sentence that fools it.",
            paper: "Sumita (2000), Lexical transfer using a vector-space model",
            notation: text::PAIRS,
            text: include_str!("../../../../assets/lessons/senses.txt"),
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &State, text: &str) {
        let input = (text.to_owned(), self.word.clone(), self.sentence.clone());
        let Some(chosen) = compute_live(ui, state, &mut self.chosen, input, choose) else { return };
        ui.horizontal(|ui| {
            word_menu(ui, "Word", &chosen.selection, &mut self.word);
            field(ui, &mut self.sentence, "A sentence to translate", ui.available_width());
        });
        let word = &chosen.selection.word;
        let Some(choice) = &chosen.choice else {
            ui.label(format!("Nothing in the text translates {word} clearly. Add lines with it."));
            return;
        };
        let mut marks: Vec<_> = choice.cues.iter().map(|cue| cue.bytes.clone()).collect();
        marks.sort_by_key(|mark| mark.start);
        ui.add_space(6.0);
        Text::new(&chosen.sentence).size(scaled(ui, 22.0)).marks(&marks).rows(3).show(ui);
        Text::new(&format!("{word} → {}", choice.target)).size(scaled(ui, 26.0)).strong().line(ui);
        ui.weak(match &choice.cues[..] {
            _ if !choice.holds_headword => format!("The sentence does not have “{word}”."),
            [] => "No word speaks for any sense, so the commonest is taken.".to_owned(),
            _ => "The marked words speak for it.".to_owned(),
        });
        ui.separator();
        ui.spacing_mut().item_spacing.x = 24.0;
        ui.columns_const(|[left, right]| {
            bars(
                left,
                "Cosine",
                chosen
                    .senses
                    .iter()
                    .map(|(translation, _)| &**translation)
                    .zip(choice.fits.iter().copied()),
            );
            Text::new("Typical company").strong().line(right);
            for (translation, cues) in &chosen.senses {
                Text::new(&format!("{translation}: {}", cues.join(", "))).show(right);
            }
        });
    }
}
