//! Mends a wrong pair. The user ticks the sentences that translate each other, among the pair's own
//! and those around them, and the correction goes into the project's settings.

use std::ops::Range;

use egui::{Checkbox, Role, Ui, WidgetInfo};

use crate::app::theme;
use crate::app::widgets::{Text, caption, counted, primary};
use crate::corpus::Corpus;
use crate::corpus::documents::Correction;
use crate::formats::{Alignment, Passage};
use crate::project::Settings;

/// The two sides of the selected pair, in the direction that the window shows.
pub struct Mending {
    passages: [Passage; 2],
    ticked: [Range<usize>; 2],
}

impl Mending {
    pub fn new(pair: usize, corpus: &Corpus, alignment: &Alignment, settings: &Settings) -> Self {
        let (sides, swapped) =
            ([corpus.source(), corpus.target()], usize::from(settings.is_swapped()));
        let passages = [0, 1].map(|side| alignment.passage(pair, side ^ swapped, sides[side]));
        Self { ticked: passages.each_ref().map(|passage| passage.paired.clone()), passages }
    }

    /// Adds the user's correction to `settings`, once it is made.
    pub fn show(&mut self, ui: &mut Ui, settings: &mut Settings) {
        ui.weak("Tick the sentences that translate each other. Their neighbours are aligned anew.");
        ui.columns_const(|columns: &mut [Ui; 2]| {
            for (side, ui) in columns.iter_mut().enumerate() {
                caption(ui, &[settings.from, settings.to][side].name());
                sentences(ui, &self.passages[side], &mut self.ticked[side]);
            }
        });
        ui.horizontal(|ui| {
            let is_complete = self.ticked.iter().all(|ticked| !ticked.is_empty());
            if primary(ui, "Pair these", is_complete).clicked() {
                self.correct(&self.ticked, true, settings);
            }
            let refusal = ui.button("Not a translation");
            if refusal.on_hover_text("Takes the selected pair out of the corpus").clicked() {
                let paired = self.passages.each_ref().map(|passage| passage.paired.clone());
                self.correct(&paired, false, settings);
            }
        });
    }

    fn correct(&self, spans: &[Range<usize>; 2], is_pair: bool, settings: &mut Settings) {
        let [mut source, mut target] =
            [0, 1].map(|side| self.passages[side].sentences[spans[side].clone()].join(" "));
        if settings.is_swapped() {
            std::mem::swap(&mut source, &mut target);
        }
        settings.corrections.retain(|earlier| !earlier.is_about(&source, &target));
        settings.corrections.push(Correction { source, target, is_pair });
    }
}

fn sentences(ui: &mut Ui, passage: &Passage, ticked: &mut Range<usize>) {
    for (at, sentence) in passage.sentences.iter().enumerate() {
        ui.horizontal_top(|ui| {
            let mut is_ticked = ticked.contains(&at);
            let tick = ui.add(Checkbox::without_text(&mut is_ticked));
            tick.widget_info(|| {
                WidgetInfo::selected(Role::CheckBox, true, is_ticked, format!("Take {sentence}"))
            });
            if tick.changed() {
                *ticked = toggled(ticked.clone(), at);
            }
            let text = Text::new(sentence);
            if is_ticked { text } else { text.weak() }.show(ui);
        });
    }
}

/// A pair's sentences follow each other, so a tick takes in those between, and clearing one in the
/// middle clears those after it.
fn toggled(ticked: Range<usize>, at: usize) -> Range<usize> {
    match ticked.contains(&at) {
        _ if ticked.is_empty() => at..at + 1,
        false => ticked.start.min(at)..ticked.end.max(at + 1),
        true if at == ticked.start => at + 1..ticked.end,
        true => ticked.start..at,
    }
}

/// Lists the corrections that were made, the newest first, each with a button that takes it back.
pub fn corrections(ui: &mut Ui, settings: &mut Settings) {
    if settings.corrections.is_empty() {
        return;
    }
    let (title, mut taken_back) = (counted(settings.corrections.len(), "correction"), None);
    egui::CollapsingHeader::new(title).id_salt("corrections").show(ui, |ui| {
        for (at, correction) in settings.corrections.iter().enumerate().rev() {
            ui.horizontal(|ui| {
                if ui.button("Take back").clicked() {
                    taken_back = Some(at);
                }
                let palette = theme::palette(ui);
                ui.colored_label(
                    palette.weak,
                    if correction.is_pair { "Paired" } else { "Parted" },
                );
                let width = ui.available_width() / 2.0 - ui.spacing().item_spacing.x;
                for text in [&correction.source, &correction.target] {
                    Text::new(text).within(width).line(ui);
                }
            });
        }
    });
    if let Some(at) = taken_back {
        settings.corrections.remove(at);
    }
}
