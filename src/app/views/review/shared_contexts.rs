//! Shows the evidence for a pair from comparable text: the seed dictionary's pairs whose two words
//! stand near the headword and near its candidate, each in its own language.

use egui::{Button, Margin, Panel, Ui};

use crate::app::widgets::{Text, caption};
use crate::app::{SelectedPair, Workspace, theme};
use crate::corpus::{Excerpt, Side};
use crate::methods::Evidence;

/// So many of a word's segments are searched for a context word.
const SEARCHED: usize = 5_000;

/// A segment that has both a word and its context word, with the two marked.
fn co_occurrence(side: &Side, word: &str, context: &str) -> Option<Excerpt> {
    let phrases = [side.phrase(word)?, side.phrase(context)?];
    let has_both = |&&segment: &&_| {
        phrases.iter().all(|phrase| side.find_in(segment, phrase).next().is_some())
    };
    let segment = *side.segments_that_may_hold(&phrases[0]).iter().take(SEARCHED).find(has_both)?;
    let [mut excerpt, other] = phrases.each_ref().map(|phrase| side.excerpt(segment, Some(phrase)));
    if other.text == excerpt.text {
        excerpt.matches.extend(other.matches);
        excerpt.matches.sort_by_key(|range| range.start);
        excerpt.matches.dedup_by(|next, kept| next.start < kept.end);
    }
    Some(excerpt)
}

/// One line of them, strongest first. Hovering shows each side in use.
pub fn strip(ui: &mut Ui, work: &Workspace, choice: &SelectedPair) {
    let mut evidence = choice.candidate.into_iter().flat_map(|found| &found.evidence);
    let Some(Evidence::SharedContexts(words)) =
        evidence.find(|evidence| matches!(evidence, Evidence::SharedContexts(_)))
    else {
        return;
    };
    let panel =
        Panel::top("shared contexts").frame(theme::side(ui).inner_margin(Margin::symmetric(16, 4)));
    panel.exact_size(32.0).show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            caption(ui, "Both stand near");
            if words.is_empty() {
                ui.weak("no known pair of words");
            }
            for (source, target) in words {
                let label = format!("{source} ↔ {target}");
                let galley = Text::new(&label).galley(ui, f32::INFINITY);
                if galley.size().x + 2.0 * ui.spacing().button_padding.x > ui.available_width() {
                    break;
                }
                let chip =
                    ui.add(Button::new(galley).sense(egui::Sense::hover())).accessible_name(&label);
                let Some(corpus) = work.corpus() else { continue };
                chip.on_hover_ui(|ui| {
                    let sides = [
                        (corpus.source(), &*work.selected, source),
                        (corpus.target(), choice.target, target),
                    ];
                    for (side, word, context) in sides {
                        match co_occurrence(side, word, context) {
                            Some(found) => {
                                Text::new(&found.text).marks(&found.matches).rows(4).show(ui)
                            }
                            None => Text::new(&format!("{word} … {context}")).weak().show(ui),
                        };
                    }
                });
            }
        });
    });
}
