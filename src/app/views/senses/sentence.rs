//! A typed sentence, the translation that fits it, and the reasons.

use egui::{Key, Ui};

use super::inventory::SenseInventory;
use crate::app::theme;
use crate::app::widgets::{Text, choose, field, pressed, submitted};
use crate::methods::senses::{Chooser, SenseChoice};

#[derive(Default)]
pub struct SentenceForm {
    /// The headword that the sentence was typed for.
    headword: String,
    sentence: String,
    chooser: Chooser,
}

impl SentenceForm {
    pub fn show(&mut self, ui: &mut Ui, inventory: &SenseInventory) -> Option<SenseChoice> {
        if self.headword != inventory.headword {
            (self.headword, self.sentence) = (inventory.headword.clone(), String::new());
        }
        let wants_focus = pressed(ui, Key::T);
        ui.horizontal(|ui| {
            let name = "Type a sentence to see which translation fits";
            let response = field(ui, &mut self.sentence, name, ui.available_width() - 128.0);
            if wants_focus {
                response.request_focus();
            }
            submitted(ui, &response);
            let options = Chooser::ALL.map(|chooser| (chooser, chooser.title()));
            choose(ui, "Chooser", &mut self.chooser, &options, 110.0).on_hover_text(
                "Regression weighs the sentence's words and the headword's neighbours. Sumita (2000) \
                 compares the sentence with a tf-idf vector for each major sense.",
            );
        });
        if self.sentence.trim().is_empty() {
            return None;
        }
        let model = &inventory.models[self.chooser as usize];
        let choice = inventory.senses.choose(&inventory.profile, model, &self.sentence)?;
        theme::card(ui, theme::palette(ui).accent).show(ui, |ui| {
            ui.set_width(ui.available_width());
            self.reasons(ui, &choice);
        });
        Some(choice)
    }

    fn reasons(&self, ui: &mut Ui, choice: &SenseChoice) {
        ui.horizontal(|ui| {
            Text::new(&format!("Fits best: {}", choice.target)).size(15.0).strong().line(ui);
            if choice.inflected != choice.target {
                Text::new(&format!("here perhaps “{}”", choice.inflected)).weak().line(ui);
            }
            ui.weak(match self.chooser {
                Chooser::Regression | Chooser::MostFrequent => {
                    format!("{:.0}% likely", (choice.score * 100.0).min(99.0))
                }
                Chooser::Sumita => format!("cosine {:.2}", choice.score),
            });
        });
        let cues: Vec<String> = choice.cues.iter().map(ToString::to_string).collect();
        if cues.is_empty() {
            ui.weak("No word of the sentence speaks for it; it is the usual translation.");
        } else {
            let marks: Vec<_> = choice.cues.iter().map(|cue| cue.bytes.clone()).collect();
            Text::new(&self.sentence).marks(&marks).rows(2).show(ui);
            Text::new(&format!("Because of: {}", cues.join("; "))).weak().rows(2).show(ui);
        }
        if !choice.holds_headword {
            ui.colored_label(
                theme::palette(ui).warning,
                "⚠ The sentence does not hold the headword.",
            );
        }
    }
}
