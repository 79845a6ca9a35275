//! The sentence pairs found in documents, with the doubtful ones marked, and saving them as TMX.

use egui::{Align, Layout, Ui, vec2};

use super::mending::Mending;
use super::section;
use crate::app::dialogs::Save;
use crate::app::widgets::{Column, Table, Text, number, scroll_rows};
use crate::app::{Action, Actions, State, Workspace, theme};
use crate::corpus::Corpus;
use crate::formats::{Alignment, write_tmx};
use crate::project::Settings;

const LIST_HEIGHT: f32 = 260.0;

#[derive(Default)]
pub struct AlignedDocuments {
    only_doubtful: bool,
    /// The indices of the doubtful pairs.
    doubtful: Vec<usize>,
    /// The project's generation for which `doubtful` was found.
    generation: Option<u64>,
    selected: Option<usize>,
    /// The sentences around the selected pair, once they are shown.
    mending: Option<Mending>,
}

impl AlignedDocuments {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        corpus: &Corpus,
        alignment: &Alignment,
        actions: &mut Actions,
    ) {
        let pairs = &alignment.pairs;
        if self.generation != Some(work.generation) {
            self.doubtful = (0..pairs.len()).filter(|&at| pairs[at].is_doubtful()).collect();
            (self.generation, self.selected) = (Some(work.generation), None);
        }
        section(ui, "Aligned sentences");
        let label = format!(
            "Only the doubtful pairs ({} of {})",
            number(self.doubtful.len()),
            number(pairs.len())
        );
        ui.horizontal(|ui| {
            ui.checkbox(&mut self.only_doubtful, label);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui.button("Save as TMX…").clicked() {
                    actions.push(save(state, work, corpus.clone(), alignment.clone()));
                }
            });
        });

        let sides = [corpus.source(), corpus.target()];
        let [source, target] = sides.map(|side| Column::share(side.language().name(), 1.0));
        let mark =
            Column::fixed("Doubt", 44.0).help("Marked where another pairing fits nearly as well");
        let table = Table::new(ui, vec![mark, source, target, Column::share("Document", 0.5)]);
        table.header(ui);
        let count = if self.only_doubtful { self.doubtful.len() } else { pairs.len() };
        ui.allocate_ui(vec2(ui.available_width(), LIST_HEIGHT), |ui| {
            scroll_rows(ui, "aligned", count, None, |ui, at| {
                let at = if self.only_doubtful { self.doubtful[at] } else { at };
                let Some(pair) = pairs.get(at) else { return };
                let [source, target] = sides.map(|side| side.text(pair.segment));
                let (document, doubt) =
                    (alignment.file_of(pair), if pair.is_doubtful() { "doubtful" } else { "" });
                let row =
                    table.row(ui, self.selected == Some(at), &[source, target, document, doubt]);
                if pair.is_doubtful() {
                    row.text(ui, 0, Text::new("⚠").colour(theme::palette(ui).warning));
                }
                row.text(ui, 1, Text::new(source));
                row.text(ui, 2, Text::new(target));
                row.text(ui, 3, Text::new(document).weak());
                if row.response.clicked() {
                    (self.selected, self.mending) = (Some(at), None);
                }
            });
        });
    }

    /// Shows the selected pair in full, for the user to mend.
    pub fn show_selected(
        &mut self,
        ui: &mut Ui,
        corpus: &Corpus,
        alignment: &Alignment,
        settings: &mut Settings,
    ) {
        let Some(pair) = self.selected.filter(|&at| at < alignment.pairs.len()) else {
            return drop(ui.weak("Click a pair to read it in full, or to mend it."));
        };
        let is_new = self.mending.is_none();
        let mending =
            self.mending.get_or_insert_with(|| Mending::new(pair, corpus, alignment, settings));
        let card = theme::card(ui, theme::palette(ui).weak).show(ui, |ui| {
            ui.set_width(ui.available_width());
            mending.show(ui, settings);
        });
        if is_new {
            card.response.scroll_to_me(None);
        }
    }
}

fn save(state: &State, work: &Workspace, corpus: Corpus, alignment: Alignment) -> Action {
    let name = format!("{} aligned.tmx", work.project.name());
    let advice = "A translation memory of all the pairs, each with the name of its document.";
    let write = move |path: &_| write_tmx(path, &corpus, &alignment);
    Action::dialog(Save::new("Save the aligned sentences", advice, state, &name, write))
}
