//! What is read from the inputs: the first pairs, and after a build what was skipped and why.

mod alignment;
mod mending;

use egui::Ui;

use super::section;
use crate::app::widgets::{Column, Table, Text, error_card, number};
use crate::app::{Action, Actions, Memo, State, Workspace};
use crate::corpus::{Corpus, CorpusKind, Side};
use crate::formats::{Input, LoadOptions, Usage, preview};
use crate::project::Settings;

const PAIRS: usize = 8;

#[derive(Default)]
pub struct Preview {
    pairs: Memo<(Vec<Input>, LoadOptions), Vec<Usage>>,
    aligned: alignment::AlignedDocuments,
}

fn size(corpus: &Corpus) -> String {
    let side = |side: &Side| {
        let (segments, tokens) = (number(side.segment_count()), number(side.token_count()));
        format!("{}: {segments} segments, {tokens} tokens.", side.language().name())
    };
    format!("{} {}", side(corpus.source()), side(corpus.target()))
}

impl Preview {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        settings: &mut Settings,
        actions: &mut Actions,
    ) {
        self.show_pairs(ui, state, work, settings, actions);
        mending::corrections(ui, settings);
        if settings.corrections != work.settings().corrections {
            actions.push(Action::Reload);
        }
    }

    fn show_pairs(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        settings: &mut Settings,
        actions: &mut Actions,
    ) {
        let (inputs, options) = (&work.settings().inputs, work.settings().load_options());
        if work.lacking_language().is_some() || !work.missing.is_empty() {
            return;
        }
        section(ui, "What is read");
        match (work.corpus(), &work.report) {
            (Some(corpus), Some(report)) if !work.is_stale_beyond_corrections() => {
                ui.label(size(corpus));
                report.notes().iter().for_each(|note| drop(Text::new(note).weak().show(ui)));
                if !report.alignment.pairs.is_empty() && corpus.kind() == CorpusKind::Parallel {
                    self.aligned.show(ui, state, work, corpus, &report.alignment, actions);
                    return self.aligned.show_selected(ui, corpus, &report.alignment, settings);
                }
            }
            _ => drop(ui.weak("The next build says how much there is, and what it skipped.")),
        }
        if options.kind != CorpusKind::Parallel {
            return;
        }
        let pairs = self.pairs.get(&state.worker, (inputs.clone(), options), || {
            let inputs = inputs.clone();
            move |_: &_| preview(&inputs, options.from, options.to, PAIRS)
        });
        match pairs {
            Some(Ok(pairs)) => {
                let table = Table::new(
                    ui,
                    [options.from, options.to].map(|l| Column::share(l.name(), 1.0)).into(),
                );
                table.header(ui);
                ui.spacing_mut().item_spacing.y = 0.0;
                for Usage { source, target } in pairs {
                    let row = table.texts(ui, &[source.clone(), target.clone()]);
                    row.response.on_hover_ui(|ui| {
                        [source, target]
                            .into_iter()
                            .for_each(|s| drop(Text::new(s).rows(8).show(ui)))
                    });
                }
            }
            Some(Err(error)) => error_card(ui, error),
            None => {}
        }
    }
}
